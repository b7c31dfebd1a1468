use stripfit_io::ReadOptions;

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
