//! An entry of a job's `stock`.

use serde::{Deserialize, Serialize};
use stripfit::Stock;

use super::defect::DefectV2;
use super::values::{Exact, Number};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a sheet such as {\"width\": 1220, \"height\": 2440}")]
pub(crate) struct StockV2<Text, Size, Count, Amount, Defects> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Text>,
    pub width: Option<Size>,
    pub height: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quantity: Option<Count>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub price: Option<Amount>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub defects: Option<Defects>,
}

impl<'a> StockV2<&'a str, Exact, u64, Number<f64>, Vec<DefectV2<Exact>>> {
    pub(super) fn of(stock: &'a Stock) -> Self {
        Self {
            id: stock.id(),
            width: Some(Number(stock.width())),
            height: Some(Number(stock.height())),
            quantity: stock.quantity(),
            price: stock.price().map(Number),
            material: stock.material(),
            defects: DefectV2::list(stock.defects()),
        }
    }
}
