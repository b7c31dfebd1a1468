//! A piece's grain run, as a cell of its own or a note has it: "B1", "B1 2/3", "grain match B1, 2 of 3".

use super::grain::names_grain;
use super::vocabulary::{Term, Terms, yes_or_no};

/// A run has no more pieces than this, and so "1/250" is no place in one.
const MOST_PIECES: u32 = 99;
const BETWEEN_WORDS: [char; 6] = [' ', ',', ':', '(', ')', '#'];

#[derive(Clone, Debug)]
pub(in crate::read) struct WrittenRun {
    /// It may be empty beside a place.
    pub name: Box<str>,
    /// The piece's place in the run, from 1.
    pub place: Option<u32>,
}

impl WrittenRun {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), place: None }
    }

    /// `None` for a cell that says that there is none.
    pub fn in_cell(text: &str) -> Option<Self> {
        if ["", "–", "—"].contains(&text) || yes_or_no(text) == Some(false) {
            return None;
        }
        let words = words_of(text);
        Some(match (0..words.len()).find_map(|start| Some((start, place_in(&words[start..])?))) {
            Some((start, place)) => Self { name: words[..start].join(" ").into(), place: Some(place) },
            None => Self::named(text),
        })
    }

    /// A note may as well say which way the grain runs, so it counts only with a place, or with a code for a name.
    pub fn in_note(text: &str) -> Option<Self> {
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

fn words_of(text: &str) -> Vec<&str> {
    text.split(BETWEEN_WORDS).map(|word| word.trim_end_matches('.')).filter(|word| !["", "-"].contains(word)).collect()
}

/// The first number of "2/3" or "2 of 3", at the start of the words.
fn place_in(words: &[&str]) -> Option<u32> {
    let (place, count) = match words {
        [place, "of" | "/", count, ..] => (*place, *count),
        _ => words.first()?.split_once('/')?,
    };
    let (place, count): (u32, u32) = (place.parse().ok()?, count.parse().ok()?);
    ((1..=count).contains(&place) && count <= MOST_PIECES).then_some(place)
}

/// As "B1" and "A" are, and "L" for the length is not.
fn is_code(name: &str) -> bool {
    let has_form = name.len() == 1 || (name.starts_with(char::is_alphabetic) && name.contains(char::is_numeric));
    has_form && (name.starts_with(char::is_numeric) || !names_grain(name))
}
