//! From a job on stock to integer instances. Spacing and margins are handled as on a roll.
//!
//! Materials that compete for no sheet and share no piece are problems of their own, which are called parts here.

use std::collections::BTreeMap;

use super::instance::{SheetType, StockInstance, Supply};
use crate::model::{Error, Item, Job, Length, MAX_STEPS_ON_STOCK, Rules, common_step};
use crate::problem::catalogue::ItemType;
use crate::problem::geometry::Size;

pub(crate) struct StockReduction<'a> {
    pub job: &'a Job,
    pub parts: Vec<StockInstance>,
    /// For each part and each of its item types, the indices of the job's items.
    pub(super) items: Vec<Vec<Vec<u32>>>,
    /// The items of a partial job that fit no sheet.
    pub(super) misfits: Vec<usize>,
    /// These three are in the ticks of a [`Length`].
    pub(super) step: i128,
    pub(super) price_step: i128,
    pub(super) value_step: i128,
}

impl<'a> StockReduction<'a> {
    pub fn new(job: &'a Job) -> Result<Self, Error> {
        // The margins leave the usable sizes, the rotation goes piece by piece, a partial job has values, and each part
        // takes the guillotine as it is.
        let Rules {
            spacing: _,
            side_margin: _,
            end_margin: _,
            rotation: _,
            partial,
            roll_per_material: _,
            guillotine: _,
        } = job.rules;
        let step = job.validated_step()?;
        let measure = |amounts: &mut dyn Iterator<Item = Length>| {
            amounts.fold(0, |step, amount| common_step(amount.ticks(), step)).max(1)
        };
        let price_step = measure(&mut job.usable_stock().filter_map(|(_, stock)| stock.cost()));
        let wanted = || job.items().iter().enumerate().filter(|(_, item)| item.quantity() > 0);
        let value_step = measure(&mut wanted().filter(|_| partial).filter_map(|(_, item)| item.worth()));
        let mut reduction =
            Self { job, parts: Vec::new(), items: Vec::new(), misfits: Vec::new(), step, price_step, value_step };

        let mut by_material: BTreeMap<Option<&str>, Vec<usize>> = BTreeMap::new();
        wanted().for_each(|(index, item)| by_material.entry(item.material()).or_default().push(index));
        let pieces = job.piece_count();
        let shares_stock = (job.usable_stock())
            .any(|(_, stock)| stock.material().is_none() && stock.quantity().is_some_and(|quantity| quantity < pieces));
        if shares_stock || by_material.contains_key(&None) {
            let materials: Vec<&str> = by_material.keys().flatten().copied().collect();
            reduction.add_part(&materials, by_material.contains_key(&None), by_material.into_values().flatten());
        } else {
            for (material, items) in by_material {
                reduction.add_part(material.as_slice(), false, items.into_iter());
            }
        }
        Ok(reduction)
    }

    /// `materials` is sorted. `has_unnamed` says whether some of the items name none.
    fn add_part(&mut self, materials: &[&str], has_unnamed: bool, items: impl Iterator<Item = usize>) {
        let number = |material: Option<&str>| Some(materials.binary_search(&material?).ok()? as u32);
        let mut instance = self.stock_for(materials.len(), has_unnamed, number);
        let mut keyed = Vec::new();
        for index in items {
            let item = &self.job.items()[index];
            let material = number(item.material());
            match self.shapes(item, material, &instance.sheet_types) {
                Some((size, may_turn)) => {
                    keyed.push(((size, may_turn, material, self.value(item, size)), index as u32))
                }
                None => self.misfits.push(index),
            }
        }
        keyed.sort_unstable();
        let mut items = Vec::new();
        for run in keyed.chunk_by(|first, second| first.0 == second.0) {
            let (size, may_turn, material, value) = run[0].0;
            let count = run.iter().map(|&(_, index)| self.job.items()[index as usize].quantity() as u32).sum();
            instance.types.push(ItemType { size, may_turn, count });
            instance.materials.push(material);
            instance.values.push(value);
            items.push(run.iter().map(|&(_, index)| index).collect());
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
        materials: usize,
        has_unnamed: bool,
        number: impl Fn(Option<&str>) -> Option<u32>,
    ) -> StockInstance {
        let mut instance = StockInstance::unlimited(Vec::new(), &[], self.job.rules.guillotine);
        for (entry, stock) in self.job.usable_stock() {
            let uses: Vec<Option<u32>> = match number(stock.material()) {
                Some(own) => vec![Some(own)],
                None if stock.material().is_none() && materials > 0 => (0..materials as u32).map(Some).collect(),
                None if has_unnamed => vec![None],
                None => continue,
            };
            let [width, height] = self.job.usable_size(stock);
            let size = self.grown(width, height);
            let supply = instance.supplies.len();
            instance.sheet_types.extend(uses.into_iter().map(|material| SheetType { size, supply, material }));
            instance.supplies.push(Supply {
                entry,
                price: stock.cost().unwrap_or_default().ticks() / self.price_step,
                quantity: stock.quantity().unwrap_or(u64::MAX).min(Job::MAX_PIECES) as u32,
            });
        }
        instance
    }

    /// The size of an item type, and whether it may turn. `None` if the item fits no sheet.
    fn shapes(&self, item: &Item, material: Option<u32>, sheet_types: &[SheetType]) -> Option<(Size, bool)> {
        let suitable = || sheet_types.iter().filter(|sheet| material.is_none() || sheet.material == material);
        let fits = |size: Size| suitable().any(|sheet| size.fits(sheet.size));
        let given = self.grown(item.width(), item.height());
        let fits_turned = self.job.may_turn(item) && given.width != given.height && fits(given.turned());
        match (fits(given), fits_turned) {
            (true, true) => Some((given.min(given.turned()), true)),
            (true, false) => Some((given, false)),
            (false, true) => Some((given.turned(), false)),
            (false, false) => None,
        }
    }

    /// Where all pieces must be placed, the search is best led by their areas.
    fn value(&self, item: &Item, size: Size) -> i128 {
        if self.job.partial() { item.worth().unwrap_or_default().ticks() / self.value_step } else { size.area() }
    }

    /// A side that is too long for any sheet stays so.
    pub(super) fn grown(&self, width: Length, height: Length) -> Size {
        let steps =
            |side: Length| ((side + self.job.spacing()).ticks() / self.step).min(i128::from(MAX_STEPS_ON_STOCK) + 1);
        Size::new(steps(width) as i64, steps(height) as i64)
    }
}
