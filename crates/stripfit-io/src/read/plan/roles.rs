//! Gives the columns of a block their roles: first as the user says, then by their titles or their places.

use std::collections::BTreeMap;

use super::blocks::RowBlock;
use super::columns::{Choice, Columns, Doubt};
use super::planner::Planner;
use super::title::Title;
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::size::is_size;
use crate::read::settings::{ColumnPlace, Overrides};
use crate::read::source::{Form, GridRow, typed_columns};
use crate::read::words::Term;
use crate::schema::plan::{ListKind, Role};
use crate::schema::settings::Setting;
use crate::text::extra::MAX_TITLES;
use crate::text::{first_few, quote};

/// What is known of a block before its columns are looked at.
pub(super) struct Task {
    pub kind: ListKind,
    /// Whether it must have sides.
    pub is_list: bool,
    pub choices: Vec<Choice>,
    /// Whether the choices leave nothing to find.
    pub is_complete: bool,
}

impl<'a> Planner<'a> {
    /// What the user says about a block. A title holds wherever it stands, and a number or a letter in each list.
    pub fn choices(&self, overrides: &Overrides, block: &RowBlock, is_list: bool) -> Result<Vec<Choice>, Error> {
        let mut choices = Vec::new();
        for (role, place) in &overrides.entries {
            let position_in = |block: &RowBlock| block.titles.iter().position(|title| place.has_title(title));
            let column = match (place, position_in(block)) {
                (_, Some(column)) => Some(column),
                _ if !is_list => continue,
                (ColumnPlace::Nowhere, _) => None,
                (ColumnPlace::Index(column), _) => Some(*column),
                (ColumnPlace::Title(title), _) => match title.as_bytes() {
                    _ if self.directions.is_one_of_several || self.blocks.iter().find_map(position_in).is_some() => {
                        continue;
                    }
                    [letter] if letter.is_ascii_alphabetic() => Some(usize::from(letter.to_ascii_uppercase() - b'A')),
                    _ => return Err(no_such_column(title, block)),
                },
            };
            let count = self.sample(block).iter().map(|row| row.len()).fold(block.titles.len(), usize::max);
            match column.filter(|&column| column >= count.min(MAX_TITLES)) {
                None => choices.push((*role, column)),
                // A list of roles may name more columns than there are.
                Some(_) if overrides.is_complete || block.header.is_none() || role.is_shared() => {}
                Some(column) => return Err(no_such_column(&(column + 1).to_string(), block)),
            }
        }
        Ok(choices)
    }

    pub fn assign(&self, block: &RowBlock, sample: Vec<GridRow<'a>>, task: &Task) -> (Columns<'a>, Option<Doubt>) {
        if self.source.form == Form::Typed {
            let roles = typed_columns(self.source);
            let columns = Columns::new(&roles.map(|role| role.name().to_owned()), sample, false);
            return (Columns { has_header: false, roles: roles.map(Some).into(), ..columns }, None);
        }
        let mut columns = Columns::new(&block.titles, sample, task.kind == ListKind::Stock);
        columns.bars = self.directions.bars;
        for &(role, column) in &task.choices {
            // Other columns may still be found to have a role that many can share.
            columns.given.extend((!role.is_shared() || column.is_none() || role == Role::Colour).then_some(role));
            column.into_iter().for_each(|column| columns.roles[column] = Some(role));
        }
        let outcome = match task.kind {
            ListKind::Other => return (columns, None),
            _ if task.is_complete => Ok(()),
            _ if columns.has_header => columns.take_by_title(task, self.directions.is_partial),
            ListKind::Defects => columns.take_defects_by_place(),
            _ => columns.take_by_place(),
        };
        let lacks_position = task.kind == ListKind::Defects && columns.get(Role::X).and(columns.get(Role::Y)).is_none();
        let is_whole = (columns.has_sides() && !lacks_position) || columns.get(Role::File).is_some();
        let doubt = match task.kind {
            _ if is_whole => outcome.err(),
            ListKind::Pieces if !task.is_list && self.wanted == ListKind::Pieces => {
                columns.may_be_list().then(|| columns.doubt_about_titles())
            }
            _ => outcome.err().or_else(|| Some(columns.doubt_about_titles())),
        };
        (columns, doubt)
    }
}

impl Columns<'_> {
    fn take_by_title(&mut self, task: &Task, is_partial: bool) -> Result<(), Doubt> {
        let positions = if task.kind == ListKind::Defects { self.take_positions() } else { Ok(()) };
        // A table that is not known as a list becomes one only by the user's word.
        let has_sides = task.is_list || task.choices.iter().any(|(role, _)| role.is_side());
        let sides = if has_sides { self.take_sides() } else { Ok(()) };
        if self.are_of_bars() {
            self.take_sections();
        } else if task.kind == ListKind::Pieces && task.is_list && sides.is_ok() {
            self.take_pictures();
        }
        let others = self.take_others(task.kind, is_partial);
        if task.kind == ListKind::Pieces && self.has_sides() && !self.are_of_bars() && self.get(Role::File).is_none() {
            self.take_edges();
        }
        positions.and(sides).and(others)
    }

    fn take_defects_by_place(&mut self) -> Result<(), Doubt> {
        let roles: &[Role] = match self.roles.len() {
            3 => &[Role::X, Role::Y, Role::Size],
            4 => &[Role::X, Role::Y, Role::Width, Role::Height],
            _ => return Err(self.doubt_about_titles()),
        };
        self.roles = roles.iter().copied().map(Some).collect();
        Ok(())
    }

    /// Whether a table without known sides could be a list in unknown words.
    fn may_be_list(&self) -> bool {
        let is_measure = |title: &Title| !title.is_other() && !title.is(Term::Value) && !title.mentions(Term::Total);
        let numbers = self.free_where(|title, cells| is_measure(title) && cells.are_numbers() && !cells.count_up());
        let sizes = self.free_where(|title, cells| is_measure(title) && cells.most(is_size));
        (numbers.len() >= 2 || !sizes.is_empty()) && self.get(Role::Quantity).is_some()
    }
}

/// A type of material is the material if nothing else is, and part of it if it tells two of one name apart. Among bars,
/// any type is one of material, such as a tube or an angle.
pub(super) fn settle_type<'a>(columns: &mut Columns, rows: impl Iterator<Item = GridRow<'a>>) {
    let column = columns
        .get(Role::Type)
        .filter(|&column| columns.titles[column].mentions(Term::Material) || columns.are_of_bars());
    let mut types = BTreeMap::new();
    match (column, columns.get(Role::Material)) {
        (Some(column), None) if columns.lacks(Role::Material) => columns.roles[column] = Some(Role::Material),
        (Some(column), Some(material)) => {
            let mut pairs = rows.map(|row| [material, column].map(|column| row.cell(column).text));
            if pairs.any(|[name, kind]| !kind.is_empty() && *types.entry(name).or_insert(kind) != kind) {
                columns.roles[column] = Some(Role::Colour);
            }
        }
        _ => {}
    }
}

fn no_such_column(name: &str, block: &RowBlock) -> Error {
    let titles = first_few(block.titles.iter().map(|title| quote(title)));
    let known = if titles.is_empty() { String::new() } else { format!("one of the titles {titles}, or ") };
    let rest = format!(" names {}, and there is no such column; give {known}a number counted from 1", quote(name));
    Error::new(ProblemKind::BadValue, message![Setting::Columns, rest]).with_value(name)
}
