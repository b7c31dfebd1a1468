//! Jobs with guillotine cuts.

use serde_json::json;

use crate::support::*;

/// Another program's layout of a list with one row for each of these pieces.
fn with_layout(pieces: &[[u32; 4]]) -> Folder {
    let rows: String = pieces.iter().map(|[_, _, width, height]| format!("{width},{height}\n")).collect();
    let placement = |(item, [x, y, width, height]): (usize, &[u32; 4])| json!({"item": item, "x": x, "y": y, "width": width, "height": height});
    let layout = json!({"placements": Vec::from_iter(pieces.iter().enumerate().map(placement))});
    Folder::new().with("list.csv", format!("width,height\n{rows}")).with("layout.json", layout.to_string())
}

#[test]
fn a_layout_has_its_cuts_on_every_material_and_is_verified_drawn_and_continued_alone() {
    let folder = Folder::new().with("list.csv", "width,height,quantity\n60,40,3\n25,70,4\n");
    for material in ["--width 130", "--width 130 --max-length 100", "--stock 130x100"] {
        let pack = format!("pack list.csv {material} --kerf 3 --stages 2 --first-cut across --effort 5 -o layout.json");
        let summary = folder.run(&pack).succeeds();
        assert_mentions(&summary, &["at most 2 stages, first cut across", "cuts in 2 stages", "total length"]);
        assert!(!summary.contains("Certificate"), "{summary}");
        assert_mentions(&folder.read("layout.json"), &["stripfit-layout/2", "\"cuts\"", "\"guillotine\": true"]);
        assert_mentions(&folder.run("verify layout.json").succeeds(), &["valid: 7 pieces", "guillotine: "]);
        folder.run("render layout.json -o copy.json -o layout.svg").succeeds();
        assert_mentions(&folder.read("copy.json"), &["\"cuts\""]);
        folder.run("pack layout.json --start layout.json --effort 5 -o layout.json").succeeds();
    }
}

#[test]
fn verify_finds_the_cuts_of_any_layout() {
    let folder = with_layout(&[[0, 0, 2, 1], [2, 0, 1, 1], [0, 1, 3, 2]]);
    let verify = |flags: &str| folder.run(&format!("verify list.csv layout.json --width 3 {flags}"));
    assert_mentions(&verify("--guillotine").succeeds(), &["2 cuts in 2 stages, with a total length of 4"]);
    let run = verify("--stages 1");
    assert_eq!(run.status, 1);
    assert_mentions(&run.output, &["--stages"]);
}

#[test]
fn verify_names_the_pieces_that_lock_each_other() {
    let folder = with_layout(&[[0, 0, 2, 1], [2, 0, 1, 2], [1, 2, 2, 1], [0, 1, 1, 2]]);
    folder.run("verify list.csv layout.json --width 3").succeeds();
    let run = folder.run("verify list.csv layout.json --width 3 --guillotine");
    assert_eq!(run.status, 1);
    assert_mentions(&run.output, &["placement 1", "placement 4", "lock each other"]);
}

#[test]
fn a_bottom_left_order_is_refused() {
    with_layout(&[[0, 0, 2, 1]]).run("pack list.csv --width 3 --guillotine --order fqw").refuses(&["guillotine"]);
}
