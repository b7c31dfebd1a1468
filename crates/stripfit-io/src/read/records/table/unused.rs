//! Refuses a column that is not read and could change the result, with the setting that settles it.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::Columns;
use super::grid::{Grid, GridRow};
use super::headings::looks_like_material;
use super::overrides::Overrides;
use super::size::{self, magnitude};
use super::title::{Meaning, Role, Stage, is_other};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::limits::THICKEST;
use crate::read::numbers::{Measure, Notation, WrittenUnit};
use crate::read::records::grain::names_grain;
use crate::read::words::{self, Term};
use crate::text::{first_few, quote};

/// So many quantities seldom rise from row to row, as running numbers do.
const FEWEST_RUNNING_NUMBERS: usize = 4;

pub(super) fn refuse(grid: &Grid, columns: &Columns, overrides: &Overrides) -> Result<(), Error> {
    let table = View { grid, columns, overrides };
    for column in (0..columns.count(grid)).filter(|_| !overrides.is_complete()) {
        let doubt = match Meaning::of(columns.title(column)) {
            _ if columns.skipped.contains(&column) || columns.extra.contains(&column) => None,
            Some(meaning) if meaning.is_running_number() => table.running_number(column),
            _ if !columns.is_free(column) => None,
            _ if table.is_beside_pictures(column) && columns.asks_for_no_change(grid, column)? => None,
            _ if let Some(doubt) = table.picture_sizes(column) => Some(doubt),
            None if is_other(columns.title(column)) => None,
            None => table.unknown(column),
            Some(meaning) if meaning.role == Role::Depth && meaning.rank.0 != Stage::Qualified => {
                table.third_side(column)
            }
            // As pandas titles the counts of a group.
            Some(meaning) if meaning.role == Role::Size && table.possible_quantities(column).is_some() => {
                Some(table.may_hold(column, Role::Quantity, "quantities"))
            }
            Some(_) => None,
        };
        doubt.map_or(Ok(()), |reason| Err(Error::new(ProblemKind::Ambiguous, reason)))?;
    }
    Ok(())
}

