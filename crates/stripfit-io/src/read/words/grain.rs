//! The grain of a piece or of a sheet, as people write it: `yes`, `L`, `across`, `height`, `h`.

use stripfit::{Grain, Length};

use super::fold::split;
use super::vocabulary::{Term, yes_or_no};

/// The letter stands for "height" in some lists, and for "horizontal" in others.
const LETTER_H: &str = "h";

/// The side along which a grain runs. Some are known only once the sides have one unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum WrittenGrain {
    Known(Grain),
    Longer,
    Shorter,
}

impl Default for WrittenGrain {
    fn default() -> Self {
        Self::Known(Grain::Height)
    }
}

impl WrittenGrain {
    pub const NONE: Self = Self::Known(Grain::None);

    pub fn of(self, [width, height]: [Length; 2]) -> Grain {
        let longer = if width > height { Grain::Width } else { Grain::Height };
        match self {
            Self::Known(grain) => grain,
            Self::Longer => longer,
            Self::Shorter => longer.turned(),
        }
    }

    fn crossed(self) -> Self {
        match self {
            Self::Known(grain) => Self::Known(grain.turned()),
            Self::Longer => Self::Shorter,
            Self::Shorter => Self::Longer,
        }
    }
}

/// What the words for a grain mean in one list. The default is for sides that are a width and a height.
#[derive(Clone, Copy, Default)]
pub(in crate::read) struct GrainWords {
    /// The side that is titled Length.
    pub length: Option<Grain>,
    /// Whether the sides have no titles, as in `716 x 396`.
    pub is_untitled: bool,
    /// `None` where the list does not tell.
    pub letter_h: Option<Grain>,
}

impl GrainWords {
    /// The other `cells` of the column tell what `h` is, since it pairs with `v` or with `w`. Without them it is
    /// "horizontal", unless a side is titled Height.
    pub fn with_letter_h<'a>(self, cells: impl Iterator<Item = &'a str> + Clone, has_height: bool) -> Self {
        let has = |letter: &str| cells.clone().any(|cell| cell.eq_ignore_ascii_case(letter));
        let letter_h = match (has("v"), has("w")) {
            (true, false) => Some(Grain::Width),
            (false, true) if has_height => Some(Grain::Height),
            (_, false) => (!has_height).then_some(Grain::Width),
            (_, true) => (has("l") && !has_height).then_some(Grain::Width),
        };
        Self { letter_h, ..self }
    }

    /// The side that a plain "yes" stands for.
    pub fn usual(self) -> WrittenGrain {
        match self.length {
            Some(side) => WrittenGrain::Known(side),
            None if self.is_untitled => WrittenGrain::Longer,
            None => WrittenGrain::default(),
        }
    }

    /// `None` if the text leaves it open. The error is the end of a sentence about the text.
    pub fn parse(self, text: &str) -> Result<Option<WrittenGrain>, &'static str> {
        if let Some(has_grain) = yes_or_no(text) {
            return Ok(Some(if has_grain { self.usual() } else { WrittenGrain::NONE }));
        }
        let words = split(text);
        let phrase = words.concat();
        Ok(Some(match &*phrase {
            _ if ["", "–", "—"].contains(&text) || Term::Unstated.has(&phrase) => return Ok(None),
            _ if Term::Free.has(&phrase) => WrittenGrain::NONE,
            _ if Term::Locked.has(&phrase) => self.usual(),
            LETTER_H => WrittenGrain::Known(
                self.letter_h.ok_or(", which could be \"height\" or \"horizontal\"; write it in full")?,
            ),
            _ if Term::Upright.is_in(&words) => WrittenGrain::Known(Grain::Height),
            _ if Term::Level.is_in(&words) => WrittenGrain::Known(Grain::Width),
            _ if Term::Shorter.is_in(&words) && self.length.is_none() => WrittenGrain::Shorter,
            _ if Term::Longer.is_in(&words) && self.length.is_none() => WrittenGrain::Longer,
            _ if Term::Crosswise.is_in(&words) || Term::Shorter.is_in(&words) => self.usual().crossed(),
            _ if Term::Lengthwise.is_in(&words) || Term::Longer.is_in(&words) => self.usual(),
            _ => return Err("; write yes, no, or a side such as length or width"),
        }))
    }
}

/// Whether the text can stand in a column of grains.
pub(in crate::read) fn names_grain(text: &str) -> bool {
    GrainWords { letter_h: Some(Grain::Width), ..GrainWords::default() }.parse(text).is_ok()
}
