//! From a job on stock to integer instances. Spacing and margins are handled as on a roll.
//!
//! Materials that compete for no sheet and share no piece are problems of their own, which are called parts here.

use std::collections::BTreeMap;

use super::instance::{DuePieces, InOrder, Obstruction, SheetType, StockInstance, Supply};
use super::kept::{KeptSheet, kept_sheets, obstacles};
use crate::model::{
    Error, Grain, Guillotine, Item, Job, Length, Lie, MAX_STEPS_ON_STOCK, Rules, StackPlace, common_step, times,
};
use crate::problem::catalogue::ItemType;
use crate::problem::free_space::free_area;
use crate::problem::geometry::Size;
use crate::problem::obstacles::Obstacles;
use crate::sawing::Saw;

pub(crate) struct StockReduction {
    pub job: Job,
    pub parts: Vec<StockInstance>,
    /// For each part and each of its item types, the indices of the job's items.
    pub(super) items: Vec<Vec<Vec<u32>>>,
    /// The items of a partial job that fit no sheet.
    pub(super) misfits: Vec<usize>,
    /// For each item, its copies that are not kept.
    pub(super) quantities: Vec<u64>,
    pub(super) kept: Vec<KeptSheet>,
    /// The step of lengths, which like the steps of prices and values is in the ticks of a [`Length`].
    pub(super) step: i128,
    pub(super) price_step: i128,
    pub(super) value_step: i128,
    /// The value of a piece that is [due](Item::is_due): more than all others together.
    due_value: i128,
    saw: Option<Saw>,
    /// The place of each item in its stack, or nothing if none has one.
    stacks: Vec<Option<StackPlace>>,
}

impl StockReduction {
    pub fn of(job: &Job) -> Result<Self, Error> {
        // The margins leave the usable sizes, rotation and grain go piece by piece, a partial job has values, and each part
        // takes the guillotine, the saw and the place of remnants as they are.
        let Rules {
            spacing: _,
            side_margin: _,
            end_margin: _,
            rotation: _,
            grain: _,
            partial,
            remnants_first: _,
            roll_per_material: _,
            guillotine: _,
            saw,
        } = job.rules;
        let step = job.validated_step()?;
        let measure = |amounts: &mut dyn Iterator<Item = Length>| {
            amounts.fold(0, |step, amount| common_step(amount.ticks(), step)).max(1)
        };
        // A share of a sheet can have any price.
        let price_step =
            if saw.in_order { 1 } else { measure(&mut job.usable_stock().filter_map(|(_, stock)| stock.cost())) };
        let kept = kept_sheets(job, step)?;
        let quantities = job.open_quantities();
        let wanted = || job.items().iter().enumerate().filter(|&(index, _)| quantities[index] > 0);
        let value_step = measure(&mut wanted().filter(|_| partial).filter_map(|(_, item)| item.worth()));

        let open = wanted().filter(|(_, item)| partial && !item.is_due());
        let open_worth: Length = open.map(|(_, item)| times(item.worth().unwrap_or_default(), item.quantity())).sum();
        let due_value = (open_worth.ticks() / value_step + 1).min(i128::MAX / 4 / i128::from(job.piece_count() + 1));
        let mut reduction = Self {
            job: job.clone(),
            parts: Vec::new(),
            items: Vec::new(),
            misfits: Vec::new(),
            quantities: quantities.into_iter().map(u64::from).collect(),
            kept,
            step,
            price_step,
            value_step,
            due_value,
            saw: Saw::of(job, |length| (length.ticks() / step).min(i128::from(MAX_STEPS_ON_STOCK) + 1) as i64),
            stacks: job.stack_places(),
        };
        reduction.add_parts(false);
        reduction.add_parts(true);
        Ok(reduction)
    }

