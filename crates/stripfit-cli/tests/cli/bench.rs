use crate::support::*;

#[test]
fn gaps_are_tabulated_against_the_reference() {
    let folder = Folder::new().with("known.csv", "instance,bound,their_gap\nfirst,8,30\nsecond,6,10\n");
    std::fs::create_dir(folder.path("tiny")).unwrap();
    let folder = folder
        .with("tiny/first.json", r#"{"width": 4, "items": [{"width": 3, "height": 5, "quantity": 2}]}"#)
        .with("tiny/second.json", r#"{"width": 4, "items": [{"width": 2, "height": 3, "quantity": 4}]}"#);
    let table = folder.run("bench tiny --reference known.csv --effort 5").succeeds();
    let cells: Vec<&str> = table.lines().last().unwrap().split('|').map(str::trim).collect();
    assert_eq!([&cells[1..5], &cells[6..9]].concat(), ["tiny", "2", "2", "0.00", "0", "12.50", "20.00"]);
}
