use stripfit::{Defect, Item, Job, Layout, Length, Offcut, Stock, Unit};
use stripfit_io::{Format, summary};

use crate::support::*;

/// Two doors that are kept and a sign that is added, on a roll with a speck, a stain that sticks out, and a later hole.
fn late_order() -> Layout {
    let items = [Item::new(400, 600).with_id("door").with_quantity(2), Item::new(300, 200).with_id("sign")];
    let speck = "0.01".parse::<Length>().unwrap();
    let defects = [Defect::new(500, 700, speck, speck), Defect::new(900, -50, 300, 250), Defect::new(0, 5000, 10, 10)];
    let job = Job::new(1000, items).with_unit(Unit::Millimetre).with_defects(defects);
    let doors = [(0, 0, 0, 0), (0, 0, 400, 0)];
    let job = job.clone().with_pinned(proposal(&job, doors));
    stripfit::verify(&job, proposal(&job, [doors[0], (1, 0, 0, 600), doors[1]]).with_lower_bound(800)).unwrap()
}

/// A piece on each sheet, which begin at `starts`.
fn flawed_cut_roll(starts: &[i32], defects: impl IntoIterator<Item = Defect>) -> Layout {
    let item = Item::new(70, 90).with_quantity(starts.len() as u64);
    let job = Job::new(100, [item]).with_unit(Unit::Centimetre).with_max_length(100).with_defects(defects);
    let places = (0..starts.len()).map(|sheet| (0, sheet, 0, 0));
    stripfit::verify(&job, proposal(&job, places).with_sheet_starts(starts.iter().map(|&start| start.into()))).unwrap()
}

/// A seam across the roll is cut out, and a streak beside the pieces runs through it.
fn seamed_roll() -> Layout {
    flawed_cut_roll(&[0, 90, 180, 300], [Defect::new(0, 275, 100, 25), Defect::new(80, 250, 50, 70)])
}

/// A kept piece on a sheet with a knot, and another piece on a sound sheet of the same size.
fn knotty_board() -> Layout {
    let stock = [Stock::new(100, 100).with_quantity(1).with_defects([Defect::new(70, 10, 5, 5)]), Stock::new(100, 100)];
    let job = Job::on_stock(stock, [Item::new(60, 60).with_quantity(2)]);
    let job = job.clone().with_pinned(proposal(&job, [(0, 0, 0, 0)]).with_sheet_stock([0]));
    let proposal = proposal(&job, [(0, 0, 0, 0), (0, 1, 0, 0)]).with_sheet_stock([0, 1]).with_cost_bound(20_000.0);
    stripfit::verify(&job, proposal.with_offcuts([Offcut::new(0, 0, 60, 100, 40)])).unwrap()
}

fn defect_hints(layout: &Layout) -> Vec<String> {
    texts(&written(layout, Format::Svg), "title").into_iter().filter(|hint| hint.starts_with("defect")).collect()
}

#[test]
fn the_summary_counts_both_and_its_claims_hold_given_the_kept_pieces() {
    let lines = [
        "Kept         2 of the pieces, and 1 added",
        "Defects      3, 1 of them beyond the length used",
        "Lower bound  800 mm (exact search), given the kept pieces",
        "Result       optimal, given the kept pieces",
    ];
    assert_has_lines(&summary(&late_order()), &lines);
    let lines = [
        "Stock needed 1 sheet of 100 × 100, with 1 defect, 1 at hand",
        "Defects      1 on the sheets used",
        "Result       optimal, given the kept piece",
    ];
    assert_has_lines(&summary(&knotty_board()), &lines);
    assert!(!summary(&seamed_roll()).to_lowercase().contains("kept"));
}

#[test]
fn a_flawed_cut_roll_says_everywhere_where_its_sheets_begin() {
    let layout = seamed_roll();
    let lines =
        ["Length used  390 cm", "Sheet starts 0, 90, 180, 300 along the roll", "Scrap        30 cm before sheet 4"];
    assert_has_lines(&summary(&layout), &lines);
    let last = "100 × 90 cm, from 300 cm on the roll, after 30 cm of scrap";
    // Equal sheets begin at different places.
    assert_has_lines(&texts(&written(&layout, Format::Svg), "text").join("\n"), &["100 × 90 cm", last]);
    assert_eq!(texts(&written(&layout, Format::CutSvg), "title")[3], format!("sheet 4 of 4: {last}"));
    let rows = ["item,id,x,y,width,height,rotated,sheet,sheet_start", "0,,0,0,70,90,false,3,300"];
    assert_has_lines(&written(&layout, Format::Csv), &rows);
}

#[test]
fn long_lists_of_starts_and_scrap_are_cut_short() {
    let starts: Vec<i32> = (0..10).map(|sheet| 10 + 100 * sheet).collect();
    let layout = flawed_cut_roll(&starts, starts.iter().map(|start| Defect::new(0, start - 10, 100, 10)));
    let lines = [
        "Sheet starts 10, 110, 210, 310, 410, 510, 610, 710, …",
        "Scrap        10 cm before sheet 1",
        "             and 70 cm in all before 7 more",
    ];
    assert_has_lines(&summary(&layout), &lines);
}

