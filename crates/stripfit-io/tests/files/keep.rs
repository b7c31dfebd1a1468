//! Kept pieces find their items and their sheets in a job that has changed.

use serde_json::{Value, json};
use stripfit::{Length, Placement};
use stripfit_io::{Error, Reading, Setting, parse_job};

use crate::support::*;

const LIST: &str = "id,width,height,quantity\nnew,10,10,1\nshelf,30,20,1\ndoor,30,20,2\n";

fn keeping(list: &str, keep: &Value, settings: &[(Setting, &str)]) -> Result<Reading, Error> {
    let has_stock = settings.iter().any(|(setting, _)| *setting == Setting::Stock);
    let options = options(settings).with(Setting::Keep, keep.to_string());
    parse_job(list.as_bytes(), &if has_stock { options } else { options.with(Setting::Width, "1000") })
}

/// In short, as in `2@0,0 30x20`, with `+` after a piece that is turned.
#[track_caller]
fn kept(reading: Result<Reading, Error>) -> String {
    let short = |piece: &Placement| {
        let turned = if piece.rotated() { "+" } else { "" };
        format!("{}@{},{} {}x{}{turned}", piece.item(), piece.x(), piece.y(), piece.width(), piece.height())
    };
    Vec::from_iter(reading.unwrap_or_else(|error| panic!("{error}")).job().kept().iter().map(short)).join("; ")
}

fn piece(item: usize, id: &str, x: u32) -> Value {
    json!({"item": item, "id": Some(id).filter(|id| !id.is_empty()), "x": x, "y": 0, "width": 30, "height": 20})
}

#[test]
fn ids_count_before_indices_and_sizes() {
    let layout = json!({"format": "stripfit-layout/1", "placements": [piece(1, "door", 0), piece(2, "shelf", 30)]});
    let reading = keeping(LIST, &layout, &[]);
    assert_eq!(warnings(reading.clone()), "");
    assert_eq!(kept(reading), "2@0,0 30x20; 1@30,0 30x20");
    // The piece without an id comes first, and must leave the shelf to the one that names it.
    let pieces = json!([piece(1, "", 0), piece(0, "shelf", 30)]);
    assert_eq!(kept(keeping(LIST, &pieces, &[])), "2@0,0 30x20; 1@30,0 30x20");
    assert_eq!(kept(keeping("width,height\n30,20\n30,20\n", &json!([piece(1, "", 0)]), &[])), "1@0,0 30x20");
}

#[test]
fn a_piece_under_another_name_may_be_pinned_but_does_not_count_as_made() {
    let pieces = json!([piece(7, "panel", 0)]);
    let words = "(\"panel\") matches item 2 (\"shelf\") by its size alone";
    assert_fails(keeping(LIST, &pieces, &[]), &[words]);
    let pinned = options(&[(Setting::Width, "1000"), (Setting::Pin, &pieces.to_string())]);
    let reading = stripfit_io::parse_job(LIST.as_bytes(), &pinned);
    assert!(warnings(reading.clone()).contains(words));
    assert_eq!(kept(reading), "1@0,0 30x20");
}

#[test]
fn by_hand_a_position_and_one_sign_of_the_item_are_enough() {
    let pieces = json!({"placements": [
        {"id": "door", "x": 0, "y": "2 cm"},
        {"item": "door", "x": 30, "y": 0, "rotated": true},
        {"item": 0, "x": 60, "y": 0},
        {"x": 70, "y": 0, "width": 20, "height": 30},
    ]});
    let reading = keeping(LIST, &pieces, &[(Setting::Rotate, "yes"), (Setting::Unit, "mm")]);
    assert_eq!(kept(reading), "2@0,20 30x20; 2@30,0 20x30+; 0@60,0 10x10; 1@70,0 20x30+");
    assert_fails(
        keeping(LIST, &json!([{"id": "new", "x": 0, "y": 0, "turned": 1}]), &[]),
        &["\"turned\"", "\"rotated\""],
    );
    assert_eq!(keeping(LIST, &json!([]), &[]).unwrap().job(), read(LIST, "width=1000").job());
}

