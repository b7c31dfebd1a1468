//! The staged tree search on a roll: it lays all pieces anew, or those of a few bands at a time.

use rand::Rng;

use crate::model::Direction;
use crate::placement::staged::{Band, CUTS_WORK, Guide, MAX_CHAINS, StagedRoll, offers_of};
use crate::problem::{Placed, Size, StockInstance, Stretch, area_of, divide_up, height_of};
use crate::runtime::Meter;
use crate::solvers::tree_search_budget::{Step, Unit};

/// The work of a step for each band of the roll.
const BAND_WORK: u64 = 60;
/// The chance that pieces are laid on a fixed, shorter length and not in strips across: where the first cut is free, and
/// where it runs along.
const FIXED_CHANCE: f64 = 0.2;
const FIXED_CHANCE_ALONG: f64 = 0.7;
/// A task that regroups has at least so many times the work of finding all cuts, which it must do twice.
const MIN_WORK_FACTOR: u64 = 4;

/// Whether only the end of a layout can be laid anew.
pub(super) fn is_ordered(roll: StagedRoll) -> bool {
    roll.instance.is_ordered() || !roll.catalogue.uneven.is_empty()
}

pub(super) fn least_regrouping_work(roll: StagedRoll) -> u64 {
    MIN_WORK_FACTOR * CUTS_WORK * roll.catalogue.piece_count() as u64
}

