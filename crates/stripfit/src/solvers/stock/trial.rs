//! A trial of a better plan: the sheets that are opened for an aim, and the rest of the plan, which stays as it is.

use std::cmp::Reverse;

use rand::Rng;
use rand::seq::{IndexedMutRandom, IndexedRandom, SliceRandom};

use super::merit::RatedPlan;
use super::sheet_choice::{self, Choice, OTHER_SHEET_CHANCE};
use crate::problem::{Pattern, Plan, Score, Size, StockBound, StockInstance, divide_up};
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::{Attempt, Draft};

/// The most sheets that a trial opens.
const MAX_OPEN_SHEETS: usize = 150;
/// The number of pieces in a trial from which no further sheet is opened.
const MAX_OPEN_PIECES: usize = 3000;
/// The most copies of repeated patterns that are opened for a larger offcut.
const MAX_COPIES_FOR_OFFCUT: usize = 8;
/// The most by which a sheet's waste is raised at random, as a share, when the most wasteful are opened.
const OPENING_NOISE: f64 = 2.0;
/// The most pieces that wait, of those that a plan leaves out.
const MAX_WAITING: usize = 60;
/// The largest step of the offcut, as a share of the way to all free area.
const MAX_OFFCUT_DEPTH: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    /// The same pieces on sheets that cost less, on fewer, or on smaller remnants.
    CheaperSheets,
    /// The same pieces on the same sheets, with a strip of one kept free.
    LargerOffcut,
    /// Pieces of more value, where the plan leaves some out.
    MorePieces,
    /// One more piece on the remnants, where those come first.
    FullerRemnants,
}

pub(super) struct Trial {
    pub aim: Aim,
    /// The score of the plan once no piece waits.
    pub target: Score,
    pub attempt: Attempt,
    closed: Plan,
}

