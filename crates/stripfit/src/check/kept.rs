//! Each kept piece is where the job has it.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::faults::Faults;
use crate::model::{FaultKind, ItemName, Job, Length, Ordinal, Placement};

/// Returns the index of each kept piece among the placements. A sheet of kept pieces may have another
/// number in the layout, but not other stock, nor another place on a roll with defects.
pub(super) fn check(
    job: &Job,
    placements: &[Placement],
    sheet_stock: &[usize],
    starts: &[Length],
    faults: &mut Faults,
) -> Vec<usize> {
    let kept = job.kept();
    if kept.is_empty() {
        return Vec::new();
    }
    let index_of: HashMap<Placement, usize> = placements.iter().copied().zip(0..).collect();
    let mut sheets_of: HashMap<Placement, Vec<usize>> = HashMap::new();
    placements.iter().for_each(|piece| sheets_of.entry(piece.with_sheet(0)).or_default().push(piece.sheet()));
    let agrees = |number: usize, sheet: usize| {
        job.kept_sheet_stock().get(number).zip(sheet_stock.get(sheet)).is_none_or(|(own, other)| own == other)
            && job.kept_sheet_starts().get(number).zip(starts.get(sheet)).is_none_or(|(own, other)| own == other)
    };
    let find = |(number, pieces): &(usize, Vec<usize>), sheet: usize| -> Option<Vec<usize>> {
        agrees(*number, sheet).then_some(())?;
        pieces.iter().map(|&piece| index_of.get(&kept[piece].with_sheet(sheet)).copied()).collect()
    };
    // The fullest choose first, since what holds them may also hold the pieces of an emptier one.
    let mut sheets = job.kept.sheets();
    sheets.sort_by_key(|(_, pieces)| Reverse(pieces.len()));
    let mut taken = HashSet::new();
    let mut found = vec![0; kept.len()];
    for own in &sheets {
        let others = sheets_of.get(&kept[own.1[0]].with_sheet(0)).into_iter().flatten().copied();
        let mut open = [own.0].into_iter().chain(others).filter(|sheet| !taken.contains(sheet));
        if let Some((sheet, indices)) = open.find_map(|sheet| Some((sheet, find(own, sheet)?))) {
            taken.insert(sheet);
            own.1.iter().zip(indices).for_each(|(&piece, index)| found[piece] = index);
            continue;
        }
        let index = own.1.iter().copied().find(|&index| !index_of.contains_key(&kept[index])).unwrap_or(own.1[0]);
        let piece = &kept[index];
        faults.add(FaultKind::KeptPieceMoved, &[], || {
            let name = ItemName(piece.item(), job.items().get(piece.item()).and_then(|item| item.id()));
            let sheet = if job.has_sheets() { format!(" of sheet {}", Ordinal(piece.sheet())) } else { String::new() };
            format!(
                "kept piece {}, {name} at ({}, {}){sheet}, is not there in the layout",
                Ordinal(index),
                piece.x(),
                piece.y()
            )
        });
    }
    found
}
