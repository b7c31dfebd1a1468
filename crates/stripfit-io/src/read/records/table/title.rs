//! What the title of a column means.

use crate::read::numbers::WrittenUnit;
use crate::read::words::{self, Term};

/// What a column can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Width,
    Height,
    Length,
    Depth,
    Size,
    Quantity,
    Id,
    /// Yes means that the piece may turn.
    Rotate,
    /// Yes means that it may not.
    Fixed,
    /// Yes, or the side along which it runs.
    Grain,
    Enabled,
    Disabled,
    Material,
    /// Such as "Sheet goods", beside the material's name.
    MaterialType,
    /// Such as a colour or a grade. Several columns may have this role.
    Variant,
    Thickness,
    Unit,
    /// It is looked for only in a job that has a use for it, so no title means it here.
    Value,
    /// These two are found with a look at the cells, so no title alone means them.
    File,
    Page,
}

/// Each term with its role, and its rank among the columns of that role.
const TERMS: &[(Term, Role, u8)] = &[
    (Term::Width, Role::Width, 2),
    (Term::Breadth, Role::Width, 1),
    (Term::Height, Role::Height, 2),
    (Term::Length, Role::Length, 2),
    (Term::Depth, Role::Depth, 2),
    (Term::Size, Role::Size, 2),
    (Term::Quantity, Role::Quantity, 4),
    (Term::Pieces, Role::Quantity, 1),
    (Term::Id, Role::Id, 4),
    (Term::Name, Role::Id, 3),
    (Term::Description, Role::Id, 2),
    (Term::Number, Role::Id, RUNNING_NUMBER),
    (Term::Rotate, Role::Rotate, 2),
    (Term::Fixed, Role::Fixed, 2),
    (Term::Grain, Role::Grain, 2),
    (Term::Enabled, Role::Enabled, 2),
    (Term::Disabled, Role::Disabled, 2),
    (Term::Material, Role::Material, 3),
    (Term::Board, Role::Material, BOARD),
    (Term::Variant, Role::Variant, 2),
    (Term::Thickness, Role::Thickness, 2),
    (Term::Unit, Role::Unit, 2),
];

/// The symbols of drawings, which are the same in most languages.
const SYMBOLS: &[(&str, Role, u8)] = &[
    ("w", Role::Width, 1),
    ("b", Role::Width, 1),
    ("base", Role::Width, 1),
    ("x", Role::Width, 0),
    ("h", Role::Height, 1),
    ("y", Role::Height, 0),
    ("l", Role::Length, 1),
    ("t", Role::Thickness, 1),
];

const RUNNING_NUMBER: u8 = 0;
const BOARD: u8 = 1;
/// Of a title such as "Face grain", or "Grain run", which only its cells tell apart.
pub(super) const GRAIN_AMONG_WORDS: u8 = 0;
/// A longer text with a side among its words is a sentence.
const MOST_WORDS_ROUND_A_SIDE: usize = 3;
const MOST_WORDS_OF_A_SIZE: usize = 7;
/// A shorter word turns up inside others by chance.
const SHORTEST_PART_OF_A_COMPOUND: usize = 4;

/// Raw sizes are the ones to cut, so they rank highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    /// With a word that is not known, as in "Pane width": it may be the size of something else.
    Qualified,
    Finished,
    Plain,
    Raw,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Meaning {
    pub role: Role,
    pub rank: (Stage, u8),
}

impl Meaning {
    pub fn of(title: &str) -> Option<Self> {
        let all = words::split(title);
        let plain = |role, rank| Some(Self { role, rank: (Stage::Plain, rank) });
        if ["#", "№"].contains(&title) || title.eq_ignore_ascii_case("n°") || title == "N." {
            return plain(Role::Id, RUNNING_NUMBER);
        }
        if let Some((role, rank)) = look_up(&all.concat()) {
            return plain(role, rank);
        }
        let outside = outside_brackets(title);
        let has_stage = |term: Term| all.iter().any(|word| term.has(word) || after_prefix(term, word).is_some());
        let stages = [(Term::Raw, Stage::Raw), (Term::Finished, Stage::Finished)];
        let stage = stages.into_iter().find(|(term, _)| has_stage(*term)).map_or(Stage::Plain, |(_, stage)| stage);
        let core = core(&outside);
        match look_up(&core.concat()).or_else(|| look_up(&outside.concat())).or_else(|| before_unit(&outside)) {
            Some((Role::Id, RUNNING_NUMBER)) if outside.len() > 1 => plain(Role::Id, 1),
            Some((role, rank)) if role.is_size() || role == Role::Thickness => Some(Self { role, rank: (stage, rank) }),
            Some((role, rank)) => plain(role, rank),
            None if names_size(title, &all) => plain(Role::Size, 1),
            None if Term::Quantity.is_in(&core) => plain(Role::Quantity, 2),
            None if Term::Grain.is_in(&core) => plain(Role::Grain, GRAIN_AMONG_WORDS),
            None if Term::Other.is_in(&core) && !Term::Board.is_in(&core) => None,
            None => of_material(&core).and_then(|(role, rank)| plain(role, rank)).or_else(|| qualified(&core, stage)),
        }
    }

