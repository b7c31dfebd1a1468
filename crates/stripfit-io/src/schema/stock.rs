//! An entry of a job's `stock`.

use serde::{Deserialize, Serialize};
use stripfit::{Grain, Stock};

use super::defect::DefectV2;
use super::extra::ExtraOf;
use super::values::{Exact, Number};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a sheet such as {\"width\": 1220, \"height\": 2440}")]
pub(crate) struct StockV2<Text, Size, Count, Amount, Defects, Extra> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub height: Option<Size>,
    /// For bars.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quantity: Option<Count>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub price: Option<Amount>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub defects: Option<Defects>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grain: Option<Text>,
    /// Whether the grain shows, so that the pieces of this material follow it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub grained: bool,
    /// Whether all edges are cut clean, so that the margins do not apply.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub trimmed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extra: Option<Extra>,
}

impl<'a> StockV2<&'a str, Exact, u64, Number<f64>, Vec<DefectV2<Exact>>, ExtraOf<'a>> {
    pub(super) fn of(stock: &'a Stock) -> Self {
        Self {
            id: stock.id(),
            width: (!stock.is_bar()).then(|| Number(stock.width())),
            height: (!stock.is_bar()).then(|| Number(stock.height())),
            length: stock.is_bar().then(|| Number(stock.height())),
            quantity: stock.quantity(),
            price: stock.price().map(Number),
            material: stock.material(),
            defects: DefectV2::list(stock.defects()),
            grain: Some(stock.grain()).filter(|&grain| grain != Grain::Height).map(Grain::name),
            grained: stock.is_grained(),
            trimmed: stock.is_trimmed(),
            extra: ExtraOf::stock(stock),
        }
    }
}
