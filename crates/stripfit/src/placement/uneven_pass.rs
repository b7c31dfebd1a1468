//! The first pass on an uneven roll, where that is not one Bottom-Left pass on a strip.

use super::bottom_left::{place_in_box, place_on_sheets};
use super::cut_tree::has_cuts_with_kept;
use super::parting::kept_bands;
use super::rows::RowFiller;
use super::unrolling::Unrolling;
use crate::model::{Direction, Guillotine};
use crate::problem::{
    Catalogue, ENDLESS, Instance, ItemType, Material, Obstacle, Obstacles, Packing, Placed, Point, SheetPlace, Sheets,
    Size, Spot, StockInstance, Stretch, Uneven, height_of,
};

/// Columns grow by 1 / `GROWTH_PARTS` of their length each time that they do not hold all pieces.
const GROWTH_PARTS: i64 = 8;

/// Each piece on the first sheet that has room, with its sheet, and the places of the sheets.
pub(super) fn bottom_left_on_sheets(
    uneven: &Uneven,
    sheets: Sheets,
    sizes: &[Size],
) -> (Vec<(u32, Point)>, Vec<SheetPlace>) {
    let mut positions = vec![(0, Point::default()); sizes.len()];
    let mut places = Vec::new();
    let mut left: Vec<u32> = (0..sizes.len() as u32).collect();
    let sizes_of = |left: &[u32]| -> Vec<Size> { left.iter().map(|&piece| sizes[piece as usize]).collect() };
    let mut roll = Unrolling::after(uneven, sheets, &[]);
    while roll.has_kept_ahead() || !(left.is_empty() || roll.is_even_ahead()) {
        let fill = |size: Size, obstacles: &Obstacles| {
            let mut found = place_in_box(size, &Vec::from_iter(obstacles.spots()), &sizes_of(&left));
            let mut placed = Vec::new();
            left.retain(|&piece| {
                let spot = found.next().flatten().map(|position| Spot { position, size: sizes[piece as usize] });
                placed.extend(spot.map(|spot| Placed { item_type: piece, spot }));
                spot.is_none()
            });
            placed
        };
        if let Some(Stretch { place, pieces }) = roll.next(fill) {
            pieces
                .iter()
                .for_each(|piece| positions[piece.item_type as usize] = (places.len() as u32, piece.spot.position));
            places.push(place);
        }
    }
    let mut heights = Vec::new();
    let rest = place_on_sheets(sheets.size(), &sizes_of(&left), || true).expect("nothing stops the pass");
    for (&piece, (sheet, position)) in left.iter().zip(rest) {
        positions[piece as usize] = (places.len() as u32 + sheet, position);
        heights.resize(heights.len().max(sheet as usize + 1), 0);
        heights[sheet as usize] = heights[sheet as usize].max(position.y + sizes[piece as usize].height);
    }
    for height in heights {
        places.push(SheetPlace { start: roll.start, kept: None });
        roll.start += height + uneven.extra_length(sheets);
    }
    (positions, places)
}

/// A packing in rows with guillotine cuts. `None` if the kept pieces leave too few stages for some other piece, or if
/// rows do not find the way to share a single row among their gaps.
pub(crate) fn rows_round_obstacles(instance: &Instance) -> Option<Packing> {
    let catalogue = &Catalogue::new(instance);
    let guillotine = instance.guillotine?;
    if let Material::CutRoll(_) = instance.material {
        let mut stretches = Vec::new();
        append_rows(catalogue, Some(guillotine), catalogue.types.clone(), &mut stretches);
        return Some(catalogue.packing_of_stretches(&Vec::from_iter(&stretches)));
    }
    let obstacles = catalogue.obstacles(ENDLESS);
    let with = |stages: Option<u32>, first: Direction| Guillotine { stages, first_cut: Some(first) };
    let mut ways: Vec<Guillotine> = guillotine.first_cuts().map(|first| with(guillotine.stages, first)).collect();
    if guillotine.first_cut == Some(Direction::Along) && guillotine.stages != Some(1) {
        // The whole roll is the one strip of stage 1.
        ways.push(with(guillotine.stages.map(|stages| stages - 1), Direction::Across));
    }
    ways.retain(|&way| has_cuts_with_kept(&[], &obstacles, way));
    let is_across = |way: &Guillotine| way.first_cut == Some(Direction::Across);
    if ways.iter().any(|way| is_across(way) && way.max_stages() > 1) {
        ways.retain(is_across);
    }
    let packed = ways.iter().filter_map(|&way| on_one_sheet(catalogue, catalogue.width, &obstacles, way));
    let placed = packed.min_by_key(|placed| height_of(placed));
    Some(catalogue.packing(&placed.or_else(|| in_widest_column(catalogue, &obstacles, guillotine))?))
}