    pub fn is_running_number(self) -> bool {
        self.role == Role::Id && self.rank.1 == RUNNING_NUMBER
    }

    /// Whether it is a title such as "Stock" or "Sheet", which may also stand over a count.
    pub fn is_board(self) -> bool {
        self.role == Role::Material && self.rank.1 == BOARD
    }
}

impl Role {
    pub const SIDES: [Self; 4] = [Self::Width, Self::Length, Self::Height, Self::Depth];

    pub fn is_size(self) -> bool {
        self == Self::Size || Self::SIDES.contains(&self)
    }
}

/// Whether a column of this title could change the layout of a list that has its sizes.
#[doc(hidden)]
pub fn bears_on_layout(title: &str) -> bool {
    Meaning::of(title).is_some_and(|meaning| meaning.role != Role::Id && !meaning.role.is_size())
}

/// Whether the title is known to have no bearing on the layout.
pub(super) fn is_other(title: &str) -> bool {
    Term::Other.is_in(&words::split(title))
}

/// What stands in brackets is a unit or a hint, such as "(yes/no)".
pub(super) fn outside_brackets(title: &str) -> Vec<String> {
    words::split(title.split(['(', '[', '（']).next().unwrap_or_default())
}

/// The words without those for the stage, the unit and the piece.
fn core(words: &[String]) -> Vec<String> {
    let additions = [Term::Raw, Term::Finished, Term::Filler];
    let is_addition = |word: &str| {
        additions.iter().any(|term| term.has(word)) || WrittenUnit::from_word(word).is_some() || word == "px"
    };
    let stem = |word: &String| additions.iter().find_map(|&term| after_prefix(term, word)).unwrap_or(word).to_owned();
    words.iter().filter(|word| !is_addition(word)).map(stem).collect()
}

/// For a word that is a filler in another language, as the Turkish in "En mm".
fn before_unit(words: &[String]) -> Option<(Role, u8)> {
    let [word, unit] = words else { return None };
    WrittenUnit::from_word(unit).and(look_up(word))
}

fn look_up(word: &str) -> Option<(Role, u8)> {
    let by_term = |word: &str| TERMS.iter().find(|(term, ..)| term.has(word)).map(|&(_, role, rank)| (role, rank));
    let by_symbol = |word: &str| SYMBOLS.iter().find(|(known, ..)| *known == word).map(|&(_, role, rank)| (role, rank));
    let find = |word: &str| by_symbol(word).or_else(|| by_term(word));
    let glued_to_unit = || {
        let found = ["mm", "cm"].iter().find_map(|unit| find(word.strip_suffix(unit)?));
        found.filter(|(role, _)| role.is_size() || *role == Role::Thickness)
    };
    find(word).or_else(glued_to_unit)
}

fn halves(word: &str) -> impl Iterator<Item = (&str, &str)> {
    word.char_indices().skip(1).map(|(at, _)| word.split_at(at))
}

/// The size word in a compound such as "Rohbreite".
fn after_prefix(prefix: Term, word: &str) -> Option<&str> {
    let is_size =
        |rest: &str| rest.len() >= SHORTEST_PART_OF_A_COMPOUND && look_up(rest).is_some_and(|(role, _)| role.is_size());
    halves(word).find(|(start, rest)| prefix.has(start) && is_size(rest)).map(|(_, rest)| rest)
}

