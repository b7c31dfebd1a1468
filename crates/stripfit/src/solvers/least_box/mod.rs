//! The solver for the box of least area.
//!
//! Each possible shorter side makes a strip. A quick pass judges it, and then the solver for rolls, or that for
//! guillotine cuts, searches it below the length at which it would beat the best box. A strip whose bound reaches that
//! length is closed, and the others share the work by how near they have come.

mod candidates;
mod passes;
mod search;

use std::sync::OnceLock;

use candidates::Candidates;
pub(crate) use passes::first_box;
use search::{BoxSearch, Opener};

use super::roll::RollSearch;
use super::sheets::{SheetInstance, SheetSearch};
use super::strip_search::StripSearch;
use crate::problem::{BoxInstance, Catalogue, Instance, Spot};
use crate::runtime::{LeastArea, Limits, Listener, News, Outcome, Search, schedule};

/// The listener also hears of the start, with the first bound.
pub(crate) fn improve(
    instance: &BoxInstance,
    start: Option<Vec<Spot>>,
    limits: Limits,
    listener: &mut Listener<LeastArea>,
) -> Outcome<LeastArea> {
    let transposed = instance.transposed();
    let candidates = Candidates::new([instance, &transposed], start);
    // The searches borrow these, which are made when a strip is first visited.
    let strips = &empty_cells(candidates.len());
    if instance.guillotine.is_none() {
        let open: Opener<_> = &|_, (_, catalogue), start, bound, seed| {
            RollSearch::for_box(catalogue, start, bound, Limits { seed, ..limits })
        };
        return run(candidates, strips, open, limits, listener);
    }
    let with_cuts = &empty_cells(candidates.len());
    let open: Opener<_> = &|index, (instance, catalogue), start, bound, seed| {
        SheetSearch::new(
            with_cuts[index].get_or_init(|| Box::new(SheetInstance::new(instance, catalogue))),
            start,
            bound,
            Limits { seed, ..limits },
        )
    };
    run(candidates, strips, open, limits, listener)
}

fn empty_cells<T>(count: usize) -> Vec<OnceLock<Box<T>>> {
    std::iter::repeat_with(OnceLock::new).take(count).collect()
}

fn run<'a, S: StripSearch<'a> + 'a>(
    candidates: Candidates<'a>,
    strips: &'a [OnceLock<Box<(Instance, Catalogue)>>],
    open: Opener<'a, '_, S>,
    limits: Limits,
    listener: &mut Listener<LeastArea>,
) -> Outcome<LeastArea> {
    let mut search = BoxSearch::new(candidates, strips, open, limits);
    listener(News { strategy: "start", cost: search.cost(), bound: search.bound(), solution: &|| search.solution() });
    let statistics = schedule(&mut search, limits, listener);
    Outcome { solution: search.solution(), bound: search.bound(), statistics }
}
