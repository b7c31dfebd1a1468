//! What the user wants packed.

use std::sync::Arc;

use super::attachment::{Attachment, Attachments};
use super::defect::Defect;
use super::item::Item;
use super::kept::Kept;
use super::length::Length;
use super::material::{Material, Roll, WidthChoice};
use super::placement::Placement;
use super::rules::{Rotation, Rules};
use super::stock::Stock;
use super::unit::Unit;

/// A strip or some stock sheets, the items to place there, and the rules for placing them.
///
/// Building a job never fails; [`pack`](crate::pack) and [`validate`](Self::validate) report what is wrong with it.
/// Clones share their items.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    name: Option<String>,
    unit: Option<Unit>,
    currency: Option<String>,
    pub(crate) material: Material,
    pub(crate) rules: Rules,
    pub(super) width_choice: WidthChoice,
    attachments: Attachments,
    fractions: bool,
    pub(super) least_offcut: Option<(Length, Length)>,
    items: Arc<Vec<Item>>,
    piece_count: u64,
    defects: Arc<[Defect]>,
    pub(crate) kept: Arc<Kept>,
}

impl Job {
    /// The most pieces, counting every copy, that a job may have.
    pub const MAX_PIECES: u64 = 10_000_000;

    /// A job for a strip of the given width, with no spacing and no margins.
    pub fn new(width: impl Into<Length>, items: impl IntoIterator<Item = Item>) -> Self {
        Self::on(Material::Roll(Roll { width: width.into(), price: None }), items)
    }

    pub(super) fn on(material: Material, items: impl IntoIterator<Item = Item>) -> Self {
        let items: Arc<Vec<Item>> = Arc::new(items.into_iter().collect());
        let job = Self {
            name: None,
            unit: None,
            currency: None,
            material,
            rules: Rules::default(),
            width_choice: WidthChoice::default(),
            attachments: Attachments::default(),
            fractions: false,
            least_offcut: None,
            piece_count: count_pieces(&items),
            items,
            defects: Arc::default(),
            kept: Arc::default(),
        };
        job.with_cuts_for_stacks()
    }

    fn with_cuts_for_stacks(self) -> Self {
        if self.items.iter().any(|item| item.stack().is_some()) { self.with_guillotine(true) } else { self }
    }

    /// Names the job.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// States the unit that the lengths are in. Nothing is converted.
    #[must_use]
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// Sets the sign or the code that people see beside prices, such as € or CHF. Nothing is converted.
    #[must_use]
    pub fn with_currency(self, currency: impl Into<String>) -> Self {
        Self { currency: Some(currency.into()), ..self }
    }

    /// Changes the width of the strip. A job for a least box becomes one for that strip.
    #[must_use]
    pub fn with_width(self, width: impl Into<Length>) -> Self {
        let change = |roll, max_length| Material::of_roll(Roll { width: width.into(), ..roll }, max_length);
        let width_choice = if self.width_choice.is_auto { WidthChoice::default() } else { self.width_choice };
        Self { material: self.material.change_roll("width", change), width_choice, ..self }
    }

    /// Takes the items of another job in place of its own, without copying them.
    #[must_use]
    pub fn with_items_of(self, other: &Self) -> Self {
        Self { items: other.items.clone(), piece_count: other.piece_count, ..self }.with_cuts_for_stacks()
    }

    /// Sets the least gap between two pieces. It is not charged at the edges of the strip.
    #[must_use]
    pub fn with_spacing(self, spacing: impl Into<Length>) -> Self {
        Self { rules: Rules { spacing: spacing.into(), ..self.rules }, ..self }
    }

    /// Sets both the side margin and the end margin.
    #[must_use]
    pub fn with_margin(self, margin: impl Into<Length>) -> Self {
        let margin = margin.into();
        self.with_side_margin(margin).with_end_margin(margin)
    }

    /// Sets the unused border on the left, and the same on the right.
    #[must_use]
    pub fn with_side_margin(self, margin: impl Into<Length>) -> Self {
        Self { rules: Rules { side_margin: margin.into(), ..self.rules }, ..self }
    }

