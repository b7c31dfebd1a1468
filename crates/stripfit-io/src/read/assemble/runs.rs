//! Gives each grain run a name of its own, and its pieces the order in which they are numbered.

use std::collections::{HashMap, HashSet};

use crate::read::records::{Draft, PieceRow};
use crate::read::words::fold;
use crate::read::words::runs::WrittenRun;
use crate::text::extra::distinct;

/// The name of a run whose pieces only have their places.
const UNNAMED: &str = "run";

fn run_of(piece: &PieceRow) -> Option<&WrittenRun> {
    piece.details.as_ref()?.order.run.as_deref()
}

/// A name starts a new run in each file, and whenever a place comes again, as in 1/2, 2/2, 1/2, 2/2.
pub(super) fn settle(draft: &mut Draft) {
    // Each run with the index and the place of each of its pieces.
    let mut runs: Vec<Vec<(usize, Option<u32>)>> = Vec::new();
    let mut latest = HashMap::new();
    for (index, piece) in draft.pieces.iter().enumerate() {
        let Some(WrittenRun { name, place }) = run_of(piece) else { continue };
        let run = latest.entry((draft.list(piece.place).file, fold(name))).or_insert(runs.len());
        if place.is_some() && runs.get(*run).is_some_and(|run| run.iter().any(|(_, other)| other == place)) {
            *run = runs.len();
        }
        runs.resize(runs.len().max(*run + 1), Vec::new());
        runs[*run].push((index, *place));
    }
    let (mut taken, mut counts) = (HashSet::new(), HashMap::new());
    for run in runs {
        let written = run_of(&draft.pieces[run[0].0]).map(|run| &*run.name).filter(|name| !name.is_empty());
        let written = written.unwrap_or(UNNAMED).to_owned();
        let name = match *counts.entry(written.clone()).and_modify(|count| *count += 1).or_insert(1_usize) {
            1 => distinct(&written, &mut taken),
            count => distinct(&format!("{written} ({count})"), &mut taken),
        };
        let mut members = Vec::from_iter(run.iter().map(|&(index, place)| (place, draft.pieces[index].clone())));
        if members.iter().all(|(place, _)| place.is_some()) {
            members.sort_by_key(|(place, _)| *place);
        }
        for (&(index, _), (_, mut piece)) in run.iter().zip(members) {
            piece.details.get_or_insert_default().order.run = Some(WrittenRun::named(&name).into());
            draft.pieces[index] = piece;
        }
    }
}
