//! Each bound on its own, and the exact search along each axis, against a search of every cell.

use std::sync::atomic::AtomicBool;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::exact::{ExactSearch, Verdict};
use super::slices::SliceRelaxation;
use super::sums::SubsetSums;
use super::{dual_feasible, paper, widths};
use crate::model::{Item, Job};
use crate::problem::{Catalogue, Reduction};
use crate::runtime::Meter;

/// Whether the pieces fit, by covering the first free cell with each piece in turn, or leaving it empty.
fn fits(rows: &mut [u32], width: usize, pieces: &mut Vec<(usize, usize, bool)>, spare: usize) -> bool {
    let Some(y) = rows.iter().position(|row| (row.trailing_ones() as usize) < width) else { return pieces.is_empty() };
    let x = rows[y].trailing_ones() as usize;
    let mut with = |across: usize, along: usize, pieces: &mut Vec<_>, spare: usize| {
        let mask = ((1 << across) - 1) << x;
        if x + across > width || y + along > rows.len() || rows[y..y + along].iter().any(|row| row & mask != 0) {
            return false;
        }
        rows[y..y + along].iter_mut().for_each(|row| *row ^= mask);
        let found = pieces.is_empty() || fits(rows, width, pieces, spare);
        rows[y..y + along].iter_mut().for_each(|row| *row ^= mask);
        found
    };
    for index in 0..pieces.len() {
        if index > 0 && pieces[index] == pieces[index - 1] {
            continue;
        }
        let piece @ (across, along, may_turn) = pieces.remove(index);
        let found = with(across, along, pieces, spare) || (may_turn && with(along, across, pieces, spare));
        pieces.insert(index, piece);
        if found {
            return true;
        }
    }
    spare > 0 && with(1, 1, pieces, spare - 1)
}

/// Calls `check` with random jobs and their optima, and returns how often it said yes.
fn count_cases(mut check: impl FnMut(&Reduction, &Catalogue, i64, &mut Meter) -> bool) -> usize {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(6);
    let mut count = 0;
    for _ in 0..600 {
        let width = random.random_range(3..=9);
        let spacing = random.random_range(-2..=1_i64).max(0);
        let mut pieces = Vec::new();
        while pieces.len() < 5 {
            let piece = (random.random_range(1..=width), random.random_range(1..=4), random.random_bool(0.4));
            pieces.extend(std::iter::repeat_n(piece, random.random_range(1..=2)));
        }
        let items = pieces.iter().map(|&(across, along, may_turn)| Item::new(across, along).with_rotate(may_turn));
        let job = Job::new(width, items).with_spacing(spacing);
        let reduction = Reduction::of(&job).unwrap();
        if reduction.length(1) != 1.into() {
            continue;
        }
        let grown = |side: i64| (side + spacing) as usize;
        let mut pieces: Vec<_> =
            pieces.iter().map(|&(across, along, turns)| (grown(across), grown(along), turns)).collect();
        let area = pieces.iter().map(|piece| piece.0 * piece.1).sum::<usize>();
        let width = grown(width);
        let optimum =
            (area.div_ceil(width)..).find(|&rows| fits(&mut vec![0; rows], width, &mut pieces, rows * width - area));
        let stop = AtomicBool::new(false);
        let catalogue = Catalogue::new(&reduction.instance);
        let meter = &mut Meter::new(u64::MAX, &stop);
        count += usize::from(check(&reduction, &catalogue, optimum.unwrap() as i64, meter));
    }
    count
}

#[test]
fn no_bound_is_above_the_optimum_and_each_often_beats_the_area() {
    let mut wins = [0; 5];
    count_cases(|reduction, catalogue, optimum, meter| {
        let width = catalogue.width;
        let types = &catalogue.types;
        let area = (catalogue.area() as u64).div_ceil(width as u64) as i64;
        let mut slices = SliceRelaxation::new(width, types).unwrap();
        slices.advance(0, meter);
        let sums = SubsetSums::new(types, |size| size.height, 100);
        assert_eq!(sums.round_down(optimum), optimum, "{:?}", reduction.job);
        let bounds = [
            paper::best(&reduction.instance).value,
            widths::scale(width, types, meter).bound(types),
            dual_feasible::scales(width, types).map(|scale| scale.bound(types)).max().unwrap(),
            slices.scale.bound(types),
            sums.round_up(area),
        ];
        assert!(bounds.iter().all(|&bound| bound <= optimum), "{bounds:?} and {optimum} for {:?}", reduction.job);
        wins.iter_mut().zip(bounds).for_each(|(wins, bound)| *wins += usize::from(bound > area));
        true
    });
    assert!(wins.iter().all(|&wins| wins >= 10), "{wins:?}");
}