    /// The parts for the items that are bars, or for the others.
    fn add_parts(&mut self, are_bars: bool) {
        let job = &self.job.clone();
        let mut by_material: BTreeMap<Option<&str>, Vec<usize>> = BTreeMap::new();
        for (index, item) in job.items().iter().enumerate() {
            if self.quantities[index] > 0 && item.is_bar() == are_bars {
                by_material.entry(item.material()).or_default().push(index);
            }
        }
        let has_open_material = self.kept.iter().any(|sheet| sheet.material.is_none());
        let pieces = job.piece_count();
        let shares_stock = (job.usable_stock())
            .any(|(_, stock)| stock.material().is_none() && stock.quantity().is_some_and(|quantity| quantity < pieces));
        if shares_stock || has_open_material || by_material.contains_key(&None) {
            let materials: Vec<&str> = by_material.keys().flatten().copied().collect();
            self.add_part(are_bars, &materials, by_material.contains_key(&None), by_material.into_values().flatten());
        } else {
            for (material, items) in by_material {
                self.add_part(are_bars, material.as_slice(), false, items.into_iter());
            }
        }
    }

    /// `materials` is sorted. `has_unnamed` says whether some of the items name none.
    fn add_part(&mut self, are_bars: bool, materials: &[&str], has_unnamed: bool, items: impl Iterator<Item = usize>) {
        let number = |material: Option<&str>| Some(materials.binary_search(&material?).ok()? as u32);
        let mut instance = self.stock_for(are_bars, materials.len(), has_unnamed, number);
        let mut keyed = Vec::new();
        for index in items {
            let item = &self.job.items()[index];
            let material = number(item.material());
            match self.shapes(item, material, &instance.sheet_types) {
                Some((size, may_turn, grain)) => {
                    let place = self.stacks.get(index).copied();
                    keyed.push(((size, may_turn, grain, material, self.value(item, size), place), index as u32))
                }
                None => self.misfits.push(index),
            }
        }
        keyed.sort_unstable();
        let mut items = Vec::new();
        for run in keyed.chunk_by(|first, second| first.0 == second.0) {
            let (size, may_turn, grain, material, value, place) = run[0].0;
            let count = run.iter().map(|&(_, index)| self.quantities[index as usize] as u32).sum();
            instance.types.push(ItemType { size, may_turn, count });
            instance.materials.push(material);
            instance.grains.push(grain);
            instance.values.push(value);
            instance.stacks.extend(place);
            items.push(run.iter().map(|&(_, index)| index).collect());
        }
        if instance.grains.iter().all(|&grain| grain == Grain::None) {
            instance.grains.clear();
            instance.sheet_types.iter_mut().for_each(|sheet| sheet.grain = Grain::None);
        }
        if instance.stacks.iter().all(Option::is_none) {
            instance.stacks.clear();
        }
        let is_due = |items: &Vec<u32>| self.job.items()[items[0] as usize].is_due();
        if items.iter().any(is_due) {
            instance.due = Some(DuePieces::among(&instance, self.due_value));
        }
        let pieces = instance.piece_count() as u32;
        instance.supplies.iter_mut().for_each(|supply| supply.quantity = supply.quantity.min(pieces));
        if pieces > 0 {
            self.parts.push(instance);
            self.items.push(items);
        }
    }

