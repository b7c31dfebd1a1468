//! Chooses the kind of step with which an attempt goes on.

use rand::Rng;

use super::attempt::Attempt;
use super::clean_rooms::in_clean_rooms;
use super::{exchange, insertion};
use crate::runtime::Meter;

/// The least chance that the beam takes a turn of single insertions, if some opened sheet has obstacles.
const MIN_BEAM_SHARE_WITH_OBSTACLES: f64 = 0.3;

impl Attempt {
    /// Works until no piece waits, or the work is spent. Single insertions leave the sheets with obstacles as they are,
    /// unless any cuts may part those into rooms. Else the beam gets some of their turns.
    pub fn advance(&mut self, uses_beam: bool, random: &mut impl Rng, meter: &mut Meter) {
        let flawed = self.sheets.iter().filter(|sheet| !sheet.obstacles.is_empty()).count();
        let share = flawed as f64 / self.sheets.len() as f64;
        if flawed > 0 && !uses_beam && self.own.guillotine.is_some_and(|rules| rules.stages.is_none()) {
            in_clean_rooms(self, random, meter, insertion::advance);
        } else if uses_beam || (flawed > 0 && random.random_bool(share.max(MIN_BEAM_SHARE_WITH_OBSTACLES))) {
            exchange::advance(self, random, meter);
        } else {
            insertion::advance(self, random, meter);
        }
    }
}
