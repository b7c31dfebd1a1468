//! A piece's grain run, as a cell of its own or a note has it: "B1", "B1 2/3", "grain match B1, 2 of 3".

use super::grain::names_grain;
use super::vocabulary::{Term, Terms, yes_or_no};

/// A run has no more pieces than this, and so "1/250" is no place in one.
const MOST_PIECES: u64 = 99;
const BETWEEN_WORDS: [char; 6] = [' ', ',', ':', '(', ')', '#'];

/// The run or the stack that a piece is in.
#[derive(Clone, Debug)]
pub(in crate::read) struct Membership {
    /// It may be empty beside a place.
    pub name: Box<str>,
    /// Where the piece stands among the others.
    pub place: Option<u64>,
}

impl Membership {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), place: None }
    }

    /// `None` for a cell that says that there is none.
    pub fn of_run_in_cell(text: &str) -> Option<Self> {
        if is_blank(text) || yes_or_no(text) == Some(false) {
            return None;
        }
        let words = words_of(text);
        Some(match (0..words.len()).find_map(|start| Some((start, place_in(&words[start..])?))) {
            Some((start, place)) => Self { name: words[..start].join(" ").into(), place: Some(place) },
            None => Self::named(text),
        })
    }

    /// A note may as well say which way the grain runs, so it counts only with a place, or with a code for a name.
    pub fn of_run_in_note(text: &str) -> Option<Self> {
        // Long lists ask this of every note.
        if !text.contains("rain") && !text.contains("RAIN") {
            return None;
        }
        text.split(';').find_map(|clause| {
            let words = words_of(clause);
            let is_run =
                |phrase: &[&str]| phrase.concat().len() > "run".len() && Terms::of(&phrase.concat()).has(Term::Run);
            let end = (1..=words.len())
                .find(|&end| is_run(&words[end - 1..end]) || is_run(&words[end.saturating_sub(2)..end]))?;
            match (&words[end..], place_in(&words[end..]), words.get(end + 1..).and_then(place_in)) {
                (_, place @ Some(_), _) => Some(Self { place, ..Self::named("") }),
                ([name, ..], _, place @ Some(_)) => Some(Self { place, ..Self::named(name) }),
                ([name], ..) if is_code(name) => Some(Self::named(name)),
                _ => None,
            }
        })
    }
}

/// A dash is how people leave a cell empty.
pub(in crate::read) fn is_blank(text: &str) -> bool {
    ["", "-", "–", "—"].contains(&text)
}

fn words_of(text: &str) -> Vec<&str> {
    text.split(BETWEEN_WORDS).map(|word| word.trim_end_matches('.')).filter(|word| !["", "-"].contains(word)).collect()
}

/// The first number of "2/3" or "2 of 3", at the start of the words.
fn place_in(words: &[&str]) -> Option<u64> {
    let (place, count) = match words {
        [place, "of" | "/", count, ..] => (*place, *count),
        _ => words.first()?.split_once('/')?,
    };
    let (place, count): (u64, u64) = (place.parse().ok()?, count.parse().ok()?);
    ((1..=count).contains(&place) && count <= MOST_PIECES).then_some(place)
}

/// As "B1" and "A" are, and "L" for the length is not.
fn is_code(name: &str) -> bool {
    let has_form = name.len() == 1 || (name.starts_with(char::is_alphabetic) && name.contains(char::is_numeric));
    has_form && (name.starts_with(char::is_numeric) || !names_grain(name))
}
