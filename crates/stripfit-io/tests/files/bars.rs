//! Lists of lengths, and bars in stock.

use stripfit::Item;
use stripfit_io::{Error, Reading};

use crate::support::*;

const OPEN_CUT_LIST: &str = "Designation;Quantity;Length;Width;Thickness;Material type;Material name
Side;2;720 mm;560 mm;18 mm;Sheet Goods;Birch
Batten;3;2000 mm;40 mm;20 mm;Dimensional;Pine
Post;1;900 mm;60 mm;60 mm;Dimensional;Pine
Face;1;720 mm;560 mm;1 mm;Veneer;Oak
Hinge;4;60 mm;35 mm;12 mm;Hardware;Steel\n";

/// The items in short, as in `Stile 760*16 [Pine]`.
#[track_caller]
fn pieces(reading: Result<Reading, Error>) -> String {
    let short = |item: &Item| {
        let width = if item.is_bar() { String::new() } else { format!("{}x", item.width()) };
        let material = item.material().map(|name| format!(" [{name}]")).unwrap_or_default();
        format!("{} {width}{}*{}{material}", item.id().unwrap_or_default(), item.height(), item.quantity())
            .trim()
            .to_owned()
    };
    Vec::from_iter(reading.unwrap_or_else(|error| panic!("{error}")).job().items().iter().map(short)).join("; ")
}

#[test]
fn a_list_of_lengths_is_read_in_its_usual_forms() {
    for list in [
        "Part,Length,Qty\nStile,760,16\nRail,510,6\n",
        "Anzahl;Bezeichnung;Länge (mm)\n16;Stile;760\n6;Rail;510\n",
        "Frame\n\nPart\tL\tPcs\nStile\t760\t16\nRail\t510\t6\nTotal length\t15220\t22\n",
        "Stile,760,16\nRail,510,6\n",
        "Stile,16,760\nRail,6,510\n",
        "Part,Length,Width,Qty\nStile,760,,16\nRail,510,-,6\n",
        r#"{"items": [{"id": "Stile", "length": 760, "quantity": 16}, {"id": "Rail", "length": "510", "quantity": 6}]}"#,
    ] {
        assert_eq!(pieces(on_stock(list, &["6000"])), "Stile 760*16; Rail 510*6", "{list}");
    }
    assert_eq!(pieces(on_stock("Length\n760\n510\n", &["length\n6000\n"])), "760*1; 510*1");
}

#[test]
fn cross_sections_never_share_a_bar() {
    for (list, materials) in [
        ("Length,Profile\n760,IPE 100\n510,IPE 120\n", ["IPE 100", "IPE 120"]),
        ("Size,Length\n2x4,760\n2x6,510\n", ["2x4", "2x6"]),
        ("Type,Length\nTube,760\nAngle,510\n", ["Tube", "Angle"]),
        ("Length,Material,Section\n760,Pine,40x20\n510,Pine,60x20\n", ["Pine 40x20", "Pine 60x20"]),
    ] {
        assert_eq!(pieces(on_stock(list, &["6000"])), format!("760*1 [{}]; 510*1 [{}]", materials[0], materials[1]));
    }
    let timber = "Length,Width,Thickness\n760,40,20\n510,20,40\n";
    assert_fails(on_stock(timber, &["6000"]), &["needs a sheet", "--columns length=1"]);
    assert_eq!(pieces(try_read(timber, "stock=6000 columns=length=1")), "760*1 [40x20]; 510*1 [40x20]");
    assert_fails(on_stock("Part,Length\nLeg 45x45,700\nRail 40x20,510\n", &["6000"]), &["45x45", "one material"]);
    assert_fails(on_stock("Part,Length\nA,700\nC,9\nAngle 40x40\nB,510\n", &["6000"]), &["line 4", "cross-section"]);
}

