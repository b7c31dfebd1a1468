//! From the layout of one step to a layout of the job, with a bound that holds for it.

use std::collections::BTreeMap;

use crate::entry::kinds::checked_as_its_kind;
use crate::model::{BoundSource, Error, Figures, Job, Layout, Length, Objective, Placement, Proposal, Tier, times};

/// The checked layout of `placements` that lie on the sheets of another layout. The sheets of urgent pieces come first,
/// and a sheet that the required pieces have come to do without is left out.
pub(super) fn restated(job: &Job, from: &Layout, placements: Vec<Placement>) -> Result<Layout, Error> {
    try_restating(job, from, placements).map_err(Error::into_self_check)
}

/// As [`restated`], where the placements may be at fault.
pub(super) fn try_restating(job: &Job, from: &Layout, placements: Vec<Placement>) -> Result<Layout, Error> {
    let is_kept = Vec::from_iter(from.kept_ranks().iter().map(Option::is_some));
    let is_free =
        |sheet: usize| from.sheet_stock().get(sheet).is_some_and(|&entry| job.stock()[entry].price() == Some(0.0));
    let mut is_needed = Vec::from_iter((0..is_kept.len()).map(|sheet| is_kept[sheet] || is_free(sheet)));
    let mut urgencies = vec![u64::MAX; is_kept.len()];
    for piece in &placements {
        let item = &job.items()[piece.item()];
        is_needed[piece.sheet()] |= !item.is_optional();
        urgencies[piece.sheet()] = item.urgency().min(urgencies[piece.sheet()]);
    }

    let needed = (0..is_kept.len()).filter(|&sheet| is_needed[sheet]);
    let may_move = |sheet: usize| !is_kept[sheet] && from.sheet_starts().is_empty();
    let mut by_urgency = Vec::from_iter(needed.clone().filter(|&sheet| may_move(sheet)));
    by_urgency.sort_by_key(|&sheet| urgencies[sheet]);
    let mut by_urgency = by_urgency.into_iter();
    let order =
        Vec::from_iter(needed.filter_map(|sheet| if may_move(sheet) { by_urgency.next() } else { Some(sheet) }));
    let width = job.has_auto_width().then(|| from.job().width());
    let layout = checked_as_its_kind(job, Proposal { placements, width, ..from.into() }.with_sheets_in_order(&order))?;
    Ok(Layout { failed_self_check: from.failed_self_check.clone(), ..layout })
}

/// The objective of a layout of the job, with the bound of a layout of a job that allows more. If the two are not judged
/// by the same measure, the bound says nothing.
pub(super) fn bound_from(job: &Job, own: Figures, proof: Option<&Layout>) -> (Objective, BoundSource) {
    let is_alike = |proof: &&Layout| std::mem::discriminant(&proof.objective) == std::mem::discriminant(&own.objective);
    let (bound, source) = match (proof.filter(is_alike), own.objective) {
        (Some(proof), _) => {
            // Where each further cut saves length, a bound speaks of no more sheets than its layout has.
            let further = own.sheet_count.saturating_sub(proof.sheets.len()) as u64;
            (
                (proof.objective.figures()[1] - times(job.saving_per_sheet(), further)).max(Length::ZERO),
                proof.bound_source,
            )
        }
        (None, Objective::Value { .. }) => {
            let required = job.items().iter().filter(|item| !item.is_optional());
            (required.map(|item| times(item.worth().unwrap_or_default(), item.quantity())).sum(), BoundSource::Area)
        }
        (None, _) => (Length::ZERO, BoundSource::Area),
    };
    (own.objective.with_bound(bound), source)
}

/// Whether one layout of a job beats another: by the required pieces of each tier, by the objective, and by the fillers.
pub(super) fn is_better(job: &Job, one: &Layout, other: &Layout) -> bool {
    let values = |layout: &Layout, is_optional: bool| {
        let mut by_tier = BTreeMap::<Tier, Length>::new();
        for (item, count) in job.items().iter().zip(layout.placed_quantities()) {
            let sum = by_tier.entry(item.tier()).or_default();
            *sum = *sum + times(item.worth().filter(|_| item.is_optional() == is_optional).unwrap_or_default(), count);
        }
        Vec::from_iter(by_tier.into_values())
    };
    let by_objective = one.objective.beats(other.objective).cmp(&other.objective.beats(one.objective));
    let by = |is_optional: bool| values(one, is_optional).cmp(&values(other, is_optional));
    by(false).then(by_objective).then_with(|| by(true)).is_gt()
}