    /// An instance with no pieces yet.
    fn stock_for(
        &self,
        are_bars: bool,
        materials: usize,
        has_unnamed: bool,
        number: impl Fn(Option<&str>) -> Option<u32>,
    ) -> StockInstance {
        // Whatever the job's rules, the pieces of a bar lie end to end.
        let guillotine = if are_bars { Some(Guillotine::OF_BARS) } else { self.job.rules.guillotine };
        let mut instance = StockInstance::unlimited(Vec::new(), &[], guillotine);
        instance.remnants_first = self.job.remnants_first();
        instance.saw = self.saw.filter(|_| !are_bars);
        let is_uneven = self.job.is_uneven();
        let mut used = vec![0; self.job.stock().len()];
        self.kept.iter().for_each(|sheet| used[sheet.entry] += 1);
        let new = self.job.usable_stock().map(|(entry, stock)| {
            let price = stock.cost().unwrap_or_default().ticks() / self.price_step;
            let quantity = (stock.quantity().unwrap_or(u64::MAX) - used[entry]).min(Job::MAX_PIECES) as u32;
            (Supply { entry, price, quantity, kept: None }, stock.material())
        });
        let begun = self.kept.iter().enumerate().map(|(rank, sheet)| {
            (Supply { entry: sheet.entry, price: 0, quantity: 1, kept: Some(rank) }, sheet.material.as_deref())
        });
        for (own, material) in new.chain(begun).filter(|(own, _)| self.job.stock()[own.entry].is_bar() == are_bars) {
            let uses: Vec<Option<u32>> = match number(material) {
                Some(own) => vec![Some(own)],
                None if material.is_none() && materials > 0 => (0..materials as u32).map(Some).collect(),
                None if has_unnamed => vec![None],
                None => continue,
            };
            let (size, obstacles) = self.sheet(own.entry, own.kept);
            let supply = instance.supplies.len();
            let grain = self.job.stock()[own.entry].grain();
            instance.sheet_types.extend(uses.into_iter().map(|material| SheetType { size, supply, material, grain }));
            instance.supplies.push(own);
            if is_uneven {
                let spoilt = size.area() - free_area(size, obstacles.spots());
                instance.obstructions.push(Obstruction { obstacles, spoilt });
            }
        }
        instance.in_order = self.job.in_order().then(|| {
            let stock = instance.supplies.iter().map(|supply| &self.job.stock()[supply.entry]);
            let sheets = stock.map(|stock| [self.job.margins_on(Some(stock))[1] - self.job.spacing(), stock.height()]);
            InOrder { step: self.step, sheets: sheets.collect() }
        });
        instance
    }

    /// The room for pieces on a sheet of an entry of the stock, and what lies there. `kept` is its rank among the kept
    /// ones.
    pub(super) fn sheet(&self, entry: usize, kept: Option<usize>) -> (Size, Obstacles) {
        let [width, height] = self.job.usable_size(&self.job.stock()[entry]);
        let size = self.grown(width, height);
        let pieces = kept.map_or(&[][..], |rank| &self.kept[rank].pieces);
        (size, obstacles(&self.job, self.step, entry, pieces).window(0, size))
    }

    /// The size of an item type, whether it may turn on some sheets, and its grain if others forbid that. `None` if the
    /// item fits no sheet.
    fn shapes(&self, item: &Item, material: Option<u32>, sheet_types: &[SheetType]) -> Option<(Size, bool, Grain)> {
        let given = self.grown(item.width(), item.height());
        // For the piece as given and turned, whether some sheet with room for that allows it, and whether one does not.
        let [mut is_allowed, mut is_forbidden] = [[false; 2]; 2];
        for sheet in sheet_types.iter().filter(|sheet| material.is_none() || sheet.material == material) {
            let lie = self.job.lie(item, sheet.grain);
            for (way, (size, other)) in [(given, Lie::Turned), (given.turned(), Lie::AsGiven)].into_iter().enumerate() {
                let verdicts = if lie == other { &mut is_forbidden } else { &mut is_allowed };
                verdicts[way] |= size.fits(sheet.size);
            }
        }
        let (size, may_turn) = match is_allowed {
            [false, false] => return None,
            _ if given.width == given.height => return Some((given, false, Grain::None)),
            [true, true] => (given.min(given.turned()), true),
            [true, false] => (given, false),
            [false, true] => (given.turned(), false),
        };
        let depends_on_sheet = (0..2).any(|way| is_allowed[way] && is_forbidden[way]);
        let grain = if depends_on_sheet { self.job.grain_of(item) } else { Grain::None };
        Some((size, may_turn, if size == given { grain } else { grain.turned() }))
    }

    /// Where all pieces must be placed, the search is best led by their areas.
    fn value(&self, item: &Item, size: Size) -> i128 {
        match self.job.partial() {
            true if item.is_due() => self.due_value,
            true => item.worth().unwrap_or_default().ticks() / self.value_step,
            false => size.area(),
        }
    }

    /// A side that is too long for any sheet stays so.
    pub(super) fn grown(&self, width: Length, height: Length) -> Size {
        let steps =
            |side: Length| ((side + self.job.spacing()).ticks() / self.step).min(i128::from(MAX_STEPS_ON_STOCK) + 1);
        Size::new(steps(width) as i64, steps(height) as i64)
    }
}
