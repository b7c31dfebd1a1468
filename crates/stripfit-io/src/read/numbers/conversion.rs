//! From lengths as they are written to lengths in the job's unit.

use stripfit::{Length, Unit};

use super::measure::{Measure, Rounding, Shortening};
use crate::error::{Error, Message, ProblemKind, message};

/// Converts measures to the job's unit, and keeps count of those that had to be rounded.
#[derive(Clone)]
pub(crate) struct Conversion {
    /// The unit of bare numbers.
    pub bare: Option<Unit>,
    /// The job's unit.
    pub unit: Option<Unit>,
    pub shortening: Shortening,
    first_rounded: Option<Message>,
    rounded: usize,
}

impl Conversion {
    pub fn new([bare, unit]: [Option<Unit>; 2], shortening: Shortening) -> Self {
        Self { bare, unit, shortening, first_rounded: None, rounded: 0 }
    }

    /// A conversion that rounds alike, and has its own count.
    pub fn uncounted(&self) -> Self {
        Self::new([self.bare, self.unit], self.shortening)
    }

    #[inline]
    pub fn convert(
        &mut self,
        measure: Measure,
        rounding: Rounding,
        place: impl Fn() -> Message,
    ) -> Result<Length, Error> {
        let plain = measure.as_it_stands([self.bare, self.unit]).filter(|_| self.shortening != Shortening::All);
        plain.map_or_else(|| self.work_out(measure, rounding, place), Ok)
    }

    #[inline(never)]
    fn work_out(&mut self, measure: Measure, rounding: Rounding, place: impl Fn() -> Message) -> Result<Length, Error> {
        let measure = if self.shortening == Shortening::None { measure } else { measure.without_noise() };
        let converted = (measure.convert([self.bare, self.unit], rounding, self.shortening)).map_err(|error| {
            Error::new(ProblemKind::BadValue, message![place(), ": the converted length ", error.predicate()])
        })?;
        if converted.is_rounded {
            self.rounded += 1;
            let direction = if rounding == Rounding::Up { "up" } else { "down" };
            let remark =
                || format!(": a length with no short decimal form was rounded {direction} to {}", converted.length);
            self.first_rounded.get_or_insert_with(|| message![place(), remark()]);
        }
        Ok(converted.length)
    }

    pub fn warning(self) -> Option<Message> {
        let first = self.first_rounded?;
        Some(match self.rounded - 1 {
            0 => first,
            others => message![
                first,
                format!(", and {others} more in the safe direction (pieces and gaps up, the strip down)")
            ],
        })
    }
}
