//! A defect as it is written.

use stripfit::Length;

use super::origin::Origin;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Measure, NumberError, WrittenUnit};
use crate::schema::settings::Setting;

#[derive(Clone, Debug)]
pub(in crate::read) struct DefectRow {
    pub origin: Origin,
    pub corner: [Measure; 2],
    pub sides: [Measure; 2],
    /// The unit that ends a text such as `30,120,5x8cm`. It may or may not be meant for a bare position too.
    pub last_unit: Option<WrittenUnit>,
}

/// What cannot be used of a roll or of a sheet.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Flaws {
    pub defects: Vec<DefectRow>,
    /// The borders of a benchmark's bin: left and right, then bottom and top.
    pub trims: Option<Box<[[Measure; 2]; 2]>>,
}

impl Flaws {
    /// The trims come in the order left, right, bottom and top.
    pub fn of_trims(trims: [Option<Measure>; 4]) -> Result<Self, Error> {
        let none = Measure::from(Length::ZERO);
        let all @ [left, right, bottom, top] = trims.map(|trim| trim.unwrap_or(none));
        if let Some(trim) = all.iter().filter_map(|trim| trim.plain()).find(|trim| *trim < Length::ZERO) {
            let reason = format!("a trim is {trim}; give one of zero or more");
            return Err(Error::new(ProblemKind::BadValue, reason).with_value(trim));
        }
        Ok(Self { defects: Vec::new(), trims: (all != [none; 4]).then(|| Box::new([[left, right], [bottom, top]])) })
    }
}

impl DefectRow {
    pub fn new(origin: Origin, [x, y, width, height]: [Measure; 4]) -> Self {
        Self { origin, corner: [x, y], sides: [width, height], last_unit: None }
    }

    pub fn measures(&self) -> impl Iterator<Item = Measure> + use<> {
        self.corner.into_iter().chain(self.sides)
    }

    /// Bare numbers are in the unit of their file.
    pub fn give_unit(&mut self, unit: Option<WrittenUnit>) -> Result<(), Error> {
        let in_unit =
            |[first, second]: [Measure; 2]| Ok::<_, NumberError>([first.in_unit(unit)?, second.in_unit(unit)?]);
        if let Some(unit) = unit {
            self.check_bare_position(Some(unit))?;
        }
        let measures = in_unit(self.corner).and_then(|corner| Ok((corner, in_unit(self.sides)?)));
        (self.corner, self.sides) =
            measures.map_err(|error| self.refusal(ProblemKind::BadValue, message!["a length ", error.predicate()]))?;
        Ok(())
    }

    /// Refuses a position that would differ with the unit of the size, and with the unit of `bare` numbers.
    pub fn check_bare_position(&self, bare: Option<WrittenUnit>) -> Result<(), Error> {
        let is_bare = |measure: &Measure| measure.unit.is_none() && measure.plain() != Some(0.into());
        if self.last_unit.is_none_or(|unit| Some(unit) == bare) || !self.corner.iter().any(is_bare) {
            return Ok(());
        }
        let reason = "the size has a unit of its own and the position has none; give x and y their unit too, \
            as in 30cm,120cm,5x8cm";
        Err(self.refusal(ProblemKind::Ambiguous, reason))
    }

    pub fn place(&self) -> Message {
        self.origin.place(Setting::Defects, None)
    }

    pub fn refusal(&self, kind: ProblemKind, reason: impl Into<Message>) -> Error {
        self.origin.refusal(Setting::Defects, None, kind, reason.into())
    }
}
