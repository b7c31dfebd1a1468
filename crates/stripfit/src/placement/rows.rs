//! Fills a sheet in rows, in O(n log n).
//!
//! The tallest piece that fits opens a row, as in first fit by decreasing height (Coffman, Garey, Johnson and Tarjan
//! 1980). The room that a lower piece leaves above itself is filled in the same way.

use std::collections::BTreeMap;

use super::cut_tree::has_cuts_with_kept;
use super::parting::{kept_bands, standing_rooms};
use super::tallest::TallestFirst;
use crate::model::{Direction, Grain, Guillotine};
use crate::problem::{ItemType, Obstacles, Placed, Point, Size, Spot, StockInstance};

fn seen(item_type: ItemType, is_transposed: bool) -> ItemType {
    if is_transposed { item_type.transposed() } else { item_type }
}

/// The parts of a room with a piece on its floor: all that is above the piece, and what is on its right and its left.
fn split(room: Spot, piece: Spot) -> [Spot; 3] {
    let above = Spot::between(Point { y: piece.top(), ..room.position }, Point { y: room.top(), x: room.right() });
    let right = Spot::between(Point { x: piece.right(), ..room.position }, Point { y: piece.top(), x: room.right() });
    [above, right, Spot::between(room.position, Point { y: piece.top(), x: piece.position.x })]
}

/// A part of a sheet that is still to be filled.
#[derive(Clone, Copy)]
struct Room {
    spot: Spot,
    /// The stage of the cuts that part the room's pieces.
    stage: u32,
    /// Whether those run across.
    has_rows: bool,
    /// Whether it has pieces that guillotine cuts must miss.
    has_kept: bool,
}

pub(super) struct RowFiller<'a> {
    instance: &'a StockInstance,
    demand: Vec<u32>,
    /// The pieces of each material, with the shapes that they have on sheets of each grain.
    by_material: BTreeMap<(Option<u32>, Grain), TallestFirst>,
    /// The grain of the sheet that is being filled.
    grain: Grain,
    /// Whether the rows run along the sheet, and are columns.
    is_transposed: bool,
    /// The longest side of any piece.
    longest: i64,
}

impl<'a> RowFiller<'a> {
    pub fn new(instance: &'a StockInstance, demand: Vec<u32>) -> Self {
        let mut types: BTreeMap<Option<u32>, Vec<u32>> = BTreeMap::new();
        for index in (0..demand.len()).filter(|&index| demand[index] > 0) {
            types.entry(instance.materials[index]).or_default().push(index as u32);
        }
        let is_transposed =
            instance.guillotine.is_some_and(|guillotine| guillotine.first_cut == Some(Direction::Along));
        let mut by_material = BTreeMap::new();
        for grain in instance.sheet_grains() {
            let shapes = |&index: &u32| {
                let item_type = seen(instance.type_with_grain(grain, index as usize), is_transposed);
                item_type.shapes().map(move |size| (size, index))
            };
            for (&material, types) in &types {
                by_material.insert((material, grain), TallestFirst::new(types.iter().flat_map(shapes)));
            }
        }
        let longest = instance.types.iter().map(|each| each.size.width.max(each.size.height)).max().unwrap_or(0);
        Self { instance, demand, is_transposed, longest, by_material, grain: Grain::None }
    }

    /// What the sheet would hold. The demand stays as it is.
    pub fn try_sheet(&mut self, sheet_type: usize) -> Vec<Placed> {
        let sheet = self.instance.sheet_types[sheet_type];
        self.grain = sheet.grain;
        let pieces = self.fill(sheet.size, sheet.material, self.instance.obstacles(sheet_type));
        pieces
            .iter()
            .for_each(|piece| self.set_demand(piece.item_type as usize, self.demand[piece.item_type as usize] + 1));
        pieces
    }

