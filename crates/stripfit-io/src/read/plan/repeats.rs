//! A summary and its detail list the same pieces under other titles.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::planner::{Planned, Planner};
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::magnitude;
use crate::read::numbers::size::Size;
use crate::read::words::{self, Term};
use crate::schema::plan::{ListKind, PlanTable, Role, RowKind, Run};

/// So many groups are compared, each with each.
const MOST_GROUPS: usize = 12;

/// The titles of some rows, and whether their heading calls them a summary.
type Key<'a> = (Vec<&'a str>, bool);

struct Group {
    /// The two longest sides of each row.
    sizes: BTreeSet<Vec<u64>>,
    has_quantities: bool,
    first_row: usize,
}

fn key<'a>(table: &'a PlanTable, run: &Run) -> Key<'a> {
    (table.columns.iter().map(|column| &*column.title).collect(), Term::Total.is_in(&words::split(&run.heading)))
}

impl Planner<'_> {
    pub fn refuse_repeats(&self, tables: &[Planned]) -> Result<(), Error> {
        let runs = tables.iter().flat_map(|each| each.table.runs(RowKind::Piece).map(|run| (&each.table, run)));
        let mut keys = runs.clone().map(|(table, run)| key(table, run));
        let is_one_group = keys.next().is_none_or(|first| keys.all(|other| other == first));
        if is_one_group || self.directions.rows.is_some() || self.wanted != ListKind::Pieces {
            return Ok(());
        }
        let mut groups = BTreeMap::new();
        for (table, run) in runs {
            let new = Group {
                sizes: BTreeSet::new(),
                has_quantities: table.column(Role::Quantity).is_some(),
                first_row: run.first,
            };
            groups
                .entry(key(table, run))
                .or_insert(new)
                .sizes
                .extend(run.indices.clone().map(|index| self.sides(table, index)));
        }
        let mut ranked =
            Vec::from_iter(groups.iter().filter(|(_, group)| !group.sizes.contains(&Vec::new())).take(MOST_GROUPS));
        ranked.sort_by_key(|(_, group)| (group.sizes.len(), group.has_quantities, Reverse(group.first_row)));
        for (rank, (repeat, lesser)) in ranked.iter().enumerate() {
            let Some((_, greater)) = ranked[rank + 1..].iter().find(|(_, other)| lesser.sizes.is_subset(&other.sizes))
            else {
                continue;
            };
            let mend = match [
                self.rows_where(tables, |table, run| key(table, run) != **repeat),
                self.rows_where(tables, |_, _| true),
            ] {
                [Some(once), Some(both)] => message!["to cut them once, give ", once, ", or else ", both],
                _ => "delete one of the two, or give both the same titles".into(),
            };
            let original = self.source.numbering.place(greater.first_row, None);
            let reason = message![
                "the table from here on repeats the sizes of that from ",
                original,
                ", so they would be cut twice; ",
                mend
            ];
            return Err(Error::new(ProblemKind::Ambiguous, reason).at(self.source.numbering, lesser.first_row, None));
        }
        Ok(())
    }

    fn sides(&self, table: &PlanTable, index: usize) -> Vec<u64> {
        let text = |role: Role| self.source.grid.row(index).at(table.column(role)).text;
        let in_size = Size::in_cell(text(Role::Size), table.size_order).numbers;
        let numbers =
            [Role::Width, Role::Height, Role::Length].map(text).into_iter().chain(in_size).filter_map(magnitude);
        let mut sides = Vec::from_iter(numbers.map(f64::to_bits));
        sides.sort_by_key(|&bits| Reverse(bits));
        sides.truncate(2);
        sides
    }
}
