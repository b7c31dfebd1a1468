//! What the title of a column says, whatever its cells hold.

use crate::read::numbers::size::{SIGNS, Side, order_of};
use crate::read::numbers::{names_currency, unit_in, unit_named};
use crate::read::words::edges::is_direction;
use crate::read::words::{self, Term, Terms};
use crate::schema::notation::WrittenUnit;
use crate::schema::plan::SizeOrder;

/// A longer text with a side among its words is a sentence.
const MOST_WORDS_ROUND_A_SIDE: usize = 3;

/// In bytes. A shorter word turns up inside others by chance.
const SHORTEST_PART_OF_A_COMPOUND: usize = 3;

/// Which size a title is for. Raw sizes are the ones to cut, so they rank highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    /// As in "Sheet width".
    OfSheet,
    /// With a word that is not known, as in "Pane width": it may be the size of something else.
    Qualified,
    Finished,
    Plain,
    Raw,
}

/// How surely a title names a side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Spelling {
    Axis,
    Symbol,
    Word,
}

#[derive(Clone, Copy)]
pub(super) struct SideTitle {
    pub side: Side,
    pub stage: Stage,
    pub spelling: Spelling,
}

pub(super) struct Title {
    pub text: String,
    pub words: Vec<String>,
    /// The words outside brackets, without those for the stage, the unit and the piece.
    core: Vec<String>,
    /// The title's meanings as one phrase.
    whole: Terms,
    pub stage: Stage,
    pub unit: Option<WrittenUnit>,
    /// As "Top", "L1" and "Length 2" may, where a table has several such titles.
    pub may_be_edge: bool,
}

impl Title {
    /// In a table of stock, "Sheet" adds nothing to a title.
    pub fn new(text: &str, is_of_stock: bool) -> Self {
        let words = split_compounds(words::split(text));
        let parts = text.split(['(', ')', '[', ']', '（', '）']).step_by(2);
        let outside = split_compounds(parts.flat_map(words::split).collect());
        let is_addition = |word: &&String| {
            let terms = Terms::of_folded(word);
            terms.has_any(&[Term::Raw, Term::Finished, Term::Filler, Term::Pixel])
                || unit_named(word).is_some()
                || (is_of_stock && terms.has_any(&[Term::Board, Term::Stock]))
        };
        let core = Vec::from_iter(outside.iter().filter(|word| !is_addition(word)).cloned());
        let is_number_sign = ["#", "№", "N°", "n°", "N."].contains(&text);
        let before_unit = if let [word, unit] = &outside[..] { unit_named(unit).map(|_| word.clone()) } else { None };
        let phrases = [words.concat(), outside.concat(), core.concat(), before_unit.unwrap_or_default()];
        let whole = if is_number_sign { Term::Number.into() } else { Terms::among(&phrases) };
        let stages = [(Term::Raw, Stage::Raw), (Term::Finished, Stage::Finished)];
        let stage = stages.into_iter().find(|(term, _)| term.is_in(&words)).map_or(Stage::Plain, |(_, stage)| stage);
        let phrase = core.concat();
        let numbered = phrase.strip_suffix(['1', '2', '3', '4']);
        let may_be_edge =
            is_direction(whole) || numbered.is_some_and(|name| name.len() == 1 || Side::of(Terms::of(name)).is_some());
        Self { unit: unit_in(text, &words), text: text.into(), words, core, whole, stage, may_be_edge }
    }

    pub fn is(&self, term: Term) -> bool {
        self.whole.has(term)
    }

    pub fn is_any(&self, terms: &[Term]) -> bool {
        self.whole.has_any(terms)
    }

    /// Whether any word has this meaning, in brackets too.
    pub fn mentions(&self, term: Term) -> bool {
        term.is_in(&self.words)
    }

    /// Whether it has the term among other words, none of which makes it something else, as "Material cost" does.
    pub fn is_about(&self, term: Term) -> bool {
        let is_foreign = |word: &String| {
            let terms = Terms::of_folded(word);
            let is_of_material = terms.has(Term::Board) && term != Term::Quantity;
            let is_other = terms.has_any(&[Term::Other, Term::Edge, Term::Fitting, Term::Price])
                || Side::of(terms).is_some_and(|_| word.len() > 2);
            is_other && !terms.has_any(&[term, Term::Job]) && !is_of_material
        };
        term.is_in(&self.core) && !self.core.iter().any(is_foreign)
    }

    /// Whether it has no words but those of these terms.
    pub fn has_only(&self, terms: &[Term]) -> bool {
        self.core.iter().all(|word| Terms::of_folded(word).has_any(terms))
    }

    /// The title as one word, without its words for edge banding and for a count.
    pub fn beside_edge(&self) -> String {
        let is_idle = |word: &&String| {
            word.len() > 1 && Terms::of_folded(word).has_any(&[Term::Edge, Term::Quantity, Term::Number])
        };
        self.core.iter().filter(|word| !is_idle(word)).map(String::as_str).collect()
    }

    pub fn is_money(&self) -> bool {
        self.mentions(Term::Price) || names_currency(&self.text)
    }

