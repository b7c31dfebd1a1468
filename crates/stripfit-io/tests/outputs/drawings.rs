use stripfit::{Item, Job, Options, Stock, Unit};
use stripfit_io::Format;

use crate::support::*;

#[test]
fn equal_sheets_are_drawn_once_with_their_count_and_stock() {
    let svg = written(&cabinet(), Format::Svg);
    let lines = [
        "Pattern 1: cut 3 of these (sheets 1–3)",
        "1000 × 2000 mm, birch (full)",
        "Pattern 3: cut 1 (sheet 5)",
        "1200 × 1000 mm, oak",
    ];
    assert_has_lines(&texts(&svg, "text").join("\n"), &lines);
    assert_eq!(rectangles(&svg).len(), 3);
}

#[test]
fn sheets_and_pieces_share_one_scale() {
    let svg = written(&cabinet(), Format::Svg);
    let pieces = rectangles(&svg);
    let in_millimetres = |pixels: f64| (pixels * 1000.0 / pieces[0][2]).round();
    let sizes: Vec<_> = pieces.iter().map(|piece| [piece[2], piece[3]].map(in_millimetres)).collect();
    assert_eq!(sizes, [[1000.0, 1500.0], [500.0, 600.0], [1200.0, 400.0]]);

    let document = roxmltree::Document::parse(&svg).unwrap();
    let outlines = document.descendants().filter(|node| node.attribute("stroke-width") == Some("1"));
    let sheets = outlines.map(|outline| {
        let points: Vec<f64> = outline.attribute("points").unwrap().split(' ').map(|x| x.parse().unwrap()).collect();
        [points[4] - points[0], points[5] - points[1]].map(in_millimetres)
    });
    assert_eq!(sheets.collect::<Vec<_>>(), [[1000.0, 2000.0], [500.0, 800.0], [1200.0, 1000.0]]);
}

#[test]
fn offcuts_are_named_and_sized() {
    let texts = texts(&written(&cabinet(), Format::Svg), "text");
    let sizes = texts.windows(2).filter(|pair| pair[1] == "offcut" && pair[0].contains('×')).map(|pair| &pair[0]);
    assert_eq!(sizes.collect::<Vec<_>>(), ["1000 × 500", "500 × 200", "1200 × 600"]);
}

#[test]
fn a_single_stock_sheet_has_no_bound_line_and_counts_what_is_left_out() {
    let svg = written(&half_filled(), Format::Svg);
    assert!(!svg.contains("dasharray") && svg.contains("1 piece on 1 sheet, 4 left out"), "{svg}");
    assert!(written(&cut_roll(1), Format::Svg).contains("dasharray"));
}

#[test]
fn each_roll_is_drawn_with_its_material() {
    let texts = texts(&written(&two_rolls(), Format::Svg), "text").join("\n");
    assert_has_lines(&texts, &["Layout on 2 rolls", "Roll 1", "1000 × 2000 mm, vinyl", "Roll 2"]);
}

#[test]
fn the_size_of_a_drawing_follows_the_patterns() {
    let [few, many] = [2, 20_000].map(|sheets| written(&cut_roll(sheets), Format::Svg));
    assert!(many.contains("cut 20000 of these") && many.len() < few.len() + 100);
}

#[test]
fn counts_stay_where_there_are_too_many_patterns_for_rulers() {
    let job = Job::on_stock([Stock::new(1000, 1000)], (0..600).map(|_| Item::new(900, 900).with_quantity(2)));
    let layout = stripfit::verify(&job, proposal(&job, (0..1200).map(|sheet| (sheet / 2, sheet, 0, 0)))).unwrap();
    let texts = texts(&written(&layout, Format::Svg), "text");
    assert_eq!(texts.iter().filter(|text| text.contains("cut 2 of these")).count(), 600);
}

#[test]
fn markup_in_names_stays_text() {
    let layout = cabinet_of("<b>&\"", "</svg>", true);
    assert_has_lines(&texts(&written(&layout, Format::Svg), "text").join("\n"), &["1000 × 2000 mm, <b>&\" (</svg>)"]);
    assert_eq!(texts(&written(&layout, Format::CutSvg), "title")[0], "sheet 1 of 5: 1000 × 2000 mm, <b>&\" (</svg>)");
}

#[test]
fn layouts_without_sheets_or_with_extreme_ones_are_written_in_every_format() {
    let jobs = [
        Job::on_stock([Stock::new(10, 10)], []),
        Job::on_stock([Stock::new(1, 4000), Stock::new(4000, 1)], [Item::new(1, 3000), Item::new(3000, 1)]),
    ];
    for job in jobs {
        let layout = crate::common::pack_soundly(&job.with_unit(Unit::Millimetre), &Options::new().with_effort(0));
        for &format in Format::ALL.iter().filter(|format| !format.ending().starts_with("print.")) {
            let mut bytes = Vec::new();
            match stripfit_io::write_layout(&layout, format, &mut bytes) {
                Ok(()) => assert!(!bytes.is_empty() && !bytes.windows(4).any(|word| word == b"\"NaN"), "{format:?}"),
                Err(error) => assert_eq!(error.kind(), std::io::ErrorKind::Unsupported, "{format:?}: {error}"),
            }
        }
    }
}
