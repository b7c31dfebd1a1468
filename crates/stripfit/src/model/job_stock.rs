//! What only a job on stock has.

use super::item::Item;
use super::job::Job;
use super::length::Length;
use super::material::{Material, WidthChoice};
use super::stock::Stock;

/// Without a setting, the sides of an offcut are at least one such part of the sheet's shorter side.
const DEFAULT_OFFCUT_PARTS: [i128; 2] = [10, 4];
/// Without a setting, the offcut of a bar is at least one such part of the bar.
const DEFAULT_BAR_OFFCUT_PARTS: i128 = 10;

impl Job {
    /// A job for sheets from stock, with no spacing and no margins. Their cost is minimised, then their number, and
    /// then one offcut is made large. Such a job takes no width, maximum length or price of length.
    ///
    /// ```
    /// use stripfit::{Item, Job, Options, Stock};
    ///
    /// let stock = [Stock::new(1220, 2440).with_price(42.5), Stock::new(610, 900).with_quantity(1).with_price(0.0)];
    /// let job = Job::on_stock(stock, [Item::new(600, 800).with_quantity(7)]).with_spacing(3);
    /// let layout = stripfit::pack(&job, &Options::new())?;
    /// assert_eq!((layout.sheet_stock(), layout.cost()), (&[0, 1][..], Some(42.5)));
    /// # Ok::<(), stripfit::Error>(())
    /// ```
    pub fn on_stock(stock: impl IntoIterator<Item = Stock>, items: impl IntoIterator<Item = Item>) -> Self {
        Self::on(Material::Stock { entries: stock.into_iter().collect(), misapplied: None }, items)
    }

    /// If the stock cannot hold everything, places as much [value](Item::with_value) as possible and lists the rest.
    #[must_use]
    pub fn with_partial(mut self, partial: bool) -> Self {
        self.rules.partial = partial;
        self
    }

    /// Sets the smallest remainder of a stock sheet that is worth keeping, whichever way it lies. By default its sides
    /// are a tenth and a quarter of the sheet's shorter side. The offcut of a bar has at least the longer of the two
    /// sides, or by default a tenth of the bar's length.
    #[must_use]
    pub fn with_least_offcut(mut self, width: impl Into<Length>, height: impl Into<Length>) -> Self {
        self.least_offcut = Some((width.into(), height.into()));
        self
    }

    /// Uses up the sheets that are free before the others, as far as that costs nothing more. Fillers may then go on
    /// such sheets too. Without this, a remnant is cut up only where it saves something.
    #[must_use]
    pub fn with_remnants_first(mut self, remnants_first: bool) -> Self {
        self.rules.remnants_first = remnants_first;
        self
    }

    /// Whether [remnants are used first](Self::with_remnants_first).
    pub fn remnants_first(&self) -> bool {
        self.rules.remnants_first
    }

    /// Whether pieces may be left out.
    pub fn partial(&self) -> bool {
        self.rules.partial
    }

    /// The smallest remainder that is worth keeping, if it is set.
    pub fn least_offcut(&self) -> Option<(Length, Length)> {
        self.least_offcut
    }

    /// A job with the same items and rules, on other stock or on stock in place of a roll.
    pub(crate) fn with_stock(&self, stock: Vec<Stock>) -> Self {
        let mut job = self.clone();
        job.material = Material::Stock { entries: stock.into(), misapplied: None };
        job.width_choice = WidthChoice::default();
        job.with_roll_per_material(false).with_defects([])
    }

    /// The sides of the smallest remainder of a sheet that is worth keeping.
    pub(crate) fn least_offcut_of(&self, stock: &Stock) -> (Length, Length) {
        if stock.is_bar() {
            let default = Length::from_ticks(stock.height().ticks() / DEFAULT_BAR_OFFCUT_PARTS);
            return (stock.width(), self.least_offcut.map_or(default, |(width, height)| width.max(height)));
        }
        let default =
            DEFAULT_OFFCUT_PARTS.map(|parts| Length::from_ticks(stock.width().min(stock.height()).ticks() / parts));
        self.least_offcut.unwrap_or(default.into())
    }

    /// The side margin and the end margin on sheets of this stock, or on the roll. A [trimmed](Stock::with_trimmed)
    /// sheet has neither, and a bar has no side margin.
    pub fn margins_on(&self, stock: Option<&Stock>) -> [Length; 2] {
        match stock {
            Some(stock) if stock.is_trimmed() => [Length::ZERO; 2],
            Some(stock) if stock.is_bar() => [Length::ZERO, self.end_margin()],
            _ => [self.side_margin(), self.end_margin()],
        }
    }

    /// The stock of the sheet of kept pieces that has this number.
    pub(crate) fn stock_of_kept(&self, number: usize) -> Option<&Stock> {
        self.stock().get(self.kept_sheet_stock().get(number).copied().unwrap_or(0))
    }

    /// The width and the height of a sheet within its margins.
    pub(crate) fn usable_size(&self, stock: &Stock) -> [Length; 2] {
        let [side_margin, end_margin] = self.margins_on(Some(stock));
        [stock.width() - side_margin - side_margin, stock.height() - end_margin - end_margin]
    }
}
