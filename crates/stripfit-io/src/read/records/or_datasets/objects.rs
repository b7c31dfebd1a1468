//! The `Objects`, which are the bins. The collection fixes no keys for trims and defects, so the plain ones are read.

use crate::error::{Error, Numbering, ProblemKind};
use crate::read::numbers::{Measure, Notation, PriceTerms, parse_amount, parse_quantity};
use crate::read::records::defect_row::{DefectRow, Flaws};
use crate::read::records::job_json::parse_value;
use crate::read::records::origin::{List, Origin};
use crate::read::records::stock_row::{StockDetails, StockRow};
use crate::schema::entries::Entries;

const ALL_ROUND: &str = "Trim";
const TRIMS: [&str; 4] = ["LeftTrim", "RightTrim", "BottomTrim", "TopTrim"];
const DEFECTS: &str = "Defects";

fn length(record: &Entries, key: &str) -> Option<Measure> {
    parse_value(key, record.get(key), Notation::LikelyPoint, Measure::parse).ok()?
}

/// Whether this key goes into the object's [`flaws`]. One in another form than is known is refused with the unread keys.
pub(super) fn is_flaw(object: &Entries, key: &str) -> bool {
    match key {
        DEFECTS => defects(object).is_some(),
        _ => (key == ALL_ROUND || TRIMS.contains(&key)) && length(object, key).is_some(),
    }
}

fn defects(object: &Entries) -> Option<Vec<[Measure; 4]>> {
    let records: Vec<Entries> = serde_json::from_str(object.get(DEFECTS)?.get()).ok()?;
    let rectangle = |record: &Entries| {
        let across = length(record, "Length").xor(length(record, "Width"))?;
        Some([length(record, "X")?, length(record, "Y")?, across, length(record, "Height")?])
    };
    records.iter().map(rectangle).collect()
}

/// `number` counts from 1.
pub(super) fn flaws(object: &Entries, number: usize) -> Result<Flaws, Error> {
    let trims = TRIMS.map(|key| length(object, key).or(length(object, ALL_ROUND)));
    let mut flaws = Flaws::of_trims(trims).map_err(|error| error.at(Numbering::Stock, number, None))?;
    let list = List::Part(Numbering::Stock.place(number, None).into());
    for (rectangle, number) in defects(object).into_iter().flatten().zip(1..) {
        let origin = Origin::Row { list: list.clone(), numbering: Numbering::Defects, number };
        flaws.defects.push(DefectRow::new(origin, rectangle));
    }
    Ok(flaws)
}

pub(super) fn count(object: &Entries) -> Option<u64> {
    parse_value("Stock", object.get("Stock"), Notation::LikelyPoint, parse_quantity).ok()?
}

/// `None` if it has no end, as a strip.
pub(super) fn sides(object: &Entries) -> Option<[Measure; 2]> {
    let height = length(object, "Height").filter(|height| height.plain().is_none_or(|height| height > 0.into()))?;
    Some([length(object, "Length")?, height])
}

pub(super) fn stock(object: &Entries, number: usize) -> Result<StockRow, Error> {
    let locate = |error: Error| error.at(Numbering::Stock, number, None);
    let reason = "there is no size; give \"Length\" and \"Height\" above zero";
    Ok(StockRow {
        origin: Origin::row(Numbering::Stock, number),
        id: None,
        sides: sides(object).ok_or_else(|| locate(Error::new(ProblemKind::Missing, reason)))?,
        quantity: parse_value("Stock", object.get("Stock"), Notation::LikelyPoint, parse_quantity).map_err(locate)?,
        terms: PriceTerms::default(),
        price: parse_value("Cost", object.get("Cost"), Notation::LikelyPoint, parse_amount).map_err(locate)?,
        material: None,
        may_be_named_for_material: false,
        flaws: flaws(object, number)?,
        details: StockDetails { states_quantity: true, ..StockDetails::default() },
    })
}