#[test]
fn defects_are_clipped_to_each_sheet() {
    assert_eq!(defect_hints(&late_order()), ["defect: 0.01 × 0.01 at (500, 700)", "defect: 100 × 200 at (900, 0)"]);
    assert_eq!(defect_hints(&seamed_roll()), ["defect: 20 × 20 at (80, 70)", "defect: 20 × 20 at (80, 0)"]);
    assert_eq!(defect_hints(&knotty_board()), ["defect: 5 × 5 at (70, 10)"]);
}

#[test]
fn the_defects_drawn_on_a_cut_roll_are_those_of_the_layout() {
    let defects = (0..200).map(|index| Defect::new(70 + index % 29, index * 37 % 520 - 5, 1 + index % 40, 6 + index));
    let layout = flawed_cut_roll(&[10, 100, 215, 305, 400], defects);
    let expected = layout.each_sheet().flat_map(|sheet| sheet.defects());
    let expected: Vec<String> = expected.map(|defect| format!("defect: {defect}").replace(" x ", " × ")).collect();
    assert_eq!(defect_hints(&layout), expected);
}

#[test]
fn a_speck_is_drawn_large_enough_to_be_seen() {
    let [_, _, width, height] = rectangles(&written(&late_order(), Format::Svg))[3];
    assert!(width.min(height) >= 2.0 && width.max(height) < 4.0, "{width} by {height}");
}

#[test]
fn the_drawing_names_kept_pieces_and_explains_its_marks() {
    let svg = written(&late_order(), Format::Svg);
    let hints = ["door: 400 × 600 at (400, 0), kept", "sign: 300 × 200 at (0, 600)"];
    assert_has_lines(&texts(&svg, "title").join("\n"), &hints);
    assert_has_lines(&texts(&svg, "text").join("\n"), &["kept", "defect"]);
    let plain = texts(&written(&cabinet(), Format::Svg), "text");
    assert!(!plain.iter().any(|text| text == "kept" || text == "defect"));
}

#[test]
fn thousands_of_defects_on_thousands_of_sheets_are_all_drawn_in_few_bytes() {
    let starts: Vec<i32> = (0..2000).map(|sheet| 90 * sheet).collect();
    let layout = flawed_cut_roll(&starts, (0..6000).map(|index| Defect::new(80, 30 * index, 1, 1)));
    let svg = written(&layout, Format::Svg);
    let paths = svg.lines().filter(|line| line.starts_with("<path") && line.contains("fill=\"#601820\""));
    let in_legend = 1;
    assert_eq!(paths.map(|path| path.matches('M').count()).sum::<usize>(), 6000 + in_legend);
    assert!(svg.len() < 2_000_000, "{} bytes", svg.len());
}

#[test]
fn a_cutter_gets_no_defects_and_the_kept_pieces_in_a_group() {
    let svg = written(&late_order(), Format::CutSvg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let shapes = document.descendants().filter(|node| node.is_element() && !node.has_children());
    let groups: Vec<&str> = shapes.map(|shape| shape.parent().unwrap().attribute("id").unwrap()).collect();
    assert_eq!(groups, ["sheet-1-kept", "sheet-1-kept", "sheet-1"]);
    assert_eq!(rectangles(&svg), [[0.0, 200.0, 400.0, 600.0], [400.0, 200.0, 400.0, 600.0], [0.0, 0.0, 300.0, 200.0]]);
}

#[test]
fn a_table_says_which_pieces_are_kept() {
    let expected = "\
item,id,x,y,width,height,rotated,kept
0,door,0,0,400,600,false,true
1,sign,0,600,300,200,false,false
0,door,400,0,400,600,false,true
";
    assert_eq!(written(&late_order(), Format::Csv), expected);
}

#[test]
fn the_table_of_offcuts_has_nothing_flawed() {
    let table = written(&knotty_board(), Format::OffcutsCsv);
    assert_eq!(without_job_codes(&table), "id,width,height,quantity\noffcut 1,100,40,1\n");
}

#[cfg(all(feature = "xlsx", feature = "workbooks"))]
#[test]
fn a_workbook_has_columns_for_kept_pieces_sheet_starts_and_defects() {
    let rows =
        ["item|id|x|y|width|height|rotated|kept", "0|door|0|0|400|600|false|true", "1|sign|0|600|300|200|false|false"];
    assert_eq!(worksheet_rows(&late_order(), "Placements")[..3], rows);
    let rows = worksheet_rows(&seamed_roll(), "Placements");
    assert_eq!(
        [&rows[0], &rows[4]],
        ["item|id|x|y|width|height|rotated|sheet number|sheet start", "0||0|0|70|90|false|4|300"]
    );
    let rows = ["id|width|height|material|sheets|in stock|defects", "|100|100||1|1|1", "|100|100||1||0"];
    assert_eq!(worksheet_rows(&knotty_board(), "Stock needed"), rows);
}
