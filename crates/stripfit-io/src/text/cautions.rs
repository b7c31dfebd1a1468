//! What the person at the bench must know of a layout before cutting.

use std::time::Duration;

use stripfit::{Job, Layout, Length, Options, Rotation};

use super::kept::begun_sheets;
use super::numbers::counted;
use super::sheets::{has_only_bars, is_on_stock};
use super::totals::flawed_sheets_left;

/// The effort of the search that asks what turning would save, and the most pieces that it is made for.
const TURNING_EFFORT: u64 = 20;
const MOST_PIECES_TO_TURN: u64 = 20_000;

/// A number of sheets. The summary and the report share one search for it.
#[derive(Clone, Debug, PartialEq)]
struct SavedByTurning(Option<usize>);

/// The cautions, each with its label in a summary.
pub(crate) fn of(layout: &Layout) -> Vec<(&'static str, String)> {
    let job = layout.job();
    let mut cautions = Vec::new();
    if is_on_stock(job) && !job.guillotine() && !has_only_bars(job) {
        let words = "no cuts are planned, and pieces may lock each other; for a saw, pack with its kerf";
        cautions.push(("Sawing", words.into()));
    }
    if (is_on_stock(job) || job.guillotine()) && job.spacing() == Length::ZERO {
        cautions.push(("Kerf", "0, so nothing is allowed for the width of a blade".into()));
    }
    let begun = begun_sheets(layout);
    if is_on_stock(job) && !begun.is_empty() {
        let count = layout.sheets().len() - begun.len();
        let fresh = if count == 0 { "no further sheet".into() } else { counted(count, "further sheet") };
        cautions.push(("Begun", format!("{} of the sheets; the new pieces take {fresh}", begun.len())));
    }
    if job.items().iter().any(|item| item.stack().is_some()) {
        let words =
            "the pieces come off in list order if sheets and cuts are taken in turn, each from below or the left";
        cautions.push(("Stacks", words.into()));
    }
    // In order, no sheet is passed over.
    cautions.extend(set_aside(layout).filter(|_| !job.in_order()).map(|words| ("Set aside", words)));
    let SavedByTurning(saved) = layout.remembered(|layout| SavedByTurning(sheets_saved_by_turning(layout)));
    cautions.extend(saved.map(|saved| {
        let saving = counted(saved, "sheet");
        ("Turning", format!("no piece may turn, and turning would save {saving}; allow rotation if there is no grain"))
    }));
    cautions
}

/// Whoever has marked a defect expects that sheet in the layout.
pub(crate) fn set_aside(layout: &Layout) -> Option<String> {
    let count = flawed_sheets_left(layout);
    (count > 0).then(|| format!("{} with defects, which this layout does not use", counted(count, "sheet")))
}

/// Whether the job is on stock, no piece may turn, and some could if the job allowed it.
fn could_turn(job: &Job) -> bool {
    let any_may_turn = |job: &Job| job.items().iter().any(|item| job.may_turn(item));
    let is_small = is_on_stock(job) && job.piece_count() <= MOST_PIECES_TO_TURN;
    is_small && !any_may_turn(job) && any_may_turn(&job.clone().with_rotation(Rotation::Allowed))
}

/// About how long the first summary or report of a layout searches for what turning would save.
pub fn advice_time(job: &Job) -> Duration {
    let microseconds = 2000 * TURNING_EFFORT + 10 * job.piece_count();
    if could_turn(job) { Duration::from_micros(microseconds) } else { Duration::ZERO }
}

/// What a short search saves if those pieces may turn whose rows do not forbid it.
fn sheets_saved_by_turning(layout: &Layout) -> Option<usize> {
    let job = layout.job();
    let area = |width: Length, height: Length| width.to_f64() * height.to_f64();
    let largest = job.stock().iter().map(|stock| area(stock.width(), stock.height())).fold(0.0, f64::max);
    let required = job.items().iter().filter(|item| !item.is_optional());
    let pieces: f64 = required.map(|item| area(item.width(), item.height()) * item.quantity() as f64).sum();
    let has_room = pieces <= largest * (layout.sheets().len() as f64 - 1.0);
    if !has_room || layout.value_bound().is_some() || !could_turn(job) {
        return None;
    }
    let turning = job.clone().with_rotation(Rotation::Allowed);
    let turned = stripfit::pack(&turning, &Options::new().with_effort(TURNING_EFFORT).with_start(layout)).ok()?;
    layout.sheets().len().checked_sub(turned.sheets().len()).filter(|&saved| saved > 0 && turned.cost() < layout.cost())
}
