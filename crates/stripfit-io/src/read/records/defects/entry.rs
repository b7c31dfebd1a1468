//! Defects in JSON.

use serde_json::value::RawValue;

use crate::error::{Error, Numbering, ProblemKind};
use crate::read::numbers::{Measure, Notation, WrittenUnit};
use crate::read::records::defect_row::DefectRow;
use crate::read::records::job_json::parse_value;
use crate::read::records::origin::Origin;
use crate::read::records::table::defect_shorthand as shorthand;
use crate::read::settings::options::ReadOptions;
use crate::read::source::json;
use crate::schema::defect::DefectV2;
use crate::schema::entries::Entries;
use crate::schema::layout::JOB_KEY;
use crate::schema::settings::Setting;
use crate::schema::values;

/// `number` counts from 1, and the `notation` is that of strings.
pub(super) fn parse(text: &str, number: usize, notation: Notation) -> Result<DefectRow, Error> {
    let locate = |error: Error| error.about(Setting::Defects).at(Numbering::Defects, number, None);
    let entry: DefectV2<&RawValue> = json::parse_part(text).map_err(locate)?;
    let values = [("x", entry.x), ("y", entry.y), ("width", entry.width), ("height", entry.height)];
    let [x, y, width, height] = values.map(|(key, value)| {
        let missing = || Error::new(ProblemKind::Missing, format!("there is no {key}; add \"{key}\" with a number"));
        parse_value(key, value, notation, Measure::parse).and_then(|found| found.ok_or_else(missing)).map_err(locate)
    });
    Ok(DefectRow::new(Origin::row(Numbering::Defects, number), [x?, y?, width?, height?]))
}

/// A list of objects and strings, or one of either.
pub(in crate::read) fn parse_list(list: &str, notation: Notation) -> Result<Vec<DefectRow>, Error> {
    let entries: Vec<&RawValue> =
        if list.trim_start().starts_with('[') { json::parse_part(list)? } else { vec![json::parse_part(list)?] };
    let row = |(value, number): (&RawValue, usize)| match value.get().starts_with('"') {
        true => shorthand::parse(values::text(value).trim(), notation),
        false => parse(value.get(), number, notation),
    };
    entries.into_iter().zip(1..).map(row).collect()
}

/// A list, or an object that has one under `defects`, as a job does, or a layout in its job.
pub(super) fn read_document(document: &str) -> Result<Vec<DefectRow>, Error> {
    json::check_size(document)?;
    if document.trim_start().starts_with('[') {
        return parse_list(json::parse::<&RawValue>(document)?.get(), Notation::LikelyPoint);
    }
    let outer: Entries = json::parse(document)?;
    let entries = outer.get(JOB_KEY).map_or(Ok(outer), |job| json::parse_part(job.get()))?;
    let reason =
        "there are no \"defects\"; add a list such as [{\"x\": 300, \"y\": 1200, \"width\": 50, \"height\": 80}]";
    let list = entries.get(Setting::Defects.name()).ok_or_else(|| Error::new(ProblemKind::Missing, reason))?;
    let unit = ReadOptions::unit_among(&entries)?.map(WrittenUnit::from);
    let mut rows = parse_list(list.get(), Notation::LikelyPoint)?;
    rows.iter_mut().try_for_each(|row| row.give_unit(unit))?;
    Ok(rows)
}
