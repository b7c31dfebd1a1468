use stripfit_io::{ReadOptions, Reading};

use crate::support::*;

const CLASSES: &str =
    "1 PROBLEM CLASS\n1 N. OF ITEMS\n1 1 NUMBERS\n9 10 HBIN,WBIN\n2 3 H(I),W(I)\n\n1\n2\n2 2\n8 12\n4 5\n6 7\n";

#[test]
fn each_layout_is_told_from_its_contents() {
    let files = [
        ("2 \r\n12 20\r\n5 4\r\n7 6", "5x4*1; 7x6*1"),
        ("2\t\n12\t20\n1\t5\t4\n2\t7\t6\n", "1 5x4*1; 2 7x6*1"),
        ("2\n12\n0 5 4\n1 7 6\n", "0 5x4*1; 1 7x6*1"),
        ("12 20\n2\n5 4\n7 6\n", "5x4*1; 7x6*1"),
        ("12\n2\n5 4\n7 6\n", "5x4*1; 7x6*1"),
        ("2\n12 -1\n1 5 4 3 3 20\n2 7 6 1 1 42\n", "1 5x4*3; 2 7x6*1"),
        (
            r#"{"Name": "a", "Objects": [{"Length": 12, "Height": 9}], "Items": [{"Length": 5, "Height": 4, "Demand": 3, "Value": 1}]}"#,
            "5x4*3",
        ),
    ];
    for (file, expected) in files {
        let reading = try_read(file, "").unwrap();
        assert_eq!((items(&reading).as_str(), reading.job().width()), (expected, 12.into()), "{file}");
    }
}

#[test]
fn one_instance_is_picked_from_many_with_heights_first() {
    let reading = try_read(CLASSES, "instance=2").unwrap();
    assert_eq!((items(&reading).as_str(), reading.job().width()), ("5x4*1; 7x6*1", 12.into()));
    assert_refused(CLASSES, "", &["2 instances", "--instance"]);
    assert_refused(CLASSES, "instance=3", &["1 to 2"]);
}

#[test]
fn doubt_names_the_flag_that_settles_it() {
    assert_refused("3\n12 20\n5 4\n7 6\n", "", &["neither", "--format"]);
    let either = "3\n1\n1 1\n1 1\n1 1\n";
    assert_refused(either, "", &["--format count-first"]);
    assert_reads(either, "format=2bp", "1x1*1");
    assert_reads(either, "format=count-first", "1x1*1; 1x1*1; 1x1*1");
    assert_refused("2\n12\n5 4 1\n5 6 2\n", "", &["line 3", "--columns"]);
}

#[test]
fn packingsolver_has_the_width_in_a_second_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a_items.csv"), "ID,WIDTH,HEIGHT\n0,7,6\n").unwrap();
    std::fs::write(folder.path().join("a_bins.csv"), "ID,WIDTH,HEIGHT\n0,40,99\n").unwrap();
    let reading = stripfit_io::read_job(folder.path().join("a_items.csv"), &ReadOptions::new()).unwrap();
    assert_eq!(reading.job().width(), 40.into());
}

#[track_caller]
fn assert_each_warns(reading: &Reading, words: &[&str]) {
    let warnings = reading.warnings();
    assert_eq!(warnings.len(), words.len(), "{warnings:?}");
    assert!(warnings.iter().zip(words).all(|(warning, words)| warning.contains(words)), "{words:?} in {warnings:?}");
}

#[test]
fn or_library_has_demands_and_values_and_no_ids() {
    let length = "--max-length 30";
    let files: [(&str, &str, &str, &[&str]); 6] = [
        ("2\n50 30\n21 8 3\n9 13 1\n", "n / W / w h demand", "21x8*3; 9x13*1", &[length]),
        ("50 30\n2\n21 8 3\n9 13 1\n", "W / n / w h demand", "21x8*3; 9x13*1", &[length]),
        (" 2\n 50 30\n 21 8 3 70\n 9 13 1 2\n", "w h demand value", "21x8*3; 9x13*1", &[length, "values are not used"]),
        ("2\n50 30\n21 8 168\n9 13 117\n", "w h value", "21x8*1; 9x13*1", &[length, "values are not used"]),
        ("50 30\n2\n21 8 168 3\n9 13 117 2\n", "w h value demand", "21x8*3; 9x13*2", &[length, "values"]),
        ("2\n50 30\n21 8 0 3 70\n9 13 1 2 9\n", "w h minimum demand value", "21x8*3; 9x13*2", &[length, "minimums"]),
    ];
    for (file, form, expected, warnings) in files {
        let reading = try_read(file, "").unwrap();
        assert_eq!((items(&reading).as_str(), reading.job().width()), (expected, 50.into()), "{file}");
        assert!(reading.description().contains(&format!("{form})")), "{}", reading.description());
        assert_each_warns(&reading, warnings);
    }
    assert_each_warns(&try_read(files[0].0, "max_length=30").unwrap(), &[]);
}

