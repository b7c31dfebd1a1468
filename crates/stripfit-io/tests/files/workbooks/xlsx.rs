use std::io::{Cursor, read_to_string};

use rust_xlsxwriter::{Format, Worksheet};
use zip::ZipArchive;

use super::{PARTS, assert_outcome, with_stated_size, workbook, xlsx, zipped};
use crate::support::*;

const SECOND_SHEET: &str = "xl/worksheets/sheet2.xml";

/// The table starts in cell B3.
fn sheet(table: &str, change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = workbook(&[("Parts", table)]);
    change(workbook.worksheet_from_index(0).unwrap());
    workbook.save_to_buffer().unwrap()
}

fn formatted(column: u16, value: f64, code: &str) -> Vec<u8> {
    sheet("Name,Width,Height,Qty\na,5,4,2", |sheet| {
        sheet.write_with_format(3, column, value, &Format::new().set_num_format(code)).unwrap();
    })
}

/// Each range is its first row and column, its last row and column, and its text.
fn merged(table: &str, ranges: &[(u32, u16, u32, u16, &str)]) -> Vec<u8> {
    sheet(table, |sheet| {
        for &(top, left, bottom, right, text) in ranges {
            sheet.merge_range(top, left, bottom, right, text, &Format::new()).unwrap();
        }
    })
}

fn edited(archive: &[u8], edit: impl Fn(&str, String) -> String) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(archive)).unwrap();
    let names: Vec<String> = archive.file_names().map(|name| name.unwrap().into()).collect();
    let texts: Vec<String> =
        names.iter().map(|name| edit(name, read_to_string(archive.by_name(name).unwrap()).unwrap())).collect();
    zipped(&names.iter().zip(&texts).map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>())
}

