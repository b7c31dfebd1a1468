//! The values of the settings for stock and for defects: one in a word, JSON, the text of a table, or a path.

use std::path::PathBuf;

use serde_json::value::RawValue;

use super::draft::Draft;
use super::entry::{Entry, Reader, Values};
use super::job_json::extra_of;
use super::list;
use super::material_name::MaterialName;
use super::origin::{List, Origin};
use super::purpose::Purpose;
use super::rows::StockRow;
use super::shorthand;
use crate::error::{Error, Numbering, ProblemKind, message};
use crate::read::limits;
use crate::read::settings::{Bars, Directions, Given, InputFormat, Request, Settings, unit_in_json};
use crate::read::source::bytes::{is_meant_as_path, read_bytes};
use crate::read::source::decode::decode;
use crate::read::source::json;
use crate::schema::defect::DefectV2;
use crate::schema::entries::Entries;
use crate::schema::layout::JOB_KEY;
use crate::schema::notation::{Notation, WrittenUnit};
use crate::schema::plan::{ListKind, Role};
use crate::schema::settings::Setting;
use crate::schema::stock::StockV2;
use crate::schema::values;
use crate::text::{counted, printable, quote};

type Raw<'a> = &'a RawValue;

/// The file that a value names. A valid sheet or defect in one word wins over a file of that name.
pub(in crate::read) fn file_of(given: &Given, opens_files: bool) -> Option<PathBuf> {
    let text = given.text();
    let is_inline = || {
        text.contains('\n')
            || json::starts_like(text)
            || read_word(given.setting, text, Notation::Point, &mut Draft::default()).is_ok()
    };
    (given.is_users && opens_files && is_meant_as_path(text) && !is_inline()).then(|| text.into())
}

/// Adds the stock or the defects among the settings to the draft. Without a `request`, they are all a file's.
pub(in crate::read) fn read(
    setting: Setting,
    settings: &Settings,
    request: Option<&Request>,
    draft: &mut Draft,
) -> Result<(), Error> {
    let mut files = Vec::new();
    let bars = if setting == Setting::Stock && settings.has(setting) { draft.bars() } else { Bars::Unknown };
    for (given, number) in settings.all(setting).zip(1..) {
        let request = request.filter(|_| given.is_users);
        let mut directions =
            request.map_or(Directions::default(), |request| request.directions.clone()).for_other_lists();
        directions.bars = bars;
        let opens_files = request.is_some_and(|request| request.access.opens_files);
        let (text, notation) = (given.text(), directions.decimal.unwrap_or_default());
        let start = [draft.stock.len(), draft.flaws.defects.len()];
        match file_of(given, opens_files) {
            Some(path) if files.contains(&path) => {}
            Some(path) => {
                let list = List { file: Some(path.clone()), ..List::default() };
                let bytes =
                    read_bytes(&path, limits::JOB_BYTES).map_err(|error| error.about(setting).in_file(&path))?;
                read_list(setting, &bytes, &list, &directions, draft).map_err(|error| error.about(setting))?;
                files.push(path);
            }
            None if text.trim_start().starts_with('{') => {
                read_object(setting, text, &List::default(), number, notation, draft)?
            }
            None if json::starts_like(text) => read_json_list(setting, text, &List::default(), notation, draft)?,
            None if text.contains('\n') => {
                let part = format!(
                    "the table of {}{}",
                    setting.name(),
                    if number > 1 { format!(" {number}") } else { String::new() }
                );
                read_list(
                    setting,
                    text.as_bytes(),
                    &List::default().within(&part, Numbering::Lines),
                    &directions,
                    draft,
                )?;
            }
            None => read_word(setting, text, notation, draft)
                .map_err(|error| not_a_word(given, opens_files).unwrap_or(error))?,
        }
        give_unit(settings.file_unit.filter(|_| !given.is_users).map(WrittenUnit::from), start, draft)?;
    }
    // A job may leave no offcuts, so a header alone is no fault beside other stock.
    match files.first().filter(|_| setting == Setting::Stock && draft.stock.is_empty()) {
        Some(path) => Err(no_sheets().in_file(path)),
        None => Ok(()),
    }
}

