//! The records of an .xls workbook that the library does not pass on. Their layouts are those of [MS-XLS].

use std::collections::HashMap;
use std::ops::Range;

use crate::read::records::workbook::number_format::NumberFormat;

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
const HIDDEN_FLAG: u16 = 0x20;
/// What libraries write for the result of a formula: the number 0, or an empty text.
const PLACEHOLDERS: [[u8; 8]; 2] = [[0; 8], [3, 0, 0, 0, 0, 0, 0xff, 0xff]];

/// What holds for all sheets.
#[derive(Default)]
pub(super) struct Globals {
    /// For each sheet, where the offset of its first record is written.
    pub sheet_pointers: Vec<usize>,
    /// The offset of the record that ends this part.
    pub end: usize,
    formats: HashMap<u16, NumberFormat>,
    style_formats: Vec<u16>,
    /// Whether a spreadsheet program signed its calculation.
    is_calculated: bool,
}

/// Cells are given by row and column, both from 0.
#[derive(Default)]
pub(super) struct Details<'a> {
    pub formats: HashMap<[usize; 2], &'a NumberFormat>,
    /// Sorted.
    pub uncalculated: Vec<[usize; 2]>,
    pub hidden_rows: Vec<Range<usize>>,
}

impl Globals {
    pub fn read(stream: &[u8]) -> Self {
        let mut globals = Self::default();
        let mut is_unicode = true;
        for (offset, kind, data) in records(stream, 0) {
            match kind {
                START => is_unicode = word(data, 0) == UNICODE_VERSION,
                SHEET if data.len() >= size_of::<u32>() => globals.sheet_pointers.push(offset + HEADER_BYTES),
                FORMAT => {
                    let code = format_code(data, is_unicode).unwrap_or_default();
                    globals.formats.insert(word(data, 0), NumberFormat::parse(&code));
                }
                STYLE => globals.style_formats.push(word(data, 2)),
                CALCULATION_ID => globals.is_calculated = true,
                END => globals.end = offset,
                _ => {}
            }
        }
        globals
    }

    pub fn details(&self, stream: &[u8], sheet: usize) -> Details<'_> {
        let mut details = Details::default();
        let pointer = self.sheet_pointers.get(sheet).and_then(|&pointer| stream[pointer..].first_chunk());
        let Some(&start) = pointer else { return details };
        let format = |style: u16| self.formats.get(self.style_formats.get(usize::from(style))?);
        let mut has_results = self.is_calculated;
        for (_, kind, data) in records(stream, u32::from_le_bytes(start) as usize) {
            let row = usize::from(word(data, 0));
            let column = usize::from(word(data, 2));
            match kind {
                ROW if word(data, 12) & HIDDEN_FLAG != 0 => details.hidden_rows.push(row + 1..row + 2),
                NUMBER | SHORT_NUMBER | FORMULA => {
                    details.formats.extend(format(word(data, 4)).map(|format| ([row, column], format)));
                }
                NUMBER_RUN => {
                    for (number, column) in data.get(4..).unwrap_or_default().as_chunks::<6>().0.iter().zip(column..) {
                        details.formats.extend(format(word(number, 0)).map(|format| ([row, column], format)));
                    }
                }
                _ => {}
            }
            if kind == FORMULA {
                has_results |= !PLACEHOLDERS.iter().any(|result| data.get(6..14) == Some(result));
                details.uncalculated.push([row, column]);
            }
        }
        if has_results {
            details.uncalculated.clear();
        }
        details.uncalculated.sort_unstable();
        details
    }
}

/// The offset, the kind and the data of each record of the part that starts at `offset`, with its charts.
fn records(stream: &[u8], mut offset: usize) -> impl Iterator<Item = (usize, u16, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        let start = offset;
        let (header, rest) = stream.get(start..)?.split_at_checked(HEADER_BYTES)?;
        let kind = word(header, 0);
        let data = rest.get(..word(header, 2).into())?;
        depth += i64::from(kind == START) - i64::from(kind == END);
        offset = if kind == END && depth <= 0 { stream.len() } else { start + HEADER_BYTES + data.len() };
        Some((start, kind, data))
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
