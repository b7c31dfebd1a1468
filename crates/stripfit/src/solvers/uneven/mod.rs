//! The solver for a roll, cut or not, that has defects or kept pieces.
//!
//! The even roll is searched first, since its bounds hold here too. Its blocks are then [laid](laying) so that few
//! pieces meet a defect. A few pieces are searched exactly. From there the solver for free rolls goes on, whose beams
//! pass round obstacles. With guillotine cuts or sheets, and among many obstacles, ruin and recreate
//! [shortens](shortening) the roll.

mod joining;
mod laying;
mod search;
mod shortening;
mod single_row;

use search::{Phase, UnevenSearch};

use super::solver::Solver;
use super::{cut_roll, guillotine, roll};
use crate::bounds;
use crate::placement::cut_tree::has_cuts_with_kept;
use crate::placement::levels::level_pass;
use crate::placement::partition::Partition;
use crate::placement::pass::bottom_left_pass;
use crate::placement::uneven_pass::rows_round_obstacles;
use crate::problem::{Bound, Catalogue, Feature, Instance, Material, Packing, Scope, Size, Spot};
use crate::runtime::{Limits, Listener, News, Outcome, Search, Statistics, apply, schedule};

pub(super) const SOLVER: Solver = Solver {
    scope: Scope(&[Feature::Roll, Feature::CutRoll, Feature::Rotation, Feature::Guillotine, Feature::Obstacles]),
    improve,
};

/// The even roll gets one such part of the budget where its packing is of use.
const EVEN_PARTS: u32 = 5;
/// And this where it gives little but a bound.
const BOUND_PARTS: u32 = 16;
/// Its packing is of use if the defects would meet at most about this share of its pieces.
const MAX_HIT_SHARE: f64 = 0.15;
/// Up to this share, it matters more than what follows.
const SMALL_HIT_SHARE: f64 = 0.03;
/// It then gets one such part.
const NEARLY_EVEN_PARTS: u32 = 2;
/// On a free roll that is not cut, only from so many pieces on.
const MIN_PIECES_FOR_FREE_BLOCKS: usize = 1000;
/// Laying its blocks gets one such part of the budget.
const LAYING_PARTS: u32 = 40;
/// Up to so many pieces they are laid whatever share would meet a defect.
const MAX_PIECES_ALWAYS_LAID: usize = 50;
/// The exact search gets at most one such part of the budget.
const EXACT_PARTS: u32 = 2;
/// On a free roll that is crowded with obstacles, the solver for free rolls gets one such part of what is left, and
/// else all.
const FREE_PARTS: u32 = 2;
/// With guillotine cuts it then gets one such part too.
const FREE_SEARCH_PARTS: u32 = 4;
/// Only with up to so many pieces.
const MAX_PIECES_FOR_FREE_SEARCH: usize = 70;

/// The first pass with guillotine cuts. `None` if the kept pieces leave no way to cut the others.
pub(crate) fn first_round_obstacles(instance: &Instance) -> Option<Packing> {
    rows_round_obstacles(instance).or_else(|| {
        instance.guillotine.filter(|rules| rules.stages == Some(1))?;
        let catalogue = &Catalogue::new(instance);
        Some(catalogue.packing(&single_row::single_row(catalogue)?))
    })
}

