//! Adds the pieces of one tier to a layout, by a partial job in which the pieces that it has already are due.

use std::collections::HashSet;
use std::time::Instant;

use super::restated::{restated, try_restating};
use crate::entry::plain::pack_plain;
use crate::model::{Error, Item, Job, Layout, Options, Proposal, Sheet, Stock, Tier};

/// A layout with all pieces of the `earlier` one, and as much value of the tier as there is room for. Fillers get no
/// further sheet that costs something. The job has no runs.
pub(super) fn add_tier(job: &Job, earlier: Option<&Layout>, tier: Tier, options: &Options) -> Result<Layout, Error> {
    let began = Instant::now();
    let options = &options.order.as_ref().map_or(options.clone(), |_| Options::new().with_effort(0));
    let pack =
        |step: &Job, options: &Options| step.validate().and_then(|()| pack_plain(step, options, began, &mut |_| {}));
    let unranked = &job.without_priorities();
    let Some(earlier) = earlier else {
        return pack(&partial_job(job, job.stock().to_vec(), job.kept_quantities(), tier), options);
    };
    let stock = stock_for(job, earlier, tier);
    if stock.iter().all(|entry| entry.quantity() == Some(0)) {
        return Ok(earlier.clone());
    }

    let step = partial_job(job, stock, earlier.placed_quantities(), tier);
    let from = |start: &Layout| {
        let layout = pack(&step, &options.clone().with_start(start))?;
        restated(unranked, &layout, layout.placements().to_vec())
    };
    // The tree search cannot work round pinned pieces.
    if job.has_saw_rules() {
        return from(earlier);
    }
    let mut pieces = Proposal::from(earlier);
    if !job.is_on_stock() {
        (pieces.sheet_stock, pieces.sheet_starts) = (Some((0..earlier.sheets().len()).collect()), None);
    }
    let pinned = step.clone().with_kept_where(pieces, |index| earlier.done().binary_search(&index).is_ok());
    if !job.is_on_stock() {
        return back_on_roll(unranked, earlier, &pack(&pinned, options)?);
    }
    // On stock the earlier pieces may then move, to make room.
    from(&pack(&pinned, &Options::new().with_effort(0))?)
}

/// The stock that a tier may use. Each sheet of a roll is an entry, at the length that it has.
fn stock_for(job: &Job, earlier: &Layout, tier: Tier) -> Vec<Stock> {
    let of_roll = |sheet: Sheet| {
        let entry =
            Stock::new(sheet.width(), sheet.length()).with_quantity(1).with_price(0.0).with_defects(sheet.defects());
        if job.roll_per_material() { entry.with_material(sheet.material().unwrap_or_default()) } else { entry }
    };
    if !job.is_on_stock() {
        return earlier.each_sheet().map(of_roll).collect();
    }
    let mut used = vec![0; job.stock().len()];
    earlier.sheet_stock().iter().for_each(|&entry| used[entry] += 1);
    let is_open = |entry: &Stock| !tier.is_optional || (job.remnants_first() && entry.price() == Some(0.0));
    let limited =
        |(entry, used): (&Stock, u64)| if is_open(entry) { entry.clone() } else { entry.clone().with_quantity(used) };
    job.stock().iter().zip(used).map(limited).collect()
}

/// The job on this stock, with the items of the tier and so many `placed` copies of the others.
fn partial_job(job: &Job, stock: Vec<Stock>, placed: Vec<u64>, tier: Tier) -> Job {
    let on_stock = job.with_stock(stock).with_partial(true);
    let item = |(item, placed): (&Item, u64)| {
        let mut own = item.clone().without_priority().into_required();
        if job.roll_per_material() {
            // The pieces that name no material have a roll of their own too.
            own = own.with_material(item.material().unwrap_or_default());
        }
        let is_wanted = item.tier() == tier && on_stock.usable_stock().any(|(_, stock)| stock.takes(&own));
        if is_wanted { own } else { own.with_quantity(placed).into_due() }
    };
    on_stock.with_items(job.items().iter().zip(placed).map(item).collect())
}

/// The sheets that stood for a roll know nothing of a defect just beyond their ends, so a new piece may have to go again.
fn back_on_roll(job: &Job, earlier: &Layout, filled: &Layout) -> Result<Layout, Error> {
    let old = HashSet::<_>::from_iter(earlier.placements());
    let mut placements = filled.placements().to_vec();
    loop {
        let faults = match try_restating(job, earlier, placements.clone()) {
            Err(Error::InvalidLayout(faults)) => faults,
            result => return result,
        };
        let named = faults.iter().flat_map(|fault| fault.placements()).map(|&index| placements[index]);
        let new = HashSet::<_>::from_iter(named.filter(|piece| !old.contains(piece)));
        if new.is_empty() {
            return Err(Error::SelfCheck(faults));
        }
        placements.retain(|piece| !new.contains(piece));
    }
}
