//! What a word means, by the lists in `vocabulary.txt`.

use std::collections::HashMap;
use std::sync::LazyLock;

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
    /// A width only when it stands alone.
    Breadth,
    Height,
    Length,
    Depth,
    Size,
    Quantity,
    /// A quantity only when it stands alone.
    Pieces,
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
    /// Of a picture. It counts only over the names of pictures.
    File,
    /// Of a PDF, and only beside a column of files.
    Page,
    /// Marks a column that has no bearing on the layout, as in "Edge length" or "Material cost".
    Other,
    /// Of a sheet in stock.
    Price,
    /// Of a piece, where not all can be placed.
    Value,
    /// In place of a number of sheets.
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
    /// It may not.
    Locked,
    /// The job's setting says whether it may.
    Unstated,
}

/// Each folded word, with a bit for each of its terms.
static WORDS: LazyLock<HashMap<String, u64>> = LazyLock::new(|| {
    let keys = Vec::from_iter(TERMS.iter().map(|term| format!("{term:?}").to_lowercase()));
    let mut words = HashMap::new();
    for line in include_str!("vocabulary.txt").lines().filter(|line| line.starts_with(char::is_alphabetic)) {
        let (key, list) = line.split_once(':').expect("each list has a key");
        let term = keys.iter().position(|known| known == key).expect("each key is a term");
        for word in list.split_whitespace() {
            *words.entry(fold(word)).or_default() |= TERMS[term].bit();
        }
    }
    words
});

impl Term {
    /// Whether a folded word has this meaning.
    pub fn has(self, word: &str) -> bool {
        WORDS.get(word).is_some_and(|terms| terms & self.bit() != 0)
    }

    pub fn is_in(self, words: &[String]) -> bool {
        words.iter().any(|word| self.has(word))
    }

    fn bit(self) -> u64 {
        1 << self as u32
    }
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
        ] {
            for word in WORDS.keys() {
                assert!(group.iter().filter(|term| term.has(word)).count() <= 1, "{word}");
            }
        }
    }
}
