//! Each piece of a grain run is followed by the next, and no run is placed in part.

use std::collections::HashMap;

use super::faults::Faults;
use crate::model::{FaultKind, Grain, ItemName, Job, Placement};

/// The placements are known to have their items' sizes, and to follow the grain of their sheets.
pub(super) fn check(job: &Job, placements: &[Placement], faults: &mut Faults) {
    let links = job.runs().into_iter().flat_map(|run| Vec::from_iter(run.windows(2).map(|pair| (pair[0], pair[1]))));
    let next_items: HashMap<usize, usize> = links.collect();
    let earlier_items: HashMap<usize, usize> = next_items.iter().map(|(&earlier, &next)| (next, earlier)).collect();
    if next_items.is_empty() {
        return;
    }
    let runs_upwards =
        |piece: &Placement| (job.grain_of(&job.items()[piece.item()]) == Grain::Width) == piece.rotated();
    let pieces = || placements.iter().enumerate();
    let mut followers: HashMap<_, usize> = (pieces().filter(|(_, piece)| earlier_items.contains_key(&piece.item())))
        .map(|(index, piece)| ((piece.item(), piece.sheet(), piece.x(), piece.y(), runs_upwards(piece)), index))
        .collect();
    let mut report = |index: usize, link: &str, other: usize| {
        faults.add(FaultKind::BrokenRun, &[index], || {
            let item = &job.items()[other];
            let run = item.run().unwrap_or_default();
            format!(
                "{link} {} in the run {run:?}: up the grain, one spacing apart, and in line",
                ItemName(other, item.id())
            )
        });
    };
    for (index, piece) in pieces() {
        let Some(&next) = next_items.get(&piece.item()) else { continue };
        let [x, y] = match runs_upwards(piece) {
            true => [piece.x(), piece.y() + piece.height() + job.spacing()],
            false => [piece.x() + piece.width() + job.spacing(), piece.y()],
        };
        if followers.remove(&(next, piece.sheet(), x, y, runs_upwards(piece))).is_none() {
            report(index, "is not followed by", next);
        }
    }
    let mut alone = Vec::from_iter(followers.into_values());
    alone.sort_unstable();
    alone.into_iter().for_each(|index| report(index, "does not follow", earlier_items[&placements[index].item()]));
}
