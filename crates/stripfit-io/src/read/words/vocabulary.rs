//! What a word means, by the lists in `vocabulary.txt`.

use std::ops::BitOr;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::fold::fold;

/// Makes the enum and the list of all its variants from one text.
macro_rules! terms {
    ($($(#[$doc:meta])* $term:ident,)*) => {
        /// A meaning. Its name in lower case is its key in the lists.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Term {
            $($(#[$doc])* $term,)*
        }

        const TERMS: &[Term] = &[$(Term::$term),*];
    };
}

terms! {
    Width,
    Height,
    Length,
    Depth,
    Size,
    /// The letters of drawings.
    WidthSymbol,
    HeightSymbol,
    LengthSymbol,
    ThicknessSymbol,
    /// The symbol counts only within a size such as "W x H x D".
    DepthSymbol,
    /// Axes, which title the sides where nothing else does.
    Across,
    Along,
    Quantity,
    /// A quantity only when it stands alone.
    Pieces,
    /// Stands for one piece, as in "3 ea".
    Each,
    Id,
    Name,
    Description,
    /// A running number, which some lists use for the quantity.
    Number,
    Rotate,
    Fixed,
    Grain,
    Enabled,
    Disabled,
    Material,
    /// A material only when it stands alone, over cells that are not numbers.
    Board,
    Type,
    /// Tells kinds of one material apart, as a colour, a finish or a grade does.
    Variant,
    Thickness,
    Unit,
    /// The file of a picture. The title counts only over the names of pictures.
    File,
    /// The page of a PDF. The title counts only beside a column of files.
    Page,
    /// Marks a column that has no bearing on the layout, as in "Material cost".
    Other,
    /// Edge banding.
    Edge,
    /// The edges that may title its columns. The front counts as the bottom, and the back as the top.
    Left,
    Right,
    Bottom,
    Top,
    AllEdges,
    /// Heads what is bought and not cut.
    Hardware,
    /// One such thing. A piece may be named after it.
    Fitting,
    /// Types of material in the exports of drawing programs.
    SheetGoods,
    Timber,
    Veneer,
    /// Says that a row has a length alone.
    Bar,
    /// Titles the cross-section of bars.
    Section,
    /// Titles the grain runs.
    Run,
    /// Title the stacks, and the places in them.
    Stack,
    Sequence,
    Optional,
    Priority,
    /// A priority in words.
    Urgency,
    /// Titles whether the edges of a sheet are cut clean.
    Trimmed,
    /// Says in a heading what the pieces are for, and nothing of their material.
    Job,
    /// The price of a sheet in stock.
    Price,
    /// The value of a piece, where not all can be placed.
    Value,
    /// A word in place of a number of sheets.
    Unlimited,
    Raw,
    Finished,
    /// Adds nothing to a title, as in "Part width" or "Largeur de la pièce".
    Filler,
    Total,
    /// Heads the material to cut from.
    Stock,
    /// Heads the pieces to cut.
    Parts,
    /// Adds nothing to a heading, as in "Stock on hand".
    Heading,
    /// Names a sheet by its size, and says nothing of its material.
    Label,
    /// Names a sheet that is left from another job.
    Remnant,
    /// Names a material.
    Substance,
    Yes,
    No,
    Lengthwise,
    Crosswise,
    /// A grain along y and one along x, whichever side is the length.
    Upright,
    Level,
    /// A grain along the longer side, and one along the shorter.
    Longer,
    Shorter,
    /// Names a colour.
    Hue,
    /// Titles a number by which the quantities may be multiplied.
    Multiplier,
    /// The piece may turn.
    Free,
    /// The piece may not turn.
    Locked,
    /// The job's setting says whether it may.
    Unstated,
    /// Beside a material it is a grade, and alone a label.
    Grade,
    /// Adds nothing to the title of a defect's position, as in "Start X".
    Position,
    PositionX,
    PositionY,
    /// Titles the roll or the sheet that a defect is on.
    Owner,
    Defect,
    Millimetre,
    Centimetre,
    Decimetre,
    Metre,
    Inch,
    Foot,
    Yard,
    Pixel,
    Square,
    /// An area, a volume or a weight, by which a price may go.
    Measure,
    Per,
    Currency,
    Numeral,
    /// A count that cannot be taken as it stands, such as "a pair".
    Vague,
    /// Comes before a count, as in "cut 3".
    Verb,
    /// Joins the parts of a typed line.
    Link,
    Ordinal,
    /// Leaves a side to the picture.
    Auto,
    /// Titles of columns that would change each picture.
    Scale,
    Mirror,
    Resolution,
    Trim,
    Bleed,
}

/// All the meanings of a word, or of several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Terms(u128);

/// A longer text is no word, and no phrase of the vocabulary.
const LONGEST_PHRASE: usize = 48;

/// The terms of a word, and any number that it stands for.
type Meaning = (Terms, Option<u64>);

/// The meaning of each folded word.
static WORDS: LazyLock<FxHashMap<Vec<u8>, Meaning>> = LazyLock::new(|| {
    let keys = Vec::from_iter(TERMS.iter().map(|term| format!("{term:?}").to_lowercase()));
    let mut words: FxHashMap<_, (Terms, _)> = FxHashMap::default();
    for line in include_str!("vocabulary.txt").lines().filter(|line| line.starts_with(char::is_alphabetic)) {
        let (key, list) = line.split_once(':').expect("each list has a key");
        let term = keys.iter().position(|known| known == key).expect("each key is a term");
        for (word, number) in list.split_whitespace().map(|word| word.split_once('=').unwrap_or((word, ""))) {
            let entry = words.entry(fold(word).into_bytes()).or_default();
            *entry = (entry.0 | Terms(1 << term), number.parse().ok().or(entry.1));
        }
    }
    words
});

impl Terms {
    pub fn of_folded(word: impl AsRef<[u8]>) -> Self {
        WORDS.get(word.as_ref()).map(|entry| entry.0).unwrap_or_default()
    }

    /// The meanings of a text as one word, whatever its case, blanks and punctuation. Long lists ask this of every row.
    pub fn of(text: &str) -> Self {
        if text.len() > LONGEST_PHRASE {
            return Self::default();
        }
        if !text.is_ascii() {
            return Self::of_folded(fold(text).replace(|letter: char| !letter.is_alphanumeric(), ""));
        }
        let (mut word, mut length) = ([0; LONGEST_PHRASE], 0);
        for byte in text.bytes().filter(u8::is_ascii_alphanumeric) {
            word[length] = byte.to_ascii_lowercase();
            length += 1;
        }
        Self::of_folded(&word[..length])
    }

    /// The meanings of any of these folded words.
    pub fn among(words: &[String]) -> Self {
        words.iter().map(Self::of_folded).fold(Self::default(), Self::bitor)
    }

    pub fn has(self, term: Term) -> bool {
        self.0 & 1 << term as u32 != 0
    }

    pub fn has_any(self, terms: &[Term]) -> bool {
        terms.iter().any(|&term| self.has(term))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl From<Term> for Terms {
    fn from(term: Term) -> Self {
        Self(1 << term as u32)
    }
}

impl BitOr for Terms {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Term {
    /// Whether a folded word has this meaning.
    pub fn has(self, word: &str) -> bool {
        Terms::of_folded(word).has(self)
    }

    /// The number that a word with this meaning stands for.
    pub fn number(self, word: &str) -> Option<u64> {
        WORDS.get(fold(word).as_bytes()).filter(|(terms, _)| terms.has(self))?.1
    }

    pub fn is_in(self, words: &[String]) -> bool {
        Terms::among(words).has(self)
    }
}

/// The number that a word such as "three" stands for.
pub(crate) fn numeral(word: &str) -> Option<u64> {
    Term::Numeral.number(word)
}

pub(crate) fn yes_or_no(text: &str) -> Option<bool> {
    match text {
        "" => None,
        "true" | "TRUE" | "yes" | "1" | "✓" | "✔" | "☑" | "✅" => Some(true),
        "false" | "FALSE" | "no" | "0" | "-" | "✗" | "✘" | "☐" | "❌" => Some(false),
        _ => {
            let word = fold(text.trim_end_matches(".0"));
            if Term::Yes.has(&word) { Some(true) } else { Term::No.has(&word).then_some(false) }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Term::*, WORDS};

    #[test]
    fn no_word_has_two_meanings_that_exclude_each_other() {
        let columns = [Width, Height, Length, Depth, Size, Quantity, Name, Rotate, Fixed, Material, Thickness, Unit];
        for group in [
            &columns[..],
            &[Yes, No],
            &[Lengthwise, Crosswise, Upright, Level, Longer, Shorter],
            &[Free, Locked, Unstated],
            &[Stock, Parts],
            &[SheetGoods, Timber, Veneer, Hardware],
            &[Millimetre, Centimetre, Decimetre, Metre, Inch, Foot, Yard],
        ] {
            for word in WORDS.keys().map(|word| str::from_utf8(word).unwrap()) {
                assert!(group.iter().filter(|term| term.has(word)).count() <= 1, "{word}");
            }
        }
    }
}
