//! Units as they are written.

use stripfit::Unit;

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
    pub const INCH: Self = Self { unit: Unit::Inch, factor: 1 };
    pub const FOOT: Self = Self { unit: Unit::Inch, factor: 12 };

    /// How many of `unit` it is.
    pub fn measured_in(self, unit: Unit) -> f64 {
        f64::from(self.unit.micrometres()) * f64::from(self.factor) / f64::from(unit.micrometres())
    }

    pub fn from_word(word: &str) -> Option<Self> {
        let word = word.to_lowercase().replace(['è', 'é'], "e").replace('í', "i");
        for metre in ["metre", "metres", "meter", "meters", "metro", "metros", "metri", "m"] {
            match word.strip_suffix(metre) {
                Some("m" | "milli" | "mili") => return Some(Unit::Millimetre.into()),
                Some("c" | "centi" | "zenti") => return Some(Unit::Centimetre.into()),
                Some("d" | "deci" | "dezi") => return Some(Self { unit: Unit::Centimetre, factor: 10 }),
                Some("") => return Some(Unit::Metre.into()),
                _ => {}
            }
        }
        match word.as_str() {
            "\"" | "″" | "in" | "ins" | "inch" | "inches" | "zoll" | "po" | "pouce" | "pouces" | "pulg" | "pulgada"
            | "pulgadas" | "pol" | "pollici" | "polegada" | "polegadas" | "duim" => Some(Self::INCH),
            "мм" | "毫米" | "ミリ" => Some(Unit::Millimetre.into()),
            "см" | "厘米" | "センチ" => Some(Unit::Centimetre.into()),
            "м" => Some(Unit::Metre.into()),
            "'" | "′" | "ft" | "foot" | "feet" => Some(Self::FOOT),
            "yd" | "yds" | "yard" | "yards" => Some(Self { unit: Unit::Inch, factor: 36 }),
            _ => None,
        }
    }
}
