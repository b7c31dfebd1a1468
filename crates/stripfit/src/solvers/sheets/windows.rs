//! Shares a length that is too short among the sheets of a cut roll.

use rand::Rng;

use crate::problem::{SheetPlace, Sheets, Stretch, Uneven};

/// The chance that the last sheet gives up length, and not any.
const LAST_SHEET_CHANCE: f64 = 0.5;
/// The chance that other sheets take over some length from the sheet that is shortened.
const SHARING_CHANCE: f64 = 0.5;

/// A place and a height for each sheet. One gives up length, or goes, and others may take some of it over. `None`
/// if the sheet that was drawn cannot give up the `saving`.
pub(super) fn windows(
    uneven: &Uneven,
    stretches: &[Stretch],
    sheets: Sheets,
    saving: i64,
    random: &mut impl Rng,
) -> Option<Vec<(SheetPlace, i64)>> {
    let extra = uneven.extra_length(sheets);
    let mut heights: Vec<i64> = stretches.iter().map(|stretch| uneven.height(stretch)).collect();
    let scrap = |index: usize| match index.checked_sub(1) {
        _ if uneven.is_empty() => 0,
        Some(before) => stretches[index].place.start - uneven.end(sheets, &stretches[before]),
        None => stretches[index].place.start,
    };
    let mut scraps: Vec<i64> = (0..stretches.len()).map(scrap).collect();
    // What lies before a sheet that is pinned cannot shorten the roll, and takes all the room that it can.
    let first = stretches.iter().rposition(|stretch| uneven.is_pinned(stretch.place)).unwrap_or(0);
    let last = stretches.len() - 1;
    for index in 0..last {
        let taken = scraps[index + 1].min(sheets.capacity - heights[index]);
        heights[index] += taken;
        scraps[index + 1] -= taken;
    }
    let giver = if random.random_bool(LAST_SHEET_CHANCE) { last } else { random.random_range(first..=last) };
    let least = uneven.kept_at(stretches[giver].place).reach();
    let takers = || (first..=last).filter(|&index| index != giver);
    let spare: i64 = takers().map(|index| sheets.capacity - heights[index]).sum();
    let without_it = heights[giver] + sheets.overhead - saving;
    let mut moved = 0;
    if scraps[giver] > 0 && !uneven.is_pinned(stretches[giver].place) && random.random() {
        scraps[giver] = if random.random() { 0 } else { (scraps[giver] - saving).max(0) };
    } else if least == 0 && without_it <= spare && random.random() {
        heights[giver] = 0;
        moved = without_it.max(0);
    } else {
        let most = Some(heights[giver] - least - saving).filter(|&most| most >= 0)?.min(spare);
        if random.random_bool(SHARING_CHANCE) {
            moved = ((most as f64 * random.random::<f64>() * random.random::<f64>()) as i64).min(most);
        }
        heights[giver] -= saving + moved;
    }
    let takers: Vec<usize> = takers().collect();
    let offset = random.random_range(0..takers.len().max(1));
    for &index in takers[offset..].iter().chain(&takers[..offset]) {
        let taken = moved.min(sheets.capacity - heights[index]);
        heights[index] += taken;
        moved -= taken;
    }
    let mut end = 0;
    let window = |((stretch, height), scrap): ((&Stretch, i64), i64)| {
        let start = end + scrap;
        // A window that is lower than the saving holds no piece, and must not take the next one backwards.
        end = if height > 0 { start + (height + extra).max(0) } else { start };
        (SheetPlace { start, ..stretch.place }, height)
    };
    Some(stretches.iter().zip(heights).zip(scraps).map(window).collect())
}
