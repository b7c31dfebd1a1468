//! Lists that name pictures. The formats of the pictures are tested from Python, with files from other programs.

use std::fs;

use stripfit::{Item, Length};
use stripfit_io::{Error, ProblemKind, ReadOptions, Reading, Setting, parse_job, parse_layout};
use tempfile::TempDir;

use crate::support::{assert_fails, items, options};

/// With `a.svg` of 4 by 2 inches, and `sub/ü b.svg` of 1 by 3.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    for (name, width, height) in [("a.svg", 4, 2), ("sub/ü b.svg", 1, 3)] {
        let root = format!(r#"xmlns="http://www.w3.org/2000/svg" width="{width}in" height="{height}in""#);
        fs::write(folder.path().join(name), format!(r#"<svg {root}><rect width="9" height="9"/></svg>"#)).unwrap();
    }
    folder
}

fn read(folder: &TempDir, list: &str, settings: &[(Setting, &str)]) -> Result<Reading, Error> {
    fs::write(folder.path().join("list"), list).unwrap();
    stripfit_io::read_job(folder.path().join("list"), &options(&[&[(Setting::Width, "22in")], settings].concat()))
}

#[test]
fn a_list_gives_both_sides_or_one_or_none() {
    let folder = folder();
    for (list, expected) in [
        ("file\na.svg\nsub/ü b.svg\n", "a.svg 4x2*1; sub/ü b.svg 1x3*1"),
        ("a.svg,3\nsub/ü b.svg,1\n", "a.svg 4x2*3; sub/ü b.svg 1x3*1"),
        ("Order 17\n\nQty;File name\n2;a.svg\nTotal;\n", "a.svg 4x2*2"),
        ("name,file,width,qty\nA,a.svg,10,2\nB,sub\\ü b.svg,,1\n", "A 10x5*2; B 1x3*1"),
        ("Datei;Höhe (mm);Anzahl\na.svg;25,4;4\n", "a.svg 50.8x25.4*4"),
        ("file,width,height\na.svg,auto,1\n,3,3\n\"\"\"a.svg\"\"\",8,4\n", "a.svg 2x1*1; 3x3*1; a.svg 8x4*1"),
        ("id,file,width,height\nA,a.svg,,\nSize,a.svg,,\n", "A 4x2*1; Size 4x2*1"),
        ("image,width,height\na.svg\na.svg,2,1\n", "a.svg 4x2*1; a.svg 2x1*1"),
        ("design\tcopies\na.svg\t5\n", "a.svg 4x2*5"),
        ("file,size\na.svg,2x1\na.svg,\n", "a.svg 2x1*1; a.svg 4x2*1"),
        (r#"{"items": [{"file": "a.svg", "height": "1ft", "rotate": true}]}"#, "a.svg 24x12*1+"),
    ] {
        let unit = if list.contains("(mm)") { "mm" } else { "in" };
        let reading = read(&folder, list, &[(Setting::Unit, unit)]).unwrap_or_else(|error| panic!("{error} in {list}"));
        assert_eq!((items(&reading).as_str(), reading.warnings()), (expected, &[][..]), "{list}");
        assert_eq!(reading.job().items()[0].file(), Some(&*folder.path().join("a.svg")), "{list}");
    }
}

#[test]
fn a_name_may_differ_in_case_and_in_how_its_accents_are_stored() {
    let folder = folder();
    let reading = read(&folder, "file\nSUB/u\u{308} B.svg\n", &[]).unwrap();
    assert_eq!(reading.job().items()[0].height(), 3.into());
    assert!(reading.job().items()[0].file().unwrap().is_file());
}

#[test]
fn a_name_may_lack_its_ending() {
    let folder = folder();
    let reading = read(&folder, "file,qty\na,3\n", &[]).unwrap();
    assert_eq!(
        (items(&reading).as_str(), reading.job().items()[0].file()),
        ("a 4x2*3", Some(&*folder.path().join("a.svg")))
    );
    assert!(read(&folder, "file,qty\nlost,3\n", &[]).unwrap_err().to_string().contains("lost"));
}

#[test]
fn a_column_that_would_size_or_change_the_pictures_is_refused() {
    let folder = folder();
    let with = |title, cell, settings: &[_]| read(&folder, &format!("file,qty,{title}\na.svg,3,{cell}\n"), settings);
    for (title, cell, mend) in [
        ("Scale (%)", "200", "give each picture's width"),
        ("inches", "11", "width=3"),
        ("Size", "A4", "extra=3"),
        ("Mirror", "yes", "give the setting mirror for all"),
    ] {
        assert_fails(with(title, cell, &[]), &[title, mend]);
    }
    for (title, cell) in [("shirt size", "XL"), ("mirror", "no"), ("scale", "100%")] {
        assert_eq!(items(&with(title, cell, &[]).unwrap()), "a.svg 4x2*3");
    }
    assert_eq!(items(&with("inches", "11", &[(Setting::Columns, "width=none")]).unwrap()), "a.svg 4x2*3");
}

#[test]
fn the_columns_can_be_named() {
    let reading = read(&folder(), "3,a.svg,8\n", &[(Setting::Columns, "quantity,file,width")]).unwrap();
    assert_eq!(items(&reading), "a.svg 8x4*3");
    let reading = read(&folder(), "file,width,height\na.svg,1,5\n", &[(Setting::Columns, "file=none")]).unwrap();
    assert_eq!((reading.job().items()[0].file(), reading.warnings()), (None, &[][..]));
}

#[test]
fn a_list_that_only_names_its_drawings_is_packed_without_them() {
    let folder = folder();
    let plain = read(&folder, "file,width,height\ndoor.dxf,6,4\n", &[]).unwrap();
    assert_eq!((items(&plain).as_str(), plain.warnings()), ("door.dxf 6x4*1", &[][..]));
    let absent = read(&folder, "file,width,height\ndoor.pdf,6,4\n", &[]).unwrap();
    assert_eq!(absent.job().items(), [Item::new(6, 4).with_id("door.pdf")]);
    assert!(absent.warnings()[0].contains("door.pdf"));
}

#[test]
fn all_faults_are_named_at_their_rows() {
    let list = "file,page,width,height\ngone.png,,1,1\na.svg,2,,\na.svg,,4,2\nsub,,,1\na.svg,first,,\n";
    let error = read(&folder(), list, &[]).unwrap_err();
    let problems: Vec<_> = error.problems().iter().map(|problem| (problem.line().unwrap(), problem.kind())).collect();
    use ProblemKind::{BadValue, Unreadable};
    assert_eq!(problems, [(2, Unreadable), (3, BadValue), (5, Unreadable), (6, BadValue)], "{error}");
    assert_eq!(error.problems()[0].value(), Some("gone.png"));
}

#[test]
fn a_width_without_a_unit_is_refused_for_pictures_at_their_own_size() {
    let folder = folder();
    let bare = options(&[(Setting::Width, "600")]);
    let error = stripfit_io::read_job(folder.path(), &bare).unwrap_err();
    assert_eq!(
        (error.problems()[0].kind(), error.problems()[0].setting()),
        (ProblemKind::Ambiguous, Some(Setting::Unit))
    );
    let reading = stripfit_io::read_job(folder.path(), &bare.with(Setting::Unit, "mm")).unwrap();
    assert_eq!(items(&reading), "a.svg 101.6x50.8*1; sub/ü b.svg 25.4x76.2*1");
}

#[test]
fn the_gaps_grow_to_hold_bleed_and_marks() {
    let folder = folder();
    let gaps = |settings: &[(Setting, &str)]| {
        let job = read(&folder, "file\na.svg\n", settings).unwrap().job().clone();
        [job.spacing(), job.side_margin(), job.end_margin()].map(|gap| gap.to_string())
    };
    assert_eq!(gaps(&[(Setting::Bleed, "1/8in")]), ["0.25", "0.125", "0.125"]);
    assert_eq!(
        gaps(&[(Setting::Bleed, "0.1in"), (Setting::Spacing, "1in"), (Setting::EndMargin, "2in")]),
        ["1", "0.1", "2"]
    );
    assert_eq!(gaps(&[(Setting::Bleed, "2mm"), (Setting::Marks, "yes")]), ["4", "12", "12"]);
    for bad in [(Setting::Bleed, "-1in"), (Setting::Dpi, "0"), (Setting::Dpi, "300mm")] {
        assert_eq!(read(&folder, "file\na.svg\n", &[bad]).unwrap_err().problems()[0].setting(), Some(bad.0));
    }
}

#[test]
fn bytes_get_pictures_only_if_the_caller_allows_it() {
    let folder = folder();
    let file = folder.path().join("a.svg");
    let job =
        serde_json::json!({"unit": "in", "width": 9, "items": [{"width": 4, "height": 2, "file": file}]}).to_string();
    let closed = parse_job(job.as_bytes(), &ReadOptions::new().with_named_files()).unwrap();
    assert_eq!(closed.job().items(), [Item::new(4, 2)]);
    let sizeless = job.replace("\"height\":2,", "");
    assert_eq!(
        parse_job(sizeless.as_bytes(), &ReadOptions::new()).unwrap_err().problems()[0].kind(),
        ProblemKind::Missing
    );
    let open = parse_job(sizeless.as_bytes(), &ReadOptions::new().with_pictures_in("")).unwrap();
    assert_eq!(open.job().items(), [Item::new(4, 2).with_id(file.to_str().unwrap()).with_file(&file)]);

    let layout = parse_layout(include_bytes!("samples/layout-2-pictures.json")).unwrap().into_layout().unwrap();
    assert_eq!(layout.job().items().iter().map(Item::file).collect::<Vec<_>>(), [None, None]);
}

#[test]
fn items_in_memory_leave_a_side_of_zero_to_their_picture() {
    let folder = folder();
    let settings = options(&[(Setting::Width, "22in")]).with_pictures_in(folder.path());
    let reading = stripfit_io::job_from_items([Item::new(Length::ZERO, 1).with_file("a.svg")], &settings).unwrap();
    assert_eq!(items(&reading), "a.svg 2x1*1");
}
