//! Each kept piece is where the job has it.

use std::collections::{HashMap, HashSet, VecDeque};

use super::faults::Faults;
use crate::model::{FaultKind, ItemName, Job, Length, Ordinal, Placement, Slit};

/// Returns the index of each kept piece among the placements. A sheet of kept pieces may have another
/// number in the layout, but not other stock, nor another place on a roll with defects.
pub(super) fn check(
    job: &Job,
    placements: &[Placement],
    sheet_count: usize,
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
    let sheets = job.kept.sheets();
    // The number that the solver gives a kept sheet is tried first.
    let numbers = job.kept.numbering(sheet_count.max(sheets.len()));
    let candidates = |rank: usize| {
        let others = sheets_of.get(&kept[sheets[rank].1[0]].with_sheet(0)).into_iter().flatten().copied();
        [numbers[rank]].into_iter().chain(others)
    };
    let matching = matching(sheets.len(), candidates, |rank, sheet| find(&sheets[rank], sheet).is_some());
    let mut found = vec![0; kept.len()];
    for (own, sheet) in sheets.iter().zip(matching) {
        if let Some(indices) = sheet.and_then(|sheet| find(own, sheet)) {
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

/// No further piece lies across a cut that is made. `found` has the index of each kept piece among the placements.
pub(super) fn check_made_cuts(job: &Job, placements: &[Placement], found: &[usize], faults: &mut Faults) {
    if job.made_cuts().is_empty() {
        return;
    }
    let sheets = job.kept.sheets().into_iter().map(|(_, pieces)| placements[found[pieces[0]]].sheet());
    let reach = |slits: &[Slit]| slits.iter().map(|slit| slit.high[1]).max().unwrap_or_default();
    let slits: HashMap<usize, _> = sheets.zip(job.slits().into_iter().map(|slits| (reach(&slits), slits))).collect();
    let kept: HashSet<&usize> = found.iter().collect();
    for (index, piece) in placements.iter().enumerate().filter(|(index, _)| !kept.contains(index)) {
        let [low, high] = [[piece.x(), piece.y()], [piece.x() + piece.width(), piece.y() + piece.height()]];
        let is_crossed = |slit: &Slit| (0..2).all(|axis| low[axis] < slit.high[axis] && slit.low[axis] < high[axis]);
        if slits.get(&piece.sheet()).is_some_and(|(reach, slits)| low[1] < *reach && slits.iter().any(is_crossed)) {
            faults.add(FaultKind::AcrossMadeCut, &[index], || "lies across a cut that is made already".into());
        }
    }
}

/// A sheet of the layout for as many kept sheets as can have one each. A sheet may hold the pieces of several, so one
/// that has none makes others move on, along a shortest chain (Kuhn 1955).
fn matching<Sheets: Iterator<Item = usize>>(
    count: usize,
    candidates: impl Fn(usize) -> Sheets,
    holds: impl Fn(usize, usize) -> bool,
) -> Vec<Option<usize>> {
    let mut sheet_of = vec![None; count];
    let mut rank_on: HashMap<usize, usize> = HashMap::new();
    // The sheets from which no chain leads to a free one.
    let mut closed = HashSet::new();
    for first in 0..count {
        let mut wanted_by = HashMap::new();
        let mut waiting = VecDeque::from([first]);
        let mut step = None;
        while let Some(rank) = waiting.pop_front() {
            step = candidates(rank)
                .find(|sheet| !rank_on.contains_key(sheet) && holds(rank, *sheet))
                .map(|sheet| (rank, sheet));
            if step.is_some() {
                break;
            }
            for sheet in candidates(rank).filter(|sheet| !closed.contains(sheet)) {
                if !wanted_by.contains_key(&sheet) && holds(rank, sheet) {
                    wanted_by.insert(sheet, rank);
                    waiting.push_back(rank_on[&sheet]);
                }
            }
        }
        if step.is_none() {
            closed.extend(wanted_by.keys().copied());
        }
        while let Some((rank, sheet)) = step {
            rank_on.insert(sheet, rank);
            step = sheet_of[rank].replace(sheet).map(|left| (wanted_by[&left], left));
        }
    }
    sheet_of
}
