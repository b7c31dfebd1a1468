//! The widths among which that of a layout was chosen.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use stripfit::ComparedWidth;

use super::values::{Exact, Number};

pub(crate) const COMPARED_KEY: &str = "compared_widths";

#[derive(Serialize, Deserialize)]
pub(super) struct ComparedV1 {
    width: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    price: Option<Number<f64>>,
    height: Option<Exact>,
    lower_bound: Option<Exact>,
}

impl ComparedV1 {
    pub fn of(compared: &ComparedWidth) -> Self {
        Self {
            width: Number(compared.width),
            price: compared.price.map(Number),
            height: compared.height.map(Number),
            lower_bound: compared.lower_bound.map(Number),
        }
    }
}

/// Compared widths only inform, so a list that is not understood is passed over.
pub(crate) fn parse(list: &RawValue) -> Vec<ComparedWidth> {
    let records: Vec<ComparedV1> = serde_json::from_str(list.get()).unwrap_or_default();
    let compared = |record: ComparedV1| ComparedWidth {
        width: record.width.0,
        price: record.price.map(|price| price.0),
        height: record.height.map(|height| height.0),
        lower_bound: record.lower_bound.map(|bound| bound.0),
    };
    records.into_iter().map(compared).collect()
}
