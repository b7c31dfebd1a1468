//! Text that stays inside its room.

use super::canvas::{Anchor, Canvas, Point, Rectangle, Text};
use super::colour::Colour;
use crate::text::printable;

/// The second line of a label, relative to the first.
const DETAIL_SIZE: f64 = 0.8;
const LINE_HEIGHT: f64 = 1.25;
/// The share of a piece that its label may take, each way.
const FILL: f64 = 0.86;
/// A line that is too long is set this much smaller before it is cut short.
const MIN_SHRINKING: f64 = 0.6;
/// A text still fits a room that was measured from it.
#[cfg(feature = "pdf")]
const ROUNDING: f64 = 1e-6;
/// At size 1.
const LONGEST_LABEL: f64 = 80.0;
/// At size 1: a name in a title, a tooltip or a list.
pub(crate) const LONGEST_NAME: f64 = 200.0;

/// The width of a text at size 1. An upper estimate for DejaVu Sans, which is wider than the other usual fonts.
pub(crate) fn text_width(text: &str) -> f64 {
    let width = |character| match character {
        ' ' | '.' | ',' | ':' | ';' | '\'' | '/' | '|' | '·' | 'i' | 'j' | 'l' | 'I' => 0.34,
        'f' | 'r' | 't' | '-' | '(' | ')' | '!' => 0.42,
        'm' | 'M' | 'W' | '@' | '%' | '…' => 1.0,
        'w' | '×' => 0.84,
        '\u{a0}' => 0.34,
        '\u{2068}' | '\u{2069}' => 0.0,
        'a'..='z' | '0'..='9' | 'à'..='å' | 'ç'..='ÿ' => 0.64,
        '!'..='~' => 0.84,
        _ => 1.1,
    };
    text.chars().map(width).sum()
}

/// The text, or its start and an ellipsis, no wider than `room` at size 1.
pub(crate) fn shorten(text: &str, room: f64) -> String {
    // No character is narrower than a third, so a long text costs no more than a short one.
    let text = printable(start_of(text, ((3.0 * room) as usize).saturating_add(1)));
    if text_width(&text) <= room {
        return text;
    }
    let mut width = text_width("…");
    let kept = text.chars().take_while(|character| {
        width += text_width(character.encode_utf8(&mut [0; 4]));
        width <= room
    });
    kept.chain(['…']).collect()
}

/// The text in at most so many lines no wider than `room` at size 1. Lines break between words where they can, and only
/// the last is ever cut short.
#[cfg(feature = "pdf")]
pub(crate) fn wrap(text: &str, room: f64, most_lines: usize) -> Vec<String> {
    let text = printable(start_of(text, ((3.0 * room) as usize + 2).saturating_mul(most_lines)));
    let mut rest = text.trim();
    let mut lines = Vec::new();
    while lines.len() + 1 < most_lines {
        let mut width = 0.0;
        let is_beyond = |(index, character): &(usize, char)| {
            width += text_width(character.encode_utf8(&mut [0; 4]));
            *index > 0 && width > room + ROUNDING
        };
        let Some((beyond, next)) = rest.char_indices().find(is_beyond) else { break };
        let after_word = rest[..beyond].rfind([' ', '-', '_', '/']).map(|index| index + 1);
        let end = after_word.filter(|_| next != ' ').unwrap_or(beyond);
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start();
    }
    lines.extend((!rest.is_empty()).then(|| shorten(rest, room + ROUNDING)));
    lines
}

fn start_of(text: &str, characters: usize) -> &str {
    text.char_indices().nth(characters).map_or(text, |(end, _)| &text[..end])
}

/// Draws a line of text no wider than `room`: smaller if need be, and cut short only if that is not enough.
pub(crate) fn draw_within(canvas: &mut impl Canvas, content: &str, position: Point, text: Text, room: f64) {
    let content = shorten(content, room / (MIN_SHRINKING * text.size));
    canvas.text(&content, position, Text { size: text.size.min(room / text_width(&content)), ..text });
}

/// The sizes between which labels are set.
#[derive(Clone, Copy)]
pub(crate) struct LabelSizes {
    pub smallest: f64,
    pub largest: f64,
}

/// One line of a label.
pub(crate) struct Line {
    pub content: String,
    pub position: Point,
    pub text: Text,
}

impl Line {
    pub fn draw(&self, canvas: &mut impl Canvas) {
        canvas.text(&self.content, self.position, self.text);
    }

    /// The room that it takes. The lines of a label are centred.
    pub fn area(&self) -> Rectangle {
        let [x, y] = self.position;
        let [along, across] = [text_width(&self.content), LINE_HEIGHT].map(|side| side * self.text.size);
        let ascent = 0.35 * self.text.size + across / 2.0;
        if self.text.upright {
            Rectangle { left: x - along / 2.0, top: y - ascent, width: along, height: across }
        } else {
            Rectangle { left: x - ascent, top: y - along / 2.0, width: across, height: along }
        }
    }
}

/// Sets `name` in the middle of `area`, along whichever side lets it be larger, with `detail` below if there is room.
pub(crate) fn set(area: Rectangle, name: &str, detail: Option<&str>, sizes: LabelSizes) -> Vec<Line> {
    let fit = |width: f64, lines: f64| {
        let size = |along: f64, across: f64| {
            (FILL * along / width).min(FILL * across / (lines * LINE_HEIGHT)).min(sizes.largest)
        };
        let upright = size(area.width, area.height);
        let turned = size(area.height, area.width);
        if turned > 1.25 * upright { (turned, false) } else { (upright, true) }
    };
    let line = |content: &str, size: f64, below_centre: f64, upright: bool| {
        let [x, y] = area.centre();
        let position = if upright { [x, y + below_centre] } else { [x + below_centre, y] };
        Line {
            content: content.into(),
            position,
            text: Text { upright, ..Text::new(size, Colour::INK, Anchor::Middle) },
        }
    };
    let name = shorten(name, (FILL * area.width.max(area.height) / sizes.smallest).min(LONGEST_LABEL));
    if let Some(detail) = detail {
        let (size, upright) = fit(text_width(&name).max(DETAIL_SIZE * text_width(detail)), 1.0 + DETAIL_SIZE);
        if size >= 2.0 * sizes.smallest {
            return vec![
                line(&name, size, -0.15 * size, upright),
                line(detail, DETAIL_SIZE * size, 0.9 * size, upright),
            ];
        }
    }
    let (size, upright) = fit(text_width(&name), 1.0);
    Vec::from_iter((size >= 0.99 * sizes.smallest && name != "…").then(|| line(&name, size, 0.35 * size, upright)))
}

/// As [`set`], for a text such as a number that would mislead if it were cut short.
pub(crate) fn set_whole(area: Rectangle, text: &str, detail: Option<&str>, sizes: LabelSizes) -> Vec<Line> {
    let fits = text_width(text) * sizes.smallest <= FILL * area.width.max(area.height);
    if fits { set(area, text, detail, sizes) } else { Vec::new() }
}
