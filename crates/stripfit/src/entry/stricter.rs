//! Jobs with less freedom. More freedom should never give a worse layout, but a heuristic can lose its way in it.

use crate::model::{Job, Rotation};

/// The most entries of stock for which each entry is also tried alone.
const MAX_ENTRIES: usize = 12;

/// The job with fewer items that may turn, and then with each entry of its stock alone. Some may be invalid.
pub(super) fn stricter_jobs(job: &Job) -> Vec<Job> {
    let turning = |job: &Job| job.items().iter().filter(|item| job.may_turn(item)).count();
    let mut jobs = vec![job.clone()];
    for rotation in [Rotation::PerItem, Rotation::Forbidden] {
        let stricter = job.clone().with_rotation(rotation);
        if jobs.iter().all(|known| turning(&stricter) < turning(known)) {
            jobs.push(stricter);
        }
    }
    if !job.in_order() && (2..=MAX_ENTRIES).contains(&job.usable_stock().count()) {
        let alone = job.usable_stock().map(|(entry, _)| with_entry_alone(job, entry));
        jobs.extend(alone.filter(|alone| alone.usable_stock().count() < job.usable_stock().count()));
    }
    jobs.split_off(1)
}

/// Other materials keep their stock. An entry that is left out keeps its index, and has no sheets.
fn with_entry_alone(job: &Job, entry: usize) -> Job {
    let (mut stock, own) = (job.stock().to_vec(), &job.stock()[entry]);
    for (index, other) in stock.iter_mut().enumerate() {
        if index != entry && other.material() == own.material() && other.is_bar() == own.is_bar() {
            *other = other.clone().with_quantity(0);
        }
    }
    job.with_stock(stock)
}
