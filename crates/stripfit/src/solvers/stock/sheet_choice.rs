//! Chooses cheaper sheets for the same pieces: a few are given back, and others are taken from the stock.

use std::collections::BTreeMap;

use rand::Rng;
use rand::seq::IndexedRandom;

use crate::problem::StockInstance;
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::Draft;

/// The work of drawing one choice of sheets and judging it.
const CHOICE_WORK: u64 = 500;

/// The chance that another sheet than the emptiest is given back, or gets the offcut.
pub(super) const OTHER_SHEET_CHANCE: f64 = 0.25;
/// The largest share of the free area that a choice of sheets gives up when it need not.
const MAX_CHOICE_DEPTH: f64 = 0.6;
/// The base-2 logarithm of the fewest valid choices of sheets among which the best is taken.
const MIN_CHOICE_DOUBLINGS: u32 = 0;
/// The base-2 logarithm of the most valid choices of sheets among which the best is taken.
const MAX_CHOICE_DOUBLINGS: u32 = 9;
/// The most choices of sheets that are drawn, valid or not.
const MAX_CHOICE_TRIES: usize = 1000;
/// The chance that a choice gives back one more sheet.
const FURTHER_REMOVAL_CHANCE: f64 = 0.6;
/// The number of unsuitable sheets that are drawn before a choice takes no more.
const MAX_CHOICE_MISSES: usize = 6;
/// The most sheets that a choice takes beyond the number given back.
const MAX_FURTHER_SHEETS: usize = 6;

pub(super) struct Choice {
    /// Indices among the opened sheets.
    pub removed: Vec<usize>,
    /// Sheet types.
    pub added: Vec<usize>,
}

/// Sheets that cost less or are fewer, and have the area for the pieces. The emptiest of `sheets` come first.
pub(super) fn cheaper(
    instance: &StockInstance,
    sheets: &[Draft],
    unused: &[u32],
    max_saving: i128,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Choice> {
    let free_area: i128 = sheets.iter().map(Draft::free_area).sum();
    let chance = random.random::<f64>();
    // A choice that gives up no more than this area is as good as any, so of those the cheapest is taken.
    let easy_loss = free_area as f64 * MAX_CHOICE_DEPTH * chance * chance * chance;
    let tries = match instance.sheet_types.len() {
        1 => 1,
        _ => 1 << random.random_range(MIN_CHOICE_DOUBLINGS..=MAX_CHOICE_DOUBLINGS),
    };
    let mut best: Option<((i128, i128, usize), Choice)> = None;
    let mut valid = 0;
    for _ in 0..if instance.sheet_types.len() == 1 { 1 } else { MAX_CHOICE_TRIES } {
        meter.charge(CHOICE_WORK);
        let choice = random_choice(instance, sheets, unused, random)?;
        let area = |sheet_type: usize| instance.usable_area(sheet_type);
        let change = |of: &dyn Fn(usize) -> i128| -> i128 {
            let removed = choice.removed.iter().map(|&index| of(sheets[index].sheet_type));
            removed.sum::<i128>() - choice.added.iter().map(|&sheet_type| of(sheet_type)).sum::<i128>()
        };
        let loss = change(&area);
        let saving = change(&|sheet_type| instance.price(sheet_type));
        let fewer = change(&|sheet_type| instance.further_sheets(sheet_type).into());
        let is_better = (saving, fewer, change(&|sheet_type| instance.remnant_area(sheet_type))) > (0, 0, 0);
        if !is_better || loss > free_area || saving > max_saving {
            continue;
        }
        let rank = (loss.max(easy_loss as i128), -saving, choice.removed.len());
        if best.as_ref().is_none_or(|(least, _)| rank < *least) && has_room(instance, sheets, &choice) {
            best = Some((rank, choice));
        }
        valid += usize::from(best.is_some());
        if valid >= tries {
            break;
        }
    }
    best.map(|(_, choice)| choice)
}

/// A random choice of sheets that costs no more than the sheets it gives back, or `None` if no sheet is open.
fn random_choice(instance: &StockInstance, sheets: &[Draft], unused: &[u32], random: &mut impl Rng) -> Option<Choice> {
    let mut removed = Vec::new();
    let last = sheets.len().checked_sub(1)?;
    loop {
        let chance = random.random::<f64>();
        let is_emptiest = instance.sheet_types.len() == 1 && !random.random_bool(OTHER_SHEET_CHANCE);
        let index = if is_emptiest { 0 } else { ((sheets.len() as f64 * chance * chance) as usize).min(last) };
        if !removed.contains(&index) {
            removed.push(index);
        }
        if instance.sheet_types.len() == 1 || !random.random_bool(FURTHER_REMOVAL_CHANCE) {
            break;
        }
    }
    let supply = |sheet_type: usize| instance.sheet_types[sheet_type].supply;
    let removed_types: Vec<usize> = removed.iter().map(|&index| sheets[index].sheet_type).collect();
    let mut budget: i128 = removed_types.iter().map(|&sheet_type| instance.price(sheet_type)).sum();
    let mut added: Vec<usize> = Vec::new();
    let mut misses = 0;
    while misses < MAX_CHOICE_MISSES && added.len() < removed.len() + MAX_FURTHER_SHEETS {
        let sheet_type = random.random_range(0..instance.sheet_types.len());
        let count_in =
            |list: &[usize]| list.iter().filter(|&&other| supply(other) == supply(sheet_type)).count() as u32;
        let price = instance.price(sheet_type);
        let is_affordable = price < budget
            || instance.further_sheets(sheet_type) == 0
            || (price == budget && added.len() + usize::from(price > 0) < removed.len());
        let is_of_use = |&index: &usize| {
            sheets[index]
                .pieces
                .choose(random)
                .is_some_and(|piece| instance.takes(sheet_type, piece.item_type as usize))
        };
        if is_affordable
            && !removed_types.contains(&sheet_type)
            && count_in(&added) < unused[supply(sheet_type)] + count_in(&removed_types)
            && removed.iter().any(is_of_use)
        {
            budget -= price;
            added.push(sheet_type);
        } else {
            misses += 1;
        }
    }
    Some(Choice { removed, added })
}

/// Whether each piece of a removed sheet fits some sheet, and each material has the area for its pieces.
fn has_room(instance: &StockInstance, sheets: &[Draft], choice: &Choice) -> bool {
    let kept = sheets.iter().enumerate().filter(|(index, _)| !choice.removed.contains(index));
    let sheet_types = kept.map(|(_, sheet)| sheet.sheet_type).chain(choice.added.iter().copied());
    let mut moved = choice.removed.iter().flat_map(|&index| &sheets[index].pieces);
    if !moved.all(|piece| sheet_types.clone().any(|sheet_type| instance.takes(sheet_type, piece.item_type as usize))) {
        return false;
    }
    if instance.sheet_types.iter().all(|sheet| sheet.material == instance.sheet_types[0].material) {
        return true;
    }
    let mut spare: BTreeMap<Option<u32>, i128> = BTreeMap::new();
    for sheet in sheet_types.map(|sheet_type| instance.sheet_types[sheet_type]) {
        *spare.entry(sheet.material).or_default() += sheet.size.area();
    }
    for piece in sheets.iter().flat_map(|sheet| &sheet.pieces) {
        *spare.entry(instance.materials[piece.item_type as usize]).or_default() -= piece.spot.size.area();
    }
    spare.into_iter().all(|(material, area)| material.is_none() || area >= 0)
}
