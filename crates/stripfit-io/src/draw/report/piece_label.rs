//! What a piece says in a report. It always has its number, and its size and its name if they fit whole.

use stripfit::Job;

use crate::draw::canvas::{Anchor, Canvas, Rectangle, Text};
use crate::draw::colour::Colour;
use crate::draw::cuts::room_for_tag;
use crate::draw::label::{LONGEST_NAME, Line, shorten, text_width, wrap};
use crate::draw::part_number;
use crate::draw::pieces::{self, Shown};
use crate::text::{Lengths, isolated};

const LARGEST: f64 = 9.0;
/// Words are left out rather than set smaller than this, and a lone number overhangs its piece.
const SMALLEST_WORDS: f64 = 5.0;
const SMALLEST_NUMBER: f64 = 4.2;
/// Where even that has no room, a number is still there to be zoomed in on, down to this size.
const SMALLEST_ON_SCREEN: f64 = 1.5;
/// Finding room for numbers that overhang takes quadratic time.
const MAX_PIECES_TO_OVERHANG: usize = 2000;
/// What a label keeps clear of the edges of its piece, in all.
const CLEARANCE: f64 = 2.5;
/// A label is turned, or takes a later form, only if it gains this factor.
const GAIN: f64 = 1.2;
const MAX_NAME_LINES: usize = 3;
// In multiples of the size of the words.
const NUMBER_SIZE: f64 = 1.1;
const LINE_HEIGHT: f64 = 1.25;
const AFTER_NUMBER: f64 = 0.35;
/// The label at the foot of a picture takes this height, or this share of the picture's if that is less.
const CAPTION_HEIGHT: f64 = 13.0;
const CAPTION_SHARE: f64 = 0.35;

/// The lines of a label. The first starts with the number.
struct Form(Vec<String>);

struct Label {
    form: Form,
    size: f64,
    upright: bool,
}

/// Adds the room that the labels take to what is `taken`.
pub(super) fn draw_all(canvas: &mut impl Canvas, job: &Job, shown: &[Shown], taken: &mut Vec<Rectangle>) {
    let mut cramped = Vec::new();
    for &(piece, area) in shown {
        let number = part_number::of(piece.item());
        let name = pieces::id(job, piece).map(|id| shorten(id, LONGEST_NAME));
        let is_pictured = canvas.has_thumbnail(piece.item());
        let (room, forms) = if is_pictured {
            let height = CAPTION_HEIGHT.min(CAPTION_SHARE * area.height);
            (
                Rectangle { top: area.bottom() - height, height, ..area },
                vec![Vec::from_iter(name.map(|name| Form(vec![name])))],
            )
        } else {
            (area, forms(name.as_deref(), &Lengths::of(job).of_piece(job, piece)))
        };
        // A row of labels along a bar is read at a glance.
        let may_turn = !job.items()[piece.item()].is_bar() || room.width < room.height;
        let in_words = forms.into_iter().filter_map(|forms| largest(forms, &number, room, may_turn));
        let label = in_words.filter(|label| label.size >= SMALLEST_WORDS).chain(lone_number(&number, room)).next();
        match label {
            Some(label) => label.draw(canvas, &number, room, is_pictured, taken),
            None => cramped.push((number, area)),
        }
    }
    for (number, area) in cramped {
        let has_time = shown.len() <= MAX_PIECES_TO_OVERHANG;
        match has_time.then(|| room_along_middle(&number, area, taken)).flatten() {
            Some(tag) => taken.push(part_number::draw(canvas, &number, tag.centre(), SMALLEST_NUMBER, true)),
            None => draw_tiny(canvas, &number, area),
        }
    }
}

/// The forms with the name, and then the forms without.
fn forms(name: Option<&str>, size: &str) -> Vec<Vec<Form>> {
    let named = name.map(|name| {
        let longest_word = name.split_inclusive([' ', '-', '_', '/']).map(text_width).fold(0.0, f64::max);
        let stacked = (1..=MAX_NAME_LINES).filter_map(|count| {
            // Words seldom break evenly, so each line gets the room of a further half word.
            let room = (text_width(name) / count as f64 + longest_word / 2.0).max(longest_word);
            let lines = wrap(name, room, MAX_NAME_LINES + 1);
            (lines.len() == count).then(|| Form([vec![String::new()], lines, vec![size.into()]].concat()))
        });
        stacked
            .chain([Form(vec![name.into(), size.into()]), Form(vec![format!("{} · {size}", isolated(name))])])
            .collect()
    });
    named.into_iter().chain([vec![Form(vec![String::new(), size.into()]), Form(vec![size.into()])]]).collect()
}

