//! The integer grid on which a job is solved, and how far it reaches.

/// The most steps that the width may span, and all pieces end to end. It leaves room to add four lengths in an `i64`,
/// and to multiply an area by 32 in an `i128`.
pub(crate) const MAX_STEPS: i64 = 2 * 10_i64.pow(18);
/// The limit that replaces [`MAX_STEPS`] on a cut roll, counting the overhead of a sheet for each piece.
pub(crate) const MAX_STEPS_WITH_SHEETS: i64 = MAX_STEPS / 8;

/// The most steps along a side of a stock sheet. It leaves room to add the areas of all pieces many times in an `i128`.
pub(crate) const MAX_STEPS_ON_STOCK: i64 = 10_i64.pow(14);

const _: () = assert!(MAX_STEPS <= i64::MAX / 4 && (MAX_STEPS as i128).pow(2) <= i128::MAX / 32);

/// The greatest common divisor. Euclid's method needs one division when `step` already measures `ticks`, as it does for
/// nearly every side of a large job; the binary method of `num_integer` takes three times as long there.
pub(crate) fn common_step(ticks: i128, step: i128) -> i128 {
    if step == 0 { ticks } else { common_step(step, ticks % step) }
}
