//! Jobs and layouts of version 2.

use serde_json::{Value, json};
use stripfit::{Error, FaultKind, Job, Options};
use stripfit_io::{Format, parse_layout};

use crate::support::*;

fn cabinet() -> Value {
    json!({"unit": "mm", "spacing": 3,
        "stock": [{"width": 1220, "height": "2.44 m", "price": 0.1, "material": "birch"},
                  {"width": 700, "height": 900, "quantity": 2, "price": 0.2, "material": "Birch"}],
        "items": [{"width": 1200, "height": 2400, "material": "birch", "value": 9},
                  {"width": 600, "height": 800, "material": "Birch", "value": 5}]})
}

fn changed(mut document: Value, key: &str, value: Value) -> String {
    document[key] = value;
    document.to_string()
}

fn packed(job: &Job) -> Value {
    let mut file = Vec::new();
    stripfit_io::write_layout(
        &crate::common::pack_soundly(job, &Options::new().with_effort(1)),
        Format::Json,
        &mut file,
    )
    .unwrap();
    serde_json::from_slice(&file).unwrap()
}

#[test]
fn a_job_file_means_its_names_as_they_stand() {
    assert_eq!(stock(try_read(cabinet().to_string(), "")), "1220x2440@0.1 [birch]; 700x900:2@0.2 [Birch]");
    assert_eq!(stock(try_read(changed(cabinet(), "stock", json!(["4x8ft:5"])), "")), "1219.2x2438.4:5");
    for size in [json!("30cm x 20cm"), json!([300, 200]), json!({"width": 300, "height": "20 cm"})] {
        let reading = try_read(changed(cabinet(), "least_offcut", size), "").unwrap();
        assert_eq!(reading.job().least_offcut(), Some((300.into(), 200.into())));
    }
}

#[test]
fn a_bad_entry_of_stock_is_named() {
    for (entry, words) in [
        (json!({"width": 9}), "no height"),
        (json!({"width": 9, "height": 9, "cost": 1}), "unknown key `cost`"),
        (json!({"width": 9, "height": 9, "quantity": -1}), "quantity \"-1\""),
        (json!({"width": 9, "height": 9, "material": []}), "write a string"),
        (json!({"width": 9, "height": 0}), "above zero"),
    ] {
        assert_fails(try_read(changed(cabinet(), "stock", json!(["5x5", entry])), ""), &["stock 2: ", words]);
    }
    assert_fails(try_read(changed(cabinet(), "width", json!(9)), ""), &["width and stock are both given"]);
}

#[test]
fn a_setting_replaces_the_supply_of_a_file_with_all_that_belongs_to_it() {
    let roll = r#"{"width": 9, "max_length": 9, "price": 2, "items": [{"width": 2, "height": 3}]}"#;
    let sheets = r#"{"stock": "9x9", "partial": true, "items": [{"width": 2, "height": 3, "material": "oak"}]}"#;
    assert_eq!(try_read(roll, "stock=5x5").unwrap().job(), try_read("2x3", "stock=5x5").unwrap().job());
    assert_eq!(read(sheets, "width=5").job(), read("2x3", "width=5").job());
    assert_refused(cabinet().to_string(), "", &["\"birch\" and \"Birch\"", "--roll-per-material"]);
}

#[test]
fn a_layout_has_the_keys_that_have_a_meaning_and_its_whole_job() {
    let reading = try_read(cabinet().to_string(), "").unwrap();
    let layout = packed(reading.job());
    assert_eq!([&layout["format"], &layout["job"]["format"]], ["stripfit-layout/2", "stripfit-job/2"]);
    // A sum of floats would be 0.30000000000000004.
    assert_eq!(
        [&layout["cost"], &layout["sheets"], &layout["patterns"]],
        [&json!(0.3), &json!([2440, 900]), &json!([[0], [1]])]
    );
    assert!(["width", "lower_bound", "unplaced", "value"].iter().all(|key| layout.get(key).is_none()));
    assert_eq!(try_read(layout.to_string(), "").unwrap().job(), reading.job());

    let all_placed = packed(try_read(cabinet().to_string(), "partial=yes").unwrap().job());
    assert!(all_placed["unplaced"] == json!([]) && all_placed["cost_bound"].is_number());
    let short = packed(try_read("6x4 3", "stock=6x4:2 partial=yes").unwrap().job());
    assert_eq!([&short["unplaced"], &short["value"]], [&json!([{"item": 0, "quantity": 1}]), &json!(48)]);
    assert!(short["value_bound"].is_number() && short.get("cost_bound").is_none());

    let rolls = packed(read("2x3", "roll_per_material=yes").job());
    assert!(rolls["format"] == "stripfit-layout/2" && rolls["lower_bound"] == 3 && rolls.get("offcuts").is_none());
    let plain = packed(read("2x3", "").job());
    assert!(plain["format"] == "stripfit-layout/2" && plain["job"]["width"] == plain["width"]);
}

#[test]
fn each_claim_of_a_layout_reaches_the_checker() {
    let reading = try_read(cabinet().to_string(), "partial=yes").unwrap();
    let layout = packed(reading.job());
    for (key, value, kind) in [
        ("sheet_stock", json!([0, 0]), FaultKind::WrongMaterial),
        ("sheet_stock", json!([0, 7]), FaultKind::WrongStock),
        ("cost", json!(0.25), FaultKind::WrongClaim),
        ("cost_bound", json!(9), FaultKind::WrongClaim),
        ("unplaced", json!([{"item": 0, "quantity": 1}]), FaultKind::WrongClaim),
        ("offcuts", json!([{"sheet": 0, "x": 0, "y": 0, "width": 500, "height": 500}]), FaultKind::WrongOffcut),
    ] {
        let saved = parse_layout(changed(layout.clone(), key, value).as_bytes()).unwrap();
        let Err(Error::InvalidLayout(faults)) = stripfit::verify(reading.job(), saved.into_proposal()) else {
            panic!("{key} is not checked")
        };
        assert!(faults.iter().any(|fault| fault.kind() == kind), "{key}: {faults:?}");
    }
    let without_job = parse_layout(changed(layout, "job", Value::Null).as_bytes()).unwrap();
    assert!(without_job.clone().into_layout().unwrap_err().to_string().contains("no \"job\""));
    assert_eq!(stripfit::verify(reading.job(), without_job.into_proposal()).unwrap().cost(), Some(0.3));
}

#[test]
fn only_a_job_without_sheets_is_pointed_to_the_maximum_length() {
    let fault = |settings| {
        let reading = try_read("2x3", settings).unwrap();
        let mut layout = packed(reading.job());
        layout["placements"][0]["sheet"] = json!(3);
        let proposal = parse_layout(layout.to_string().as_bytes()).unwrap().into_proposal();
        stripfit_io::Error::from(stripfit::verify(reading.job(), proposal).unwrap_err()).to_string()
    };
    let on_stock = fault("stock=9x9");
    assert!(on_stock.contains("none left out") && !on_stock.contains("--max-length"), "{on_stock}");
    assert!(fault("width=9").contains("--max-length"));
}