/// All pieces laid anew. `None` if the search has found no place for some.
pub(super) fn lay_all(
    roll: StagedRoll,
    old: &[Stretch],
    guide: Guide,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<Stretch>> {
    let bands = laid_anew(roll, &sheets_of(roll, old), 0, true, guide, random, meter)?;
    roll.stretches(bands, meter)
}

/// The stretches after as many steps as the work allows, each of which is kept unless it is worse.
pub(super) fn regroup(
    roll: StagedRoll,
    old: &[Stretch],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<Stretch>> {
    let is_ordered = is_ordered(roll);
    let mut bands = sheets_of(roll, old);
    if roll.sheets().is_none() {
        meter.charge(CUTS_WORK * roll.catalogue.piece_count() as u64);
        let Some(strips) = bands.iter().map(|band| strips_of(roll, band)).collect::<Option<Vec<_>>>() else {
            return lay_all(roll, old, Guide::varied(1.0, 1.0, random), random, meter);
        };
        bands = strips.concat();
    }
    let waste = |band: &Band| (Size::new(roll.catalogue.width, band.length).area() - area_of(&band.pieces)) as f64;
    while meter.spend(BAND_WORK * bands.len() as u64) {
        let units = Vec::from_iter(bands.iter().map(|band| Unit { waste: waste(band), pieces: band.pieces.len() }));
        let Step { members, guide, allowance } = Step::draw(&units, is_ordered, meter.remaining(), random);
        let chosen = Vec::from_iter(members.iter().map(|&index| bands[index].clone()));
        let start = members[0].checked_sub(1).filter(|_| is_ordered).map_or(0, |before| roll.after(&bands[before]));
        let may_fix_length = roll.sheets().is_some();
        let new =
            meter.within(allowance, |meter| laid_anew(roll, &chosen, start, may_fix_length, guide, random, meter));
        let rank = |bands: &[Band]| {
            let spread = bands.iter().map(|band| waste(band) * waste(band)).sum::<f64>();
            (length_of(roll, bands, start, is_ordered), bands.len() * usize::from(may_fix_length), -spread)
        };
        if let Some(mut new) = new.filter(|new| rank(new) <= rank(&chosen)) {
            members.iter().rev().for_each(|&index| _ = bands.remove(index));
            bands.append(&mut new);
        }
    }
    if !is_ordered {
        bands.sort_by_key(|band| -band.length);
        let mut start = 0;
        for band in &mut bands {
            band.start = start;
            start = roll.after(band);
        }
    }
    roll.stretches(bands, meter)
}

/// What some bands cost. If they `are_placed`, they begin at `start` and the scrap between them counts.
fn length_of(roll: StagedRoll, bands: &[Band], start: i64, are_placed: bool) -> i64 {
    let charges = roll.catalogue.uneven.saving * bands.len() as i64;
    match bands.last().filter(|_| are_placed) {
        Some(last) => roll.after(last) - start + charges,
        None => bands.iter().map(|band| roll.after(band) - band.start).sum::<i64>() + charges,
    }
}

/// The pieces of some bands in new ones from `start` on, if all find a place.
fn laid_anew(
    roll: StagedRoll,
    old: &[Band],
    start: i64,
    may_fix_length: bool,
    guide: Guide,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<Band>> {
    let pieces = Vec::from_iter(old.iter().flat_map(|band| &band.pieces).map(|piece| piece.item_type));
    let (count, offers) = (pieces.len(), offers_of(roll.instance, pieces));
    (offers.len() <= MAX_CHAINS).then_some(())?;
    let fixed_chance = match roll.instance.guillotine?.first_cut {
        _ if !may_fix_length => 0.0,
        Some(Direction::Across) => 0.0,
        _ if roll.rules_across().is_none() => 1.0,
        Some(Direction::Along) => FIXED_CHANCE_ALONG,
        None => FIXED_CHANCE,
    };
    let bands = if random.random_bool(fixed_chance) {
        let length = length_of(roll, old, start, !roll.catalogue.uneven.is_empty())
            - roll.sheets().map_or(0, |sheets| sheets.overhead);
        let least = divide_up(old.iter().map(|band| area_of(&band.pieces)).sum(), roll.catalogue.width.into());
        let saving = 1
            + ((length - least).max(0) as f64
                * random.random::<f64>()
                * random.random::<f64>()
                * random.random::<f64>()) as i64;
        roll.in_length(&offers, [start, start + length - saving], guide, meter)
    } else {
        roll.in_strips(&offers, start, guide, meter)
    };
    (bands.iter().map(|band| band.pieces.len()).sum::<usize>() == count).then_some(bands)
}

/// A band for each stretch. On an even roll they follow one another without a gap.
fn sheets_of(roll: StagedRoll, stretches: &[Stretch]) -> Vec<Band> {
    let mut end = 0;
    let band = |stretch: &Stretch| {
        let band = Band {
            start: stretch.place.start.max(end),
            length: height_of(&stretch.pieces),
            pieces: stretch.pieces.clone(),
        };
        end = roll.after(&band);
        band
    };
    stretches.iter().map(band).collect()
}

/// The strips of a stretch of a roll that is not cut, each with any waste before it. `None` if it has no strips across.
fn strips_of(roll: StagedRoll, whole: &Band) -> Option<Vec<Band>> {
    let guillotine = roll.rules_across()?;
    let size = Size::new(roll.catalogue.width, whole.length);
    let across = StockInstance { guillotine: Some(guillotine), ..roll.instance.clone() };
    let found = across.cuts_for(size, &roll.catalogue.uneven.defects.window(whole.start, size), &whole.pieces)?;
    let ends = found.lines.iter().take_while(|line| line.stage == 1).map(|line| line.at).chain([whole.length]);
    let mut pieces = whole.pieces.clone();
    pieces.sort_unstable_by_key(|piece| piece.spot.position);
    let (mut rest, mut start, mut strips) = (&pieces[..], 0, Vec::new());
    for end in ends {
        let own;
        (own, rest) = rest.split_at(rest.partition_point(|piece| piece.spot.position.y < end));
        if !own.is_empty() {
            let pieces = own.iter().map(|piece| Placed { spot: piece.spot.raised(-start), ..*piece }).collect();
            strips.push(Band { start: whole.start + start, length: end - start, pieces });
            start = end;
        }
    }
    Some(strips)
}
