//! From defects as they are written to those of a roll or of a sheet.

use std::collections::HashSet;

use stripfit::{Defect, Job, Length};

use super::units::Units;
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{Conversion, Rounding, Shortening};
use crate::read::records::{DefectRow, Draft};
use crate::schema::notation::WrittenUnit;
use crate::schema::settings::Setting;

/// On stock, the defects among the settings are those of the only entry that is a single sheet.
pub(super) fn give_to_stock(draft: &mut Draft) -> Result<(), Error> {
    let Some(first) = draft.flaws.defects.first().filter(|_| !draft.stock.is_empty()) else { return Ok(()) };
    let mut single = draft.stock.iter_mut().filter(|row| row.quantity == Some(1));
    if let (Some(only), None) = (single.next(), single.next()) {
        only.flaws.defects.append(&mut draft.flaws.defects);
        return Ok(());
    }
    let fault =
        "it is not clear which sheet of the stock has the defect; let that sheet alone have the quantity 1, as in ";
    let mend = ", or give its entry of \"stock\" in a job file the key \"defects\"";
    Err(first.refusal(ProblemKind::Ambiguous, message![fault, Setting::Stock.given("1220x2440:1"), mend]))
}

/// A defect that must be rounded grows. One that is given again, as when a layout is checked with the flags that it was
/// packed with, counts once.
pub(super) fn convert(rows: &[DefectRow], conversion: &mut Conversion) -> Result<Vec<Defect>, Error> {
    let mut defects = Vec::with_capacity(rows.len());
    let mut known = HashSet::new();
    for row in rows {
        let lengths @ [x, y, width, height] = lengths(row, conversion)?;
        defects.extend(known.insert(lengths).then(|| Defect::new(x, y, width, height)));
    }
    Ok(defects)
}

fn lengths(row: &DefectRow, conversion: &mut Conversion) -> Result<[Length; 4], Error> {
    row.check_bare_position(conversion.bare.map(WrittenUnit::from))?;
    let [across, along] = [0, 1].map(|axis| {
        let start = conversion.convert(row.corner[axis], Rounding::Down, || row.place())?;
        let slack = conversion.uncounted().convert(row.corner[axis], Rounding::Up, || row.place())? - start;
        let side = conversion.convert(row.sides[axis], Rounding::Up, || row.place())?;
        Ok::<_, Error>([start, if side > Length::ZERO { side + slack } else { side }])
    });
    let [[x, width], [y, height]] = [across?, along?];
    Ok([x, y, width, height])
}

/// The library's objection to a defect, at the row that it came from.
pub(super) fn locate(error: &stripfit::Error, job: &Job, draft: &Draft, units: Units) -> Option<Error> {
    let stripfit::Error::BadDefect { stock: entry, index, problem, .. } = error else { return None };
    let (rows, defects) = match *entry {
        Some(entry) => (&draft.stock.get(entry)?.flaws.defects[..], job.stock().get(entry)?.defects()),
        None => (&draft.flaws.defects[..], job.defects()),
    };
    let defect = defects.get(*index)?;
    let is_its_row = |row: &&DefectRow| {
        [Shortening::None, Shortening::FloatResults].into_iter().any(|shortening| {
            let lengths = lengths(row, &mut Conversion::new(units, shortening));
            lengths.is_ok_and(|[x, y, width, height]| Defect::new(x, y, width, height) == *defect)
        })
    };
    Some(rows.iter().find(is_its_row)?.refusal(ProblemKind::BadValue, format!("the defect of {defect} {problem}")))
}
