//! Rows with cells that cannot be read, for a form in which the user mends them.

use super::entry::{Entry, Reader};
use super::rows::{OpenCell, PieceRow};
use crate::error::{Error, ProblemKind};
use crate::read::source::{Cell, CellKind};
use crate::schema::plan::Role;

/// The roles whose cells can be mended there, each with the cells of the form that it fills and a text that is read.
const MENDABLE: [(Role, &[&str], &str); 8] = [
    (Role::Width, &["width"], "1"),
    (Role::Height, &["height"], "1"),
    (Role::Size, &["width", "height"], "1x1"),
    (Role::Quantity, &["quantity"], "1"),
    (Role::Value, &["value"], "1"),
    (Role::Rotate, &["rotate"], "no"),
    (Role::Fixed, &["rotate"], "yes"),
    (Role::Grain, &["grain"], "no"),
];

/// What a blank cell shows, since a blank would mean 1 or nothing in the form.
const UNKNOWN: &str = "?";

/// An entry with stand-ins under some roles.
struct Patched<'a, E>(&'a E, &'a dyn Fn(Role) -> bool);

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

/// The piece with a stand-in for each bad cell. `None` if it has no such cell, or if a doubt concerns the whole list.
pub(super) fn piece(reader: &Reader, entry: &impl Entry) -> Option<PieceRow> {
    let fault_of = |role: Role| reader.piece(&Patched(entry, &|other| other != role)).err();
    let faults: Vec<(usize, Error)> =
        MENDABLE.iter().enumerate().filter_map(|(index, &(role, ..))| Some((index, fault_of(role)?))).collect();
    let is_bad = |role: Role| faults.iter().any(|&(index, _)| MENDABLE[index].0 == role);
    let mut piece = reader.piece(&Patched(entry, &is_bad)).ok().filter(|_| !faults.is_empty())?;
    for (index, fault) in &faults {
        let (role, names, _) = MENDABLE[*index];
        let problem = fault.problems().first().filter(|problem| problem.kind() != ProblemKind::Ambiguous)?;
        let reason = Some(problem.reason().clone());
        for (&name, text) in names.iter().zip([entry.text(role), ""]) {
            let text = if text.is_empty() { UNKNOWN } else { text }.into();
            piece.details.get_or_insert_default().open_cells.push(OpenCell { name, text, reason: reason.clone() });
        }
    }
    Some(piece)
}
