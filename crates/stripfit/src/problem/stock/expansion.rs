//! From plans to a checked layout, and from a layout back to plans.

use std::collections::HashMap;
use std::ops::Range;

use super::instance::Supply;
use super::plan::{Pattern, Plan};
use super::reduction::StockReduction;
use super::score::{Score, StockBound};
use crate::model::{Error, Item, Layout, Length, Objective, Offcut, Placement, Proposal, Stock, times};
use crate::problem::geometry::{Size, Spot};
use crate::problem::grid::Grid;
use crate::problem::placed::Placed;

/// Finds the offcuts that some spots leave of a sheet, which are at least of some size, whichever way they lie.
pub(crate) type FindOffcuts = fn(Size, Vec<Spot>, Size) -> Vec<Spot>;

impl StockReduction {
    /// `plans` has one for each part. Unless the job is partial, they have every piece.
    pub fn checked_layout(&self, plans: &[Plan], bound: StockBound, offcuts: FindOffcuts) -> Result<Layout, Error> {
        let mut layout =
            crate::sawing::checked(&self.job, self.proposal(plans, offcuts)).map_err(Error::into_self_check)?;
        crate::check::set_objective(&mut layout, self.objective(self.score(plans), bound))?;
        Ok(Layout { bound_source: bound.source, ..layout })
    }

    pub fn score(&self, plans: &[Plan]) -> Score {
        plans.iter().zip(&self.parts).map(|(plan, part)| plan.score(part)).sum()
    }

    /// The score and the bound of all parts together, in the job's own amounts.
    pub fn objective(&self, score: Score, bound: StockBound) -> Objective {
        if score.is_complete() && self.misfits.is_empty() {
            return Objective::Cost { cost: self.whole_cost(score.cost), bound: self.whole_cost(bound.cost) };
        }
        Objective::Value {
            value: self.value_without(score.missing_value),
            bound: self.value_without(bound.missing_value),
        }
    }

    /// In a partial job, the value of all pieces that fit some sheet, less so many steps.
    pub fn value_without(&self, missing: i128) -> Length {
        let worth = |item: &Item| times(item.worth().unwrap_or_default(), item.quantity());
        let all = self.job.items().iter().fold(Length::ZERO, |sum, item| sum + worth(item));
        let full = self.misfits.iter().fold(all, |sum, &index| sum - worth(&self.job.items()[index]));
        full - Length::from_ticks(missing.saturating_mul(self.value_step))
    }

    pub fn price(&self, steps: i128) -> Length {
        Length::from_ticks(steps.saturating_mul(self.price_step))
    }

    /// The cost of a layout whose plans cost so many steps. The sheets of kept pieces are part of it.
    pub fn whole_cost(&self, steps: i128) -> Length {
        self.kept_stock().fold(self.price(steps), |sum, stock| sum + stock.cost().unwrap_or_default())
    }

    /// The least number of steps that gives at least this cost.
    pub fn steps_reaching(&self, cost: Length) -> i128 {
        ((cost - self.whole_cost(0)).ticks() + self.price_step - 1) / self.price_step
    }

    /// The stock of each sheet that has kept pieces.
    pub fn kept_stock(&self) -> impl ExactSizeIterator<Item = &Stock> {
        self.kept.iter().map(|sheet| &self.job.stock()[sheet.entry])
    }

    /// The sum of the sheets' full lengths.
    pub fn total_length(&self, plans: &[Plan]) -> Length {
        let runs = plans.iter().zip(&self.parts).flat_map(|(plan, part)| plan.runs.iter().map(move |run| (part, run)));
        let kept = self.kept_stock().fold(Length::ZERO, |sum, stock| sum + stock.height());
        runs.fold(kept, |sum, (part, (pattern, count))| {
            let sheets = part.further_sheets(pattern.sheet_type) * u64::from(*count);
            sum + times(self.job.stock()[part.entry(pattern.sheet_type)].height(), sheets)
        })
    }

    /// The index of each item of which the plans leave out pieces, and their number.
    pub fn unplaced(&self, plans: &[Plan]) -> Vec<(usize, u64)> {
        let mut unplaced = Vec::new();
        for ((plan, part), items) in plans.iter().zip(&self.parts).zip(&self.items) {
            for (mut missing, items) in plan.missing(part).into_iter().map(u64::from).zip(items) {
                for index in items.iter().rev().map(|&index| index as usize) {
                    let count = missing.min(self.quantities[index]);
                    unplaced.extend((count > 0).then_some((index, count)));
                    missing -= count;
                }
            }
        }
        unplaced.sort_unstable();
        unplaced
    }

