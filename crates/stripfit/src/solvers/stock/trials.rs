//! One task of ruin and recreate: it goes from one better plan to the next while the work lasts.

use rand::Rng;

use super::knapsack::OWN_CUTS_CHANCE;
use super::merit::RatedPlan;
use super::trial::{Aim, Trial};
use crate::problem::{StockBound, StockInstance};
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::Attempt;

/// The share of a task that goes into trying several choices of sheets.
const PROBING_SHARE: f64 = 0.6;
/// The unit of work for probing: the number of choices of sheets tried is the root of the number of such units.
const MIN_PROBE_WORK: u64 = 200_000;
/// The most pieces for which an attempt keeps to cuts of its own, since it must empty each sheet that has no such cuts.
const MAX_PIECES_FOR_OWN_CUTS: u64 = 400;

/// Where remnants come first, the chance that a trial is for them and not for an offcut.
const REMNANT_CHANCE: f64 = 0.9;
/// The work of trying one more piece on the remnants, for each piece that they hold.
const REMNANT_WORK_PER_PIECE: u64 = 10_000;

pub(super) struct Trials<'a> {
    pub instance: &'a StockInstance,
    pub bound: StockBound,
    pub is_for_offcut: bool,
    pub uses_beam: bool,
}

impl Trials<'_> {
    /// Returns the best plan, and a trial that is worth going on with.
    pub fn make(
        &self,
        mut best: RatedPlan,
        mut paused: Option<Trial>,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> (RatedPlan, Option<Trial>) {
        while meter.spend(0) {
            let Some(mut trial) = paused.take().or_else(|| self.most_promising(&best, random, meter)) else { break };
            let allowance = match trial.aim {
                Aim::FullerRemnants => REMNANT_WORK_PER_PIECE * trial.attempt.own.piece_count(),
                Aim::LargerOffcut => meter.remaining() / 2,
                Aim::CheaperSheets | Aim::MorePieces => meter.remaining(),
            };
            self.advance(&mut trial.attempt, allowance, random, meter);
            if trial.attempt.is_done() || trial.aim == Aim::MorePieces {
                let plan = RatedPlan::new(self.instance, trial.plan());
                best = if plan.merit < best.merit { plan } else { best };
            } else if !self.is_for_offcut {
                return (best, Some(trial));
            }
        }
        (best, None)
    }

    /// The most promising trial among some choices of sheets, each tried for a while, since with several sheet types
    /// much depends on the choice.
    fn most_promising(&self, from: &RatedPlan, random: &mut impl Rng, meter: &mut Meter) -> Option<Trial> {
        let score = from.merit.score;
        let aim = match self.is_for_offcut {
            true if self.instance.remnants_first && random.random_bool(REMNANT_CHANCE) => Aim::FullerRemnants,
            true => Aim::LargerOffcut,
            false if score.is_complete() || score.meets(self.bound) => Aim::CheaperSheets,
            false => Aim::MorePieces,
        };
        let has_choice = aim == Aim::CheaperSheets && self.instance.sheet_types.len() > 1;
        let work = (meter.remaining() as f64 * PROBING_SHARE) as u64;
        let probes = if has_choice { (work / MIN_PROBE_WORK).isqrt().max(1) } else { 1 };
        let keeps_to_cuts = self.instance.guillotine.is_none() && has_choice && random.random_bool(OWN_CUTS_CHANCE);
        let mut best: Option<Trial> = None;
        for _ in 0..probes {
            meter.charge(RatedPlan::work(self.instance, &from.plan));
            let Some(mut trial) = Trial::new(self.instance, from, self.bound, aim, random, meter) else { break };
            let attempt = &mut trial.attempt;
            if keeps_to_cuts && !attempt.has_obstacles() && attempt.own.piece_count() <= MAX_PIECES_FOR_OWN_CUTS {
                attempt.keep_to_cuts();
            }
            if probes > 1 {
                self.advance(&mut trial.attempt, work / probes, random, meter);
            }
            if trial.attempt.is_done() {
                return Some(trial);
            }
            best = best.into_iter().chain([trial]).min_by_key(|trial| trial.attempt.least_waiting);
        }
        best
    }

    fn advance(&self, attempt: &mut Attempt, allowance: u64, random: &mut impl Rng, meter: &mut Meter) {
        if !attempt.is_done() {
            meter.within(allowance, |meter| attempt.advance(self.uses_beam, random, meter));
        }
    }
}