#[test]
fn a_piece_without_an_item_is_named_with_its_mend() {
    let refused = |pieces: Value, words: &[&str]| assert_fails(keeping(LIST, &pieces, &[]), words);
    refused(
        json!([piece(1, "shelf", 0), piece(1, "shelf", 30)]),
        &["placement 2 (\"shelf\")", "30 x 20 at (30, 0)", "one too many", "quantity is 1"],
    );
    refused(
        json!([{"id": "lid", "x": 5, "y": 6, "width": 7, "height": 8}]),
        &["\"lid\"", "7 x 8 at (5, 6)", "matches no item", "add it"],
    );
    refused(json!([{"id": "door", "x": 0, "y": 0, "width": 31, "height": 20}]), &["item 3 (\"door\") is 30 x 20"]);
    refused(json!([{"id": "door", "x": 0, "y": 0, "width": 20, "height": 30}]), &["may not turn", "--rotate"]);
    refused(json!([{"item": 3, "x": 0, "y": 0}]), &["has \"item\": 3"]);
    let namesakes = "id,width,height\ndoor,30,20\ndoor,40,20\n";
    assert_fails(
        keeping(namesakes, &json!([{"id": "door", "x": 0, "y": 0}]), &[]),
        &["30 x 20", "40 x 20", "\"width\""],
    );
}

#[test]
fn what_is_no_placement_is_refused() {
    let refused = |keep: Value, words: &[&str]| assert_fails(keeping(LIST, &keep, &[]), words);
    refused(
        json!([{"id": "door", "x": 0}, {"x": 0, "y": 0}]),
        &["placement 1 (\"door\"): there is no y", "placement 2: it does not say"],
    );
    refused(json!([{"x": 0, "y": 0, "width": 3}]), &["one side"]);
    refused(json!([{"item": -1, "x": 0, "y": 0}, [0, 0]]), &["item is \"-1\"", "is no placement"]);
    refused(json!({"items": []}), &["no \"placements\""]);
    refused(json!({"format": "stripfit-job/1", "items": []}), &["this is a job"]);
    refused(json!({"format": "stripfit-layout/9", "placements": []}), &["later release"]);
    refused(json!({"sheet_stock": ["a"], "placements": []}), &["sheet_stock", "\"a\""]);
}

#[test]
fn kept_pieces_are_converted_to_the_unit_of_the_job() {
    let layout =
        json!({"unit": "cm", "placements": [{"item": 0, "id": "door", "x": 1.5, "y": 4, "width": 3, "height": 2}]});
    assert_eq!(kept(keeping(LIST, &layout, &[(Setting::Unit, "mm")])), "2@15,40 30x20");
    let job =
        json!({"unit": "cm", "width": 9, "items": [{"width": 3, "height": 2}], "keep": [{"item": 0, "x": 1, "y": 4}]});
    assert_eq!(kept(try_read(job.to_string(), "unit=mm")), "0@10,40 30x20");
    assert!(warnings(try_read(job.to_string(), "unit=in")).contains("to keep them exactly, give --unit cm"));
}

fn on_sheets() -> Value {
    let on = |sheet: usize, item: usize| json!({"item": item, "id": "side", "sheet": sheet, "x": 0, "y": 0, "width": 30, "height": 20});
    let item = |material: &str| json!({"id": "side", "width": 30, "height": 20, "material": material});
    json!({"format": "stripfit-layout/2", "sheet_stock": [1, 0], "placements": [on(0, 0), on(1, 1)],
        "job": {"stock": ["100x200", {"width": 50, "height": 60, "defects": ["40,40,1x1"]}], "items": [item("oak"), item("ash")]}})
}

