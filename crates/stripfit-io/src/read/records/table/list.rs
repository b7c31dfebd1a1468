//! From the tables of a file to a draft: which rows are packed, and what the user is told about the others.

use std::collections::BTreeMap;

use stripfit::Grain;

use super::columns::Columns;
use super::doubts::Doubts;
use super::extra::ExtraColumns;
use super::kinds::Kind;
use super::materials::{Fate, Makeup, Selection, unnamed_material};
use super::overrides::Overrides;
use super::rows::RowReader;
use super::sections::{Section, Sections};
use super::source::Table;
use super::stock_titles::names_money;
use super::title::{Role, unit_in};
use super::{choices, notation, stock, unused};
use crate::error::{Error, ProblemKind, message};
use crate::read::records::draft::Draft;
use crate::read::settings::options::{ListedStock, ReadOptions};
use crate::read::words::{self, Term};
use crate::schema::settings::Setting;

/// No more warnings about tables than this are given: a file may have thousands of tables.
const MOST_WARNINGS: usize = 25;

pub(super) fn read(table: &Table, options: &ReadOptions) -> Result<Draft, Error> {
    let sections = Sections::find(table, options)
        .inspect_err(|_| options.note(|noted| noted.columns = choices::of_refused(table, options)))?;
    options.note(|noted| noted.columns = choices::of_read(table, &sections));
    let overrides = options.get(Setting::Columns).map(Overrides::parse).transpose()?.unwrap_or_default();
    for section in sections.all.iter().filter(|section| section.pieces(table).next().is_some()) {
        unused::refuse(&table.grid, &section.columns, &overrides)?;
    }
    let notation = notation::find(table, &sections.all, |section| section.pieces(table), options)?;
    let takes_stock = options.listed_stock() == ListedStock::Taken
        && sections.all.iter().any(|section| section.stock(table).next().is_some());
    let is_partial = options.switch(Setting::Partial)? == Some(true);
    let mut readers: Vec<(&Section, RowReader)> = Vec::new();
    for section in &sections.all {
        let mut reader = RowReader::new(table, &section.columns, notation, section.pieces(table));
        if is_partial && section.pieces(table).next().is_some() {
            reader.value_column = value_column(table, &section.columns, &overrides)?;
        }
        readers.push((section, reader));
    }
    let makeups =
        readers.iter().flat_map(|(section, reader)| section.pieces(table).map(|row| makeup(&sections, reader, row)));
    let selection = Selection::new(makeups, options, takes_stock, notation)?;
    let main = readers.iter().position(|(section, _)| section.pieces(table).next().is_some()).unwrap_or(0);
    let grain_words = readers[main].1.grain_words;
    let may_all_turn = options.switch(Setting::Rotate)? == Some(true);
    for (section, reader) in &mut readers {
        let pieces = section.pieces(table);
        reader.extra =
            ExtraColumns::find(&section.columns, pieces, &[reader.value_column], selection.names_materials());
        let is_other =
            |&side: &Grain| grain_words.length != Some(side) && !may_all_turn && !options.has(Setting::Grain);
        reader.implied_grain = reader.grain_words.length.filter(is_other);
    }

    let (main, main_reader) = &readers[main];
    let mut draft = Draft { usual_grain: grain_words.usual(), ..begin(table, &main.columns) };
    grain_words.length.into_iter().for_each(|side| draft.settings.push(Setting::Grain, side.name()));
    draft.warnings.extend(sections.warnings.iter().take(MOST_WARNINGS).cloned());
    let above = sections.all[0].columns.first_row.saturating_sub(1);
    let mut skipped = BTreeMap::from([("above the header", above), ("header", readers.len() - 1)]);
    let mut doubts = Doubts::default();
    for (section, reader) in &readers {
        for (row, kind) in section.rows(table) {
            // Without a header, text above the first piece is a title.
            if kind == Kind::Remark && (!section.columns.titles.is_empty() || !draft.rows.is_empty()) {
                doubts.add("has no sizes and is skipped", row.number, row.filled().next().unwrap_or_default());
            }
            if let Some(reason) = kind.reason_to_skip() {
                *skipped.entry(reason).or_default() += 1;
                continue;
            }
            let makeup = makeup(&sections, reader, row);
            match selection.fate(makeup) {
                Fate::OtherMaterial => *skipped.entry("of other materials").or_default() += 1,
                Fate::Unclear => draft.reject(row.number, reader.id(row), unnamed_material),
                Fate::Pack if kind == Kind::DoubtfulPiece => draft.reject(row.number, reader.id(row), || {
                    let reason =
                        "this reads like a comment or a total, and has sizes; rename the piece, or delete the row";
                    Error::new(ProblemKind::Ambiguous, reason)
                }),
                Fate::Pack => reader.read(row, selection.name(makeup), &mut draft),
            }
        }
    }
    draft.notes = describe(table, &main.columns, main_reader);
    if draft.rows.is_empty() && draft.problems.problems().is_empty() {
        if skipped.contains_key("without sizes") {
            let fault = format!("no row has sizes where {}", draft.notes[1]);
            let reason = message![fault, "; name their columns with ", Setting::Columns];
            return Err(Error::new(ProblemKind::Missing, reason));
        }
        draft.warnings.push("the list has no pieces".into());
    }
    if takes_stock {
        skipped.retain(|reason, _| Some(*reason) != Kind::Stock.reason_to_skip());
        stock::read_marked(table, &sections, options, &mut draft)?;
    }
    draft.warnings.extend(doubts.into_warnings(table.numbering));
    selection.tell(&mut draft)?;
    draft.note_skipped(&skipped);
    Ok(draft)
}