fn largest(forms: Vec<Form>, number: &str, area: Rectangle, may_turn: bool) -> Option<Label> {
    let labels = forms.into_iter().map(|form| {
        let [along, across] = form.extent(number);
        let size =
            |width: f64, height: f64| ((width - CLEARANCE) / along).min((height - CLEARANCE) / across).min(LARGEST);
        let [upright, turned] = [size(area.width, area.height), size(area.height, area.width)];
        let is_turned = may_turn && (turned > GAIN * upright || (upright < SMALLEST_WORDS && turned > upright));
        Label { form, size: if is_turned { turned } else { upright }, upright: !is_turned }
    });
    labels.reduce(|best, next| {
        let gain = if best.size < SMALLEST_WORDS { 1.0 } else { GAIN };
        if next.size > gain * best.size { next } else { best }
    })
}

fn lone_number(number: &str, area: Rectangle) -> Option<Label> {
    let label = largest(vec![Form(vec![String::new()])], number, area.grown([CLEARANCE / 2.0; 2]), true)?;
    (NUMBER_SIZE * label.size >= SMALLEST_NUMBER).then_some(label)
}

/// On the middle line of a thin piece, or on the centre of a small one.
fn room_along_middle(number: &str, area: Rectangle, taken: &[Rectangle]) -> Option<Rectangle> {
    let [x, y] = area.centre();
    let centre = Rectangle { left: x, top: y, width: 0.0, height: 0.0 };
    let middle =
        centre.grown(if area.width > area.height { [area.width / 2.0, 0.0] } else { [0.0, area.height / 2.0] });
    room_for_tag(middle, text_width(number), SMALLEST_NUMBER, taken.iter().copied()).or_else(|| {
        let tag =
            centre.grown([part_number::width(number), part_number::HEIGHT].map(|side| side * SMALLEST_NUMBER / 2.0));
        taken.iter().all(|other| !other.overlaps(tag)).then_some(tag)
    })
}

fn draw_tiny(canvas: &mut impl Canvas, number: &str, area: Rectangle) {
    let size = (area.width / text_width(number)).min(area.height).min(SMALLEST_NUMBER);
    let [x, y] = area.centre();
    if size >= SMALLEST_ON_SCREEN {
        canvas.text(number, [x, y + 0.36 * size], Text::new(size, Colour::INK, Anchor::Middle));
    }
}

impl Form {
    const FIRST_HEIGHT: f64 = NUMBER_SIZE * part_number::HEIGHT;

    fn first_width(&self, number: &str) -> f64 {
        let words = if self.0[0].is_empty() { 0.0 } else { AFTER_NUMBER + text_width(&self.0[0]) };
        NUMBER_SIZE * part_number::width(number) + words
    }

    /// Along the lines and across them, at size 1.
    fn extent(&self, number: &str) -> [f64; 2] {
        let others = &self.0[1..];
        let width = others.iter().map(|line| text_width(line)).fold(self.first_width(number), f64::max);
        [width, Self::FIRST_HEIGHT + LINE_HEIGHT * others.len() as f64]
    }
}

impl Label {
    /// In the middle of `area`. Over a picture, the words get a white ground.
    fn draw(
        &self,
        canvas: &mut impl Canvas,
        number: &str,
        area: Rectangle,
        has_ground: bool,
        taken: &mut Vec<Rectangle>,
    ) {
        let Self { form, size, upright } = self;
        let [x, y] = area.centre();
        let at = |along: f64, across: f64| match upright {
            true => [x + along * size, y + across * size],
            false => [x + across * size, y - along * size],
        };
        let top = -form.extent(number)[1] / 2.0;
        let first_middle = top + Form::FIRST_HEIGHT / 2.0;
        let half_first = form.first_width(number) / 2.0;
        let centre = at(NUMBER_SIZE * part_number::width(number) / 2.0 - half_first, first_middle);
        taken.push(part_number::draw(canvas, number, centre, NUMBER_SIZE * size, *upright));
        for (index, content) in form.0.iter().enumerate().filter(|(_, content)| !content.is_empty()) {
            let [along, middle] = match index {
                0 => [half_first - text_width(content) / 2.0, first_middle],
                _ => [0.0, top + Form::FIRST_HEIGHT + LINE_HEIGHT * (index as f64 - 0.5)],
            };
            let text = Text { upright: *upright, ..Text::new(*size, Colour::INK, Anchor::Middle) };
            let line = Line { content: content.clone(), position: at(along, middle + 0.36), text };
            if has_ground {
                canvas.rectangles(&[line.area()], Colour::PAPER, None);
            }
            line.draw(canvas);
            taken.push(line.area());
        }
    }
}
