//! What the person at the bench must know of a layout before cutting.

use stripfit::{Job, Layout, Length, Options, Rotation};

use super::numbers::counted;
use super::sheets::is_on_stock;

/// The effort of the search that asks what turning would save, and the most pieces that it is made for.
const TURNING_EFFORT: u64 = 40;
const MOST_PIECES_TO_TURN: u64 = 20_000;

/// Each with its label in a summary.
pub(crate) fn of(layout: &Layout) -> Vec<(&'static str, String)> {
    let job = layout.job();
    let mut cautions = Vec::new();
    if is_on_stock(job) && !job.guillotine() {
        let words = "no cuts are planned, and pieces may lock each other; for a saw, pack with its kerf";
        cautions.push(("Sawing", words.into()));
    }
    if (is_on_stock(job) || job.guillotine()) && job.spacing() == Length::ZERO {
        cautions.push(("Kerf", "0, so nothing is allowed for the width of a blade".into()));
    }
    cautions.extend(sheets_saved_by_turning(layout).map(|saved| {
        let saving = counted(saved, "sheet");
        ("Turning", format!("no piece may turn, and turning would save {saving}; allow rotation if there is no grain"))
    }));
    cautions
}

/// On stock where no piece may turn, what a short search saves if those may whose rows do not forbid it.
fn sheets_saved_by_turning(layout: &Layout) -> Option<usize> {
    let job = layout.job();
    let any_may_turn = |job: &Job| job.items().iter().any(|item| job.may_turn(item));
    let turning = job.clone().with_rotation(Rotation::Allowed);
    let is_open = is_on_stock(job) && layout.sheets().len() > 1 && job.piece_count() <= MOST_PIECES_TO_TURN;
    if !is_open || !layout.unplaced().is_empty() || any_may_turn(job) || !any_may_turn(&turning) {
        return None;
    }
    let turned = stripfit::pack(&turning, &Options::new().with_effort(TURNING_EFFORT).with_start(layout)).ok()?;
    layout.sheets().len().checked_sub(turned.sheets().len()).filter(|&saved| saved > 0 && turned.cost() < layout.cost())
}
