//! Lists as people type them: `4x4 6`, `Door 600 x 412,5 mm (3)`, `3x Gable 710 x 330`, `(2) 11" x 17"`.

use std::collections::BTreeMap;

use super::doubts::Doubts;
use super::headings::{Outline, Topic, stock_warning};
use super::line::{self, LONGEST_LINE, Line, find_size};
use super::materials::{Fate, Makeup, Selection, unnamed_material};
use super::{size, typed_stock};
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{DecimalMark, Notation, decimal_mend, parse_quantity};
use crate::read::records::draft::{Details, Draft, Row};
use crate::read::records::grain::WrittenGrain;
use crate::read::records::material_name::MaterialName;
use crate::read::settings::options::{ListedStock, ReadOptions};
use crate::read::words::{self, Term};
use crate::text::quote;

/// The kind of a file is judged by this many lines.
const SAMPLE_LINES: usize = 100;
/// So many lines that start with 1, 2, 3 and so on are taken to be numbered.
const FEWEST_NUMBERED_LINES: usize = 3;

/// The lines that are not blank, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (&str, usize)> + Clone {
    let lines = text.lines().map(|line| line.trim().split(" # ").next().unwrap_or(line).trim()).zip(1..);
    lines.filter(|(line, _)| !line.is_empty() && !line.starts_with("```"))
}

fn content(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text).map(|(line, _)| line).filter(|line| !is_comment(line))
}

/// "#2 Door 5x5" is a piece with a name, and "#5x5" one that is commented out.
fn is_comment(line: &str) -> bool {
    let is_name = |rest: &str| {
        rest.starts_with(|letter: char| letter.is_ascii_digit()) && find_size(rest).is_some_and(|size| size.start > 0)
    };
    line.starts_with("//") || line.strip_prefix('#').is_some_and(|rest| !is_name(rest))
}

