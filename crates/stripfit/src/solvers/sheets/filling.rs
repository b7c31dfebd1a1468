//! Whole packings, built sheet by sheet.

use rand::Rng;

use super::instance::{SheetInstance, anywhere};
use crate::model::Guillotine;
use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::greedy::{self, GREEDY_WORK, GreedyOrder};
use crate::placement::partial::remaining;
use crate::placement::view::View;
use crate::placement::{bottom_left, room_beam};
use crate::problem::{ItemType, Obstacles, Placed, SheetPlace, Sheets, Size, Spot, Stretch, area_of, height_of};
use crate::runtime::Meter;

/// The work of one state of a beam, and what each item type adds to it.
const STATE_WORK: u64 = 300;
const STATE_TYPE_WORK: u64 = 8;
/// The work for each item type between two sheets.
const TYPE_WORK: u64 = 5;
/// The work of setting up one beam.
const BEAM_WORK: u64 = 1000;

/// A sheet is filled from a sample of about this many item types, unless it takes more.
const SAMPLE_TYPES: usize = 200;
/// The most item types in the sample from which a sheet is filled.
const MAX_SAMPLE_TYPES: usize = 50_000;
/// The least area of a sample of item types, in sheets.
const SAMPLE_SHEETS: i128 = 3;
/// How far the weights for filling are from the defaults.
const FILLING_WEIGHT_SPREAD: f32 = 0.5;
/// The most that is added to the logarithm of the reward for large pieces.
const MAX_BULK_BONUS: f32 = 4.0;
/// The chance that sheets are filled from the side.
const FILLING_SIDEWAYS_CHANCE: f64 = 0.3;
/// The most different sheets for each item type for which work is set aside, since sheets are repeated.
const PATTERNS_PER_TYPE: i128 = 4;
/// The fewest lengths of a sheet for which the beam width leaves work.
const MIN_LENGTHS: u64 = 3;
/// The widest beam for one sheet.
const MAX_BEAM_WIDTH: u64 = 300;
/// The most by which a length that is tried falls short of a full sheet, as a share of that.
pub(super) const MAX_SHORTENING: f64 = 0.4;

/// Exact Bottom-Left on the first sheet with room. Returns `None` if the search is stopped.
pub(super) fn greedy(roll: &SheetInstance, order: GreedyOrder, meter: &mut Meter) -> Option<Vec<Stretch>> {
    let (catalogue, sheets) = (roll.catalogue, roll.sheets?);
    let (sizes, types) = greedy::sequence(catalogue, &[], order);
    let places = bottom_left::place_on_sheets(sheets.size(), &sizes, || meter.charge(GREEDY_WORK))?;
    let mut filled: Vec<Vec<Placed>> = Vec::new();
    for ((size, item_type), (sheet, position)) in sizes.into_iter().zip(types).zip(places) {
        filled.resize(filled.len().max(sheet as usize + 1), Vec::new());
        filled[sheet as usize].push(Placed { item_type, spot: Spot { position, size } });
    }
    Some(roll.arranged(anywhere(filled)))
}

/// About the least work that [`fill`] takes. `None` if there are kept pieces, whose sheets are not its to choose.
pub(super) fn least_work(roll: &SheetInstance) -> Option<u64> {
    let (catalogue, sheets) = (roll.catalogue, roll.sheets.filter(|_| roll.catalogue.uneven.kept.is_empty())?);
    let count = (catalogue.area() / sheets.size().area()) as u64 + 1;
    let pieces = catalogue.piece_count() as u64;
    let types = catalogue.types.len() as u64;
    let sampled = types.min((SAMPLE_TYPES as u64).max(SAMPLE_SHEETS as u64 * pieces / count));
    Some(pieces * (STATE_WORK + STATE_TYPE_WORK * sampled) + TYPE_WORK * types * count)
}

/// The sequential heuristic procedure (Haessler 1971): fills one sheet as densely as a beam can, repeats it while the
/// pieces last, and goes on with the rest.
pub(super) fn fill(roll: &SheetInstance, random: &mut impl Rng, meter: &mut Meter) -> Option<Vec<Stretch>> {
    let (catalogue, sheets) = (roll.catalogue, roll.sheets?);
    let uneven = &catalogue.uneven;
    let mut demand: Vec<(u32, ItemType)> = remaining(catalogue, &[]).collect();
    demand.sort_by_key(|(_, item_type)| -item_type.size.area());
    let mut counts: Vec<u32> = catalogue.types.iter().map(|item_type| item_type.count).collect();
    let weights = ScoreWeights::new(counts.len()).perturbed(FILLING_WEIGHT_SPREAD, random);
    let filler = Filler {
        sheets,
        guillotine: roll.guillotine,
        weights: weights.favouring_large(MAX_BULK_BONUS * random.random::<f32>()),
        is_transposed: random.random_bool(FILLING_SIDEWAYS_CHANCE),
    };
    let mut filled = Vec::new();
    let mut start = 0;
    let mut area = catalogue.area();
    while !demand.is_empty() {
        // The sheets still to come share the work. One that is repeated leaves more for the others.
        let to_come = (area / sheets.size().area()).min(PATTERNS_PER_TYPE * demand.len() as i128) as u64 + 2;
        let sample = sample(&demand, sheets.size());
        let defects = uneven.defects.window(start, sheets.size());
        let sheet = meter
            .within(meter.remaining() / to_come, |meter| filler.densest_sheet(&sample, &defects, random, meter))?;
        let mut types: Vec<u32> = sheet.iter().map(|piece| piece.item_type).collect();
        types.sort_unstable();
        let most = types.chunk_by(u32::eq).map(|run| counts[run[0] as usize] / run.len() as u32).min()?;
        debug_assert!(most > 0, "a sheet holds no more than is left");
        let length = height_of(&sheet) + uneven.extra_length(sheets);
        let mut repeats = 0;
        while repeats < most && !sheet.iter().any(|piece| uneven.defects.hit(piece.spot.raised(start))) {
            filled.push(Stretch { place: SheetPlace { start, kept: None }, pieces: sheet.clone() });
            start += length;
            repeats += 1;
        }
        types.iter().for_each(|&item_type| counts[item_type as usize] -= repeats);
        area -= area_of(&sheet) * i128::from(repeats);
        demand.retain_mut(|(index, item_type)| {
            item_type.count = counts[*index as usize];
            item_type.count > 0
        });
        meter.charge(TYPE_WORK * demand.len() as u64).then_some(())?;
    }
    Some(roll.arranged(filled))
}

