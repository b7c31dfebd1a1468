//! Tells a file's format from its contents, and hands it to that format's reader.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::draft::Draft;
use super::input_format::{FORMATS, InputFormat};
use super::job_json;
use super::or_datasets;
use super::research;
use super::table;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::limits;
use crate::read::settings::options::{ListedStock, ReadOptions};
use crate::read::source::decode::decode;
use crate::read::source::fence;
use crate::read::source::json;
use crate::schema::settings::Setting;

/// Those of a zip archive and of an old Office document.
const WORKBOOK_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

pub(in crate::read) fn draft(bytes: &[u8], options: &ReadOptions) -> Result<Draft, Error> {
    let names: Vec<&str> = FORMATS.iter().map(|(name, _)| *name).collect();
    let by_name = |name: &str| FORMATS.iter().find(|(known, _)| *known == name).map(|(_, format)| *format);
    let stated = options.parse(Setting::Format, &format!("one of {}", names.join(", ")), by_name)?;
    if WORKBOOK_SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
        refuse_unused(options, &[Setting::Instance], "a workbook")?;
        #[cfg(feature = "workbooks")]
        return super::workbook::read(bytes, options);
        #[cfg(not(feature = "workbooks"))]
        return Err(Error::new(
            ProblemKind::Unreadable,
            "this is a workbook; build stripfit-io with its feature \"workbooks\", or save it as CSV",
        ));
    }
    let names = "a name such as utf-8, windows-1252 or macintosh";
    let named = options.parse(Setting::Encoding, names, |name| Encoding::for_label_no_replacement(name.as_bytes()))?;
    let (text, encoding) = decode(bytes, named)?;
    let mut result = read_text(&text, stated, options);
    if named.is_none() && ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) {
        result.iter_mut().for_each(|draft| draft.notes.push(format!("encoding {}", encoding.name())));
        let error = result.as_mut().map_or_else(|error| error, |draft| &mut draft.problems);
        if !error.to_string().is_ascii() {
            let doubt = format!("the file was read as {}; if a letter looks wrong, give ", encoding.name());
            error.add(Some(usize::MAX), || Error::new(ProblemKind::Unreadable, message![doubt, Setting::Encoding]));
        }
    }
    result
}

fn read_text(text: &str, stated: Option<InputFormat>, options: &ReadOptions) -> Result<Draft, Error> {
    if options.reads_defects() {
        return read_as(text, Some(InputFormat::Table), true, options);
    }
    let may_be_fenced = matches!(stated, None | Some(InputFormat::Json | InputFormat::OrDatasets));
    if may_be_fenced
        && !json::starts_like(text)
        && let Some(fenced) = fence::find_json(text)?
    {
        let mut draft =
            read_as(&fenced.document, Some(stated.unwrap_or(InputFormat::Json)), stated.is_some(), options)?;
        draft.notes.push(fenced.note);
        draft.warnings.extend(fenced.warning);
        return Ok(draft);
    }
    let format = if stated.is_some() { stated } else { by_contents(text, options)? };
    read_as(text, format, stated.is_some(), options)
}

fn read_as(text: &str, format: Option<InputFormat>, is_stated: bool, options: &ReadOptions) -> Result<Draft, Error> {
    refuse_unused(options, &[Setting::Sheet], "a text file")?;
    let may_hold_many = matches!(format, Some(InputFormat::Classes | InputFormat::CountFirst));
    if !may_hold_many && options.get(Setting::Instance) != Some("1") {
        refuse_unused(options, &[Setting::Instance], "a file with one job")?;
    }
    let of_tables: &[Setting] = match format {
        None | Some(InputFormat::Table) => &[],
        Some(InputFormat::TypedList) => &[Setting::Columns],
        Some(InputFormat::CountFirst | InputFormat::WidthFirst) => &[Setting::Material],
        Some(_) => &[Setting::Columns, Setting::Material],
    };
    refuse_unused(options, of_tables, message!["a file that is not a table (see ", Setting::Format, ")"])?;
    if matches!(format, None | Some(InputFormat::Table | InputFormat::TypedList | InputFormat::Classes)) {
        limits::check_lines(text)?;
    }
    match format {
        Some(InputFormat::Json) if !is_stated && or_datasets::looks_like(text) => {
            job_json::read(text, options).or_else(|_| or_datasets::read(text, options))
        }
        Some(InputFormat::Json) => job_json::read(text, options),
        Some(InputFormat::OrDatasets) => or_datasets::read(text, options),
        Some(InputFormat::CountFirst) => research::read_counted(text, true, options),
        Some(InputFormat::WidthFirst) => research::read_counted(text, false, options),
        Some(InputFormat::Classes) => research::read_classes(text, options),
        Some(InputFormat::TypedList) => table::read_typed(text, options),
        Some(InputFormat::Table) | None => table::read_text(text, options, format.is_none()),
    }
}

/// `None` stands for a table or a typed list.
fn by_contents(text: &str, options: &ReadOptions) -> Result<Option<InputFormat>, Error> {
    if json::starts_like(text) {
        return Ok(Some(InputFormat::Json));
    }
    let start = text.trim_start();
    let is_markup = |tag: &&str| start.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag));
    if ["<?xml", "<!doctype", "<html", "<table", "<svg"].iter().any(is_markup) {
        return Err(Error::new(
            ProblemKind::Unreadable,
            "this is HTML or XML, which is not read; open it in a spreadsheet and save it as .xlsx or CSV",
        ));
    }
    if options.listed_stock() == ListedStock::Only { Ok(None) } else { research::detect(text) }
}

/// A setting that has no effect shows that the file is not the one the user has in mind.
pub(in crate::read) fn refuse_unused(
    options: &ReadOptions,
    settings: &[Setting],
    kind: impl Into<Message>,
) -> Result<(), Error> {
    let Some(&unused) = settings.iter().find(|&&setting| options.get(setting).is_some()) else { return Ok(()) };
    Err(Error::new(ProblemKind::BadValue, message![unused, " does not apply to ", kind.into(), "; leave it out"]))
}
