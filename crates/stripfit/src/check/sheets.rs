//! Measures the sheets of a layout, and checks them.

use super::faults::Faults;
use crate::model::{FaultKind, Job, Length, Ordinal, Placement};

/// How far the pieces of each sheet reach, end margins included.
pub(super) fn measure(job: &Job, placements: &[Placement], faults: &mut Faults) -> Vec<Length> {
    let most_sheets = if job.has_sheets() { placements.len() } else { 1 };
    let mut lengths: Vec<Option<Length>> = Vec::new();
    for (index, placement) in placements.iter().enumerate() {
        let sheet = placement.sheet();
        let end = placement.y() + placement.height() + job.end_margin();
        if sheet >= most_sheets {
            faults.add(FaultKind::WrongSheet, &[index], || match job.has_sheets() {
                true => format!("has \"sheet\": {sheet}, and these count from 0 with none left out"),
                false => format!("has \"sheet\": {sheet}, and the job has no sheets"),
            });
            continue;
        }
        lengths.resize(lengths.len().max(sheet + 1), None);
        lengths[sheet] = lengths[sheet].max(Some(end));
        if let Some(most) = job.max_length().filter(|&most| end > most) {
            faults.add(FaultKind::SheetTooLong, &[index], || {
                format!("makes sheet {} {end} long, and the maximum length is {most}", Ordinal(sheet))
            });
        }
    }
    if let Some(sheet) = lengths.iter().position(Option::is_none) {
        faults.add(FaultKind::WrongSheet, &[], || {
            format!("sheet {} is empty; count \"sheet\" from 0 with none left out", Ordinal(sheet))
        });
    }
    lengths.into_iter().map(Option::unwrap_or_default).collect()
}

pub(super) fn check_claim(stated: Option<&[Length]>, lengths: &[Length], faults: &mut Faults) {
    let Some(stated) = stated.filter(|&stated| stated != lengths) else { return };
    faults.add(FaultKind::WrongClaim, &[], || {
        match stated.iter().zip(lengths).position(|(first, second)| first != second) {
            Some(sheet) => {
                format!(
                    "the layout states length {} for sheet {} and its pieces and margins take {}",
                    stated[sheet],
                    Ordinal(sheet),
                    lengths[sheet]
                )
            }
            None => format!("the layout lists {} sheets and its pieces lie on {}", stated.len(), lengths.len()),
        }
    });
}

/// Where each sheet begins on a cut roll with defects. Other layouts have no starts.
pub(super) fn starts(job: &Job, stated: Option<&[Length]>, lengths: &[Length], faults: &mut Faults) -> Vec<Length> {
    if !job.has_placed_sheets() {
        return Vec::new();
    }
    if let Some(stated) = stated.filter(|stated| stated.len() != lengths.len()) {
        faults.add(FaultKind::WrongSheet, &[], || {
            format!("\"sheet_starts\" lists {} sheets and the pieces lie on {}", stated.len(), lengths.len())
        });
    }
    let mut end = Length::ZERO;
    let start_of = |(sheet, &length): (usize, &Length)| {
        let start = stated.and_then(|stated| stated.get(sheet)).copied().unwrap_or(end);
        if start < end {
            faults.add(FaultKind::WrongSheet, &[], || {
                format!("sheet {} begins at {start}, and the roll is used up to {end} by then", Ordinal(sheet))
            });
        }
        end = start + length;
        start
    };
    lengths.iter().enumerate().map(start_of).collect()
}