    /// Sets the unused border at the start, and the same at the end.
    #[must_use]
    pub fn with_end_margin(self, margin: impl Into<Length>) -> Self {
        Self { rules: Rules { end_margin: margin.into(), ..self.rules }, ..self }
    }

    /// Cuts the strip into sheets no longer than this, each with its own end margins. No piece crosses a cut.
    ///
    /// The sum of the sheets' lengths is minimised, and then their number. In that sum a cut counts as at least the
    /// spacing, so that no sheet is added just to save a gap.
    #[must_use]
    pub fn with_max_length(self, max_length: impl Into<Length>) -> Self {
        let change = |roll, _| Material::CutRoll { roll, max_length: max_length.into() };
        Self { material: self.material.change_roll("max length", change), ..self }
    }

    /// Sets the price of one unit of the strip's length.
    #[must_use]
    pub fn with_price(self, price: f64) -> Self {
        let change = |roll, max_length| Material::of_roll(Roll { price: Some(price), ..roll }, max_length);
        Self { material: self.material.change_roll("price", change), ..self }
    }

    /// Gives each material its own roll, all of this width and price, and likewise the items that name none. The layout
    /// has each roll as a sheet, or as several if there is a maximum length. Without this, a roll takes one material
    /// only.
    #[must_use]
    pub fn with_roll_per_material(self, roll_per_material: bool) -> Self {
        Self { rules: Rules { roll_per_material, ..self.rules }, ..self }
    }

    /// Sets the unusable rectangles of the roll. They are measured along the whole roll, also where it is cut into
    /// sheets. Stock has [its own](Stock::with_defects).
    ///
    /// ```
    /// use stripfit::{Defect, Item, Job, Options};
    ///
    /// let job = Job::new(10, [Item::new(6, 4)]).with_defects([Defect::new(2, 1, 1, 1)]);
    /// let layout = stripfit::pack(&job, &Options::new())?;
    /// assert_eq!((layout.placements()[0].x(), layout.height()), (3.into(), 4.into()));
    /// # Ok::<(), stripfit::Error>(())
    /// ```
    #[must_use]
    pub fn with_defects(self, defects: impl IntoIterator<Item = Defect>) -> Self {
        Self { defects: defects.into_iter().collect(), ..self }
    }

    /// The defects of the roll, as they were given.
    pub fn defects(&self) -> &[Defect] {
        &self.defects
    }

    /// The pieces that [stay where they are](Self::with_kept).
    pub fn kept(&self) -> &[Placement] {
        &self.kept.placements
    }

    /// For each of the [kept pieces](Self::kept), whether it is made already.
    pub fn kept_done(&self) -> &[bool] {
        &self.kept.is_done
    }

    /// For each sheet of the kept pieces, by its number, its index in the stock. Empty if that was not given.
    pub fn kept_sheet_stock(&self) -> &[usize] {
        &self.kept.sheet_stock
    }

    /// For each sheet of the kept pieces, by its number, where it begins on the roll. Empty if that was not given.
    pub fn kept_sheet_starts(&self) -> &[Length] {
        &self.kept.sheet_starts
    }

    /// Asks reports and drawings to show 23.25 as 23 1/4. The solver ignores it.
    #[must_use]
    pub fn with_fractions(self, fractions: bool) -> Self {
        Self { fractions, ..self }
    }

