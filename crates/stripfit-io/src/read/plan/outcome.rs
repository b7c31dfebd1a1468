//! Makes the plan of a grid.

use super::columns::SAMPLE_ROWS;
use super::planner::Planner;
use crate::error::{Error, ProblemKind};
use crate::read::numbers::evident_notation;
use crate::read::numbers::size::Size;
use crate::read::settings::Directions;
use crate::read::source::{CellKind, Form, Source};
use crate::schema::notation::Notation;
use crate::schema::plan::{ListKind, Plan, PlanTable, Role};

/// A plan is made of any grid, so that it can be shown beside a refusal.
pub(in crate::read) struct PlanOutcome {
    pub plan: Plan,
    /// What keeps the rows from being read.
    pub refusal: Result<(), Error>,
    /// The problems of the rows that may or may not be entries. They are told together with those of the others.
    pub unclear_rows: Error,
    /// Whether its titles show that it is a list of things with sizes.
    #[cfg_attr(not(feature = "workbooks"), expect(dead_code, reason = "it chooses among worksheets"))]
    pub is_titled: bool,
}

pub(in crate::read) fn make(source: &Source, wanted: ListKind, directions: &Directions) -> PlanOutcome {
    let planner = Planner::new(source, wanted, directions);
    let (mut tables, mut refusal) = match planner.tables(&directions.columns) {
        Ok(tables) => (tables, Ok(())),
        Err(error) => (planner.tables(&Default::default()).unwrap_or_default(), Err(error)),
    };
    if source.grid.len() == 0 {
        refusal =
            Err(Error::new(ProblemKind::Missing, "the file is empty; list the pieces, each with a width and a height"));
    }
    refusal = refusal.and_then(|()| planner.refuse_repeats(&tables)).and_then(|()| planner.refuse_columns(&tables));
    let unclear_rows = planner.unclear_rows(&mut tables);
    let is_titled = tables.iter().any(|each| each.is_titled && each.table.kind == wanted);
    let tables = Vec::from_iter(tables.into_iter().map(|each| each.table));
    let decimal = directions.decimal.unwrap_or_else(|| notation(source, &tables));
    let plan = Plan { format: source.form.name().into(), decimal, tables, ..Plan::default() };
    PlanOutcome { plan, refusal, unclear_rows, is_titled }
}

/// What the numbers of the tables say about `1.200` and `1,200`.
fn notation(source: &Source, tables: &[PlanTable]) -> Notation {
    // Without such numbers it is only shown, and need not be sure.
    let most_rows = if source.grid.may_have_thousands() { usize::MAX } else { SAMPLE_ROWS };
    let cells = tables.iter().flat_map(|table| {
        let roles =
            [Role::Width, Role::Height, Role::Size, Role::Length, Role::Quantity, Role::Thickness, Role::X, Role::Y];
        let columns = roles.map(|role| table.column(role).map(|column| (role, column)));
        let rows = table.indices(table.kind.entry()).take(most_rows).map(|index| source.grid.row(index));
        rows.flat_map(move |row| columns.into_iter().flatten().map(move |(role, column)| (role, row.cell(column))))
    });
    let numbers = cells.filter(|(_, cell)| cell.kind == CellKind::Text).flat_map(|(role, cell)| match role {
        Role::Size => Size::in_cell(cell.text, Default::default()).numbers,
        _ => [cell.text, "", ""],
    });
    match (evident_notation(numbers.filter(|text| !text.is_empty())), source.form) {
        (Ok(notation), _) => notation,
        (Err(_), Form::Delimited(b',')) => Notation::LikelyPoint,
        (Err(_), Form::Delimited(b';')) => Notation::Unknown,
        (Err(likely), _) => likely,
    }
}
