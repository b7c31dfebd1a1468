//! The `Objects`, which are the bins. The collection fixes no keys for trims and defects, so the plain ones are read.

use crate::error::{Error, Numbering};
use crate::read::numbers::Measure;
use crate::read::records::entry::{Reader, Values};
use crate::read::records::origin::{List, Origin};
use crate::read::records::rows::{DefectRow, Flaws, StockRow};
use crate::schema::entries::Entries;
use crate::schema::plan::Role;
use crate::schema::values;

const ALL_ROUND: &str = "Trim";
const TRIMS: [&str; 4] = ["LeftTrim", "RightTrim", "BottomTrim", "TopTrim"];
const DEFECTS: &str = "Defects";

fn length(record: &Entries, key: &str) -> Option<Measure> {
    Measure::loose(&values::text(record.get(key)?))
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
    let list = List::default().within(&Numbering::Stock.place(number, None).to_string(), Numbering::Defects);
    for ([x, y, width, height], number) in defects(object).into_iter().flatten().zip(1..) {
        let origin = Origin::row(&list, Numbering::Defects, number);
        flaws.defects.push(DefectRow { origin, corner: [x, y], sides: [width, height], last_unit: None });
    }
    Ok(flaws)
}

pub(super) fn count(object: &Entries) -> Option<u64> {
    values::text(object.get("Stock")?).parse::<f64>().ok().map(|count| count as u64)
}

/// `None` if it has no end, as a strip.
pub(super) fn sides(object: &Entries) -> Option<[Measure; 2]> {
    let height = length(object, "Height").filter(|height| height.plain().is_none_or(|height| height > 0.into()))?;
    Some([length(object, "Length")?, height])
}

pub(super) fn stock(object: &Entries, number: usize) -> Result<StockRow, Error> {
    let origin = Origin::row(&List::default(), Numbering::Stock, number);
    let keys = [(Role::Width, "Length"), (Role::Height, "Height"), (Role::Quantity, "Stock"), (Role::Price, "Cost")];
    let sheet = Values::of_json(keys.map(|(role, key)| (role, object.get(key))))
        .and_then(|values| Reader::default().sheet(&values, &origin));
    Ok(StockRow { flaws: flaws(object, number)?, ..sheet.map_err(|error| error.at(Numbering::Stock, number, None))? })
}
