//! The drawings of a report: one scale for all patterns, and long ones in several parts.

use stripfit::{Defect, Direction, Length, Placement};

use super::style::{BODY, SMALL};
use crate::draw::canvas::{Canvas, Rectangle};
use crate::draw::cuts::Numbered;
use crate::draw::frame::Frame;
use crate::draw::label::draw_within;
use crate::draw::patterns::{Counts, Patterns};
use crate::draw::stretch::{self, Contents, DIMENSION};
use crate::text::Lengths;
use crate::text::sheets::is_on_stock;

const CAPTION_HEIGHT: f64 = 26.0;
/// What the second line of a caption adds.
const DETAILS_HEIGHT: f64 = 12.0;
/// A sheet is kept whole if it then has this share of the greatest scale.
const MIN_SHRINKING: f64 = 0.5;
/// Drawings stand side by side as long as the shorter side of a middling piece is drawn this long.
const READABLE_SIDE: f64 = 20.0;
const MAX_COLUMNS: usize = 3;
/// Captions with details need more room.
const MAX_COLUMNS_WITH_DETAILS: usize = 2;
/// Stock is drawn smaller by up to this factor if a page then holds one more row.
const SHRINKING_FOR_A_ROW: f64 = 0.85;
/// A strip that would need more parts is drawn smaller.
const MAX_PARTS: f64 = 2000.0;
/// Below a summary that takes more of its page than this, no drawing is squeezed in.
const MAX_TAKEN_SHARE: f64 = 0.5;

pub(super) struct Drawing<'a> {
    frame: Frame,
    pattern: usize,
    caption: String,
    caption_room: f64,
    placements: Vec<&'a Placement>,
    cuts: Vec<Numbered<'a>>,
    defects: Vec<Defect>,
}

impl Drawing<'_> {
    pub fn draw(&self, canvas: &mut impl Canvas, patterns: &Patterns) {
        let Rectangle { left, top, .. } = self.frame.area;
        let pattern = &patterns.all[self.pattern];
        if let Some(mut details) = patterns.details(self.pattern) {
            details.extend(patterns.any_repeats().then(|| format!(" · {}", pattern.sheet_numbers())));
            draw_within(canvas, &self.caption, [left, top - 8.0 - DETAILS_HEIGHT], BODY, self.caption_room);
            draw_within(canvas, &details, [left, top - 8.0], SMALL, self.caption_room);
        } else {
            canvas.text(&self.caption, [left, top - 8.0], BODY);
        }
        let contents = Contents { placements: &self.placements, cuts: &self.cuts, defects: &self.defects };
        let counts = Counts { pieces: self.placements.len(), defects: self.defects.len() };
        stretch::draw(canvas, &self.frame, patterns, pattern, contents, counts);
    }
}

/// The drawings on each page. The top of the first page is `taken`.
pub(super) fn arrange<'a>(patterns: &Patterns<'a>, page: Rectangle, taken: f64) -> Vec<Vec<Drawing<'a>>> {
    let longest = patterns.all.iter().map(|pattern| pattern.sheet.length).max().unwrap_or_default();
    let ruler = Frame::ruler_width(longest);
    let caption = CAPTION_HEIGHT + if patterns.have_details() { DETAILS_HEIGHT } else { 0.0 };
    let room = page.height - caption - DIMENSION;
    // Many sheets are not all made small for the sake of the first page.
    let has_many_boards = is_on_stock(patterns.layout.job()) && patterns.all.len() > MAX_COLUMNS_WITH_DETAILS;
    let first_room = if has_many_boards || taken > MAX_TAKEN_SHARE * page.height { room } else { room - taken };
    let (columns, mut scale) = choose_scale(
        patterns,
        longest.to_f64(),
        |columns| page.width / columns as f64 - ruler - DIMENSION,
        [first_room, room],
    );
    if has_many_boards {
        let rows = (page.height / (caption + longest.to_f64() * scale + DIMENSION)).floor().max(1.0);
        let tighter = (page.height / (rows + 1.0) - caption - DIMENSION) / longest.to_f64();
        if tighter >= SHRINKING_FOR_A_ROW * scale && patterns.all.len() as f64 > rows * columns as f64 {
            scale = tighter;
        }
    }
    // A sheet that is split anyway gets parts that fit the first page too.
    let room = if longest.to_f64() * scale > room + 0.01 { first_room } else { room };
    let mut pages = vec![Vec::new()];
    let mut drawings = (0..patterns.all.len()).flat_map(|pattern| split(patterns, pattern, scale, room)).peekable();
    let mut top = page.top + taken;
    while drawings.peek().is_some() {
        let mut row: Vec<Drawing> = drawings.by_ref().take(columns).collect();
        let height = caption + row.iter().map(|drawing| drawing.frame.area.height).fold(0.0, f64::max);
        if top + height + DIMENSION > page.bottom() + 0.01 {
            pages.push(Vec::new());
            top = page.top;
        }
        for (column, drawing) in row.iter_mut().enumerate() {
            let area = &mut drawing.frame.area;
            area.left = page.left + ruler + page.width * column as f64 / columns as f64;
            area.top = top + height - area.height;
            drawing.caption_room = page.width / columns as f64 - ruler;
        }
        pages.last_mut().expect("there is a first page").extend(row);
        top += height + DIMENSION;
    }
    pages
}

