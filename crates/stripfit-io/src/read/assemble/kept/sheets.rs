//! Finds the sheets of an earlier layout in a stock that may have gained, lost or reordered entries.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use stripfit::{Job, Length, Stock};

use super::piece::materials_agree;
use crate::error::{Error, ProblemKind, message};
use crate::read::assemble::stock;
use crate::read::numbers::Conversion;
use crate::read::records::kept::GivenKeep;
use crate::schema::settings::Setting;
use crate::text::quote;

/// For each sheet by its number, its index in the job's stock. Without the earlier stock, the indices are taken as given.
pub(super) fn find_stock(given: &GivenKeep, job: &Job, conversion: &Conversion) -> Result<Vec<usize>, Error> {
    let earlier = stock::convert(&given.earlier.stock, &mut conversion.uncounted())?;
    if earlier.is_empty() || job.stock().is_empty() {
        return Ok(given.sheet_stock.clone());
    }
    let mut by_size: HashMap<[Length; 2], Vec<usize>> = HashMap::new();
    for (index, entry) in job.stock().iter().enumerate() {
        by_size.entry([entry.width(), entry.height()]).or_default().push(index);
    }
    let mut left: Vec<u64> = job.stock().iter().map(|entry| entry.quantity().unwrap_or(u64::MAX)).collect();
    let mut candidates: HashMap<usize, Vec<usize>> = HashMap::new();
    // A sheet whose pieces are not kept takes nothing of the stock.
    let mut found = vec![0; given.sheet_stock.len()];
    for sheet in BTreeSet::from_iter(given.rows.iter().map(|row| row.sheet))
        .into_iter()
        .take_while(|&sheet| sheet < given.sheet_stock.len())
    {
        let index = given.sheet_stock[sheet];
        let Some(entry) = earlier.get(index) else {
            let reason = format!(
                "\"sheet_stock\" has {index} for sheet {}, and the {} entries of its job count from 0; correct it",
                sheet + 1,
                earlier.len()
            );
            return Err(Error::new(ProblemKind::BadValue, reason).with_value(index));
        };
        let same_size = by_size.get(&[entry.width(), entry.height()]).map_or(&[][..], Vec::as_slice);
        let ranked = candidates.entry(index).or_insert_with(|| rank(entry, index, same_size, job.stock()));
        let best = ranked.iter().copied().find(|&other| left[other] > 0);
        found[sheet] = best.ok_or_else(|| lacking(sheet, entry, ranked.is_empty()))?;
        left[found[sheet]] -= 1;
    }
    Ok(found)
}

/// The entries that could be the earlier one, with the most alike first.
fn rank(earlier: &Stock, earlier_index: usize, same_size: &[usize], stock: &[Stock]) -> Vec<usize> {
    let suits = |&index: &usize| materials_agree(earlier.material(), stock[index].material());
    let mut ranked: Vec<usize> = same_size.iter().copied().filter(suits).collect();
    ranked.sort_by_cached_key(|&index| {
        let entry = &stock[index];
        Reverse([
            entry.id() == earlier.id(),
            entry.material() == earlier.material(),
            entry.defects() == earlier.defects(),
            entry.price() == earlier.price(),
            index == earlier_index,
        ])
    });
    ranked
}

fn lacking(sheet: usize, entry: &Stock, is_unknown: bool) -> Error {
    let size = format!("{}x{}", entry.width(), entry.height());
    let id = entry.id().map(|id| format!("{}, ", quote(id))).unwrap_or_default();
    let material = entry.material().map(|name| format!(" of {}", quote(name))).unwrap_or_default();
    let fault = if is_unknown { "the stock has no such sheet" } else { "the stock has too few of those" };
    let reason = message![
        format!("sheet {} of the kept pieces is {id}{size}{material}, and {fault}; ", sheet + 1),
        "the stock must hold the sheets that are begun too, so add it, as with ",
        Setting::Stock.given(format!("{size}:1")),
        ", or name the kept layout with ",
        Setting::Stock
    ];
    Error::new(ProblemKind::Missing, reason).with_value(size)
}