#[test]
fn a_width_that_is_missing_or_not_recognised_makes_no_bar() {
    let unknown = "Length,Brte,Qty\n760,400,2\n510,300,1\n";
    assert_fails(on_stock(unknown, &["6000", "9x9"]), &["height=2", "or else --columns length=1"]);
    assert_refused("Length,Width\n760,400\n510,\n", "", &["line 3", "width"]);
    assert_refused("Length,Qty\n760,2\n", "", &["760 is a length alone", "--stock 6000"]);
    assert_fails(on_stock("600x400", &["Length,Width\n2440,1220\n2800,\n"]), &["line 3", "width"]);
    assert_fails(on_stock(r#"{"items": [{"length": 700, "width": 45}]}"#, &["6000"]), &["a length and a width"]);
}

#[test]
fn bars_in_stock_have_counts_and_prices() {
    let list = "Length (mm)\n760\n";
    assert_eq!(
        stock(on_stock(list, &["6000:10@12.50", "3m@2.10/m", "1200:1@0"])),
        "1x6000:10@12.5; 1x3000@6.3; 1x1200:1@0"
    );
    assert_eq!(stock(on_stock(list, &["Length,Qty,Price per m\n6000,4,2\n"])), "1x6000:4@12");
    assert_fails(on_stock(list, &["6000@8/m2"]), &["6000@8/m2"]);
    assert_fails(on_stock(list, &["0"]), &["length is 0"]);
}

#[test]
fn timber_among_sheet_goods_is_cut_if_there_are_bars() {
    let side = "Side 560x720*2 [Birch 18 mm]";
    let both = format!("{side}; Batten 2000*3 [Pine 40x20]; Post 900*1 [Pine 60x60]");
    assert_eq!(pieces(on_stock(OPEN_CUT_LIST, &["2440x1220", "4000"])), both);
    let without = on_stock(OPEN_CUT_LIST, &["2440x1220"]);
    assert!(without.as_ref().unwrap().description().contains("2 rows of timber skipped"));
    assert_eq!(pieces(without), side);

    let rack =
        "Name,Length,Width,Material\nSheet,2440,1220,Birch 18\nBatten 20 x 40,4000,,Pine\nPost,3000,,Pine 60x60\n";
    let expected = "1220x2440 [Birch 18 mm]; 1x4000 [Pine 40x20]; 1x3000 [Pine 60x60]";
    assert_eq!(stock(on_stock(OPEN_CUT_LIST, &[rack])), expected);
    assert_fails(on_stock(OPEN_CUT_LIST, &[rack.rsplit_once("Post").unwrap().0]), &["line 4", "Pine 60x60"]);
    let sheets = "Length,Width,Material\n2440,1220,Birch 18\n";
    assert_eq!(pieces(on_stock(OPEN_CUT_LIST, &[sheets, "4000"])), both);
    assert_fails(on_stock(OPEN_CUT_LIST, &[sheets, "4000:9"]), &["could be \"Pine 40x20\" or \"Pine 60x60\""]);
    // A job of sheets alone may use the same rack.
    assert!(on_stock("Width,Height,Material\n560,720,Birch 18\n", &[&rack.replace("Post", "Bar")]).is_ok());
}

#[test]
fn a_job_with_bars_is_saved_and_read_back() {
    let reading = on_stock(OPEN_CUT_LIST, &["2440x1220@30", "4000@9"]).unwrap();
    let mut json = Vec::new();
    reading.write_json(&mut json).unwrap();
    assert_eq!(try_read(&json, "").unwrap().job(), reading.job());
    assert!(String::from_utf8(json).unwrap().contains(r#"{"length": 4000, "price": 9}"#));
}

#[test]
fn lengths_may_be_typed_if_the_stock_has_only_bars() {
    for list in ["16 x 760\n6 x 510\n", "16x760\n510x6\n", "16 @ 760mm\n510 mm (6)\n", "Cuts:\n760 x 16\n510 qty 6\n"] {
        assert_eq!(pieces(on_stock(list, &["6000"])), "760*16; 510*6", "{list}");
    }
    for list in ["16x Stile 760 mm\nRail 510 mm (6)\n", "Stile 760 mm 16\n- Rail: 6 pcs 0.51 m\n"] {
        assert_eq!(pieces(on_stock(list, &["6000mm"])), "Stile 760*16; Rail 510*6", "{list}");
    }
    assert_eq!(pieces(on_stock("760\n760\n510\n1200\n", &["6000"])), "760*1; 760*1; 510*1; 1200*1");
}

#[test]
fn a_typed_line_that_could_be_more_than_a_length_is_refused() {
    for line in ["600 x 400", "Door 400 x 600 (2)", "Post 2 150 (4)", "Batten 40x20 760 mm (3)", "24 x 10", "Rail"] {
        let error = on_stock(format!("16 x 760\n{line}\n"), &["6000"]).unwrap_err().to_string();
        assert!(error.contains("line 2") && error.contains("Rail: 510 mm qty 6"), "{error}");
    }
}
