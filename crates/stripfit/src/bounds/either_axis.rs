//! The exact search along both axes in turn. Which is the quicker depends on the pieces, by orders of magnitude.

use super::exact::{ExactSearch, Verdict};
use crate::problem::Catalogue;
use crate::runtime::Meter;

/// The work that the search along one axis gets before the other axis has its turn.
const TURN_WORK: u64 = 100_000;
/// The work of setting up the search along one axis.
const SET_UP_WORK: u64 = 20_000;

pub(crate) struct EitherAxis {
    pub ceiling: i64,
    /// The one whose turn it is comes first. `None` if some piece does not fit at all.
    searches: Option<[ExactSearch; 2]>,
}

impl EitherAxis {
    pub(super) fn new(catalogue: &Catalogue, ceiling: i64, meter: &mut Meter) -> Self {
        meter.charge(2 * SET_UP_WORK);
        let [along, across] = [false, true].map(|is_transposed| ExactSearch::new(catalogue, ceiling, is_transposed));
        Self { ceiling, searches: along.zip(across).map(Into::into) }
    }

    /// Searches on until the work is spent, which gives `None`.
    pub fn advance(&mut self, meter: &mut Meter) -> Option<Verdict> {
        let Some(searches) = &mut self.searches else { return Some(Verdict::Impossible) };
        loop {
            let verdict = meter.within(TURN_WORK, |meter| searches[0].advance(meter));
            searches.reverse();
            if verdict.is_some() || !meter.spend(0) {
                return verdict;
            }
        }
    }
}
