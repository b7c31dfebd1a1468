//! Prices, values and areas. They are exact decimals, and so borrow the arithmetic of a [`Length`].

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::length::Length;

/// What one unit of length of a roll or of a tape may cost.
pub(super) const PRICES_OF_LENGTH: std::ops::RangeInclusive<f64> = 0.0..=1e30;
/// Sums of floats from other programs are off by less than this share.
const TOLERANCE: f64 = 1e-12;
/// A [`Length`] has twice as many decimal places as this has zeros.
const HALF_PLACES: i128 = 1_000_000_000;

/// A number that is not negative, by its shortest decimal form, with at most 18 places.
pub(crate) fn amount_of(number: f64) -> Option<Length> {
    let amount = Length::try_from(number).or_else(|_| format!("{number:.18}").parse()).ok()?;
    (amount >= Length::ZERO).then_some(amount)
}

/// Exact if the sides have at most nine decimal places each. `None` if it is too large.
pub(super) fn area(width: Length, height: Length) -> Option<Length> {
    let halves = |side: Length| (side.ticks() / HALF_PLACES, side.ticks() % HALF_PLACES);
    let (width, width_rest) = halves(width);
    let (height, height_rest) = halves(height);
    let from_rests = (width * height_rest + height * width_rest) / HALF_PLACES;
    Some(Length::from_ticks(width.checked_mul(height)?.checked_add(from_rests)?)).filter(|&area| area <= Length::MAX)
}

/// The product of an amount and a count, which saturates as sums of lengths do.
pub(crate) fn times(amount: Length, count: u64) -> Length {
    Length::from_ticks(amount.ticks().saturating_mul(count.into()))
}

/// The share of a price that `part` has of `whole`, rounded up.
pub(crate) fn pro_rata(price: i128, part: Length, whole: Length) -> i128 {
    let share = BigRational::new_raw(part.ticks().into(), whole.ticks().into());
    (share * BigRational::from_integer(price.into())).ceil().to_integer().to_i128().unwrap_or(price)
}

/// Whether a float from outside stands for this amount.
pub(crate) fn is_about(stated: f64, amount: Length) -> bool {
    (stated - amount.to_f64()).abs() <= TOLERANCE * amount.to_f64()
}

#[test]
fn an_area_keeps_every_decimal() {
    let length = |text: &str| text.parse::<Length>().unwrap();
    assert_eq!(area(length("48.031496"), length("96.062992")), Some(length("4614.049215996032")));
    assert_eq!(area(length("0.0000000005"), length("4")), Some(length("0.000000002")));
    assert_eq!(area(length("1e10"), length("1e10")), None);
}
