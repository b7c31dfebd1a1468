mod ods;
mod xls;
mod xlsx;

use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use stripfit_io::{ReadOptions, Setting};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::*;

const PARTS: &str = "Name,Width,Height,Qty\nTür,600,412.5,3\nShelf,250,1200,2";

fn workbook(sheets: &[(&str, &str)]) -> Workbook {
    let mut workbook = Workbook::new();
    for (name, table) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (line, row) in table.lines().zip(2..) {
            for (text, column) in line.split(',').zip(1..) {
                match text.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) if text.starts_with('=') => sheet.write_formula(row, column, text).unwrap(),
                    Err(_) => sheet.write(row, column, text).unwrap(),
                };
            }
        }
    }
    workbook
}

fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    workbook(sheets).save_to_buffer().unwrap()
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Makes the archive's directory say that a part has another size.
fn with_stated_size(mut archive: Vec<u8>, part: &str, size: u32) -> Vec<u8> {
    const SIZE_BEFORE_NAME: usize = 22;
    let name = archive.windows(part.len()).rposition(|bytes| bytes == part.as_bytes()).unwrap();
    archive[name - SIZE_BEFORE_NAME..][..4].copy_from_slice(&size.to_le_bytes());
    archive
}

/// Reads the pieces, with one warning that has these words, or with none if there are no words.
#[track_caller]
fn assert_outcome(contents: impl AsRef<[u8]>, settings: &str, expected: &str, words: &[&str]) {
    let reading = try_read(contents, &format!("width=9000 {settings}")).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(items(&reading), expected);
    let warnings = reading.warnings();
    assert_eq!(warnings.len(), words.len().min(1), "{warnings:?}");
    assert!(words.iter().all(|word| warnings[0].contains(word)), "{words:?} in {warnings:?}");
}

#[test]
fn the_sheet_with_the_cut_list_is_found() {
    assert_reads(xlsx(&[("Notes", "Call first\n1,2"), ("Template", "Width,Height"), ("Parts", PARTS)]), "", LIST);
    let both = xlsx(&[("May", "w,h\n1,2"), ("June", PARTS)]);
    assert_refused(&both, "", &["\"May\", \"June\"", "--sheet"]);
    assert_refused(&both, "sheet=July", &["July", "June"]);
    assert_reads(&both, "sheet=june", LIST);
    assert_reads(&both, "sheet=1", "1x2*1");
}

#[test]
fn numbers_are_never_ambiguous_and_dates_are_no_numbers() {
    assert_reads(xlsx(&[("Parts", "w,h\n1.125,600\n0.30000000000000004,3 1/2")]), "", "1.125x600*1; 0.3x3.5*1");
    let mut dated = workbook(&[("Parts", PARTS)]);
    let (date, format) = (ExcelDateTime::from_ymd(2026, 3, 4).unwrap(), Format::new().set_num_format("d-mmm"));
    dated.worksheet_from_index(0).unwrap().write_datetime_with_format(3, 3, date, &format).unwrap();
    assert_refused(dated.save_to_buffer().unwrap(), "", &["row 4", "date"]);
}

#[test]
fn a_stray_cell_far_away_costs_nothing() {
    let mut stray = workbook(&[("Parts", PARTS)]);
    stray.worksheet_from_index(0).unwrap().write(1_048_575, 16_383, "end").unwrap();
    assert_reads(stray.save_to_buffer().unwrap(), "", LIST);
}

#[test]
fn old_workbooks_are_read() {
    assert_reads(include_bytes!("../samples/parts.xls"), "", LIST);
}

#[test]
fn a_damaged_workbook_is_refused() {
    let whole = xlsx(&[("Parts", PARTS)]);
    assert_refused(&whole[..whole.len() / 2], "", &["cannot be read", "save it again"]);
}

#[test]
fn a_sheet_of_stock_beside_the_list_is_the_stock() {
    let sheets = "Length,Width,Qty,Price\n2440,1220,,42.5";
    for tabs in [[("Stock", sheets), ("Job 7", PARTS)], [("Job 7", PARTS), ("Offcuts", sheets)]] {
        assert_eq!(stock(try_read(xlsx(&tabs), "")), "1220x2440@42.5");
        assert_reads(xlsx(&tabs), "", LIST);
    }
    let bad = xlsx(&[("Parts", PARTS), ("Stock", "Length,Width,Qty\n2440,1220,few")]);
    assert_fails(try_read(&bad, ""), &["sheet \"Stock\", row 4: quantity"]);

    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, xlsx(&[("Parts", PARTS), ("Stock", sheets)])).unwrap();
    let options = ReadOptions::new().with_named_files().with(Setting::Stock, file.path().to_str().unwrap());
    assert_eq!(stock(stripfit_io::parse_job(PARTS.as_bytes(), &options)), "1220x2440@42.5");
}

#[test]
fn defects_come_from_the_sheet_that_has_positions() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("order.xlsx");
    let read = |flaws: &str| {
        std::fs::write(&path, xlsx(&[("Parts", PARTS), ("Flaws", flaws)])).unwrap();
        let options = options(&[(Setting::Width, "900"), (Setting::Defects, path.to_str().unwrap())]);
        stripfit_io::parse_job(PARTS.as_bytes(), &options.with_named_files())
    };
    assert_eq!(defects(read("X,Y,Width,Height\n100,1.125,3,4").unwrap().job().defects()), "100,1.125,3x4");
    assert_fails(read("X,Y,Width,Height\n1,2,3,4\n1,far,3,4"), &["order.xlsx", "row 5", "\"far\""]);
}

#[test]
fn the_sheet_of_the_edge_tape_is_not_the_list() {
    let tape = "Tape,Length,Width\nABS,12000,22";
    assert_reads(xlsx(&[("Edge banding", tape), ("Job", PARTS)]), "", LIST);
    assert_refused(xlsx(&[("Edge banding", tape), ("Job", "Qzx,Wvb,Qty\n600,400,2")]), "", &["\"Job\"", "--columns"]);
}
