//! The grain of pieces and of sheets, as lists state or imply it.

use stripfit::{Layout, Options};
use stripfit_io::{Error, Format, Reading, Setting};

use crate::support::*;

const DOOR: &str = "Name,Length,Width\nDoor,716,396\n";

fn pack(reading: Result<Reading, Error>) -> Layout {
    crate::common::pack_soundly(reading.unwrap_or_else(|error| panic!("{error}")).job(), &Options::new().with_effort(1))
}

/// The side of the first piece that lies along x.
fn side_along_x(reading: Result<Reading, Error>) -> String {
    pack(reading).placements()[0].width().to_string()
}

fn written(layout: &Layout, format: Format) -> Vec<u8> {
    let mut file = Vec::new();
    stripfit_io::write_layout(layout, format, &mut file).unwrap();
    file
}

#[test]
fn the_length_of_a_piece_lies_along_the_length_of_a_sheet_however_that_is_written() {
    for (sheet, along_x) in [
        ("2440x1220", "716"),
        ("1220x2440", "396"),
        ("Length,Width\n2440,1220\n", "396"),
        ("Width,Length\n2440,1220\n", "396"),
        ("Birch 2440 x 1220\n", "716"),
        ("Length,Width,Grain\n2440,1220,W\n", "716"),
        ("width,height,grain\n2440,1220,width\n", "716"),
        ("width,height,grain\n2440,1220,yes\n", "716"),
        ("width,height,grain\n2440,1220,height\n", "396"),
    ] {
        assert_eq!(side_along_x(on_stock(DOOR, &[sheet])), along_x, "{sheet}");
    }
}

#[test]
fn each_word_for_a_grain_lays_the_piece_as_it_says() {
    let along_x =
        |word: &str, settings| side_along_x(try_read(format!("Length,Width,Grain\n716,396,{word}\n"), settings));
    for word in ["yes", "L", "length", "along the length", "long", "v", "längs"] {
        assert_eq!([along_x(word, "width=900"), along_x(word, "stock=2440x1220 rotate=yes")], ["396", "716"], "{word}");
    }
    for word in ["across", "W", "along the width", "short", "h", "horizontal", "quer"] {
        assert_eq!([along_x(word, "width=900"), along_x(word, "stock=2440x1220 rotate=yes")], ["716", "396"], "{word}");
    }
    assert_reads("w,h,grain\n1,2,n/a\n1,2,no grain\n", "", "1x2*1; 1x2*1+");
    assert_refused("Width,Height,Grain\n1,2,h\n", "", &["line 2", "\"height\" or \"horizontal\""]);
    assert_refused("Width,Height,Grain\n1,2,diagonal\n", "", &["line 2", "\"diagonal\""]);
}

#[test]
fn a_sheet_without_a_grain_takes_a_grained_piece_either_way() {
    let sheet = |grain: &str| format!("width,height,grain\n720,400,{grain}\n");
    assert_eq!(side_along_x(on_stock(DOOR, &[&sheet("none")])), "716");
    assert_fails(on_stock(DOOR, &[&sheet("height")]), &["line 2", "fits no sheet"]);
}

#[test]
fn a_stated_grain_of_the_stock_holds_pieces_that_could_otherwise_turn() {
    let with = |list: &str| {
        let settings = [(Setting::Stock, "width,height,grain\n720,400,height\n"), (Setting::Rotate, "yes")];
        stripfit_io::parse_job(list.as_bytes(), &options(&settings))
    };
    assert_fails(with(DOOR), &["fits no sheet"]);
    assert_eq!(side_along_x(with("Length,Width,Rotate\n716,396,yes\n")), "716");
}

#[test]
fn a_saved_job_and_its_layout_keep_the_grain() {
    let reading = on_stock("Length,Width,Grain\n716,396,\n500,300,across\n400,400,no\n", &["2440x1220"]);
    let (job, mut file) = (reading.as_ref().unwrap().job().clone(), Vec::new());
    stripfit_io::write_job(&job, &mut file).unwrap();
    assert_eq!(try_read(&file, "").unwrap().job(), &job);
    let layout = pack(reading);
    let opened = stripfit_io::parse_layout(&written(&layout, Format::Json)).unwrap().into_layout().unwrap();
    assert_eq!((opened.job(), opened.placements()), (&job, layout.placements()));
}

#[test]
fn a_job_file_without_a_grain_lies_as_it_is_written() {
    let job = r#"{"stock": [{"width": 2440, "height": 1220}], "items": [{"width": 396, "height": 716}]}"#;
    assert_eq!(side_along_x(try_read(job, "")), "396");
}

#[test]
fn an_offcut_keeps_the_grain_of_its_sheet() {
    let first = pack(on_stock("Length,Width\n2000,1220\n", &["2440x1220"]));
    let offcuts = String::from_utf8(written(&first, Format::OffcutsCsv)).unwrap();
    assert!(offcuts.contains(",440,1220,1,"), "{offcuts}");
    assert_eq!(side_along_x(on_stock("Length,Width\n400,300\n", &[&offcuts])), "400");
    assert_fails(on_stock(DOOR, &[&offcuts]), &["fits no sheet"]);
}

#[test]
fn the_summary_and_the_drawing_show_the_grain() {
    let layout = pack(on_stock(DOOR, &["2440x1220"]));
    assert!(stripfit_io::summary(&layout).contains("2440 × 1220, grain along 2440"));
    assert!(String::from_utf8(written(&layout, Format::Svg)).unwrap().contains("grain"));
    let free = pack(try_read(DOOR, "stock=2440x1220 rotate=yes"));
    assert!(!String::from_utf8(written(&free, Format::Svg)).unwrap().contains("grain"));
}

#[test]
fn a_grain_under_another_title_is_read_or_refused() {
    let list = |title: &str, cell: &str| format!("Length,Width,{title}\n716,396,{cell}\n");
    for title in ["Grain orientation", "Wood grain", "Face grain", "Rolling direction", "Furnierrichtung"] {
        assert_eq!(side_along_x(try_read(list(title, "across"), "width=900")), "716", "{title}");
    }
    assert_refused(list("Direction", "cross grain"), "", &["\"Direction\" may hold the grain", "--columns grain=3"]);
    assert_silent(&list("Grain run", "B1"));
}
