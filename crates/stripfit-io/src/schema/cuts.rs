//! The key of `stripfit-layout/2` that lists guillotine cuts.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;
use stripfit::{Cut, Direction};

use super::values::{self, Collected, Exact, Index, Number, Sink};
use crate::text::quote;

/// The key of [`CutsV2::cuts`].
pub(crate) const CUTS_KEY: &str = "cuts";

/// A layout, of which only the cuts are read.
#[derive(Deserialize)]
pub(crate) struct CutsV2 {
    pub cuts: Collected<Vec<Cut>>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a cut with stage, direction, position, from and to")]
pub(crate) struct CutV2 {
    sheet: Option<Index>,
    stage: Stage,
    direction: Way,
    position: Exact,
    from: Exact,
    to: Exact,
}

impl CutV2 {
    pub(super) fn of(cut: &Cut) -> Self {
        let [position, from, to] = [cut.position(), cut.from(), cut.to()].map(Number);
        let sheet = Some(Index(cut.sheet()));
        Self { sheet, stage: Stage(cut.stage()), direction: Way(cut.direction()), position, from, to }
    }
}

impl Sink<'_> for Vec<Cut> {
    type Record = CutV2;
    const NOUN: &'static str = "cut";

    fn take(&mut self, record: CutV2) {
        let cut = Cut::new(record.stage.0, record.direction.0, record.position.0, record.from.0, record.to.0);
        self.push(cut.with_sheet(record.sheet.map_or(0, |sheet| sheet.0)));
    }
}

/// A stage or a number of stages. Tables of numbers often write 2 as 2.0.
pub(crate) fn parse_stage(text: &str) -> Option<u32> {
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

#[derive(Serialize)]
struct Stage(u32);

impl<'de> Deserialize<'de> for Stage {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = values::text(<&RawValue>::deserialize(deserializer)?);
        let refusal = || D::Error::custom(format!("{} is no stage; stages count from 1", quote(&text)));
        parse_stage(&text).map(Self).ok_or_else(refusal)
    }
}

struct Way(Direction);

impl Serialize for Way {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.name())
    }
}

impl<'de> Deserialize<'de> for Way {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = values::text(<&RawValue>::deserialize(deserializer)?);
        let refusal = || D::Error::custom(format!("{} is no direction; a cut runs across or along", quote(&text)));
        Direction::from_name(&text).map(Self).ok_or_else(refusal)
    }
}
