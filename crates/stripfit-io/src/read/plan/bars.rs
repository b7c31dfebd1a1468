//! The columns of a list of lengths, which are cut from bars.

use super::columns::{Cells, Columns, Doubt};
use super::title::Title;
use crate::read::numbers::magnitude;
use crate::read::numbers::size::{Side, Size};
use crate::read::settings::Bars;
use crate::read::source::GridRow;
use crate::read::words::Term;
use crate::read::words::pictures::is_picture_name;
use crate::schema::plan::Role;

/// Most pieces of a bar are at least so many times as long as they are thick.
const SLENDERNESS: f64 = 2.0;
/// Without a header, a number so many times smaller than the other is the quantity.
const LENGTH_TO_QUANTITY: f64 = 2.0;

impl Columns<'_> {
    /// Whether every row has a length alone.
    pub fn are_of_bars(&self) -> bool {
        self.get(Role::Length).is_some() && self.get(Role::Width).or(self.get(Role::Height)).is_none()
    }

    /// For the one column that is titled as a side, where that is a Length. Whether the list is taken to be of bars.
    pub fn take_lone_length(&mut self, column: usize) -> bool {
        let may_be_side = |other: usize| {
            let (title, cells) = (&self.titles[other], &self.cells[other]);
            let is_section = |row: &&GridRow| {
                let sides = Size::bare(row.cell(other).text).numbers.into_iter().filter_map(magnitude);
                magnitude(row.cell(column).text).is_some_and(|length| SLENDERNESS * sides.fold(0.0, f64::max) <= length)
            };
            match cells.are_sizes() {
                true => self.bars == Bars::None || 2 * self.rows.iter().filter(is_section).count() < self.rows.len(),
                false => (!title.is_known() || title.size().is_some()) && cells.are_numbers() && !cells.count_up(),
            }
        };
        let has_other_side = self.bars != Bars::All && self.free().any(|other| other != column && may_be_side(other));
        let has_pictures = self.cells.iter().any(|cells| cells.any(is_picture_name));
        let is_taken = !has_other_side && !has_pictures && self.lacks(Role::Length);
        self.roles[column] = is_taken.then_some(Role::Length);
        is_taken
    }

    /// With the other answer that the column holds the lengths of bars, if the job may have bars.
    pub fn or_of_bars(&self, doubt: Doubt, column: usize) -> Doubt {
        if self.bars == Bars::None { doubt } else { doubt.or(Role::Length, Some(column)) }
    }

    /// Whether each row has either this Length or the other sides, as in a list of both bars and rectangles.
    pub fn stands_alone(&self, length: usize, others: [usize; 2]) -> bool {
        let is_filled = |row: &GridRow, column: usize| row.cell(column).has_digit();
        self.rows.iter().all(|row| !is_filled(row, length) || !others.iter().any(|&other| is_filled(row, other)))
    }

    /// Pieces of different cross-sections never share a bar.
    pub fn take_sections(&mut self) {
        let is_side = |title: &Title| title.side().is_some_and(|title| title.side != Side::Length);
        let has_side = !self.free_where(|title, _| is_side(title)).is_empty();
        let is_section = |title: &Title, cells: &Cells| {
            let is_thickness = has_side && title.is_any(&[Term::Thickness, Term::ThicknessSymbol]);
            let has_sizes = cells.are_sizes() && !title.is_other() && !title.is_any(&[Term::Name, Term::Description]);
            is_side(title) || is_thickness || has_sizes || title.size().is_some() || title.is_about(Term::Section)
        };
        if !self.given.contains(&Role::Section) {
            self.free_where(is_section).into_iter().for_each(|column| self.roles[column] = Some(Role::Section));
        }
    }

    /// Without a header: a length and an optional quantity, in either order.
    pub fn take_length_by_place(&mut self, numeric: &[usize]) -> Result<(), Doubt> {
        let sum = |column: usize| self.cells[column].numbers.iter().sum::<f64>();
        let counts = |column: usize, length: usize| {
            self.cells[column].are_counts() && LENGTH_TO_QUANTITY * sum(column) < sum(length)
        };
        let (length, quantity) = match *numeric {
            [length] => (length, None),
            [first, second] if counts(second, first) => (first, Some(second)),
            [first, second] if counts(first, second) => (second, Some(first)),
            _ => {
                let mut columns = numeric.to_vec();
                columns.sort_by(|&one, &other| sum(other).total_cmp(&sum(one)));
                let question =
                    "there is no header, and the largest numbers may be the lengths and the least the quantities";
                let likely = [(Role::Length, columns.first()), (Role::Quantity, columns.last())];
                return Err(Doubt::new(
                    question.into(),
                    likely.into_iter().filter_map(|(role, column)| Some((role, *column?))),
                ));
            }
        };
        self.roles[length] = Some(Role::Length);
        quantity
            .filter(|_| self.lacks(Role::Quantity))
            .into_iter()
            .for_each(|column| self.roles[column] = Some(Role::Quantity));
        Ok(())
    }
}
