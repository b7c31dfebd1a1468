//! What the headings and comments between pieces say about the pieces under them.

use std::sync::LazyLock;

use regex::Regex;

use crate::error::{Message, message};
use crate::read::settings::options::ReadOptions;
use crate::read::words::{self, Term};
use crate::schema::settings::Setting;

/// A longer text is a sentence, whatever it mentions.
const MOST_WORDS: usize = 10;

/// A measure no larger than a board is thick: up to 59 mm, or under 2 inches.
static THICKNESS: LazyLock<Regex> = LazyLock::new(|| {
    let inches = r#"(?:(?:1[ -])?[1-9][0-9]?/(?:2|4|8|16|32)|1?[¼-¾⅛-⅞]|0?\.[0-9]+) ?(?:["″”]|''|in\b|inch\b)"#;
    let pattern = format!(r"(?i)(?:^|[^\w.,/ -]|(?:^|[^0-9])[ ,-])([1-5]?[0-9](?:[.,][0-9]+)? ?(?:mm|мм)\b|{inches})");
    Regex::new(&pattern).expect("the pattern is valid")
});

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Topic {
    Stock,
    Parts,
    Material,
    Other,
}

impl Topic {
    pub fn of(text: &str) -> Self {
        let words = words::split(text);
        let only = |term: Term| {
            let adds_nothing = |word: &String| Term::Heading.has(word) || Term::Filler.has(word) || word == "mm";
            term.is_in(&words) && words.iter().all(|word| term.has(word) || adds_nothing(word))
        };
        let names_material = || names_substance(text) || Term::Material.is_in(&words) || thickness_in(text).is_some();
        if only(Term::Stock) {
            Self::Stock
        } else if only(Term::Parts) {
            Self::Parts
        } else if words.len() <= MOST_WORDS && names_material() {
            Self::Material
        } else {
            Self::Other
        }
    }
}

#[cfg(feature = "workbooks")]
pub(in crate::read) fn names_stock(text: &str) -> bool {
    Topic::of(text) == Topic::Stock
}

pub(super) fn names_substance(text: &str) -> bool {
    Term::Substance.is_in(&words::split(text))
}

/// Whether it names a substance, a colour or a thickness.
pub(super) fn looks_like_material(text: &str) -> bool {
    let words = words::split(text);
    Term::Substance.is_in(&words) || Term::Hue.is_in(&words) || thickness_in(text).is_some()
}

pub(super) fn thickness_in(text: &str) -> Option<&str> {
    Some(THICKNESS.captures(text)?.get(1)?.as_str())
}

/// What holds from a line on.
#[derive(Clone, Default)]
pub(super) struct Context {
    /// The nearest heading above.
    pub heading: String,
    /// The nearest that names a material.
    pub material: String,
    material_line: usize,
    /// The thickness in that one.
    thickness: String,
    /// The line and text of a heading that marks the stock.
    pub stock: Option<(usize, String)>,
}

/// The headings of a file, added from the top down.
#[derive(Default)]
pub(super) struct Outline {
    top: Context,
    changes: Vec<(usize, Context)>,
    /// The line and the topic of each heading.
    topics: Vec<(usize, Topic)>,
    /// Whether a piece has come since the last heading.
    follows_piece: bool,
    has_piece: bool,
    /// The line of the last heading of stock, if a piece came before it.
    stock_after_piece: Option<usize>,
    stock_headings: usize,
    /// Whether the material changes after the first piece. If not, the heading is more likely the title of the list.
    has_materials: bool,
}

impl Outline {
    pub fn add_heading(&mut self, number: usize, text: &str) -> Topic {
        let text = text.trim_matches(|letter: char| letter.is_whitespace() || "#/*_=-:[]•>".contains(letter));
        let topic = Topic::of(text);
        if !text.contains(char::is_alphabetic) {
            return topic;
        }
        let mut context = self.at(number).clone();
        if self.follows_piece || topic == Topic::Parts {
            context.stock = None;
        }
        match topic {
            Topic::Stock => {
                context.stock = Some((number, text.into()));
                self.stock_headings += 1;
                self.stock_after_piece = self.has_piece.then_some(number);
            }
            Topic::Material => {
                self.has_materials |= self.has_piece;
                context.material = text.into();
                context.material_line = number;
                context.thickness = thickness_in(text).unwrap_or_default().into();
                context.heading = text.into();
            }
            // Further lines right under a heading are prose.
            Topic::Other if self.follows_piece || !self.has_piece => context.heading = text.into(),
            Topic::Parts | Topic::Other => {}
        }
        self.changes.push((number, context));
        self.topics.push((number, topic));
        self.follows_piece = false;
        topic
    }

    /// A further table without a heading of its own is no longer stock.
    pub fn add_header(&mut self, number: usize) {
        if self.follows_piece && self.at(number).stock.is_some() {
            self.changes.push((number, Context { stock: None, ..self.at(number).clone() }));
        }
    }

    pub fn add_piece(&mut self) {
        self.follows_piece = true;
        self.has_piece = true;
    }

    pub fn at(&self, number: usize) -> &Context {
        let count = self.changes.partition_point(|(start, _)| *start <= number);
        count.checked_sub(1).map_or(&self.top, |index| &self.changes[index].1)
    }

    /// The material of a line, if headings tell materials apart.
    pub fn material_at(&self, number: usize) -> &str {
        if self.has_materials { &self.at(number).material } else { "" }
    }

    /// Headings of materials may part the stock, up to one such as "Parts", or to the end if the pieces came first.
    /// They then say nothing of the pieces.
    pub fn extend_stock(&mut self) {
        for run in self.topics.chunk_by(|_, (_, next)| *next == Topic::Material) {
            let [(start, Topic::Stock), _, ..] = *run else { continue };
            let next = self.topics.partition_point(|(number, _)| *number <= run[run.len() - 1].0);
            let end = match self.topics.get(next) {
                Some(&(end, Topic::Parts)) => end,
                None if self.stock_after_piece == Some(start) && self.at(run[1].0).stock.is_some() => usize::MAX,
                _ => continue,
            };
            let first = self.changes.partition_point(|(number, _)| *number < start);
            let before = self.changes[first].1.clone();
            for (number, context) in self.changes[first..].iter_mut() {
                if *number < end {
                    context.stock.clone_from(&before.stock);
                } else if context.material_line < end {
                    *context = Context { stock: context.stock.take(), ..before.clone() };
                } else {
                    break;
                }
            }
        }
    }

    /// The material of a line of stock. One from above its heading counts only if each material has its own stock.
    pub fn stock_material_at(&self, number: usize) -> &str {
        let context = self.at(number);
        let is_within = context.stock.as_ref().is_some_and(|(start, _)| *start < context.material_line);
        match context.stock {
            None => self.material_at(number),
            Some(_) if is_within || (self.has_materials && self.stock_headings > 1) => &context.material,
            Some(_) => "",
        }
    }

    pub fn thickness_at(&self, number: usize) -> &str {
        if self.has_materials { &self.at(number).thickness } else { "" }
    }
}

pub(super) fn stock_warning(place: &str, count: usize, options: &ReadOptions) -> Message {
    if options.has(Setting::Stock) {
        let fault = format!("{place} marks the list's own stock, which ");
        return message![
            fault,
            Setting::Stock,
            " replaces; both are used only if the cut list is given as ",
            Setting::Stock,
            " too"
        ];
    }
    let rows = if count == 1 { "its row is".into() } else { format!("its {count} rows are") };
    format!("{place} marks the stock to cut from, so {rows} not packed; to pack them too, reword it").into()
}
