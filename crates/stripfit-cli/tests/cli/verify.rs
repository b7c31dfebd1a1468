use crate::support::*;

const LIST: &str = "id,width,height,quantity\ndoor,4,2,2\n";

#[test]
fn a_layout_is_checked_against_the_flags_given() {
    let folder = Folder::new().with("list.csv", LIST);
    folder.run("pack list.csv --width 10 --spacing 1 -o layout.json").succeeds();
    assert_mentions(&folder.run("verify list.csv layout.json --width 10 --spacing 1").succeeds(), &["valid: 2 pieces"]);
    let stricter = folder.run("verify list.csv layout.json --width 10 --spacing 1.5");
    assert_eq!(stricter.status, 1);
    assert_mentions(&stricter.output, &["placement 0", "placement 1", "door", "1 apart", "1.5"]);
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
    folder.run("verify list.csv broken.json --width 10").refuses(&["broken.json", "placement 0", "`y`"]);
}
