//! Fills one sheet with pieces of as much value as it can: by beam search from nothing, or by ruin and recreate.

use rand::Rng;

use crate::model::Guillotine;
use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::cut_tree::CutTree;
use crate::placement::free_sheet::{FreeSheet, settled};
use crate::placement::open_sheet::{OpenSheet, SheetRules};
use crate::placement::room_beam;
use crate::placement::staged::{self, Guide};
use crate::placement::view::View;
use crate::problem::{ItemType, Obstacles, Offer, Pattern, Placed, Size, StockInstance};
use crate::runtime::{Meter, mix};
use crate::solvers::ruin_and_recreate::{MAX_PIECES_ON_OPEN_SHEET, SIDEWAYS_CHANCE};

/// The work of setting up for each item type, of a step, and of looking at a shape.
const TYPE_WORK: u64 = 60;
const STEP_WORK: u64 = 150;
const SHAPE_WORK: u64 = 4;
/// The work of one state of a beam, and what each item type adds to it.
const STATE_WORK: u64 = 300;
const STATE_TYPE_WORK: u64 = 8;
/// The number of pieces that cost a beam about as much work as one obstacle.
const LEVELS_PER_OBSTACLE: u64 = 8;
/// The most rooms of a sheet that are looked at when pieces are inserted.
const MAX_ROOMS: usize = 64;

/// The chance that an attempt on mixed stock, or a beam for one sheet, keeps to guillotine cuts where the job does
/// not ask for them. Cut trees find their way among pieces of very different sizes more easily.
pub(super) const OWN_CUTS_CHANCE: f64 = 0.3;
/// The widest beam for one sheet.
const MAX_BEAM_WIDTH: u64 = 1000;
/// How far the weights of a beam for one sheet are from the defaults.
const BEAM_WEIGHT_SPREAD: f32 = 0.5;
/// How far the weights of a tree search are from the tuned ones, and the factor on its bonuses, which compete with the values.
const TREE_SEARCH_SPREAD: f32 = 0.5;
const TREE_SEARCH_TONE: f32 = 0.3;
/// The most that is added to the logarithm of a beam's reward for large pieces.
const MAX_BULK_BONUS: f32 = 3.0;
/// The area, in sheets, of the densest pieces whose density gives the value of free area.
const DENSITY_SHEETS: f64 = 3.0;
/// The largest share by which the value of free area is lowered at random, which favours large pieces.
const DENSITY_RANGE: f64 = 0.2;
/// The most by which the value of a piece is raised at random in a step, as a share.
const VALUE_NOISE: f64 = 0.2;
/// The most pieces that a step takes out of a knapsack.
const MAX_KNAPSACK_RUINED: usize = 5;
/// The largest share by which a step may lower the value of a knapsack.
const KNAPSACK_TOLERANCE: f64 = 0.02;

pub(super) struct Knapsack<'a> {
    instance: &'a StockInstance,
    sheet_type: usize,
    size: Size,
    obstacles: Obstacles,
    guillotine: Option<Guillotine>,
    /// The offers by increasing item type; pieces here are numbered by their place in this list.
    offers: Vec<Offer>,
    types: Vec<ItemType>,
    /// About the value for each unit of area that a good filling has.
    density: f64,
}

impl<'a> Knapsack<'a> {
    /// Offers that do not fit or have no value are passed over.
    pub fn new(
        instance: &'a StockInstance,
        sheet_type: usize,
        offers: impl Iterator<Item = Offer>,
        meter: &mut Meter,
    ) -> Self {
        let size = instance.sheet_types[sheet_type].size;
        let mut offers: Vec<Offer> = offers
            .filter(|offer| {
                offer.count > 0 && offer.value > 0.0 && instance.takes(sheet_type, offer.item_type as usize)
            })
            .collect();
        meter.charge(TYPE_WORK * offers.len() as u64);
        offers.sort_unstable_by_key(|offer| offer.item_type);
        offers.dedup_by_key(|offer| offer.item_type);
        let capped = |offer: &Offer| {
            let item_type = instance.type_on(sheet_type, offer.item_type as usize);
            let fitting = (size.rough_area() / item_type.size.rough_area() + 1.0) as u32;
            ItemType { count: offer.count.min(fitting).min(beam::MAX_COUNT), ..item_type }
        };
        let types: Vec<ItemType> = offers.iter().map(capped).collect();
        let density = typical_density(&offers, &types, size);
        Self {
            instance,
            sheet_type,
            size,
            obstacles: instance.obstacles(sheet_type).clone(),
            guillotine: instance.guillotine,
            offers,
            types,
            density,
        }
    }

    /// Sets what a good filling is known to be worth.
    pub fn aiming_at(self, value: f64) -> Self {
        if value > 0.0 { Self { density: value / self.size.rough_area(), ..self } } else { self }
    }

    pub fn is_empty(&self) -> bool {
        self.offers.is_empty()
    }

