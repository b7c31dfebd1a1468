//! The pieces grouped into item types, so that the search treats copies as copies.

use super::features::Features;
use super::geometry::{Size, Spot};
use super::instance::{Instance, Piece};
use super::material::Material;
use super::obstacles::Obstacles;
use super::packing::{Packing, SheetPlace};
use super::placed::{Placed, height_of};
use super::uneven::{Stretch, Uneven};
use crate::model::StackPlace;
use crate::sawing::Saw;

/// Equal pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ItemType {
    /// An item type that may turn is listed upright, with its shorter side as the width.
    pub size: Size,
    pub may_turn: bool,
    pub count: u32,
}

impl ItemType {
    pub fn shapes(self) -> impl Iterator<Item = Size> + Clone {
        [self.size, self.size.turned()].into_iter().take(1 + usize::from(self.may_turn))
    }

    /// The height of a piece that lies as flat as it may.
    #[inline]
    pub fn least_height(self) -> i64 {
        if self.may_turn { self.size.width } else { self.size.height }
    }

    pub fn transposed(self) -> Self {
        if self.may_turn { self } else { Self { size: self.size.turned(), ..self } }
    }

    pub fn area(self) -> i128 {
        self.size.area() * i128::from(self.count)
    }
}

pub(crate) struct Catalogue {
    pub material: Material,
    pub uneven: Uneven,
    pub width: i64,
    pub features: Features,
    /// The item types, by increasing width.
    pub types: Vec<ItemType>,
    pub saw: Option<Saw>,
    /// The place of each item type in its stack, or nothing if none has one.
    pub stacks: Vec<Option<StackPlace>>,
    /// The instance's pieces, item type by item type.
    pieces: Vec<u32>,
    piece_count: usize,
    area: i128,
}

impl Catalogue {
    pub fn new(instance: &Instance) -> Self {
        let upright = |piece: &Piece| {
            if piece.may_turn && piece.size.width > piece.size.height { piece.size.turned() } else { piece.size }
        };
        let mut sorted: Vec<(Size, bool, u32)> =
            instance.pieces.iter().zip(0..).map(|(piece, index)| (upright(piece), piece.may_turn, index)).collect();
        sorted.sort_unstable();
        let place = |&(_, _, index): &(Size, bool, u32)| instance.stacks.get(index as usize).copied();
        let runs =
            sorted.chunk_by(|first, second| (first.0, first.1, place(first)) == (second.0, second.1, place(second)));
        let stacks = if instance.stacks.is_empty() {
            Vec::new()
        } else {
            runs.clone().filter_map(|run| place(&run[0])).collect()
        };
        let types = runs.map(|run| ItemType { size: run[0].0, may_turn: run[0].1, count: run.len() as u32 }).collect();
        let pieces = sorted.iter().map(|&(_, _, index)| index).collect();
        let plain = Self::of(instance.material, instance.uneven.clone(), instance.features(), types, pieces);
        Self { saw: instance.saw, stacks, ..plain }
    }

    /// Some of the pieces, as a problem of their own. It cannot be turned back into a packing.
    pub fn with_types(&self, types: Vec<ItemType>) -> Self {
        Self::of(self.material, self.uneven.clone(), self.features, types, Vec::new())
    }

    fn of(material: Material, uneven: Uneven, features: Features, types: Vec<ItemType>, pieces: Vec<u32>) -> Self {
        debug_assert!(types.is_sorted_by_key(|item_type| item_type.size.width));
        let piece_count = types.iter().map(|item_type| item_type.count as usize).sum();
        let area = types.iter().map(|item_type| item_type.area()).sum();
        Self {
            material,
            uneven,
            width: material.width(),
            features,
            types,
            saw: None,
            stacks: Vec::new(),
            pieces,
            piece_count,
            area,
        }
    }

    pub fn piece_count(&self) -> usize {
        self.piece_count
    }

    pub fn area(&self) -> i128 {
        self.area
    }

    /// Whether no other piece fits beside one of this item type.
    pub fn is_solitary(&self, index: usize) -> bool {
        let own = self.types[index];
        let narrowest = self.types.get(usize::from(index == 0 && own.count == 1));
        narrowest.is_none_or(|other| other.size.width + own.size.width > self.width)
    }

