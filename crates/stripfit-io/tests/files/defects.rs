//! Defects as flags, as tables and as keys of a job.

use stripfit::Defect;
use stripfit_io::{Error, ProblemKind, ReadOptions, Reading, Setting, parse_job};

use crate::support::*;

const PIECES: &str = "width,height\n20,30\n";

fn with(contents: &str, settings: &[(Setting, &str)]) -> Result<Reading, Error> {
    parse_job(contents.as_bytes(), &options(settings))
}

fn on_roll(defect: &str) -> Result<Reading, Error> {
    with(PIECES, &[(Setting::Width, "1370"), (Setting::Unit, "mm"), (Setting::Defects, defect)])
}

#[test]
fn a_defect_takes_every_spelling() {
    let spellings = [
        ("300,1200,50x80", "300,1200,50x80"),
        (" 300, 1200, 50 × 80 ", "300,1200,50x80"),
        ("30cm,1.2m,5x8cm", "300,1200,50x80"),
        ("1in,2' 6\",1/2x1 1/2 in", "25.4,762,12.7x38.1"),
        ("0,0,5x8cm", "0,0,50x80"),
        ("-5,-5,10x10", "-5,-5,10x10"),
        ("1,200,30x40", "1,200,30x40"),
        ("30,5; 120; 5,5x8", "30.5,120,5.5x8"),
        ("30,5, 120,25, 5x8,5", "30.5,120.25,5x8.5"),
        (r#"{"x": 1, "y": "2 cm", "width": 3.5, "height": 4}"#, "1,20,3.5x4"),
        (r#"[{"x": 1, "y": 2, "width": 3, "height": 4}, "5,6,7x8"]"#, "1,2,3x4 5,6,7x8"),
    ];
    for (written, expected) in spellings {
        assert_eq!(defects(on_roll(written).unwrap().job().defects()), expected, "{written}");
    }
}

#[test]
fn a_comma_or_a_unit_in_doubt_is_refused() {
    assert_fails(on_roll("30,5,120,5x8"), &["--defect \"30,5,120,5x8\"", "semicolons"]);
    assert_fails(on_roll("30,120,5,5x8"), &["semicolons"]);
    assert_fails(on_roll("1,200; 5; 5x8"), &["x \"1,200\"", "--decimal"]);
    assert_fails(on_roll("30,120,5x8cm"), &["position has none", "30cm,120cm,5x8cm"]);
    for incomplete in ["30,120,5,8", "30,5x8", "30,120", "5x8"] {
        assert_fails(on_roll(incomplete), &[incomplete, "X,Y,WxH"]);
    }
    assert_fails(on_roll("1,2,30x40x1"), &["two sides"]);
    assert_fails(on_roll("1,top,3x4"), &["y \"top\" is not a number"]);
}

#[test]
fn a_defect_outside_or_without_a_size_is_named_where_it_is_written() {
    assert_fails(on_roll("1400,0,5x5"), &["--defect \"1400,0,5x5\"", "outside the roll", "1370"]);
    assert_fails(on_roll("x,y,width,height\n1,1,1,1\n1,1,1,1\n5,5,0,5\n"), &["defects, line 4", "zero or negative"]);
    let job = r#"{"stock": ["9x9", {"id": "oak", "width": 50, "height": 60, "defects": ["1,1,1x1", {"x": 0, "y": 60, "width": 1, "height": 1}]}], "items": []}"#;
    assert_fails(with(job, &[]), &["stock 2 (\"oak\"), defect 2", "outside the sheet"]);
    let error = with(r#"{"width": 9, "defects": [{"x": 1, "y": 1, "width": 1}], "items": []}"#, &[]).unwrap_err();
    let problem = &error.problems()[0];
    assert_eq!(
        (problem.kind(), problem.row(), problem.setting()),
        (ProblemKind::Missing, Some(1), Some(Setting::Defects))
    );
    assert_fails(on_roll(r#"{"x": 1, "y": 1, "width": 1, "hieght": 1}"#), &["defect 1", "hieght"]);
}

#[test]
fn a_table_is_read_like_a_cut_list() {
    let tables = [
        "x,y,width,height\n300,1200,50.5,80\n",
        "Roll 17\n\nNo;Y (cm);X (cm);Höhe;Breite;Note\n#1;120;30;80;50,5;stain\n",
        "start x\tstart y\tw\tlength\tunit\n30\t120\t5.05\t8\tcm\n",
        "| x | y | size |\n| --- | --- | --- |\n| 300 | 1200 | 50.5 x 80 |\n",
        "# seen on Monday\n300,1200,50.5,80\n",
        "300,1200,50.5x80\n",
        "x,y,width,height\n-,-,-,-\n300,1200,50.5,80\n",
    ];
    for table in tables {
        let reading = on_roll(table).unwrap_or_else(|error| panic!("{error} in {table}"));
        assert_eq!((&*defects(reading.job().defects()), reading.warnings()), ("300,1200,50.5x80", &[][..]), "{table}");
    }
    assert_fails(on_roll("name,x,y,width,height\nstain,1,2,3,4\nTotal,1,2,30,40\n"), &["line 3", "a total"]);
    assert_eq!(on_roll("x,y,width,height\n").unwrap().job().defects(), []);
    assert_fails(on_roll("x,y,width,height,repeat\n1,2,3,4,500\n"), &["\"repeat\" of the defects", "\"note\""]);
}

#[test]
fn a_bad_table_names_its_rows() {
    assert_fails(on_roll("x,y,width,height\n1,2,3\n1,far,3,4\n"), &["line 2: height is empty", "line 3: y \"far\""]);
    assert_fails(on_roll("x,y,width,height\n1,5,2,3,4\n"), &["line 2", "more cells than titles"]);
    assert_fails(on_roll("x;y;width;height\n100;1.200;30;40\n"), &["line 2", "--decimal"]);
    assert_fails(on_roll("width,height\n3,4\n"), &["x, y, width and height"]);
    assert_fails(on_roll("x,y,width\n1,2,3\n"), &["line 1", "x, y, width and height"]);
    assert_fails(on_roll("sheet,x,y,width,height\n0,1,2,3,4\n1,1,2,3,4\n"), &["\"sheet\"", "one roll or sheet"]);
}

#[test]
fn a_path_is_opened_only_where_that_is_allowed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("flaws.csv");
    std::fs::write(&path, "x,y,width,height\n1,2,3,4\n").unwrap();
    let options = options(&[(Setting::Width, "99"), (Setting::Defects, path.to_str().unwrap())]);
    assert_fails(parse_job(PIECES.as_bytes(), &options), &["no file is opened"]);
    let options = options.with_named_files();
    assert_eq!(defects(parse_job(PIECES.as_bytes(), &options).unwrap().job().defects()), "1,2,3x4");
    for key in ["defects", "keep"] {
        let job = serde_json::json!({"width": 99, key: path, "items": []}).to_string();
        assert_fails(parse_job(job.as_bytes(), &ReadOptions::new().with_named_files()), &["no file is opened"]);
    }
}

#[test]
fn the_flags_add_to_the_file_and_all_are_converted() {
    let job = r#"{"unit": "cm", "width": 100, "defects": [{"x": 1, "y": 2, "width": 3, "height": 4}], "items": []}"#;
    let flags = [(Setting::Unit, "mm"), (Setting::Defects, "5,6,7x8"), (Setting::Defects, "10,20,30x40")];
    assert_eq!(defects(with(job, &flags).unwrap().job().defects()), "10,20,30x40 5,6,7x8");
    assert!(warnings(with(job, &[(Setting::Stock, "50x50")])).contains("set aside"));

    let job = r#"{"unit": "cm", "stock": [{"width": 50, "height": 60, "defects": ["1,2,3x4"]}], "items": []}"#;
    assert_eq!(defects(with(job, &[(Setting::Unit, "mm")]).unwrap().job().stock()[0].defects()), "10,20,30x40");
}

#[test]
fn a_defect_that_is_rounded_grows() {
    let reading = with(PIECES, &[(Setting::Width, "54in"), (Setting::Unit, "in"), (Setting::Defects, "10mm,0,10x1mm")]);
    let defect: Defect = reading.unwrap().job().defects()[0];
    assert!(defect.x().to_f64() < 10.0 / 25.4 && (defect.x() + defect.width()).to_f64() > 20.0 / 25.4, "{defect}");
}

#[test]
fn on_stock_the_flag_needs_a_single_sheet() {
    let on = |stock: &[&str]| {
        let settings =
            Vec::from_iter(stock.iter().map(|size| (Setting::Stock, *size)).chain([(Setting::Defects, "1,2,3x4")]));
        with(PIECES, &settings)
    };
    assert_eq!(defects(on(&["90x90:0", "50x60:1"]).unwrap().job().stock()[1].defects()), "1,2,3x4");
    for stock in [&["50x60"][..], &["50x60:2"], &["50x60:1", "90x90:1"]] {
        assert_fails(on(stock), &["--defect \"1,2,3x4\"", "--stock 1220x2440:1", "\"defects\""]);
    }
    let listed = on_stock(PIECES, &["width,height,defects\n50,60,\"1,2,3x4 | 9,9,1x1\"\n"]).unwrap();
    assert_eq!(defects(listed.job().stock()[0].defects()), "1,2,3x4 9,9,1x1");
    assert_fails(on_stock(PIECES, &["width,height,defects\n50,60,knot\n"]), &["knot", "X,Y,WxH"]);
}

#[test]
fn a_job_without_a_width_keeps_its_defects() {
    let options = options(&[(Setting::Defects, "500,2,3x4")]).with_optional_width();
    assert_eq!(defects(parse_job(PIECES.as_bytes(), &options).unwrap().job().defects()), "500,2,3x4");
}
