//! What each sheet of a layout is, and which sheets are equal.

use stripfit::{Job, Layout, Sheet};

pub(crate) fn is_on_stock(job: &Job) -> bool {
    !job.stock().is_empty()
}

/// Whether sheets can differ in more than their length, so that outputs have to say what each is.
pub(crate) fn has_mixed_sheets(job: &Job) -> bool {
    is_on_stock(job) || job.roll_per_material()
}

/// What people call a sheet of the job.
pub(crate) fn sheet_noun(job: &Job) -> &'static str {
    if job.roll_per_material() && job.max_length().is_none() { "roll" } else { "sheet" }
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