    /// The item type of each entry of `pieces`.
    pub fn type_indices(&self) -> impl Iterator<Item = u32> + '_ {
        self.types.iter().zip(0..).flat_map(|(item_type, index)| std::iter::repeat_n(index, item_type.count as usize))
    }

    pub fn placed(&self, packing: &Packing) -> Vec<Placed> {
        self.type_indices()
            .zip(&self.pieces)
            .map(|(item_type, &piece)| Placed { item_type, spot: packing.spots[piece as usize] })
            .collect()
    }

    /// The pieces of each sheet.
    pub fn placed_on_sheets(&self, packing: &Packing) -> Vec<Vec<Placed>> {
        let mut sheets = vec![Vec::new(); packing.cost.sheets];
        for (placed, &piece) in self.placed(packing).into_iter().zip(&self.pieces) {
            sheets[packing.sheet_of[piece as usize] as usize].push(placed);
        }
        sheets
    }

    /// The packing of a roll that is not cut, where `placed` has every piece.
    pub fn packing(&self, placed: &[Placed]) -> Packing {
        debug_assert!(self.is_complete(placed.iter()));
        let mut spots = vec![Spot::default(); self.pieces.len()];
        let mut next_piece = self.piece_indices();
        placed.iter().for_each(|piece| spots[next_piece(piece.item_type)] = piece.spot);
        self.uneven.packing(self.material, spots, Vec::new(), Vec::new())
    }

    /// The sheets have every piece between them.
    pub fn packing_on_sheets(&self, sheets: &[&[Placed]]) -> Packing {
        self.packing_at(sheets, Vec::new())
    }

    /// The packing that stretches make on an uneven roll, cut or not.
    pub fn packing_of_stretches(&self, stretches: &[&Stretch]) -> Packing {
        if let Material::Roll { .. } = self.material {
            return self.packing(&stretches[0].pieces);
        }
        let sheets: Vec<&[Placed]> = stretches.iter().map(|stretch| &stretch.pieces[..]).collect();
        self.packing_at(&sheets, stretches.iter().map(|stretch| stretch.place).collect())
    }

    pub fn stretches(&self, packing: &Packing) -> Vec<Stretch> {
        if let Material::Roll { .. } = self.material {
            return vec![Stretch { place: self.uneven.whole(), pieces: self.placed(packing) }];
        }
        packing
            .places
            .iter()
            .zip(self.placed_on_sheets(packing))
            .map(|(&place, pieces)| Stretch { place, pieces })
            .collect()
    }

    /// The obstacles of a roll that is not cut, up to a height that has the kept pieces under it.
    pub fn obstacles(&self, height: i64) -> Obstacles {
        self.uneven.obstacles(self.uneven.whole(), Size::new(self.width, height))
    }

    /// Whether defects and kept pieces take a good part of so much of the roll.
    pub fn is_crowded(&self, length: i64) -> bool {
        const CROWDED_SHARE: f64 = 0.05;
        let defects = self.uneven.defects.window(0, Size::new(self.width, length));
        let spots = defects.spots().chain(self.uneven.kept.iter().flat_map(|sheet| sheet.pieces.spots()));
        spots.map(|spot| spot.size.rough_area()).sum::<f64>() > CROWDED_SHARE * self.area as f64
    }

    /// The height of the placed and the kept pieces, on a roll that is not cut.
    pub fn height(&self, placed: &[Placed]) -> i64 {
        height_of(placed).max(self.uneven.kept_at(self.uneven.whole()).reach())
    }

    fn packing_at(&self, sheets: &[&[Placed]], places: Vec<SheetPlace>) -> Packing {
        debug_assert!(self.is_complete(sheets.iter().copied().flatten()));
        let mut spots = vec![Spot::default(); self.pieces.len()];
        let mut sheet_of = vec![0; self.pieces.len()];
        let mut next_piece = self.piece_indices();
        for (&pieces, sheet) in sheets.iter().zip(0..) {
            for piece in pieces {
                let index = next_piece(piece.item_type);
                spots[index] = piece.spot;
                sheet_of[index] = sheet;
            }
        }
        self.uneven.packing(self.material, spots, sheet_of, places)
    }

    /// Whether each item type is placed as often as it should be, and only in shapes that it has.
    pub fn is_complete<'a>(&self, mut placed: impl Iterator<Item = &'a Placed>) -> bool {
        let mut counts = vec![0; self.types.len()];
        let are_shapes_right = placed.all(|piece| {
            counts[piece.item_type as usize] += 1;
            self.types[piece.item_type as usize].shapes().any(|size| size == piece.spot.size)
        });
        are_shapes_right && counts.into_iter().eq(self.types.iter().map(|item_type| item_type.count))
    }

    /// A function that gives the index of the instance's next piece of an item type.
    fn piece_indices(&self) -> impl FnMut(u32) -> usize {
        let mut end = 0;
        let first_of = |item_type: &ItemType| {
            end += item_type.count as usize;
            end - item_type.count as usize
        };
        let mut next: Vec<usize> = self.types.iter().map(first_of).collect();
        move |item_type| {
            next[item_type as usize] += 1;
            self.pieces[next[item_type as usize] - 1] as usize
        }
    }
}
