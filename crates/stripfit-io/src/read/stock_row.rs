//! A size of sheet as it is written.

use super::defect_row::Flaws;
use super::material_name::MaterialName;
use super::numbers::{Measure, PriceTerms};
use super::origin::{List, Origin};
use crate::error::{Error, Message, ProblemKind};
use crate::schema::settings::Setting;

#[derive(Clone, Debug)]
pub(super) struct StockRow {
    pub origin: Origin,
    pub id: Option<Box<str>>,
    pub sides: [Measure; 2],
    /// `None` for no limit.
    pub quantity: Option<u64>,
    pub price: Option<f64>,
    pub terms: PriceTerms,
    pub material: Option<MaterialName>,
    /// Whether no column or heading gives the material, so that the id may.
    pub may_be_named_for_material: bool,
    pub flaws: Flaws,
}

impl StockRow {
    pub fn list(&self) -> Option<&List> {
        match &self.origin {
            Origin::Setting(_) => None,
            Origin::Row { list, .. } => Some(list),
        }
    }

    pub fn place(&self) -> Message {
        self.origin.place(Setting::Stock, self.id.as_deref())
    }

    pub fn refusal(&self, kind: ProblemKind, reason: impl Into<Message>) -> Error {
        self.origin.refusal(Setting::Stock, self.id.as_deref(), kind, reason.into())
    }
}