/// Whether the numbers in a column could be several thicknesses that nothing else in the table tells apart. Codes for
/// edges have blanks or zeros, and the numbers of groups run from 1.
pub(super) fn may_be_thicknesses(grid: &Grid, columns: &Columns, column: usize) -> bool {
    let mut by_material: BTreeMap<&str, BTreeSet<u64>> = BTreeMap::new();
    for row in columns.sample_rows(grid) {
        let Some(number) = magnitude(row.cell(column).text).filter(|&number| 0.0 < number && number < THICKEST) else {
            return false;
        };
        let material = columns.get(Role::Material).map_or("", |material| row.cell(material).text);
        by_material.entry(material).or_default().insert(number.to_bits());
    }
    let all: BTreeSet<u64> = by_material.values().flatten().copied().collect();
    let numbers_groups = all.iter().zip(1..).all(|(&bits, number)| f64::from_bits(bits) == f64::from(number));
    !numbers_groups && by_material.values().any(|numbers| numbers.len() > 1)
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

    /// Some lists have their quantities under "No.".
    fn running_number(&self, column: usize) -> Option<Message> {
        let counts = self.possible_quantities(column)?;
        let is_running = counts.len() >= FEWEST_RUNNING_NUMBERS && counts.is_sorted_by(|first, second| first < second);
        (!is_running).then(|| self.may_hold(column, Role::Quantity, "quantities"))
    }

    fn is_beside_pictures(&self, column: usize) -> bool {
        self.columns.get(Role::File).is_some() && self.columns.sample(self.grid, column).next().is_some()
    }

    /// Numbers that the user may expect to size the pictures.
    fn picture_sizes(&self, column: usize) -> Option<Message> {
        let has_own_sizes = self.lacks(Role::Size) && self.lacks(Role::Width) && self.lacks(Role::Height);
        if !has_own_sizes || !self.is_beside_pictures(column) {
            return None;
        }
        let (columns, title) = (self.columns, self.columns.title(column));
        let is_number = |text: &str| Measure::parse(text.trim_end_matches('%'), Notation::LikelyPoint).is_ok();
        let meaning = Meaning::of(title);
        let may_size = match &meaning {
            Some(meaning) => meaning.role == Role::Size,
            None => !is_other(title) && !columns.counts_up(self.grid, column),
        };
        if !may_size {
            return None;
        }
        let is_paper = |text: &str| matches!(text.as_bytes(), [b'A' | b'a', b'0'..=b'9']);
        if meaning.is_some() && columns.sample(self.grid, column).any(is_paper) {
            let fault = format!(
                "{} names sizes of paper, which are not read; write each picture's width, or give ",
                columns.name(column)
            );
            return Some(message![fault, self.overrides.with_extra(column)]);
        }
        (columns.sample(self.grid, column).all(is_number) && self.possible_quantities(column).is_none())
            .then(|| self.may_hold(column, Role::Width, "widths"))
    }

    fn unknown(&self, column: usize) -> Option<Message> {
        if self.possible_quantities(column).is_some() {
            return Some(self.may_hold(column, Role::Quantity, "quantities"));
        }
        if self.columns.numbers(self.grid, column).is_some() {
            let has_thicknesses = self.lacks(Role::Thickness) && may_be_thicknesses(self.grid, self.columns, column);
            return (self.multiplier(column))
                .or_else(|| has_thicknesses.then(|| self.may_hold(column, Role::Thickness, "thicknesses")))
                .or_else(|| self.third_side(column).filter(|_| self.columns.titles.is_empty()));
        }
        let cells: BTreeMap<String, &str> =
            self.columns.sample(self.grid, column).map(|cell| (words::fold(cell), cell)).collect();
        if !cells.is_empty() && cells.keys().all(|cell| WrittenUnit::from_word(cell).is_some()) {
            return self.lacks(Role::Unit).then(|| self.may_hold(column, Role::Unit, "units"));
        }
        let is_crosswise = |cell: &str| cell.len() > 1 && Term::Crosswise.is_in(&words::split(cell));
        if self.lacks(Role::Grain)
            && cells.keys().all(|cell| names_grain(cell))
            && cells.keys().any(|cell| is_crosswise(cell))
        {
            return Some(self.may_hold(column, Role::Grain, "grain"));
        }
        // Without a header, a column of text is taken for the names.
        let is_open =
            self.lacks(Role::Material) && self.columns.get(Role::File).is_none() && !self.columns.titles.is_empty();
        (is_open && cells.len() > 1 && cells.values().any(|cell| looks_like_material(cell))).then(|| {
            let names = first_few(cells.values().map(|cell| quote(cell)));
            self.may_hold(column, Role::Material, &format!("materials, with {names}"))
        })
    }

    /// Such as "Sets" beside "Qty".
    fn multiplier(&self, column: usize) -> Option<Message> {
        self.columns.counts(self.grid, column).filter(|counts| counts.iter().any(|&count| count > 1))?;
        Term::Multiplier.is_in(&words::split(self.columns.title(column))).then(|| {
            let doubt =
                format!("{} may multiply the quantities; if it does, list the totals, ", self.columns.name(column));
            message![doubt, "and in either case give ", self.overrides.with_extra(column)]
        })
    }

    /// Numbers that are as large as a side, which the titles do not rule out as one.
    fn third_side(&self, column: usize) -> Option<Message> {
        let is_as_large = |row: GridRow| {
            let text = |role| self.columns.get(role).map(|column| row.cell(column).text);
            let [first, second, _] = text(Role::Size).map_or_else(
                || Some([text(Role::Width)?, text(Role::Height)?, ""]),
                |text| Some(size::numbers(text)),
            )?;
            Some(magnitude(row.cell(column).text)? >= magnitude(first)?.min(magnitude(second)?))
        };
        let is_open = !self.overrides.has_sizes() && !self.columns.counts_up(self.grid, column);
        (is_open && self.columns.sample_rows(self.grid).any(|row| is_as_large(row) == Some(true))).then(|| {
            let roles = [Role::Width, Role::Height, Role::Size];
            let used: Vec<(Role, usize)> =
                roles.iter().filter_map(|&role| Some((role, self.columns.get(role)?))).collect();
            let doubt = format!("{} may be a side of the pieces; ", self.columns.name(column));
            message![doubt, "confirm or change the sides with ", self.overrides.with(&used)]
        })
    }
}
