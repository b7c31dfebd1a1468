//! Shortens an uneven roll: its sheets get less length than they have, the pieces that stick out or then meet a defect
//! wait, and ruin and recreate looks for a place for them.

use rand::Rng;

use super::joining::join;
use super::laying::completed;
use crate::problem::{Catalogue, Cost, Material, SheetPlace, Sheets, Size, StockInstance, Stretch};
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::{Attempt, Draft, construct};

/// The work of setting a target, for each piece and obstacle.
const PIECE_WORK: u64 = 300;

/// The deepest target, as a share of the way from the cost down to the bound.
const MAX_TARGET_DEPTH: f64 = 0.3;
/// The chance that the last sheet gives up length, and not any.
const LAST_SHEET_CHANCE: f64 = 0.5;
/// The chance that other sheets take over some of its length.
const SHARING_CHANCE: f64 = 0.5;
/// With guillotine cuts, the chance that a new attempt is filled from nothing first.
const CONSTRUCTION_CHANCE: f64 = 0.1;
/// The same on a roll that is crowded with obstacles.
const CROWDED_CONSTRUCTION_CHANCE: f64 = 0.6;
/// Only with up to so many pieces and obstacles.
const MAX_CONSTRUCTION_PIECES: usize = 2000;

/// An attempt, the places of its sheets, and the cost that it would reach.
pub(super) struct Paused {
    attempt: Attempt,
    places: Vec<SheetPlace>,
    pub target: i64,
}

