use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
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

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="Parts">{rows}</table:table></office:document-content>"#
    );
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let parts = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("content.xml", &content),
    ];
    for (name, text) in parts {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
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
    assert_reads(include_bytes!("samples/parts.xls"), "", LIST);
}

#[test]
fn open_document_repeats_are_expanded_up_to_a_limit() {
    let rows = |down: u32, across: u32| {
        ods(&format!(
            r#"<table:table-row table:number-rows-repeated="{down}"><table:table-cell table:number-columns-repeated="{across}"
               office:value-type="float" office:value="7"/></table:table-row>
               <table:table-row table:number-rows-repeated="999999"><table:table-cell table:number-columns-repeated="1024"/></table:table-row>"#
        ))
    };
    assert_reads(rows(2, 3), "", "7x7*7; 7x7*7");
    assert_refused(rows(1_000_000, 90), "", &["limit of 12000000 cells"]);
}

#[test]
fn a_damaged_workbook_is_refused() {
    let whole = xlsx(&[("Parts", PARTS)]);
    assert_refused(&whole[..whole.len() / 2], "", &["cannot be read", "save it again"]);
}