/// For a title of several words, or a compound: "Nom de la matière", "Materialtyp", "Wood species".
fn of_material(words: &[String]) -> Option<(Role, u8)> {
    let is_material = |part: &str| part.len() >= SHORTEST_PART_OF_A_COMPOUND && Term::Material.has(part);
    let parts = |word: &String| match halves(word).find(|(start, rest)| is_material(start) || is_material(rest)) {
        Some((start, rest)) if !Term::Material.has(word) => vec![start.to_owned(), rest.to_owned()],
        _ => vec![word.clone()],
    };
    let words: Vec<String> = words.iter().flat_map(parts).collect();
    let is_measure = |word: &String| look_up(word).is_some_and(|(role, _)| role.is_size() || role == Role::Thickness);
    if words.iter().any(|word| is_measure(word) || (Term::Other.has(word) && !Term::Board.has(word))) {
        return None;
    }
    // Spanish "nombre" is listed as the French count.
    let is_name = Term::Name.is_in(&words) || words.iter().any(|word| word == "nombre");
    match (Term::Material.is_in(&words), Term::Type.is_in(&words)) {
        (true, true) => Some((Role::MaterialType, 2)),
        (true, false) => Some((Role::Material, if is_name { 4 } else { 2 })),
        (false, _) => Term::Board.is_in(&words).then_some((Role::Material, BOARD)),
    }
}

/// For a side or the thickness among other words: "pane_length", "Material thickness".
fn qualified(words: &[String], stage: Stage) -> Option<Meaning> {
    let mut known = words
        .iter()
        .filter_map(|word| look_up(word))
        .filter(|&(role, rank)| (role.is_size() && rank > 0) || (role == Role::Thickness && rank > 1));
    let (role, rank) = known.next()?;
    let is_plain = words.len() <= MOST_WORDS_ROUND_A_SIDE && !words.concat().contains(char::is_numeric);
    // "Sheet width" is no side of a piece, but "Sheet thickness" is its thickness.
    let is_of_piece = role == Role::Thickness || !(Term::Other.is_in(words) || Term::Material.is_in(words));
    let rank = (Stage::Qualified, 2 * stage as u8 + rank);
    (known.next().is_none() && is_plain && is_of_piece).then_some(Meaning { role, rank })
}

/// As in "Cut size (L x W)". With numbers, it is the size of a piece.
fn names_size(title: &str, words: &[String]) -> bool {
    let is_title = words.len() <= MOST_WORDS_OF_A_SIZE && !title.contains(char::is_numeric);
    is_title && title.contains(['x', 'X', '×', '*']) && sides_in(words).len() >= 2
}

/// The sides that a title such as "Size (L x W x T)" names, in its order.
fn sides_in(words: &[String]) -> Vec<Role> {
    let side = |word: &str| {
        let role = if word == "d" { Role::Depth } else { look_up(word).filter(|_| word != "x")?.0 };
        (Role::SIDES.contains(&role) || role == Role::Thickness).then_some(role)
    };
    let abbreviated =
        |word: &str| word.split('x').filter(|part| !part.is_empty()).map(side).collect::<Option<Vec<_>>>();
    let of_word = |word: &String| side(word).map(|role| vec![role]).or_else(|| abbreviated(word)).unwrap_or_default();
    let mut sides: Vec<Role> = words.iter().flat_map(of_word).collect();
    sides.dedup();
    sides
}

/// Whether the title of a size column says that the side across the strip comes second.
pub(super) fn names_across_last(title: &str) -> bool {
    let mut sides = sides_in(&words::split(title));
    sides.retain(|&role| role != Role::Thickness);
    matches!(sides[..], [_, Role::Width, ..] | [Role::Height, Role::Length, ..])
}

/// Which of the two sides in a size column is its length, if the title says, and whether it names its sides at all.
pub(super) fn length_position(title: &str) -> (Option<usize>, bool) {
    let mut sides = sides_in(&words::split(title));
    sides.retain(|&role| role != Role::Thickness);
    (sides.iter().take(2).position(|&role| role == Role::Length), sides.len() >= 2)
}

/// Which of three numbers is the thickness, if the title of a size column says.
pub(super) fn thickness_position(title: &str) -> Option<usize> {
    let sides = sides_in(&words::split(title));
    sides.iter().position(|&role| role == Role::Thickness).filter(|_| sides.len() == 3)
}

/// The unit in a title such as `Width (mm)`, `Width in cm` or `W"`.
pub(super) fn unit_in(title: &str) -> Option<WrittenUnit> {
    let words = words::split(title);
    let glued =
        |word: &String| ["mm", "cm"].into_iter().find(|unit| word.ends_with(unit)).and_then(WrittenUnit::from_word);
    // "in" is a unit only as the last word.
    let mut candidates = words.iter().rev().enumerate().filter(|(from_end, word)| *from_end == 0 || *word != "in");
    let named = candidates.find_map(|(_, word)| WrittenUnit::from_word(word).or_else(|| glued(word)));
    named.or(title.contains(['"', '″', '”']).then_some(WrittenUnit::INCH))
}
