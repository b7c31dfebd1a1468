//! The edges that a title or a cell names, such as "Edge L1", "top" and "2L1W".

use stripfit::Edge;

use super::fold::split;
use super::vocabulary::{Term, Terms};
use crate::schema::plan::Role;

const DIRECTIONS: [Term; 4] = [Term::Left, Term::Right, Term::Bottom, Term::Top];

/// One edge, or some of the two along one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum NamedEdge {
    One(Edge),
    /// One of [`Role::EDGE_PAIRS`], with the number 1 or 2 of the edge if it has one.
    OfPair(Role, Option<usize>),
}

pub(in crate::read) fn is_direction(terms: Terms) -> bool {
    terms.has_any(&DIRECTIONS)
}

/// What the words for edges mean in one table.
#[derive(Clone, Copy, Default)]
pub(in crate::read) struct EdgeWords {
    /// The side that is titled Length.
    pub length: Option<Role>,
}

impl EdgeWords {
    /// For one folded word, or for several that are run together.
    pub fn named(self, phrase: &str) -> Option<NamedEdge> {
        let terms = Terms::of_folded(phrase);
        if let Some((edge, _)) = Edge::ALL.into_iter().zip(DIRECTIONS).find(|(_, term)| terms.has(*term)) {
            // Lists picture a piece with its length from left to right.
            return Some(NamedEdge::One(if self.length == Some(Role::Height) { edge.turned() } else { edge }));
        }
        let number = ['1', '2'].into_iter().position(|digit| phrase.ends_with(digit));
        let word = if number.is_some() { &phrase[..phrase.len() - 1] } else { phrase };
        Some(NamedEdge::OfPair(self.pair(word)?, number.map(|index| index + 1)))
    }

    fn pair(self, word: &str) -> Option<Role> {
        let terms = Terms::of_folded(word);
        let is_length_across = self.length == Some(Role::Width);
        let [length, width] = if is_length_across {
            [Role::WidthEdges, Role::HeightEdges]
        } else {
            [Role::HeightEdges, Role::WidthEdges]
        };
        Some(match () {
            () if terms.has(Term::Longer) => Role::LongEdges,
            () if terms.has(Term::Shorter) || word == "s" => Role::ShortEdges,
            () if terms.has_any(&[Term::Length, Term::LengthSymbol]) => length,
            () if terms.has_any(&[Term::Width, Term::WidthSymbol]) => width,
            () if terms.has_any(&[Term::Height, Term::HeightSymbol]) => Role::HeightEdges,
            () => return None,
        })
    }

    /// The edges in a cell such as "all", "left, top", "L1 W2", "2L1W" or "1 long". `None` for any other text.
    pub fn in_cell(self, text: &str) -> Option<Vec<NamedEdge>> {
        if Terms::of(text).has(Term::AllEdges) {
            return Some(Edge::ALL.map(NamedEdge::One).into());
        }
        let words = split(text);
        let is_idle = |word: &&String| Terms::of_folded(word).has_any(&[Term::Edge, Term::Link]) && word.len() > 1;
        let tokens = words.iter().filter(|word| !is_idle(word)).flat_map(|word| digits_and_letters(word));
        let tokens = Vec::from_iter(tokens);
        let digit = |token: &str| token.parse::<usize>().ok().filter(|&count| count <= 2);
        let mut edges = Vec::new();
        let mut rest = &tokens[..];
        while let [first, others @ ..] = rest {
            rest = match (digit(first), others) {
                (Some(count), [word, later @ ..]) => {
                    let pair = self.pair(word)?;
                    edges.extend((1..=count).map(|number| NamedEdge::OfPair(pair, Some(number))));
                    later
                }
                (None, [number, later @ ..]) if digit(number).is_some() && digit(tokens[0]).is_none() => {
                    edges.push(self.named(&format!("{first}{number}"))?);
                    later
                }
                _ => {
                    edges.push(self.named(first).filter(|edge| matches!(edge, NamedEdge::One(_)))?);
                    others
                }
            };
        }
        // Beside a short edge, L is a long one.
        if edges.iter().any(|edge| matches!(edge, NamedEdge::OfPair(Role::ShortEdges, _))) {
            for edge in &mut edges {
                if let NamedEdge::OfPair(pair @ (Role::WidthEdges | Role::HeightEdges), _) = edge {
                    *pair = Role::LongEdges;
                }
            }
        }
        (!tokens.is_empty()).then_some(edges)
    }
}

/// "2l1w" has four such runs.
fn digits_and_letters(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_digit = word.chars().next()?.is_ascii_digit();
        let end = word.find(|letter: char| letter.is_ascii_digit() != is_digit).unwrap_or(word.len());
        let (run, rest) = word.split_at(end);
        word = rest;
        Some(run)
    })
}
