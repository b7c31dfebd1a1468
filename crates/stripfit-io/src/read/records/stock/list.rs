//! A file of stock: a table, a workbook, a typed list, or JSON.

use serde_json::value::RawValue;

use super::{entry, shorthand};
use crate::error::{Error, Problem, ProblemKind};
use crate::read::numbers::{Notation, WrittenUnit};
use crate::read::records::detect;
use crate::read::records::draft::Draft;
use crate::read::settings::options::ReadOptions;
use crate::read::source::decode;
use crate::read::source::json;
use crate::schema::entries::Entries;
use crate::schema::layout::JOB_KEY;
use crate::schema::settings::Setting;
use crate::schema::values;

/// A draft with stock and no pieces.
pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Draft, Error> {
    match decode::decode(bytes, None) {
        Ok((text, _)) if json::starts_like(&text) => return read_json(&text),
        Ok((text, _)) if text.trim().is_empty() => return Err(no_sheets()),
        _ => {}
    }
    let mut draft = detect::draft(bytes, &options.for_stock_list()).map_err(without_advice_for_pieces)?;
    std::mem::take(&mut draft.problems).into_result()?;
    Ok(draft)
}

pub(super) fn no_sheets() -> Error {
    let reason = "there is no sheet in stock here; list at least one, with a width and a height";
    Error::new(ProblemKind::Missing, reason).about(Setting::Stock)
}

/// The settings that choose columns and sheets apply to the cut list, and would not help here.
fn without_advice_for_pieces(error: Error) -> Error {
    let reason = match error.problems().first().and_then(Problem::setting) {
        Some(Setting::Columns) => {
            "it is not clear which column of the stock holds what; \
             give it a header with each title once, such as id, width, height, quantity, price, material"
        }
        Some(Setting::Sheet) => "it is not clear which sheet of the workbook holds the stock; name it \"Stock\"",
        _ => return error,
    };
    Error::new(ProblemKind::Ambiguous, reason)
}

/// A list of entries, or an object that has one under `stock`, as a job does, or a layout in its job.
fn read_json(document: &str) -> Result<Draft, Error> {
    json::check_size(document)?;
    let (list, unit) = if document.trim_start().starts_with('[') {
        (document, None)
    } else {
        let outer: Entries = json::parse(document)?;
        let entries = outer.get(JOB_KEY).map_or(Ok(outer), |job| json::parse_part(job.get()))?;
        let reason = "there is no \"stock\"; add a list such as [{\"width\": 1220, \"height\": 2440}]";
        let list = entries.get(Setting::Stock.name()).ok_or_else(|| Error::new(ProblemKind::Missing, reason))?;
        (list.get(), ReadOptions::unit_among(&entries)?)
    };
    let unit = unit.map(WrittenUnit::from);
    let row = |(value, number): (&RawValue, usize)| {
        let mut row = match value.get().starts_with('"') {
            true => shorthand::parse(&values::text(value), Notation::LikelyPoint)?,
            false => entry::parse(value.get(), number, Notation::LikelyPoint)?,
        };
        entry::give_unit(&mut row, unit).map(|()| row)
    };
    let stock = json::parse::<Vec<&RawValue>>(list)?.into_iter().zip(1..).map(row).collect::<Result<_, _>>()?;
    Ok(Draft { stock, ..Draft::default() })
}
