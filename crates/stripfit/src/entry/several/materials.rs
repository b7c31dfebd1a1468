//! A job with a roll for each material. Each roll is a job of its own, and the layouts are joined as sheets.

use std::collections::HashMap;

use crate::model::{BoundSource, Error, Job, Layout, Length, Placement, Proposal};
use crate::sawing::checked;

pub(in crate::entry) struct MaterialRoll {
    pub job: Job,
    /// The index of each of its items in a job with several rolls.
    items: Vec<usize>,
}

/// The rolls in the order of their first items. Any other job is one roll.
pub(in crate::entry) fn split(job: &Job) -> Vec<MaterialRoll> {
    if !job.roll_per_material() {
        return vec![MaterialRoll { job: job.clone(), items: Vec::new() }];
    }
    let mut rolls: Vec<Vec<usize>> = Vec::new();
    let mut known = HashMap::new();
    for (index, item) in job.items().iter().enumerate().filter(|(_, item)| item.quantity() > 0) {
        let roll = *known.entry(item.material()).or_insert(rolls.len());
        rolls.resize(rolls.len().max(roll + 1), Vec::new());
        rolls[roll].push(index);
    }
    let mut kept = vec![Vec::new(); rolls.len()];
    let mut made_cuts = vec![Vec::new(); rolls.len()];
    let mut roll_of_sheet = HashMap::new();
    let own_sheet = |sheet: usize| if job.max_length().is_some() { sheet } else { 0 };
    for (piece, &is_done) in job.kept().iter().zip(job.kept_done()) {
        let roll = known[&job.items()[piece.item()].material()];
        let own = piece.with_item(rolls[roll].partition_point(|&item| item < piece.item()));
        kept[roll].push((own.with_sheet(own_sheet(piece.sheet())), is_done));
        roll_of_sheet.insert(piece.sheet(), roll);
    }
    for cut in job.made_cuts() {
        made_cuts[roll_of_sheet[&cut.sheet()]].push(cut.with_sheet(own_sheet(cut.sheet())));
    }
    let roll = |(roll, items): (usize, Vec<usize>)| {
        let kept: &[(Placement, bool)] = &kept[roll];
        let pieces = Proposal::new(kept.iter().map(|(piece, _)| *piece)).with_cuts(made_cuts[roll].iter().copied());
        let own = job.with_items(items.iter().map(|&index| job.items()[index].clone()).collect());
        MaterialRoll { job: own.with_roll_per_material(false).with_kept_where(pieces, |index| kept[index].1), items }
    };
    rolls.into_iter().enumerate().map(roll).collect()
}

/// The layouts of the rolls as one of the whole job.
pub(super) fn join(job: &Job, rolls: &[MaterialRoll], layouts: &[Layout]) -> Result<Layout, Error> {
    if !job.roll_per_material() {
        return Ok(layouts[0].clone());
    }
    let mut placements = Vec::new();
    let mut sheets = 0;
    for (roll, layout) in rolls.iter().zip(layouts) {
        // Kept sheets have their numbers in the whole job.
        let numbering = roll.job.kept.numbering_after(sheets, layout.sheets.len());
        let mut others = roll.job.kept.sheets().len()..;
        let ranks = layout.kept_ranks().into_iter().filter_map(|rank| rank.or_else(|| others.next()));
        let numbers: Vec<usize> = ranks.map(|rank| sheets + numbering[rank]).collect();
        let moved = |piece: &Placement| piece.with_item(roll.items[piece.item()]).with_sheet(numbers[piece.sheet()]);
        placements.extend(layout.placements().iter().map(moved));
        sheets += layout.sheets.len();
    }
    placements.sort_by_key(Placement::item);
    let proposal = Proposal::new(placements)
        .with_lower_bound(layouts.iter().map(Layout::lower_bound).sum::<Length>())
        .with_bound_source(BoundSource::EachRoll);
    let failed_self_check = layouts.iter().find_map(|layout| layout.failed_self_check.clone());
    Ok(Layout { failed_self_check, ..checked(job, proposal).map_err(Error::into_self_check)? })
}

/// The placements of a valid layout, roll by roll.
pub(in crate::entry) fn divide(rolls: &[MaterialRoll], layout: &Layout) -> Vec<Proposal> {
    if !layout.job.roll_per_material() {
        return vec![layout.into()];
    }
    let mut places = vec![(0, 0); layout.job.items().len()];
    for (index, roll) in rolls.iter().enumerate() {
        roll.items.iter().enumerate().for_each(|(own, &item)| places[item] = (index, own));
    }
    let mut proposals = vec![Proposal::default(); rolls.len()];
    let mut sheet_counts = vec![0; rolls.len()];
    let mut own_sheets = vec![None; layout.sheets.len()];
    for piece in layout.placements() {
        let (roll, item) = places[piece.item()];
        let sheet = *own_sheets[piece.sheet()].get_or_insert_with(|| {
            sheet_counts[roll] += 1;
            sheet_counts[roll] - 1
        });
        proposals[roll].placements.push(piece.with_item(item).with_sheet(sheet));
    }
    proposals
}
