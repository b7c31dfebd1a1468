//! What each sheet of a layout is, and which sheets are equal.

use stripfit::{Item, Job, Layout, Sheet, Stock};

use super::numbers::counted;

pub(crate) fn is_on_stock(job: &Job) -> bool {
    !job.stock().is_empty()
}

/// Whether sheets can differ in more than their length, so that outputs have to say what each is.
pub(crate) fn has_mixed_sheets(job: &Job) -> bool {
    is_on_stock(job) || job.roll_per_material()
}

/// Whether every piece is cut from a bar.
pub(crate) fn has_only_bars(job: &Job) -> bool {
    !job.items().is_empty() && job.items().iter().all(Item::is_bar)
}

/// Whether the job has both bars and sheets, whose amounts cannot be added up.
pub(crate) fn has_bars_and_sheets(job: &Job) -> bool {
    job.stock().iter().any(Stock::is_bar) && job.items().iter().any(Item::is_bar) && !has_only_bars(job)
}

/// What people call most sheets of the job.
pub(crate) fn sheet_noun(job: &Job) -> &'static str {
    noun(job, has_only_bars(job))
}

/// What people call one sheet of the job.
pub(crate) fn noun(job: &Job, is_bar: bool) -> &'static str {
    match is_bar {
        true => "bar",
        false if job.roll_per_material() && job.max_length().is_none() => "roll",
        false => "sheet",
    }
}

/// "3 sheets", or "3 sheets and 5 bars".
pub fn counted_sheets(layout: &Layout) -> String {
    let (job, all) = (layout.job(), layout.sheets().len());
    match layout.each_sheet().filter(|sheet| sheet.is_bar()).count() {
        0 => counted(all, sheet_noun(job)),
        bars if bars == all => counted(bars, "bar"),
        bars => format!("{} and {}", counted(all - bars, "sheet"), counted(bars, "bar")),
    }
}

/// Whether a sheet has margins to trim.
#[cfg(feature = "pdf")]
pub(crate) fn has_margins(sheet: Sheet) -> bool {
    sheet.margins() != [stripfit::Length::ZERO; 2]
}

/// The sheet that a piece, a cut or an offcut of this layout names.
pub(crate) fn sheet_of(layout: &Layout, index: usize) -> Sheet<'_> {
    layout.sheet(index).expect("a checked layout names only its own sheets")
}

/// Whether any two sheets can be equal. Finding out which are takes a sort of all pieces.
pub(crate) fn may_repeat(layout: &Layout) -> bool {
    layout.sheets().len() > 1 && layout.job().items().iter().any(|item| item.quantity() > 1)
}

/// The indices of the sheets of each pattern.
pub(crate) fn equal_sheets(layout: &Layout) -> Vec<Vec<usize>> {
    if may_repeat(layout) { layout.patterns() } else { (0..layout.sheets().len()).map(|sheet| vec![sheet]).collect() }
}

/// For each sheet, the index of its pattern.
pub(crate) fn pattern_of_each_sheet(layout: &Layout) -> Vec<usize> {
    let mut patterns = vec![0; layout.sheets().len()];
    for (pattern, sheets) in equal_sheets(layout).into_iter().enumerate() {
        sheets.into_iter().for_each(|sheet| patterns[sheet] = pattern);
    }
    patterns
}
