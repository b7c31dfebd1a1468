//! The rules of a saw as the solvers and the search for cuts ask them.
//!
//! Pieces, parts and defects are all grown by the kerf here, so a cut is a line at the far edge of its blade.

use std::hash::Hash;
use std::ops::{Add, Sub};

use crate::model::{Guillotine, Job, Length, SawRules};

/// A length of the job, or a number of steps.
pub(crate) trait Coordinate: Copy + Ord + Hash + Default + Add<Output = Self> + Sub<Output = Self> {}

impl Coordinate for Length {}
impl Coordinate for i64 {}

/// The low and the high edges, each as x and y.
pub(crate) type Edges<T = Length> = [[T; 2]; 2];

/// The default allows every cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Saw<T = i64> {
    pub kerf: T,
    pub least_waste: T,
    pub least_strip: T,
    pub max_strip: Option<T>,
    pub avoids_defects: bool,
    pub has_final_cut: bool,
}

impl<T: Coordinate> Saw<T> {
    /// `None` if neither a rule nor a stack restricts the job's cuts.
    pub fn of(job: &Job, measure: impl Fn(Length) -> T) -> Option<Self> {
        let SawRules { least_strip, max_strip, least_waste, avoid_defects, final_cut, in_order: _ } =
            job.binding_saw_rules();
        let grown = |length: Length| measure(length + job.spacing());
        job.has_saw_rules().then(|| Self {
            kerf: measure(job.spacing()),
            least_waste: least_waste.map(grown).unwrap_or_default(),
            least_strip: least_strip.map(grown).unwrap_or_default(),
            max_strip: max_strip.map(grown),
            avoids_defects: avoid_defects,
            has_final_cut: final_cut,
        })
    }

    /// Plain cuts that allow every layout of this saw. A final cut may part two pieces, as only a further stage can.
    pub fn relaxed(&self, guillotine: Guillotine) -> Guillotine {
        let stages = guillotine.stages.map(|stages| stages.saturating_add(self.has_final_cut.into()));
        Guillotine { stages, ..guillotine }
    }

    /// Whether so much may lie between a part and the next cut or edge: a waste that is wide enough, or what one blade
    /// takes.
    #[inline]
    pub fn allows_gap(&self, gap: T) -> bool {
        gap <= self.kerf || gap >= self.least_waste
    }

    pub fn allows_strip(&self, stage: u32, width: T) -> bool {
        (stage > 2 || width >= self.least_strip) && (stage > 1 || self.max_strip.is_none_or(|most| width <= most))
    }

    /// What a strip grows by if it may not end at its pieces.
    #[inline]
    pub fn padding(&self) -> T {
        if self.least_waste > T::default() { self.least_waste } else { self.least_strip }
    }

    /// Whether a cut at a position on an axis, between two positions on the other, must avoid this defect and does not.
    #[inline]
    pub fn is_barred_by(&self, [low, high]: &Edges<T>, axis: usize, at: T, [from, to]: [T; 2]) -> bool {
        self.avoids_defects
            && low[axis] < at
            && at < high[axis]
            && from + self.kerf < high[1 - axis]
            && low[1 - axis] + self.kerf < to
    }
}
