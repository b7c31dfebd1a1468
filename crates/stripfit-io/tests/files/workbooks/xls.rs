use std::io::{Cursor, Write};

use super::assert_outcome;
use crate::support::*;

const FORMATS: [&str; 3] = ["General", r#"0.0" cm""#, "000"];
const CENTIMETRES: u16 = 1;
const PADDED: u16 = 2;
const FIRST_CUSTOM_FORMAT: u16 = 164;

fn record(kind: u16, words: &[u16], rest: &[u8]) -> Vec<u8> {
    let header = [kind, (2 * words.len() + rest.len()) as u16];
    header.iter().chain(words).flat_map(|word| word.to_le_bytes()).chain(rest.iter().copied()).collect()
}

fn label(row: u16, column: u16, text: &str) -> Vec<u8> {
    record(0x204, &[row, column, 0, text.len() as u16], &[&[0], text.as_bytes()].concat())
}

fn number(row: u16, column: u16, style: u16, value: f64) -> Vec<u8> {
    record(0x203, &[row, column, style], &value.to_le_bytes())
}

/// A header, one piece, and these records.
fn list(records: &[Vec<u8>]) -> Vec<u8> {
    let titles = ["Name", "Width", "Height", "Qty"].into_iter().zip(0..).map(|(title, column)| label(0, column, title));
    let piece = [number(1, 0, PADDED, 7.0), number(1, 1, CENTIMETRES, 6.25), number(1, 2, 0, 4.0)];
    titles.chain(piece).chain(records.iter().cloned()).flatten().collect()
}

fn xls(sheets: &[Vec<u8>], is_calculated: bool) -> Vec<u8> {
    let start = |kind| record(0x809, &[0x600, kind], &[0; 12]);
    let end = record(0xa, &[], &[]);
    let mut stream = start(5);
    for (code, id) in FORMATS.into_iter().zip(FIRST_CUSTOM_FORMAT..) {
        stream.extend(record(0x41e, &[id, code.len() as u16], &[&[0], code.as_bytes()].concat()));
        stream.extend(record(0xe0, &[0, id], &[0; 16]));
    }
    if is_calculated {
        stream.extend(record(0x1c1, &[0x1c1, 0, 0, 0], &[]));
    }
    let mut pointers = Vec::new();
    for name in (b'A'..).take(sheets.len()) {
        pointers.push(stream.len() + 4);
        stream.extend(record(0x85, &[0, 0, 0], &[1, 0, name]));
    }
    stream.extend(&end);
    for (sheet, pointer) in sheets.iter().zip(pointers) {
        let offset = stream.len() as u32;
        stream[pointer..][..4].copy_from_slice(&offset.to_le_bytes());
        stream.extend([&start(0x10)[..], sheet, &end].concat());
    }
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

#[test]
fn formats_merges_and_hidden_rows_are_seen() {
    let merge = record(0xe5, &[1, 1, 2, 3, 3], &[]);
    let hidden = record(0x208, &[2, 0, 4, 255, 0, 0, 0x120, 0], &[]);
    let sheet = list(&[number(1, 3, 0, 2.0), number(2, 1, 0, 5.0), number(2, 2, 0, 3.0), merge, hidden]);
    assert_outcome(xls(&[sheet], true), "unit=mm", "007 62.5x4*2", &["row 3 is hidden"]);
}

#[test]
fn an_empty_result_is_trusted_only_from_a_spreadsheet_program() {
    let formula = record(0x6, &[1, 3, 0, 3, 0, 0, 0xffff, 0, 0, 0, 3], &[0x1e, 2, 0]);
    let sheets = [list(&[formula])];
    assert_refused(xls(&sheets, false), "unit=mm", &["D2", "formula"]);
    assert_reads(xls(&sheets, true), "unit=mm", "007 62.5x4*1");
}

#[test]
fn a_huge_or_damaged_sheet_is_refused() {
    let huge = [number(0, 0, 0, 1.0), number(65_535, 255, 0, 1.0)].concat();
    for (sheet, fault) in [(huge, "limit"), (record(0x203, &[1], &[]), "cannot be read")] {
        let file = xls(&[list(&[number(1, 3, 0, 2.0)]), sheet], true);
        assert_refused(file, "unit=mm", &[fault]);
    }
}
