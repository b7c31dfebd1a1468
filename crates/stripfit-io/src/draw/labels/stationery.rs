//! The sheets and rolls of labels that can be printed on. A pixel is a point.

use stripfit::Job;

use crate::draw::canvas::Rectangle;
use crate::draw::paper::{A4, INCH, LETTER, MILLIMETRE, is_on_letter};
use crate::error::{Error, Part, ProblemKind, message};
use crate::read::size_in_millimetres;
use crate::text::quote;

/// The least and the greatest side of a label, in millimetres.
const SIDES: std::ops::RangeInclusive<f64> = 12.0..=300.0;
/// What an office printer leaves blank at the edge of a sheet.
const UNPRINTABLE: f64 = 4.5 * MILLIMETRE;

/// Labels in a grid, in the middle of their page. On a roll, each label is a page.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stationery {
    pub(super) page: [f64; 2],
    label: [f64; 2],
    /// Columns and rows.
    grid: [usize; 2],
    /// Between two columns. Rows have no gap.
    gap: f64,
}

const fn a4(grid: [usize; 2], [width, height, gap]: [f64; 3]) -> Stationery {
    Stationery { page: A4, label: [width * MILLIMETRE, height * MILLIMETRE], grid, gap: gap * MILLIMETRE }
}

const fn letter(grid: [usize; 2], [width, height, gap]: [f64; 3]) -> Stationery {
    Stationery { page: LETTER, label: [width * INCH, height * INCH], grid, gap: gap * INCH }
}

/// By Avery's numbers, which other makers quote too. The first of each paper is its default.
const NAMED: [(&str, Stationery); 12] = [
    ("L7160", a4([3, 7], [63.5, 38.1, 2.54])),
    ("L7159", a4([3, 8], [63.5, 33.9, 2.54])),
    ("L7161", a4([3, 6], [63.5, 46.6, 2.54])),
    ("L7162", a4([2, 8], [99.1, 33.9, 2.54])),
    ("L7163", a4([2, 7], [99.1, 38.1, 2.54])),
    ("L7165", a4([2, 4], [99.1, 67.7, 2.54])),
    ("L7651", a4([5, 13], [38.1, 21.2, 2.54])),
    ("5160", letter([3, 10], [2.625, 1.0, 0.125])),
    ("5161", letter([2, 10], [4.0, 1.0, 0.1875])),
    ("5162", letter([2, 7], [4.0, 4.0 / 3.0, 0.1875])),
    ("5163", letter([2, 5], [4.0, 2.0, 0.1875])),
    ("5164", letter([2, 3], [4.0, 10.0 / 3.0, 0.1875])),
];

impl Stationery {
    pub fn for_job(job: &Job) -> Self {
        Self::usual(if is_on_letter(job) { LETTER } else { A4 })
    }

    fn usual(page: [f64; 2]) -> Self {
        NAMED.iter().map(|(_, named)| *named).find(|named| named.page == page).unwrap_or(NAMED[0].1)
    }

    /// `L7160`, `A4`, `89x36mm` for a roll, or `70x37mm on A4`.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let refusal = |fault: String| {
            let setting = Part::Setting { name: "labels", value: None };
            Error::new(ProblemKind::BadValue, message![setting, format!(" is {}{fault}", quote(text))]).with_value(text)
        };
        let unknown = || {
            let names = NAMED.map(|(name, _)| name).join(", ");
            refusal(format!(
                "; write A4, Letter, one of {names}, a size such as 89x36mm for a label printer, or one such as \"70x37mm on A4\""
            ))
        };
        let lower = text.trim().to_lowercase();
        let name = lower.trim_start_matches("avery").trim();
        let is_called = |known: &str| known.trim_start_matches('L') == name.trim_start_matches('l');
        let named = NAMED.iter().find(|(known, _)| is_called(known)).map(|(_, named)| *named);
        if let Some(named) = named.or(paper(name).map(Self::usual)) {
            return Ok(named);
        }
        let (size, page) = match name.split_once(" on ") {
            Some((size, page)) => (size, Some(paper(page.trim()).ok_or_else(unknown)?)),
            None => (name, None),
        };
        let size = size_in_millimetres(size).ok_or_else(unknown)?;
        let label = size.map(|side| side * MILLIMETRE);
        let page = page.unwrap_or(label);
        let grid = [0, 1].map(|axis| (page[axis] / label[axis] + 1e-6) as usize);
        if !size.iter().all(|side| SIDES.contains(side)) || grid.contains(&0) {
            let [least, most] = [SIDES.start(), SIDES.end()];
            return Err(refusal(format!(
                "; give sides of {least} to {most} mm that fit the page, with their unit, such as 4x2in"
            )));
        }
        Ok(Self { page, label, grid, gap: 0.0 })
    }

    pub(super) fn labels_on_a_page(&self) -> usize {
        self.grid[0] * self.grid[1]
    }

    /// The label with this index on its page, row by row.
    pub(super) fn area(&self, index: usize) -> Rectangle {
        let [columns, rows] = self.grid;
        let [width, height] = self.label;
        let pitch = width + self.gap;
        let left = (self.page[0] + self.gap - columns as f64 * pitch) / 2.0 + (index % columns) as f64 * pitch;
        let top = (self.page[1] - rows as f64 * height) / 2.0 + (index / columns) as f64 * height;
        Rectangle { left, top, width, height }
    }

    /// The part of an area that the printer reaches.
    pub(super) fn printable(&self, area: Rectangle) -> Rectangle {
        let edge = if self.page == self.label { 0.0 } else { UNPRINTABLE };
        let [left, top] = [area.left.max(edge), area.top.max(edge)];
        let [right, bottom] = [area.right().min(self.page[0] - edge), area.bottom().min(self.page[1] - edge)];
        Rectangle { left, top, width: right - left, height: bottom - top }
    }
}

fn paper(name: &str) -> Option<[f64; 2]> {
    [("a4", A4), ("letter", LETTER)].into_iter().find_map(|(known, page)| (known == name).then_some(page))
}
