//! The work on one sheet, in the order in which it is done.

use std::collections::HashMap;

use stripfit::{Cut, Job, Length, Placement};

use super::patterns::Pattern;
use crate::text::fences::saw;

pub(crate) struct Step<'a> {
    /// The number of the cut, from 1.
    pub number: usize,
    pub cut: &'a Cut,
    pub fence: Option<Length>,
    /// The x, y, width and height of the part in hand.
    #[cfg_attr(not(feature = "artwork"), expect(dead_code, reason = "only the page shows it"))]
    pub part: [Length; 4],
    /// The pieces that are done after it.
    pub pieces: Vec<&'a Placement>,
}

pub(crate) fn of<'a>(job: &Job, pattern: &Pattern<'a>) -> Vec<Step<'a>> {
    if pattern.cuts.is_empty() {
        return Vec::new();
    }
    let by_place: HashMap<[Length; 4], &Placement> = pattern
        .placements
        .iter()
        .map(|&piece| ([piece.x(), piece.y(), piece.width(), piece.height()], piece))
        .collect();
    let sawn = saw(job, pattern.sheet, pattern.cuts.iter().map(|(_, cut)| *cut));
    let steps = pattern.cuts.iter().zip(sawn).map(|(&(number, cut), sawn)| Step {
        number,
        cut,
        fence: sawn.fence,
        part: sawn.whole,
        pieces: sawn.parts.iter().filter_map(|part| by_place.get(part).copied()).collect(),
    });
    steps.collect()
}

/// The pieces as they come off the saw, or else from the start of the sheet onwards.
pub(super) fn cutting_order<'a>(job: &Job, pattern: &Pattern<'a>) -> Vec<&'a Placement> {
    let sawn: Vec<&Placement> = of(job, pattern).into_iter().flat_map(|step| step.pieces).collect();
    if sawn.len() == pattern.placements.len() { sawn } else { pattern.placements.clone() }
}