pub(in crate::read) fn no_sheets() -> Error {
    let reason = "there is no sheet in stock here; list at least one, with a width and a height";
    Error::new(ProblemKind::Missing, reason).about(Setting::Stock)
}

/// To the sheets and the defects from these indices on.
fn give_unit(unit: Option<WrittenUnit>, [sheets, defects]: [usize; 2], draft: &mut Draft) -> Result<(), Error> {
    draft.stock[sheets..].iter_mut().try_for_each(|row| row.give_unit(unit))?;
    draft.flaws.defects[defects..].iter_mut().try_for_each(|row| row.give_unit(unit))
}

fn read_word(setting: Setting, text: &str, notation: Notation, draft: &mut Draft) -> Result<(), Error> {
    let (text, origin) = (text.trim(), Origin::Setting(text.trim().into()));
    let added = match setting {
        Setting::Stock => shorthand::parse(text, notation, &origin).map(|row| draft.stock.push(row)),
        _ => Reader::of(notation).defect_in_words(text, &origin).map(|row| draft.flaws.defects.push(row)),
    };
    added.map_err(|error| origin.locate(setting, None, error))
}

/// The error for a value that does not even start as a sheet or a defect does.
fn not_a_word(given: &Given, opens_files: bool) -> Option<Error> {
    let text = given.text().trim();
    let (noun, form) = match given.setting {
        Setting::Stock if !shorthand::has_sides(text) => {
            ("size of sheet", "like 1220x2440, or 4x8ft:5@62.50 with a count and a price, or 6000 for bars")
        }
        Setting::Defects if !text.starts_with(|letter: char| letter.is_ascii_digit() || letter == '-') => {
            ("rectangle", "as X,Y,WxH, such as 300,1200,50x80")
        }
        _ => return None,
    };
    let reason = match opens_files {
        true => format!(" {} is neither a {noun} nor a file; write it {form}, or check the path", quote(text)),
        false => format!(" {} is no {noun}; write it {form}, since no file is opened for it here", quote(text)),
    };
    Some(Error::new(ProblemKind::BadValue, message![given.setting, reason]).with_value(text))
}

/// A table, a workbook, a typed list, or JSON.
pub(in crate::read) fn read_list(
    setting: Setting,
    bytes: &[u8],
    list: &List,
    directions: &Directions,
    draft: &mut Draft,
) -> Result<(), Error> {
    let name = list.file.as_ref().map(|path| printable(&path.to_string_lossy()));
    match decode(bytes, None).ok().filter(|_| !list::is_workbook(bytes)) {
        Some((text, _)) if text.trim().is_empty() && setting == Setting::Stock => Ok(()),
        Some((text, _)) if json::starts_like(&text) => {
            let start = [draft.stock.len(), draft.flaws.defects.len()];
            let (entries, unit) = list_in_document(setting, &text).map_err(|error| list.locate(error))?;
            read_json_list(setting, entries, list, Notation::LikelyPoint, draft)?;
            let count = draft.stock.len() + draft.flaws.defects.len() - start[0] - start[1];
            draft.notes.extend(name.map(|name| format!("{} of {} from {name}", counted(count, "row"), setting.name())));
            give_unit(unit, start, draft)
        }
        _ => {
            let wanted = if setting == Setting::Stock { ListKind::Stock } else { ListKind::Defects };
            let mut directions = directions.clone();
            directions.format = (wanted == ListKind::Defects).then_some(InputFormat::Table);
            let directions = &directions;
            list::read(
                bytes,
                name.as_deref(),
                list,
                Purpose { wanted, directions, names_materials: true, settings: &Settings::default() },
                draft,
            )
        }
    }
}