#[test]
fn sheets_and_materials_are_found_again_in_another_order() {
    let list = "id,width,height,material\nside,30,20,ash\nside,30,20,oak\n";
    let stock = |sizes: &[&'static str]| Vec::from_iter(sizes.iter().map(|size| (Setting::Stock, *size)));
    let sound = keeping(list, &on_sheets(), &stock(&["50x60", "70x70", "100x200"]));
    assert_fails(sound, &["sheet 1 of the kept layout has defects", "--stock"]);
    let flawed = r#"{"width": 50, "height": 60, "defects": ["45,55,1x1"]}"#;
    let reading = keeping(list, &on_sheets(), &stock(&[flawed, "70x70", "100x200"]));
    assert_eq!(reading.as_ref().unwrap().job().kept_sheet_stock(), [0, 2]);
    assert!(warnings(reading.clone()).contains("sheet 1 of the kept layout has defects"));
    assert_eq!(kept(reading), "1@0,0 30x20; 0@0,0 30x20");
    assert_fails(keeping(list, &on_sheets(), &stock(&["100x200"])), &["sheet 1", "no such sheet", "--stock 50x60:1"]);
    assert_fails(keeping(list, &on_sheets(), &stock(&["100x200", "50x60:0"])), &["too few"]);
}

#[test]
fn other_stock_for_a_job_that_keeps_pieces_is_matched_too() {
    let job = json!({"stock": ["100x200", "50x60"], "items": [{"width": 30, "height": 20}],
        "keep": {"sheet_stock": [1], "placements": [{"item": 0, "x": 0, "y": 0}]}});
    assert_eq!(on_stock(job.to_string(), &["50x60", "100x200"]).unwrap().job().kept_sheet_stock(), [0]);
}

#[test]
fn sheets_of_a_cut_roll_keep_their_places_when_a_defect_is_found() {
    let mut second = piece(2, "door", 0);
    second["sheet"] = json!(1);
    let layout = json!({"sheets": [20, 20], "placements": [piece(2, "door", 0), second]});
    let reading = keeping(LIST, &layout, &[(Setting::MaxLength, "25"), (Setting::Defects, "500,0,1x1")]).unwrap();
    assert_eq!(reading.job().kept_sheet_starts(), [0, 20].map(Length::from));
}

#[test]
fn the_defects_of_a_kept_layout_are_not_forgotten_in_silence() {
    let layout = json!({"format": "stripfit-layout/2", "placements": [piece(0, "door", 0)],
        "job": {"width": 1000, "defects": ["500,0,1x1"], "items": [{"id": "door", "width": 30, "height": 20}]}});
    assert_fails(keeping(LIST, &layout, &[]), &["avoids 1 defect", "--defect"]);
    assert_eq!(warnings(keeping(LIST, &layout, &[(Setting::Defects, "500,0,1x1")])), "");
}

#[test]
fn what_the_kept_layout_had_and_the_job_lacks_is_named() {
    let layout = json!({"format": "stripfit-layout/2", "width": 1000, "spacing": 5, "side_margin": 0,
        "placements": [{"id": "door", "x": 0, "y": 0}],
        "job": {"width": 1000, "defects": ["40,40,1x1"], "items": [{"id": "door", "width": 30, "height": 20}]}});
    let left_out = keeping(LIST, &layout, &[(Setting::Defects, "40,40,1x1")]);
    assert_fails(left_out, &["packed with --spacing 5, and this job has 0", "--spacing 0"]);
    let changed = warnings(keeping(LIST, &layout, &[(Setting::Defects, "90,90,1x1"), (Setting::Spacing, "0")]));
    for words in ["packed with --spacing 5, and this job has 0", "avoids 1 defect that this job lacks"] {
        assert!(changed.contains(words), "{changed}");
    }
    assert_eq!(warnings(keeping(LIST, &layout, &[(Setting::Defects, "40,40,1x1"), (Setting::Spacing, "5")])), "");
}

#[test]
fn a_defect_goes_to_the_only_single_sheet_of_the_stock() {
    let stock = [(Setting::Stock, "100x200"), (Setting::Stock, "100x200:1"), (Setting::Defects, "5,5,1x1")];
    let reading = parse_job(LIST.as_bytes(), &options(&stock)).unwrap();
    assert_eq!(Vec::from_iter(reading.job().stock().iter().map(|entry| entry.defects().len())), [0, 1]);
}
