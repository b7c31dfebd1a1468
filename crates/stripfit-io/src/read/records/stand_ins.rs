//! Rows with cells that cannot be read, for a form in which the user mends them.

use super::entry::Entry;
use super::rows::OpenCell;
use crate::error::{Error, ProblemKind};
use crate::read::source::{Cell, CellKind};
use crate::schema::plan::Role;

/// The roles whose cells can be mended there, each with the cells of the form that it fills and a text that is read.
const MENDABLE: [(Role, &[&str], &str); 12] = [
    (Role::Width, &["width"], "1"),
    (Role::Height, &["height"], "1"),
    (Role::Size, &["width", "height"], "1x1"),
    (Role::Length, &["height"], "1"),
    (Role::Optional, &["optional"], "no"),
    (Role::Priority, &["priority"], "no"),
    (Role::Quantity, &["quantity"], "1"),
    (Role::Value, &["value"], "1"),
    (Role::Price, &["price"], "1"),
    (Role::Rotate, &["rotate"], "no"),
    (Role::Fixed, &["rotate"], "yes"),
    (Role::Grain, &["grain"], "no"),
];

/// What a blank cell shows, since a blank would mean 1 or nothing in the form.
const UNKNOWN: &str = "?";

/// An entry with stand-ins under some roles.
pub(super) struct Patched<'a, E>(&'a E, &'a dyn Fn(Role) -> bool);

impl<E: Entry> Entry for Patched<'_, E> {
    fn get(&self, role: Role) -> Option<Cell<'_>> {
        match MENDABLE.iter().find(|(own, ..)| *own == role && self.has_column(role) && self.1(role)) {
            Some(&(.., text)) => Some(Cell { text, kind: CellKind::Text, is_merged: false }),
            None => self.0.get(role),
        }
    }

    fn has_column(&self, role: Role) -> bool {
        self.0.has_column(role)
    }
}

/// What is `read` with a stand-in for each bad cell, and those cells. `None` if there is no such cell, or if a doubt
/// concerns the whole list.
pub(super) fn mend<E: Entry, GridRow>(
    entry: &E,
    read: impl Fn(&Patched<E>) -> Result<GridRow, Error>,
) -> Option<(GridRow, Vec<OpenCell>)> {
    let fault_of = |role: Role| read(&Patched(entry, &|other| other != role)).err();
    let faults = Vec::from_iter(MENDABLE.iter().filter_map(|&(role, names, _)| Some((role, names, fault_of(role)?))));
    let is_bad = |role: Role| faults.iter().any(|(own, ..)| *own == role);
    let row = read(&Patched(entry, &is_bad)).ok().filter(|_| !faults.is_empty())?;
    let mut cells = Vec::new();
    for (role, names, fault) in &faults {
        let problem = fault.problems().first().filter(|problem| problem.kind() != ProblemKind::Ambiguous)?;
        for (&name, text) in names.iter().zip([entry.text(*role), ""]) {
            let text = if text.is_empty() { UNKNOWN } else { text }.into();
            cells.push(OpenCell { name, text, reason: Some(problem.reason().clone()) });
        }
    }
    Some((row, cells))
}
