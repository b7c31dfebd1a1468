//! The item types and the stock, in steps of the grid.

use std::collections::BTreeSet;

use num_rational::Ratio;

use crate::model::{Grain, Guillotine, Length, StackPlace, common_step};
use crate::problem::catalogue::{Catalogue, ItemType};
use crate::problem::features::{Feature, Features};
use crate::problem::geometry::Size;
use crate::problem::obstacles::Obstacles;
use crate::sawing::Saw;

/// To a heuristic, a piece that is due has so many times the value for its area of any other.
const DUE_DENSITY_FACTOR: f64 = 4.0;

/// The sheets of one entry of the stock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Supply {
    /// The index of the supply in the job's stock.
    pub entry: usize,
    /// The price of one sheet, in steps that measure all prices.
    pub price: i128,
    /// The number of sheets, capped at the number of pieces, which is as good as no limit.
    pub quantity: u32,
    /// The supply's rank among the sheets of kept pieces, if it is one such sheet and so is paid for already.
    pub kept: Option<usize>,
}

/// What lies on each sheet of a supply.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Obstruction {
    pub obstacles: Obstacles,
    /// The area that they cover.
    pub spoilt: i128,
}

/// A supply, used for one material. A supply without a material of its own has a sheet type for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SheetType {
    /// The room for pieces.
    pub size: Size,
    pub supply: usize,
    pub material: Option<u32>,
    /// No grain, unless some item type has one.
    pub grain: Grain,
}

/// The pieces that must be placed, where others may be left out. Each is worth more than all others together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DuePieces {
    value: i128,
    /// The value and the area of the other piece that has the most value for its area.
    densest: (i128, i128),
}

impl DuePieces {
    pub(super) fn among(instance: &StockInstance, value: i128) -> Self {
        let all = instance.values.iter().zip(&instance.types).map(|(&own, each)| (own, each.size.area()));
        let densest =
            all.filter(|&(own, _)| 0 < own && own < value).max_by_key(|&(own, area)| Ratio::new_raw(own, area));
        Self { value, densest: densest.unwrap_or((1, 1)) }
    }
}

/// What it takes to price the last sheet by its share, where sheets are taken in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct InOrder {
    /// The step of the grid, in ticks.
    pub(super) step: i128,
    /// For each supply, the y of a cut that the grid has at zero, and the whole length of a sheet.
    pub(super) sheets: Vec<[Length; 2]>,
}

/// Each item type fits some sheet type, in each of its shapes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StockInstance {
    /// The item types by increasing width, each with the shapes that it has on any sheet.
    pub types: Vec<ItemType>,
    /// The material of each item type; a type without one suits every sheet type.
    pub materials: Vec<Option<u32>>,
    /// For each item type, the side of its size that follows the grain. Nothing if all sheets allow all shapes.
    pub grains: Vec<Grain>,
    /// For each item type, what is lost by leaving out one piece.
    pub values: Vec<i128>,
    pub due: Option<DuePieces>,
    pub sheet_types: Vec<SheetType>,
    pub supplies: Vec<Supply>,
    /// The obstacles of each supply, or nothing if no sheet has any.
    pub obstructions: Vec<Obstruction>,
    pub guillotine: Option<Guillotine>,
    /// Set if there are stacks or sheets in order, too.
    pub saw: Option<Saw>,
    /// The place of each item type in its stack, or nothing if none has one.
    pub stacks: Vec<Option<StackPlace>>,
    pub in_order: Option<InOrder>,
    /// Whether a plan is better with more of its pieces on remnants, at equal cost.
    pub remnants_first: bool,
}

impl StockInstance {
    /// Any number of sheets of the given sizes and prices, for pieces of one material.
    pub fn unlimited(types: Vec<ItemType>, sheets: &[(Size, i128)], guillotine: Option<Guillotine>) -> Self {
        let quantity = types.iter().map(|item_type| item_type.count).sum();
        let sheet_type = |(supply, &(size, _))| SheetType { size, supply, material: None, grain: Grain::None };
        Self {
            materials: vec![None; types.len()],
            grains: Vec::new(),
            due: None,
            saw: None,
            stacks: Vec::new(),
            in_order: None,
            remnants_first: false,
            values: types.iter().map(|item_type| item_type.size.area()).collect(),
            types,
            guillotine,
            sheet_types: sheets.iter().enumerate().map(sheet_type).collect(),
            supplies: sheets
                .iter()
                .enumerate()
                .map(|(entry, &(_, price))| Supply { entry, price, quantity, kept: None })
                .collect(),
            obstructions: Vec::new(),
        }
    }

