//! What the headings and comments between the rows say about the rows below them.

use super::blocks::Line;
use crate::read::numbers::scan::thickness_in;
use crate::read::source::{Form, Source};
use crate::read::words::{self, Term, Terms};

/// A longer text is a sentence, whatever it mentions.
const MOST_WORDS: usize = 10;

/// The depth of a line that is no heading of Markdown.
const UNMARKED: usize = 7;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Topic {
    Stock,
    /// Such as "Materials". Beside a list of parts, it is what to buy.
    Supplies,
    Parts,
    Hardware,
    Material,
    #[default]
    Other,
}

impl Topic {
    pub fn of(text: &str) -> Self {
        let words = Vec::from_iter(words::split(text).into_iter().filter(|word| !word.starts_with(char::is_numeric)));
        let only = |terms: &[Term]| {
            let adds_nothing = [Term::Heading, Term::Filler, Term::Link, Term::Millimetre];
            let is_part =
                |word: &String| Terms::of_folded(word).has_any(terms) || Terms::of_folded(word).has_any(&adds_nothing);
            Terms::of_folded(words.concat()).has_any(terms)
                || (Terms::among(&words).has_any(terms) && words.iter().all(is_part))
        };
        match () {
            _ if only(&[Term::Stock]) && thickness_in(text).is_none() => Self::Stock,
            _ if material_in(text).is_some() => Self::Material,
            _ if only(&[Term::Parts]) => Self::Parts,
            _ if only(&[Term::Hardware, Term::Edge, Term::Fitting])
                && Terms::among(&words).has_any(&[Term::Hardware, Term::Edge]) =>
            {
                Self::Hardware
            }
            _ if only(&[Term::Material]) => Self::Supplies,
            _ => Self::Other,
        }
    }
}

pub(super) fn names_substance(text: &str) -> bool {
    Term::Substance.is_in(&words::split(text))
}

/// Whether it names a substance, a colour or a thickness.
pub(super) fn looks_like_material(text: &str) -> bool {
    Terms::among(&words::split(text)).has_any(&[Term::Substance, Term::Hue]) || thickness_in(text).is_some()
}

/// The material that a heading names, without what it says about the job: `3/4" ply` of `Carcass - 3/4" ply`.
fn material_in(heading: &str) -> Option<String> {
    // A long heading may go on after its material.
    let is_long = words::split(heading).len() > MOST_WORDS;
    let heading = heading.split(['(', '–', '—', ':']).next().filter(|_| is_long).unwrap_or(heading);
    let words = words::split(heading);
    let is_labelled = words.len() > 1
        && Term::Material.has(&words[0])
        && !Terms::among(&words[1..]).has_any(&[Term::Heading, Term::Parts, Term::Job]);
    let is_colour = Term::Hue.is_in(&words) && !Term::Job.is_in(&words);
    if words.len() > MOST_WORDS
        || !(is_labelled || is_colour || names_substance(heading) || thickness_in(heading).is_some())
    {
        return None;
    }
    let is_of_job = |word: &str| Terms::of(word).has_any(&[Term::Job, Term::Parts, Term::Material]);
    let text = heading.replace(" - ", "|");
    let mut kept = Vec::new();
    for part in text.split(['|', '–', '—', ':', '(', ')', '[', ']']) {
        let is_about_job =
            Terms::among(&words::split(part)).has_any(&[Term::Job, Term::Parts, Term::Heading, Term::Stock]);
        if looks_like_material(part) || (!is_about_job && part.contains(char::is_alphabetic)) {
            let words = Vec::from_iter(part.split_whitespace());
            let is_running = |index: usize| {
                let is_number = words[index].trim_end_matches('.').parse::<u32>().is_ok()
                    && thickness_in(&words[index..].join(" ")).is_none_or(|span| span.start > 0);
                is_number && if index == 0 { words[0].ends_with('.') } else { is_of_job(words[index - 1]) }
            };
            kept.extend(
                (0..words.len())
                    .filter(|&index| !is_of_job(words[index]) && !is_running(index))
                    .map(|index| words[index]),
            );
        }
    }
    Some(kept.join(" ").trim_end_matches(['.', ',']).to_owned()).filter(|name| !name.is_empty())
}

/// What holds from a row on.
#[derive(Clone, Default)]
pub(super) struct Context {
    pub start: usize,
    /// The nearest heading above.
    pub heading: String,
    /// The index of the material's heading, and the material.
    pub material: Option<(usize, String)>,
    /// Stock, hardware, or else anything.
    pub section: Topic,
}

pub(super) struct Outline(Vec<Context>);

