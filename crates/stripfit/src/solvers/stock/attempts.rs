//! One task of ruin and recreate: it goes from one better plan to the next while the work lasts.

use super::knapsack::OWN_CUTS_CHANCE;
use rand::Rng;

use super::attempt::{Aim, Attempt};
use super::clean_rooms::in_clean_rooms;
use super::merit::RatedPlan;
use super::{exchange, insertion};
use crate::problem::{StockBound, StockInstance};
use crate::runtime::Meter;

/// The share of a task that goes into trying several choices of sheets.
const PROBING_SHARE: f64 = 0.6;
/// Their number is the root of how often this work goes into that.
const MIN_PROBE_WORK: u64 = 200_000;
/// The least chance that the beam takes a turn of single insertions, if some opened sheet has obstacles.
const MIN_BEAM_SHARE_WITH_OBSTACLES: f64 = 0.3;
/// An attempt does so only with up to so many pieces, since it must empty each sheet that has no such cuts.
const MAX_PIECES_FOR_OWN_CUTS: u64 = 400;

pub(super) struct Attempts<'a> {
    pub instance: &'a StockInstance,
    pub bound: StockBound,
    pub is_for_offcut: bool,
    pub uses_beam: bool,
}

impl Attempts<'_> {
    /// Returns the best plan, and an attempt that is worth going on with.
    pub fn make(
        &self,
        mut best: RatedPlan,
        mut paused: Option<Attempt>,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> (RatedPlan, Option<Attempt>) {
        while meter.spend(0) {
            let Some(mut attempt) = paused.take().or_else(|| self.most_promising(&best, random, meter)) else { break };
            let allowance = if self.is_for_offcut { meter.remaining() / 2 } else { meter.remaining() };
            self.advance(&mut attempt, allowance, random, meter);
            if attempt.is_done() || attempt.aim == Aim::MorePieces {
                let plan = RatedPlan::new(self.instance, attempt.plan());
                best = if plan.merit < best.merit { plan } else { best };
            } else if !self.is_for_offcut {
                return (best, Some(attempt));
            }
        }
        (best, None)
    }

    /// With several sheet types, much depends on the choice of sheets, so some choices are each tried for a while.
    fn most_promising(&self, from: &RatedPlan, random: &mut impl Rng, meter: &mut Meter) -> Option<Attempt> {
        let score = from.merit.score;
        let aim = match self.is_for_offcut {
            true => Aim::LargerOffcut,
            false if score.is_complete() || score.meets(self.bound) => Aim::CheaperSheets,
            false => Aim::MorePieces,
        };
        let has_choice = aim == Aim::CheaperSheets && self.instance.sheet_types.len() > 1;
        let work = (meter.remaining() as f64 * PROBING_SHARE) as u64;
        let probes = if has_choice { (work / MIN_PROBE_WORK).isqrt().max(1) } else { 1 };
        let keeps_to_cuts = self.instance.guillotine.is_none() && has_choice && random.random_bool(OWN_CUTS_CHANCE);
        let mut best: Option<Attempt> = None;
        for _ in 0..probes {
            meter.charge(RatedPlan::work(self.instance, &from.plan));
            let Some(mut attempt) = Attempt::new(self.instance, from, self.bound, aim, random, meter) else { break };
            if keeps_to_cuts && !attempt.has_obstacles() && attempt.own.piece_count() <= MAX_PIECES_FOR_OWN_CUTS {
                attempt.keep_to_cuts();
            }
            if probes > 1 {
                self.advance(&mut attempt, work / probes, random, meter);
            }
            if attempt.is_done() {
                return Some(attempt);
            }
            best = best.into_iter().chain([attempt]).min_by_key(|attempt| attempt.least_waiting);
        }
        best
    }

    fn advance(&self, attempt: &mut Attempt, allowance: u64, random: &mut impl Rng, meter: &mut Meter) {
        if !attempt.is_done() {
            meter.within(allowance, |meter| advance(attempt, self.uses_beam, random, meter));
        }
    }
}

/// Works until no piece waits, or the work is spent. Single insertions leave the sheets with obstacles as they are,
/// unless any cuts may part those into rooms. Else the beam gets some of their turns.
pub(in crate::solvers) fn advance(attempt: &mut Attempt, uses_beam: bool, random: &mut impl Rng, meter: &mut Meter) {
    let flawed = attempt.sheets.iter().filter(|sheet| !sheet.obstacles.is_empty()).count();
    let share = flawed as f64 / attempt.sheets.len() as f64;
    if flawed > 0 && !uses_beam && attempt.own.guillotine.is_some_and(|rules| rules.stages.is_none()) {
        in_clean_rooms(attempt, random, meter, insertion::advance);
    } else if uses_beam || (flawed > 0 && random.random_bool(share.max(MIN_BEAM_SHARE_WITH_OBSTACLES))) {
        exchange::advance(attempt, random, meter);
    } else {
        insertion::advance(attempt, random, meter);
    }
}
