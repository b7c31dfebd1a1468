//! What the user is told about stock that is probably not what they meant.

use stripfit_io::{ReadOptions, Setting, parse_job};

use crate::support::*;

const PARTS: &str = "id,width,height,qty\nDoor,6,4,3\n";

#[test]
fn a_column_of_money_is_never_passed_over_in_silence() {
    let table = |title: &str| format!("width,height,qty,{title}\n9,9,2,4.5\n");
    for title in ["$/kg", "EUR/m3", "Total cost"] {
        assert_fails(on_stock(PARTS, &[&table(title)]), &[title, "is not the price of one sheet"]);
    }
    for title in ["€", "$ per sheet"] {
        assert_eq!(stock(on_stock(PARTS, &[&table(title)])), "9x9:2@4.5");
    }
    for title in ["Value", "Total", "Delivery (€)"] {
        assert_fails(on_stock(PARTS, &[&table(title)]), &[title, "may hold the price"]);
    }
}

#[test]
fn the_price_of_a_piece_is_not_its_value() {
    let list = "width,height,qty,Price\n6,4,2,5\n";
    assert_fails(try_read(list, "stock=9x9 partial=yes"), &["\"Price\"", "--columns value=4", "--columns value=none"]);
    let value = |list: &str, columns| {
        try_read(list, &format!("stock=9x9 partial=yes {columns}")).unwrap().job().items()[0].value()
    };
    assert_eq!([value(list, "columns=value=4"), value(list, "columns=value=none")], [Some(5.0), None]);
    assert_eq!(value(&list.replace("Price", "Profit"), ""), Some(5.0));
    let half = "width,height,Value\n6,4,5\n3,3,\n";
    assert_fails(try_read(half, "stock=9x9 partial=yes"), &["line 3", "no value", "other pieces have one"]);
    assert_eq!(warnings(try_read(list, "stock=9x9")), "");
}

#[test]
fn a_third_number_may_be_meant_as_a_count() {
    assert_fails(on_stock(PARTS, &["900x900x2@5"]), &["--stock 900x900:2@5", "--stock 900x900@5"]);
    assert_eq!(warnings(on_stock(PARTS, &["900x900x2:4"])), "");
    assert_eq!(warnings(on_stock("width,height,thickness\n6,4,2\n", &["900x900x2"])), "");
}

#[test]
fn a_free_sheet_without_a_count_is_one_sheet() {
    assert_eq!(stock(on_stock(PARTS, &["9x9@5", "7x7@0"])), "9x9@5; 7x7:1@0");
    assert_eq!(stock(on_stock(PARTS, &["width,height,qty,price\n9,9,,5\n7,7,,0\n"])), "9x9@5; 7x7:1@0");
    assert_eq!(stock(on_stock(PARTS, &["width,height,qty,price\n7,7,unlimited,0\n"])), "7x7@0");
    let saved =
        r#"{"stock": [{"width": 9, "height": 9, "price": 5}, {"width": 7, "height": 7, "price": 0}], "items": []}"#;
    assert_eq!(stock(try_read(saved, "")), "9x9@5; 7x7@0");
    assert!(warnings(try_read(saved, "")).contains("is free and has no limit"));
}

#[test]
fn placements_are_no_stock() {
    let placements = "item,id,x,y,width,height,rotated,sheet\n0,Door,0,0,6,4,false,0\n";
    assert_fails(on_stock(PARTS, &[placements]), &["placed pieces", "NAME.offcuts.csv"]);
}

#[test]
fn a_file_without_sheets_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rack.csv");
    let options = ReadOptions::new().with_named_files().with(Setting::Stock, path.to_str().unwrap());
    for contents in ["", "id,width,height,quantity\n"] {
        std::fs::write(&path, contents).unwrap();
        assert_fails(parse_job(PARTS.as_bytes(), &options), &["rack.csv: there is no sheet in stock"]);
    }
}

#[test]
fn offcuts_are_free_beside_stock_with_or_without_prices() {
    let unpriced = "id,width,height,quantity\noffcut 1,7,7,1\n";
    assert_eq!(stock(on_stock(PARTS, &[unpriced, "9x9@50"])), "7x7:1@0; 9x9@50");
    assert_eq!(stock(on_stock(PARTS, &[unpriced, "9x9"])), "7x7:1; 9x9");

    let free = "id,width,height,quantity,price\noffcut 1,7,7,1,0\n";
    assert_eq!(stock(on_stock(PARTS, &[free, "10x20", "10x10"])), "7x7:1@0; 10x20@1; 10x10@0.5");
    assert!(warnings(on_stock(PARTS, &[free, "10x20"])).contains("priced by their area"));
    assert_fails(on_stock(PARTS, &[free, "9x9@50", "8x8"]), &["\"9x9@50\" has one", "--stock 8x8@40"]);
}

#[test]
fn a_piece_that_fits_no_sheet_is_told_the_likely_slip() {
    assert_fails(on_stock(PARTS, &["5x7"]), &["line 2", "would hold it as 7x5"]);
    assert_fails(on_stock(PARTS, &["3x3", "9x9:0"]), &["line 2", "\"9x9:0\", has the quantity 0"]);
    assert_fails(on_stock("600x800", &["4x8ft"]), &["taken as \"in\"", "--unit"]);
    assert!(!try_read("600x800", "stock=4x8ft unit=in").unwrap_err().to_string().contains("--unit"));
}

#[test]
fn a_setting_that_replaces_the_stock_of_the_list_says_so() {
    for list in [format!("{PARTS}\nStock\nwidth,height\n8,8\n"), "Door 6 x 4\nStock:\n8 x 8\n".into()] {
        let told = warnings(on_stock(&list, &["9x9"]));
        assert!(told.contains("which --stock replaces") && told.contains("given as --stock too"), "{told}");
    }
}

#[test]
fn one_piece_for_one_sheet_is_told_how_to_learn_how_many_fit() {
    assert!(warnings(try_read("3x2", "stock=9x9:1 partial=yes")).contains("give it a large quantity"));
    assert_eq!(warnings(try_read("3x2 99", "stock=9x9:1 partial=yes")), "");
    assert_eq!(warnings(try_read("3x2", "stock=9x9:1")), "");
}