    /// The pieces of a roll with its rules of the saw. The one sheet type has only its width.
    pub fn of_roll(catalogue: &Catalogue, guillotine: Option<Guillotine>) -> Self {
        let plain = Self::unlimited(catalogue.types.clone(), &[(Size::new(catalogue.width, 1), 1)], guillotine);
        Self { saw: catalogue.saw, stacks: catalogue.stacks.clone(), ..plain }
    }

    pub fn features(&self) -> Features {
        // Nothing is left out of this pattern, so that a new field does not compile until it has its feature.
        let Self {
            types,
            materials: _,
            grains,
            values: _,
            due: _,
            sheet_types: _,
            supplies: _,
            obstructions,
            guillotine,
            saw,
            stacks,
            in_order,
            remnants_first: _,
        } = self;
        let has_rotation = types.iter().any(|item_type| item_type.may_turn);
        let features = Features::default().with(Feature::Stock).with_if(has_rotation, Feature::Rotation);
        features
            .with_if(!grains.is_empty(), Feature::Grain)
            .with_if(guillotine.is_some(), Feature::Guillotine)
            .with_if(!obstructions.is_empty(), Feature::Obstacles)
            .with_if(saw.is_some(), Feature::SawRules)
            .with_if(!stacks.is_empty(), Feature::Stacks)
            .with_if(in_order.is_some(), Feature::InOrder)
    }

    /// Whether the pieces lie end to end on bars without obstacles, and each may go on any bar that is long enough.
    pub fn is_of_plain_bars(&self) -> bool {
        let Some(first) = self.sheet_types.first() else { return false };
        self.guillotine == Some(Guillotine::OF_BARS)
            && self.obstructions.iter().all(|each| each.obstacles.is_empty())
            && self.sheet_types.len() == self.supplies.len()
            && self
                .sheet_types
                .iter()
                .all(|sheet| (sheet.size.width, sheet.material) == (first.size.width, first.material))
            && self.types.iter().all(|each| each.size.width == first.size.width && !each.may_turn)
    }

    /// The step of a table along the longest bar: one that measures every piece, unless that takes too many cells.
    pub fn bar_step(&self, most_cells: i64) -> i64 {
        let longest = self.sheet_types.iter().map(|sheet| sheet.size.height).max().unwrap_or(0);
        let exact = self.types.iter().fold(0, |step, each| common_step(each.size.height.into(), step)) as i64;
        exact.max(longest / most_cells + 1)
    }

    pub fn piece_count(&self) -> u64 {
        self.types.iter().map(|item_type| u64::from(item_type.count)).sum()
    }

    pub fn area(&self) -> i128 {
        self.types.iter().map(|item_type| item_type.area()).sum()
    }

    /// The value of a piece as a float, for ranking. That of a due piece is toned down, or the others would be noise.
    pub fn rough_value_of(&self, item_type: usize) -> f64 {
        match self.due.filter(|due| self.values[item_type] == due.value) {
            Some(DuePieces { densest: (value, area), .. }) => {
                DUE_DENSITY_FACTOR * value as f64 / area as f64 * self.types[item_type].size.rough_area()
            }
            None => self.values[item_type] as f64,
        }
    }

    pub fn rough_values(&self) -> impl Iterator<Item = f64> + Clone {
        (0..self.types.len()).map(|item_type| self.rough_value_of(item_type))
    }

    /// The [rough value](Self::rough_value_of) of all pieces.
    pub fn rough_value(&self) -> f64 {
        self.rough_values().zip(&self.types).map(|(value, each)| value * f64::from(each.count)).sum()
    }

    pub fn counts(&self) -> Vec<u32> {
        self.types.iter().map(|item_type| item_type.count).collect()
    }

    pub fn quantities(&self) -> Vec<u32> {
        self.supplies.iter().map(|supply| supply.quantity).collect()
    }

    pub fn price(&self, sheet_type: usize) -> i128 {
        self.supplies[self.sheet_types[sheet_type].supply].price
    }

