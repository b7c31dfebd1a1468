//! Units as they are written.

use stripfit::Unit;

use crate::read::words::{Term, Terms, fold};
use crate::schema::notation::WrittenUnit;

const UNITS: [(Term, WrittenUnit); 7] = [
    (Term::Millimetre, WrittenUnit { unit: Unit::Millimetre, factor: 1 }),
    (Term::Centimetre, WrittenUnit { unit: Unit::Centimetre, factor: 1 }),
    (Term::Decimetre, WrittenUnit::DECIMETRE),
    (Term::Metre, WrittenUnit { unit: Unit::Metre, factor: 1 }),
    (Term::Inch, WrittenUnit::INCH),
    (Term::Foot, WrittenUnit::FOOT),
    (Term::Yard, WrittenUnit::YARD),
];

/// The unit that a word or a sign such as `"` names.
pub(crate) fn unit_named(word: &str) -> Option<WrittenUnit> {
    let is_plain = word.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
    let terms = if is_plain { Terms::of_folded(word) } else { Terms::of_folded(fold(word)) };
    UNITS.iter().find(|(term, _)| terms.has(*term)).map(|(_, unit)| *unit)
}

/// The unit in a title such as `Width (mm)`, `Width in cm` or `W"`, which has these folded `words`.
pub(crate) fn unit_in(text: &str, words: &[String]) -> Option<WrittenUnit> {
    // "in" is a unit only as the last word.
    let mut candidates =
        words.iter().rev().enumerate().filter(|(from_end, word)| *from_end == 0 || !Term::Filler.has(word));
    candidates.find_map(|(_, word)| unit_named(word)).or(text.contains(['"', '″', '”']).then_some(WrittenUnit::INCH))
}
