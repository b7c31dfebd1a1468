//! A size of sheet as it is written.

use super::defect_row::Flaws;
use super::grain::WrittenGrain;
use super::material_name::MaterialName;
use super::origin::{List, Origin};
use crate::error::{Error, Message, ProblemKind};
use crate::read::numbers::{Measure, PriceTerms};
use crate::schema::extra::Extra;
use crate::schema::settings::Setting;

#[derive(Clone, Debug)]
pub(in crate::read) struct StockRow {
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
    pub details: StockDetails,
}

#[derive(Clone, Debug, Default)]
pub(in crate::read) struct StockDetails {
    pub grain: WrittenGrain,
    /// Whether the row says that the material has a grain.
    pub is_grained: bool,
    /// Whether the row says how many there are, if only that there is no limit.
    pub states_quantity: bool,
    pub extra: Extra,
}

impl StockDetails {
    /// For a size without titles, such as `2440x1220`, with the text of its count.
    pub fn untitled(count: Option<&str>) -> Self {
        Self { grain: WrittenGrain::Longer, states_quantity: count.is_some(), ..Self::default() }
    }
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
