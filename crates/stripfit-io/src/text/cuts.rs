//! The guillotine cuts of a layout, by sheet and in words.

use stripfit::{Cut, Job, Layout, Length};

use super::numbers::{Lengths, counted};
use super::sheets::{has_only_bars, sheet_of};

/// The cuts of each sheet, in the order of sawing.
pub(crate) fn cuts_by_sheet(layout: &Layout) -> Vec<Vec<&Cut>> {
    let mut sheets = vec![Vec::new(); layout.sheets().len()];
    layout.cuts().iter().for_each(|cut| sheets[cut.sheet()].push(cut));
    sheets
}

/// What a guillotine job allows: its stages, and then any rules of the saw.
pub(super) fn rules(job: &Job) -> Vec<String> {
    let stages = job.stages().map(|most| format!("at most {}", counted(most as usize, "stage")));
    let final_cut = if job.final_cut() && stages.is_some() { " and a final cut" } else { "" };
    let first = job.first_cut().map(|direction| format!(", first cut {}", direction.name()));
    let stages = stages.unwrap_or_else(|| "any number of stages".into()) + final_cut + &first.unwrap_or_default();
    let sizes =
        [("least waste", job.least_waste()), ("least strip", job.least_strip()), ("max strip", job.max_strip())];
    let sizes =
        sizes.into_iter().filter_map(|(name, size)| Some(format!("{name} {}", Lengths::of(job).with_unit(size?))));
    let switches = [("no cut through a defect", job.avoid_defects()), ("sheets in order", job.in_order())];
    let switches = switches.into_iter().filter_map(|(words, is_on)| is_on.then_some(words));
    let lines = [stages, Vec::from_iter(sizes).join(", "), Vec::from_iter(switches).join(", ")];
    lines.into_iter().filter(|line| !line.is_empty()).collect()
}

/// How often a part is turned on the saw, and how often the fence is set.
pub(crate) fn handling(layout: &Layout) -> Option<String> {
    let work = Some(layout.sawing_work()).filter(|work| work.cuts > 0)?;
    Some(match has_only_bars(layout.job()) {
        true => format!("{} of the stop", counted(work.fence_settings, "setting")),
        false => format!("{} and {}", counted(work.turns, "turn"), counted(work.fence_settings, "fence setting")),
    })
}

/// The number of cuts, their stages and their length.
pub fn cuts_text(layout: &Layout) -> String {
    let cuts = layout.cuts();
    let Some(last_stage) = cuts.iter().map(Cut::stage).max() else { return "no cuts are needed".into() };
    if has_only_bars(layout.job()) {
        return counted(cuts.len(), "cut");
    }
    let stages = layout.job().stages().map_or(last_stage, |most| most.min(last_stage));
    let trimming = match last_stage > stages {
        true if layout.job().final_cut() => " and final cuts",
        true => " and trimming",
        false => "",
    };
    let on_sheets = cuts.iter().filter(|cut| !sheet_of(layout, cut.sheet()).is_bar());
    let length = on_sheets.fold(Length::ZERO, |sum, cut| sum + (cut.to() - cut.from()));
    format!(
        "{} in {}{trimming}, with a total length of {}",
        counted(cuts.len(), "cut"),
        counted(stages as usize, "stage"),
        Lengths::of(layout.job()).with_unit(length)
    )
}
