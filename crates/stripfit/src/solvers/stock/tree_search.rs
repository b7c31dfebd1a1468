//! The staged tree search on a plan: it lays all sheets anew, or a few at a time so that their free area gathers on one.

use std::cmp::Reverse;

use rand::Rng;

use super::sheet_choice::{self, Choice};
use super::trial::{some_missing, take_unused};
use crate::placement::offcuts::largest_offcut;
use crate::placement::staged::{self, Guide, offers_of};
use crate::problem::{Pattern, Plan, StockInstance};
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::Draft;
use crate::solvers::tree_search_budget::{Step, Unit};

/// The work of a step for each pattern and item type of the plan.
const ENTRY_WORK: u64 = 40;
/// With several sheet types, the chance that the pieces are laid on a cheaper choice of sheets.
const OTHER_SHEETS_CHANCE: f64 = 0.5;

/// The plan with all pieces laid anew.
pub(super) fn lay_all(
    instance: &StockInstance,
    plan: &Plan,
    guide: Guide,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Plan {
    let old = Vec::from_iter(
        plan.runs.iter().flat_map(|(pattern, count)| std::iter::repeat_n(pattern.clone(), *count as usize)),
    );
    let offers = instance.all_offers();
    let sheet_types =
        sheets_for(instance, &old, plan.unused(instance), !plan.score(instance).is_complete(), random, meter);
    Plan {
        runs: staged::fill_sheets(instance, &offers, &sheet_types, guide, meter)
            .into_iter()
            .map(|pattern| (pattern, 1))
            .collect(),
    }
}

/// The plan after as many steps as the work allows, each of which is kept unless it is worse.
pub(super) fn regroup(instance: &StockInstance, mut plan: Plan, random: &mut impl Rng, meter: &mut Meter) -> Plan {
    while meter.spend(ENTRY_WORK * (plan.runs.len() + instance.types.len()) as u64) {
        let unit = |(pattern, _): &(Pattern, u32)| Unit {
            waste: pattern.free_area(instance) as f64,
            pieces: pattern.pieces.len(),
        };
        let Step { members, guide, allowance } =
            Step::draw(&Vec::from_iter(plan.runs.iter().map(unit)), instance.is_ordered(), meter.remaining(), random);
        let old = Vec::from_iter(members.iter().map(|&index| plan.runs[index].0.clone()));
        let mut loose = match instance.stacks.is_empty() {
            true => some_missing(instance, &plan, random),
            // A stack can only go on where it has ended.
            false => (0..)
                .zip(plan.missing(instance))
                .flat_map(|(item_type, count)| std::iter::repeat_n(item_type, count as usize))
                .collect(),
        };
        let is_short = !loose.is_empty();
        loose.extend(old.iter().flat_map(|pattern| pattern.pieces.iter().map(|piece| piece.item_type)));
        let offers = offers_of(instance, loose);
        if offers.len() > staged::MAX_CHAINS {
            continue;
        }
        let sheet_types = sheets_for(instance, &old, plan.unused(instance), is_short, random, meter);
        let new = meter.within(allowance, |meter| staged::fill_sheets(instance, &offers, &sheet_types, guide, meter));
        if rank(instance, &new) <= rank(instance, &old) {
            members.iter().for_each(|&index| plan.runs[index].1 -= 1);
            plan.runs.retain(|(_, count)| *count > 0);
            plan.runs.extend(new.into_iter().map(|pattern| (pattern, 1)));
        }
    }
    plan
}

/// The sheet types that take the place of some patterns, in the order of filling. If pieces are left out, unused sheets
/// join them.
fn sheets_for(
    instance: &StockInstance,
    old: &[Pattern],
    mut unused: Vec<u32>,
    is_short: bool,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Vec<usize> {
    let mut sheets = Vec::from_iter(
        old.iter().map(|pattern| Draft::empty(instance, pattern.sheet_type).with_pieces(pattern.pieces.to_vec())),
    );
    if !instance.is_ordered() {
        sheets.sort_by_cached_key(|sheet| Reverse(sheet.free_area()));
    }
    let mut sheet_types = Vec::from_iter(sheets.iter().map(|sheet| sheet.sheet_type));
    let has_choice = instance.in_order.is_none() && instance.sheet_types.len() > 1 && !is_short;
    if has_choice
        && random.random_bool(OTHER_SHEETS_CHANCE)
        && let Some(Choice { removed, added }) =
            sheet_choice::cheaper(instance, &sheets, &unused, i128::MAX, random, meter)
    {
        let kept = sheet_types.iter().enumerate().filter(|(index, _)| !removed.contains(index));
        sheet_types = kept.map(|(_, &sheet_type)| sheet_type).chain(added).collect();
        // A small sheet is filled best while there is much to choose from.
        sheet_types.sort_by_key(|&sheet_type| instance.usable_area(sheet_type));
    } else if !instance.is_ordered() {
        sheet_types.reverse();
    }
    if is_short {
        let more = take_unused(instance, Vec::from_iter(0..instance.sheet_types.len()), &mut unused);
        // In order, a sheet can only follow once those before it in the list are used up.
        let is_used_up = |sheet: &Draft| unused[instance.sheet_types[sheet.sheet_type].supply] == 0;
        let last = more.iter().position(|sheet| !is_used_up(sheet)).filter(|_| instance.in_order.is_some());
        sheet_types.extend(more.iter().map(|sheet| sheet.sheet_type).take(last.map_or(usize::MAX, |last| last + 1)));
    }
    sheet_types
}

/// Less is better: the score, and then how little of the free area is gathered.
fn rank(instance: &StockInstance, patterns: &[Pattern]) -> (i128, Reverse<usize>, i128, usize, i128) {
    let pieces = || patterns.iter().flat_map(|pattern| pattern.pieces.iter());
    let value: i128 = pieces().map(|piece| instance.values[piece.item_type as usize]).sum();
    let (last, others) =
        patterns.split_last().map_or((0, &[][..]), |(last, others)| (instance.price_as_last(last), others));
    let cost = last + others.iter().map(|pattern| instance.price(pattern.sheet_type)).sum::<i128>();
    let spread = match patterns.last().filter(|_| instance.is_ordered()) {
        Some(last) => -largest_offcut(instance, last, 0),
        None => {
            -(patterns
                .iter()
                .map(|pattern| pattern.free_area(instance) as f64)
                .map(|free| free * free)
                .sum::<f64>()
                .sqrt() as i128)
        }
    };
    (-value, Reverse(pieces().count()), cost, patterns.len(), spread)
}