/// A column that is empty throughout gives no values. A price may be what a piece costs or what it earns.
fn value_column(table: &Table, columns: &Columns, overrides: &Overrides) -> Result<Option<usize>, Error> {
    let is_filled = |&column: &usize| columns.rows(&table.grid).any(|row| !row.cell(column).text.is_empty());
    if overrides.mentions(Role::Value) || overrides.is_complete() {
        return Ok(columns.get(Role::Value).filter(is_filled));
    }
    let titled = |is_meant: &dyn Fn(&str, &[String]) -> bool| {
        let meant = columns.free_titles().filter(|(column, words)| is_meant(columns.title(*column), words));
        meant.map(|(column, _)| column).find(is_filled)
    };
    let value = titled(&|_, words| Term::Value.is_in(words) && !Term::Total.is_in(words));
    let Some(price) = titled(&names_money).filter(|_| value.is_none()) else { return Ok(value) };
    let doubt = format!("{} may be what a piece is worth; if it is, say so with ", columns.name(price));
    let [as_value, by_area] = [overrides.with(&[(Role::Value, price)]), overrides.without(Role::Value)];
    Err(Error::new(ProblemKind::Ambiguous, message![doubt, as_value, ", or place the most area with ", by_area]))
}

/// Headings name the material where no column does.
fn makeup<'a>(sections: &'a Sections, reader: &RowReader<'a>, row: super::grid::GridRow<'a>) -> Makeup<'a> {
    let mut makeup = reader.makeup(row);
    let context = sections.outline.at(row.number);
    if sections.has_stated_material {
        return makeup;
    }
    if !reader.has_material_column() {
        makeup.material = sections.outline.material_at(row.number);
        makeup.group = &context.heading;
    } else if makeup.thickness.is_empty() {
        makeup.thickness = sections.outline.thickness_at(row.number);
    }
    makeup
}

fn begin(table: &Table, columns: &Columns) -> Draft {
    let file_column = columns.get(Role::File).map(|column| columns.name(column));
    Draft { numbering: table.numbering, unit_hint: unit_hint(table, columns), file_column, ..Draft::default() }
}

/// A unit that a title above the header names, or pixels in the header. That of a thickness says nothing of the sides.
fn unit_hint(table: &Table, columns: &Columns) -> Option<&'static str> {
    let in_pixels = |title: &String| words::split(title).iter().any(|word| word == "px");
    let above = table.grid.rows().take(columns.first_row.saturating_sub(1)).flat_map(|row| row.filled());
    let named = above.filter(|text| super::headings::thickness_in(text).is_none()).find_map(unit_in);
    columns.titles.iter().any(in_pixels).then_some("px").or(named.map(|written| written.unit.symbol()))
}

fn describe(table: &Table, columns: &Columns, reader: &RowReader) -> Vec<String> {
    let name = |role| columns.get(role).map(|column| columns.name(column)).unwrap_or_default();
    let sides = match columns.get(Role::Size) {
        Some(_) => format!(
            "the {} side of {} runs across the strip",
            if reader.across_last { "second" } else { "first" },
            name(Role::Size)
        ),
        None => match [Role::Width, Role::Height].map(|role| columns.get(role).is_some()) {
            [true, true] if reader.grain_words.length == Some(Grain::Width) => {
                format!(
                    "{} is the width and runs with the grain, and {} the height",
                    name(Role::Width),
                    name(Role::Height)
                )
            }
            [true, true] => format!("{} runs across the strip and {} along it", name(Role::Width), name(Role::Height)),
            [true, false] => format!("{} runs across the strip", name(Role::Width)),
            [false, true] => format!("{} runs along the strip", name(Role::Height)),
            [false, false] => "sizes from the pictures".into(),
        },
    };
    let files = columns.get(Role::File).map(|_| format!(", files {}", name(Role::File))).unwrap_or_default();
    let quantity =
        columns.get(Role::Quantity).map_or("no quantities".into(), |_| format!("quantity {}", name(Role::Quantity)));
    let thickness =
        columns.get(Role::Thickness).map(|_| format!(", thickness {}", name(Role::Thickness))).unwrap_or_default();
    let value = reader.value_column.map(|column| format!(", value {}", columns.name(column))).unwrap_or_default();
    vec![
        format!("{}{}", table.kind, if columns.titles.is_empty() { " without a header" } else { "" }),
        format!("{sides}, {quantity}{thickness}{value}{files}"),
    ]
}