impl Trial {
    /// `None` if the sheets that it has opened leave no room for the aim.
    pub fn new(
        instance: &StockInstance,
        from: &RatedPlan,
        bound: StockBound,
        aim: Aim,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<Self> {
        let (mut sheets, mut closed) = open(instance, &from.plan, aim, random);
        let mut unused = from.plan.unused(instance);
        let mut target = from.merit.score;
        let mut waiting = Vec::new();
        match aim {
            Aim::CheaperSheets => {
                let max_saving = if target.is_complete() { target.cost - bound.cost } else { target.cost };
                let Choice { mut removed, added } =
                    sheet_choice::cheaper(instance, &sheets, &unused, max_saving, random, meter)?;
                removed.sort_unstable_by_key(|&index| Reverse(index));
                target.sheets += added.iter().map(|&sheet_type| instance.further_sheets(sheet_type)).sum::<u64>();
                for sheet in removed.into_iter().map(|index| sheets.remove(index)) {
                    target.sheets -= instance.further_sheets(sheet.sheet_type);
                    target.cost -= instance.price(sheet.sheet_type);
                    target.remnant_area -= instance.remnant_area(sheet.sheet_type);
                    waiting.extend(sheet.pieces.iter().map(|piece| piece.item_type));
                }
                target.cost += added.iter().map(|&sheet_type| instance.price(sheet_type)).sum::<i128>();
                target.remnant_area += added.iter().map(|&sheet_type| instance.remnant_area(sheet_type)).sum::<i128>();
                sheets.extend(added.into_iter().map(|sheet_type| Draft::empty(instance, sheet_type)));
            }
            Aim::LargerOffcut => waiting = keep_strip_free(&mut sheets, from.offcut, random)?,
            Aim::FullerRemnants => {
                let is_remnant = |sheet_type: usize| instance.price(sheet_type) == 0;
                let mut bought: Vec<Draft> = sheets.extract_if(.., |sheet| !is_remnant(sheet.sheet_type)).collect();
                let (piece, fitting) = take_for_remnants(instance, &mut bought, random)?;
                waiting.push(piece);
                bought.into_iter().for_each(|sheet| closed.add(Pattern::new(sheet.sheet_type, sheet.pieces), 1));
                sheets.extend(take_unused(instance, fitting, &mut unused));
            }
            Aim::MorePieces => {
                waiting = some_missing(instance, &from.plan, random);
                let mut sheet_types: Vec<usize> = (0..instance.sheet_types.len()).collect();
                sheet_types.shuffle(random);
                sheet_types
                    .retain(|&sheet_type| waiting.iter().any(|&piece| instance.takes(sheet_type, piece as usize)));
                sheets.extend(take_unused(instance, sheet_types, &mut unused));
            }
        }
        (!sheets.is_empty()).then_some(())?;
        let mut attempt = Attempt::new(instance, sheets, waiting);
        attempt.is_partial = aim == Aim::MorePieces;
        Some(Self { aim, target, attempt, closed })
    }

    /// The whole plan, without the pieces that wait.
    pub fn plan(&self) -> Plan {
        let mut plan = self.closed.clone();
        for (sheet, pieces) in self.attempt.sheets.iter().zip(self.attempt.pieces_by_sheet()) {
            plan.add(Pattern::new(sheet.sheet_type, pieces), 1);
        }
        plan
    }
}

/// The sheets that are opened, the emptiest first, and the rest of the plan. Sheets without copies and those with much
/// waste are preferred, since each copy that changes is a further pattern.
fn open(instance: &StockInstance, plan: &Plan, aim: Aim, random: &mut impl Rng) -> (Vec<Draft>, Plan) {
    let mut runs = plan.runs.clone();
    let noisy_waste = |(pattern, count): &(Pattern, u32)| {
        let waste = pattern.free_area(instance) as f64 * (1.0 + OPENING_NOISE * random.random::<f64>());
        (*count > 1, Reverse(waste.to_bits()))
    };
    runs.sort_by_cached_key(noisy_waste);
    let most_copies = match aim {
        Aim::LargerOffcut => random.random_range(0..=MAX_COPIES_FOR_OFFCUT),
        Aim::CheaperSheets | Aim::MorePieces | Aim::FullerRemnants => MAX_OPEN_SHEETS,
    };
    let mut sheets = Vec::new();
    let mut pieces = 0;
    let mut copies = 0;
    loop {
        let before = sheets.len();
        for (pattern, count) in runs.iter_mut().filter(|(_, count)| *count > 0) {
            let is_full = sheets.len() >= MAX_OPEN_SHEETS || pieces >= MAX_OPEN_PIECES;
            let is_copy = *count > 1 && !sheets.is_empty();
            if is_full || (is_copy && copies >= most_copies) {
                break;
            }
            *count -= 1;
            copies += usize::from(is_copy);
            pieces += pattern.pieces.len();
            sheets.push(Draft::empty(instance, pattern.sheet_type).with_pieces(pattern.pieces.to_vec()));
        }
        if sheets.len() == before {
            break;
        }
    }
    runs.retain(|(_, count)| *count > 0);
    sheets.sort_by_cached_key(|sheet| Reverse(sheet.free_area()));
    (sheets, Plan { runs })
}

/// Shortens or narrows one of the emptiest sheets by more than the area `offcut`. Returns the pieces that stuck out.
fn keep_strip_free(sheets: &mut [Draft], offcut: i128, random: &mut impl Rng) -> Option<Vec<u32>> {
    let free: i128 = sheets.iter().map(Draft::free_area).sum();
    let chance = random.random::<f64>();
    let area = offcut + 1 + ((free - offcut).max(0) as f64 * MAX_OFFCUT_DEPTH * chance * chance) as i128;
    let first = if random.random_bool(OTHER_SHEET_CHANCE) { random.random_range(0..sheets.len().max(1)) } else { 0 };
    let sheet = sheets.iter_mut().skip(first).find(|sheet| sheet.size.area() > area)?;
    let Size { width, height } = sheet.size;
    let less = |side: i64, other: i64| side - divide_up(area, other.into());
    let mut sizes = [Size::new(width, less(height, width)), Size::new(less(width, height), height)];
    sizes.shuffle(random);
    let whole = sheet.size.area();
    let holds_kept =
        |size: Size| sheet.obstacles.kept_spots().all(|spot| spot.right() <= size.width && spot.top() <= size.height);
    let size = sizes.into_iter().find(|&size| size.area() > 0 && whole - size.area() <= free && holds_kept(size))?;
    *sheet = sheet.clone().resized(size);
    let outside =
        sheet.pieces.extract_if(.., |piece| piece.spot.right() > size.width || piece.spot.top() > size.height);
    Some(outside.map(|piece| piece.item_type).collect())
}

/// An empty sheet of each of these types, as far as there are any left.
pub(super) fn take_unused(instance: &StockInstance, mut sheet_types: Vec<usize>, unused: &mut [u32]) -> Vec<Draft> {
    sheet_types.retain(|&sheet_type| {
        let left = &mut unused[instance.sheet_types[sheet_type].supply];
        std::mem::replace(left, left.saturating_sub(1)) > 0
    });
    sheet_types.into_iter().map(|sheet_type| Draft::empty(instance, sheet_type)).collect()
}

/// Takes a piece off one of the sheets, the larger of two if a remnant takes both. Returns its item type, and the sheet
/// types of the remnants that take it.
fn take_for_remnants(
    instance: &StockInstance,
    sheets: &mut [Draft],
    random: &mut impl Rng,
) -> Option<(u32, Vec<usize>)> {
    let remnants_for = |piece: u32| {
        let all = 0..instance.sheet_types.len();
        all.filter(move |&sheet_type| instance.price(sheet_type) == 0 && instance.takes(sheet_type, piece as usize))
    };
    let pieces = &mut sheets.choose_mut(random)?.pieces;
    let fitting =
        Vec::from_iter((0..pieces.len()).filter(|&index| remnants_for(pieces[index].item_type).next().is_some()));
    let index = [*fitting.choose(random)?, *fitting.choose(random)?]
        .into_iter()
        .max_by_key(|&index| pieces[index].spot.size.area())?;
    let piece = pieces.swap_remove(index).item_type;
    Some((piece, remnants_for(piece).collect()))
}

/// A sample of the pieces that a plan leaves out, with as many item types as it can have.
pub(super) fn some_missing(instance: &StockInstance, plan: &Plan, random: &mut impl Rng) -> Vec<u32> {
    let mut missing: Vec<(u32, u32)> = (0..).zip(plan.missing(instance)).filter(|&(_, count)| count > 0).collect();
    missing.shuffle(random);
    missing.truncate(MAX_WAITING);
    let most = (MAX_WAITING / missing.len().max(1)) as u32;
    missing
        .into_iter()
        .flat_map(|(item_type, count)| std::iter::repeat_n(item_type, count.min(most) as usize))
        .collect()
}