impl Paused {
    fn stretches(&self) -> Vec<Stretch> {
        self.places
            .iter()
            .zip(self.attempt.pieces_by_sheet())
            .map(|(&place, pieces)| Stretch { place, pieces })
            .collect()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Shortening<'a> {
    pub catalogue: &'a Catalogue,
    /// The same pieces, with the job's rules.
    pub pieces: &'a StockInstance,
    /// No cost is below this.
    pub least: i64,
    pub uses_beam: bool,
    /// Whether the obstacles are so many that little of one packing is of use in a shorter one.
    pub is_crowded: bool,
}

pub(super) fn cost(catalogue: &Catalogue, stretches: &[Stretch]) -> Cost {
    let uneven = &catalogue.uneven;
    uneven.cost(catalogue.material, stretches.iter().map(|stretch| (stretch.place, uneven.height(stretch))))
}

impl Shortening<'_> {
    /// Sheets that cost no more, and the attempt that was under way when the work was spent.
    pub fn run(
        self,
        mut best: Vec<Stretch>,
        mut paused: Option<Paused>,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> (Vec<Stretch>, Option<Paused>) {
        let Self { catalogue, uses_beam, .. } = self;
        let uneven = &catalogue.uneven;
        let count = catalogue.piece_count() + uneven.obstacle_count();
        // Nothing checks the beam's result here, and kept pieces may take it too many stages.
        let may_construct =
            self.pieces.guillotine.is_some_and(|rules| uneven.kept.is_empty() || rules.stages.is_none())
                && count <= MAX_CONSTRUCTION_PIECES
                && best.len() == 1;
        let construction_chance = if self.is_crowded { CROWDED_CONSTRUCTION_CHANCE } else { CONSTRUCTION_CHANCE };
        let depth = MAX_TARGET_DEPTH * random.random::<f64>() * random.random::<f64>();
        while meter.spend(PIECE_WORK * count as u64) && cost(catalogue, &best).value > self.least {
            let is_new = paused.is_none();
            let Some(mut current) = paused.take().or_else(|| self.begin(&best, depth, random)) else { continue };
            if is_new && may_construct && random.random_bool(construction_chance) {
                match uses_beam {
                    true => meter.within(meter.remaining() / 2, |meter| construct(&mut current.attempt, random, meter)),
                    false => current.attempt.empty_sheets(),
                }
            }
            current.attempt.advance(uses_beam, random, meter);
            if !current.attempt.is_done() {
                if let Material::Roll { .. } = catalogue.material {
                    let stretches = current.stretches();
                    let found = completed(catalogue, self.pieces.guillotine, stretches, meter);
                    best = found.filter(|found| cost(catalogue, found) < cost(catalogue, &best)).unwrap_or(best);
                }
                return (best, Some(current));
            }
            let mut found = current.stretches();
            if let Material::CutRoll(sheets) = catalogue.material {
                join(uneven, sheets, &mut found);
            }
            best = if cost(catalogue, &found) < cost(catalogue, &best) { found } else { best };
        }
        (best, None)
    }

    /// `None` if the lengths that it has drawn are of no use.
    fn begin(self, stretches: &[Stretch], depth: f64, random: &mut impl Rng) -> Option<Paused> {
        let Catalogue { ref uneven, material, width, .. } = *self.catalogue;
        let current = cost(self.catalogue, stretches).value;
        let saving = 1 + ((current - self.least - 1) as f64 * depth) as i64;
        let windows = match material {
            Material::Roll { .. } => vec![(stretches[0].place, current - saving)],
            Material::CutRoll(sheets) => self.windows(stretches, sheets, saving, random)?,
        };
        let mut waiting = Vec::new();
        let mut drafts = Vec::new();
        for (stretch, &(place, height)) in stretches.iter().zip(&windows) {
            let size = Size::new(width, height);
            let obstacles = uneven.obstacles(place, size);
            let mut pieces = stretch.pieces.clone();
            let displaced = pieces.extract_if(.., |piece| piece.spot.top() > height || obstacles.hit(piece.spot));
            waiting.extend(displaced.map(|piece| piece.item_type));
            drafts.extend((height > 0).then(|| Draft::of_roll(size, obstacles, pieces)));
        }
        let used = || windows.iter().copied().filter(|&(_, height)| height > 0);
        let target = uneven.cost(material, used()).value;
        let places = used().map(|(place, _)| place).collect();
        (!drafts.is_empty() && target < current).then(|| Paused {
            attempt: Attempt::new(self.pieces, drafts, waiting),
            places,
            target,
        })
    }

    /// A place and a height for each sheet. One gives up length, or goes, and others may take some of it over.
    fn windows(
        self,
        stretches: &[Stretch],
        sheets: Sheets,
        saving: i64,
        random: &mut impl Rng,
    ) -> Option<Vec<(SheetPlace, i64)>> {
        let uneven = &self.catalogue.uneven;
        let extra = uneven.extra_length(sheets);
        let mut heights: Vec<i64> = stretches.iter().map(|stretch| uneven.height(stretch)).collect();
        let mut scraps: Vec<i64> = (0..stretches.len())
            .map(|index| {
                stretches[index].place.start
                    - index.checked_sub(1).map_or(0, |last| stretches[last].place.start + heights[last] + extra)
            })
            .collect();
        // What lies before a sheet that is pinned cannot shorten the roll, and takes all the room that it can.
        let first = stretches.iter().rposition(|stretch| uneven.is_pinned(stretch.place)).unwrap_or(0);
        let last = stretches.len() - 1;
        for index in 0..last {
            let taken = scraps[index + 1].min(sheets.capacity - heights[index]);
            heights[index] += taken;
            scraps[index + 1] -= taken;
        }
        let giver = if random.random_bool(LAST_SHEET_CHANCE) { last } else { random.random_range(first..=last) };
        let least = uneven.kept_at(stretches[giver].place).reach();
        let takers = || (first..=last).filter(|&index| index != giver);
        let spare: i64 = takers().map(|index| sheets.capacity - heights[index]).sum();
        let without_it = heights[giver] + sheets.overhead - saving;
        let mut moved = 0;
        if scraps[giver] > 0 && !uneven.is_pinned(stretches[giver].place) && random.random() {
            scraps[giver] = if random.random() { 0 } else { (scraps[giver] - saving).max(0) };
        } else if least == 0 && without_it <= spare && random.random() {
            heights[giver] = 0;
            moved = without_it.max(0);
        } else {
            let most = Some(heights[giver] - least - saving).filter(|&most| most >= 0)?.min(spare);
            if random.random_bool(SHARING_CHANCE) {
                moved = ((most as f64 * random.random::<f64>() * random.random::<f64>()) as i64).min(most);
            }
            heights[giver] -= saving + moved;
        }
        let takers: Vec<usize> = takers().collect();
        let offset = random.random_range(0..takers.len().max(1));
        for &index in takers[offset..].iter().chain(&takers[..offset]) {
            let taken = moved.min(sheets.capacity - heights[index]);
            heights[index] += taken;
            moved -= taken;
        }
        let mut end = 0;
        let window = |((stretch, height), scrap): ((&Stretch, i64), i64)| {
            let start = end + scrap;
            // A window that is lower than the saving holds no piece, and must not take the next one backwards.
            end = if height > 0 { start + (height + extra).max(0) } else { start };
            (SheetPlace { start, ..stretch.place }, height)
        };
        Some(stretches.iter().zip(heights).zip(scraps).map(window).collect())
    }
}
