//! OpenDocument workbooks. They hold each cell's text as it is shown, so their styles need not be read.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{OdsError, Reader as _};

use super::sheet::{Details, Look, Reader, damaged, encrypted, too_many_cells};
use super::xml::{Archive, Element, Node, walk};
use crate::error::Error;
use crate::read::limits;
use crate::read::numbers::magnitude;
use crate::read::numbers::scan::lengths;
use crate::read::source::grid::{CellKind, Source};

pub(super) const CONTENT: &str = "content.xml";

/// A generator with one of these in its name calculates what it saves.
const PROGRAMS: [&str; 6] = ["office", "gnumeric", "calligra", "kspread", "google", "excel"];

pub(super) struct Ods<'a> {
    values: calamine::Ods<Cursor<&'a [u8]>>,
    /// The details, by the name of the worksheet.
    details: HashMap<String, Details<'static>>,
}

impl<'a> Ods<'a> {
    pub fn open(bytes: &'a [u8], mut archive: Archive) -> Result<Self, Error> {
        if memchr::memmem::find(&archive.unpack("META-INF/manifest.xml")?, b"encryption-data").is_some() {
            return Err(encrypted());
        }
        let meta = String::from_utf8_lossy(&archive.unpack("meta.xml")?).to_lowercase();
        let generator = meta.split_once("generator>").and_then(|(_, rest)| rest.split('<').next());
        let awaits_calculation =
            generator.is_some_and(|name| !name.is_empty() && !PROGRAMS.iter().any(|known| name.contains(known)));
        let mut scan = Scan { awaits_calculation, ..Scan::default() };
        walk(&archive.unpack(CONTENT)?, |node| scan.visit(node))?;
        // The library spells out every repeated cell of every sheet.
        if scan.cells > limits::WORKBOOK_CELLS {
            return Err(too_many_cells());
        }
        let values = calamine::Ods::new(Cursor::new(bytes)).map_err(|error: OdsError| damaged(error))?;
        Ok(Self { values, details: scan.sheets })
    }
}

impl Reader for Ods<'_> {
    fn sheets(&self) -> &[calamine::Sheet] {
        self.values.sheets_metadata()
    }

    fn read(&mut self, _: usize, name: &str, room: usize) -> Result<Source, Error> {
        self.details
            .remove(name)
            .unwrap_or_default()
            .with_values(&self.values.worksheet_range(name).map_err(damaged)?, room)
    }
}

/// One element can stand for a million rows or columns.
#[derive(Default)]
struct Scan {
    awaits_calculation: bool,
    sheets: HashMap<String, Details<'static>>,
    /// The cells in the ranges that the worksheets use.
    cells: usize,
    name: String,
    details: Details<'static>,
    /// The rows and the columns that the open worksheet uses.
    extent: [usize; 2],
    place: [usize; 2],
    repeats: [usize; 2],
    cell: Option<Cell>,
}

struct Cell {
    kind: String,
    number: Option<f64>,
    has_formula: bool,
    /// The text on the screen, if the file has it.
    shown: Option<String>,
    is_in_note: bool,
}

impl Scan {
    fn visit(&mut self, node: Node) {
        match (node, &mut self.cell) {
            (Node::Close("table-cell" | "covered-table-cell"), _) => self.close_cell(),
            (Node::Open("annotation", _) | Node::Close("annotation"), Some(cell)) => cell.is_in_note ^= true,
            (Node::Open("p", _), Some(cell)) if !cell.is_in_note => _ = cell.shown.get_or_insert_default(),
            (Node::Open("s", _), Some(Cell { shown: Some(shown), is_in_note: false, .. })) => shown.push(' '),
            (Node::Text(text), Some(Cell { shown: Some(shown), is_in_note: false, .. })) => *shown += text,
            (Node::Open("table", element), None) => (self.name, self.place) = (element.text("table:name"), [0; 2]),
            (Node::Close("table"), None) => {
                self.cells = self.cells.saturating_add(self.extent[0].saturating_mul(self.extent[1]));
                self.extent = [0; 2];
                self.sheets.insert(std::mem::take(&mut self.name), std::mem::take(&mut self.details));
            }
            (Node::Open("table-row", element), None) => {
                self.repeats[0] = element.count("table:number-rows-repeated");
                let first = self.place[0].saturating_add(1);
                let is_hidden = element.is("table:visibility", &["collapse", "filter"]);
                self.details.hidden.extend(is_hidden.then(|| first..first.saturating_add(self.repeats[0])));
            }
            (Node::Close("table-row"), None) => self.place = [self.place[0].saturating_add(self.repeats[0]), 0],
            (Node::Open("table-cell" | "covered-table-cell", element), None) => self.open_cell(element),
            _ => {}
        }
    }