#[test]
fn the_exact_search_finds_the_optimum_and_refutes_one_less() {
    let count = count_cases(|reduction, catalogue, optimum, meter| {
        for is_transposed in [false, true] {
            let mut ask = |ceiling| {
                ExactSearch::new(catalogue, ceiling, is_transposed)
                    .map_or(Verdict::Impossible, |mut search| search.advance(meter).unwrap())
            };
            assert!(matches!(ask(optimum - 1), Verdict::Impossible), "{:?}", reduction.job);
            let Verdict::Found(placed) = ask(optimum) else { panic!("{:?}", reduction.job) };
            let packing = catalogue.packing(&placed);
            assert_eq!(packing.cost.value, optimum);
            reduction.checked_layout(&packing, paper::best(&reduction.instance)).unwrap();
        }
        paper::best(&reduction.instance).value < optimum
    });
    assert!(count > 100, "{count}");
}

#[test]
fn the_beam_over_profiles_refutes_only_what_is_impossible_however_narrow_it_is() {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(8);
    let [mut asked, mut refuted, mut found] = [0; 3];
    count_cases(|reduction, catalogue, optimum, meter| {
        for (ceiling, is_transposed) in [(optimum - 1, false), (optimum - 1, true), (optimum, false), (optimum, true)] {
            let Some(search) = ExactSearch::new(catalogue, ceiling, is_transposed) else { continue };
            for allowance in [20_000, 20_000_000] {
                let is_wide = usize::from(allowance > 20_000);
                asked += is_wide;
                match meter.within(allowance, |meter| search.by_profiles(random, meter)) {
                    Some(Verdict::Impossible) => {
                        assert!(ceiling < optimum, "{:?}", reduction.job);
                        refuted += is_wide;
                    }
                    Some(Verdict::Found(placed)) => {
                        let packing = catalogue.packing(&placed);
                        assert_eq!((packing.cost.value, ceiling), (optimum, optimum), "{:?}", reduction.job);
                        reduction.checked_layout(&packing, paper::best(&reduction.instance)).unwrap();
                        found += is_wide;
                    }
                    None => {}
                }
            }
        }
        true
    });
    assert!(100 * (refuted + found) > 98 * asked && refuted > 500, "{refuted} and {found} of {asked}");
}

#[test]
fn the_exact_search_gives_the_same_verdicts_when_it_is_paused_again_and_again() {
    const MAX_PAUSES: usize = 100_000;
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(7);
    let stop = &AtomicBool::new(false);
    let mut pauses = 0;
    count_cases(|reduction, catalogue, optimum, _| {
        for (ceiling, is_transposed) in [(optimum - 1, false), (optimum - 1, true), (optimum, false), (optimum, true)] {
            let Some(mut search) = ExactSearch::new(catalogue, ceiling, is_transposed) else { continue };
            let step = |_| {
                pauses += 1;
                search.advance(&mut Meter::new(random.random_range(1..=600), stop))
            };
            match (0..MAX_PAUSES).find_map(step).expect("each allowance gets the search further") {
                Verdict::Impossible => assert!(ceiling < optimum, "{:?}", reduction.job),
                Verdict::Found(placed) => {
                    let packing = catalogue.packing(&placed);
                    assert_eq!((packing.cost.value, ceiling), (optimum, optimum), "{:?}", reduction.job);
                    reduction.checked_layout(&packing, paper::best(&reduction.instance)).unwrap();
                }
            }
        }
        true
    });
    assert!(pauses > 10_000, "{pauses}");
}

/// The jobs are too large for the oracle, and large enough to fill the memo and to meet schedules that cannot be
/// stacked.
#[test]
fn a_paused_exact_search_ends_at_the_same_packing_as_one_that_runs_through() {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(8);
    let stop = &AtomicBool::new(false);
    for round in 0..60 {
        let items = (0..10).map(|_| Item::new(random.random_range(2..=11), random.random_range(2..=11)));
        let job = Job::new(20, items);
        let reduction = Reduction::of(&job).unwrap();
        let catalogue = Catalogue::new(&reduction.instance);
        for ceiling in paper::best(&reduction.instance).value.. {
            let [whole, paused] = [u64::MAX, 300].map(|allowance| {
                let mut search = ExactSearch::new(&catalogue, ceiling, round % 2 == 0)?;
                match (0..).find_map(|_| search.advance(&mut Meter::new(allowance, stop)))? {
                    Verdict::Found(placed) => Some(placed),
                    Verdict::Impossible => None,
                }
            });
            assert_eq!(whole, paused, "{job:?}");
            if whole.is_some() {
                break;
            }
        }
    }
}