    /// Sets which pieces may turn.
    #[must_use]
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rules: Rules { rotation, ..self.rules }, ..self }
    }

    /// Sets or removes the job's value of this type. It reaches the job of the layout, and the solver ignores it.
    /// `stripfit-io` keeps the settings of a print in this way.
    #[must_use]
    pub fn with_attachment<T: Attachment>(mut self, value: Option<T>) -> Self {
        self.attachments.set(value);
        self
    }

    /// The [attached](Self::with_attachment) value of this type, if there is one.
    pub fn attachment<T: Attachment>(&self) -> Option<&T> {
        self.attachments.get()
    }

    /// The job's name, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The unit of all lengths, if it is known.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// The currency of all prices, if it is known.
    pub fn currency(&self) -> Option<&str> {
        self.currency.as_deref()
    }

    /// The width of the strip, side margins included. With stock, that of the widest sheet. For a least box, zero
    /// until it is packed.
    pub fn width(&self) -> Length {
        let widest = || self.stock().iter().map(Stock::width).max().unwrap_or_default();
        self.material.roll().map_or_else(widest, |roll| roll.width)
    }

    /// The stock, in the order given. A job for a strip has none.
    pub fn stock(&self) -> &[Stock] {
        match &self.material {
            Material::Stock { entries, .. } => entries,
            Material::Roll(_) | Material::CutRoll { .. } => &[],
        }
    }

    /// Whether a layout can have more than one sheet: with stock, a maximum length, or a roll for each material.
    pub fn has_sheets(&self) -> bool {
        !matches!(self.material, Material::Roll(_)) || self.rules.roll_per_material
    }

    /// Whether each material has its own roll.
    pub fn roll_per_material(&self) -> bool {
        self.rules.roll_per_material
    }

    /// The least gap between two pieces.
    pub fn spacing(&self) -> Length {
        self.rules.spacing
    }

    /// The unused border on each side.
    pub fn side_margin(&self) -> Length {
        self.rules.side_margin
    }

    /// The unused border at each end.
    pub fn end_margin(&self) -> Length {
        self.rules.end_margin
    }

    /// The greatest length of a sheet, if the strip is cut into sheets.
    pub fn max_length(&self) -> Option<Length> {
        match self.material {
            Material::Roll(_) | Material::Stock { .. } => None,
            Material::CutRoll { max_length, .. } => Some(max_length),
        }
    }

    /// The price of one unit of length, if it is known.
    pub fn price(&self) -> Option<f64> {
        self.material.roll()?.price
    }

    /// Whether people are shown fractions.
    pub fn fractions(&self) -> bool {
        self.fractions
    }

    /// Which pieces may turn.
    pub fn rotation(&self) -> Rotation {
        self.rules.rotation
    }

    /// The items, in the order given.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The number of pieces, counting every copy.
    pub fn piece_count(&self) -> u64 {
        self.piece_count
    }

    pub(crate) fn is_on_stock(&self) -> bool {
        matches!(self.material, Material::Stock { .. })
    }

    /// Whether it matters where on the roll each sheet lies.
    pub(crate) fn has_placed_sheets(&self) -> bool {
        self.max_length().is_some() && !self.defects.is_empty()
    }

    /// Whether it has defects or kept pieces.
    pub(crate) fn is_uneven(&self) -> bool {
        !self.defects.is_empty()
            || !self.kept().is_empty()
            || self.stock().iter().any(|stock| !stock.defects().is_empty())
    }

    /// For each item, the number of its copies that are not kept. The kept pieces are known to be valid.
    pub(crate) fn open_quantities(&self) -> Vec<u32> {
        let mut quantities: Vec<u32> = self.items.iter().map(|item| item.quantity() as u32).collect();
        self.kept().iter().for_each(|piece| quantities[piece.item()] -= 1);
        quantities
    }

    pub(crate) fn uncut(&self) -> Self {
        Self { material: self.material.roll().map_or_else(|| self.material.clone(), Material::Roll), ..self.clone() }
    }

    /// A job with the same material and rules, and other items.
    pub(crate) fn with_items(&self, items: Vec<Item>) -> Self {
        Self { piece_count: count_pieces(&items), items: Arc::new(items), ..self.clone() }
    }

    pub(crate) fn usable_width(&self) -> Length {
        self.width() - self.rules.side_margin - self.rules.side_margin
    }

    pub(crate) fn usable_length(&self) -> Option<Length> {
        self.max_length().map(|length| length - self.rules.end_margin - self.rules.end_margin)
    }

    /// What a strip or sheet takes beyond the height of its pieces, each grown by the spacing.
    pub(crate) fn overhead(&self) -> Length {
        self.rules.end_margin + self.rules.end_margin - self.rules.spacing
    }

    /// By how much a cut is shorter than the gap that it replaces. The search gives no credit for that.
    pub(crate) fn saving_per_sheet(&self) -> Length {
        if self.max_length().is_some() { (Length::ZERO - self.overhead()).max(Length::ZERO) } else { Length::ZERO }
    }
}

fn count_pieces(items: &[Item]) -> u64 {
    items.iter().fold(0, |count, item| count.saturating_add(item.quantity()))
}