    fn open_cell(&mut self, element: Element) {
        self.repeats[1] = element.count("table:number-columns-repeated");
        self.details
            .merge(self.place, self.place[0].saturating_add(element.count("table:number-rows-spanned").max(1) - 1));
        self.cell = Some(Cell {
            kind: element.text("office:value-type"),
            number: element.get("office:value").and_then(|number| number.trim().parse().ok()),
            has_formula: element.get("table:formula").is_some(),
            shown: None,
            is_in_note: false,
        });
    }

    fn close_cell(&mut self) {
        let end = [0, 1].map(|axis| self.place[axis].saturating_add(self.repeats[axis]));
        if let Some(cell) = self
            .cell
            .take()
            .filter(|cell| !cell.kind.is_empty() || cell.number.is_some() || cell.has_formula || cell.shown.is_some())
        {
            self.extent = [0, 1].map(|axis| self.extent[axis].max(end[axis]));
            let has_room =
                self.cells.saturating_add(self.extent[0].saturating_mul(self.extent[1])) <= limits::WORKBOOK_CELLS;
            if has_room && cell.look(self.awaits_calculation).is_some() {
                let places =
                    (self.place[0]..end[0]).flat_map(|row| (self.place[1]..end[1]).map(move |column| [row, column]));
                self.details
                    .looks
                    .extend(places.filter_map(|place| Some((place, cell.look(self.awaits_calculation)?))));
            }
        }
        self.place[1] = end[1];
    }
}

impl Cell {
    fn look(&self, awaits_calculation: bool) -> Option<Look<'static>> {
        let shown = self.shown.as_deref().unwrap_or_default().trim();
        let has_no_result = match self.number {
            Some(number) => number == 0.0 && (awaits_calculation || self.shown.is_none()),
            None => shown.is_empty() && (awaits_calculation || (self.shown.is_none() && self.kind.is_empty())),
        };
        let as_shown = |kind| {
            Some(Look::Shown(shown.into(), kind)).filter(|_| !shown.is_empty() && shown.len() <= limits::NUMBER_LENGTH)
        };
        match (&*self.kind, self.number) {
            _ if self.has_formula && has_no_result => Some(Look::Uncalculated),
            // An error is stored as an empty text, or as the number 0.
            _ if self.has_formula
                && (shown.starts_with("Err:") || shown.starts_with('#'))
                && shown.contains(char::is_alphabetic) =>
            {
                as_shown(CellKind::Text)
            }
            ("date" | "time", _) => as_shown(CellKind::Date),
            // The library passes over a text that has no type.
            ("", None) => as_shown(CellKind::Text),
            ("percentage", _) => as_shown(CellKind::Text),
            (_, Some(number)) => {
                let found = lengths(shown).last()?;
                let Some(unit) = found.unit else {
                    let digits = &shown[found.span];
                    return (digits.starts_with('0') && digits.len() > 1 && digits.parse::<u32>().is_ok())
                        .then(|| as_shown(CellKind::Number))?;
                };
                // The screen may round the number, or show another, as with thousands of millimetres as metres.
                let readings = [shown.to_owned(), shown.replace(',', ""), shown.replace('.', "")];
                let is_near = readings.iter().filter_map(|text| magnitude(text)).any(|own| (own - number).abs() <= 0.5);
                let text =
                    format!("{number}{} {}", if is_near { "" } else { ", shown as another number of" }, unit.symbol());
                Some(Look::Shown(text, CellKind::Number))
            }
            _ => None,
        }
    }
}