    /// The best of some beams, in about the work that is left.
    pub fn by_beam(&self, random: &mut impl Rng, meter: &mut Meter) -> Pattern {
        if self.instance.saw.is_some() {
            return self.by_tree_search(random, meter);
        }
        let area: f64 = self.types.iter().map(|item_type| item_type.area() as f64).sum();
        let pieces: f64 = self.types.iter().map(|item_type| f64::from(item_type.count)).sum();
        let on_sheet = (pieces * (self.size.rough_area() / area).min(1.0)) as u64 + 1;
        let levels = on_sheet + LEVELS_PER_OBSTACLE * self.obstacles.all().len() as u64;
        let narrowest_work = levels * (STATE_WORK + STATE_TYPE_WORK * self.types.len() as u64);
        let beam_width = (meter.remaining() / narrowest_work).min(MAX_BEAM_WIDTH);
        let mut best = (0.0, Vec::new());
        loop {
            let spent = meter.spent();
            let unit = self.density * (1.0 - DENSITY_RANGE * random.random::<f64>());
            let density = |(offer, item_type): (&Offer, &ItemType)| offer.value / item_type.size.rough_area() / unit;
            let densities: Vec<f64> = self.offers.iter().zip(&self.types).map(density).collect();
            let own_cuts =
                || (self.obstacles.is_empty() && random.random_bool(OWN_CUTS_CHANCE)).then(Guillotine::default);
            let filling = match self.guillotine.or_else(own_cuts) {
                Some(guillotine) => {
                    let offered = (&self.types[..], &densities[..]);
                    room_beam::fill_sheet(
                        self.size,
                        &self.obstacles,
                        guillotine,
                        offered,
                        beam_width as usize,
                        random,
                        meter,
                    )
                }
                None => self.freely(densities, beam_width as usize, random, meter),
            };
            let value = self.value_of(&filling);
            if value > best.0 {
                best = (value, filling);
            }
            let has_all = best.1.len() as f64 == pieces;
            if !meter.spend(TYPE_WORK * self.types.len() as u64) || has_all || meter.remaining() < meter.spent() - spent
            {
                return self.pattern(if self.guillotine.is_some() { best.1 } else { settled(best.1, &self.obstacles) });
            }
        }
    }

    fn by_tree_search(&self, random: &mut impl Rng, meter: &mut Meter) -> Pattern {
        let capped =
            self.offers.iter().zip(&self.types).map(|(offer, item_type)| Offer { count: item_type.count, ..*offer });
        let offers = Vec::from_iter(capped.step_by(self.offers.len().div_ceil(staged::MAX_CHAINS).max(1)));
        let guide = Guide::varied(TREE_SEARCH_SPREAD, TREE_SEARCH_TONE, random);
        let mut filled = staged::fill_sheets(self.instance, &offers, &[self.sheet_type], guide, meter);
        filled.pop().unwrap_or_else(|| self.pattern(Vec::new()))
    }

    fn freely(&self, densities: Vec<f64>, beam_width: usize, random: &mut impl Rng, meter: &mut Meter) -> Vec<Placed> {
        let weights = ScoreWeights::new(self.types.len())
            .perturbed(BEAM_WEIGHT_SPREAD, random)
            .favouring_large(MAX_BULK_BONUS * random.random::<f32>())
            .with_densities(densities);
        let view = View::new(self.size, random.random_bool(SIDEWAYS_CHANCE), false);
        let subproblem = Subproblem::empty_box(view, &self.obstacles, (0..).zip(self.types.iter().copied()));
        beam::fill(&subproblem, &weights, beam_width, meter).into_iter().map(|piece| view.leave(piece)).collect()
    }

    /// The best filling that ruin and recreate meets in the work that is left. Pieces of `start` that are not on offer
    /// go.
    pub fn by_insertion(&self, start: &[Placed], random: &mut impl Rng, meter: &mut Meter) -> Pattern {
        if !self.obstacles.is_empty() || self.instance.saw.is_some() {
            return self.by_beam(random, meter);
        }
        let start = if start.len() <= MAX_PIECES_ON_OPEN_SHEET { start } else { &[] };
        match self.guillotine {
            Some(_) => self.by_insertion_on::<CutTree>(start, random, meter),
            None => self.by_insertion_on::<FreeSheet>(start, random, meter),
        }
    }

