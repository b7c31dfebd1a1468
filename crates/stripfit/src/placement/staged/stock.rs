//! The tree search on sheets of the stock.

use super::beam::search;
use super::guide::Guide;
use super::subproblem::{Blank, CUTS_WORK, Subproblem, pieces_of};
use crate::problem::{Offer, Pattern, StockInstance};
use crate::runtime::Meter;

/// Fills sheets of the given types in their order, as far as the pieces last. If no cuts are found again for
/// a sheet, that keeps only its first pieces, and is the last.
pub(crate) fn fill_sheets(
    instance: &StockInstance,
    offers: &[Offer],
    sheet_types: &[usize],
    guide: Guide,
    meter: &mut Meter,
) -> Vec<Pattern> {
    let blanks = Vec::from_iter(sheet_types.iter().map(|&sheet_type| Blank::of(instance, sheet_type)));
    let laid = search(&Subproblem::on_sheets(instance, offers, &blanks), guide, meter);
    let mut patterns = Vec::new();
    for sheet in laid.chunk_by(|first, second| first.sheet == second.sheet) {
        meter.charge(CUTS_WORK * sheet.len() as u64);
        let first = |count: usize| Pattern::new(sheet_types[sheet[0].sheet], pieces_of(&sheet[..count]));
        let mut counts = std::iter::successors(Some(sheet.len()), |count| Some(count / 2).filter(|&half| half > 0));
        let Some(pattern) = counts.find_map(|count| Some(first(count)).filter(|pattern| instance.allows(pattern)))
        else {
            break;
        };
        let is_whole = pattern.pieces.len() == sheet.len();
        patterns.push(pattern);
        if !is_whole {
            break;
        }
    }
    patterns
}
