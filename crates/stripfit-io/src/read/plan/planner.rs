//! What is known of a grid while its plan is made.

use super::blocks::{self, Line, RowBlock, is_data};
use super::columns::{Doubt, SAMPLE_ROWS};
use super::outline::Outline;
use crate::error::Error;
use crate::read::settings::Directions;
use crate::read::source::{GridRow, Source};
use crate::read::words::{Term, Terms};
use crate::schema::plan::{ListKind, PlanTable};

/// What the rows of a grid show, before any column has a role.
pub(super) struct Planner<'a> {
    pub source: &'a Source,
    pub wanted: ListKind,
    pub directions: &'a Directions,
    pub blocks: Vec<RowBlock>,
    pub lines: Vec<Line>,
    pub outline: Outline,
}

/// A table, and what is not settled in it.
#[derive(Default)]
pub(super) struct Planned {
    pub table: PlanTable,
    pub doubt: Option<Doubt>,
    /// Why its unclear rows are so.
    pub faults: Error,
    /// Whether the user's numbers of columns apply to it.
    pub takes_numbers: bool,
    /// Whether its titles show that it is a list of things with sizes.
    pub is_titled: bool,
}

impl<'a> Planner<'a> {
    pub fn new(source: &'a Source, wanted: ListKind, directions: &'a Directions) -> Self {
        let (blocks, lines) = blocks::find(source);
        Self { outline: Outline::of(source, &lines), source, wanted, directions, blocks, lines }
    }

    /// The first rows below the header that hold data.
    pub fn sample(&self, block: &RowBlock) -> Vec<GridRow<'a>> {
        let rows = block.header.map_or(0, |header| header + 1)..block.rows.end;
        let rows = rows.map(|index| self.source.grid.row(index));
        let mut sample = Vec::from_iter(rows.filter(|row| is_data(*row, self.source.form)).take(SAMPLE_ROWS));
        // Sums say nothing of what their columns hold.
        if sample.len() > 1 {
            sample.pop_if(|row| Terms::of(row.first()).has(Term::Total));
        }
        sample
    }
}
