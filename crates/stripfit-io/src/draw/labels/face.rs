//! What is printed on one label.

use std::rc::Rc;

use stripfit::{Job, Length, Offcut, Placement, Sheet};

use crate::draw::canvas::{Anchor, Canvas, Rectangle, Stroke, Text};
use crate::draw::colour::Colour;
use crate::draw::label::{LONGEST_NAME, draw_within, shorten, text_width, wrap};
use crate::draw::{banding, part_number, pieces};
use crate::text::order::OrderWords;
use crate::text::sheets::noun;
use crate::text::{self, Lengths, grain, isolated};

/// A thermal printer has no greys.
const BLACK: Colour = Colour([0; 3]);
const MAP_OUTLINE: Stroke = Stroke::solid(BLACK, 0.5);
/// The name is set at this share of the label's height or of its width, and within these sizes.
const NAME_SHARES: [f64; 2] = [1.0 / 7.5, 1.0 / 13.0];
const NAME_SIZES: [f64; 2] = [6.0, 20.0];
/// The smallest that a printer of 203 dpi sets legibly.
const SMALLEST: f64 = 4.5;
/// Text shrinks in such steps until it fits.
const SHRINKING: f64 = 0.92;
// In multiples of the size of the name.
const DETAIL_SIZE: f64 = 0.72;
const FOOT_SIZE: f64 = 0.58;
const GAP: f64 = 0.4;
const LINE_HEIGHT: f64 = 1.2;
/// A name is set smaller by up to this factor before it takes a second line, and as much again before it is cut short.
const NAME_SHRINKING: f64 = 0.75;
/// Details are set smaller by up to this factor before they are run together.
const DETAIL_SHRINKING: f64 = 0.8;
/// The map of the sheet takes up to this share of the width. It needs a label this wide, and a sheet no slimmer than so.
const MAP_SHARE: f64 = 0.17;
const MIN_WIDTH_FOR_MAP: f64 = 130.0;
const MAX_MAP_ASPECT: f64 = 5.0;
const LEAST_PIECE_ON_MAP: f64 = 1.2;
/// The sketch of a slim piece is widened to this share of its length, so that its edges can be told apart.
const MIN_SKETCH_ASPECT: f64 = 0.6;

pub(super) enum Subject<'a> {
    /// The copies of an item count from 1.
    Piece {
        piece: &'a Placement,
        copy_number: u64,
    },
    Offcut {
        offcut: &'a Offcut,
        id: String,
        shows_grain: bool,
    },
}

pub(super) struct Face<'a> {
    pub subject: Subject<'a>,
    pub sheet: Sheet<'a>,
    /// The sheet, counted from 1.
    pub sheet_number: usize,
    pub order: Rc<OrderWords<'a>>,
}

