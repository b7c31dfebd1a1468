//! Shortens a group of blocks: they get less length than they have, what sticks out waits, and ruin and recreate on
//! their cut trees looks for a place for it.

use rand::Rng;
use rand::seq::SliceRandom;

use super::strip::{Block, Strip, stacked};
use crate::problem::{Obstacles, Sheets, Size, area_of, height_of};
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::{Attempt, Draft, construct};

/// The work of setting a target, for each piece.
const PIECE_WORK: u64 = 300;

/// The chance that such a task fills a new attempt from nothing first.
const CONSTRUCTION_CHANCE: f64 = 0.7;
/// The share of its work that goes to that.
const CONSTRUCTION_SHARE: f64 = 0.4;
/// The deepest target, as a share of the way from a group's length down to its area or the bound.
const MAX_TARGET_DEPTH: f64 = 0.3;

/// An attempt, and the length that it would reach.
pub(in crate::solvers) struct Paused {
    attempt: Attempt,
    pub target: i64,
}

/// The same pieces in blocks that cost no more, and the attempt that was under way when the work was spent.
pub(super) fn shorten(
    strip: &Strip,
    mut group: Vec<Block>,
    least: i64,
    mut paused: Option<Paused>,
    uses_beam: bool,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> (Vec<Block>, Option<Paused>) {
    let pieces: usize = group.iter().map(Vec::len).sum();
    let depth = MAX_TARGET_DEPTH * random.random::<f64>() * random.random::<f64>() * random.random::<f64>();
    while meter.spend(PIECE_WORK * pieces as u64) {
        let is_new = paused.is_none();
        let Some(mut current) = paused.take().or_else(|| begin(strip, &group, least, depth, random)) else { break };
        if is_new && uses_beam && random.random_bool(CONSTRUCTION_CHANCE) {
            let allowance = (meter.remaining() as f64 * CONSTRUCTION_SHARE) as u64;
            meter.within(allowance, |meter| construct(&mut current.attempt, random, meter));
        }
        current.attempt.advance(uses_beam, random, meter);
        if !current.attempt.is_done() {
            return (group, Some(current));
        }
        group = strip.arranged(current.attempt.pieces_by_sheet().filter(|pieces| !pieces.is_empty()).collect());
    }
    (group, None)
}

/// `None` if the group cannot be shorter than it is.
fn begin(strip: &Strip, group: &[Block], least: i64, depth: f64, random: &mut impl Rng) -> Option<Paused> {
    let width = strip.catalogue.width;
    let length = strip.cost(group).value;
    let by_area = group.iter().map(|block| area_of(block)).sum::<i128>() / i128::from(width);
    let slack = Some(length - least.max(by_area as i64)).filter(|&slack| slack > 0)?;
    let saving = 1 + ((slack - 1) as f64 * depth) as i64;
    let (blocks, heights) = match strip.sheets {
        None => (vec![stacked(group)], vec![length - saving]),
        Some(sheets) => share_length(group, sheets, saving, random),
    };
    let mut waiting = Vec::new();
    let mut drafts = Vec::new();
    for (mut pieces, height) in blocks.into_iter().zip(heights) {
        waiting.extend(pieces.extract_if(.., |piece| piece.spot.top() > height).map(|piece| piece.item_type));
        drafts.extend((height > 0).then(|| Draft::of_roll(Size::new(width, height), Obstacles::default(), pieces)));
    }
    (!drafts.is_empty())
        .then(|| Paused { attempt: Attempt::new(&strip.pieces, drafts, waiting), target: length - saving })
}

/// Heights for the sheets that cost less by `saving`: one gives up length, and the others may take some of it over.
fn share_length(group: &[Block], sheets: Sheets, saving: i64, random: &mut impl Rng) -> (Vec<Block>, Vec<i64>) {
    let mut blocks = group.to_vec();
    blocks.shuffle(random);
    if random.random() {
        blocks.sort_by_cached_key(|block| height_of(block));
    }
    let mut heights: Vec<i64> = blocks.iter().map(|block| height_of(block)).collect();
    let spare: i64 = heights[1..].iter().map(|height| sheets.capacity - height).sum();
    let without_it = heights[0] + sheets.overhead - saving;
    let mut moved = if without_it <= spare && random.random() {
        heights[0] = 0;
        without_it.max(0)
    } else {
        let moved =
            (spare.min(heights[0] - saving).max(0) as f64 * random.random::<f64>() * random.random::<f64>()) as i64;
        heights[0] -= saving + moved;
        moved
    };
    for height in &mut heights[1..] {
        let taken = moved.min(sheets.capacity - *height);
        *height += taken;
        moved -= taken;
    }
    (blocks, heights)
}
