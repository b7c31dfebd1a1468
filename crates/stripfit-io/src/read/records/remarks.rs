//! What the summary says about a list that was read.

use std::collections::BTreeMap;

use super::draft::Draft;
use super::origin::List;
use super::purpose::Purpose;
use crate::error::message;
use crate::read::numbers::scan::thickness_in;
use crate::read::numbers::unit_in;
use crate::read::source::{Form, GridRow, Source};
use crate::read::words::{self, Term};
use crate::schema::plan::{ListKind, Plan, PlanTable, Role, RowKind, Run};
use crate::schema::settings::Setting;
use crate::text::{counted, first_few, printable, quote};

/// Notes how the list was understood, and warns of what the user sees otherwise than it is used.
pub(super) fn add(source: &Source, plan: &Plan, list: &List, purpose: Purpose, draft: &mut Draft) {
    let runs = || plan.tables.iter().flat_map(|table| &table.rows);
    let count = |kind: RowKind| plan.tables.iter().map(|table| table.count(kind)).sum::<usize>();
    let hidden = first_few(Vec::from_iter(runs().filter(|run| run.kind == RowKind::Hidden).map(numbers)).into_iter());
    let warning = match count(RowKind::Hidden) {
        0 => None,
        1 => Some(format!("row {hidden} is hidden or filtered out, and is not used")),
        count => Some(format!("{count} rows are hidden or filtered out, and are not used: {hidden}")),
    };
    draft.warnings.extend(warning.map(|warning| list.before(warning.into())));
    let worksheet = plan.worksheet.as_ref().map(|name| format!("sheet {}", quote(name)));
    let from = list.file.as_ref().map(|path| printable(&path.to_string_lossy())).or(worksheet.clone());
    let from = from.map(|name| format!(" from {name}")).unwrap_or_default();
    match purpose.wanted {
        ListKind::Defects => draft.notes.push(format!("{}{from}", counted(count(RowKind::Defect), "defect"))),
        ListKind::Pieces => {
            let main = plan.tables.iter().find(|table| table.count(RowKind::Piece) > 0).unwrap_or(&plan.tables[0]);
            let file =
                plan.file.as_ref().filter(|_| purpose.directions.is_one_of_several).map(|name| format!("{name}: "));
            let header = if main.header.is_none() && source.form != Form::Typed { " without a header" } else { "" };
            draft.notes.push(format!(
                "{}{}{header}",
                file.unwrap_or_default(),
                worksheet.as_ref().unwrap_or(&plan.format)
            ));
            draft.notes.push(describe(main, source.form));
            draft
                .notes
                .extend(plan.encoding.filter(|name| !name.starts_with("UTF")).map(|name| format!("encoding {name}")));
            draft.notes.extend(skipped(runs(), purpose.directions.reads_stock));
            draft.unit_hint = draft.unit_hint.or(unit_hint(source, main));
            let is_empty = count(RowKind::Piece) + count(RowKind::Unclear) == 0;
            draft.warnings.extend(is_empty.then(|| list.before("the list has no pieces".into())));
        }
        _ => draft.fuller_tables.extend(list.file.clone().filter(|_| has_more_than_sheets(source, plan))),
    }
    if let Some(first) = runs().find(|run| run.kind == RowKind::Sheet) {
        let fault = message![list.place(first.first, None), " starts the list's own stock, which ", Setting::Stock];
        let remark =
            message![fault, " replaces; both are used only if the cut list is given as ", Setting::Stock, " too"];
        draft.warnings.extend(purpose.settings.has(Setting::Stock).then_some(remark));
        let note = format!("{} of stock{from}", counted(count(RowKind::Sheet), "row"));
        draft.notes.extend(purpose.directions.reads_stock.then_some(note));
    }
}

fn numbers(run: &Run) -> String {
    if run.first == run.last { run.first.to_string() } else { format!("{} to {}", run.first, run.last) }
}

fn skipped<'a>(runs: impl Iterator<Item = &'a Run>, reads_stock: bool) -> Option<String> {
    let is_read = |kind| {
        matches!(kind, RowKind::Piece | RowKind::Timber | RowKind::Header) || (kind == RowKind::Sheet && reads_stock)
    };
    let mut counts: BTreeMap<RowKind, usize> = BTreeMap::new();
    runs.filter(|run| !is_read(run.kind)).for_each(|run| *counts.entry(run.kind).or_default() += run.indices.len());
    let counts = Vec::from_iter(counts.iter().map(|(kind, count)| format!("{count} {}", kind.words())));
    (!counts.is_empty()).then(|| format!("rows skipped: {}", counts.join(", ")))
}

/// Whether a new table of its sheets would lose anything. A title or a heading is no loss, and a comment is.
fn has_more_than_sheets(source: &Source, plan: &Plan) -> bool {
    let mut runs = plan.tables.iter().flat_map(|table| &table.rows);
    let has_headings = runs.clone().any(|run| run.material.is_some());
    let is_title =
        |row: GridRow| has_headings || Some(row.number) < plan.tables[0].header || plan.tables[0].header.is_none();
    let is_lost = |row: GridRow| !row.is_lone() || row.first().starts_with(['#', '/']) || !is_title(row);
    runs.any(|run| match run.kind {
        RowKind::Text => run.indices.clone().any(|index| is_lost(source.grid.row(index))),
        kind => !matches!(kind, RowKind::Sheet | RowKind::Header | RowKind::Total),
    })
}

/// A unit that a title above the header names, or pixels in the header. That of a thickness says nothing of the sides.
fn unit_hint(source: &Source, table: &PlanTable) -> Option<&'static str> {
    let in_pixels = table.columns.iter().any(|column| Term::Pixel.is_in(&words::split(&column.title)));
    let above = source.grid.rows().take_while(|row| Some(row.number) < table.header).flat_map(GridRow::filled);
    let named = above.filter(|text| thickness_in(text).is_none()).find_map(|text| unit_in(text, &words::split(text)));
    in_pixels.then_some("px").or(named.map(|written| written.unit.symbol()))
}

fn describe(table: &PlanTable, form: Form) -> String {
    let name = |role| table.column(role).map(|column| table.name_of(column));
    let sides = match (name(Role::Size), name(Role::Width), name(Role::Height)) {
        (None, ..) if form == Form::Typed => return "a length on each line".into(),
        _ if form == Form::Typed => return "the first side runs across the strip".into(),
        (Some(size), ..) => format!(
            "the {} side of {size} runs across the strip",
            if table.size_order.is_reversed { "second" } else { "first" }
        ),
        (_, Some(width), Some(height)) if table.length == Some(Role::Width) => {
            format!("{width} is the width and runs with the grain, and {height} the height")
        }
        (_, Some(width), Some(height)) => format!("{width} runs across the strip and {height} along it"),
        (_, Some(width), None) => format!("{width} runs across the strip"),
        (_, None, Some(height)) => format!("{height} runs along the strip"),
        (_, None, None) => {
            name(Role::Length).map_or("sizes from the pictures".into(), |length| format!("{length} along the bars"))
        }
    };
    let named = |role: Role| name(role).map(|name| format!(", {} {name}", role.name()));
    let quantity = named(Role::Quantity).unwrap_or(", no quantities".into());
    [Role::Thickness, Role::Value, Role::Run, Role::Stack, Role::Sequence, Role::Optional, Role::Priority, Role::File]
        .into_iter()
        .filter_map(named)
        .fold(sides + &quantity, |words, more| words + &more)
}
