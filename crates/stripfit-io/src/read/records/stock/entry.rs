//! A sheet as an object of JSON.

use serde_json::value::RawValue;

use crate::error::{Error, Numbering, ProblemKind, message};
use crate::read::numbers::{Measure, Notation, PriceTerms, WrittenUnit, parse_sheet_price, parse_stock_quantity};
use crate::read::records::defect_row::Flaws;
use crate::read::records::defects;
use crate::read::records::job_json::{extra_of, grain_of, parse_value, refuse_nested_texts};
use crate::read::records::material_name::MaterialName;
use crate::read::records::origin::{List, Origin};
use crate::read::records::stock_row::{StockDetails, StockRow};
use crate::read::source::json;
use crate::schema::settings::Setting;
use crate::schema::stock::StockV2;
use crate::schema::values;

type WrittenStock<'a> = StockV2<&'a RawValue, &'a RawValue, &'a RawValue, &'a RawValue, &'a RawValue, &'a RawValue>;

/// `number` counts from 1, and the `notation` is that of strings.
pub(super) fn parse(text: &str, number: usize, notation: Notation) -> Result<StockRow, Error> {
    let locate = |error: Error, id: Option<&str>| error.about(Setting::Stock).at(Numbering::Stock, number, id);
    let entry: WrittenStock = json::parse_part(text).map_err(|error| locate(error, None))?;
    if let Some(error) = refuse_nested_texts([("id", entry.id), ("material", entry.material), ("grain", entry.grain)]) {
        return Err(locate(error, None));
    }
    let id = entry.id.map(values::text);
    let side = |key: &str, value| {
        let missing =
            || Error::new(ProblemKind::Missing, format!("there is no {key}; add \"{key}\" with a number above zero"));
        parse_value(key, value, notation, Measure::parse)?.ok_or_else(missing)
    };
    let read = || {
        Ok(StockRow {
            origin: Origin::row(Numbering::Stock, number),
            id: id.as_deref().map(Box::from),
            sides: [side("width", entry.width)?, side("height", entry.height)?],
            quantity: parse_value("quantity", entry.quantity, notation, parse_stock_quantity)?.flatten(),
            price: parse_value("price", entry.price, notation, parse_sheet_price)?,
            terms: entry.price.map(|price| PriceTerms::split(&values::text(price)).1).unwrap_or_default(),
            material: entry.material.map(|name| MaterialName::whole(&values::text(name))),
            may_be_named_for_material: false,
            flaws: Flaws::default(),
            details: StockDetails {
                grain: grain_of(entry.grain)?.unwrap_or_default(),
                is_grained: entry.grained,
                states_quantity: entry.quantity.is_some(),
                extra: extra_of(entry.extra)?,
            },
        })
    };
    let mut row = read().map_err(|error| locate(error, id.as_deref()))?;
    if let Some(list) = entry.defects {
        let owner = List::Part(Numbering::Stock.place(number, id.as_deref()).into());
        row.flaws.defects = defects::parse_list(list.get(), notation).map_err(|error| owner.locate(error))?;
        row.flaws.defects.iter_mut().for_each(|defect| defect.origin.move_to(&owner));
    }
    Ok(row)
}

/// Bare lengths are in the unit of their job.
pub(super) fn give_unit(row: &mut StockRow, unit: Option<WrittenUnit>) -> Result<(), Error> {
    let [width, height] = row.sides.map(|side| side.in_unit(unit));
    let sides = width.and_then(|width| Ok([width, height?]));
    row.sides = sides.map_err(|error| row.refusal(ProblemKind::BadValue, message!["a side ", error.predicate()]))?;
    row.flaws.defects.iter_mut().try_for_each(|defect| defect.give_unit(unit))
}