/// As a spreadsheet program saves it, with this after each formula in place of the result 0.
fn saved(table: &str, kind: &str, result: &str) -> Vec<u8> {
    edited(&xlsx(&[("Parts", table)]), |_, text| {
        let text = text.replace(r#" fullCalcOnLoad="1""#, "").replace("><f>", &format!(" {kind}><f>"));
        text.replace("</f><v>0</v>", &format!("</f>{result}"))
    })
}

#[test]
fn a_unit_in_the_format_is_kept_with_the_whole_value() {
    for (code, value, width) in [
        (r#"0.0" cm""#, 60.125, "601.25"),
        (r#"0\""#, 24.0, "609.6"),
        (r#"0"\"""#, 24.0, "609.6"),
        (r#"# ??/16"''""#, 2.5, "63.5"),
        (r"0\ \c\m", 6.0, "60"),
        ("0.0 cm", 6.0, "60"),
        (r#"General" m""#, 1.125, "1125"),
        (r#"#,##0.00\ [$cm-407];[Red]\-0"#, 6.0, "60"),
        (r#"[>=1000]0.0," m";0" mm""#, 1250.0, "1250"),
        (r#"[>=1000]0.0," m";0" mm""#, 250.0, "250"),
        (r#"0" m²""#, 6.0, "6"),
        ("0_m", 6.0, "6"),
        ("0000", 600.0, "600"),
    ] {
        assert_outcome(formatted(2, value, code), "unit=mm", &format!("a {width}x4*2"), &[]);
    }
    assert_refused(formatted(2, 605.0, r#"0\.0" cm""#), "", &["row 4", "605", "cm"]);
}

#[test]
fn other_words_in_a_format_leave_a_quantity_alone() {
    for code in [r#"0 "pcs""#, r#"0" in stock""#, r#"0"×""#, "00"] {
        assert_outcome(formatted(4, 3.0, code), "", "a 5x4*3", &[]);
    }
}

#[test]
fn an_id_keeps_its_zeros() {
    assert_outcome(formatted(1, 7.0, "000"), "", "007 5x4*2", &[]);
    assert_outcome(formatted(1, 7.0, r#""P-"000"#), "", "P-007 5x4*2", &[]);
}

#[test]
fn a_formula_without_a_result_is_refused_where_it_matters() {
    for (table, cell) in [
        ("Name,Width,Height,Qty\na,6,4,=2*6", "E4"),
        ("Name,Width,Height,Qty\na,6,4,1\n=B4,=C4,=D4,=E4", "B5"),
        ("Name,Width,Height,Qty\nTotal eclipse,=1,=2,1", "C4"),
        ("Width,Height,Qty,Unit\n6,4,1,=A1", "E4"),
        ("6,4,=1\n5,3,=2", "D3"),
        ("=A1,=A2\n=A3,=A4", "B3"),
    ] {
        for file in [xlsx(&[("Parts", table)]), saved(table, "", "<v/>"), saved(table, "", "")] {
            assert_refused(file, "", &["formula", cell, "spreadsheet program and save it"]);
        }
    }
}

#[test]
fn areas_and_totals_need_no_results() {
    for total in ["Total,,,=SUM(E4),=SUM(F4)", ",,,=SUM(E4)", "Total,=SUM(C4),=SUM(D4),=SUM(E4)", ",,Total,=SUM(E4)"] {
        let table = format!("=TODAY()\nName,Width,Height,Qty,Area\na,6,4,2,=C4*D4\n{total}");
        assert_outcome(xlsx(&[("Parts", &table)]), "", "a 6x4*2", &[]);
    }
    assert_refused(xlsx(&[("Parts", "Width,Height,Xyz\n6,4,=2*6")]), "", &["D4", "never calculated"]);
}

#[test]
fn calculated_results_are_taken_and_errors_refused() {
    let table = "Width,Height,Qty\n6,4,2\n5,3,=A1";
    assert!(items(&read(saved(table, "", "<v>0</v>"), "")).starts_with("6x4*2"));
    assert_outcome(saved("Width,Height\n6,4\n=A1,=A1", r#"t="str""#, "<v></v>"), "", "6x4*1", &[]);
    assert_refused(saved(table, r#"t="e""#, "<v>#REF!</v>"), "", &["row 5", "#REF!"]);
}

#[test]
fn a_merged_cell_counts_for_each_row() {
    let table = "Name,Width,Height,Qty,Unit\n,6,4\n,5,3\nb,2,1,1,mm";
    let file = merged(table, &[(3, 1, 4, 1, "a"), (3, 4, 4, 4, "3"), (3, 5, 4, 5, "cm")]);
    assert_outcome(file, "unit=mm", "a 60x40*3; a 50x30*3; b 2x1*1", &[]);
    let file = merged("Material,Width,Height\n,6,4\n,5,3\nash,2,1", &[(3, 1, 4, 1, "oak")]);
    assert_outcome(file, "material=oak", "6x4*1; 5x3*1", &[]);
}

#[test]
fn a_piece_that_is_two_rows_tall_is_one_piece() {
    let ranges = [(3, 1, 4, 1, "6"), (3, 2, 4, 2, "4")];
    assert_outcome(merged("Width,Height", &ranges), "", "6x4*1", &[]);
    assert_outcome(merged("Width,Height,Note\n,,sand\n,,oil", &ranges), "", "6x4*1", &[]);
}

#[test]
fn merged_titles_stay_titles() {
    let ranges = [(0, 1, 1, 4, "Kitchen"), (2, 1, 3, 1, "Name"), (2, 2, 2, 3, "Size"), (2, 4, 3, 4, "Qty")];
    assert_outcome(merged("\n,Width,Height\na,6,4,2", &ranges), "", "a 6x4*2", &[]);
    let ranges = [(2, 1, 3, 1, "Name"), (2, 4, 3, 4, "Qty")];
    assert_outcome(merged(",Width,Height\n,cm,cm\na,6,4,2", &ranges), "unit=mm", "a 60x40*2", &[]);
    assert_reads(merged(",Width,Height,,Edge\n,,,,left\na,6,4,2", &ranges), "", "a 6x4*2");
}

#[test]
fn hidden_pieces_are_skipped_and_named() {
    let hiding = |rows: &[u32]| {
        sheet("w,h\n1,2\n3,4\n5,6\n7,8", |sheet| rows.iter().for_each(|&row| _ = sheet.set_row_hidden(row).unwrap()))
    };
    let all = "1x2*1; 3x4*1; 5x6*1; 7x8*1";
    assert_outcome(hiding(&[3, 4, 6]), "", "5x6*1", &["3 rows are hidden", "4 to 5, 7"]);
    assert_outcome(hiding(&[0, 2, 9]), "", all, &[]);
}

#[test]
fn a_huge_or_damaged_sheet_is_refused_unless_another_is_named() {
    let whole = xlsx(&[("Parts", PARTS), ("Log", "1,2")]);
    let huge = with_stated_size(whole.clone(), SECOND_SHEET, 1 << 30);
    let cut = edited(&whole, |name, text| if name == SECOND_SHEET { text[..text.len() * 3 / 4].into() } else { text });
    for (file, fault) in [(huge, "512 MiB"), (cut, "cannot be read")] {
        assert_refused(&file, "", &["sheet \"Log\"", fault, "--sheet"]);
        assert_outcome(&file, "sheet=Parts", LIST, &[]);
    }
    assert_refused(with_stated_size(whole, "xl/sharedStrings.xml", 1 << 30), "", &["512 MiB"]);
}

#[test]
fn no_other_sheet_stands_in_for_a_list_that_cannot_be_read() {
    let file = xlsx(&[("Template", "Width,Height"), ("Parts", PARTS)]);
    assert_refused(with_stated_size(file, SECOND_SHEET, 1 << 30), "", &["512 MiB"]);
}

#[test]
fn times_and_percentages_travel_as_they_are_shown() {
    for (value, code, text) in [(0.604_166_666_666_7, "hh:mm", "14:30"), (0.125, "0.0%", "12.5%"), (0.5, "0%", "50%")] {
        let file = sheet("Width,Height,Note\n6,4", |sheet| {
            sheet.write_with_format(3, 3, value, &Format::new().set_num_format(code)).unwrap();
        });
        assert_eq!(Vec::from_iter(read(file, "").job().items()[0].extra()), [("Note", text)]);
    }
}

#[test]
fn an_encrypted_workbook_is_to_be_saved_again() {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("EncryptedPackage").unwrap();
    assert_refused(file.into_inner().into_inner(), "", &["even if it opens without a password", "save it again"]);
}