/// Item types of all sizes, the largest among them, with enough area for a few sheets and no more copies than fit one.
fn sample(demand: &[(u32, ItemType)], sheet: Size) -> Vec<(u32, ItemType)> {
    let area: i128 = demand.iter().map(|(_, item_type)| item_type.area()).sum();
    let max_stride = (area / (SAMPLE_SHEETS * sheet.area())) as usize;
    let min_stride = demand.len() / MAX_SAMPLE_TYPES + 1;
    let stride = (demand.len() / SAMPLE_TYPES).min(max_stride).max(min_stride);
    let capped = |&(index, item_type): &(u32, ItemType)| {
        let fitting = (sheet.area() / item_type.size.area()).min(beam::MAX_COUNT.into()) as u32;
        (index, ItemType { count: item_type.count.min(fitting), ..item_type })
    };
    demand.iter().step_by(stride).map(capped).collect()
}

/// How all sheets of one packing are filled.
struct Filler {
    sheets: Sheets,
    guillotine: Option<Guillotine>,
    weights: ScoreWeights,
    is_transposed: bool,
}

impl Filler {
    /// One beam through an empty sheet.
    fn sheet(
        &self,
        size: Size,
        defects: &Obstacles,
        types: &[(u32, ItemType)],
        beam_width: usize,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Vec<Placed> {
        let Some(rules) = self.guillotine else {
            let view = View::new(size, self.is_transposed, false);
            let subproblem = Subproblem::empty_box(view, defects, types.iter().copied());
            return beam::fill(&subproblem, &self.weights, beam_width, meter)
                .into_iter()
                .map(|piece| view.leave(piece))
                .collect();
        };
        let own_types = Vec::from_iter(types.iter().map(|&(_, item_type)| item_type));
        let densities = vec![1.0; types.len()];
        let pieces = room_beam::fill_sheet(size, defects, rules, (&own_types, &densities), beam_width, random, meter);
        pieces.into_iter().map(|piece| Placed { item_type: types[piece.item_type as usize].0, ..piece }).collect()
    }

    /// The densest sheet found, at full length and at random shorter ones.
    fn densest_sheet(
        &self,
        types: &[(u32, ItemType)],
        defects: &Obstacles,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<Vec<Placed>> {
        let full = self.sheets.size();
        let area: i128 = types.iter().map(|(_, item_type)| item_type.area()).sum();
        let pieces: u64 = types.iter().map(|(_, item_type)| u64::from(item_type.count)).sum();
        let pieces_on_sheet = (pieces as f64 * (full.area() as f64 / area as f64).min(1.0)) as u64 + 1;
        let narrowest_beam_work = pieces_on_sheet * (STATE_WORK + STATE_TYPE_WORK * types.len() as u64);
        let beam_width = (meter.remaining() / narrowest_beam_work / MIN_LENGTHS).min(MAX_BEAM_WIDTH);
        let mut best = None;
        let mut best_density = 0.0;
        let mut ceiling = full.height;
        loop {
            let spent_before = meter.spent();
            let size = Size::new(full.width, ceiling);
            let sheet = self.sheet(size, &defects.window(0, size), types, beam_width as usize, random, meter);
            let density = area_of(&sheet) as f64 / (height_of(&sheet) + self.sheets.overhead) as f64;
            if density > best_density {
                best_density = density;
                best = Some(sheet);
            }
            if !meter.spend(BEAM_WORK) || meter.remaining() < meter.spent() - spent_before {
                return best;
            }
            let shortening = full.height as f64 * MAX_SHORTENING * random.random::<f64>() * random.random::<f64>();
            ceiling = full.height - shortening as i64;
            // A length that copies of one item type fill exactly is a likely one.
            let row = types[random.random_range(0..types.len())].1.size.height;
            if random.random() && row <= ceiling {
                ceiling -= ceiling % row;
            }
        }
    }
}
