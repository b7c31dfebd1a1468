//! Lengths, areas and money as people read them.

use stripfit::{Job, Length, Unit};

/// The finest mark on a rule.
const FINEST_FRACTION: i128 = 64;

/// Shows the lengths of one job to people.
#[derive(Clone, Copy)]
pub(crate) struct Lengths {
    unit: Option<Unit>,
    fractions: bool,
}

impl Lengths {
    pub fn of(job: &Job) -> Self {
        Self { unit: job.unit(), fractions: job.fractions() }
    }

    /// The whole part, numerator and denominator, if the length is to be shown as a fraction and is exactly one.
    pub fn fraction(self, length: Length) -> Option<[i128; 3]> {
        let (digits, exponent) = Some(length).filter(|_| self.fractions)?.to_decimal();
        let power = 10_i128.pow(exponent.unsigned_abs());
        let parts = digits % power * FINEST_FRACTION;
        (parts > 0 && parts % power == 0).then(|| {
            let common = (parts / power).trailing_zeros();
            [digits / power, (parts / power) >> common, FINEST_FRACTION >> common]
        })
    }

    pub fn bare(self, length: Length) -> String {
        match self.fraction(length) {
            Some([0, numerator, denominator]) => format!("{numerator}/{denominator}"),
            Some([whole, numerator, denominator]) => format!("{whole} {numerator}/{denominator}"),
            None => length.to_string(),
        }
    }

    pub fn with_unit(self, length: Length) -> String {
        self.unit.map_or_else(|| self.bare(length), |unit| format!("{} {unit}", self.bare(length)))
    }

    pub fn size(self, width: Length, height: Length) -> String {
        format!("{} × {}", self.bare(width), self.bare(height))
    }

    pub fn size_with_unit(self, width: Length, height: Length) -> String {
        format!("{} × {}", self.bare(width), self.with_unit(height))
    }

    /// An area in the square of the job's unit, shown in the unit that material is sold in.
    pub fn area(self, area: f64) -> String {
        match self.unit {
            None => significant(area, 12).to_string(),
            Some(Unit::Inch) => format!("{:.2} ft²", area / 144.0),
            Some(unit) => format!("{:.3} m²", area * (f64::from(unit.micrometres()) / 1e6).powi(2)),
        }
    }

    /// A price for one of the job's units. It is shown by the metre, or by the least of inch, foot and yard at which it is
    /// whole cents.
    pub fn rate(self, price: f64) -> (f64, &'static str) {
        match self.unit {
            None => (significant(price, 6), "unit"),
            Some(Unit::Inch) => {
                let rates = [(1.0, "in"), (12.0, "ft"), (36.0, "yd")]
                    .map(|(inches, unit)| (significant(price * inches, 6), unit));
                let in_cents = |(rate, _): &&(f64, &str)| significant(100.0 * rate, 9).fract() == 0.0;
                *rates.iter().find(in_cents).unwrap_or(&rates[0])
            }
            Some(unit) => (significant(price * 1e6 / f64::from(unit.micrometres()), 6), "m"),
        }
    }
}

/// The number rounded to so many digits, which removes the noise of floating point.
pub(crate) fn significant(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

/// "1 sheet" or "2 sheets".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
