//! Lengths, areas and money as people read them.

use stripfit::{Item, Job, Length, Placement, Stock, Unit};

/// The finest mark on a rule.
const FINEST_FRACTION: i128 = 64;
/// The finest on a tape, which will do where nothing is sawn.
const TAPE_FRACTION: i128 = 16;
/// Nobody types inches with more decimal places. They come from pictures, or from other units.
const TYPED_PLACES: u32 = 4;

/// Shows the lengths of one job to people.
#[derive(Clone, Copy)]
pub(crate) struct Lengths {
    unit: Option<Unit>,
    fractions: bool,
    is_sawn: bool,
    is_of_bar: bool,
}

impl Lengths {
    pub fn of(job: &Job) -> Self {
        let is_sawn = job.guillotine() || !job.stock().is_empty();
        Self { unit: job.unit(), fractions: job.fractions(), is_sawn, is_of_bar: false }
    }

    /// The size of a bar, and of anything on it, is its length alone.
    pub fn on_bar(self, is_of_bar: bool) -> Self {
        Self { is_of_bar, ..self }
    }

    /// The whole part, numerator and denominator, if the length is to be shown as a fraction and is exactly one.
    pub fn fraction(self, length: Length) -> Option<[i128; 3]> {
        let (digits, power) = Some(length).filter(|_| self.fractions).map(over_power_of_ten)?;
        let parts = digits % power * FINEST_FRACTION;
        (parts > 0 && parts % power == 0).then(|| mixed_number(digits / power * FINEST_FRACTION + parts / power))
    }

    /// The nearest mark on a rule, for inches that have too many decimal places to be measured.
    fn nearest_mark(self, length: Length) -> Option<[i128; 3]> {
        let (digits, power) = Some(length).filter(|_| self.unit == Some(Unit::Inch)).map(over_power_of_ten)?;
        let (whole, rest) = (digits / power, digits % power);
        let is_plain = [10_i128.pow(TYPED_PLACES), FINEST_FRACTION].iter().any(|parts| rest * parts % power == 0);
        let marks = if self.is_sawn { FINEST_FRACTION } else { TAPE_FRACTION };
        let nearest = whole * marks + (rest * marks + power / 2) / power;
        (!is_plain && digits > 0 && nearest > 0).then(|| mixed_number(nearest * (FINEST_FRACTION / marks)))
    }

    pub fn bare(self, length: Length) -> String {
        let written = |number: [i128; 3]| match number {
            [whole, 0, _] => whole.to_string(),
            [0, numerator, denominator] => format!("{numerator}/{denominator}"),
            [whole, numerator, denominator] => format!("{whole} {numerator}/{denominator}"),
        };
        let rounded = || self.nearest_mark(length).map(|mark| format!("≈{}", written(mark)));
        self.fraction(length).map(written).or_else(rounded).unwrap_or_else(|| length.to_string())
    }

    pub fn with_unit(self, length: Length) -> String {
        self.unit.map_or_else(|| self.bare(length), |unit| format!("{} {unit}", self.bare(length)))
    }

    pub fn size(self, width: Length, height: Length) -> String {
        self.times(width) + &self.bare(height)
    }

    pub fn size_with_unit(self, width: Length, height: Length) -> String {
        self.times(width) + &self.with_unit(height)
    }

    fn times(self, width: Length) -> String {
        if self.is_of_bar { String::new() } else { format!("{} × ", self.bare(width)) }
    }

    pub fn of_item(self, item: &Item) -> String {
        self.on_bar(item.is_bar()).size_with_unit(item.width(), item.height())
    }

    pub fn of_stock(self, stock: &Stock) -> String {
        self.on_bar(stock.is_bar()).size_with_unit(stock.width(), stock.height())
    }

    /// The size of a piece as it lies, without the unit.
    pub fn of_piece(self, job: &Job, piece: &Placement) -> String {
        self.on_bar(job.items()[piece.item()].is_bar()).size(piece.width(), piece.height())
    }

    /// In the unit that rolls and tapes are sold in, rounded up.
    pub fn as_sold(self, length: Length) -> String {
        let (units_in_one, name) = match self.unit {
            Some(Unit::Millimetre) => (1000.0, "m"),
            Some(Unit::Centimetre) => (100.0, "m"),
            Some(Unit::Inch) => (12.0, "ft"),
            _ => return self.with_unit(length),
        };
        format!("{:.2} {name}", (100.0 * length.to_f64() / units_in_one - 1e-9).ceil() / 100.0)
    }

    /// An area in the square of the job's unit, shown in the unit that material is sold in. That of bars is a length.
    pub fn area(self, area: f64) -> String {
        match self.unit {
            None => significant(area, 12).to_string(),
            Some(Unit::Inch) if self.is_of_bar => format!("{:.2} ft", area / 12.0),
            Some(unit) if self.is_of_bar => format!("{:.3} m", area * f64::from(unit.micrometres()) / 1e6),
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

/// The digits of a length, and what they are divided by.
fn over_power_of_ten(length: Length) -> (i128, i128) {
    let (digits, exponent) = length.to_decimal();
    (digits, 10_i128.pow(exponent.unsigned_abs()))
}

/// The whole part, numerator and denominator of so many of the finest marks.
fn mixed_number(marks: i128) -> [i128; 3] {
    let rest = marks % FINEST_FRACTION;
    let common = (rest | FINEST_FRACTION).trailing_zeros();
    [marks / FINEST_FRACTION, rest >> common, FINEST_FRACTION >> common]
}

/// The number rounded to so many digits, which removes the noise of floating point.
pub(crate) fn significant(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

/// "1 sheet" or "2 sheets".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
