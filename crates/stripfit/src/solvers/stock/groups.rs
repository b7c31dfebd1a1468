//! The sheets of a plan in groups for [easy sawing](easy_sawing). Only sheets that are cut equally often exchange
//! pieces, so that no pattern is added.

use std::cmp::Reverse;

use crate::model::Guillotine;
use crate::problem::{Pattern, Plan, StockInstance};
use crate::runtime::{Limits, Statistics};
use crate::solvers::easy_sawing::{self, MAX_GROUP_PIECES};
use crate::solvers::ruin_and_recreate::{Draft, Easing};

/// The most sheets in a group.
const MAX_GROUP_SHEETS: usize = 8;

/// Whether the sawing of a part can be made easier. That of a bar is always the same, and easing knows no rules of
/// a saw.
pub(super) fn can_ease(part: &StockInstance) -> bool {
    part.saw.is_none() && part.guillotine.is_some_and(|rules| rules != Guillotine::OF_BARS)
}

/// Makes the plans easier to saw, at no higher score.
pub(super) fn ease(parts: &[StockInstance], plans: &mut [Plan], limits: Limits) -> Statistics {
    let mut groups = Vec::new();
    for (index, (part, plan)) in parts.iter().zip(&mut *plans).enumerate().filter(|(_, (part, _))| can_ease(part)) {
        groups.extend(take_groups(part, plan).into_iter().map(|(count, group)| (count, index, group)));
    }
    groups.sort_by_key(|&(count, ..)| Reverse(count));
    let places = Vec::from_iter(groups.iter().map(|&(count, index, _)| (count, index)));
    let (eased, statistics) =
        easy_sawing::ease(groups.into_iter().map(|(_, index, group)| (&parts[index], group)).collect(), limits);
    for ((count, index), group) in places.into_iter().zip(eased) {
        group
            .sheets
            .into_iter()
            .for_each(|sheet| plans[index].add(Pattern::new(sheet.sheet_type, sheet.pieces), count));
    }
    plans.iter_mut().zip(parts).for_each(|(plan, part)| *plan = std::mem::take(plan).merged(part));
    statistics
}

/// Takes the patterns that can be eased out of the plan. Each group has the number of times that it is cut.
fn take_groups(part: &StockInstance, plan: &mut Plan) -> Vec<(u32, Easing)> {
    let is_plain =
        |pattern: &Pattern| part.obstacles(pattern.sheet_type).is_empty() && pattern.pieces.len() <= MAX_GROUP_PIECES;
    let mut runs = Vec::from_iter(plan.runs.extract_if(.., |(pattern, _)| is_plain(pattern)));
    // Where remnants come first, they keep their pieces.
    let kind = |(pattern, count): &(Pattern, u32)| {
        let is_apart = part.remnants_first && part.price(pattern.sheet_type) == 0;
        (*count, part.sheet_types[pattern.sheet_type].material, is_apart)
    };
    runs.sort_by_key(kind);
    let whole_area = part.sheet_types.iter().map(|sheet| sheet.size.rough_area()).fold(0.0, f64::max);
    let mut groups = Vec::new();
    for alike in runs.chunk_by(|first, second| kind(first) == kind(second)) {
        let pieces: usize = alike.iter().map(|(pattern, _)| pattern.pieces.len()).sum();
        let count = alike.len().div_ceil(MAX_GROUP_SHEETS).max(pieces.div_ceil(MAX_GROUP_PIECES));
        for members in alike.chunks(alike.len().div_ceil(count)) {
            let draft = |(pattern, _): &(Pattern, u32)| {
                Draft::empty(part, pattern.sheet_type).with_pieces(pattern.pieces.to_vec())
            };
            groups.push((members[0].1, Easing::new(part, members.iter().map(draft).collect(), whole_area)));
        }
    }
    groups
}
