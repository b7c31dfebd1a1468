//! The standard library's exponential and logarithm may differ between machines, and these approximations do not.

/// (1 + x/256)^256, by squaring eight times.
pub(crate) fn exponential(exponent: f32) -> f32 {
    (0..8).fold(1.0 + exponent / 256.0, |power, _| power * power)
}

/// Exact at the powers of two, and straight between them.
#[inline]
pub(crate) fn logarithm(value: f32) -> f32 {
    let from_one = value.to_bits() as i32 - 1.0_f32.to_bits() as i32;
    from_one as f32 * (std::f32::consts::LN_2 / (1 << (f32::MANTISSA_DIGITS - 1)) as f32)
}