struct Heading {
    index: usize,
    text: String,
    topic: Topic,
    depth: usize,
    is_header: bool,
}

impl Outline {
    pub fn of(source: &Source, lines: &[Line]) -> Self {
        let mut headings = Vec::from_iter(lines.iter().map(|line| heading(source, *line)));
        let has_parts = headings.iter().any(|heading| heading.topic == Topic::Parts);
        for heading in headings.iter_mut().filter(|heading| heading.topic == Topic::Supplies) {
            heading.topic = if has_parts { Topic::Stock } else { Topic::Other };
        }
        // If each material has its own stock, a heading above that of the stock holds for it too.
        let is_stock_by_material = headings.iter().filter(|heading| heading.topic == Topic::Stock).nth(1).is_some();
        let mut contexts = vec![Context::default()];
        // The materials of the pieces, from the outermost heading inwards, each with its depth.
        let mut materials: Vec<(usize, (usize, String))> = Vec::new();
        let (mut next, mut depth, mut has_own_materials) = (0, UNMARKED, false);
        for (position, heading) in headings.iter().enumerate() {
            let mut context = Context { start: heading.index, ..contexts[contexts.len() - 1].clone() };
            let (follows_data, is_marked) = (heading.index > next, heading.depth < UNMARKED);
            next = heading.index + 1;
            // Prose right under a heading of Markdown belongs to that heading.
            depth = if follows_data || is_marked { heading.depth } else { depth };
            let goes_on = context.section == Topic::Stock
                && heading.topic == Topic::Material
                && (has_own_materials || !follows_data);
            let is_unmarked_hardware = context.section == Topic::Hardware && depth == UNMARKED && !heading.is_header;
            if !goes_on && (follows_data || is_marked || is_unmarked_hardware || heading.topic == Topic::Parts) {
                context.section = Topic::Other;
            }
            materials.retain(|(own, _)| !is_marked || *own < depth);
            let material = material_in(&heading.text)
                .filter(|_| heading.topic == Topic::Material)
                .map(|name| (heading.index, name));
            match heading.topic {
                Topic::Stock => {
                    let mut later = headings[position + 1..].iter().filter(|later| !later.text.is_empty());
                    let starts_with_material =
                        later.clone().next().is_some_and(|first| first.topic == Topic::Material && first.index == next);
                    let end = later.find(|later| later.topic != Topic::Material);
                    has_own_materials =
                        end.map_or(starts_with_material && heading.index > position, |end| end.topic == Topic::Parts);
                    context.material = context.material.filter(|_| is_stock_by_material && !is_marked);
                    context.section = Topic::Stock;
                }
                Topic::Hardware => context.section = Topic::Hardware,
                Topic::Material if goes_on => context.material = material,
                Topic::Material
                    if is_marked || depth == UNMARKED || materials.last().is_none_or(|(own, _)| *own < depth) =>
                {
                    materials.retain(|(own, _)| *own < depth);
                    materials.extend(material.map(|material| (depth, material)));
                }
                _ => {}
            }
            if context.section != Topic::Stock {
                context.material = materials.last().map(|(_, material)| material.clone());
            }
            if !heading.text.is_empty()
                && (follows_data
                    || is_marked
                    || context.heading.is_empty()
                    || heading.topic == Topic::Material
                    || position == heading.index)
            {
                context.heading.clone_from(&heading.text);
            }
            contexts.push(context);
        }
        Self(contexts)
    }

    pub fn at(&self, index: usize) -> &Context {
        &self.0[self.0.partition_point(|context| context.start <= index) - 1]
    }
}

fn heading(source: &Source, Line { index, is_header }: Line) -> Heading {
    let row = source.grid.row(index);
    let marks = row.first().len() - row.first().trim_start_matches('#').len();
    let depth =
        if source.form == Form::Markdown && (1..UNMARKED).contains(&marks) && row.is_lone() { marks } else { UNMARKED };
    let text = row.joined();
    // A comment may say what its titles are for, as in "# Stock: width, length".
    let text = match is_header {
        true => text.split_once([':', '(']).filter(|_| text.starts_with(['#', '/'])).map_or("", |(label, _)| label),
        false if row.filled().count() > 2 && !Terms::of(row.first()).has(Term::Material) => "",
        false => &text,
    };
    let text = text.trim_matches(|letter: char| letter.is_whitespace() || "#/*_=-:[]•>".contains(letter));
    let text = if text.contains(char::is_alphabetic) || thickness_in(text).is_some() { text } else { "" };
    Heading { index, text: text.into(), topic: Topic::of(text), depth, is_header }
}
