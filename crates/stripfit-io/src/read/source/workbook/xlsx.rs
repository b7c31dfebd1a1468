//! Excel's zipped workbooks.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::Reader as _;
use memchr::memmem;

use super::number_format::NumberFormat;
use super::sheet::{Details, Look, Reader, damaged};
use super::xml::{Archive, Node, walk};
use crate::error::Error;
use crate::read::source::grid::Source;

/// The version of Excel's calculation that the libraries state.
const LIBRARY_CALCULATION: &str = "124519";

/// A worksheet without any of these has nothing for the scan to find.
const SCANNED: [&str; 6] = ["hidden=\"1", "hidden=\"t", "hidden='", " ht=\"0\"", "f>", "mergeCell"];

pub(super) struct Xlsx<'a> {
    values: calamine::Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
    /// The part of each worksheet, by its name.
    paths: HashMap<String, String>,
    /// Whether the writer left the formulas to the program that opens the file.
    awaits_calculation: bool,
}

impl<'a> Xlsx<'a> {
    pub fn open(bytes: &'a [u8], mut archive: Archive<'a>) -> Result<Self, Error> {
        let values = calamine::Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let is_workbook = |(_, [kind, _]): &(String, [String; 2])| kind.ends_with("/officeDocument");
        let workbook = relationships(&mut archive, "")?
            .into_iter()
            .find(is_workbook)
            .map(|(_, [_, path])| path)
            .unwrap_or_default();
        // Each part is taken once, so that many sheets cannot make one be unpacked again and again.
        let mut targets = relationships(&mut archive, &workbook)?;
        let (mut paths, mut awaits_calculation) = (HashMap::new(), false);
        walk(&archive.unpack(&workbook)?, |node| match node {
            Node::Open("sheet", element) => {
                paths.extend(targets.remove(&element.text("id")).map(|[_, path]| (path, element.text("name"))));
            }
            Node::Open("calcPr", element) => {
                awaits_calculation = element.is("fullCalcOnLoad", &["1", "true"])
                    || (element.is("calcOnSave", &["0", "false"]) && element.is("calcId", &[LIBRARY_CALCULATION]));
            }
            _ => {}
        })?;
        let paths = paths.into_iter().map(|(path, name)| (name, path)).collect();
        Ok(Self { values, archive, paths, awaits_calculation })
    }
}

impl Reader for Xlsx<'_> {
    fn sheets(&self) -> &[calamine::Sheet] {
        self.values.sheets_metadata()
    }

    fn read(&mut self, _: usize, name: &str, room: usize) -> Result<Source, Error> {
        let path = self.paths.get(name).ok_or_else(|| damaged("a sheet has no part of its own"))?;
        let mut details = scan(&self.archive.unpack(path)?, self.awaits_calculation)?;
        // Cell by cell, so that one stray cell far away does not span a huge range.
        let mut cells = self.values.worksheet_cells_reader(name).map_err(damaged)?;
        let format = |style: &calamine::Style| Some(NumberFormat::parse(&style.number_format.as_ref()?.format_code));
        let formats = Vec::from_iter(cells.styles().iter().map(format));
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            details.push(
                [row as usize, column as usize],
                cell.get_value(),
                formats.get(style).and_then(Option::as_ref),
                room,
            )?;
        }
        details.finish(room)
    }
}

/// The type and the path of each part that this one refers to, by its id.
fn relationships(archive: &mut Archive, part: &str) -> Result<HashMap<String, [String; 2]>, Error> {
    let (folder, file) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let mut all = HashMap::new();
    walk(&archive.unpack(&format!("{folder}_rels/{file}.rels"))?, |node| {
        if let Node::Open("Relationship", element) = node {
            let target = element.text("Target").replace('\\', "/");
            let path = target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), String::from);
            all.insert(element.text("Id"), [element.text("Type"), path]);
        }
    })?;
    Ok(all)
}

fn scan(xml: &[u8], awaits_calculation: bool) -> Result<Details<'static>, Error> {
    let mut details = Details::default();
    if SCANNED.iter().all(|text| memmem::find(xml, text.as_bytes()).is_none()) {
        return Ok(details);
    }
    let (mut place, mut next_row, mut is_text) = ([0; 2], 0, false);
    // The result of the formula in the open cell, if it has one.
    let (mut has_formula, mut result, mut is_in_result) = (false, None::<String>, false);
    walk(xml, |node| match node {
        Node::Open("row", element) => {
            let row = element.get("r").and_then(|number| number.parse::<u32>().ok()?.checked_sub(1));
            place = [row.map_or(next_row, |row| row as usize), 0];
            next_row = place[0] + 1;
            if element.is("hidden", &["1", "true"]) || element.is("ht", &["0"]) {
                details.hidden.push(next_row..next_row + 1);
            }
        }
        Node::Open("c", element) => {
            place = element.get("r").and_then(|name| cell_named(&name)).unwrap_or(place);
            (is_text, has_formula, result) = (element.is("t", &["str", "inlineStr", "s"]), false, None);
        }
        Node::Open("f", _) => has_formula = true,
        Node::Open("v" | "t", _) if has_formula => (result, is_in_result) = (Some(String::new()), true),
        Node::Text(text) if is_in_result => result.get_or_insert_default().push_str(text.trim()),
        Node::Close("v" | "t") => is_in_result = false,
        Node::Close("c") => {
            // Some libraries write no result, and others write 0. A calculated formula is empty only if it gives text.
            let is_missing = match result.as_deref() {
                None => true,
                Some("") => awaits_calculation || !is_text,
                Some(result) => awaits_calculation && result.parse() == Ok(0.0),
            };
            details.looks.extend((has_formula && is_missing).then_some((place, Look::Uncalculated)));
            place[1] += 1;
        }
        Node::Open("mergeCell", element) => {
            if let Some((first, last)) = element.text("ref").split_once(':')
                && let (Some(first), Some([bottom, _])) = (cell_named(first), cell_named(last))
            {
                details.merge(first, bottom);
            }
        }
        _ => {}
    })?;
    Ok(details)
}

/// The row and the column of a name such as "E2".
fn cell_named(name: &str) -> Option<[usize; 2]> {
    let (letters, digits) = name.split_at(name.find(|letter: char| letter.is_ascii_digit())?);
    let place = |column: usize, letter: u8| {
        column.checked_mul(26)?.checked_add((letter.to_ascii_uppercase() - b'A' + 1).into())
    };
    let column = letters.bytes().filter(u8::is_ascii_alphabetic).try_fold(0, place)?;
    Some([digits.parse::<u32>().ok()?.checked_sub(1)? as usize, column.checked_sub(1)?])
}
