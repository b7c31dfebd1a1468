//! What defects and kept pieces add to the bounds of a roll.

use super::sums::SubsetSums;
use crate::model::BoundSource;
use crate::placement::bottom_left::place_each_alone;
use crate::problem::{Bound, Catalogue, ENDLESS, Feature, Instance, ItemType, Material, Scope, Size, Spot, free_cells};

pub(super) const SCOPE: Scope =
    Scope(&[Feature::Roll, Feature::CutRoll, Feature::Rotation, Feature::Guillotine, Feature::Obstacles]);

/// The most item types for which sums of widths are worked out, since with more nearly every width is such a sum.
const MAX_TYPES_FOR_SUMS: usize = 200;
/// How many of the largest, of the tallest and of the widest item types are each placed alone for a bound.
const PLACED_ALONE: usize = 3;

/// `even` is the [same instance without obstacles](Instance::even).
pub(super) fn best(instance: &Instance, even: &Instance) -> Bound {
    let uneven = &instance.uneven;
    let overhead = if let Material::CutRoll(sheets) = instance.material { sheets.overhead } else { 0 };
    let kept = uneven.kept.iter().map(|sheet| sheet.pieces.reach() + overhead).sum();
    let kept = Bound { value: kept, source: BoundSource::KeptPieces };
    let (catalogue, taken): (_, Vec<Spot>) = match instance.material {
        Material::Roll { .. } => {
            let catalogue = Catalogue::new(instance);
            let taken = catalogue.obstacles(ENDLESS).spots().collect();
            (catalogue, taken)
        }
        // The sheets as they lie on the roll are a packing of it, unless a cut takes less than the spacing.
        Material::CutRoll(_) if uneven.saving == 0 => (Catalogue::new(even), uneven.defects.spots().collect()),
        Material::CutRoll(_) => return kept,
    };
    if catalogue.piece_count() == 0 {
        return kept;
    }
    let area = Bound { value: by_area(&catalogue, &taken) + overhead, source: BoundSource::Area };
    kept.or_better(area)
        .or_better(Bound { value: alone(&catalogue, &taken) + overhead, source: BoundSource::TallestPiece })
}

/// The least height under which the pieces' area is free. Between two obstacles, only what some pieces add up to
/// counts.
fn by_area(catalogue: &Catalogue, taken: &[Spot]) -> i64 {
    let Catalogue { width, ref types, .. } = *catalogue;
    let sums = (types.len() <= MAX_TYPES_FOR_SUMS).then(|| SubsetSums::new(types, |size| size.width, width));
    let narrowest = types[0].size.width;
    let usable = |width: i64| match &sums {
        _ if width < narrowest => 0,
        Some(sums) => sums.round_down(width),
        None => width,
    };
    let mut changes: Vec<(i64, i64)> = Vec::new();
    for cell in free_cells(Size::new(width, ENDLESS), taken.iter().copied()) {
        let width = usable(cell.size.width);
        changes.extend([(cell.position.y, width), (cell.top(), -width)]);
    }
    changes.sort_unstable();
    let mut missing = catalogue.area();
    let mut level = 0;
    let mut free = 0;
    for (y, change) in changes {
        let gained = i128::from(free) * i128::from(y - level);
        if gained >= missing {
            break;
        }
        missing -= gained;
        level = y;
        free += change;
    }
    level + crate::problem::divide_up(missing, free.into())
}

/// No piece ends lower than it would if it were the only one.
fn alone(catalogue: &Catalogue, taken: &[Spot]) -> i64 {
    let mut hardest: Vec<ItemType> = Vec::new();
    for measure in [Size::area, |size: Size| size.height.into(), |size: Size| size.width.into()] {
        let mut types = catalogue.types.clone();
        let count = PLACED_ALONE.min(types.len());
        types.select_nth_unstable_by_key(count - 1, |each| (-measure(each.size), each.size, each.may_turn));
        hardest.extend(types[..count].iter().filter(|each| !hardest.contains(*each)).copied().collect::<Vec<_>>());
    }
    let sizes: Vec<Size> = hardest.iter().flat_map(|each| each.shapes()).collect();
    let mut tops = place_each_alone(catalogue.width, taken, &sizes)
        .into_iter()
        .zip(&sizes)
        .map(|(position, size)| position.y + size.height);
    hardest.iter().filter_map(|each| tops.by_ref().take(each.shapes().count()).min()).max().unwrap_or(0)
}