/// The number of drawings side by side, and their scale. `rooms` are the heights on the first page and on the others.
fn choose_scale(
    patterns: &Patterns,
    longest: f64,
    drawn_width: impl Fn(usize) -> f64,
    rooms: [f64; 2],
) -> (usize, f64) {
    let all = &patterns.all;
    let widest = all.iter().map(|pattern| pattern.sheet.width).max().unwrap_or(patterns.layout.job().width());
    let scale = |columns| drawn_width(columns).max(1.0) / widest.to_f64();
    let pieces = all.iter().flat_map(|pattern| &pattern.placements);
    let mut sides: Vec<Length> = pieces.map(|piece| piece.width().min(piece.height())).collect();
    let middle = sides.len() / 2;
    let middling = if sides.is_empty() { 0.0 } else { sides.select_nth_unstable(middle).1.to_f64() };
    let is_readable = |scale: f64| middling * scale >= READABLE_SIDE;
    let whole = |columns| {
        let scales = rooms.map(|room| scale(columns).min(room / longest));
        let whole = scales.into_iter().find(|&shrunk| shrunk >= MIN_SHRINKING * scale(columns) || is_readable(shrunk));
        // A board is cut from one drawing, so it is never split.
        whole.or(is_on_stock(patterns.layout.job()).then_some(scales[1]))
    };
    let is_one_drawing = all.len() == 1 && whole(1).is_some();
    let is_useful = |&columns: &usize| {
        let parts = all.len() as f64 * (longest * scale(columns) / rooms[1]).ceil();
        !is_one_drawing && is_readable(scale(columns)) && parts >= columns as f64
    };
    let most_columns = if patterns.have_details() { MAX_COLUMNS_WITH_DETAILS } else { MAX_COLUMNS };
    let columns = (2..=most_columns).rev().find(is_useful).unwrap_or(1);
    let total_length = all.iter().fold(Length::ZERO, |sum, pattern| sum + pattern.sheet.length);
    (columns, whole(columns).unwrap_or(scale(columns).min(MAX_PARTS * rooms[1] / total_length.to_f64())))
}

/// A pattern in equal parts no higher than `room`. Whatever crosses from one to the next is in both.
fn split<'a>(patterns: &Patterns<'a>, index: usize, scale: f64, room: f64) -> Vec<Drawing<'a>> {
    let pattern = &patterns.all[index];
    let length = pattern.sheet.length.to_f64();
    let count = ((length * scale / room - 1e-9).ceil() as usize).max(1);
    let step = length / count as f64;
    let area = Rectangle { left: 0.0, top: 0.0, width: pattern.sheet.width.to_f64() * scale, height: step * scale };
    let part = |part: usize| Drawing {
        frame: Frame { area, scale, start: part as f64 * step },
        pattern: index,
        caption: caption(patterns, index, part, count),
        caption_room: area.width,
        placements: Vec::new(),
        cuts: Vec::new(),
        defects: Vec::new(),
    };
    let mut parts: Vec<Drawing> = (0..count).map(part).collect();
    let part_at = |edge: Length| ((edge.to_f64() / step) as usize).min(count - 1);
    for &placement in &pattern.placements {
        let [first, last] = [placement.y(), placement.y() + placement.height()].map(part_at);
        parts[first..=last].iter_mut().for_each(|part| part.placements.push(placement));
    }
    for &(number, cut) in &pattern.cuts {
        let ends = if cut.direction() == Direction::Along { [cut.from(), cut.to()] } else { [cut.position(); 2] };
        let [first, last] = ends.map(part_at);
        parts[first..=last].iter_mut().for_each(|part| part.cuts.push((number, cut)));
    }
    for &defect in &pattern.defects {
        let [first, last] = [defect.y(), defect.y() + defect.height()].map(part_at);
        parts[first..=last].iter_mut().for_each(|part| part.defects.push(defect));
    }
    parts
}

fn caption(patterns: &Patterns, index: usize, part: usize, part_count: usize) -> String {
    let job = patterns.layout.job();
    let pattern = &patterns.all[index];
    let mut words =
        if job.has_sheets() { format!("{} of {}", patterns.name(index), patterns.all.len()) } else { "Strip".into() };
    if part_count > 1 {
        words += &format!(", part {} of {part_count}", part + 1);
    } else if !patterns.have_details() {
        words += &format!(", {}", Lengths::of(job).with_unit(pattern.sheet.length));
    }
    if patterns.any_repeats() {
        words += &format!(": {}", pattern.order());
    }
    words
}
