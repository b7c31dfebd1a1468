//! Excel's old binary workbooks. The layouts of their records are those of [MS-XLS].

use std::collections::HashMap;
use std::io::{self, Cursor, Read};

use calamine::{Reader as _, XlsError, XlsOptions};
use cfb::CompoundFile;

use super::number_format::NumberFormat;
use super::sheet::{Details, Look, Reader, damaged, encrypted, too_many_cells};
use crate::error::Error;
use crate::read::limits;
use crate::read::source::grid::Source;

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const SHEET: u16 = 0x0085;
const NUMBER_RUN: u16 = 0x00bd;
const STYLE: u16 = 0x00e0;
const CALCULATION_ID: u16 = 0x01c1;
const NUMBER: u16 = 0x0203;
const ROW: u16 = 0x0208;
const SHORT_NUMBER: u16 = 0x027e;
const FORMAT: u16 = 0x041e;
const START: u16 = 0x0809;

const HEADER_BYTES: usize = 4;
/// The version that Excel has written since 1997.
const UNICODE_VERSION: u16 = 0x0600;
/// The built-in formats, which no file defines, that change how a number reads.
const PERCENT_FORMATS: [(u16, &str); 2] = [(9, "0%"), (10, "0.00%")];
const HIDDEN_FLAG: u16 = 0x20;
/// What libraries write for the result of a formula: the number 0, or an empty text.
const PLACEHOLDERS: [[u8; 8]; 2] = [[0; 8], [3, 0, 0, 0, 0, 0, 0xff, 0xff]];

pub(super) struct Xls<'a> {
    values: calamine::Xls<Cursor<&'a [u8]>>,
    stream: Vec<u8>,
    /// The offset of the first record of each sheet.
    starts: Vec<usize>,
    formats: HashMap<u16, NumberFormat>,
    style_formats: Vec<u16>,
    /// Whether a spreadsheet program signed its calculation.
    is_calculated: bool,
}

impl<'a> Xls<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
        // An encrypted .xlsx has this form too.
        if file.is_stream("EncryptedPackage") {
            return Err(encrypted());
        }
        let mut options = XlsOptions::default();
        options.max_cells = limits::WORKBOOK_CELLS;
        let values = calamine::Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => too_many_cells(),
            XlsError::Password => encrypted(),
            other => damaged(other),
        })?;
        let name = if file.is_stream("Workbook") { "Workbook" } else { "Book" };
        let mut stream = Vec::new();
        let unpacked: io::Result<_> =
            file.open_stream(name).and_then(|part| part.take(bytes.len() as u64).read_to_end(&mut stream));
        unpacked.map_err(damaged)?;
        let (mut starts, mut formats, mut style_formats) = (Vec::new(), HashMap::new(), Vec::new());
        let (mut is_unicode, mut is_calculated) = (true, false);
        for (kind, data) in records(&stream, 0) {
            match kind {
                START => is_unicode = word(data, 0) == UNICODE_VERSION,
                SHEET => starts.push(usize::from(word(data, 0)) | usize::from(word(data, 2)) << 16),
                FORMAT => {
                    _ = formats
                        .insert(word(data, 0), NumberFormat::parse(&format_code(data, is_unicode).unwrap_or_default()))
                }
                STYLE => style_formats.push(word(data, 2)),
                CALCULATION_ID => is_calculated = true,
                _ => {}
            }
        }
        for (id, code) in PERCENT_FORMATS {
            formats.entry(id).or_insert_with(|| NumberFormat::parse(code));
        }
        Ok(Self { values, stream, starts, formats, style_formats, is_calculated })
    }
}

impl Reader for Xls<'_> {
    fn sheets(&self) -> &[calamine::Sheet] {
        self.values.sheets_metadata()
    }

    fn read(&mut self, index: usize, name: &str, room: usize) -> Result<Source, Error> {
        let mut details = Details::default();
        let look = |style: u16| Some(Look::Format(self.formats.get(self.style_formats.get(usize::from(style))?)?));
        let (mut formulas, mut has_results) = (Vec::new(), self.is_calculated);
        for (kind, data) in records(&self.stream, self.starts.get(index).copied().unwrap_or(usize::MAX)) {
            let [row, column] = [0, 2].map(|offset| usize::from(word(data, offset)));
            match kind {
                ROW if word(data, 12) & HIDDEN_FLAG != 0 => details.hidden.push(row + 1..row + 2),
                NUMBER | SHORT_NUMBER | FORMULA => {
                    details.looks.extend(look(word(data, 4)).map(|look| ([row, column], look)))
                }
                NUMBER_RUN => {
                    for (number, column) in data.get(4..).unwrap_or_default().as_chunks::<6>().0.iter().zip(column..) {
                        details.looks.extend(look(word(number, 0)).map(|look| ([row, column], look)));
                    }
                }
                _ => {}
            }
            if kind == FORMULA {
                has_results |= !PLACEHOLDERS.iter().any(|result| data.get(6..14) == Some(result));
                formulas.push(([row, column], Look::Uncalculated));
            }
        }
        details.looks.extend(formulas.into_iter().filter(|_| !has_results));
        for area in self.values.merge_cells_by_sheet_name(name).map_err(damaged)? {
            details.merge([area.start.0, area.start.1].map(|index| index as usize), area.end.0 as usize);
        }
        details.with_values(&self.values.worksheet_range(name).map_err(damaged)?, room)
    }
}

/// The kind and the data of each record of the part that starts at `offset`, with its charts.
fn records(stream: &[u8], mut offset: usize) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        let start = offset;
        let (header, rest) = stream.get(start..)?.split_at_checked(HEADER_BYTES)?;
        let kind = word(header, 0);
        let data = rest.get(..word(header, 2).into())?;
        depth += i64::from(kind == START) - i64::from(kind == END);
        offset = if kind == END && depth <= 0 { stream.len() } else { start + HEADER_BYTES + data.len() };
        Some((kind, data))
    })
}

/// 0 past the end.
fn word(data: &[u8], offset: usize) -> u16 {
    data.get(offset..).and_then(<[u8]>::first_chunk).map_or(0, |&bytes| u16::from_le_bytes(bytes))
}

fn format_code(data: &[u8], is_unicode: bool) -> Option<String> {
    let text = data.get(if is_unicode { 5 } else { 3 }..)?;
    let is_wide = is_unicode && data[4] & 1 == 1;
    if is_wide {
        return Some(encoding_rs::UTF_16LE.decode_without_bom_handling(text).0.into());
    }
    Some(text.iter().copied().map(char::from).collect())
}
