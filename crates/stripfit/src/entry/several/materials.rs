//! A job with a roll for each material. Each roll is packed as a job of its own, and the layouts are joined as sheets.

use std::collections::HashMap;
use std::time::Instant;

use crate::model::{BoundSource, Error, Job, Layout, Length, Options, Placement, Progress, Proposal};
use crate::sawing::checked;

/// Packs a job that is on one roll.
pub(super) type Pack = fn(&Job, &Options, Instant, &mut dyn FnMut(&Progress)) -> Result<Layout, Error>;

pub(super) struct Roll {
    pub job: Job,
    /// The index of each of its items in the whole job.
    items: Vec<usize>,
}

/// In the order of their first items.
pub(super) fn split(job: &Job) -> Vec<Roll> {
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
        Roll { job: own.with_roll_per_material(false).with_kept_where(pieces, |index| kept[index].1), items }
    };
    rolls.into_iter().enumerate().map(roll).collect()
}

/// Each roll gets the whole effort, and so the layout that it would get alone. They share the time.
pub(super) fn pack(
    job: &Job,
    options: &Options,
    began: Instant,
    pack_roll: Pack,
    on_progress: &mut dyn FnMut(&Progress),
) -> Result<Layout, Error> {
    let rolls = split(job);
    let start =
        options.start.as_ref().filter(|_| options.order.is_none()).map(|start| checked(job, start.without_claims()));
    let starts = start.transpose()?.map(|start| divide(&rolls, &start));
    let options_of =
        |index: usize| Options { start: starts.as_ref().map(|all| all[index].clone().into()), ..options.clone() };
    let first_pass = |(index, roll): (usize, &Roll)| {
        pack_roll(&roll.job, &Options { time_limit: None, ..options_of(index) }.with_effort(0), began, &mut |_| {})
    };
    let mut layouts: Vec<Layout> = rolls.iter().enumerate().map(first_pass).collect::<Result<_, _>>()?;
    report(job, &rolls, &layouts, None, on_progress);
    for (index, roll) in rolls.iter().enumerate().filter(|_| options.order.is_none()) {
        let time_limit =
            options.time_limit.map(|limit| limit.saturating_sub(began.elapsed()) / (rolls.len() - index) as u32);
        let listener = &mut |progress: &Progress| {
            if (progress.height, progress.lower_bound) != (layouts[index].height, layouts[index].lower_bound) {
                report(job, &rolls, &layouts, Some((index, progress)), on_progress);
            }
        };
        layouts[index] = pack_roll(&roll.job, &Options { time_limit, ..options_of(index) }, Instant::now(), listener)?;
    }
    join(job, &rolls, &layouts)
}

/// `current` is the roll that is being searched, which stands in for its layout.
fn report(
    job: &Job,
    rolls: &[Roll],
    layouts: &[Layout],
    current: Option<(usize, &Progress)>,
    on_progress: &mut dyn FnMut(&Progress),
) {
    let layout = &|| {
        let mut layouts = layouts.to_vec();
        if let Some((index, progress)) = current {
            layouts[index] = progress.layout()?;
        }
        join(job, rolls, &layouts)
    };
    let mut sum = Progress { job, height: Length::ZERO, lower_bound: Length::ZERO, sheet_count: 0, goal: None, layout };
    for (index, layout) in layouts.iter().enumerate() {
        let (height, bound, sheets) = match current.filter(|(searched, _)| *searched == index) {
            Some((_, progress)) => (progress.height, progress.lower_bound, progress.sheet_count),
            None => (layout.height, layout.lower_bound, layout.sheets.len()),
        };
        sum.height = sum.height + height;
        sum.lower_bound = sum.lower_bound + bound;
        sum.sheet_count += sheets;
    }
    on_progress(&sum);
}

fn join(job: &Job, rolls: &[Roll], layouts: &[Layout]) -> Result<Layout, Error> {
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
        .with_lower_bound(layouts.iter().fold(Length::ZERO, |sum, layout| sum + layout.lower_bound))
        .with_bound_source(BoundSource::EachRoll);
    let failed_self_check = layouts.iter().find_map(|layout| layout.failed_self_check.clone());
    Ok(Layout { failed_self_check, ..checked(job, proposal).map_err(Error::into_self_check)? })
}

/// The placements of a valid layout, roll by roll.
pub(super) fn divide(rolls: &[Roll], layout: &Layout) -> Vec<Proposal> {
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