    /// Fills a sheet, and takes its pieces from the demand.
    pub fn fill(&mut self, size: Size, material: Option<u32>, obstacles: &Obstacles) -> Vec<Placed> {
        let guillotine = self.instance.guillotine;
        let max_stages = guillotine.map_or(u32::MAX, Guillotine::max_stages);
        let has_kept = guillotine.is_some() && obstacles.kept_spots().next().is_some();
        // Kept pieces may leave only one direction for stage 1.
        let allows_rows = |rules: Guillotine| {
            rules.first_cut.is_some()
                || has_cuts_with_kept(&[], obstacles, Guillotine { first_cut: Some(Direction::Across), ..rules })
        };
        let has_rows = !has_kept || guillotine.is_none_or(allows_rows);
        let (size, obstacles) =
            if self.is_transposed { (size.turned(), &obstacles.map(Spot::transposed)) } else { (size, obstacles) };
        let mut pieces = Vec::new();
        let mut rooms = vec![Room { spot: Spot { position: Point::default(), size }, stage: 1, has_rows, has_kept }];
        while let Some(room) = rooms.pop() {
            let Some(tallest) = self.tallest_in(room.spot.size, material) else { continue };
            let view = |spot: Spot| if room.has_rows { spot } else { spot.transposed() };
            let same = |spot: Spot| Room { spot: view(spot), has_kept: false, ..room };
            // Without a guillotine, all that is above a piece in a row is one room.
            let inner = |spot: Spot, has_kept: bool| {
                let has_rows = guillotine.is_none() || !room.has_rows;
                (room.stage < max_stages).then(|| Room { spot: view(spot), stage: room.stage + 1, has_rows, has_kept })
            };
            let seen = view(room.spot);
            if room.has_kept {
                let kept: Vec<Spot> =
                    obstacles.over(room.spot).filter(|each| each.is_piece).map(|each| view(each.spot)).collect();
                let bands = if kept == [seen] { Vec::new() } else { kept_bands(seen, kept) };
                rooms.extend(
                    bands
                        .into_iter()
                        .filter_map(|(band, is_kept)| if is_kept { inner(band, true) } else { Some(same(band)) }),
                );
                continue;
            }
            let within_reach = Spot { size: Size::new(seen.size.width, seen.size.height.min(self.longest)), ..seen };
            let near: Vec<Spot> = obstacles.over(view(within_reach)).map(|each| view(each.spot)).collect();
            let next_floor = near.iter().map(|spot| spot.top()).min();
            let standing = |free: Spot| Some((view(free), self.tallest_in(view(free).size, material)?));
            let best = match next_floor {
                None => Some((room.spot, tallest)),
                Some(_) => standing_rooms(seen, near)
                    .into_iter()
                    .filter_map(standing)
                    .min_by_key(|(free, (size, _))| (-size.height, free.position)),
            };
            let Some((free, (size, item_type))) = best else {
                let floor = next_floor.filter(|&floor| floor < seen.top());
                rooms.extend(floor.map(|y| {
                    same(Spot::between(Point { y, ..seen.position }, Point { y: seen.top(), x: seen.right() }))
                }));
                continue;
            };
            let spot = Spot { size, ..free };
            self.take(item_type as usize, 1);
            pieces.push(Placed { item_type, spot: if self.is_transposed { spot.transposed() } else { spot } });
            let [above, beside @ ..] = split(seen, view(spot));
            rooms.push(same(above));
            rooms.extend(beside.into_iter().filter(|spot| spot.size.width > 0).filter_map(|spot| inner(spot, false)));
        }
        pieces
    }

    fn tallest_in(&self, room: Size, material: Option<u32>) -> Option<(Size, u32)> {
        let tallest_of = |material| self.by_material.get(&(material, self.grain))?.tallest_in(room);
        [tallest_of(material), material.and_then(|_| tallest_of(None))]
            .into_iter()
            .flatten()
            .max_by_key(|(size, _)| size.height)
    }

    pub fn take(&mut self, item_type: usize, count: u32) {
        self.set_demand(item_type, self.demand[item_type] - count);
    }

    fn set_demand(&mut self, item_type: usize, count: u32) {
        let was_left = std::mem::replace(&mut self.demand[item_type], count) > 0;
        if was_left == (count > 0) {
            return;
        }
        let material = self.instance.materials[item_type];
        for (&(_, grain), index) in self.by_material.range_mut((material, Grain::None)..=(material, Grain::Width)) {
            let shapes = seen(self.instance.type_with_grain(grain, item_type), self.is_transposed);
            index.set_left(item_type as u32, shapes, count > 0);
        }
    }
}
