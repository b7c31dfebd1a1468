//! A material in the form in which names are compared, so that "Birch" with the thickness 18 is "18 mm birch".

use std::ops::Range;

use crate::read::numbers::magnitude;
use crate::read::numbers::scan::{THICKEST, lengths};
use crate::read::numbers::size::{self, Size};
use crate::read::records::MaterialName;
use crate::read::words::{self, Term};

/// Thicknesses that differ by less than this share are one, as 0.7499 and 0.75 are.
const THICKNESS_TOLERANCE: f64 = 1e-3;

#[derive(Clone, Copy)]
struct Thickness {
    number: f64,
    /// The unit in micrometres, if one is written.
    unit: Option<f64>,
}

impl Thickness {
    fn parse(text: &str) -> Option<Self> {
        let unit = size::unit(text).map(|written| f64::from(written.unit.micrometres()));
        Some(Self { number: magnitude(text)?, unit })
    }

    /// A bare number is taken to be in the unit of the other.
    fn equals(self, other: Self) -> bool {
        let (own_unit, other_unit) = self.unit.zip(other.unit).unwrap_or((1.0, 1.0));
        let [own, other] = [self.number * own_unit, other.number * other_unit];
        (own - other).abs() <= THICKNESS_TOLERANCE * own.max(other)
    }
}

/// A material states its words, its thickness, or both.
#[derive(Clone)]
pub(super) struct MaterialKey {
    /// The name as it is shown.
    pub name: String,
    words: Vec<String>,
    /// How many of the words, at their end, are of a variant such as a colour.
    variant_words: usize,
    thickness: Option<Thickness>,
    is_mention: bool,
}

impl MaterialKey {
    pub fn new(written: &MaterialName) -> Self {
        let mut text = with_plain_section(&written.material);
        // A thickness of zero is a cell that was never filled in.
        let stated = Thickness::parse(&written.thickness);
        let is_blank = stated.is_some_and(|thickness| thickness.number == 0.0);
        let stated = stated.filter(|_| !is_blank);
        let named = thickness_in(&text, stated, written.is_mention);
        let added = if named.is_some() && stated.is_some() || is_blank { "" } else { &written.thickness };
        if let Some((place, _)) = &named {
            text.replace_range(place.clone(), " ");
        }
        if stated.is_none() {
            text = format!("{text} {}", words::fold(added));
        }
        let mut words = if written.is_mention { mentioned_words(&text) } else { plain_words(&text) };
        let mut variant = plain_words(&with_plain_section(&written.variant));
        variant.retain(|word| !words.contains(word));
        let shown_variant = if variant.is_empty() { "" } else { &written.variant };
        let name = [&*written.material, shown_variant, added].into_iter().filter(|part| !part.is_empty());
        let variant_words = variant.len();
        words.extend(variant);
        Self {
            name: Vec::from_iter(name).join(" ").trim().into(),
            words,
            variant_words,
            thickness: stated.or(named.map(|(_, thickness)| thickness)),
            is_mention: written.is_mention,
        }
    }

    pub fn has_variant(&self) -> bool {
        self.variant_words > 0
    }

    pub fn is_blank(&self) -> bool {
        self.words.is_empty() && self.thickness.is_none()
    }

    pub fn has_thickness(&self) -> bool {
        self.thickness.is_some()
    }

    pub fn words(&self) -> &[String] {
        &self.words
    }

    /// Blanks do not count, so that "ply wood" is "plywood".
    fn letters(&self) -> impl Iterator<Item = u8> {
        self.words.iter().flat_map(|word| word.bytes())
    }

    /// Whether it leaves open the other's words, or just its material or its variant.
    fn says_less_than(&self, other: &Self) -> bool {
        let material = &other.words[..other.words.len() - other.variant_words];
        let is_only_variant = self.variant_words == self.words.len();
        self.words.len() < other.words.len()
            && (self.words == material || (is_only_variant && holds(&other.words, &self.words)))
    }

    /// For the words and for the thickness, whether they are equal, or `None` if not both state them.
    fn compare(&self, other: &Self) -> [Option<bool>; 2] {
        let has_same_words = || match self.is_mention || other.is_mention {
            true => holds(&self.words, &other.words) || holds(&other.words, &self.words),
            // A colour in a column of its own may stand anywhere in a name.
            false if self.variant_words + other.variant_words > 0 => {
                holds(&self.words, &other.words) && holds(&other.words, &self.words)
            }
            false => self.letters().eq(other.letters()),
        };
        [
            (!self.says_less_than(other) && !other.says_less_than(self) && !self.words.is_empty()).then(has_same_words),
            self.thickness.zip(other.thickness).map(|(own, other)| own.equals(other)),
        ]
    }