    fn by_insertion_on<S: OpenSheet>(&self, start: &[Placed], random: &mut impl Rng, meter: &mut Meter) -> Pattern {
        let mut left: Vec<u32> = self.types.iter().map(|item_type| item_type.count).collect();
        let own = |piece: &Placed| {
            let index = self.offers.binary_search_by_key(&piece.item_type, |offer| offer.item_type).ok()?;
            left[index] = left[index].checked_sub(1)?;
            Some(Placed { item_type: index as u32, ..*piece })
        };
        let start: Vec<Placed> = start.iter().filter_map(own).collect();
        let rules = SheetRules::new(&self.types, self.guillotine);
        let shapes =
            self.types.iter().zip(0..).flat_map(|(item_type, index)| item_type.shapes().map(move |size| (size, index)));
        let mut shapes: Vec<(Size, u32)> = shapes.collect();
        shapes.sort_unstable();
        let filler = Filler { knapsack: self, shapes };
        let pieces: usize = self.types.iter().map(|item_type| item_type.count as usize).sum();

        let mut current = S::open(rules, self.size, &start);
        let mut value = self.value_of(&start);
        let mut best = (value, current.clone());
        let mut trial = current.clone();
        let mut removed = Vec::new();
        let mut added = Vec::new();
        loop {
            trial.clone_from(&current);
            let most = trial.piece_count().clamp(1, MAX_KNAPSACK_RUINED);
            trial.ruin(random.random_range(1..=most), random, &mut removed);
            removed.iter().for_each(|&piece| left[piece as usize] += 1);
            let work = filler.fill(&mut trial, &mut left, &mut added, random);
            let sum = |pieces: &[u32]| pieces.iter().map(|&piece| self.offers[piece as usize].value).sum::<f64>();
            let gain = sum(&added) - sum(&removed);
            let goes_on = meter.spend(STEP_WORK + work + trial.take_work());
            if gain >= -KNAPSACK_TOLERANCE * value * random.random::<f64>() {
                value += gain;
                std::mem::swap(&mut current, &mut trial);
                if value > best.0 * (1.0 + f64::EPSILON.sqrt()) {
                    best.0 = value;
                    best.1.clone_from(&current);
                }
            } else {
                added.iter().for_each(|&piece| left[piece as usize] += 1);
                removed.iter().for_each(|&piece| left[piece as usize] -= 1);
            }
            removed.clear();
            added.clear();
            if !goes_on || best.1.piece_count() == pieces {
                return self.pattern(best.1.pieces());
            }
        }
    }

    fn value_of(&self, pieces: &[Placed]) -> f64 {
        pieces.iter().map(|piece| self.offers[piece.item_type as usize].value).sum()
    }

    fn pattern(&self, mut pieces: Vec<Placed>) -> Pattern {
        pieces.iter_mut().for_each(|piece| piece.item_type = self.offers[piece.item_type as usize].item_type);
        Pattern::new(self.sheet_type, pieces)
    }
}

/// The density of the densest pieces that have the area of a few sheets.
fn typical_density(offers: &[Offer], types: &[ItemType], size: Size) -> f64 {
    let pair =
        |(offer, item_type): (&Offer, &ItemType)| (offer.value / item_type.size.rough_area(), item_type.area() as f64);
    let mut densities: Vec<(f64, f64)> = offers.iter().zip(types).map(pair).collect();
    densities.sort_by(|first, second| second.0.total_cmp(&first.0));
    let most = DENSITY_SHEETS * size.rough_area();
    let mut area = 0.0;
    let mut value = 0.0;
    for (density, more) in densities {
        let taken = more.min(most - area);
        area += taken;
        value += density * taken;
    }
    value / area
}

/// Fills rooms greedily.
struct Filler<'a> {
    knapsack: &'a Knapsack<'a>,
    /// The shapes on offer, by increasing width.
    shapes: Vec<(Size, u32)>,
}

impl Filler<'_> {
    /// Adds pieces until none fits. Returns the work.
    fn fill(&self, sheet: &mut impl OpenSheet, left: &mut [u32], added: &mut Vec<u32>, random: &mut impl Rng) -> u64 {
        let price = self.knapsack.density * (1.0 - DENSITY_RANGE * random.random::<f64>());
        let noise = VALUE_NOISE * random.random::<f64>() / (1_u64 << 53) as f64;
        let mut work = 0;
        let mut useless = 0_u64;
        while sheet.piece_count() <= MAX_PIECES_ON_OPEN_SHEET {
            let salt: u64 = random.random();
            let rooms = sheet.rooms().take(MAX_ROOMS).enumerate().filter(|(room, _)| useless >> room & 1 == 0);
            let Some((room, space)) = rooms.min_by_key(|&(room, _)| mix(salt ^ room as u64)) else { return work };
            let mut best: Option<(f64, Size, u32)> = None;
            for &(size, index) in self.shapes.iter().take_while(|(size, _)| size.width <= space.width) {
                work += 1;
                if size.height > space.height || left[index as usize] == 0 {
                    continue;
                }
                work += SHAPE_WORK;
                let jitter = (mix(salt ^ size.width as u64 ^ u64::from(index) << 32) >> 11) as i64 as f64;
                let value = self.knapsack.offers[index as usize].value * (1.0 + noise * jitter);
                let gain = value - price * sheet.taken(room, size);
                if best.is_none_or(|(most, ..)| gain > most) {
                    best = Some((gain, size, index));
                }
            }
            let Some((_, size, index)) = best else {
                useless |= 1 << room;
                continue;
            };
            sheet.insert(room, index, size, random);
            left[index as usize] -= 1;
            added.push(index);
            useless = 0;
        }
        work
    }
}