impl Face<'_> {
    pub fn draw(&self, canvas: &mut impl Canvas, job: &Job, mut area: Rectangle) {
        let size = (NAME_SHARES[0] * area.height).min(NAME_SHARES[1] * area.width).clamp(NAME_SIZES[0], NAME_SIZES[1]);
        let foot = black((FOOT_SIZE * size).max(SMALLEST));
        draw_within(canvas, &self.foot(job), [area.left, area.bottom() - 0.25 * foot.size], foot, area.width);
        area.height -= LINE_HEIGHT * foot.size;
        let heading = self.draw_heading(canvas, job, area, size);
        area = Rectangle { top: area.top + heading, height: area.height - heading, ..area };
        area.width -= self.draw_map(canvas, area).map_or(0.0, |width| width + GAP * size);
        area.width -= self.draw_edges(canvas, job, area).map_or(0.0, |width| width + GAP * size);

        let ([width, height], details) = self.facts(job);
        let dimensions = Lengths::of(job).on_bar(self.sheet.is_bar()).size_with_unit(width, height);
        let details = [self.banding(job), details].concat();
        let text = black(size.min(area.width / text_width(&dimensions)));
        canvas.text(&dimensions, [area.left, area.top + text.size], text);
        let taken = LINE_HEIGHT * text.size + GAP * size / 2.0;
        area = Rectangle { top: area.top + taken, height: area.height - taken, ..area };
        draw_details(canvas, &details, area, DETAIL_SIZE * size);
    }

    /// The sides, and the lines below them.
    fn facts(&self, job: &Job) -> ([Length; 2], Vec<String>) {
        let (sides, material, grain, extra) = match self.subject {
            Subject::Piece { piece, .. } => {
                let item = &job.items()[piece.item()];
                let extra = self.order.phrases(piece.item()).collect();
                ([item.width(), item.height()], item.material(), grain::along_item(job, item), extra)
            }
            Subject::Offcut { offcut, shows_grain, .. } => {
                let sides = [offcut.width(), offcut.height()];
                let stock = self.sheet.stock().filter(|stock| shows_grain && !stock.is_bar());
                (sides, None, stock.and_then(|stock| grain::along(job, stock.grain(), sides)), Vec::new())
            }
        };
        let material = material.or(self.sheet.material()).map(isolated);
        (sides, material.into_iter().chain(grain.map(|along| format!("grain {along}"))).chain(extra).collect())
    }

    /// The finished size, and the tapes with the edges as the piece lies on its sheet.
    fn banding(&self, job: &Job) -> Vec<String> {
        let Subject::Piece { piece, .. } = self.subject else { return Vec::new() };
        let finished = text::banding::finished_words(job, &job.items()[piece.item()], false);
        let tapes = text::banding::phrases(job, text::banding::cells(job, piece).0, job.tapes_on(piece));
        finished.into_iter().chain(tapes).collect()
    }

    /// A sketch of the piece as it lies, with its banded edges, at the right of `area`. Returns its width.
    fn draw_edges(&self, canvas: &mut impl Canvas, job: &Job, area: Rectangle) -> Option<f64> {
        let Subject::Piece { piece, .. } = self.subject else { return None };
        job.tapes_on(piece).next()?;
        let side = (MAP_SHARE * area.width).min(area.height - 2.0 * MAP_OUTLINE.width);
        let sides = [piece.width(), piece.height()].map(Length::to_f64);
        let [width, height] = sides.map(|own| side * (own / sides[0].max(sides[1])).max(MIN_SKETCH_ASPECT));
        let sketch = Rectangle { left: area.right() - width, top: area.top, width, height };
        canvas.outlines(&[sketch], MAP_OUTLINE);
        canvas.rectangles(
            &Vec::from_iter(job.tapes_on(piece).map(|(edge, _)| banding::bar(sketch, edge))),
            BLACK,
            None,
        );
        Some(width)
    }

    /// The number of the part and its name, or the id of the offcut. Returns their height.
    fn draw_heading(&self, canvas: &mut impl Canvas, job: &Job, area: Rectangle, size: f64) -> f64 {
        let height = part_number::HEIGHT * size;
        let (name, left) = match &self.subject {
            Subject::Piece { piece, .. } => {
                let number = part_number::of(piece.item());
                let width = part_number::width(&number) * size;
                part_number::draw(canvas, &number, [area.left + width / 2.0, area.top + height / 2.0], size, true);
                let name = pieces::id(job, piece).map(|id| shorten(id, LONGEST_NAME)).unwrap_or_default();
                (name, area.left + width + GAP * size)
            }
            Subject::Offcut { id, .. } => (id.clone(), area.left),
        };
        let room = area.right() - left;
        let in_one_line = size.min(room / text_width(&name));
        let (size, lines) = if in_one_line >= NAME_SHRINKING * size {
            (in_one_line, vec![name])
        } else {
            let sizes = [1, 2].map(|times| (size * NAME_SHRINKING.powi(times)).max(SMALLEST));
            let size = if wrap(&name, room / sizes[0], 3).len() <= 2 { sizes[0] } else { sizes[1] };
            (size, wrap(&name, room / size, 2))
        };
        let block = LINE_HEIGHT * size * lines.len() as f64;
        let top = area.top + (height - block).max(0.0) / 2.0;
        for (index, line) in lines.iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            canvas.text(line, [left, top + size * (LINE_HEIGHT * (index as f64 + 0.5) + 0.36)], black(size));
        }
        height.max(block) + GAP * size / 2.0
    }

    fn foot(&self, job: &Job) -> String {
        let copy = match self.subject {
            Subject::Piece { piece, copy_number } => Some((copy_number, job.items()[piece.item()].quantity())),
            Subject::Offcut { .. } => None,
        };
        let facts = [
            job.has_sheets().then(|| format!("{} {}", noun(job, self.sheet.is_bar()), self.sheet_number)),
            copy.filter(|&(_, quantity)| quantity > 1).map(|(number, quantity)| format!("copy {number} of {quantity}")),
            job.name().map(|name| isolated(&shorten(name, LONGEST_NAME))),
        ];
        facts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }

    /// Where the piece lies on its sheet, at the right of `area`. Returns its width.
    fn draw_map(&self, canvas: &mut impl Canvas, area: Rectangle) -> Option<f64> {
        let [width, length] = [self.sheet.width().to_f64(), self.sheet.length().to_f64()];
        if area.width < MIN_WIDTH_FOR_MAP
            || self.sheet.is_bar()
            || width.max(length) > MAX_MAP_ASPECT * width.min(length)
        {
            return None;
        }
        let scale = (MAP_SHARE * area.width / width).min((area.height - 2.0 * MAP_OUTLINE.width) / length);
        let sheet = Rectangle {
            left: area.right() - width * scale,
            top: area.top,
            width: width * scale,
            height: length * scale,
        };
        let place = match self.subject {
            Subject::Piece { piece, .. } => [piece.x(), piece.y(), piece.width(), piece.height()],
            Subject::Offcut { offcut, .. } => [offcut.x(), offcut.y(), offcut.width(), offcut.height()],
        };
        let [x, y, width, height] = place.map(|length| length.to_f64() * scale);
        let piece = Rectangle { left: sheet.left + x, top: sheet.bottom() - y - height, width, height };
        canvas.outlines(&[sheet], MAP_OUTLINE);
        canvas.rectangles(
            &[piece.grown([width, height].map(|side| (LEAST_PIECE_ON_MAP - side).max(0.0) / 2.0))],
            BLACK,
            None,
        );
        Some(sheet.width)
    }
}