/// Whether most lines near the top have a size with an x in it, and no cells beside it that are clearly delimited.
pub(super) fn looks_typed(text: &str) -> bool {
    let lines = content(text).take(SAMPLE_LINES).filter(|line| line.contains(char::is_numeric));
    let is_typed = |line: &&str| {
        let has_cells = line.contains(['\t', ';', '|']) || line.starts_with('"') || line.matches(',').count() >= 3;
        line.len() <= LONGEST_LINE && !has_cells && find_size(line).is_some()
    };
    2 * lines.clone().filter(is_typed).count() >= lines.count().max(1)
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, Error> {
    let stated = options.decimal_mark()?.map(Notation::Known);
    let sizes = content(text).filter_map(|line| size::split(&line[find_size(line)?]));
    let notation = stated.unwrap_or_else(|| Notation::of(sizes.flatten()).unwrap_or_else(|fallback| fallback));
    let mut draft = Draft {
        notes: vec!["typed list".into(), "the first side runs across the strip".into()],
        usual_grain: WrittenGrain::Longer,
        ..Draft::default()
    };
    let mut outline = Outline::default();
    let (mut lines, headings) = split_lines(text, stated, &mut outline);
    if options.reads_stock() {
        outline.extend_stock();
    }
    let mut skipped = BTreeMap::from([("heading", headings)]);
    let stock = set_stock_aside(&mut lines, &outline, options);
    let takes_stock = matches!(options.listed_stock(), ListedStock::Taken | ListedStock::Only) && !stock.is_empty();
    if takes_stock {
        typed_stock::read(&stock, &outline, notation, &mut draft);
    } else {
        warn_of_stock(&stock, &outline, options, &mut draft);
        skipped.insert("of stock", stock.len());
    }
    // If every line ends like "600x400,3", the comma may as well stand before a quantity.
    let mut with_sizes = content(text).filter(|line| find_size(line).is_some());
    let comma_is_unclear = stated.is_none() && with_sizes.all(|line| ends_in_lone_comma(line).is_some());
    let pieces = take_apart(lines, comma_is_unclear, &mut draft);
    refuse_numbering(&pieces, &mut draft);

    let substances: Vec<String> = pieces.iter().map(|(_, line)| substance(line)).collect();
    let makeups = pieces.iter().zip(&substances).map(|((number, line), substance)| Makeup {
        material: outline.material_at(*number),
        thickness: &line.thickness,
        variants: Default::default(),
        kind: "",
        group: if substance.is_empty() { &outline.at(*number).heading } else { substance },
    });
    let selection = Selection::new(makeups.clone(), options, takes_stock, notation)?;
    let mut doubts = Doubts::default();
    for ((number, line), makeup) in pieces.iter().zip(makeups) {
        match selection.fate(makeup) {
            Fate::OtherMaterial => *skipped.entry("of other materials").or_default() += 1,
            Fate::Unclear => draft.reject(*number, line.name.as_deref(), unnamed_material),
            Fate::Pack => read_line(*number, line, selection.name(makeup), notation, &mut draft, &mut doubts),
        }
    }
    draft.warnings.extend(doubts.into_warnings(draft.numbering));
    selection.tell(&mut draft)?;
    draft.note_skipped(&skipped);
    Ok(draft)
}

/// The lines that are pieces or sheets, and the number of headings.
fn split_lines(text: &str, stated: Option<Notation>, outline: &mut Outline) -> (Vec<(usize, String)>, usize) {
    let (mut pieces, mut headings) = (Vec::new(), 0);
    for (line, number) in lines(text) {
        if is_comment(line) {
            if find_size(line).is_none() || Topic::of(line) == Topic::Material {
                outline.add_heading(number, line);
            }
            continue;
        }
        if find_size(line).is_none() && is_heading(line, pieces.is_empty()) {
            outline.add_heading(number, line);
            headings += 1;
            continue;
        }
        let spaced = (stated == Some(Notation::Known(DecimalMark::Point))).then(|| ends_in_lone_comma(line)).flatten();
        let line = spaced.map_or(line.replace(['\t', '\u{a0}'], " "), |(start, count)| format!("{start} {count}"));
        outline.add_piece();
        pieces.push((number, line));
    }
    (pieces, headings)
}

fn take_apart(lines: Vec<(usize, String)>, comma_is_unclear: bool, draft: &mut Draft) -> Vec<(usize, Line)> {
    let mut pieces = Vec::with_capacity(lines.len());
    for (number, line) in lines {
        match line::split(&line) {
            Ok(_) if comma_is_unclear => {
                let reason = message![quote(&line), " could end in decimals or in a quantity; ", decimal_mend()];
                draft.reject(number, None, || Error::new(ProblemKind::Ambiguous, reason).with_value(&line));
            }
            Ok(parts) => pieces.push((number, parts)),
            Err(reason) => draft.reject(number, None, || {
                Error::new(ProblemKind::Malformed, format!("{} {reason}", quote(&line))).with_value(&line)
            }),
        }
    }
    pieces
}

/// For a line without a size. Any other such line is a piece whose size was forgotten.
fn is_heading(line: &str, is_above_list: bool) -> bool {
    let numbers = line.split(' ').filter(|word| word.contains(char::is_numeric)).count();
    let is_set_off =
        line.ends_with([':', ']', '=']) || line.ends_with("**") || line.chars().all(|letter| "-=_".contains(letter));
    let thickness = usize::from(super::headings::thickness_in(line).is_some());
    is_set_off || (is_above_list && numbers == 0) || (Topic::of(line) != Topic::Other && numbers <= thickness)
}

/// Takes out the lines under a heading such as "Stock", unless they are all there is. Of a list of stock, no line stays.
fn set_stock_aside(lines: &mut Vec<(usize, String)>, outline: &Outline, options: &ReadOptions) -> Vec<(usize, String)> {
    let mut stock: Vec<_> = lines.extract_if(.., |(number, _)| outline.at(*number).stock.is_some()).collect();
    match options.listed_stock() {
        ListedStock::Only if stock.is_empty() => std::mem::swap(lines, &mut stock),
        ListedStock::Only => lines.clear(),
        _ if lines.is_empty() => std::mem::swap(lines, &mut stock),
        _ => {}
    }
    stock
}

fn warn_of_stock(stock: &[(usize, String)], outline: &Outline, options: &ReadOptions, draft: &mut Draft) {
    let mut counts: BTreeMap<&(usize, String), usize> = BTreeMap::new();
    for mark in stock.iter().filter_map(|(number, _)| outline.at(*number).stock.as_ref()) {
        *counts.entry(mark).or_default() += 1;
    }
    for ((number, text), count) in counts {
        draft.warnings.push(stock_warning(&draft.numbering.place(*number, Some(text)), count, options));
    }
}

fn refuse_numbering(pieces: &[(usize, Line)], draft: &mut Draft) {
    let is_numbered = |((_, line), position): (&(usize, Line), usize)| {
        line.has_leading_count && line.name.is_some() && line.count == Some(position.to_string())
    };
    if pieces.len() >= FEWEST_NUMBERED_LINES && pieces.iter().zip(1..).all(is_numbered) {
        let reason = "the lines start with 1, 2, 3, which could number them or be quantities; \
            write a number like \"1. Door 600 x 400\", and a quantity like \"1x Door 600 x 400\"";
        draft.reject(pieces[0].0, None, || Error::new(ProblemKind::Ambiguous, reason));
    }
}

/// The words of a name that are materials. "Oak door" may be of oak, and "Glass logo" of vinyl.
fn substance(line: &Line) -> String {
    let mut words = line.name.as_deref().map(words::split).unwrap_or_default();
    words.retain(|word| Term::Substance.has(word));
    words.join(" ")
}

fn read_line(
    number: usize,
    line: &Line,
    material: Option<MaterialName>,
    notation: Notation,
    draft: &mut Draft,
    doubts: &mut Doubts,
) {
    let name = line.name.as_deref();
    if let Some(doubt) = line.doubt {
        doubts.add(doubt, number, name.unwrap_or(&line.size));
    }
    let sides = draft.accept(number, name, ["size", &line.size], size::parse(&line.size, notation, None));
    let count = line.count.as_deref().unwrap_or("1");
    let quantity = draft.accept(number, name, ["quantity", count], parse_quantity(count, notation));
    let details = Details::of(material, None);
    if let (Some(sides), Some(quantity)) = (sides, quantity) {
        draft.rows.push(Row { number, id: name.map(Box::from), sides, quantity, rotate: None, details });
    }
}

/// The text before and after the comma in a line such as `600x400,3`.
fn ends_in_lone_comma(line: &str) -> Option<(&str, &str)> {
    let (start, count) = line.rsplit_once(',')?;
    let size = find_size(start)?;
    (size.end == start.len() && !start[size].contains(',') && count.parse::<u32>().is_ok() && count.len() != 3)
        .then_some((start, count))
}
