use super::{assert_outcome, with_stated_size, zipped};
use crate::support::*;

const HUGE: &str = r#"<table:table-row table:number-rows-repeated="1000000">
    <table:table-cell table:number-columns-repeated="90" office:value="7"/></table:table-row>"#;

fn document(sheets: &[&str], generator: &str) -> Vec<u8> {
    let table = |(rows, number)| format!(r#"<table:table table:name="Sheet{number}">{rows}</table:table>"#);
    let tables: String = sheets.iter().zip(1..).map(table).collect();
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("meta.xml", &format!("<meta:generator>{generator}</meta:generator>")),
        ("content.xml", &format!("<office:document-content>{tables}</office:document-content>")),
    ])
}

fn ods(rows: &str) -> Vec<u8> {
    document(&[rows], "LibreOffice/7.6")
}

/// Cells are numbers, texts, or what follows the name of their element.
fn rows(table: &str) -> String {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!(r#"<table:table-cell office:value-type="float" office:value="{text}"/>"#),
        Err(_) if text.contains('>') => format!("<table:table-cell {text}</table:table-cell>"),
        Err(_) => format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#),
    };
    let row =
        |line: &str| format!("<table:table-row>{}</table:table-row>", line.split(',').map(cell).collect::<String>());
    table.lines().map(row).collect()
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
fn texts_are_read_without_their_notes_and_dates_and_errors_are_refused() {
    let name = r#"><office:annotation><text:p>ask</text:p></office:annotation><text:p>A<text:s/>&amp; B</text:p>"#;
    assert_outcome(ods(&rows(&format!("Name,Width,Height\n{name},6,4"))), "", "A & B 6x4*1", &[]);
    for (cell, word) in [
        (r#"office:value-type="date" office:date-value="2026-03-04"><text:p>4 Mar</text:p>"#, "date"),
        (r#"table:formula="of:=1/0" office:value="0"><text:p>#DIV/0!</text:p>"#, "#DIV/0!"),
        (r#"office:string-value="" calcext:value-type="error"><text:p>Err:502</text:p>"#, "Err:502"),
    ] {
        assert_refused(ods(&rows(&format!("Width,Height,Qty\n6,4,{cell}"))), "", &["row 2", word]);
    }
}

#[test]
fn a_number_is_read_with_the_unit_or_the_zeros_that_it_shows() {
    let id = r#"office:value="7"><text:p>007</text:p>"#;
    let width = r#"office:value="60.25"><text:p>60 cm</text:p>"#;
    let height = r#"office:value="2"><text:p>2.0&quot;</text:p>"#;
    let sheet = rows(&format!("Name,Width,Height\n{id},{width},{height}"));
    assert_outcome(ods(&sheet), "unit=mm", "007 602.5x50.8*1", &[]);
}

#[test]
fn only_formulas_without_a_result_are_refused() {
    let list = |result: &str, generator| {
        document(&[&rows(&format!("Width,Height,Qty\n6,4,2\n5,3,table:formula=\"of:=C2\" {result}"))], generator)
    };
    let zero = r#"office:value="0"><text:p>0</text:p>"#;
    assert_refused(list(">", ""), "", &["C3", "formula"]);
    assert_refused(list(zero, "ODFPY/1.4.1"), "", &["C3", "formula"]);
    assert!(items(&read(list(zero, "LibreOffice/7.6"), "")).starts_with("6x4*2"));
    assert_refused(list("><text:p/>", "LibreOffice/7.6"), "", &["row 3", "no quantity"]);
}

#[test]
fn merged_cells_and_hidden_rows_are_seen() {
    let unit = r#"table:number-rows-spanned="2"><text:p>cm</text:p>"#;
    let hidden = rows("5,3").replace("<table:table-row", r#"<table:table-row table:visibility="filter""#);
    let sheet = rows(&format!("Width,Height,Unit\n6,4,{unit}")) + &hidden;
    assert_outcome(ods(&sheet), "unit=mm", "60x40*1", &["row 3 is hidden"]);
}

#[test]
fn a_huge_or_damaged_sheet_is_refused() {
    let list = rows("Width,Height\n6,4");
    assert_refused(document(&[HUGE, &list], ""), "", &["limit of 12000000 cells"]);
    assert_refused(document(&[&list, "<table:table-row a=\""], ""), "", &["cannot be read"]);
    assert_refused(with_stated_size(ods(&list), "content.xml", 1 << 30), "", &["512 MiB"]);
}

#[test]
fn absurd_counts_cost_nothing() {
    let most = u32::MAX;
    let name = format!(r#"table:number-rows-spanned="{most}"><text:p>a<text:s text:c="{most}"/></text:p>"#);
    assert_reads(ods(&rows(&format!("Name,Width,Height\n{name},6,4"))), "", "a 6x4*1");
    let wide = format!(r#"table:number-columns-repeated="{most}" office:value="1">"#);
    assert_refused(ods(&rows(&wide)), "", &["limit"]);
}
