//! The exact search that suits a small job, behind one interface.

use super::instance::{SheetInstance, anywhere};
use crate::bounds::{self, SheetSets};
use crate::problem::Stretch;
use crate::runtime::Meter;

/// The factor on the work that was not enough, when an exact search that cannot pause starts again.
const RETRY_GROWTH: u64 = 4;

pub(super) enum Exact {
    /// The search for free sheets of an even roll.
    Pausing(Box<SheetSets>),
    /// The search for guillotine cuts or obstacles, with the work of its last try.
    Restarting { spent: u64 },
}

/// What a turn of the exact search has come to.
pub(super) struct Proof {
    /// No packing costs less.
    pub bound: i64,
    /// A packing that meets the bound, unless the incumbent does or the search goes on.
    pub optimum: Option<Vec<Stretch>>,
    pub unfinished: Option<Exact>,
}

impl Exact {
    /// `None` if the job is too large.
    pub fn new(roll: &SheetInstance) -> Option<Self> {
        let catalogue = roll.catalogue;
        let is_small = match roll.guillotine {
            _ if !roll.is_even() => bounds::allows_exact_search_on_uneven_roll(catalogue),
            Some(_) => bounds::allows_cut_tree_search(catalogue.features, &catalogue.types),
            None => return Some(Self::Pausing(bounds::exact_search_on_sheets(catalogue, roll.sheets?)?.into())),
        };
        is_small.then_some(Self::Restarting { spent: 0 })
    }

    /// The work of its next turn. `None` if that would hardly be more than it has failed with.
    pub fn allowance(&self, usual: u64, most: u64) -> Option<u64> {
        match *self {
            // It is one task at a time, where the other strategies may have many.
            Self::Pausing(_) => Some(usual.saturating_mul(RETRY_GROWTH).min(most)),
            Self::Restarting { spent } => {
                (spent <= most / 2).then(|| spent.saturating_mul(RETRY_GROWTH).clamp(usual, most))
            }
        }
    }

    /// Some packing costs `incumbent`.
    pub fn advance(self, roll: &SheetInstance, incumbent: i64, meter: &mut Meter) -> Proof {
        let SheetInstance { catalogue, sheets, guillotine, .. } = *roll;
        if let Self::Pausing(mut sets) = self {
            sets.advance(catalogue, incumbent, meter);
            let optimum = sets.optimum.take().map(anywhere);
            return Proof { bound: sets.bound, unfinished: optimum.is_none().then_some(Self::Pausing(sets)), optimum };
        }
        let verdict = match guillotine.filter(|_| roll.is_even()) {
            Some(rules) => {
                bounds::cut_trees_on_roll(catalogue, sheets, rules, incumbent, meter).map(|best| best.map(anywhere))
            }
            None => bounds::exact_search_on_uneven_roll(catalogue, guillotine, incumbent, meter)
                .map(|best| Some(roll.arranged(best))),
        };
        match verdict {
            Some(optimum) => Proof {
                bound: optimum.as_ref().map_or(incumbent, |best| roll.cost(best).value),
                optimum,
                unfinished: None,
            },
            None => Proof { bound: 0, optimum: None, unfinished: Some(Self::Restarting { spent: meter.spent() }) },
        }
    }
}
