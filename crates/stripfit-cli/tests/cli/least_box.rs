//! `--width auto`.

use serde_json::{Value, json};

use crate::support::*;

fn squares() -> Folder {
    let rows: String = (1..=10).map(|side| format!("{side},{side}\n")).collect();
    Folder::new().with("list.csv", format!("width,height\n{rows}"))
}

#[test]
fn the_least_box_is_saved_with_its_job_and_is_verified_drawn_and_continued_alone() {
    let folder = squares();
    let summary = folder.run("pack list.csv --width auto -o box.json").succeeds();
    assert_mentions(&summary, &["15 × 27, area 405", "area 405 (all widths)", "optimal"]);
    let layout: Value = serde_json::from_str(&folder.read("box.json")).unwrap();
    let stated = ["/format", "/width", "/area_bound", "/job/width"].map(|key| layout.pointer(key).unwrap().clone());
    assert_eq!(stated, [json!("stripfit-layout/2"), json!(15), json!(405), json!("auto")]);

    assert_mentions(&folder.run("verify box.json").succeeds(), &["valid: 10 pieces"]);
    folder.run("verify list.csv box.json --width auto").succeeds();
    folder.run("render box.json -o box.svg -o box.pdf").succeeds();
    let continued = folder.run("pack box.json --start box.json --effort 0 --json").json();
    assert_eq!(continued["placements"], layout["placements"]);
}

#[test]
fn a_maximum_width_caps_the_choice_and_gives_way_to_a_width() {
    let folder = squares();
    for flags in ["--width AUTO --max-width 14mm", "--max-width 1.4cm --unit mm"] {
        let layout = folder.run(&format!("pack list.csv {flags} -o box.json --json")).json();
        assert!(layout["width"].as_u64().unwrap() <= 14 && layout["job"]["max_width"] == 14, "{layout}");
    }
    let on_strip = folder.run("pack box.json --width 30 --effort 1 --json").json();
    assert_eq!([&on_strip["job"]["width"], &on_strip["width"]], [30, 30]);
}

#[test]
fn what_does_not_go_with_a_chosen_width_is_named() {
    let folder = squares();
    folder.run("pack list.csv --width auto --width 20").refuses(&["--max-width 20"]);
    folder.run("pack list.csv --width 20 --max-width 30").refuses(&["maximum width 30", "auto"]);
    folder.run("pack list.csv --width auto --max-width 9").refuses(&["10 x 10", "9"]);
    folder.run("pack list.csv --width auto --price 3").refuses(&["price", "give the width"]);
    folder.run("pack list.csv --width auto --defect 1,1,2x2").refuses(&["defects"]);
    folder.run("pack list.csv --stock 50x50 --max-width 30").refuses(&["maximum width"]);
    folder.run("explain list.csv --width auto").refuses(&["auto", "give its width"]);
}
