//! Jobs on stock sheets, and on a roll for each material.

use serde_json::{Value, json};

use crate::support::*;

const TWO_TOPS: &str = "Name,Length,Width,Qty\nTop,2000,900,2\n";

fn shop() -> Folder {
    Folder::new()
        .with("parts.csv", "Name,Length,Width,Qty,Material\nSide,720,560,2,Birch 18\nBack,720,600,1,MDF 6\n")
        .with("stock.csv", "Length;Width;Qty;Material;Price\n2440;1220;;18 mm birch;42,50\n2440;1220;1;mdf 6mm;19\n")
}

#[test]
fn a_layout_on_stock_is_verified_drawn_and_continued_alone() {
    let folder = shop();
    let layout = folder.run("pack parts.csv --stock stock.csv --spacing 3 --effort 5 --json -o layout.json").json();
    assert_eq!([&layout["cost"], &layout["sheet_stock"]], [&json!(61.5), &json!([0, 1])]);
    for command in ["verify layout.json", "verify parts.csv layout.json --stock stock.csv --spacing 3"] {
        assert_mentions(&folder.run(command).succeeds(), &["valid: 3 pieces on 2 sheets, at a cost of 61.5"]);
    }
    folder.run("render layout.json -o copy.json -o layout.svg").succeeds();
    assert_eq!(folder.read("copy.json"), folder.read("layout.json"));
    folder.run("pack layout.json --start layout.json --effort 5 -o layout.json").succeeds();
    assert_eq!(serde_json::from_str::<Value>(&folder.read("layout.json")).unwrap()["job"], layout["job"]);
}

#[test]
fn verify_checks_the_stock() {
    let folder = shop().with("tops.csv", TWO_TOPS);
    folder.run("pack tops.csv --stock 1220x2440 --effort 5 -o layout.json").succeeds();
    let run = folder.run("verify layout.json --stock 1220x2440:1");
    assert_eq!(run.status, 1);
    assert_mentions(&run.output, &["its quantity is 1", "--stock"]);
    folder.run("verify parts.csv").refuses(&["and then the layout"]);
    let folder = folder.with("roll.json", r#"{"format": "stripfit-layout/1", "width": 900, "placements": []}"#);
    folder.run("verify roll.json").refuses(&["does not hold its job"]);
}

#[test]
fn too_little_stock_is_an_error_unless_the_job_is_partial() {
    let folder = Folder::new().with("parts.csv", TWO_TOPS);
    folder.run("pack parts.csv --stock 1220x2440:1 --effort 5").refuses(&["too little stock", "--partial"]);
    folder.run("pack parts.csv --stock 1220x2440:1 --effort 5 --partial -o layout.json").succeeds();
    assert_mentions(&folder.run("verify layout.json").succeeds(), &["on 1 sheet", "left out"]);
}

#[test]
fn a_table_of_stock_is_named_in_errors_and_never_overwritten() {
    let folder = shop().with("bad.csv", "width,height\n1220,2440\n600,wide\n");
    folder.run("pack parts.csv --stock bad.csv").refuses(&["error: bad.csv: line 3: height \"wide\""]);
    folder.run("pack parts.csv --stock lost.csv").refuses(&["lost.csv: cannot read"]);
    let folder = folder.with("sheets.csv", "width,height\n1220,2440\n");
    folder.run("pack parts.csv --stock sheets.csv -o sheets.csv").refuses(&["is an input file"]);
    folder.run("pack parts.csv --width 1220x2440").refuses(&["--stock 1220x2440"]);
}

#[test]
fn each_material_gets_its_own_roll_on_request() {
    let folder = shop();
    folder.run("pack parts.csv --width 1220").refuses(&["--material", "--roll-per-material"]);
    let layout = folder.run("pack parts.csv --width 1220 --roll-per-material --json -o layout.json").json();
    assert_eq!(layout["sheets"], json!([720, 720]));
    assert_mentions(&folder.run("verify layout.json").succeeds(), &["valid: 3 pieces in a length of 1440"]);
}

#[test]
fn what_remains_may_replace_its_table_unless_rows_would_be_lost() {
    let boards = "id,width,height,quantity\nfull,1220,2440,5\n";
    let folder = Folder::new().with("tops.csv", TWO_TOPS).with("rack.stock.csv", boards);
    for left in ["full,1220,2440,3", "full,1220,2440,1"] {
        folder.run("pack tops.csv --stock rack.stock.csv --effort 1 -o rack.stock.csv").succeeds();
        assert_mentions(&folder.read("rack.stock.csv"), &[left, "offcut "]);
    }
    let folder = folder.with("rack.stock.csv", format!("{boards}# ordered on Monday\n"));
    folder.run("pack tops.csv --stock rack.stock.csv -o rack.stock.csv").refuses(&["would be lost"]);
}

#[test]
fn the_summary_says_what_a_sawyer_must_know() {
    let folder = Folder::new().with("parts.csv", "Width,Height,Qty\n700,1200,3\n300,300,1\n");
    let summary = |flags: &str| folder.run(&format!("pack parts.csv --stock 1220x2440 --effort 5 {flags}")).succeeds();
    assert_mentions(&summary(""), &["no cuts are planned", "Kerf         0", "turning would save 1 sheet"]);
    let sawn = summary("--kerf 3 --rotate");
    assert!(
        ["no cuts", "Kerf ", "Turning"].iter().all(|label| !sawn.contains(label)) && sawn.contains("cuts in"),
        "{sawn}"
    );
}

#[test]
fn strict_makes_a_warning_an_error_before_anything_is_written() {
    let folder = Folder::new().with("parts.csv", "width,height,qty\n6,4,2\n5,5,0\n").with("plain.csv", "6x4\n");
    assert_mentions(&folder.run("pack parts.csv --width 9").errors, &["warning", "quantity 0"]);
    folder.run("pack parts.csv --width 9 --strict -o layout.json").refuses(&["quantity 0", "--strict"]);
    folder.run("pack plain.csv --width 5 --width 9 --strict -o layout.json").refuses(&["width 5", "--strict"]);
    assert_eq!(folder.names(), ["parts.csv", "plain.csv"]);
    folder.run("pack plain.csv --width 9 --strict -o layout.json").succeeds();
}

#[test]
fn an_earlier_layout_does_not_set_the_rack_back() {
    let folder = Folder::new().with("tops.csv", TWO_TOPS).with("rack.stock.csv", "width,height\n1220,2440\n");
    for job in ["first", "second"] {
        folder
            .run(&format!("pack tops.csv --stock rack.stock.csv --effort 1 -o {job}.json -o rack.stock.csv"))
            .succeeds();
    }
    folder.run("render second.json -o rack.stock.csv").succeeds();
    folder.run("render first.json -o rack.stock.csv").refuses(&["offcuts of other jobs"]);
}
