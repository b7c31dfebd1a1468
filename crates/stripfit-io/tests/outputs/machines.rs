use stripfit::{Item, Job, Stock};
use stripfit_io::Format;

use crate::support::*;

#[test]
fn a_cutter_gets_every_sheet_at_its_own_width() {
    let svg = written(&cabinet(), Format::CutSvg);
    let side = |left| [left, 500.0, 1000.0, 1500.0];
    let expected =
        [side(0.0), side(1120.0), side(2240.0), [3360.0, 1400.0, 500.0, 600.0], [3980.0, 1600.0, 1200.0, 400.0]];
    assert_eq!(rectangles(&svg), expected);
    assert!(svg.contains("viewBox=\"0 0 5180 2000\""), "{svg}");
    assert_eq!(texts(&svg, "title")[4], "sheet 5 of 5: 1200 × 1000 mm, oak");
}

#[test]
fn equal_sheets_of_a_cut_roll_all_reach_the_machines() {
    let layout = cut_roll(20);
    assert_eq!(rectangles(&written(&layout, Format::CutSvg)).len(), 20);
    assert_eq!(written(&layout, Format::Dxf).matches("LWPOLYLINE").count(), 40);
}

#[test]
fn a_file_that_does_not_say_what_is_left_out_gets_a_warning() {
    let warned =
        |layout| Vec::from_iter(Format::ALL.iter().filter_map(|format| Some(format.warning(&layout)?.to_string())));
    let expected = ["csv", "cut.svg", "plot.pdf", "dxf", "labels.pdf"]
        .map(|ending| format!("the .{ending} file lacks the pieces that are left out: 4 of 5"));
    assert_eq!(warned(half_filled()), expected);
    assert_eq!(warned(cabinet()), [""; 0]);
}

#[test]
fn a_partial_job_is_not_refused_for_pieces_that_it_may_leave_out() {
    let job = Job::on_stock([Stock::new(10, 10).with_quantity(1)], [Item::new(5, 5).with_quantity(2_000_000)]);
    assert!(Format::Pdf.check(&job).is_err());
    assert_eq!(Format::Pdf.check(&job.with_partial(true)), Ok(()));
}
