//! Names each column that is not read and could change the result, with the setting that settles it.

use std::collections::BTreeSet;

use super::columns::Columns;
use super::extra::is_date;
use super::grid::Grid;
use super::headings::Topic;
use super::overrides::Overrides;
use super::size::{self, magnitude};
use super::title::{Meaning, Role, Stage, is_other};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Measure, Notation, WrittenUnit};
use crate::read::words::{self, Term};

pub(super) fn warnings(grid: &Grid, columns: &Columns, overrides: &Overrides) -> Result<Vec<Message>, Error> {
    let table = View { grid, columns, overrides };
    let mut warnings = Vec::new();
    for column in 0..columns.count(grid) {
        let title = columns.title(column);
        match Meaning::of(title) {
            Some(meaning) if meaning.is_running_number() => warnings.extend(table.running_number(column)?),
            _ if !columns.is_free(column) => {}
            _ if let Some(doubt) = table.beside_pictures(column)? => warnings.push(doubt),
            None if is_other(title) => {}
            Some(meaning) if meaning.role != Role::Depth && meaning.rank.0 != Stage::Qualified => {}
            meaning => warnings.extend(table.unknown(column, meaning.is_some())),
        }
    }
    Ok(warnings)
}

struct View<'a> {
    grid: &'a Grid,
    columns: &'a Columns,
    overrides: &'a Overrides,
}

impl View<'_> {
    fn lacks(&self, role: Role) -> bool {
        self.columns.get(role).is_none() && !self.overrides.mentions(role)
    }

    fn may_hold(&self, column: usize, role: Role, what: &str) -> Message {
        let doubt = format!("{} may hold the {what}; if it does, say so with ", self.columns.name(column));
        message![doubt, self.overrides.with(&[(role, column)]), ", or else give ", self.overrides.without(role)]
    }

    /// The cells, if they could be quantities that are otherwise all taken as 1.
    fn possible_quantities(&self, column: usize) -> Option<Vec<u64>> {
        let counts = self.columns.counts(self.grid, column).filter(|counts| counts.iter().any(|&count| count > 1));
        counts.filter(|_| self.lacks(Role::Quantity) && !self.columns.counts_up(self.grid, column))
    }

    /// Numbers under "No." that do not rise are more likely quantities than not.
    fn running_number(&self, column: usize) -> Result<Option<Message>, Error> {
        let Some(counts) = self.possible_quantities(column) else { return Ok(None) };
        let doubt = self.may_hold(column, Role::Quantity, "quantities");
        if counts.is_sorted_by(|first, second| first < second) {
            Ok(Some(doubt))
        } else {
            Err(Error::new(ProblemKind::Ambiguous, doubt))
        }
    }

    /// A column that the user may expect to size or change the pictures. One that could be read as that is refused.
    fn beside_pictures(&self, column: usize) -> Result<Option<Message>, Error> {
        let columns = self.columns;
        let cells = || columns.sample(self.grid, column);
        if columns.get(Role::File).is_none()
            || cells().next().is_none()
            || columns.asks_for_no_change(self.grid, column)?
        {
            return Ok(None);
        }
        let title = columns.title(column);
        let are_numbers = cells().all(|text| Measure::parse(text.trim_end_matches('%'), Notation::LikelyPoint).is_ok());
        let may_size = match Meaning::of(title) {
            Some(meaning) => meaning.role == Role::Size,
            None => !is_other(title) && are_numbers && !columns.counts_up(self.grid, column),
        };
        let has_own_sizes = self.lacks(Role::Size) && self.lacks(Role::Width) && self.lacks(Role::Height);
        match may_size && has_own_sizes && self.possible_quantities(column).is_none() {
            true if are_numbers => {
                Err(Error::new(ProblemKind::Ambiguous, self.may_hold(column, Role::Width, "widths")))
            }
            true => Ok(Some(format!("{} is not read; each picture has its own size", columns.name(column)).into())),
            false => Ok(None),
        }
    }

    fn unknown(&self, column: usize, is_titled_as_side: bool) -> Option<Message> {
        let cells: BTreeSet<String> = self.columns.sample(self.grid, column).map(words::fold).collect();
        if !is_titled_as_side && self.possible_quantities(column).is_some() {
            return Some(self.may_hold(column, Role::Quantity, "quantities"));
        }
        if self.columns.numbers(self.grid, column).is_some() {
            return self.unknown_numbers(column, cells.len() > 1);
        }
        if !cells.is_empty() && cells.iter().all(|cell| WrittenUnit::from_word(cell).is_some()) {
            return self.lacks(Role::Unit).then(|| self.may_hold(column, Role::Unit, "units"));
        }
        let is_colour = Term::Colour.is_in(&words::split(self.columns.title(column)));
        let is_open = self.lacks(Role::Material) || (is_colour && !self.overrides.mentions(Role::Material));
        // Without a header, a column of text is taken for the names.
        (is_open
            && cells.iter().filter(|cell| Topic::of(cell) != Topic::Stock && !is_date(cell)).count() > 1
            && !self.columns.titles.is_empty())
        .then(|| self.may_hold(column, Role::Material, "materials, which are now packed together"))
    }

    /// Such as "Sets" beside "Qty".
    fn second_quantity(&self, column: usize) -> Option<Message> {
        let used = self.columns.get(Role::Quantity).filter(|_| !self.overrides.mentions(Role::Quantity))?;
        self.columns.counts(self.grid, column).filter(|counts| counts.iter().any(|&count| count > 1))?;
        let doubt = format!("{} may bear on the quantities, and is not read; ", self.columns.name(column));
        Some(message![doubt, "confirm or change their column with ", self.overrides.with(&[(Role::Quantity, used)])])
    }

    fn unknown_numbers(&self, column: usize, differ: bool) -> Option<Message> {
        let sides = |row: super::grid::GridRow| {
            let text = |role| self.columns.get(role).map(|column| row.cell(column).text);
            let [first, second, _] = text(Role::Size).map_or_else(
                || Some([text(Role::Width)?, text(Role::Height)?, ""]),
                |text| Some(size::numbers(text)),
            )?;
            Some((magnitude(row.cell(column).text)?, magnitude(first)?.min(magnitude(second)?)))
        };
        if self.columns.counts_up(self.grid, column) {
            None
        } else if self.columns.sample_rows(self.grid).filter_map(sides).all(|(value, side)| value < side) {
            let thickness =
                (differ && self.lacks(Role::Thickness)).then(|| self.may_hold(column, Role::Thickness, "thicknesses"));
            thickness.or_else(|| self.second_quantity(column))
        } else if self.overrides.has_sizes() {
            None
        } else {
            let roles = [Role::Width, Role::Height, Role::Size];
            let used: Vec<(Role, usize)> =
                roles.iter().filter_map(|&role| Some((role, self.columns.get(role)?))).collect();
            let doubt = format!("{} may be a side of the pieces, and is not read; ", self.columns.name(column));
            Some(message![doubt, "confirm or change the sides with ", self.overrides.with(&used)])
        }
    }
}