fn improve(instance: &Instance, start: Packing, bound: Bound, limits: Limits, listener: &mut Listener) -> Outcome {
    let catalogue = &Catalogue::new(instance);
    let mut search = UnevenSearch::new(catalogue, instance.guillotine, &start, bound, limits.seed);
    let mut statistics = Statistics::default();
    let is_free_strip = instance.guillotine.is_none() && matches!(instance.material, Material::Roll { .. });
    let hit_share = hit_share(catalogue, bound.value);
    let has_blocks = instance.uneven.kept.is_empty() && hit_share <= MAX_HIT_SHARE;
    search.is_crowded = catalogue.is_crowded(start.cost.value);
    let needs_blocks = has_blocks && (!is_free_strip || catalogue.piece_count() >= MIN_PIECES_FOR_FREE_BLOCKS);

    let parts = match needs_blocks {
        true if hit_share <= SMALL_HIT_SHARE => NEARLY_EVEN_PARTS,
        true => EVEN_PARTS,
        false => BOUND_PARTS,
    };
    let own = Limits { to_beat: limits.to_beat.min(start.cost.value.into()), ..limits.part(parts) };
    let even = search_even(&instance.even(), own, &mut |News { bound, .. }| {
        statistics.add(&apply(&mut search, "even_bound", 0, listener, |search| search.raise_bound(bound)));
    });
    statistics.merge(&even.statistics, 0.0);
    // Among few pieces the share says little, and the defects may all lie past the end.
    let is_few = instance.uneven.kept.is_empty() && catalogue.piece_count() <= MAX_PIECES_ALWAYS_LAID;
    if has_blocks || is_few {
        search.phase = Phase::Laying(laying::blocks(catalogue, instance.guillotine, &even.solution).into());
        statistics.merge(&schedule(&mut search, limits.part(LAYING_PARTS), listener), 1.0);
    }
    if bounds::allows_exact_search_on_uneven_roll(catalogue) {
        search.phase = Phase::Exact;
        statistics.merge(&schedule(&mut search, limits.part(EXACT_PARTS), listener), 1.0);
    }
    search.phase = Phase::Shortening;

    let rest = limits.less(statistics.work());
    let best = |search: &UnevenSearch| if search.cost() < start.cost { search.solution() } else { start.clone() };
    if is_free_strip {
        let is_last = !search.is_crowded || !search.can_shorten();
        let own = rest.part(if is_last { 1 } else { FREE_PARTS });
        let outcome = roll::improve(instance, best(&search), search.bound(), own, listener);
        statistics.merge(&outcome.statistics, 1.0);
        search.offer(catalogue.stretches(&outcome.solution));
        search.raise_bound(outcome.bound);
    }
    if let (Material::Roll { .. }, Some(rules)) = (instance.material, instance.guillotine)
        && search.is_crowded
        // A skyline cannot hold a line without thickness.
        && !instance.uneven.has_made_cuts()
        && !search.is_settled()
        && catalogue.piece_count() <= MAX_PIECES_FOR_FREE_SEARCH
    {
        // Where obstacles leave few packings, the best free one often has cuts, and its beams find it sooner.
        let free = Instance { guillotine: None, ..instance.clone() };
        let kept = catalogue.uneven.kept_at(catalogue.uneven.whole());
        let own = rest.part(FREE_SEARCH_PARTS);
        let outcome = roll::improve(&free, best(&search), bounds::first(&free), own, &mut |news| {
            let stretches = catalogue.stretches(&(news.solution)());
            statistics.add(&apply(&mut search, "free_search", 0, listener, |search| {
                search.raise_bound(news.bound);
                if has_cuts_with_kept(&stretches[0].pieces, kept, rules) {
                    search.offer(stretches);
                }
            }));
        });
        statistics.merge(&outcome.statistics, 0.0);
    }
    statistics.merge(&schedule(&mut search, limits.less(statistics.work()), listener), 1.0);
    Outcome { solution: best(&search), bound: search.bound(), statistics }
}

/// About the share of the pieces in a packing of the even roll that would meet a defect.
fn hit_share(catalogue: &Catalogue, length: i64) -> f64 {
    let mean_area = catalogue.area() as f64 / catalogue.piece_count() as f64;
    let side = mean_area.sqrt();
    let hits = |spot: Spot| (spot.size.width as f64 + side) * (spot.size.height as f64 + side) / mean_area;
    let within = catalogue.uneven.defects.window(0, Size::new(catalogue.width, length));
    within.spots().map(hits).sum::<f64>() / catalogue.piece_count() as f64
}

fn search_even(even: &Instance, limits: Limits, listener: &mut Listener) -> Outcome {
    let bound = bounds::first(even);
    if let Some(rules) = even.guillotine {
        return guillotine::improve(even, level_pass(even, rules), bound, limits, listener);
    }
    let start = bottom_left_pass(even, &Partition::new(even.width(), &even.sizes()).sequence());
    let improve = if let Material::CutRoll(_) = even.material { cut_roll::improve } else { roll::improve };
    improve(even, start, bound, limits, listener)
}
