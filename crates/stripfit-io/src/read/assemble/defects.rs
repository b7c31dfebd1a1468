//! From defects as they are written to those of a roll or of a sheet.

use std::collections::HashSet;

use stripfit::{Defect, Job, Length, Unit};

use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{Conversion, Rounding, Shortening, WrittenUnit};
use crate::read::records::defect_row::DefectRow;
use crate::read::records::defects::GivenDefects;
use crate::read::records::draft::Draft;
use crate::read::records::stock_row::StockRow;
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::Setting;

/// Gives the defects among the settings to the roll, or to the only entry of the stock that is a single sheet. The user's join the file's, since a
/// flaw that is found later does not undo the others.
pub(super) fn settle(draft: &mut Draft, user: &ReadOptions, stock: Option<&mut [StockRow]>) -> Result<(), Error> {
    let mut rows = std::mem::take(&mut draft.flaws.defects);
    for (source, unit) in [(&draft.settings, draft.settings.unit()?), (user, None)] {
        let given = GivenDefects::read(source, unit.map(WrittenUnit::from))?;
        rows.extend(given.rows);
        draft.notes.extend(given.notes);
        draft.warnings.extend(given.warnings);
    }
    let (Some(stock), Some(first)) = (stock, rows.first()) else {
        draft.flaws.defects = rows;
        return Ok(());
    };
    let mut single = stock.iter_mut().filter(|row| row.quantity == Some(1));
    match (single.next(), single.next()) {
(Some(only), None) => {
            only.flaws.defects.extend(rows);
            Ok(())
        }
        _ => Err(first.refusal(
            ProblemKind::Ambiguous,
            message![
                "it is not clear which sheet of the stock has the defect; let that sheet alone have the quantity 1, as in ",
                Setting::Stock.given("1220x2440:1"),
                ", or give its entry of \"stock\" in a job file the key \"defects\""
            ],
        )),
    }
}

/// A defect that must be rounded grows. One that is given again, as when a layout is checked with the flags that it was
/// packed with, counts once.
pub(super) fn convert(
    rows: &[DefectRow],
    units: [Option<Unit>; 2],
    conversion: &mut Conversion,
) -> Result<Vec<Defect>, Error> {
    let mut defects = Vec::with_capacity(rows.len());
    let mut known = HashSet::new();
    for row in rows {
        let lengths @ [x, y, width, height] = lengths(row, units, conversion)?;
        defects.extend(known.insert(lengths).then(|| Defect::new(x, y, width, height)));
    }
    Ok(defects)
}

fn lengths(row: &DefectRow, units: [Option<Unit>; 2], conversion: &mut Conversion) -> Result<[Length; 4], Error> {
    row.check_bare_position(units[0].map(WrittenUnit::from))?;
    let [across, along] = [0, 1].map(|axis| {
        let start = conversion.convert(row.corner[axis], units, Rounding::Down, || row.place())?;
        let slack = conversion.uncounted().convert(row.corner[axis], units, Rounding::Up, || row.place())? - start;
        let side = conversion.convert(row.sides[axis], units, Rounding::Up, || row.place())?;
        Ok::<_, Error>([start, if side > Length::ZERO { side + slack } else { side }])
    });
    let [[x, width], [y, height]] = [across?, along?];
    Ok([x, y, width, height])
}

/// The library's objection to a defect, at the row that it came from.
pub(super) fn locate(
    error: &stripfit::Error,
    job: &Job,
    roll: &[DefectRow],
    stock: &[StockRow],
    units: [Option<Unit>; 2],
) -> Option<Error> {
    let stripfit::Error::BadDefect { stock: entry, index, problem, .. } = error else { return None };
    let (rows, defects) = match *entry {
        Some(entry) => (&stock.get(entry)?.flaws.defects[..], job.stock().get(entry)?.defects()),
        None => (roll, job.defects()),
    };
    let defect = defects.get(*index)?;
    let is_its_row = |row: &&DefectRow| {
        [Shortening::None, Shortening::FloatResults].into_iter().any(|shortening| {
            let lengths = lengths(row, units, &mut Conversion::new(shortening));
            lengths.is_ok_and(|[x, y, width, height]| Defect::new(x, y, width, height) == *defect)
        })
    };
    let (_, fault) = problem.split_once(&format!("{defect}, "))?;
    Some(rows.iter().find(is_its_row)?.refusal(ProblemKind::BadValue, format!("the defect of {defect} {fault}")))
}
