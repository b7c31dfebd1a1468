//! The checks that a job on stock passes before it is packed.

use std::collections::HashSet;

use super::amount::times;
use super::error::{Error, ItemProblem};
use super::grid::{MAX_STEPS_ON_STOCK, common_step};
use super::item::Item;
use super::job::Job;
use super::length::Length;
use super::material::Material;
use super::number::Number;
use super::problems::{LargestPart, StockEntry, StockProblem};
use super::stock::Stock;

impl Job {
    /// The largest number of ticks that measures each side of the pieces and of the usable sheets, spacing included.
    pub(super) fn validated_stock_step(&self) -> Result<i128, Error> {
        self.check_stock_settings()?;
        self.check_stock()?;
        self.check_defects()?;
        // A partial job leaves out what fits no sheet. A material without stock is more likely misspelt.
        let is_tolerated = |problem: &ItemProblem| self.partial() && problem.is_of_size();
        self.check_items(|item| self.problem_on_stock(item).filter(|problem| !is_tolerated(problem)))?;
        self.check_totals()?;

        let sheets = || self.usable_stock().flat_map(|(_, stock)| self.usable_size(stock));
        let pieces =
            self.items().iter().filter(|item| item.quantity() > 0).flat_map(|item| [item.width(), item.height()]);
        let grown = |side: Length| (side + self.spacing()).ticks();
        let step = sheets().chain(pieces).fold(0, |step, side| common_step(grown(side), step));
        let step = self
            .obstacle_edges()
            .chain(self.saw_lengths())
            .fold(step, |step, edge| common_step(edge.ticks().abs(), step));
        match sheets().max().filter(|&side| grown(side) / step > MAX_STEPS_ON_STOCK.into()) {
            Some(side) => {
                Err(Error::Overflow { largest: LargestPart::SheetSide(side).into(), step: Length::from_ticks(step) })
            }
            None => Ok(step),
        }
    }

    /// The entries of which there are sheets with room between the margins, each with its index. A remnant that is
    /// smaller than the margins is no error.
    pub(crate) fn usable_stock(&self) -> impl Iterator<Item = (usize, &Stock)> + Clone {
        let has_room = |stock| self.usable_size(stock).iter().all(|&side| side > Length::ZERO);
        self.stock().iter().enumerate().filter(move |(_, stock)| stock.is_available() && has_room(stock))
    }

    fn check_stock_settings(&self) -> Result<(), Error> {
        let misapplied = match self.material {
            Material::Stock { misapplied, .. } => misapplied,
            Material::Roll(_) | Material::CutRoll { .. } => None,
        };
        if let Some(setting) = misapplied.or(self.roll_per_material().then_some("roll per material")) {
            return Err(Error::Misapplied { setting, is_for_stock: false });
        }
        match self.least_offcut().map(|(width, height)| width.min(height)) {
            Some(value) if value < Length::ZERO => Err(Error::NegativeSetting { setting: "least offcut", value }),
            _ => Ok(()),
        }
    }

    fn check_stock(&self) -> Result<(), Error> {
        let has_prices = self.stock().iter().any(|stock| stock.price().is_some());
        for (index, stock) in self.stock().iter().enumerate() {
            let (width, height) = (stock.width(), stock.height());
            let entry = || StockEntry { index, id: stock.id().map(str::to_owned), width, height };
            let problem = match (stock.price(), stock.cost()) {
                _ if width.min(height) <= Length::ZERO => StockProblem::SizeNotPositive(entry()),
                (None, _) if has_prices => StockProblem::NoPrice(entry()),
                (None, None) => StockProblem::AreaTooLarge(entry()),
                (Some(price), None) => StockProblem::BadPrice(entry(), Number(price)),
                (_, Some(_)) => continue,
            };
            return Err(Error::BadStock { index: Some(index), problem: problem.into() });
        }
        let problem = match self.stock().iter().find(|stock| stock.is_available()) {
            _ if self.usable_stock().next().is_some() => return Ok(()),
            Some(stock) => StockProblem::NoRoomInMargins {
                side_margin: self.side_margin(),
                end_margin: self.end_margin(),
                width: stock.width(),
                height: stock.height(),
            },
            None => StockProblem::Empty,
        };
        Err(Error::BadStock { index: None, problem: problem.into() })
    }

    fn problem_on_stock(&self, item: &Item) -> Option<ItemProblem> {
        let width = item.width();
        let height = item.height();
        let suitable = || self.usable_stock().map(|(_, stock)| stock).filter(|stock| stock.takes(item));
        let holds = |stock: &Stock, [across, along]: [Length; 2]| {
            let [width, height] = self.usable_size(stock);
            across <= width && along <= height
        };
        if suitable().any(|stock| self.shapes(item, stock.grain()).any(|shape| holds(stock, shape))) {
            return None;
        }
        let fits_turned = suitable().any(|stock| holds(stock, [height, width]) || holds(stock, [width, height]));
        let sizes = || suitable().map(|stock| self.usable_size(stock));
        let area = |[width, height]: &[Length; 2]| width.to_f64() * height.to_f64();
        Some(match sizes().max_by(|first, second| area(first).total_cmp(&area(second))) {
            Some([_, longest]) if item.is_bar() => ItemProblem::FitsNoBar { length: height, longest },
            Some(largest) => ItemProblem::FitsNoStock { width, height, largest: largest.into(), fits_turned },
            None if self.materials_in_stock(item).is_none() && item.is_bar() => {
                ItemProblem::NeedsBars { length: height }
            }
            None if self.materials_in_stock(item).is_none() => ItemProblem::NeedsSheets { width, height },
            None => ItemProblem::NoStockOfMaterial {
                material: item.material().unwrap_or_default().into(),
                in_stock: self.materials_in_stock(item).unwrap_or_default(),
            },
        })
    }

    /// The materials of the bars if the item is a bar, and else of the sheets. `None` if there is no such stock.
    fn materials_in_stock(&self, item: &Item) -> Option<Vec<String>> {
        let mut known = HashSet::new();
        let mut like = self.usable_stock().filter(|(_, stock)| stock.is_bar() == item.is_bar()).peekable();
        like.peek()?;
        let names = like.filter_map(|(_, stock)| stock.material());
        Some(names.filter(|name| known.insert(*name)).map(str::to_owned).collect())
    }

    /// Makes sure that no layout, however poor, has a cost, a length or a value that cannot be counted exactly.
    fn check_totals(&self) -> Result<(), Error> {
        let too_large = |problem: StockProblem| Err(Error::BadStock { index: None, problem: problem.into() });
        let largest = self.stock().iter().flat_map(|stock| stock.cost().into_iter().chain([stock.height()])).max();
        if times(largest.unwrap_or_default(), self.piece_count()) > Length::MAX {
            return too_large(StockProblem::CostsTooLarge);
        }
        let add = |sum: Length, item: &Item| Some(sum + times(item.worth()?, item.quantity()));
        if self.partial() && self.items().iter().try_fold(Length::ZERO, add).is_none_or(|sum| sum > Length::MAX) {
            return too_large(StockProblem::ValuesTooLarge);
        }
        Ok(())
    }
}
