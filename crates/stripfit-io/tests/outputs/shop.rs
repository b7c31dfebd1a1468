//! Bars, fillers and trimmed remnants in the files of a layout.

use stripfit::{Item, Job, Layout, Offcut, Stock, Unit};
use stripfit_io::{Format, ReadOptions, Setting, parse_job, parse_layout, summary};

use crate::support::*;

/// A door on a sheet, and two stiles on a bar.
fn mixed(margin: i32) -> Layout {
    let items = [Item::new(400, 600).with_id("door"), Item::bar(760).with_id("stile").with_quantity(2)];
    let job = Job::on_stock([Stock::new(1000, 1000), Stock::bar(3000)], items).with_unit(Unit::Millimetre);
    let job = job.with_margin(margin).with_spacing(4).with_guillotine(true);
    let offcuts = [
        Offcut::new(0, margin + 404, margin, 596 - 2 * margin, 1000 - 2 * margin),
        Offcut::new(1, 0, margin + 1528, 1, 1472 - 2 * margin),
    ];
    let places = [(0, 0, margin, margin), (1, 1, 0, margin), (1, 1, 0, margin + 764)];
    stripfit::verify(&job, proposal(&job, places).with_sheet_stock([0, 1]).with_offcuts(offcuts)).unwrap()
}

#[test]
fn a_bar_is_called_one_and_has_a_length_alone() {
    let text = summary(&mixed(0));
    assert_has_lines(&text, &["             1 bar of 3000 mm", "Cost         1 sheet and 1 bar"]);
    assert!(text.contains("1 of 1472 mm") && text.contains("1 turn and 3 fence settings"), "{text}");
    assert_has_lines(&written(&mixed(0), Format::Csv), &["1,stile,0,764,1,760,false,1,1,,1,,760"]);
}

#[test]
fn a_bar_is_drawn_from_left_to_right() {
    let svg = written(&mixed(0), Format::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let stiles =
        document.descendants().filter(|node| node.text().is_some_and(|text| text.starts_with("stile: 760 at")));
    let stiles = stiles.filter_map(|node| node.parent().filter(|parent| parent.has_tag_name("rect")));
    let area = |node: roxmltree::Node| {
        ["x", "y", "width", "height"].map(|key| node.attribute(key).unwrap().parse::<f64>().unwrap())
    };
    let [first, second] = Vec::from_iter(stiles.map(area))[..] else { panic!("{svg}") };
    assert!(
        first[1] == second[1] && first[0] + first[2] < second[0] && first[2] > 4.0 * first[3],
        "{first:?} {second:?}"
    );
    assert!(texts(&svg, "text").contains(&"Bar 2 · 3000 mm".into()));
}

#[test]
fn files_for_flat_work_say_that_they_lack_the_bars() {
    for format in [Format::CutSvg, Format::Dxf] {
        assert!(!written(&mixed(0), format).contains("3000"));
        assert!(format.warning(&mixed(0)).unwrap().to_string().contains("bars"));
        let bars = Job::on_stock([Stock::bar(3000)], [Item::bar(760)]);
        assert!(format.check(&bars).unwrap_err().to_string().contains("only bars"));
    }
}

#[test]
fn the_next_job_trims_an_offcut_only_if_it_has_an_edge_that_was_not_cut() {
    for (margin, is_trimmed) in [(10, true), (0, false)] {
        let table = written(&mixed(margin), Format::OffcutsCsv);
        let next =
            parse_job(b"Width,Height,Length\n100,100,\n,,500\n", &ReadOptions::new().with(Setting::Stock, &*table));
        let read = |stock: &Stock| (stock.is_bar(), stock.height(), stock.is_trimmed());
        let expected =
            [(false, 1000), (true, 1472)].map(|(is_bar, length)| (is_bar, (length - 2 * margin).into(), is_trimmed));
        assert_eq!(
            Vec::from_iter(next.unwrap().job().stock().iter().map(read).filter(|(_, length, _)| *length > 500.into())),
            expected,
            "{table}"
        );
    }
}

#[test]
fn fillers_that_are_left_out_are_no_loss() {
    let job = Job::new(10, [Item::new(6, 9), Item::new(4, 9).with_quantity(5).with_optional(true)]);
    let layout = stripfit::verify(&job, proposal(&job, [(0, 0, 0, 0), (1, 0, 6, 0)])).unwrap();
    assert_has_lines(&summary(&layout), &["Fillers      1 of 5 placed"]);
    assert_eq!(Format::Csv.warning(&layout), None);
    let json = written(&layout, Format::Json);
    assert!(json.contains(r#"{"item": 1, "quantity": 4}"#) && !json.contains("sheet_stock"));
    assert_eq!(parse_layout(json.as_bytes()).unwrap().into_layout().unwrap().unplaced(), [(1, 4)]);
}