    /// The area of a sheet type if it costs nothing and is not in use yet, and else zero.
    pub fn remnant_area(&self, sheet_type: usize) -> i128 {
        let is_remnant = self.price(sheet_type) == 0 && self.further_sheets(sheet_type) > 0;
        if is_remnant { self.sheet_types[sheet_type].size.area() } else { 0 }
    }

    /// What using a sheet adds to their number: nothing if it has kept pieces.
    pub fn further_sheets(&self, sheet_type: usize) -> u64 {
        self.supplies[self.sheet_types[sheet_type].supply].kept.is_none().into()
    }

    pub fn obstacles(&self, sheet_type: usize) -> &Obstacles {
        self.obstructions.get(self.sheet_types[sheet_type].supply).map_or(Obstacles::NONE, |each| &each.obstacles)
    }

    /// The area of a sheet type that no obstacle covers.
    pub fn usable_area(&self, sheet_type: usize) -> i128 {
        let sheet = self.sheet_types[sheet_type];
        sheet.size.area() - self.obstructions.get(sheet.supply).map_or(0, |each| each.spoilt)
    }

    /// The index of a sheet type's supply in the job's stock.
    pub fn entry(&self, sheet_type: usize) -> usize {
        self.supplies[self.sheet_types[sheet_type].supply].entry
    }

    /// Whether the materials agree.
    #[inline]
    pub fn suits(&self, sheet_type: usize, item_type: usize) -> bool {
        self.materials[item_type].is_none_or(|material| self.sheet_types[sheet_type].material == Some(material))
    }

    /// An item type with the shapes that it has on sheets of some grain.
    #[inline]
    pub fn type_with_grain(&self, grain: Grain, index: usize) -> ItemType {
        let item_type = self.types[index];
        match self.grains.get(index).filter(|&&own| own != Grain::None && grain != Grain::None) {
            Some(&own) if own == grain => ItemType { may_turn: false, ..item_type },
            Some(_) => ItemType { size: item_type.size.turned(), may_turn: false, ..item_type },
            None => item_type,
        }
    }

    /// An item type with the shapes that it has on a sheet type.
    #[inline]
    pub fn type_on(&self, sheet_type: usize, index: usize) -> ItemType {
        self.type_with_grain(self.sheet_types[sheet_type].grain, index)
    }

    /// Each grain that a sheet type has, with the item types as they are on such sheets.
    pub fn types_by_grain(&self) -> Vec<(Grain, Vec<ItemType>)> {
        let types = |grain| (0..self.types.len()).map(|index| self.type_with_grain(grain, index)).collect();
        self.sheet_grains().into_iter().map(|grain| (grain, types(grain))).collect()
    }

    /// The different grains of the sheet types, and at least one.
    pub fn sheet_grains(&self) -> BTreeSet<Grain> {
        let grains = self.sheet_types.iter().map(|sheet| sheet.grain);
        if self.grains.is_empty() { [Grain::None].into() } else { grains.collect() }
    }

    /// Whether the materials agree and the piece fits an empty sheet.
    pub fn takes(&self, sheet_type: usize, item_type: usize) -> bool {
        let room = self.sheet_types[sheet_type].size;
        self.suits(sheet_type, item_type) && self.type_on(sheet_type, item_type).shapes().any(|size| size.fits(room))
    }

    /// An instance on the same stock with the given counts of some item types, which are listed by increasing index.
    pub fn with_counts(&self, counts: &[(u32, u32)]) -> Self {
        let indices = || counts.iter().map(|&(index, _)| index as usize);
        Self {
            types: counts.iter().map(|&(index, count)| ItemType { count, ..self.types[index as usize] }).collect(),
            materials: indices().map(|index| self.materials[index]).collect(),
            grains: indices().filter_map(|index| self.grains.get(index).copied()).collect(),
            values: indices().map(|index| self.values[index]).collect(),
            sheet_types: self.sheet_types.clone(),
            supplies: self.supplies.clone(),
            obstructions: self.obstructions.clone(),
            guillotine: self.guillotine,
            saw: self.saw,
            stacks: indices().filter_map(|index| self.stacks.get(index).copied()).collect(),
            in_order: self.in_order.clone(),
            due: self.due,
            remnants_first: self.remnants_first,
        }
    }
}