/// The columns into which every cut along that misses the kept pieces parts an uncut roll, from left to right. Each
/// comes with whether it has kept pieces.
pub(crate) fn kept_columns(catalogue: &Catalogue) -> Vec<(Spot, bool)> {
    let roll = Spot { position: Point::default(), size: Size::new(catalogue.width, ENDLESS) };
    let kept = catalogue.uneven.kept_at(catalogue.uneven.whole()).kept_spots().map(Spot::transposed);
    let bands = kept_bands(roll.transposed(), kept.collect());
    bands.into_iter().rev().map(|(band, has_kept)| (band.transposed(), has_kept)).collect()
}

/// Where stage 1 must run along: rows in the widest strip whose kept pieces the other stages can part. A piece that is
/// wider than this strip has a place in no layout.
fn in_widest_column(catalogue: &Catalogue, obstacles: &Obstacles, guillotine: Guillotine) -> Option<Vec<Placed>> {
    let stages = guillotine.stages.filter(|&stages| stages > 1)?;
    let rules = Guillotine { stages: Some(stages - 1), first_cut: Some(Direction::Across) };
    let within = |strip: Spot| {
        Obstacles::new(
            obstacles
                .over(strip)
                .map(|each| Obstacle { spot: each.spot.within(strip).seen_from(strip.position), ..each }),
        )
    };
    let columns = kept_columns(catalogue);
    let mut first = 0;
    let mut widest = Spot::default();
    for last in 0..columns.len() {
        let strip = |first: usize| columns[first].0.hull(columns[last].0);
        first = (first..last).find(|&first| has_cuts_with_kept(&[], &within(strip(first)), rules)).unwrap_or(last);
        widest = if strip(first).size.width > widest.size.width { strip(first) } else { widest };
    }
    let placed = on_one_sheet(catalogue, widest.size.width, &within(widest), rules)?;
    let origin = Point { y: 0, x: -widest.position.x };
    Some(placed.into_iter().map(|piece| Placed { spot: piece.spot.seen_from(origin), ..piece }).collect())
}

fn on_one_sheet(
    catalogue: &Catalogue,
    width: i64,
    obstacles: &Obstacles,
    guillotine: Guillotine,
) -> Option<Vec<Placed>> {
    let has_columns = guillotine.first_cut == Some(Direction::Along);
    // In a single row each piece must be as narrow as it can.
    let may_turn = !has_columns || guillotine.max_stages() > 1;
    let types = catalogue.types.iter().map(|&each| ItemType { may_turn: each.may_turn && may_turn, ..each });
    let pieces = StockInstance::unlimited(types.collect(), &[], Some(guillotine));
    let enough = obstacles.reach() + end_to_end(&catalogue.types);
    let by_area = (catalogue.area() / i128::from(width)) as i64;
    let mut length = if has_columns { by_area.max(catalogue.height(&[])).max(1) } else { enough };
    loop {
        let size = Size::new(width, length);
        let placed = RowFiller::new(&pieces, pieces.counts()).fill(size, None, &obstacles.window(0, size));
        if placed.len() == catalogue.piece_count() {
            return Some(placed);
        } else if length >= enough {
            return None;
        }
        length = enough.min(length + length / GROWTH_PARTS + 1);
    }
}

fn end_to_end(types: &[ItemType]) -> i64 {
    types.iter().map(|each| each.size.height * i64::from(each.count)).sum()
}

/// Adds rows of the pieces that `types` counts. On a roll that is not cut, stage 1 runs across and no kept piece lies
/// ahead.
pub(crate) fn append_rows(
    catalogue: &Catalogue,
    guillotine: Option<Guillotine>,
    types: Vec<ItemType>,
    stretches: &mut Vec<Stretch>,
) {
    let uneven = &catalogue.uneven;
    let length = end_to_end(&types);
    let pieces = StockInstance::unlimited(types, &[], guillotine);
    let mut filler = RowFiller::new(&pieces, pieces.counts());
    let Material::CutRoll(sheets) = catalogue.material else {
        let start = uneven.height(&stretches[0]);
        let size = Size::new(catalogue.width, uneven.defects.reach() + length);
        let rows = filler.fill(size, None, &uneven.defects.window(start, size));
        return stretches[0]
            .pieces
            .extend(rows.into_iter().map(|piece| Placed { spot: piece.spot.raised(start), ..piece }));
    };
    let mut roll = Unrolling::after(uneven, sheets, stretches);
    let mut left = pieces.piece_count() as usize;
    while left > 0 || roll.has_kept_ahead() {
        let stretch = roll.next(|size, obstacles| filler.fill(size, None, obstacles));
        left -= stretch.as_ref().map_or(0, |stretch| stretch.pieces.len());
        stretches.extend(stretch);
    }
}