    /// After those with kept pieces, sheets come material by material and in the order of the stock, with the fullest
    /// first. An ordered plan keeps its order.
    fn proposal(&self, plans: &[Plan], find_offcuts: FindOffcuts) -> Proposal {
        let mut placements = Vec::new();
        let mut sheet_stock: Vec<usize> = self.kept.iter().map(|sheet| sheet.entry).collect();
        let mut offcuts = Vec::new();
        let mut add_offcuts = |entry: usize, kept: Option<usize>, pieces: &[Placed], sheets: Range<usize>| {
            // With guillotine cuts, the offcuts are the empty parts that those leave.
            if self.job.guillotine() {
                return;
            }
            let (size, obstacles) = self.sheet(entry, kept);
            let taken = obstacles.spots().chain(pieces.iter().map(|piece| piece.spot)).collect();
            let found: Vec<[Length; 4]> = find_offcuts(size, taken, self.least_offcut(entry))
                .into_iter()
                .map(|spot| self.grid(entry).lengths(spot))
                .collect();
            for sheet in sheets {
                offcuts.extend(found.iter().map(|&[x, y, width, height]| Offcut::new(sheet, x, y, width, height)));
            }
        };
        let mut is_untouched = vec![true; self.kept.len()];
        let mut parts: Vec<_> = plans.iter().zip(&self.parts).zip(&self.items).collect();
        parts.sort_by_cached_key(|(_, items)| items.iter().flatten().min().copied());
        for ((plan, part), items) in parts {
            // For each item type, the item whose copies are being handed out, and how many of them are gone.
            let mut cursors = vec![(0, 0); items.len()];
            let mut runs: Vec<&(Pattern, u32)> = plan.runs.iter().collect();
            if !part.is_ordered() {
                runs.sort_by_cached_key(|(pattern, _)| {
                    (part.sheet_types[pattern.sheet_type].material, pattern.sheet_type, pattern.free_area(part))
                });
            }
            for (pattern, count) in runs {
                let Supply { entry, kept, .. } = part.supplies[part.sheet_types[pattern.sheet_type].supply];
                let grain = self.job.stock()[entry].grain();
                let first = kept.unwrap_or(sheet_stock.len());
                let sheets = first..first + *count as usize;
                sheet_stock.resize(sheets.end.max(sheet_stock.len()), entry);
                kept.into_iter().for_each(|rank| is_untouched[rank] = false);
                // One place is filled on all sheets before the next, so that equal sheets mostly get equal items.
                for piece in pattern.pieces.iter() {
                    let [x, y, width, height] = self.grid(entry).lengths(piece.spot);
                    let (position, taken) = &mut cursors[piece.item_type as usize];
                    for sheet in sheets.clone() {
                        let index = items[piece.item_type as usize][*position] as usize;
                        let item = &self.job.items()[index];
                        let placement = Placement::new(index, x, y, width, height).with_sheet(sheet);
                        placements.push(placement.with_rotated(self.job.is_turned(item, width, grain)));
                        *taken += 1;
                        if *taken == self.quantities[index] {
                            *position += 1;
                            *taken = 0;
                        }
                    }
                }
                add_offcuts(entry, kept, &pattern.pieces, sheets);
            }
        }
        for rank in (0..self.kept.len()).filter(|&rank| is_untouched[rank]) {
            add_offcuts(self.kept[rank].entry, Some(rank), &[], rank..rank + 1);
        }
        if !self.kept.is_empty() {
            let numbers = self.job.kept.numbering(sheet_stock.len());
            placements.iter_mut().for_each(|piece| *piece = piece.with_sheet(numbers[piece.sheet()]));
            placements.extend(self.job.kept.on_sheets(&numbers));
            offcuts.iter_mut().for_each(|each| {
                *each = Offcut::new(numbers[each.sheet()], each.x(), each.y(), each.width(), each.height())
            });
            offcuts.sort_by_key(Offcut::sheet);
            sheet_stock.clone().into_iter().zip(numbers).for_each(|(entry, number)| sheet_stock[number] = entry);
        }
        placements.sort_unstable_by_key(|piece| (piece.item(), piece.sheet(), piece.y(), piece.x()));
        Proposal { placements, offcuts, sheet_stock: Some(sheet_stock), ..Proposal::default() }
    }

    fn grid(&self, entry: usize) -> Grid {
        Grid::new(&self.job, self.job.stock().get(entry), self.step)
    }

    /// Grown by the spacing, and rounded up.
    fn least_offcut(&self, entry: usize) -> Size {
        let (width, height) = self.job.least_offcut_of(&self.job.stock()[entry]);
        let rounded = |side: Length| Length::from_ticks(side.ticks().max(1) + self.step - 1);
        self.grown(rounded(width), rounded(height))
    }

    /// A plan for each part, from a valid layout of this job.
    pub fn plans_of(&self, layout: &Layout) -> Vec<Plan> {
        let job = &self.job;
        let mut type_of = vec![(0, 0); job.items().len()];
        for (part, types) in self.items.iter().enumerate() {
            for (items, item_type) in types.iter().zip(0..) {
                items.iter().for_each(|&item| type_of[item as usize] = (part, item_type));
            }
        }

        let mut sheets = vec![(0, Vec::new()); layout.sheets().len()];
        for (_, piece) in layout.placements().iter().enumerate().filter(|(index, _)| !layout.kept.contains(*index)) {
            let (part, item_type) = type_of[piece.item()];
            let spot = self.grid(layout.sheet_stock()[piece.sheet()]).spot(piece);
            sheets[piece.sheet()].0 = part;
            sheets[piece.sheet()].1.push(Placed { item_type, spot });
        }
        let mut plans = vec![Plan::default(); self.parts.len()];
        let mut sheet_types = HashMap::new();
        let sheets = sheets.into_iter().zip(layout.sheet_stock()).zip(layout.kept_ranks());
        for (((part, pieces), &entry), kept) in sheets.filter(|(((_, pieces), _), _)| !pieces.is_empty()) {
            let instance = &self.parts[part];
            let material = pieces.iter().find_map(|piece| instance.materials[piece.item_type as usize]);
            let sheet_type = *sheet_types.entry((part, entry, kept, material)).or_insert_with(|| {
                let mut all = instance.sheet_types.iter();
                all.position(|sheet| {
                    let supply = instance.supplies[sheet.supply];
                    (supply.entry, supply.kept) == (entry, kept) && (material.is_none() || sheet.material == material)
                })
                .expect("each sheet of a valid layout suits its pieces")
            });
            plans[part].add(Pattern::new(sheet_type, pieces), 1);
        }
        plans.into_iter().zip(&self.parts).map(|(plan, part)| plan.merged(part)).collect()
    }
}
