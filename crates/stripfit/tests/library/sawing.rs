//! The work at the saw, and sheets that need no trimming.

use rand::Rng;
use stripfit::{
    Cut, Direction, FaultKind, Item, Job, Layout, Options, Parameters, Placement, Proposal, Rotation, Stock,
};

use crate::exhaustive::best_on_stock;
use crate::support::*;

/// A part that is still to be cut, as its spans in x and in y, with the direction of the cut that made it.
type Part = ([[i64; 2]; 2], Option<Direction>);

/// Follows the cuts on paper.
fn turns(layout: &Layout) -> usize {
    let kerf = whole(layout.job().spacing());
    let mut count = 0;
    for (index, sheet) in layout.each_sheet().enumerate() {
        let [side, end] = sheet.margins().map(whole);
        let mut parts: Vec<Part> =
            vec![([[side, whole(sheet.width()) - side], [end, whole(sheet.length()) - end]], None)];
        for cut in layout.cuts().iter().filter(|cut| cut.sheet() == index) {
            let (axis, position) = (usize::from(cut.direction() == Direction::Across), whole(cut.position()));
            let is_cut = |(spans, _): &Part| {
                spans[1 - axis] == [cut.from(), cut.to()].map(whole)
                    && spans[axis][0] < position + kerf
                    && position < spans[axis][1]
            };
            let (spans, made_by) = parts.remove(parts.iter().position(is_cut).unwrap());
            count += usize::from(made_by.is_some_and(|direction| direction != cut.direction()));
            for span in [[spans[axis][0], position], [position + kerf, spans[axis][1]]] {
                parts.push((if axis == 0 { [span, spans[1]] } else { [spans[0], span] }, Some(cut.direction())));
            }
        }
    }
    count
}

#[test]
fn two_equal_strips_take_two_turns_and_one_fence_setting() {
    let job = Job::on_stock([Stock::new(30, 25)], [Item::new(10, 10).with_quantity(4)]).with_guillotine(true);
    let pieces = [(0, 0), (0, 10), (10, 0), (10, 10)].map(|(x, y)| Placement::new(0, x, y, 10, 10));
    let rip = |x: i32| Cut::new(1, Direction::Along, x, 0, 25);
    let crosscuts = [0, 10].into_iter().flat_map(|x| [10, 20].map(|y| Cut::new(2, Direction::Across, y, x, x + 10)));
    let proposal =
        Proposal::new(pieces).with_sheet_stock([0]).with_cuts([rip(10), rip(20)].into_iter().chain(crosscuts));
    let work = stripfit::verify(&job, proposal).unwrap().sawing_work();
    assert_eq!((work.cuts, work.stages, work.turns, work.fence_settings), (6, 2, 2, 1));
}

#[test]
fn the_last_search_saves_turns_and_stages_at_the_same_cost() {
    let random = &mut random(1);
    let plain = "driver.easy_sawing=0".parse::<Parameters>().unwrap();
    let mut totals = [[0; 2]; 2];
    for _ in 0..4 {
        let job = shop_job_on(&[Stock::new(2070, 2800)], random, 16, 4).with_margin(10);
        let job = job.with_rotation(Rotation::Allowed).with_guillotine(true);
        let options = Options::new().with_effort(150);
        let layouts =
            [options.clone().with_parameters(plain), options].map(|options| try_pack(&job, &options).unwrap());
        assert_eq!(layouts[0].cost(), layouts[1].cost());
        for (layout, total) in layouts.iter().zip(&mut totals) {
            let work = layout.sawing_work();
            assert_eq!((work.turns, work.cuts), (turns(layout), layout.cuts().len()));
            *total = [total[0] + work.turns, total[1] + work.stages as usize];
        }
    }
    assert!(10 * totals[1][0] < 8 * totals[0][0] && totals[1][1] < totals[0][1], "{totals:?}");
}

#[test]
fn trimmed_sheets_reach_the_optimum_without_their_margins() {
    let random = &mut random(2);
    let mut gains = 0;
    for _ in 0..300 {
        let plain = tiny_stock_job(random).with_partial(false);
        let stock = Vec::from_iter(plain.stock().iter().map(|stock| stock.clone().with_trimmed(random.random())));
        let job = Job::on_stock(stock, plain.items().iter().cloned()).with_spacing(plain.spacing());
        let job = job.with_side_margin(plain.side_margin()).with_end_margin(plain.end_margin());
        let job = job.with_rotation(plain.rotation()).with_guillotine(random.random());
        if let (_, 0, cost, _) = best_on_stock(&job) {
            let layout = pack_with_effort(&job, 20);
            assert!(layout.cost() == Some(cost as f64) && layout.cost_bound() <= layout.cost(), "{job:?}");
            gains += usize::from(best_on_stock(&plain).2 > cost);
        }
    }
    assert!(gains > 5, "{gains}");
}

#[test]
fn only_a_trimmed_sheet_may_be_used_to_its_edges() {
    let stock = [Stock::new(20, 20), Stock::new(20, 20).with_trimmed(true)];
    let job = Job::on_stock(stock, [Item::new(9, 9)]).with_margin(2);
    let fault =
        |entry: usize| first_fault(&job, Proposal::new([Placement::new(0, 0, 0, 9, 9)]).with_sheet_stock([entry]));
    assert_eq!([fault(0), fault(1)], [Some(FaultKind::OutsideStrip), None]);
}