    /// Whether it is known to have no bearing on the layout.
    pub fn is_other(&self) -> bool {
        self.mentions(Term::Other) || self.mentions(Term::Edge) || self.is_money() || self.text.contains('%')
    }

    pub fn is_known(&self) -> bool {
        !self.whole.is_empty() || self.is_other() || self.side().is_some() || self.mentions(Term::Quantity)
    }

    pub fn side(&self) -> Option<SideTitle> {
        let named = |terms: Terms| {
            let (side, [word, _]) = Side::TERMS.into_iter().find(|(_, own)| terms.has_any(own))?;
            Some((side, if terms.has(word) { Spelling::Word } else { Spelling::Symbol }))
        };
        let axes = [(Term::Across, Side::Width), (Term::Along, Side::Height)];
        let axis = || axes.into_iter().find(|(term, _)| self.is(*term)).map(|(_, side)| (side, Spelling::Axis));
        let ((side, spelling), stage) = match named(self.whole).or_else(axis) {
            Some(found) => (found, self.stage),
            None => {
                let mut all = self.core.iter().filter_map(|word| named(Terms::of_folded(word)));
                (all.next().filter(|_| all.next().is_none())?, self.stage_among_words(true)?)
            }
        };
        Some(SideTitle { side, stage, spelling }).filter(|_| side != Side::Thickness)
    }

    /// The stage of a title for both sides, such as "Size" or "Cut size (L x W)".
    pub fn size(&self) -> Option<Stage> {
        if self.is(Term::Size) || (self.named_sides().len() > 1 && self.has_only_sides()) {
            return Some(self.stage);
        }
        self.stage_among_words(false).filter(|_| Term::Size.is_in(&self.core) || self.named_sides().len() > 1)
    }

    fn has_only_sides(&self) -> bool {
        let is_side =
            |word: &String| word.split('x').all(|part| part.is_empty() || Side::of(Terms::of(part)).is_some());
        self.core.iter().all(|word| is_side(word) || Term::Size.has(word))
    }

    fn stage_among_words(&self, is_side: bool) -> Option<Stage> {
        let is_plain = |word: &&String| Term::Size.has(word) || Side::of(Terms::of_folded(word)).is_some();
        let others = Vec::from_iter(self.core.iter().filter(|word| !is_plain(word)).cloned());
        let terms = Terms::among(&others);
        let foreign = [Term::Other, Term::Edge, Term::Material, Term::Total, Term::Fitting];
        match () {
            _ if others.is_empty() => Some(self.stage),
            _ if others.len() >= MOST_WORDS_ROUND_A_SIDE || (is_side && others.concat().contains(char::is_numeric)) => {
                None
            }
            _ if terms.has_any(&[Term::Board, Term::Stock]) => Some(Stage::OfSheet),
            _ => (!terms.has_any(&foreign)).then_some(Stage::Qualified),
        }
    }

    /// The sides that a title such as "Size (L x W x T)" names, in its order. A letter may be of any language.
    pub fn named_sides(&self) -> Vec<Option<Side>> {
        let spell_out = |word: &str| {
            let is_abbreviated = word.split(SIGNS).all(|part| part.chars().count() <= 1 || !Terms::of(part).is_empty());
            if is_abbreviated { word.replace(SIGNS, " × ") } else { word.into() }
        };
        let is_break = |letter: char| !letter.is_alphabetic() && !SIGNS.contains(&letter);
        let text = Vec::from_iter(self.text.split(is_break).map(spell_out)).join(" ");
        let parts = Vec::from_iter(text.split('×').map(words::split));
        let name = |(index, part): (usize, &Vec<String>)| {
            let mut words = part.iter().filter(|word| unit_named(word).is_none());
            let word = if index == 0 { words.next_back() } else { words.next() };
            word.map(|word| Side::of(Terms::of_folded(word)))
        };
        let names = parts.iter().enumerate().map(name).collect::<Option<Vec<_>>>().unwrap_or_default();
        if (2..=3).contains(&names.len()) && !self.text.contains(char::is_numeric) && names.iter().any(Option::is_some)
        {
            names
        } else {
            Vec::new()
        }
    }

    pub fn size_order(&self) -> SizeOrder {
        order_of(&self.named_sides())
    }
}

/// "Rohbreite" and "widthmm" are two words each.
fn split_compounds(words: Vec<String>) -> Vec<String> {
    let is_word = |part: &str| {
        (part.len() >= SHORTEST_PART_OF_A_COMPOUND && !Terms::of_folded(part).is_empty())
            || Term::Millimetre.has(part)
            || Term::Centimetre.has(part)
    };
    let parts = |word: String| {
        let mut halves = word.char_indices().skip(1).map(|(at, _)| word.split_at(at));
        let is_compound = |(start, rest): &(&str, &str)| {
            let has_symbol = Side::of(Terms::of_folded(start)).is_some() && unit_named(rest).is_some();
            is_word(rest) && (is_word(start) || has_symbol)
        };
        match halves.find(is_compound).filter(|_| Terms::of_folded(&word).is_empty()) {
            Some((start, rest)) => vec![start.to_owned(), rest.to_owned()],
            None => vec![word.clone()],
        }
    };
    words.into_iter().flat_map(parts).collect()
}
