//! Each item is placed as often as its quantity says, or as a filler or in a partial job at most so often.

use super::faults::{Faults, Subject};
use crate::model::{FaultKind, ItemName, Job, Placement};

/// Returns the index of each item that has pieces left out, and their number.
pub(super) fn check(job: &Job, placements: &[Placement], subject: Subject, faults: &mut Faults) -> Vec<(usize, u64)> {
    if subject == Subject::KeptPieces && placements.is_empty() && !job.is_on_stock() {
        return Vec::new();
    }
    let mut counts = vec![0_u64; job.items().len()];
    for (index, placement) in placements.iter().enumerate() {
        match counts.get_mut(placement.item()) {
            Some(count) => *count += 1,
            None => faults.add(FaultKind::UnknownItem, &[index], || {
                format!("has \"item\": {}, and the job's {} items count from 0", placement.item(), job.items().len())
            }),
        }
    }
    let mut unplaced = Vec::new();
    for (index, (item, count)) in job.items().iter().zip(counts).enumerate() {
        if count < item.quantity() && (job.partial() || item.is_optional() || subject == Subject::KeptPieces) {
            unplaced.push((index, item.quantity() - count));
        } else if count != item.quantity() {
            let name = ItemName(index, item.id());
            faults.add(FaultKind::WrongQuantity, &[], || {
                let verb = if subject == Subject::Layout { "placed" } else { "kept" };
                format!("{name} is {verb} {count} times and its quantity is {}", item.quantity())
            });
        }
    }
    unplaced
}
