//! Defects and kept pieces, from the flags to the files and back.

use serde_json::{Value, json};

use crate::support::*;

const PRINTED: &str = "id,width,height,quantity\ndoor,60,40,2\n";
const WITH_LATE_ORDER: &str = "id,width,height,quantity\nsign,40,30,1\ndoor,60,40,2\n";

fn corners(layout: &Value, id: &str) -> Vec<[Value; 2]> {
    let pieces = layout["placements"].as_array().unwrap().iter().filter(|piece| piece["id"] == id);
    pieces.map(|piece| [piece["x"].clone(), piece["y"].clone()]).collect()
}

#[test]
fn a_layout_with_defects_holds_them_and_is_verified_alone() {
    let folder = Folder::new().with("list.csv", PRINTED).with("flaws.csv", "x,y,width,height\n0,45,100,5\n");
    let flags = "--width 100 --defect -5,0,15x10 --defect flaws.csv";
    let layout = folder.run(&format!("pack list.csv {flags} --effort 5 --json -o out.json")).json();
    assert_eq!((&layout["format"], &layout["height"]), (&json!("stripfit-layout/2"), &json!(90)));
    assert_eq!(layout["job"]["defects"][0], json!({"x": -5, "y": 0, "width": 15, "height": 10}));
    for command in ["verify out.json".into(), format!("verify list.csv out.json {flags}")] {
        assert_mentions(&folder.run(&command).succeeds(), &["valid: 2 pieces"]);
    }
    let run = folder.run("verify out.json --defect 0,60,100x1");
    assert_eq!(run.status, 1);
    assert_mentions(&run.output, &["is on defect 3"]);
    folder.run(&format!("pack list.csv {flags} -o flaws.csv")).refuses(&["flaws.csv"]);
}

#[test]
fn a_late_order_is_packed_round_what_is_printed() {
    let folder = Folder::new().with("printed.csv", PRINTED).with("all.csv", WITH_LATE_ORDER);
    let first = folder.run("pack printed.csv --width 100 --json -o first.json").json();
    let flags = "--width 100 --keep first.json";
    let second = folder.run(&format!("pack all.csv {flags} --effort 5 --json -o second.json")).json();
    assert_eq!((corners(&second, "door"), &second["height"]), (corners(&first, "door"), &json!(80)));
    for piece in second["placements"].as_array().unwrap() {
        assert_eq!(piece.get("kept"), (piece["id"] == "door").then_some(&json!(true)));
    }
    folder.run(&format!("verify all.csv second.json {flags}")).succeeds();
    folder.run("render second.json -o second.svg").succeeds();
    assert_eq!(folder.run("pack second.json --start second.json --effort 5 --json").json()["height"], 80);
    let third = folder.run("pack all.csv --width 100 --keep second.json --effort 5 --json").json();
    assert_eq!(third["job"]["keep"]["placements"].as_array().unwrap().len(), 3);
    folder.run(&format!("pack all.csv {flags} -o first.json")).refuses(&["first.json"]);
}

#[test]
fn a_cut_roll_says_where_its_sheets_begin() {
    let folder = Folder::new().with("list.csv", PRINTED);
    let command = "pack list.csv --width 100 --max-length 50 --defect 0,40,100x60 --effort 5 --json -o out.json";
    let layout = folder.run(command).json();
    assert_eq!((layout["sheet_starts"].as_array().unwrap().len(), &layout["height"]), (2, &json!(140)));
    folder.run("verify out.json").succeeds();
}

#[test]
fn a_kept_piece_that_breaks_a_rule_is_named() {
    let folder = Folder::new()
        .with("list.csv", PRINTED)
        .with("overlap.json", r#"[{"id": "door", "x": 0, "y": 0}, {"id": "door", "x": 10, "y": 10}]"#)
        .with("outside.json", r#"[{"id": "door", "x": 50, "y": 0}]"#)
        .with("other.json", r#"[{"id": "lid", "x": 50, "y": 0}]"#);
    let keeping = |file: &str| folder.run(&format!("pack list.csv --width 100 --keep {file}"));
    keeping("overlap.json").refuses(&["kept piece 1", "kept piece 2", "door", "overlap"]);
    keeping("outside.json").refuses(&["kept piece 1", "(50, 0)"]);
    keeping("other.json").refuses(&["other.json", "\"lid\"", "(50, 0)", "matches no item"]);
    keeping("missing.json").refuses(&["missing.json", "check the path"]);
    keeping("list.csv").refuses(&["not JSON"]);
}

#[test]
fn kept_pieces_are_not_cut_again_and_pinned_ones_are() {
    let folder =
        Folder::new().with("first.csv", "id,w,h\nearly,60,40\n").with("all.csv", "id,w,h\nearly,60,40\nlate,30,20\n");
    folder.run("pack first.csv --width 100 --unit mm -o first.json").succeeds();
    for (flag, outlines) in [("keep", 1), ("pin", 2)] {
        let outputs = "-o all.json -o all.cut.svg";
        let layout =
            folder.run(&format!("pack all.csv --width 100 --unit mm --{flag} first.json --json {outputs}")).json();
        let early = layout["placements"].as_array().unwrap().iter().find(|piece| piece["id"] == "early").unwrap();
        assert!(early["kept"] == true && (early["done"] == true) == (flag == "keep"), "{early}");
        folder.run("render all.json -o again.cut.svg").succeeds();
        assert_eq!(folder.read("all.cut.svg").matches("<rect").count(), outlines);
        assert_eq!(folder.read("again.cut.svg"), folder.read("all.cut.svg"));
    }
    folder.run("pack all.csv --width 100 --keep first.json --pin first.json").refuses(&["--keep", "--pin"]);
}

#[test]
fn a_late_order_uses_what_is_left_of_a_sawn_sheet_once() {
    let first = "id,w,h,qty\nside,400,500,2\n";
    let folder =
        Folder::new().with("first.csv", first).with("all.csv", format!("{first}rail,100,900,1\nlid,500,500,1\n"));
    let sheets = "--stock 1000x1003 --kerf 3 --first-cut along";
    folder.run(&format!("pack first.csv {sheets} -o first.json -o rack.stock.csv")).succeeds();
    let layout = folder.run(&format!("pack all.csv {sheets} --keep first.json -o all.json --json")).json();
    assert!(!layout["job"]["keep"]["made_cuts"].as_array().unwrap().is_empty());
    assert_mentions(&folder.run("verify all.json").succeeds(), &["valid: 4 pieces"]);
    folder.run("pack all.csv --stock 1000x1003 --spacing 3 --keep first.json").refuses(&["is sawn", "--pin"]);
    folder.run("pack all.csv --stock rack.stock.csv --kerf 3 --keep first.json").refuses(&["offcut ", "kept layout"]);
}

#[test]
fn a_cut_file_has_only_the_cuts_that_free_a_late_piece() {
    let first = "id,w,h,qty\nside,400,500,2\n";
    let folder = Folder::new().with("first.csv", first).with("all.csv", format!("{first}rail,100,900,1\n"));
    let sheets = "--stock 1000x1103 --kerf 3 --first-cut along --effort 0";
    folder.run(&format!("pack first.csv {sheets} -o first.json")).succeeds();
    for (flag, lines) in [("keep", 2), ("pin", 5)] {
        folder.run(&format!("pack all.csv {sheets} --{flag} first.json -o all.cut.svg")).succeeds();
        assert_eq!(folder.read("all.cut.svg").matches("<line").count(), lines, "{}", folder.read("all.cut.svg"));
    }
}
