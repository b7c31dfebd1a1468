use crate::support::*;

const LIST: &str = "id,width,height,quantity\ndoor,4,2,2\n";

#[test]
fn a_layout_is_checked_against_the_flags_given() {
    let folder = Folder::new().with("list.csv", LIST);
    folder.run("pack list.csv --width 10 --spacing 1 -o layout.json").succeeds();
    assert_mentions(&folder.run("verify list.csv layout.json --width 10 --spacing 1").succeeds(), &["valid: 2 pieces"]);
    let stricter = folder.run("verify list.csv layout.json --width 10 --spacing 1.5");
    assert_eq!(stricter.status, 1);
    assert_mentions(&stricter.output, &["placement 1", "placement 2", "door", "1 apart", "1.5"]);
}

#[test]
fn another_programs_layout_needs_only_placements() {
    let layout = r#"{"solver": "other", "placements": [
        {"item": 0, "x": 0, "y": 0, "width": 4, "height": 2}, {"item": 0, "x": 3.5, "y": 2e0, "width": 4, "height": 2}]}"#;
    let folder = Folder::new()
        .with("list.csv", LIST)
        .with("layout.json", layout)
        .with("broken.json", layout.replace("\"y\": 0,", ""));
    assert_mentions(&folder.run("verify list.csv layout.json --width 10").succeeds(), &["length of 4"]);
    folder.run("verify list.csv broken.json --width 10").refuses(&["broken.json", "placement 1", "`y`"]);
}

#[test]
fn a_bound_that_was_only_read_is_refuted_or_shown_as_stated() {
    let floating = r#"{"width": 10, "lower_bound": 100, "bound_source": "exact search", "optimal": true,
        "placements": [{"item": 0, "x": 0, "y": 90, "width": 2, "height": 10}]}"#;
    let folder = Folder::new().with("list.csv", "width,height\n2,10\n").with("floating.json", floating);
    let refuted = folder.run("verify list.csv floating.json --width 10");
    assert_eq!(refuted.status, 1);
    assert_mentions(&refuted.output, &["lower bound 100", "length 10"]);
    folder.run("render floating.json -o out.svg").refuses(&["lower bound 100"]);

    // A short search can neither prove nor refute a bound just above the one that a longer search proves.
    folder.run("generate roll --size 150 -o job.json").succeeds();
    let mut layout = folder.run("pack job.json --effort 300 --json").json();
    layout["lower_bound"] = (layout["lower_bound"].as_i64().unwrap() + 1).into();
    let folder = folder.with("claim.json", layout.to_string());
    assert_mentions(&folder.run("verify job.json claim.json").succeeds(), &["stated, not proven"]);
    folder.run("render claim.json -o out.svg -o out.json").succeeds();
    assert_mentions(&folder.read("out.svg"), &["% above the stated bound"]);
    assert_mentions(&folder.read("out.json"), &[r#""bound_source": "stated""#]);
}