fn black(size: f64) -> Text {
    Text::new(size, BLACK, Anchor::Start)
}

/// A line for each if there is room, and else run together. Only at the smallest size is the end cut off.
fn draw_details(canvas: &mut impl Canvas, details: &[String], area: Rectangle, largest: f64) {
    let together = details.join(" · ");
    let capacity = |size: f64| (area.height / (LINE_HEIGHT * size)) as usize;
    let fitting = |size: f64| {
        let set = |text: &String| wrap(text, area.width / size, capacity(size) + 1);
        let forms: [Vec<String>; 2] = [details.iter().flat_map(set).collect(), set(&together)];
        let tried = if size < DETAIL_SHRINKING * largest { forms.len() } else { 1 };
        Some((size, forms.into_iter().take(tried).find(|lines: &Vec<String>| lines.len() <= capacity(size))?))
    };
    let mut sizes = (0..).map(|step| largest * SHRINKING.powi(step)).take_while(|&size| size > SMALLEST);
    let cut_short = || (SMALLEST, wrap(&together, area.width / SMALLEST, capacity(SMALLEST)));
    let (size, lines) = sizes.find_map(fitting).unwrap_or_else(cut_short);
    for (index, line) in lines.iter().enumerate() {
        canvas.text(line, [area.left, area.top + size * (LINE_HEIGHT * index as f64 + 0.9)], black(size));
    }
}
