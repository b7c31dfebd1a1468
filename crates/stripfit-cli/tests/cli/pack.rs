use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::*;

const DOORS: &str = r#"{"name": "banners", "width": 1370, "spacing": 5,
    "items": [{"id": "door", "width": 600, "height": 412.5, "quantity": 3}]}"#;

#[test]
fn the_layout_has_the_documented_keys() {
    let layout = Folder::new().run_with_input("pack - --json", DOORS).json();
    let keys = ["format", "width", "height", "lower_bound", "optimal"].map(|key| layout[key].clone());
    assert_eq!(json!(keys), json!(["stripfit-layout/2", 1370, 830, 830, true]));
    assert!((layout["utilization"].as_f64().unwrap() - 0.653).abs() < 0.0005);
    let first = json!({"item": 0, "id": "door", "x": 0, "y": 0, "width": 600, "height": 412.5, "rotated": false});
    assert_eq!(layout["placements"][0], first);
}

#[test]
fn the_layout_of_a_plain_roll_job_is_packed_again() {
    let folder = Folder::new().with("job.json", DOORS);
    let first = folder.run("pack job.json --rotate -o layout.json --json").json();
    assert_eq!(first["job"]["format"], "stripfit-job/2");
    assert_eq!(folder.run("pack layout.json --json").json(), first);
    assert_eq!(folder.run("pack layout.json --width 1850 --json").json()["height"], 412.5);
}

#[test]
fn the_summary_says_how_good_the_layout_is() {
    let folder = Folder::new().with("job.json", DOORS).with("list.csv", "width,height\n2,3\n");
    assert_mentions(
        &folder.run("pack job.json").succeeds(),
        &["Pieces       3", "830", "65.2 %", "Result       optimal"],
    );
    let summary = folder.run("pack list.csv --width 3 --rotate --order input").succeeds();
    assert_mentions(&summary, &["at most 50.00 % above the optimum"]);
}

#[test]
fn flags_override_the_file() {
    let job =
        r#"{"width": 10, "side_margin": 3, "rotate": true, "items": [{"width": 4, "height": 2, "rotate": true}]}"#;
    let layout =
        Folder::new().run_with_input("pack - --json --width 20 --margin 1 --end-margin 0 --no-rotate", job).json();
    assert_eq!(json!([layout["width"], layout["height"], layout["placements"][0]["x"]]), json!([20, 2, 1]));
}

#[test]
fn bad_input_is_named_with_its_mend() {
    let cases: [(&str, &[&str]); 10] = [
        (r#"{"id": "sign", "width": 14, "height": 3}"#, &["item 2", "sign", "14", "--rotate"]),
        (r#"{"width": 0, "height": 3}"#, &["item 2", "0 x 3", "above zero"]),
        (r#"{"width": 2, "height": -3}"#, &["item 2", "-3", "above zero"]),
        (r#"{"width": NaN, "height": 3}"#, &["item 2", "NaN", "write a number"]),
        (r#"{"width": 2, "height": 3, "quantity": 2.5}"#, &["item 2", "2.5", "whole number"]),
        (r#"{"width": 2, "height": 1e40}"#, &["item 2", "1e40", "larger unit"]),
        (r#"{"width": 2, "height": 1e18, "quantity": 9}"#, &["item 2", "1000000000000000000", "split the job"]),
        (r#"{"width": 2, "hieght": 3}"#, &["item 2", "hieght", "`height`"]),
        (r#"{"width": 2 "height": 3}"#, &["item 2", "line 1 column", "correct the JSON"]),
        (r#"{"width": 2, "height": 3, "quantity": 1e15}"#, &["item 2", "1000000000000000", "10 million"]),
    ];
    for (item, words) in cases {
        let job = format!(r#"{{"width": 10, "items": [{{"width": 1, "height": 1}}, {item}]}}"#);
        Folder::new().run_with_input("pack -", &job).refuses(words);
    }
    Folder::new().run_with_input("pack -", r#"{"items": []}"#).refuses(&["--width"]);
    Folder::new().run_with_input("pack - --spacing -1", DOORS).refuses(&["spacing", "-1"]);
    Folder::new().run("pack missing.csv").refuses(&["missing.csv"]);
}

#[test]
fn an_empty_job_has_height_zero() {
    let folder = Folder::new();
    let layout = folder.run_with_input("pack - --json -o empty.svg", r#"{"width": 5, "items": []}"#).json();
    assert_eq!(json!([layout["height"], layout["placements"]]), json!([0, []]));
    assert!(!folder.read("empty.svg").contains("NaN"));
}

#[test]
fn the_input_is_never_overwritten_and_a_refusal_leaves_no_file() {
    let folder = Folder::new().with("job.json", DOORS);
    folder.run("pack job.json -o first.svg -o ./job.json").refuses(&["input file"]);
    folder.run("pack job.json -o first.svg -o layout.doc").refuses(&["layout.doc", ".svg"]);
    folder.run("pack job.json -o first.svg -o nowhere/layout.svg").refuses(&["no folder nowhere"]);
    folder.run("pack job.json -o first.svg --width 1").refuses(&["too wide"]);
    assert_eq!((folder.names(), folder.read("job.json")), (vec!["job.json".to_owned()], DOORS.to_owned()));
}

#[test]
fn csv_keeps_ids_as_text() {
    let job = r#"{"width": 9, "items": [{"id": "=SUM(A1)", "width": 2, "height": 1}, {"id": "a \"b\"\nc", "width": 2.5, "height": 1}]}"#;
    let folder = Folder::new();
    folder.run_with_input("pack - --order input -o out.csv", job).succeeds();
    let expected =
        "item,id,x,y,width,height,rotated\n0,\"'=SUM(A1)\",0,0,2,1,false\n1,\"a \"\"b\"\"\nc\",2,0,2.5,1,false\n";
    assert_eq!(folder.read("out.csv"), expected);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder =
        Folder::new().with("job.json", r#"{"width": 100, "items": [{"width": 1, "height": 1, "quantity": 20000}]}"#);
    let mut command = Command::new(PROGRAM);
    command.args(["pack", "--json"]).arg(folder.path("job.json")).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let result = child.wait_with_output().unwrap();
    assert_eq!((result.status.code(), result.stderr), (Some(0), Vec::new()));
}
