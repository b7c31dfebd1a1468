//! How a list is understood, column by column and row by row.

use crate::schema::notation::Notation;
use crate::schema::plan::{ListKind, Plan, PlanColumn, PlanTable, Role, RowKind, Run};
use crate::text::table::text_table;
use crate::text::{brief, counted, first_few, quote};

/// The most runs of rows that are listed for one table.
const MOST_RUNS: usize = 40;

/// A plan as `stripfit read` shows it.
pub fn plan_text(plan: &Plan) -> String {
    let worksheet = plan.worksheet.as_ref().map(|name| format!("sheet {}", quote(name)));
    let others = plan.worksheets.iter().filter(|name| Some(*name) != plan.worksheet.as_ref());
    let others = first_few(Vec::from_iter(others.map(|name| quote(name))).into_iter());
    let decimal = match plan.decimal {
        Notation::Point => Some("decimal point".into()),
        Notation::Comma => Some("decimal comma".into()),
        Notation::LikelyPoint | Notation::Unknown => None,
    };
    let facts = [
        Some(plan.format.clone()),
        worksheet,
        (!others.is_empty()).then(|| format!("other sheets {others}")),
        plan.encoding.map(String::from),
        decimal,
    ];
    let file = plan.file.as_ref().map(|name| format!("{name}: ")).unwrap_or_default();
    let noun = if plan.worksheet.is_some() { "row" } else { "line" };
    let tables = plan.tables.iter().filter(|table| !table.rows.is_empty());
    let tables: String = tables.map(|table| table_text(table, noun)).collect();
    format!("{file}{}\n{tables}", Vec::from_iter(facts.into_iter().flatten()).join(", "))
}

fn table_text(table: &PlanTable, noun: &str) -> String {
    let kind = match table.kind {
        ListKind::Pieces => "Pieces",
        ListKind::Stock => "Stock",
        ListKind::Defects => "Defects",
        ListKind::Other => "Another table, which is not read",
    };
    let header = table.header.map(|number| format!(", with titles on {noun} {number}")).unwrap_or_default();
    let is_shown = |(_, column): &(usize, &PlanColumn)| table.kind != ListKind::Other && !column.samples.is_empty();
    let columns = table.columns.iter().enumerate().filter(is_shown).map(|(index, column)| {
        [(index + 1).to_string(), brief(&column.title), meaning(column, table), column.samples.join(" | ")]
    });
    let columns =
        Vec::from_iter([["column", "title", "read as", "first cells"].map(String::from)].into_iter().chain(columns));
    let runs = Vec::from_iter(table.rows.iter().filter(|run| run.kind != RowKind::Header));
    let more = runs.len().saturating_sub(MOST_RUNS);
    let more = (more > 0).then(|| ["…".into(), format!("and {more} more")]);
    let runs = Vec::from_iter(runs.iter().take(MOST_RUNS).map(|run| run_text(run, noun)).chain(more));
    let columns = if columns.len() > 1 { text_table(&columns) + "\n" } else { String::new() };
    format!("\n{kind}{header}\n{columns}{}", text_table(&runs))
}

fn meaning(column: &PlanColumn, table: &PlanTable) -> String {
    let unit = column.unit.map(|unit| format!(" in {}", unit.symbol())).unwrap_or_default();
    let remark = match column.role {
        Role::Width => ", across",
        Role::Height => ", along",
        Role::Length => ", of a bar",
        Role::Extra => ", for the labels",
        _ => "",
    };
    let grain = if table.length == Some(column.role) { ", with the grain" } else { "" };
    format!("{}{unit}{remark}{grain}", column.role.name())
}

fn run_text(run: &Run, noun: &str) -> [String; 2] {
    let numbers = if run.first == run.last {
        format!("{noun} {}", run.first)
    } else {
        format!("{noun}s {}-{}", run.first, run.last)
    };
    let material = run.material.as_ref().map(|name| format!(", in {}", quote(name))).unwrap_or_default();
    let is_read = matches!(run.kind, RowKind::Piece | RowKind::Sheet | RowKind::Defect | RowKind::Unclear);
    let fate = match run.kind {
        RowKind::Timber => ", cut if the stock has bars",
        _ if is_read => "",
        _ => ", skipped",
    };
    [numbers, format!("{} {}{material}{fate}", counted(run.indices.len(), "row"), run.kind.words())]
}
