//! Prices as people write them: `4.2/unit`, `12,50/m`, `$9 per yd`, `8 €/m²`.

use stripfit::{Length, Unit};

use super::money::{PriceTerms, parse_amount, split_per};
use super::units::unit_named;
use crate::error::{Error, Message, ProblemKind, message};
use crate::schema::notation::{Notation, WrittenUnit};
use crate::schema::settings::Setting;
use crate::text::quote;

const PER_UNIT: &str = "unit";

#[derive(Clone, Debug)]
pub(crate) struct Price {
    /// The setting and its text, for messages.
    place: Message,
    amount: f64,
    per: Option<WrittenUnit>,
    /// Whether it says that it is for one of the job's units, whichever that is.
    is_per_unit: bool,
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
        let is_per_unit = split_per(price).is_some_and(|(_, per)| per.trim() == PER_UNIT);
        let (amount, per) = match split_per(price) {
            Some((amount, _)) if is_per_unit => (amount, unit),
            Some((amount, per)) => (amount, Some(unit_named(per.trim()).ok_or_else(refusal)?)),
            None => (price, terms.per_square.or(unit)),
        };
        let amount = parse_amount(amount, notation).map_err(|_| refusal())?;
        Ok(Self { place, amount, per, is_per_unit, terms })
    }

    /// Refuses a price that does not say what it is for, since a roll is seldom priced by the millimetre or the inch.
    pub fn check_per(&self, bare: Option<Unit>) -> Result<(), Error> {
        if self.per.is_some() || self.is_per_unit || self.amount == 0.0 || bare == Some(Unit::Metre) {
            return Ok(());
        }
        let pers: &[&str] = match bare {
            Some(Unit::Inch) => &["yd", "ft", "in", "ft2"],
            Some(unit) => &["m", "m2", unit.symbol()],
            None => &[PER_UNIT],
        };
        let sign = self.terms.currency.as_deref().unwrap_or_default();
        let spelt = pers.iter().enumerate().map(|(index, per)| {
            message![if index == 0 { "" } else { " or " }, Setting::Price.given(format!("{sign}{}/{per}", self.amount))]
        });
        let by_unit = bare.is_none().then(|| message![", or with ", Setting::Unit, " one such as 12.50/m"]);
        let reason = message![
            self.place.clone(),
            " does not say what it is for; give ",
            Message::join(spelt),
            by_unit.unwrap_or_default()
        ];
        Err(Error::new(ProblemKind::Ambiguous, reason).with_value(self.amount))
    }

    /// Refuses a price that names no length, or an area.
    pub fn for_a_length(self) -> Result<Self, Error> {
        if self.terms.per_square.is_none() && (self.per.is_some() || self.is_per_unit || self.amount == 0.0) {
            return Ok(self);
        }
        let reason = message![self.place, format!(" is not for a length; write it like {0}/m or {0}/ft", self.amount)];
        Err(Error::new(ProblemKind::Ambiguous, reason).with_value(self.amount))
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
