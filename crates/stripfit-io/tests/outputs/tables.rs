use stripfit_io::Format;

use crate::support::*;

fn records(text: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

#[test]
fn each_piece_has_the_pattern_material_and_stock_of_its_sheet() {
    let expected = "\
item,id,x,y,width,height,rotated,sheet,pattern,material,stock,stock_id
0,side,0,0,1000,1500,false,0,0,birch,0,full
0,side,0,0,1000,1500,false,1,0,birch,0,full
0,side,0,0,1000,1500,false,2,0,birch,0,full
1,shelf,0,0,500,600,false,3,1,birch,1,rest
2,top,0,0,1200,400,false,4,2,oak,2,
";
    assert_eq!(written(&cabinet(), Format::Csv), expected);
    let rolls = records(&written(&two_rolls(), Format::Csv));
    assert_eq!([&rolls[0][7..], &rolls[1][7..]], [["sheet", "pattern", "material"], ["0", "0", "vinyl"]]);
    assert_eq!(records(&written(&cut_roll(2), Format::Csv))[0][7..], ["sheet"]);
}

#[test]
fn equal_offcuts_are_one_row_of_stock() {
    let expected = "\
id,width (mm),height (mm),quantity,price,material
offcut 1,1200,600,1,0,oak
offcut 2,1000,500,3,0,birch
offcut 3,500,200,1,0,birch
rest,500,800,1,0,birch
";
    assert_eq!(without_job_codes(&written(&cabinet(), Format::OffcutsCsv)), expected);
    let unpriced = without_job_codes(&written(&cabinet_of("birch", "full", false), Format::OffcutsCsv));
    assert_eq!(unpriced, expected.replace(",price", "").replace(",0,", ","));
    assert_eq!(written(&half_filled(), Format::OffcutsCsv), "id,width (cm),height (cm),quantity\n");
}

#[test]
fn a_roll_has_no_table_of_offcuts() {
    assert_eq!(Format::from_path("Kitchen.Offcuts.CSV"), Ok(Format::OffcutsCsv));
    let refusal = Format::OffcutsCsv.check(two_rolls().job()).unwrap_err().to_string();
    assert!(refusal.contains("the job is on a roll"), "{refusal}");
}

#[test]
fn names_are_never_formulas() {
    let layout = cabinet_of("=1+é,\"2\"", "@rest", true);
    let [pieces, offcuts] = [Format::Csv, Format::OffcutsCsv].map(|format| written(&layout, format));
    assert!(pieces.starts_with('\u{feff}') && offcuts.starts_with('\u{feff}'));
    assert_eq!(records(&pieces)[1][9..], ["'=1+é,\"2\"", "0", "'@rest"]);
    assert_eq!(records(&offcuts)[2][5], "'=1+é,\"2\"");
}

#[cfg(all(feature = "xlsx", feature = "workbooks"))]
#[test]
fn a_workbook_has_worksheets_for_stock_offcuts_and_what_is_left_out() {
    let layout = cabinet_of("=birch", "+full", true);
    assert_eq!(worksheet_rows(&layout, "Placements")[3], "0|side|0|0|1000|1500|false|3|1|=birch|+full|1000|2000");
    let needed = [
        "id|width|height|material|sheets|in stock|price|cost",
        "+full|1000|2000|=birch|3||42.5|127.5",
        "rest|500|800|=birch|1|2|0|0",
        "|1200|1000|oak|1||10.125|10.125",
    ];
    assert_eq!(worksheet_rows(&layout, "Stock needed"), needed);
    let offcuts = without_job_codes(&worksheet_rows(&layout, "Offcuts")[1..].join(" "));
    assert_eq!(offcuts, "1200|600|1|oak|offcut 1 1000|500|3|=birch|offcut 2 500|200|1|=birch|offcut 3");
    assert_eq!(
        worksheet_rows(&half_filled(), "Left out"),
        ["item|id|width|height|quantity|material", "0|seat|100|50|4|"]
    );
}
