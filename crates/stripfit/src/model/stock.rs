//! Sheets of a fixed size, as they are bought or lie in the shop.

use super::amount::{amount_of, area};
use super::defect::Defect;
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
        }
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

    /// The defects of each of these sheets, as they were given.
    pub fn defects(&self) -> &[Defect] {
        &self.defects
    }

    /// The size along x.
    pub fn width(&self) -> Length {
        self.width
    }

    /// The size along y, which is the way that the grain runs.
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

    /// Their material. Without one they suit any item.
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

    pub(crate) fn suits(&self, material: Option<&str>) -> bool {
        self.material().zip(material).is_none_or(|(own, wanted)| own == wanted)
    }
}
