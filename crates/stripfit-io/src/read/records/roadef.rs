//! The plates and the rules of ROADEF/EURO 2018. `NAME_batch.csv` is read as any table is. The challenge's X is y here.

use std::collections::BTreeMap;

use super::bins;
use super::companion::{self, Companion, Csv, Kind, entries, plain};
use super::cutting::{Cutting, unknown_rule};
use super::draft::Draft;
use super::entry::{Reader, Values};
use super::origin::Origin;
use super::rows::{DefectRow, StockRow};
use crate::error::{Error, ProblemKind};
use crate::read::numbers::parse_quantity;
use crate::read::settings::Settings;
use crate::schema::notation::Notation;
use crate::schema::plan::Role;
use crate::schema::settings::Setting;
use crate::text::printable;

/// In their [plain] spelling.
const BATCH_TITLES: [&str; 4] = ["itemid", "lengthitem", "widthitem", "stack"];
const DEFECT_TITLES: &str = "DEFECT_ID;PLATE_ID;X;Y;WIDTH;HEIGHT";
const NO_DEFECTS: &str =
    "the plates are taken to have no defects; for those, put NAME_defects.csv beside NAME_batch.csv";
/// How messages name the source of what no file states.
const CHALLENGE: &str = "ROADEF/EURO 2018";

#[derive(Clone, Copy)]
struct Plates<'a> {
    count: u64,
    across: &'a str,
    along: &'a str,
}

/// As in every instance of the challenge.
const USUAL_PLATES: Plates = Plates { count: 100, across: "3210", along: "6000" };

/// Whether the list that was read last has the challenge's titles.
pub(in crate::read) fn is_batch(draft: &Draft) -> bool {
    let tables = draft.plans.last().map_or(&[][..], |plan| &plan.tables);
    let has =
        |title: &&str| tables.iter().flat_map(|table| &table.columns).any(|column| plain(&column.title) == *title);
    BATCH_TITLES.iter().all(has)
}

/// Adds the rules to the draft of a batch, and the plates with their defects unless the user has other material.
pub(in crate::read) fn complete(draft: &mut Draft, companions: &[Companion], user: &Settings) -> Result<(), Error> {
    let parameters = companion::table(companions, Kind::PlateParameters, "NAME")?;
    let (mut plates, mut cutting) = (USUAL_PLATES, Cutting::of_roadef());
    for (table, (row, key, value)) in
        parameters.iter().flat_map(|table| entries(table).map(move |entry| (table, entry)))
    {
        match &*plain(key) {
            "nplates" => plates.count = table.optional(row, "VALUE", parse_quantity)?.unwrap_or(plates.count),
            "widthplates" => plates.along = value,
            "heightplates" => plates.across = value,
            _ if cutting.take(row, key, value) == Some(true) => {}
            _ => return Err(unknown_rule(table, row)),
        }
    }
    let source = parameters.as_ref().map_or(CHALLENGE, |table| &table.name);
    if bins::may_be_stock(user) {
        let defects = companion::table(companions, Kind::PlateDefects, "PLATE_ID")?;
        match companions.iter().find(|companion| companion.kind == Kind::PlateDefects) {
            Some(file) if defects.is_none() => {
                let fault = format!("{} lacks the titles {DEFECT_TITLES}", printable(&file.name));
                return Err(Error::new(ProblemKind::Malformed, format!("{fault}; add them as its first line")));
            }
            Some(_) => {}
            None => draft.warnings.push(NO_DEFECTS.into()),
        }
        bins::add_stock(draft, stock(plates, defects.as_ref(), source)?, source);
        draft.settings.set(Setting::InOrder, "true")?;
    } else {
        draft.notes.push(format!("the plates of {source} are not used"));
    }
    draft.settings.set(Setting::Rotate, "true")?;
    cutting.add(draft, source)
}

/// A row for each plate with defects, and one for all the plates between two such.
fn stock(plates: Plates, defects: Option<&Csv>, source: &str) -> Result<Vec<StockRow>, Error> {
    let sides = Values::of_texts([(Role::Width, Some(plates.across)), (Role::Height, Some(plates.along))]);
    let plate = Reader::of(Notation::Point).sheet(&sides, &Origin::Setting(source.into()));
    let plate = plate.map_err(|error| error.within(source))?;
    let so_many = |count: u64| StockRow { quantity: Some(count), ..plate.clone() };
    let (mut stock, mut listed) = (Vec::new(), 0);
    for (number, defects) in defects.map(|table| defects_by_plate(table, plates.count)).transpose()?.unwrap_or_default()
    {
        stock.extend((listed < number).then(|| so_many(number - listed)));
        let mut flawed = so_many(1);
        flawed.flaws.defects = defects;
        stock.push(flawed);
        listed = number + 1;
    }
    stock.extend((listed < plates.count).then(|| so_many(plates.count - listed)));
    Ok(stock)
}

fn defects_by_plate(table: &Csv, count: u64) -> Result<BTreeMap<u64, Vec<DefectRow>>, Error> {
    let mut plates: BTreeMap<u64, Vec<DefectRow>> = BTreeMap::new();
    for row in table.rows() {
        let Some(plate) = table.optional(row, "PLATE_ID", parse_quantity)?.filter(|&plate| plate < count) else {
            let text = table.cell(row, "PLATE_ID").unwrap_or_default();
            let reason = format!("PLATE_ID is {text:?}, and the {count} plates count from 0; correct it");
            return Err(table.locate(row, Error::new(ProblemKind::BadValue, reason).with_value(text)));
        };
        let titles = [(Role::X, "Y"), (Role::Y, "X"), (Role::Width, "HEIGHT"), (Role::Height, "WIDTH")];
        let defect = Reader::of(Notation::Point).defect(&table.values(row, titles), &table.origin(row));
        plates.entry(plate).or_default().push(defect.map_err(|error| table.locate(row, error))?);
    }
    Ok(plates)
}
