//! Stock from settings, from tables, and from a section of the cut list.

use stripfit::Unit;
use stripfit_io::{ProblemKind, ReadOptions, Setting, parse_job};

use crate::support::*;

const PARTS: &str = "id,width,height,qty\nTür,6,4,3\n";

#[test]
fn a_sheet_is_written_with_any_size_count_and_price() {
    for (written, expected) in [
        ("1220x2440", "1220x2440"),
        ("1220 × 2440 : 5", "1220x2440:5"),
        ("4x8ft:5@62.50", "48x96:5@62.5"),
        ("4'x8'@$1,062.50:5", "48x96:5@1062.5"),
        ("48 1/2 x 96in@62,- € each", "48.5x96@62"),
        ("122,5x244cm:unlimited@EUR 9,90/sheet", "122.5x244@9.9"),
        ("9x9@12 euro", "9x9@12"),
        ("9x9@450 руб.", "9x9@450"),
        ("1220x2440x18:0@0", "1220x2440:0@0 [18]"),
    ] {
        let other = if written.contains('@') { "50x50@1" } else { "50x50" };
        assert_eq!(stock(on_stock(PARTS, &[written, other])), format!("{expected}; {other}"));
    }
}

#[test]
fn sheets_round_down_and_lend_their_unit_to_bare_pieces() {
    let reading = try_read(PARTS, "stock=1000x2000mm unit=in");
    assert!(reading.as_ref().unwrap().warnings()[0].contains("rounded down"));
    assert_eq!(stock(reading), "39.370078x78.740157");
    let reading = try_read(PARTS, "stock=122x244cm least_offcut=30x10").unwrap();
    assert_eq!((reading.job().unit(), reading.warnings().len()), (Some(Unit::Centimetre), 0));
    assert_eq!(reading.job().least_offcut(), Some((30.into(), 10.into())));
}

#[test]
fn a_bad_sheet_is_named_with_its_mend() {
    for (written, words) in [
        ("big", "1220x2440"),
        ("1220x", "fill it in"),
        ("0x5", "above zero"),
        ("9x9:2.5", "quantity \"2.5\""),
        ("9x9:2:3", "quantity \"2:3\""),
        ("9x9@-1", "price \"-1\""),
        ("9x9@2k", "price \"2k\""),
        ("9x9@A4", "price \"A4\""),
        ("9x9@BIN1", "price \"BIN1\""),
        ("9x9@18mm", "price \"18mm\""),
        ("9x9@12/kg", "one piece or sheet"),
        ("9x9@1,200", "--decimal"),
    ] {
        assert_fails(on_stock(PARTS, &[written]), &["--stock", written, words]);
    }
}

#[test]
fn settings_of_rolls_and_of_stock_do_not_mix() {
    assert_fails(try_read(PARTS, ""), &["no strip width", "--width", "--stock"]);
    assert_fails(try_read(PARTS, "width=1220x2440"), &["--stock 1220x2440"]);
    assert_fails(try_read(PARTS, "width=9 stock=9x9"), &["--width and --stock"]);
    for (settings, at_fault) in [
        ("stock=9x9 max_length=9", Setting::MaxLength),
        ("stock=9x9 price=9", Setting::Price),
        ("stock=9x9 roll_per_material=yes", Setting::RollPerMaterial),
        ("width=9 partial=yes", Setting::Partial),
        ("width=9 least_offcut=2x2", Setting::LeastOffcut),
    ] {
        assert_eq!(try_read(PARTS, settings).unwrap_err().problems()[0].setting(), Some(at_fault));
    }
}

#[test]
fn a_table_of_stock_is_read_like_a_cut_list() {
    for table in [
        "id,width,height,quantity,price\nfull,1220,2440,,42.5\nrest,600,900,1,0\n",
        "Name;Länge;Breite;Anzahl;Preis (€)\nA;2440;1220;unbegrenzt;42,50 €\nB;900;600;1;0\n",
        "Label;Sheet length;Sheet width;In stock;Unit cost;Total cost\nFull size;2440;1220;;42,50;9\nRest;900;600;1;0;9\n",
        "Length,Width,Qty,Enabled,Cost\n2440,1220,,true,42.5\n5,5,1,false,1\n900,600,1,true,0\nTotal,,1,,\n",
        "1220x2440@42.50\n600x900:1@0\n",
        "Full: 1220 x 2440, $42.50 each\n1x Rest 600 x 900 at $0\n",
        "Parts\nwidth,height\n6,4\nStock\nwidth,height,qty,price\n1220,2440,,42.5\n600,900,1,0\n",
    ] {
        assert_eq!(stock(on_stock(PARTS, &[table])), "1220x2440@42.5; 600x900:1@0", "in {table}");
    }
    let header = "id,width (mm),height (mm),quantity,price,material\n";
    assert_eq!(stock(on_stock(PARTS, &[header, "9x9"])), "9x9");
    assert_fails(on_stock(PARTS, &[header]), &["no sheet in stock"]);
    assert_fails(on_stock(PARTS, &["width,height,price per kg\n9,9,4\n"]), &["\"price per kg\" is not the price"]);
    assert_fails(on_stock(PARTS, &["a,b,c\n9,9,4\n"]), &["give it a header"]);
    assert_fails(on_stock(PARTS, &["width,height,left\n9,9,4\n"]), &["\"left\" may hold", "\"note\""]);
}