    pub fn has_words_of(&self, other: &Self) -> bool {
        self.compare(other)[0] == Some(true)
    }

    /// Whether nothing that both state differs.
    pub fn agrees_with(&self, other: &Self) -> bool {
        !self.compare(other).contains(&Some(false))
    }

    /// Whether the other states all that this does, and perhaps more.
    pub fn includes(&self, other: &Self) -> bool {
        let [words, thickness] = self.compare(other);
        words.unwrap_or(self.words.len() <= other.words.len()) && thickness.unwrap_or(self.thickness.is_none())
    }

    /// Whether the other has these words among its own, and any thickness of this.
    pub fn is_part_of(&self, other: &Self) -> bool {
        holds(&other.words, &self.words) && self.compare(other)[1].unwrap_or(self.thickness.is_none())
    }

    pub fn equals(&self, other: &Self) -> bool {
        self.includes(other) && other.includes(self)
    }

    /// As [`equals`](Self::equals), but a mention must have all the same words.
    pub fn is_same_spelling(&self, other: &Self) -> bool {
        self.equals(other) && self.letters().eq(other.letters())
    }

    /// With what it leaves open taken from another that agrees with it.
    pub fn completed_by(&self, other: &Self) -> Self {
        let name = match (self.includes(other), self.words.is_empty()) {
            (true, _) => other.name.clone(),
            (false, true) => format!("{} {}", other.name, self.name),
            (false, false) => format!("{} {}", self.name, other.name),
        };
        let Self { words, variant_words, .. } = if self.says_less_than(other) { other.clone() } else { self.clone() };
        Self { name, words, variant_words, thickness: self.thickness.or(other.thickness), is_mention: false }
    }
}

/// Folded, and with any cross-section in one spelling, so that "20 x 40 mm" is "40x20".
fn with_plain_section(text: &str) -> String {
    let mut text = words::fold(text);
    if let Some(span) = size::find(&text, 0).filter(|span| size::next_side(&text, span.end).is_none())
        && let Some(section) = size::section(Size::bare(&text[span.clone()]).numbers)
    {
        text.replace_range(span, &section);
    }
    text
}

fn holds(all: &[String], some: &[String]) -> bool {
    some.iter().all(|word| all.contains(word))
}

/// The number in a name that repeats the `stated` thickness. Without one: the last with a unit, or else the last small one.
fn thickness_in(text: &str, stated: Option<Thickness>, is_mention: bool) -> Option<(Range<usize>, Thickness)> {
    let stands_alone = |found: &Range<usize>| {
        let word_before = text[..found.start].rsplit(|letter: char| !letter.is_alphanumeric()).next();
        // In the name of a sheet, "MDF 6" has a thickness and "MDF offcut 2" a running number.
        let follows_substance =
            || words::split(&text[..found.start]).last().is_none_or(|word| Term::Substance.has(word));
        word_before.is_none_or(|word| word.is_empty() || Term::Substance.has(word))
            && (!is_mention || follows_substance())
            && !text[found.end..].starts_with(char::is_alphanumeric)
    };
    let could_be = |(found, thickness): &(Range<usize>, Thickness)| {
        (thickness.unit.is_some() || (thickness.number < THICKEST && stands_alone(found)))
            && stated.is_none_or(|stated| stated.equals(*thickness))
    };
    let measures = lengths(text).filter(|found| found.unit.is_none_or(|unit| unit.factor == 1));
    let measures = measures.filter_map(|found| Some((found.span.clone(), Thickness::parse(&text[found.span])?)));
    measures.filter(could_be).max_by_key(|(_, thickness)| thickness.unit.is_some())
}

/// In their order, since "black on white" is not "white on black". A plus may mark a grade.
fn plain_words(text: &str) -> Vec<String> {
    let unlabelled = text.split_once(':').filter(|(label, _)| Term::Material.has(label.trim()));
    let words =
        unlabelled.map_or(text, |(_, rest)| rest).split(|letter: char| !letter.is_alphanumeric() && letter != '+');
    words.filter(|word| !word.is_empty() && !Term::Thickness.has(word)).map(String::from).collect()
}

fn mentioned_words(text: &str) -> Vec<String> {
    let mut words = plain_words(text);
    let names_substance = Term::Substance.is_in(&words);
    words.retain(|word| names_substance && !is_of_sheet(word) && !word.starts_with(char::is_numeric));
    words
}

/// Whether a word in the name of a sheet says nothing of its material.
pub(super) fn is_of_sheet(word: &str) -> bool {
    [Term::Label, Term::Remnant, Term::Stock, Term::Heading, Term::Filler].iter().any(|term| term.has(word))
}
