//! From plans to a checked layout, and from a layout back to plans.

use std::collections::HashMap;

use super::instance::StockInstance;
use super::plan::{Pattern, Plan};
use super::reduction::StockReduction;
use super::score::{Score, StockBound};
use crate::model::{Error, Goal, Item, Layout, Length, Offcut, Placement, Proposal, times};
use crate::problem::catalogue::Placed;
use crate::problem::geometry::{Point, Size, Spot};

/// Finds the offcuts of a pattern that are at least of some size, whichever way they lie.
pub(crate) type FindOffcuts = fn(&StockInstance, &Pattern, Size) -> Vec<Spot>;

impl StockReduction<'_> {
    /// `plans` has one for each part. Unless the job is partial, they have every piece.
    pub fn checked_layout(&self, plans: &[Plan], bound: StockBound, offcuts: FindOffcuts) -> Result<Layout, Error> {
        let mut layout =
            crate::sawing::checked(self.job, self.proposal(plans, offcuts)).map_err(Error::into_self_check)?;
        let goal = self.goal(self.score(plans), bound);
        crate::check::set_goal(&mut layout, goal)?;
        Ok(Layout { bound_source: bound.source, ..layout })
    }

    pub fn score(&self, plans: &[Plan]) -> Score {
        plans.iter().zip(&self.parts).map(|(plan, part)| plan.score(part)).sum()
    }

    /// The score and the bound of all parts together, in the job's own amounts.
    pub fn goal(&self, score: Score, bound: StockBound) -> Goal {
        if score.is_complete() && self.misfits.is_empty() {
            return Goal::LeastCost { cost: self.price(score.cost), bound: self.price(bound.cost) };
        }
        Goal::MostValue {
            value: self.value_without(score.missing_value),
            bound: self.value_without(bound.missing_value),
        }
    }

    /// In a partial job, the value of all pieces that fit some sheet, less so many steps.
    pub fn value_without(&self, missing: i128) -> Length {
        let items = self.items.iter().flatten().flatten().map(|&index| &self.job.items()[index as usize]);
        let worth = |item: &Item| times(item.worth().unwrap_or_default(), item.quantity());
        let full = items.map(worth).fold(Length::ZERO, |sum, worth| sum + worth);
        full - Length::from_ticks(missing.saturating_mul(self.value_step))
    }

    pub fn price(&self, steps: i128) -> Length {
        Length::from_ticks(steps.saturating_mul(self.price_step))
    }

    /// The least number of steps that is at least this price.
    pub fn steps_reaching(&self, price: Length) -> i128 {
        (price.ticks() + self.price_step - 1) / self.price_step
    }

    /// The sum of the sheets' full lengths.
    pub fn total_length(&self, plans: &[Plan]) -> Length {
        let runs = plans.iter().zip(&self.parts).flat_map(|(plan, part)| plan.runs.iter().map(move |run| (part, run)));
        runs.fold(Length::ZERO, |sum, (part, (pattern, count))| {
            sum + times(self.job.stock()[part.entry(pattern.sheet_type)].height(), (*count).into())
        })
    }

    /// The index of each item of which the plans leave out pieces, and their number.
    pub fn unplaced(&self, plans: &[Plan]) -> Vec<(usize, u64)> {
        let mut unplaced = Vec::new();
        for ((plan, part), items) in plans.iter().zip(&self.parts).zip(&self.items) {
            for (mut missing, items) in plan.missing(part).into_iter().map(u64::from).zip(items) {
                for index in items.iter().rev().map(|&index| index as usize) {
                    let count = missing.min(self.job.items()[index].quantity());
                    unplaced.extend((count > 0).then_some((index, count)));
                    missing -= count;
                }
            }
        }
        unplaced.sort_unstable();
        unplaced
    }

    /// Sheets come material by material and in the order of the stock, with the fullest first.
    fn proposal(&self, plans: &[Plan], find_offcuts: FindOffcuts) -> Proposal {
        let mut placements = Vec::new();
        let mut sheet_stock = Vec::new();
        let mut offcuts = Vec::new();
        let mut parts: Vec<_> = plans.iter().zip(&self.parts).zip(&self.items).collect();
        parts.sort_by_cached_key(|(_, items)| items.iter().flatten().min().copied());
        for ((plan, part), items) in parts {
            // For each item type, the item whose copies are being handed out, and how many of them are gone.
            let mut cursors = vec![(0, 0); items.len()];
            let mut runs: Vec<&(Pattern, u32)> = plan.runs.iter().collect();
            runs.sort_by_cached_key(|(pattern, _)| {
                (part.sheet_types[pattern.sheet_type].material, pattern.sheet_type, pattern.free_area(part))
            });
            for (pattern, count) in runs {
                let entry = part.entry(pattern.sheet_type);
                let sheets = sheet_stock.len()..sheet_stock.len() + *count as usize;
                sheet_stock.resize(sheets.end, entry);
                // One place is filled on all sheets before the next, so that equal sheets mostly get equal items.
                for piece in pattern.pieces.iter() {
                    let [x, y, width, height] = self.lengths(piece.spot);
                    let (position, taken) = &mut cursors[piece.item_type as usize];
                    for sheet in sheets.clone() {
                        let index = items[piece.item_type as usize][*position] as usize;
                        let item = &self.job.items()[index];
                        let placement = Placement::new(index, x, y, width, height).with_sheet(sheet);
                        placements.push(placement.with_rotated(width != item.width()));
                        *taken += 1;
                        if *taken == item.quantity() {
                            *position += 1;
                            *taken = 0;
                        }
                    }
                }
                // With guillotine cuts, the offcuts are the empty parts that those leave.
                let spots = if self.job.guillotine() {
                    Vec::new()
                } else {
                    find_offcuts(part, pattern, self.least_offcut(entry))
                };
                let found: Vec<[Length; 4]> = spots.into_iter().map(|spot| self.lengths(spot)).collect();
                for sheet in sheets {
                    offcuts.extend(found.iter().map(|&[x, y, width, height]| Offcut::new(sheet, x, y, width, height)));
                }
            }
        }
        placements.sort_unstable_by_key(|piece| (piece.item(), piece.sheet(), piece.y(), piece.x()));
        Proposal { placements, offcuts, sheet_stock: Some(sheet_stock), ..Proposal::default() }
    }

    /// The x, y, width and height of a spot in the job's unit, without the spacing.
    fn lengths(&self, Spot { position, size }: Spot) -> [Length; 4] {
        let job = self.job;
        let length = |steps: i64| Length::from_ticks(i128::from(steps) * self.step);
        let [width, height] = [size.width, size.height].map(|steps| length(steps) - job.spacing());
        [length(position.x) + job.side_margin(), length(position.y) + job.end_margin(), width, height]
    }

    /// Grown by the spacing, and rounded up.
    fn least_offcut(&self, entry: usize) -> Size {
        let (width, height) = self.job.least_offcut_of(&self.job.stock()[entry]);
        let rounded = |side: Length| Length::from_ticks(side.ticks().max(1) + self.step - 1);
        self.grown(rounded(width), rounded(height))
    }

    /// A plan for each part, from a valid layout of this job. Moving each piece left and down to the next step keeps it
    /// valid, since all sizes are whole steps.
    pub fn plans_of(&self, layout: &Layout) -> Vec<Plan> {
        let job = self.job;
        let mut type_of = vec![(0, 0); job.items().len()];
        for (part, types) in self.items.iter().enumerate() {
            for (items, item_type) in types.iter().zip(0..) {
                items.iter().for_each(|&item| type_of[item as usize] = (part, item_type));
            }
        }
        let steps = |length: Length| (length.ticks() / self.step) as i64;
        let mut sheets = vec![(0, Vec::new()); layout.sheets().len()];
        for piece in layout.placements() {
            let (part, item_type) = type_of[piece.item()];
            let position = Point { y: steps(piece.y() - job.end_margin()), x: steps(piece.x() - job.side_margin()) };
            let spot = Spot { position, size: self.grown(piece.width(), piece.height()) };
            sheets[piece.sheet()].0 = part;
            sheets[piece.sheet()].1.push(Placed { item_type, spot });
        }
        let mut plans = vec![Plan::default(); self.parts.len()];
        let mut sheet_types = HashMap::new();
        for ((part, pieces), &entry) in sheets.into_iter().zip(layout.sheet_stock()) {
            let instance = &self.parts[part];
            let material = pieces.iter().find_map(|piece| instance.materials[piece.item_type as usize]);
            let sheet_type = *sheet_types.entry((part, entry, material)).or_insert_with(|| {
                let mut all = instance.sheet_types.iter();
                all.position(|sheet| {
                    instance.supplies[sheet.supply].entry == entry && (material.is_none() || sheet.material == material)
                })
                .expect("each sheet of a valid layout suits its pieces")
            });
            plans[part].add(Pattern::new(sheet_type, pieces), 1);
        }
        plans.into_iter().map(Plan::merged).collect()
    }
}