#[test]
fn the_strip_collections_gain_a_note_and_no_warning() {
    let reading = try_read("2\n12 20\n1 5 4\n2 7 6\n", "").unwrap();
    assert!(reading.description().contains("second side, 20, is not used"));
    assert_each_warns(&reading, &[]);
    assert_each_warns(&try_read("3\n12\n3 5 4\n1 7 6\n2 2 2\n", "").unwrap(), &[]);
}

#[test]
fn a_partial_job_has_the_values_and_refuses_a_least_number() {
    let settings = "stock=50x30:1 partial=yes";
    let first = |file: &str, more: &str| {
        let item = try_read(file, &format!("{settings} {more}")).unwrap().job().items()[0].clone();
        (item.quantity(), item.value())
    };
    for file in ["2\n50 30\n21 8 3 70\n9 13 1 2\n", "1\n50 30\n21 8 0 3 70\n", "1\n50 30\n1 21 8 3 3 70\n"] {
        assert_eq!(first(file, ""), (3, Some(70.0)), "{file}");
    }
    for (file, columns) in [
        ("1\n50 30\n21 8 1 3 70\n", "width,height,-,quantity,value"),
        ("1\n50 30\n1 21 8 1 3 70\n", "id,width,height,-,quantity,value"),
    ] {
        assert_fails(try_read(file, settings), &["line 3", "1 to 3", columns]);
        assert_eq!(first(file, &format!("columns={columns}")), (3, Some(70.0)), "{file}");
    }
}

#[test]
fn rows_with_two_readings_are_refused_and_each_hint_works() {
    let files = [
        ("4\n50 30\n1 5 4\n2 7 6\n3 2 2\n3 8 1\n", "line 6", ["1 5x4*1", "1x5*4"]),
        ("3\n50 30\n1 5 4\n4 7 6\n9 2 2\n", "line 4", ["1 5x4*1", "1x5*4"]),
        ("3\n50 30\n11 5 4\n12 7 6\n13 2 2\n", "line 3", ["11 5x4*1", "11x5*4"]),
        ("2\n12\n5 4 1\n5 6 2\n", "line 3", ["5 4x1*1", "5x4*1"]),
        ("2\n50 30\n21 8 300\n9 13 150\n", "line 3", ["21x8*300", "21x8*1"]),
        ("50 30\n2\n21 8 40 3\n9 13 15 2\n", "line 3", ["21x8*40", "21x8*3"]),
        ("3\n12 20\n3 5 4\n1 7 6\n2 2 2\n", "line 3", ["3 5x4*1", "3x5*4"]),
        ("2\n50 30\n3 2 400\n4 4 900\n", "line 3", ["3x2*400", "3x2*1"]),
    ];
    for (file, place, first_items) in files {
        let error = try_read(file, "").unwrap_err().to_string();
        assert!(error.starts_with(place), "{error}");
        let hints: Vec<&str> = error.split("--columns ").skip(1).map(|rest| rest.split(' ').next().unwrap()).collect();
        assert_eq!(hints.len(), 2, "{error}");
        for (hint, expected) in hints.into_iter().zip(first_items) {
            let items = items(&read(file, &format!("columns={hint}")));
            assert!(items.starts_with(&format!("{expected};")), "{items} with {hint}");
        }
    }
    assert_reads(files[4].0, "columns=width=2,height=1,quantity=none", "8x21*1; 13x9*1");
    for columns in ["width", "width,width,height", "width=0,height=1", "width,height,-,quantity", "depth,width,height"]
    {
        assert_refused(files[4].0, &format!("columns={columns}"), &["--columns", "each of"]);
    }
    assert_refused("2\n50 30\n21 8 3\n9 13\n", "", &["line 4", "w h demand"]);
}

#[test]
fn or_library_may_have_several_problems_in_a_file() {
    let file = "2\n1\n50 30\n21 8 0 3 70\n2\n40 20\n9 13 0 2 9\n7 5 0 1 4\n";
    assert_refused(file, "", &["2 instances", "--instance"]);
    let reading = try_read(file, "instance=2").unwrap();
    assert_eq!((items(&reading).as_str(), reading.job().width()), ("9x13*2; 7x5*1", 40.into()));
    assert_refused("1\n12\n5 4\n", "instance=2", &["1 to 1"]);
}

#[test]
fn the_items_of_packingsolver_are_known_by_their_titles() {
    let file = "ID,WIDTH,HEIGHT,PROFIT,COPIES\n0,7,6,42,2\n";
    assert_warns(file, "--rotate");
    assert_warns(file, "PROFIT is not used");
    assert_each_warns(&read("ID,WIDTH,HEIGHT\n0,7,6\n", ""), &[]);
}
