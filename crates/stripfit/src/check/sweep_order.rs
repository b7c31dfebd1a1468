//! Sorts the pieces by sheet and then by y, in eight bytes for each.

use crate::model::Placement;

/// The indices in that order, and equal pieces by index.
pub(super) fn sweep_order(placements: &[Placement]) -> Vec<u64> {
    let bits = |most: u128| u128::BITS - most.leading_zeros();
    let mut lowest = i128::MAX;
    let mut highest = i128::MIN;
    let mut last_sheet = 0;
    for piece in placements {
        lowest = lowest.min(piece.y().ticks());
        highest = highest.max(piece.y().ticks());
        last_sheet = last_sheet.max(piece.sheet());
    }
    // A word has the sheet, as many of the leading bits of y as there is room for, and the index.
    let index_bits = bits(placements.len() as u128);
    let y_bits = u64::BITS.saturating_sub(index_bits + bits(last_sheet as u128));
    let dropped = bits(highest.abs_diff(lowest)).saturating_sub(y_bits);
    let word = |(piece, index): (&Placement, u64)| {
        let y = piece.y().ticks().abs_diff(lowest).unbounded_shr(dropped) as u64;
        ((piece.sheet() as u64) << y_bits | y) << index_bits | index
    };
    let mut words: Vec<u64> = placements.iter().zip(0..).map(word).collect();
    words.sort_unstable();
    for tied in words.chunk_by_mut(|first, second| first >> index_bits == second >> index_bits) {
        tied.iter_mut().for_each(|word| *word &= (1 << index_bits) - 1);
        tied.sort_unstable_by_key(|&index| (placements[index as usize].y(), index));
    }
    words
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::model::Length;

    #[test]
    fn pieces_that_differ_only_in_the_dropped_bits_are_in_order_too() {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(0);
        for round in 0..200 {
            let piece = |_| {
                let far = i128::from(random.random_range(-2..3)) << (round % 120);
                let y = Length::from_ticks(far + random.random_range(0..50));
                Placement::new(0, 0, y, 1, 1).with_sheet(random.random_range(0..3) << (round % 31))
            };
            let pieces: Vec<Placement> = (0..round).map(piece).collect();
            let mut expected: Vec<u64> = (0..round).collect();
            expected.sort_by_key(|&index| (pieces[index as usize].sheet(), pieces[index as usize].y()));
            assert_eq!(sweep_order(&pieces), expected);
        }
    }
}
