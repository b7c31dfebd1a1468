//! Sorts lengths into a few hundred grades, each with about as many of the pieces' sides.

use crate::problem::Size;

/// The most grades, such that a byte holds each grade and one more than the highest.
const MAX_GRADES: usize = 254;
/// About how many pieces are sampled to set the grades.
const SAMPLE: usize = 8192;

/// The grades of a width and a height. A piece fits a room only if neither of its grades is higher.
#[derive(Clone, Copy)]
pub(super) struct Grade {
    pub width: u8,
    pub height: u8,
}

/// The least length of each grade from 1 on. Grade 0 is shorter than all sides.
struct Scale(Vec<i64>);

impl Scale {
    fn new(pieces: &[Size], side: fn(&Size) -> i64) -> Self {
        let mut sample: Vec<i64> = pieces.iter().step_by(pieces.len() / SAMPLE + 1).map(side).collect();
        sample.extend(pieces.iter().map(side).min());
        sample.sort_unstable();
        let most = (pieces.len().isqrt() / 2).clamp(1, MAX_GRADES);
        if sample.chunk_by(i64::eq).count() > most {
            sample = (0..most).map(|grade| sample[grade * sample.len() / most]).collect();
        }
        sample.dedup();
        Self(sample)
    }

    #[inline]
    fn grade(&self, length: i64) -> u8 {
        self.0.partition_point(|&least| least <= length) as u8
    }

    /// The lowest grade that has no length below a side.
    #[inline]
    fn rounded_up(&self, side: i64, grade: u8) -> u8 {
        grade + u8::from(self.0[usize::from(grade) - 1] < side)
    }
}

pub(super) struct Grades {
    widths: Scale,
    heights: Scale,
}

impl Grades {
    pub fn new(pieces: &[Size]) -> Self {
        Self { widths: Scale::new(pieces, |piece| piece.width), heights: Scale::new(pieces, |piece| piece.height) }
    }

    #[inline]
    pub fn of(&self, size: Size) -> Grade {
        Grade { width: self.widths.grade(size.width), height: self.heights.grade(size.height) }
    }

    /// The lowest grades in which every size contains a piece that has the given ones.
    #[inline]
    pub fn containing(&self, piece: Size, grade: Grade) -> Grade {
        let width = self.widths.rounded_up(piece.width, grade.width);
        Grade { width, height: self.heights.rounded_up(piece.height, grade.height) }
    }

    pub fn table<T: Copy>(&self, value: T) -> Table<T> {
        let [rows, columns] = [&self.widths, &self.heights].map(|scale| scale.0.len() + 2);
        Table { values: vec![value; rows * columns], columns }
    }
}

/// A value for each pair of grades.
pub(super) struct Table<T> {
    values: Vec<T>,
    columns: usize,
}

impl<T: Copy> Table<T> {
    #[inline]
    pub fn at(&mut self, grade: Grade) -> &mut T {
        &mut self.values[usize::from(grade.width) * self.columns + usize::from(grade.height)]
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Gives each pair of grades the best of the values up to it.
    pub fn spread(&mut self, best: impl Fn(T, T) -> T) {
        let mut rows = self.values.chunks_exact_mut(self.columns);
        let Some(mut narrower) = rows.next() else { return };
        for row in rows {
            let mut lower = row[0];
            for (value, &beside) in row.iter_mut().zip(narrower.iter()) {
                lower = best(lower, best(*value, beside));
                *value = lower;
            }
            narrower = row;
        }
    }
}