#[test]
fn prices_are_given_for_all_stock_or_for_none() {
    assert_fails(on_stock(PARTS, &["width,height\n9,9\n", "8x8@4"]), &["line 2", "8x8@4", "0 for a remnant"]);
    assert_fails(on_stock(PARTS, &["width,height,price\n9,9,3\n", "8x8"]), &["line 2", "--stock 8x8@40"]);
}

#[test]
fn a_file_is_opened_only_where_that_is_allowed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("stock.csv");
    std::fs::write(&path, "width,height,qty\n9,9,2\n").unwrap();
    let options = ReadOptions::new().with(Setting::Stock, path.to_str().unwrap());
    assert_fails(parse_job(PARTS.as_bytes(), &options), &["no file is opened"]);
    let options = options.with_named_files();
    assert_eq!(stock(parse_job(PARTS.as_bytes(), &options)), "9x9:2");
    let job = serde_json::json!({"stock": path, "items": []}).to_string();
    assert_fails(parse_job(job.as_bytes(), &ReadOptions::new().with_named_files()), &["no file is opened"]);

    std::fs::write(&path, "width,height,qty\n9,9,2\n9,9,few\n").unwrap();
    let error = parse_job(PARTS.as_bytes(), &options).unwrap_err();
    assert!(error.to_string().contains("stock.csv: line 3: quantity \"few\""), "{error}");
    assert_eq!((error.problems()[0].row(), error.problems()[0].setting()), (Some(3), Some(Setting::Stock)));
}

#[test]
fn a_section_is_the_stock_unless_a_setting_says_otherwise() {
    for list in [
        format!("[STOCK]\nwidth,height,qty,price\n125,250,4,40\n\n[PARTS]\n{PARTS}"),
        format!("Parts\n{PARTS}\nAvailable sheets:\nlength,width,price,qty\n250,125,40,4\n"),
        "Type,id,width,height,qty,price\nStock,B,125,250,4,40\nPart,Tür,6,4,3,\n".into(),
        "Lager:\n125 x 250 (4) 40 €\n\nTeile:\n3x Tür 6 x 4\n".into(),
    ] {
        let reading = try_read(&list, "");
        assert_eq!(items(reading.as_ref().unwrap()), "Tür 6x4*3");
        assert_eq!(reading.as_ref().unwrap().warnings(), [""; 0]);
        assert_eq!(stock(reading), "125x250:4@40");
        assert_eq!(stock(try_read(&list, "stock=9x9")), "9x9");
        assert_eq!(read(&list, "").job(), read(PARTS, "").job());
    }
    assert_fails(try_read(format!("Stock\nwidth,height\n9,x9y\nParts\n{PARTS}"), ""), &["line 3", "x9y"]);
}

#[test]
fn values_are_read_for_a_partial_job_alone() {
    let list = "width,height,Wert\n6,4,\"2,5\"\n";
    let value = |settings| try_read(list, settings).unwrap().job().items()[0].value();
    assert_eq!([value("stock=9x9 partial=yes"), value("stock=9x9"), value("width=9")], [Some(2.5), None, None]);
    let named = try_read("width,height,rank\n6,4,7\n", "stock=9x9 partial=yes columns=value=rank").unwrap();
    assert_eq!(named.job().items()[0].value(), Some(7.0));
    assert_fails(try_read(format!("{list}1,1,\n"), "stock=9x9 partial=yes"), &["line 3", "no value"]);
}

#[test]
fn what_has_no_room_names_the_setting_that_makes_some() {
    assert_fails(try_read(PARTS, "stock=4x6"), &["line 2", "--rotate"]);
    assert_fails(try_read(PARTS, "stock=3x3"), &["line 2", "--stock"]);
    let short = try_read(PARTS, "stock=6x4:2").unwrap();
    let error = stripfit_io::Error::from(stripfit::pack(short.job(), &stripfit::Options::new()).unwrap_err());
    let problem = &error.problems()[0];
    assert_eq!((problem.kind(), problem.setting()), (ProblemKind::DoesNotFit, Some(Setting::Partial)));
}
