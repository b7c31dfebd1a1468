//! Further pieces on sheets that are sawn already.

use rand::Rng;
use stripfit::{Cut, Direction, Error, FaultKind, Item, Job, Layout, Length, Options, Placement, Proposal, Stock};

use crate::mixed_jobs::mixed_jobs;
use crate::support::*;

fn crosses([x, y, width, height]: [Length; 4], cut: &Cut, kerf: Length) -> bool {
    let spans = [[x, x + width], [y, y + height]];
    let [across, along] = if cut.direction() == Direction::Along { spans } else { [spans[1], spans[0]] };
    across[0] < cut.position() + kerf && cut.position() < across[1] && along[0] < cut.to() && cut.from() < along[1]
}

/// Returns how many further pieces share a sheet with earlier ones.
fn assert_clear_of_cuts(layout: &Layout, first: &Layout) -> usize {
    let kerf = layout.job().spacing();
    let mut sharing = 0;
    for (sheet, number) in sheet_numbers(layout) {
        let further = layout.placements().iter().enumerate().filter(|(index, _)| !layout.kept().contains(index));
        let pieces = further.map(|(_, piece)| piece).filter(|piece| piece.sheet() == sheet);
        let mut rectangles = Vec::from_iter(pieces.map(|piece| [piece.x(), piece.y(), piece.width(), piece.height()]));
        sharing += rectangles.len();
        let offcuts = layout.offcuts().iter().filter(|offcut| offcut.sheet() == sheet);
        rectangles.extend(offcuts.map(|offcut| [offcut.x(), offcut.y(), offcut.width(), offcut.height()]));
        for cut in first.cuts().iter().filter(|cut| cut.sheet() == number) {
            assert!(rectangles.iter().all(|&rectangle| !crosses(rectangle, cut, kerf)), "{cut:?} in {layout:?}");
        }
    }
    sharing
}

/// Each sheet with kept pieces, and its number in the first layout. They keep their order.
fn sheet_numbers(layout: &Layout) -> impl Iterator<Item = (usize, usize)> {
    let sheets =
        std::collections::BTreeSet::from_iter(layout.kept().iter().map(|&index| layout.placements()[index].sheet()));
    sheets.into_iter().zip(0..)
}

#[test]
fn no_further_piece_and_no_offcut_lies_across_a_cut_in_any_combination() {
    let mut sharing = 0;
    for seed in 0..1500 {
        let random = &mut random(seed);
        let job = mixed_jobs(random, 3..=9).remove(0).with_kept(Proposal::new([]));
        let job = if job.guillotine() { job } else { job.with_guillotine(true) };
        let effort = Options::new().with_effort(random.random_range(0..=4)).with_threads(1);
        let Some(first) = try_pack(&job, &effort).ok().filter(|_| !job.has_auto_width()) else { continue };
        let more =
            job.items().iter().map(|item| item.clone().with_quantity(item.quantity() + random.random_range(0..=4)));
        let late = job.clone().with_items_of(&Job::new(1, Vec::from_iter(more))).with_kept(&first);
        match try_pack(&late, &effort) {
            Ok(layout) => sharing += assert_clear_of_cuts(&layout, &first),
            Err(error) => {
                assert!(matches!(error, Error::NotEnoughStock { .. } | Error::BadStages(_)), "{error}\n{late:?}")
            }
        }
    }
    assert!(sharing > 1000, "{sharing}");
}

#[test]
fn late_orders_of_a_shop_fill_the_parts_that_are_left() {
    let random = &mut random(1);
    let mut sharing = 0;
    for round in 0..30 {
        let all = match round % 3 {
            0 => shop_job_on(&[Stock::new(1220, 2440)], random, 30, 3),
            1 => shop_job(random, 30, 3).with_spacing(3),
            _ => shop_job(random, 30, 3).with_max_length(2000),
        };
        let all = all.with_guillotine(true).with_stages(random.random_range(2..=5));
        let first = pack_with_effort(&all.clone().with_items_of(&Job::new(1, all.items()[..15].to_vec())), 2);
        match try_pack(&all.with_kept(&first), &Options::new().with_effort(10)) {
            Ok(layout) => sharing += assert_clear_of_cuts(&layout, &first),
            Err(error) => assert!(matches!(error, Error::BadStages(_)), "{error}"),
        }
    }
    assert!(sharing > 100, "{sharing}");
}

/// Two strips of a sheet, each with a piece at its start.
fn sawn_sheet(kerf: i32, further: Item) -> Job {
    let items = [Item::new(4, 5).with_quantity(2), further];
    let pieces = [0, 5 + kerf].map(|y| Placement::new(0, 0, y, 4, 5));
    let cuts = [
        Cut::new(1, Direction::Across, 5, 0, 10),
        Cut::new(2, Direction::Along, 4, 0, 5),
        Cut::new(2, Direction::Along, 4, 5 + kerf, 10 + kerf),
    ];
    let job = Job::on_stock([Stock::new(10, 10 + kerf)], items).with_spacing(kerf).with_guillotine(true);
    job.with_kept(Proposal::new(pieces).with_cuts(cuts))
}

#[test]
fn each_part_is_used_to_its_edges_and_two_are_never_joined() {
    for kerf in [0, 1] {
        let sheets = |further| pack_with_effort(&sawn_sheet(kerf, further), 20).sheets().len();
        assert_eq!([sheets(Item::new(6 - kerf, 5).with_quantity(2)), sheets(Item::new(2, 6))], [1, 2]);
    }
    let job = sawn_sheet(1, Item::new(2, 6));
    let across = Proposal::new(job.kept().iter().copied().chain([Placement::new(1, 5, 0, 2, 6)]));
    let Err(Error::InvalidLayout(faults)) = stripfit::verify(&job, across) else { panic!("it is accepted") };
    assert_eq!(faults[0].kind(), FaultKind::AcrossMadeCut);
}
