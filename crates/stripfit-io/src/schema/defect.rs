//! An entry of `defects`, in a job or in an entry of its stock.

use serde::{Deserialize, Serialize};
use stripfit::Defect;

use super::values::{Exact, Number};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a defect such as {\"x\": 300, \"y\": 1200, \"width\": 50, \"height\": 80}")]
pub(crate) struct DefectV2<Size> {
    pub x: Option<Size>,
    pub y: Option<Size>,
    pub width: Option<Size>,
    pub height: Option<Size>,
}

impl DefectV2<Exact> {
    /// `None` if there are none.
    pub(super) fn list(defects: &[Defect]) -> Option<Vec<Self>> {
        let record = |defect: &Defect| {
            let [x, y, width, height] =
                [defect.x(), defect.y(), defect.width(), defect.height()].map(|length| Some(Number(length)));
            Self { x, y, width, height }
        };
        (!defects.is_empty()).then(|| defects.iter().map(record).collect())
    }
}
