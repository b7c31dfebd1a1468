//! Lays the parts of a packing of the even roll on the real one, in such an order and so mirrored that the defects
//! fall on waste. The pieces that still meet one go to the end.

use rand::Rng;
use rand::seq::SliceRandom;

use crate::model::{Direction, Guillotine};
use crate::placement::cut_tree::{has_cuts, has_cuts_with_kept};
use crate::placement::greedy::{self, GreedyOrder};
use crate::placement::uneven_pass::append_rows;
use crate::problem::{
    Catalogue, ItemType, Material, Packing, Placed, Point, SheetPlace, Size, Spot, Stretch, height_of,
};
use crate::runtime::Meter;

/// The work of trying one piece at one place.
const PIECE_WORK: u64 = 30;
const MIRRORS: [[bool; 2]; 4] = [[false, false], [true, false], [false, true], [true, true]];

/// The number of parts that are tried where a defect lies ahead.
const TRIED_PARTS: usize = 12;

/// The sheets of a cut roll, or else the bands between cuts across. The whole is one if the rules let no band move.
pub(super) fn parts(catalogue: &Catalogue, guillotine: Option<Guillotine>, even: &Packing) -> Vec<Vec<Placed>> {
    if let Material::CutRoll(_) = catalogue.material {
        return catalogue.placed_on_sheets(even);
    }
    let bands = super::cutting::bands(catalogue.placed(even));
    let may_move = |rules| takes_rows(rules, |rules| bands.iter().all(|band| has_cuts(band, rules)));
    if guillotine.is_none_or(may_move) { bands } else { vec![catalogue.placed(even)] }
}

/// Whether further rows may follow some pieces, which `has_cuts` under the rules that it is given.
fn takes_rows(rules: Guillotine, has_cuts: impl Fn(Guillotine) -> bool) -> bool {
    rules.stages.is_none() || (rules.first_cut != Some(Direction::Along) && has_cuts(across_first(rules)))
}

fn across_first(rules: Guillotine) -> Guillotine {
    Guillotine { first_cut: Some(Direction::Across), ..rules }
}

/// The best of the random tries that the work allows. `None` if the search is stopped.
pub(super) fn lay(
    catalogue: &Catalogue,
    guillotine: Option<Guillotine>,
    parts: &[Vec<Placed>],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<Stretch>> {
    let mut best = lay_once(catalogue, parts, random, meter);
    while best.0 > 0 && meter.spend(0) {
        let other = lay_once(catalogue, parts, random, meter);
        best = if other.0 < best.0 { other } else { best };
    }
    let mut stretches = best.1;
    if let Material::Roll { .. } = catalogue.material {
        let on_roll = |stretch: Stretch| {
            stretch
                .pieces
                .into_iter()
                .map(move |piece| Placed { spot: piece.spot.raised(stretch.place.start), ..piece })
        };
        stretches = vec![Stretch {
            place: catalogue.uneven.whole(),
            pieces: stretches.into_iter().flat_map(on_roll).collect(),
        }];
    }
    completed(catalogue, guillotine, stretches, meter)
}

/// The stretches with their missing pieces added at the end. `None` if the rules do not allow that, or the search is
/// stopped.
pub(super) fn completed(
    catalogue: &Catalogue,
    guillotine: Option<Guillotine>,
    mut stretches: Vec<Stretch>,
    meter: &mut Meter,
) -> Option<Vec<Stretch>> {
    let mut left: Vec<ItemType> = catalogue.types.clone();
    stretches.iter().flat_map(|stretch| &stretch.pieces).for_each(|piece| left[piece.item_type as usize].count -= 1);
    match (catalogue.material, guillotine) {
        _ if left.iter().all(|each| each.count == 0) => {}
        (Material::CutRoll(_), _) => append_rows(catalogue, guillotine, left, &mut stretches),
        (Material::Roll { .. }, Some(rules)) => {
            let kept = catalogue.uneven.kept_at(stretches[0].place);
            takes_rows(rules, |rules| has_cuts_with_kept(&stretches[0].pieces, kept, rules)).then_some(())?;
            append_rows(catalogue, Some(across_first(rules)), left, &mut stretches);
        }
        (Material::Roll { .. }, None) => {
            stretches[0].pieces =
                greedy::complete(catalogue, std::mem::take(&mut stretches[0].pieces), GreedyOrder::Tallest, meter)?;
        }
    }
    Some(stretches)
}

/// The area of the pieces that meet a defect, and the parts without them.
fn lay_once(
    catalogue: &Catalogue,
    parts: &[Vec<Placed>],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> (i128, Vec<Stretch>) {
    let uneven = &catalogue.uneven;
    let extra = if let Material::CutRoll(sheets) = catalogue.material { uneven.extra_length(sheets) } else { 0 };
    let mut left: Vec<&Vec<Placed>> = parts.iter().collect();
    left.shuffle(random);
    let mut stretches = Vec::new();
    let mut start = 0;
    let mut lost = 0;
    while let Some(next) = left.last() {
        let frame =
            |part: &Vec<Placed>| Spot { position: Point::default(), size: Size::new(catalogue.width, height_of(part)) };
        let mirrored = |part: &Vec<Placed>, mirror: [bool; 2]| -> Vec<Placed> {
            let frame = frame(part);
            part.iter().map(|piece| Placed { spot: piece.spot.mirrored(frame, mirror), ..*piece }).collect()
        };
        let is_hit = |piece: &Placed| uneven.defects.hit(piece.spot.raised(start));
        let is_flawed = |part: &Vec<Placed>| uneven.defects.hit(frame(part).raised(start));
        let mut best = (0, left.len() - 1, MIRRORS[0]);
        if is_flawed(next) {
            // A part that ends before the defect would only put the question off.
            let tried = (0..left.len()).rev().take(TRIED_PARTS).filter(|&index| is_flawed(left[index]));
            let hit_area = |(index, mirror): (usize, [bool; 2])| {
                meter.charge(PIECE_WORK * left[index].len() as u64);
                let hit = mirrored(left[index], mirror).into_iter().filter(is_hit);
                (hit.map(|piece| piece.spot.size.area()).sum::<i128>(), index, mirror)
            };
            best = tried.flat_map(|index| MIRRORS.map(|mirror| (index, mirror))).map(hit_area).min().unwrap_or(best);
        }
        let mut pieces = mirrored(left.swap_remove(best.1), best.2);
        meter.charge(PIECE_WORK * pieces.len() as u64);
        pieces.retain(|piece| !is_hit(piece));
        lost += best.0;
        if !pieces.is_empty() {
            let length = height_of(&pieces) + extra;
            stretches.push(Stretch { place: SheetPlace { start, kept: None }, pieces });
            start += length;
        }
    }
    (lost, stretches)
}
