use rand::Rng;
use stripfit::{Length, LengthError};

use crate::support::*;

#[test]
fn decimals_are_read_and_written_exactly() {
    for (text, plain) in
        [("412.50", "412.5"), ("-.5", "-0.5"), ("+1.2e3", "1200"), ("5e-18", "0.000000000000000005"), ("0e999", "0")]
    {
        assert_eq!(length(text).to_string(), plain);
    }
    assert_eq!(Length::try_from(0.1 + 0.2), Ok(length("0.30000000000000004")));
}

#[test]
fn other_texts_are_refused_with_the_reason() {
    for text in ["", ".", "NaN", "inf", "1e", "1.2.3", "--1", "1 2"] {
        assert_eq!(text.parse::<Length>(), Err(LengthError::NotANumber), "{text}");
    }
    assert_eq!("1e20".parse::<Length>(), Err(LengthError::TooLarge));
    assert_eq!("9".repeat(60).parse::<Length>(), Err(LengthError::TooLarge));
    assert_eq!("1e-19".parse::<Length>(), Err(LengthError::TooPrecise));
    assert_eq!(Length::try_from(f64::NAN), Err(LengthError::NotANumber));
}

#[test]
fn lengths_survive_a_round_trip() {
    let random = &mut random(4);
    for _ in 0..10_000 {
        let value = Length::from_decimal(
            (random.random::<i64>() >> random.random_range(0..64)).into(),
            random.random_range(-18..=0),
        )
        .unwrap();
        let (digits, exponent) = value.to_decimal();
        assert_eq!((length(&value.to_string()), Length::from_decimal(digits, exponent)), (value, Ok(value)));
    }
}

#[test]
fn a_float_is_taken_by_its_shortest_decimal_form() {
    use rand::{Rng, SeedableRng};
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..50_000 {
        let digits = random.random::<i64>() >> random.random_range(0..60);
        let number: f64 = format!("{digits}e-{}", random.random_range(0..12)).parse().unwrap();
        assert_eq!(Length::try_from(number), number.to_string().parse(), "{number}");
    }
}
