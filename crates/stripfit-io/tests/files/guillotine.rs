//! The settings for guillotine cuts, and the cuts of a saved layout.

use serde_json::{Value, json};
use stripfit::{Direction, Layout};
use stripfit_io::{Error, ProblemKind, ReadOptions, Setting, parse_job, parse_layout};

use crate::support::*;

const SAMPLE: &str = include_str!("samples/layout-2-cuts.json");

fn job_with(keys: &str) -> String {
    format!(r#"{{"unit": "mm", {keys} "items": [{{"width": 2, "height": 3, "quantity": 2}}]}}"#)
}

#[test]
fn the_kerf_is_the_spacing() {
    let spacing = |keys, settings| read(job_with(keys), settings).job().spacing();
    assert_eq!(spacing(r#""kerf": 3,"#, ""), 3.into());
    assert_eq!(spacing(r#""spacing": 5,"#, "kerf=3"), 3.into());
    assert_eq!(spacing(r#""kerf": 5,"#, "spacing=3"), 3.into());
    assert_eq!(spacing("", "kerf=0.3cm spacing=3"), 3.into());
    assert_refused(job_with(""), "kerf=3 spacing=4", &["--kerf is 3 and --spacing is 4", "keep one"]);
    assert_refused(job_with(r#""kerf": 3, "spacing": 4,"#), "", &["kerf is 3 and spacing is 4"]);
}

#[test]
fn stages_and_a_first_cut_ask_for_guillotine_cuts_and_the_user_has_the_last_word() {
    let rules = |keys, settings| {
        let job = read(job_with(keys), settings).job().clone();
        (job.guillotine(), job.stages(), job.first_cut())
    };
    assert_eq!(rules(r#""stages": 2,"#, "first_cut=along"), (true, Some(2), Some(Direction::Along)));
    assert_eq!(rules(r#""stages": 2,"#, "stages=3"), (true, Some(3), None));
    assert_eq!(rules(r#""guillotine": false,"#, "stages=3"), (true, Some(3), None));
    assert_eq!(rules(r#""stages": 2, "first_cut": "across","#, "guillotine=no"), (false, None, None));

    let mut file = Vec::new();
    read(job_with(""), "first_cut=across").write_json(&mut file).unwrap();
    let written: Value = serde_json::from_slice(&file).unwrap();
    assert_eq!([&written["format"], &written["guillotine"]], [&json!("stripfit-job/2"), &json!(true)]);
}

#[test]
fn bad_rules_are_refused_with_their_setting() {
    for (settings, setting, words) in [
        ("width=9 stages=0", Setting::Stages, "1 or more"),
        ("width=9 stages=2.5", Setting::Stages, "\"2.5\""),
        ("width=9 first_cut=up", Setting::FirstCut, "across or along"),
        ("width=9 stages=2 guillotine=no", Setting::Stages, "keep one"),
        ("width=3 stages=1 first_cut=along", Setting::Stages, "side by side"),
    ] {
        let error = try_read(job_with(""), settings).unwrap_err();
        assert_eq!(error.problems()[0].setting(), Some(setting), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
    let without_width = ReadOptions::new().with_optional_width();
    assert!(parse_job(job_with(r#""stages": 1, "first_cut": "along","#).as_bytes(), &without_width).is_ok());
}

fn sample_with(change: impl FnOnce(&mut Value)) -> Result<Layout, Error> {
    let mut document: Value = serde_json::from_str(SAMPLE).unwrap();
    change(&mut document);
    parse_layout(document.to_string().as_bytes())?.into_layout()
}

#[test]
fn stated_cuts_are_checked_and_absent_ones_are_found() {
    let reordered = sample_with(|layout| layout["cuts"].as_array_mut().unwrap().swap(1, 2)).unwrap();
    assert_eq!(reordered.cuts()[1].position(), 1113.into());
    let found = sample_with(|layout| drop(layout.as_object_mut().unwrap().remove("cuts"))).unwrap();
    assert_eq!(found.cuts().len(), 4);
    let error = sample_with(|layout| layout["cuts"] = json!([])).unwrap_err();
    assert_eq!(error.problems()[0].kind(), ProblemKind::InvalidLayout);
}

#[test]
fn a_bad_cut_is_named() {
    for (key, value, words) in [("direction", json!("up"), "across or along"), ("stage", json!(-1), "count from 1")] {
        let error = sample_with(|layout| layout["cuts"][2][key] = value).unwrap_err().to_string();
        assert!(error.contains("cut 3") && error.contains(words), "{error}");
    }
}

#[test]
fn another_program_may_have_its_own_use_for_the_key() {
    let layout = r#"{"width": 4, "cuts": 7, "placements": [{"item": 0, "x": 0, "y": 0, "width": 2, "height": 3}]}"#;
    assert_eq!(parse_layout(layout.as_bytes()).unwrap().into_layout().unwrap().height(), 3.into());
}

#[test]
fn a_kerf_on_stock_asks_for_cuts_unless_it_comes_from_a_job_file() {
    let has_cuts = |contents: &str, settings| try_read(contents, settings).unwrap().job().guillotine();
    assert!(has_cuts("6x4", "stock=9x9 kerf=1"));
    for settings in ["stock=9x9 kerf=1 no_guillotine=yes", "stock=9x9 spacing=1", "width=9 kerf=1"] {
        assert!(!has_cuts("6x4", settings), "{settings}");
    }
    assert!(!has_cuts(r#"{"stock": ["9x9"], "kerf": 1, "items": []}"#, ""));
    assert_fails(try_read("6x4", "stock=9x9 stages=2 no_guillotine=yes"), &["stages", "forbids them"]);
}
