//! Prices as people write them: `4.2`, `12,50/m`, `$9 per yd`, `8 €/m²`.

use stripfit::{Length, Unit};

use super::measure::Measure;
use super::numeral::Notation;
use super::terms::{PriceTerms, split_currency, split_per};
use super::units::WrittenUnit;
use crate::error::{Error, Message, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::amounts::DIGITS;
use crate::text::{quote, significant};

pub(crate) struct Price {
    /// The setting and its text, for messages.
    place: Message,
    amount: f64,
    per: Option<WrittenUnit>,
    pub terms: PriceTerms,
}

impl Price {
    /// A price that names no length is for one `unit`.
    pub fn parse(label: &Message, text: &str, notation: Notation, unit: Option<WrittenUnit>) -> Result<Self, Error> {
        let place = message![label.clone(), format!(" {}", quote(text))];
        let refusal = || {
            let reason = message![place.clone(), " is no price; write zero or more, such as 12.50/m, 9/yd or 8/m2"];
            Error::new(ProblemKind::BadValue, reason).with_value(text)
        };
        let (price, terms) = PriceTerms::split(text);
        let (amount, per) = match split_per(price) {
            Some((amount, per)) => (amount, Some(WrittenUnit::from_word(per.trim()).ok_or_else(refusal)?)),
            None => (price, terms.per_square.or(unit)),
        };
        let amount = split_currency(amount).0;
        // Only the general reader knows that 1.200 may be twelve hundred, and only the float reader takes any float.
        let written = Measure::parse(amount, notation).ok().and_then(Measure::plain).map(Length::to_f64);
        let float = amount.parse::<f64>().ok();
        let amount = match (written, float) {
            (Some(written), Some(float)) if (written - float).abs() <= 1e-9 * float => Some(float),
            _ => written.or(float),
        };
        let amount = amount.filter(|amount| (0.0..=1e18).contains(amount)).ok_or_else(refusal)?;
        Ok(Self { place, amount, per, terms })
    }

    /// A roll is seldom priced by the millimetre, so a price that names no length most likely lacks its "/m".
    pub fn doubt(&self, bare: Option<Unit>) -> Option<Message> {
        let unit = bare.filter(|unit| matches!(unit, Unit::Millimetre | Unit::Centimetre))?;
        let amount = self.amount;
        let sign = self.terms.currency.as_deref().unwrap_or_default();
        (self.per.is_none() && amount > 0.0).then(|| {
            let for_a_metre = significant(amount * WrittenUnit::from(Unit::Metre).measured_in(unit), DIGITS);
            message![
                self.place.clone(),
                format!(" is taken per {unit}, which is {for_a_metre} per m; for a price per metre, give "),
                Setting::Price.given(format!("{sign}{amount}/m")),
                format!(", or else confirm it as {sign}{amount}/{unit}")
            ]
        })
    }

    /// The price of one `target` of a roll this wide, where a price that names no length is for one `bare`.
    pub fn per_unit(&self, width: Length, [bare, target]: [Option<Unit>; 2]) -> Result<f64, Error> {
        match (self.per.or(bare.map(WrittenUnit::from)), target) {
            (None, _) => Ok(self.amount),
            (Some(per), Some(target)) => {
                let units = per.measured_in(target);
                let across = if self.terms.per_square.is_some() { width.to_f64() / units } else { 1.0 };
                Ok(self.amount * across / units)
            }
            (Some(_), None) => {
                let fault = " names a unit and the job has none; say what its lengths are in with ";
                Err(Error::new(ProblemKind::Missing, message![self.place.clone(), fault, Setting::Unit]))
            }
        }
    }
}