/// A list, or an object that has one under the setting's key, as a job does, or a layout in its job.
fn list_in_document(setting: Setting, document: &str) -> Result<(&str, Option<WrittenUnit>), Error> {
    json::check_size(document)?;
    if document.trim_start().starts_with('[') {
        return Ok((json::parse::<Raw>(document)?.get(), None));
    }
    let outer: Entries = json::parse(document)?;
    let entries = outer.get(JOB_KEY).map_or(Ok(outer), |job| json::parse_part(job.get()))?;
    let example = if setting == Setting::Stock { "" } else { "\"x\": 300, \"y\": 1200, " };
    let reason =
        format!("there is no \"{}\"; add a list such as [{{{example}\"width\": 50, \"height\": 80}}]", setting.name());
    let list = entries.get(setting.name()).ok_or_else(|| Error::new(ProblemKind::Missing, reason))?;
    Ok((list.get(), unit_in_json(&entries)?.map(WrittenUnit::from)))
}

/// A list of objects and strings, or one of either.
fn read_json_list(
    setting: Setting,
    text: &str,
    list: &List,
    notation: Notation,
    draft: &mut Draft,
) -> Result<(), Error> {
    let entries = if text.trim_start().starts_with('[') {
        json::parse_part(text)
    } else {
        json::parse_part(text).map(|one: Raw| vec![one])
    };
    entries.map_err(|error| list.locate(error))?.into_iter().zip(1..).try_for_each(|(value, number)| {
        match value.get().starts_with('"') {
            true => read_word(setting, &values::text(value), notation, draft).map_err(|error| list.locate(error)),
            false => read_object(setting, value.get(), list, number, notation, draft),
        }
    })
}

/// `number` counts from 1, and the `notation` is that of strings.
fn read_object(
    setting: Setting,
    text: &str,
    list: &List,
    number: usize,
    notation: Notation,
    draft: &mut Draft,
) -> Result<(), Error> {
    let origin =
        Origin::row(list, if setting == Setting::Stock { Numbering::Stock } else { Numbering::Defects }, number);
    let unnamed = |error: Error| origin.locate(setting, None, error);
    if setting == Setting::Defects {
        let DefectV2::<Raw> { x, y, width, height } = json::parse_part(text).map_err(unnamed)?;
        let values = Values::of_json([(Role::X, x), (Role::Y, y), (Role::Width, width), (Role::Height, height)]);
        draft
            .flaws
            .defects
            .push(values.and_then(|values| Reader::of(notation).defect(&values, &origin)).map_err(unnamed)?);
        return Ok(());
    }
    let entry: StockV2<Raw, Raw, Raw, Raw, Raw, Raw> = json::parse_part(text).map_err(unnamed)?;
    let values = Values::of_json([
        (Role::Id, entry.id),
        (Role::Width, entry.width),
        (Role::Height, entry.height),
        (Role::Length, entry.length),
        (Role::Quantity, entry.quantity),
        (Role::Price, entry.price),
        (Role::Material, entry.material),
        (Role::Grain, entry.grain),
    ]);
    let values = values.map_err(unnamed)?;
    let read = || {
        Ok(StockRow {
            extra: extra_of(entry.extra)?,
            is_grained: entry.grained,
            is_trimmed: entry.trimmed,
            ..Reader::of(notation).sheet(&values, &origin)?
        })
    };
    let mut row = read().map_err(|error| origin.locate(setting, values.id(), error))?;
    row.material = values.get(Role::Material).map(|name| MaterialName::whole(name.text));
    if let Some(defects) = entry.defects {
        let (owner, mut own) = (
            list.within(&Numbering::Stock.place(number, values.id()).to_string(), Numbering::Defects),
            Draft::default(),
        );
        read_json_list(Setting::Defects, defects.get(), &owner, notation, &mut own)?;
        row.flaws = own.flaws;
    }
    draft.stock.push(row);
    Ok(())
}
