//! Sheets of a fixed size, as they are bought or lie in the shop.

use std::sync::Arc;

use super::amount::{amount_of, area};
use super::defect::Defect;
use super::extra::Extra;
use super::grain::Grain;
use super::item::{BAR_WIDTH, Item};
use super::length::Length;

/// One size of sheet in stock. Sheets do not turn.
#[derive(Clone, Debug, PartialEq)]
pub struct Stock {
    width: Length,
    height: Length,
    id: Option<Box<str>>,
    quantity: Option<u64>,
    price: Option<f64>,
    material: Option<Box<str>>,
    defects: Box<[Defect]>,
    grain: Grain,
    is_grained: bool,
    is_trimmed: bool,
    is_bar: bool,
    extra: Extra,
}

impl Stock {
    /// Any number of sheets, `width` along x and `height` along y, margins included.
    pub fn new(width: impl Into<Length>, height: impl Into<Length>) -> Self {
        Self {
            width: width.into(),
            height: height.into(),
            id: None,
            quantity: None,
            price: None,
            material: None,
            defects: Box::default(),
            grain: Grain::Height,
            is_grained: false,
            is_trimmed: false,
            is_bar: false,
            extra: Extra::default(),
        }
    }

    /// Any number of bars, for [items that have a length alone](crate::Item::bar). A bar is a sheet that is 1 wide and
    /// has no side margins, so its [height](Self::height) is its length.
    pub fn bar(length: impl Into<Length>) -> Self {
        Self { is_bar: true, ..Self::new(BAR_WIDTH, length) }
    }

    /// Names these sheets.
    #[must_use]
    pub fn with_id(self, id: impl Into<String>) -> Self {
        Self { id: Some(id.into().into_boxed_str()), ..self }
    }

    /// Limits the number of sheets.
    #[must_use]
    pub fn with_quantity(self, quantity: u64) -> Self {
        Self { quantity: Some(quantity), ..self }
    }

    /// Sets the price of one sheet, which counts as its shortest decimal form. Either all stock of a job has a price,
    /// or none has and a sheet costs its area.
    #[must_use]
    pub fn with_price(self, price: f64) -> Self {
        Self { price: Some(price), ..self }
    }

    /// Keeps these sheets for the items of this material, and for those that name none. Names must match exactly.
    #[must_use]
    pub fn with_material(self, material: impl Into<String>) -> Self {
        Self { material: Some(material.into().into_boxed_str()), ..self }
    }

    /// Sets the unusable rectangles that each of these sheets has. A single flawed sheet is an entry of quantity 1.
    #[must_use]
    pub fn with_defects(self, defects: impl IntoIterator<Item = Defect>) -> Self {
        Self { defects: defects.into_iter().collect(), ..self }
    }

    /// Says along which side the grain of these sheets runs. The default is the height.
    #[must_use]
    pub fn with_grain(self, grain: Grain) -> Self {
        Self { grain, ..self }
    }

    /// Notes that the grain shows. The solver ignores this. A reader of cut lists then gives a grain to the items of
    /// this material.
    #[must_use]
    pub fn with_grained(self, is_grained: bool) -> Self {
        Self { is_grained, ..self }
    }

    /// Says that all edges of these sheets are cut clean already, as those of a sawn offcut are. The job's margins then
    /// do not apply to them.
    #[must_use]
    pub fn with_trimmed(self, is_trimmed: bool) -> Self {
        Self { is_trimmed, ..self }
    }

    /// Adds a text that stays with these sheets in tables of stock, such as their place in the rack. It replaces one
    /// with the same title. The solver ignores it.
    #[must_use]
    pub fn with_extra(mut self, title: impl Into<Arc<str>>, text: impl Into<Arc<str>>) -> Self {
        self.extra.set(title.into(), text.into());
        self
    }

    /// The side along which the grain runs.
    pub fn grain(&self) -> Grain {
        self.grain
    }

    /// Whether the grain [shows](Self::with_grained).
    pub fn is_grained(&self) -> bool {
        self.is_grained
    }

    /// Whether the sheets are [trimmed](Self::with_trimmed) already.
    pub fn is_trimmed(&self) -> bool {
        self.is_trimmed
    }

    /// Whether these are [bars](Self::bar).
    pub fn is_bar(&self) -> bool {
        self.is_bar
    }

    /// The title and the text of each [extra](Self::with_extra), in the order given.
    pub fn extra(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.extra.iter()
    }

    /// The defects of each of these sheets, as they were given.
    pub fn defects(&self) -> &[Defect] {
        &self.defects
    }

    /// The size along x.
    pub fn width(&self) -> Length {
        self.width
    }

    /// The size along y.
    pub fn height(&self) -> Length {
        self.height
    }

    /// The name of these sheets, if they have one.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// How many there are, if there is a limit.
    pub fn quantity(&self) -> Option<u64> {
        self.quantity
    }

    /// The price of one, if it is known.
    pub fn price(&self) -> Option<f64> {
        self.price
    }

    /// The material of the sheets, without which they suit any item.
    pub fn material(&self) -> Option<&str> {
        self.material.as_deref()
    }

    /// What one sheet adds to the cost. `None` if that is out of range, which a valid job rules out.
    pub(crate) fn cost(&self) -> Option<Length> {
        self.price.map_or_else(|| area(self.width, self.height), amount_of)
    }

    pub(crate) fn is_available(&self) -> bool {
        self.quantity != Some(0)
    }

    /// Whether the item is of a material that these sheets [suit](Self::suits), and both or neither are bars.
    pub fn takes(&self, item: &Item) -> bool {
        self.is_bar == item.is_bar() && self.suits(item.material())
    }

    /// Whether pieces of this material may go on these sheets.
    pub fn suits(&self, material: Option<&str>) -> bool {
        self.material().zip(material).is_none_or(|(own, wanted)| own == wanted)
    }
}
