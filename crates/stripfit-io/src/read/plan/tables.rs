//! Writes down what was found in a block, as a plain table of the plan.

use super::blocks::RowBlock;
use super::columns::Columns;
use super::outline::Topic;
use super::planner::{Planned, Planner};
use super::title::{Stage, Title};
use crate::read::numbers::size::Side;
use crate::read::source::Form;
use crate::read::words::Term;
use crate::schema::plan::{ListKind, PlanColumn, PlanTable, Role, RowKind, Run};
use crate::text::banding::Sizes;
use crate::text::brief;

/// So many cells of each column are shown.
const SHOWN_CELLS: usize = 2;
/// The material of the pieces that no heading gives one, where headings give others theirs.
const UNNAMED: &str = "unnamed";

impl Planner<'_> {
    /// There is a kind for each row of the block.
    pub fn table(&self, block: &RowBlock, kind: ListKind, columns: &Columns, kinds: &[RowKind]) -> PlanTable {
        let number = |index: usize| self.source.grid.row(index).number;
        let mut end = block.rows.start;
        let run = |run: &[RowKind]| {
            let indices = end..end + run.len();
            end = indices.end;
            let context = Some(self.outline.at(indices.start))
                .filter(|_| matches!(run[0], RowKind::Piece | RowKind::Sheet | RowKind::Timber | RowKind::Unclear));
            let material = context.and_then(|context| Some(context.material.as_ref()?.1.clone()));
            let heading = context.map(|context| context.heading.clone()).unwrap_or_default();
            Run { kind: run[0], first: number(indices.start), last: number(end - 1), material, heading, indices }
        };
        let size = columns.get(Role::Size).map(|column| &columns.titles[column]);
        let sides = side_names(columns, size);
        let side = [Role::Size, Role::Width].into_iter().find_map(|role| columns.get(role));
        PlanTable {
            kind,
            header: block.header.map(number),
            columns: (0..columns.titles.len()).map(|index| column(columns, index)).collect(),
            length: length_side(columns),
            sizes: side.and_then(|column| match columns.titles[column].stage {
                Stage::Finished => Some(Sizes::Finished),
                Stage::Raw => Some(Sizes::Cut),
                _ => None,
            }),
            names_sides: columns.has_header && sides.len() >= 2,
            size_order: size.map(Title::size_order).unwrap_or_default(),
            rows: kinds.chunk_by(PartialEq::eq).map(run).collect(),
            ..PlanTable::default()
        }
    }

    /// Headings name materials only if one stands after the first piece. One that stands before all is the title.
    pub fn settle_materials(&self, tables: &mut [Planned]) {
        let context = |run: &Run| self.outline.at(run.indices.start);
        let is_own = |run: &Run| {
            [self.wanted.entry(), RowKind::Timber, RowKind::Unclear].contains(&run.kind)
                && context(run).section != Topic::Stock
        };
        let mut runs = tables.iter().flat_map(|each| &each.table.rows).filter(|run| is_own(run));
        let first = runs.next().map_or(0, |run| run.indices.start);
        let are_named = runs.any(|run| context(run).material.as_ref().is_some_and(|(index, _)| *index > first));
        let is_by_headings =
            are_named && self.directions.columns.entries.iter().all(|(role, _)| *role != Role::Material);
        let is_typed = self.source.form == Form::Typed;
        for table in tables.iter_mut().map(|each| &mut each.table) {
            let column = table.column(Role::Material);
            for run in table.rows.iter_mut().filter(|run| is_own(run)) {
                let unnamed =
                    ((column.is_none() || is_typed) && self.wanted == ListKind::Pieces).then(|| UNNAMED.into());
                run.material = run.material.take().or(unnamed).filter(|_| is_by_headings);
            }
            // "Oak door" may be of oak, and "Glass logo" of vinyl, so the names of a typed list count only if they differ.
            if let Some(column) = column.filter(|_| is_typed) {
                let names = table.indices(RowKind::Piece).map(|index| self.source.grid.row(index).cell(column).text);
                let mut names = names.filter(|name| !name.is_empty());
                let differ = names.next().is_some_and(move |first| are_named || names.any(|other| other != first));
                table.columns[column].role = if differ { Role::Material } else { Role::Skip };
            }
        }
    }
}

fn column(columns: &Columns, index: usize) -> PlanColumn {
    let (title, role) = (&columns.titles[index], columns.roles[index].unwrap_or(Role::Extra));
    // A title such as "Size (mm)" may span the columns of both sides.
    let spanning = || [Role::Width, Role::Height].into_iter().find_map(|side| columns.titles[columns.get(side)?].unit);
    let unit = if title.text.is_empty() && role.is_side() { spanning() } else { title.unit };
    let samples = columns.cells[index].texts.iter().take(SHOWN_CELLS).map(|text| brief(text)).collect();
    let has_lengths = role.is_side() || matches!(role, Role::X | Role::Y | Role::Tape) || Role::EDGES.contains(&role);
    PlanColumn { title: title.text.clone(), role, unit: unit.filter(|_| has_lengths), samples }
}

/// The side that is titled Length.
pub(super) fn length_side(columns: &Columns) -> Option<Role> {
    let sides = side_names(columns, columns.get(Role::Size).map(|column| &columns.titles[column]));
    let is_length = |place: usize| sides.get(place) == Some(&Some(Side::Length));
    is_length(1).then_some(Role::Height).or(is_length(0).then_some(Role::Width))
}

/// What the titles call the side across and the side along. A side that mentions the grain is the length.
fn side_names(columns: &Columns, size: Option<&Title>) -> Vec<Option<Side>> {
    let Some(size) = size else {
        let name = |title: &Title| {
            title.mentions(Term::Grain).then_some(Side::Length).or(title.side().map(|title| title.side))
        };
        return [Role::Width, Role::Height].map(|role| name(&columns.titles[columns.get(role)?])).into();
    };
    let mut names = size.named_sides();
    names.retain(|side| *side != Some(Side::Thickness));
    if size.size_order().is_reversed {
        names.swap(0, 1);
    }
    names
}
