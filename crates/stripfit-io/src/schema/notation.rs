//! How a list writes its numbers.

use serde::Serialize;
use stripfit::Unit;

/// How to take a lone `.` or `,` before exactly three digits, which could mark decimals or thousands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Notation {
    Point,
    Comma,
    /// `1.200` is a decimal, and `1,200` is refused.
    #[default]
    LikelyPoint,
    /// Both `1.200` and `1,200` are refused.
    Unknown,
}

/// A multiple of one of the job's possible units: a foot is 12 inches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WrittenUnit {
    pub unit: Unit,
    pub factor: u8,
}

impl From<Unit> for WrittenUnit {
    fn from(unit: Unit) -> Self {
        Self { unit, factor: 1 }
    }
}

impl WrittenUnit {
    pub const DECIMETRE: Self = Self { unit: Unit::Centimetre, factor: 10 };
    pub const INCH: Self = Self { unit: Unit::Inch, factor: 1 };
    pub const FOOT: Self = Self { unit: Unit::Inch, factor: 12 };
    pub const YARD: Self = Self { unit: Unit::Inch, factor: 36 };

    /// How many of `unit` it is.
    pub fn measured_in(self, unit: Unit) -> f64 {
        f64::from(self.unit.micrometres()) * f64::from(self.factor) / f64::from(unit.micrometres())
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::DECIMETRE => "dm",
            Self::FOOT => "ft",
            Self::YARD => "yd",
            _ => self.unit.symbol(),
        }
    }
}

impl Serialize for WrittenUnit {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.symbol())
    }
}
