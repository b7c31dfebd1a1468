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

/// A folder `tiny` with a roll instance for each name. On square sheets, each of its pieces needs one of its own.
fn with_instances(folder: Folder, instances: &[(&str, u32)]) -> Folder {
    std::fs::create_dir(folder.path("tiny")).unwrap();
    instances.iter().fold(folder, |folder, (name, pieces)| {
        let job = format!(r#"{{"width": 10, "items": [{{"width": 10, "height": 9, "quantity": {pieces}}}]}}"#);
        folder.with(&format!("tiny/{name}.json"), job)
    })
}

/// The cells of the last row under these titles.
fn last_row<const COUNT: usize>(output: &str, titles: [&str; COUNT]) -> [String; COUNT] {
    let rows: Vec<Vec<&str>> = output
        .lines()
        .filter(|line| line.starts_with('|'))
        .map(|line| line.split('|').map(str::trim).collect())
        .collect();
    titles.map(|title| rows[rows.len() - 1][rows[0].iter().position(|cell| *cell == title).unwrap()].to_owned())
}

#[test]
fn square_sheets_are_counted_for_each_instance_and_each_set() {
    let folder = with_instances(Folder::new(), &[("first", 2), ("second", 3)]);
    let output = folder.run("bench tiny --square-sheets --effort 1").succeeds();
    let cells: Vec<&str> = output.lines().nth(2).unwrap().split_whitespace().collect();
    assert_eq!(cells[..7], ["second", "3", "3", "300", "300", "0.00", "90.00"]);
    let titles = ["instances", "optimal", "sheets", "proven gap %", "mean used %"];
    assert_eq!(last_row(&output, titles), ["2", "2", "5", "0.00", "90.00"]);
}

#[test]
fn sheets_are_compared_with_complete_rows_under_the_same_or_stricter_rules() {
    let known = "instance,files,free,free_rotated,guillotine\nwhole,2,6,4,7\nhalf,2,9,9,9\nten,,9,9,9\nalone,,,,1\n";
    let instances = [("whole_1", 2), ("whole_2", 3), ("half_1", 1), ("ten_1", 1), ("alone", 1), ("unknown", 1)];
    let folder = with_instances(Folder::new().with("known.csv", known), &instances);
    let compare = |flags: &str| {
        let output =
            folder.run(&format!("bench tiny --square-sheets --reference known.csv --effort 1 {flags}")).succeeds();
        last_row(&output, ["compared", "sheets on those", "best known", "rows better", "rows worse", "columns"])
    };
    assert_eq!(compare(""), ["3", "6", "7", "1", "0", "free, guillotine"]);
    assert_eq!(compare("--rotate"), ["3", "6", "5", "0", "1", "free_rotated, guillotine"]);
}

#[test]
fn a_job_that_its_stock_cannot_hold_does_not_end_the_benchmark() {
    let folder = with_instances(Folder::new(), &[("second", 3)])
        .with("tiny/first.json", r#"{"width": 10, "items": [{"width": 5, "height": 11}]}"#);
    let output = folder.run("bench tiny --square-sheets --effort 1").succeeds();
    assert_mentions(&output, &["not packed: item 1", "fits no sheet"]);
    assert_eq!(last_row(&output, ["instances", "sheets", "not packed"]), ["2", "3", "1"]);
}

#[test]
fn a_bad_number_of_sheets_in_the_reference_is_refused() {
    let folder = with_instances(Folder::new().with("known.csv", "instance,free\nfirst,2.5\n"), &[("first", 2)]);
    folder.run("bench tiny --square-sheets --reference known.csv").refuses(&["line 2", "free \"2.5\""]);
}

#[test]
fn the_rules_for_cuts_choose_the_column() {
    let known = "instance,free,guillotine,three_stages\nfirst,2,3,4\n";
    let folder = with_instances(Folder::new().with("known.csv", known), &[("first", 2)]);
    let bench = |flags| folder.run(&format!("bench tiny --square-sheets --reference known.csv --effort 1 {flags}"));
    assert_eq!(last_row(&bench("--guillotine").succeeds(), ["best known", "columns"]), ["3", "guillotine"]);
    assert_eq!(last_row(&bench("--stages 3").succeeds(), ["best known", "columns"]), ["4", "three_stages"]);
    assert!(!bench("--stages 2").succeeds().contains("best known"));
}

#[test]
fn the_mean_height_stands_beside_the_published_ones_of_the_same_rotation() {
    let known = "instance,theirs,theirs_rotated\nfirst,20,19\nsecond,30.5,29\n";
    let folder = with_instances(Folder::new().with("known.csv", known), &[("first", 2), ("second", 3), ("other", 9)]);
    let bench = |flags| folder.run(&format!("bench tiny --guillotine --reference known.csv --effort 1 {flags}"));
    let fixed = bench("").succeeds();
    assert_eq!(last_row(&fixed, ["compared", "mean height", "theirs"]), ["2", "22.50", "25.25"]);
    assert!(!fixed.contains("theirs_rotated"), "{fixed}");
    assert_eq!(last_row(&bench("--rotate").succeeds(), ["theirs_rotated"]), ["24.00"]);
}
