//! Tells a file's format from its contents, and hands it to that format's reader.

use super::draft::Draft;
use super::origin::List;
use super::purpose::Purpose;
use super::{job_json, or_datasets, research, table};
use crate::error::{Error, ProblemKind, message};
use crate::read::plan;
use crate::read::settings::InputFormat;
use crate::read::source::decode::decode;
use crate::read::source::{fence, json, split_text};
use crate::schema::plan::ListKind;
use crate::schema::settings::Setting;
#[cfg(feature = "workbooks")]
use crate::text::quote;

/// The first bytes of a zip archive and of an old Office document.
const WORKBOOK_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    WORKBOOK_SIGNATURES.iter().any(|signature| bytes.starts_with(signature))
}

/// Adds what a file holds to the draft. Its plans get the `name`.
pub(in crate::read) fn read(
    bytes: &[u8],
    name: Option<&str>,
    list: &List,
    purpose: Purpose,
    draft: &mut Draft,
) -> Result<(), Error> {
    let directions = purpose.directions;
    if is_workbook(bytes) {
        directions.refuse_unused(&[Setting::Instance], "a workbook")?;
        return read_workbook(bytes, name, list, purpose, draft);
    }
    let (text, encoding) = decode(bytes, directions.encoding).map_err(|error| list.locate(error))?;
    if purpose.wanted == ListKind::Pieces
        && read_other_format(&text, list, purpose, draft).map_err(|error| list.locate(error))?
    {
        return Ok(());
    }
    let source = split_text(&text, directions, purpose.is_for_bars()).map_err(|error| list.locate(error))?;
    let mut outcome = plan::make(&source, purpose.wanted, directions);
    (outcome.plan.file, outcome.plan.encoding) = (name.map(String::from), Some(encoding.name()));
    table::read(&source, outcome, list, purpose, draft)
}

#[cfg(feature = "workbooks")]
fn read_workbook(
    bytes: &[u8],
    name: Option<&str>,
    list: &List,
    purpose: Purpose,
    draft: &mut Draft,
) -> Result<(), Error> {
    for mut sheet in
        plan::choose_worksheets(bytes, purpose.wanted, purpose.directions).map_err(|error| list.locate(error))?
    {
        let plan = &mut sheet.outcome.plan;
        plan.file = name.map(String::from);
        let part =
            plan.worksheet.as_ref().filter(|_| plan.worksheets.len() > 1).map(|name| format!("sheet {}", quote(name)));
        let list = part.map_or(list.clone(), |part| list.within(&part, list.numbering));
        table::read(&sheet.source, sheet.outcome, &list, Purpose { wanted: sheet.kind, ..purpose }, draft)?;
    }
    Ok(())
}

#[cfg(not(feature = "workbooks"))]
fn read_workbook(_: &[u8], _: Option<&str>, _: &List, _: Purpose, _: &mut Draft) -> Result<(), Error> {
    let reason = "this is a workbook; build stripfit-io with its feature \"workbooks\", or save it as CSV";
    Err(Error::new(ProblemKind::Unreadable, reason))
}

/// Reads JSON and the formats of research. False for a table or a typed list.
fn read_other_format(text: &str, list: &List, purpose: Purpose, draft: &mut Draft) -> Result<bool, Error> {
    let directions = purpose.directions;
    let stated = directions.format.or(directions.is_frame.then_some(InputFormat::Table));
    let may_be_fenced =
        matches!(stated, None | Some(InputFormat::Json | InputFormat::OrDatasets)) && !json::starts_like(text);
    let fenced = if may_be_fenced { fence::find_json(text)? } else { None };
    let text = fenced.as_ref().map_or(text, |fenced| &fenced.document);
    let format = match stated {
        None if fenced.is_some() || json::starts_like(text) => {
            Some(if or_datasets::looks_like(text) { InputFormat::OrDatasets } else { InputFormat::Json })
        }
        // A column of lengths starts as a benchmark instance does.
        None if purpose.is_for_bars() => refuse_markup(text).map(|()| research::detect(text).unwrap_or_default())?,
        None => refuse_markup(text).and_then(|()| research::detect(text))?,
        stated => stated,
    };
    directions.refuse_unused(&[Setting::Sheet], "a text file")?;
    if !matches!(format, Some(InputFormat::Classes | InputFormat::CountFirst)) && directions.instance != Some(1) {
        directions.refuse_unused(&[Setting::Instance], "a file with one job")?;
    }
    let of_tables: &[Setting] = match format {
        None | Some(InputFormat::Table) => &[],
        Some(InputFormat::TypedList) => &[Setting::Columns],
        Some(InputFormat::CountFirst | InputFormat::WidthFirst) => &[Setting::Material, Setting::Rows],
        Some(_) => &[Setting::Columns, Setting::Material, Setting::Rows],
    };
    directions.refuse_unused(of_tables, message!["a file that is not a table (see ", Setting::Format, ")"])?;
    match format {
        None | Some(InputFormat::Table | InputFormat::TypedList) => return Ok(false),
        Some(InputFormat::Json) => job_json::read(text, list, directions.decimal, draft)?,
        Some(InputFormat::OrDatasets) => or_datasets::read(text, list, purpose.settings, draft)?,
        Some(InputFormat::Classes) => research::read_classes(text, list, directions, draft)?,
        Some(format) => research::read_counted(text, format == InputFormat::CountFirst, list, purpose, draft)?,
    }
    draft.notes.extend(fenced.iter().map(|fenced| fenced.note.clone()));
    draft.warnings.extend(fenced.and_then(|fenced| fenced.warning));
    Ok(true)
}

fn refuse_markup(text: &str) -> Result<(), Error> {
    let start = text.trim_start();
    let is_markup = |tag: &&str| start.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag));
    if ["<?xml", "<!doctype", "<html", "<table", "<svg"].iter().any(is_markup) {
        let reason = "this is HTML or XML, which is not read; open it in a spreadsheet and save it as .xlsx or CSV";
        return Err(Error::new(ProblemKind::Unreadable, reason));
    }
    Ok(())
}
