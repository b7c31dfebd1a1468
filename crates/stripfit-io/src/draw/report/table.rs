//! A list in a report, and how it is set in a given width.

use std::rc::Rc;

use super::mark::Mark;
use crate::draw::canvas::{Anchor, Canvas, Point, Rectangle, Stroke, Text};
use crate::draw::colour::Colour;
use crate::draw::label::{Line, text_width, wrap};

const LIGHT_RULE: Stroke = Stroke::solid(Colour::HATCHING, 0.25);
const HEAVY_RULE: Stroke = Stroke::solid(Colour::INK, 0.7);
// These lengths are in multiples of the size of the text.
const LINE_HEIGHT: f64 = 1.2;
/// Above and below the text of a row.
const PADDING: f64 = 0.2;
const COLUMN_GAP: f64 = 0.8;
/// Further apart, the eye loses its row.
const MAX_COLUMN_GAP: f64 = 4.0;
const TITLE_SIZE: f64 = 1.3;
const SMALL_SIZE: f64 = 0.88;
const MARK_SIDE: f64 = 1.05;
const PICTURE_ROOM: [f64; 2] = [4.5, 2.8];
/// Rather than make a column of words narrower than this, the whole table is set smaller.
const NARROWEST_WORDS: f64 = 6.5;
/// Only what needs more lines than this is cut short.
const MAX_LINES: usize = 6;
/// So many lines of details stay with their row. Further ones may go on in the next column.
const DETAILS_WITH_ROW: usize = 3;

pub(super) struct ReportColumn {
    title: String,
    /// Words are set flush left and may take several lines. Figures are set flush right.
    has_words: bool,
}

impl ReportColumn {
    pub fn words(title: impl Into<String>) -> Self {
        Self { title: title.into(), has_words: true }
    }

    pub fn figures(title: impl Into<String>) -> Self {
        Self { title: title.into(), has_words: false }
    }
}

#[derive(Default)]
pub(super) struct ReportRow {
    pub mark: Option<Mark>,
    pub cells: Vec<String>,
    /// Short phrases in small type below the cells.
    pub details: Vec<String>,
    /// Whether a heavy line sets it off from the row before.
    pub is_set_off: bool,
}

impl ReportRow {
    pub fn of(cells: impl IntoIterator<Item = String>) -> Self {
        Self { cells: cells.into_iter().collect(), ..Self::default() }
    }

    pub fn to_tick(cells: impl IntoIterator<Item = String>) -> Self {
        Self { mark: Some(Mark::Tick), ..Self::of(cells) }
    }
}

/// A column that is empty throughout is left out, and so is a table without rows.
pub(super) struct ReportTable {
    title: String,
    note: String,
    columns: Vec<ReportColumn>,
    rows: Vec<ReportRow>,
    /// The pattern of a bar that is drawn under the title, and the height that this takes.
    bar: Option<(usize, f64)>,
}

/// Some lines of a table that stay together, placed from their top left corner.
#[derive(Default)]
pub(super) struct Band {
    pub height: f64,
    width: f64,
    lines: Vec<Line>,
    mark: Option<(Mark, Rectangle)>,
    /// Along its top.
    rule: Option<Stroke>,
    /// The pattern of a bar that is to be drawn, and how far from the top.
    pub bar: Option<(usize, f64)>,
}

pub(super) struct SetTable {
    pub head: Rc<Band>,
    /// The head for the top of a further column.
    pub head_again: Rc<Band>,
    pub rows: Vec<Rc<Band>>,
}

/// Where the columns of a table lie.
struct Measure {
    size: f64,
    width: f64,
    /// The room for marks.
    indent: f64,
    /// The left edge and the width of each column that is shown.
    columns: Vec<Option<[f64; 2]>>,
}

impl ReportTable {
    pub fn new(
        title: &str,
        columns: impl IntoIterator<Item = ReportColumn>,
        rows: impl IntoIterator<Item = ReportRow>,
    ) -> Self {
        let columns = columns.into_iter().collect();
        Self { title: title.into(), note: String::new(), columns, rows: rows.into_iter().collect(), bar: None }
    }

    pub fn with_note(self, note: String) -> Self {
        Self { note, ..self }
    }

    pub fn with_bar(self, pattern: usize, height: f64) -> Self {
        Self { bar: Some((pattern, height)), ..self }
    }

    pub fn set(&self, width: f64, size: f64) -> SetTable {
        let measure = self.measure(width, size);
        let rows = self.rows.iter().enumerate().flat_map(|(index, row)| self.set_row(row, index == 0, &measure));
        SetTable {
            head: self.set_head(&self.title, &self.note, size, &measure).into(),
            head_again: self.set_head(&format!("{}, continued", self.title), "", size, &measure).into(),
            rows: rows.map(Rc::new).collect(),
        }
    }

    fn measure(&self, width: f64, size: f64) -> Measure {
        let natural = |(index, column): (usize, &ReportColumn)| {
            let cells = self.rows.iter().filter_map(|row| row.cells.get(index));
            let widest = cells.map(|cell| text_width(cell)).fold(0.0, f64::max);
            (widest > 0.0).then(|| widest.max(SMALL_SIZE * text_width(&column.title)))
        };
        let natural: Vec<Option<f64>> = self.columns.iter().enumerate().map(natural).collect();
        let shown = || self.columns.iter().zip(&natural).filter_map(|(column, natural)| Some((column, (*natural)?)));
        let least =
            |column: &ReportColumn, natural: f64| if column.has_words { natural.min(NARROWEST_WORDS) } else { natural };
        let marks = self.rows.iter().filter_map(|row| row.mark);
        let indent = marks.map(|mark| room_of(mark)[0] + COLUMN_GAP / 2.0).fold(0.0, f64::max);
        let gaps = shown().count().saturating_sub(1) as f64;
        let needed = indent + COLUMN_GAP * gaps + shown().map(|(column, natural)| least(column, natural)).sum::<f64>();
        let size = size.min(width / needed);
        // What is to spare goes to the words that need it, and then between the columns.
        let spare = width / size - needed;
        let wanted: f64 = shown().map(|(column, natural)| natural - least(column, natural)).sum();
        let granted = if wanted > spare { spare / wanted } else { 1.0 };
        let gap = (COLUMN_GAP + (spare - wanted).max(0.0) / gaps.max(1.0)).min(MAX_COLUMN_GAP);
        let mut left = indent;
        let place = |(column, natural): (&ReportColumn, &Option<f64>)| {
            let natural = (*natural)?;
            let own = least(column, natural) + granted * (natural - least(column, natural));
            let place = [left * size, own * size];
            left += own + gap;
            Some(place)
        };
        Measure { size, width, indent: indent * size, columns: self.columns.iter().zip(&natural).map(place).collect() }
    }

    fn set_head(&self, title: &str, note: &str, size: f64, measure: &Measure) -> Band {
        let mut band = Band::default();
        band.add_line(title.into(), 0.0, Text::new(TITLE_SIZE * size, Colour::INK, Anchor::Start));
        let small = Text::new(SMALL_SIZE * size, Colour::MUTED, Anchor::Start);
        wrap(note, measure.width / small.size, MAX_LINES).into_iter().for_each(|line| band.add_line(line, 0.0, small));
        band.height += PADDING * size;
        if let Some((pattern, height)) = self.bar {
            band.bar = Some((pattern, band.height));
            band.height += height;
        }
        let titles: Vec<String> = self.columns.iter().map(|column| column.title.clone()).collect();
        self.add_cells(&mut band, &titles, Text { size: SMALL_SIZE * measure.size, ..small }, measure);
        band.height += PADDING * size;
        band
    }

    fn set_row(&self, row: &ReportRow, is_first: bool, measure: &Measure) -> Vec<Band> {
        let Measure { size, width, indent, .. } = *measure;
        let rule = if is_first || row.is_set_off { HEAVY_RULE } else { LIGHT_RULE };
        let mut band = Band { width, rule: Some(rule), height: PADDING * size, ..Band::default() };
        let [mark_width, mark_height] = row.mark.map_or([0.0; 2], room_of).map(|side| side * size);
        let top = band.height + (LINE_HEIGHT * size - mark_height).max(0.0) / 2.0;
        band.mark = row.mark.map(|mark| (mark, Rectangle { left: 0.0, top, width: mark_width, height: mark_height }));
        self.add_cells(&mut band, &row.cells, Text::new(size, Colour::INK, Anchor::Start), measure);
        let small = Text::new(SMALL_SIZE * size, Colour::MUTED, Anchor::Start);
        let mut details = join_into_lines(&row.details, (width - indent) / small.size).into_iter();
        details.by_ref().take(DETAILS_WITH_ROW).for_each(|line| band.add_line(line, indent, small));
        band.height = band.height.max(top + mark_height) + PADDING * size;
        let further = details.map(|line| {
            let mut band = Band::default();
            band.add_line(line, indent, small);
            band
        });
        [band].into_iter().chain(further).collect()
    }

    fn add_cells(&self, band: &mut Band, cells: &[String], text: Text, measure: &Measure) {
        let top = band.height;
        let mut bottom = top;
        for ((cell, column), place) in cells.iter().zip(&self.columns).zip(&measure.columns) {
            let Some([left, width]) = place.filter(|_| !cell.is_empty()) else { continue };
            band.height = top;
            if column.has_words {
                wrap(cell, width / text.size, MAX_LINES).into_iter().for_each(|line| band.add_line(line, left, text));
            } else {
                band.add_line(cell.clone(), left + width, Text { anchor: Anchor::End, ..text });
            }
            bottom = bottom.max(band.height);
        }
        band.height = bottom;
    }
}

fn room_of(mark: Mark) -> [f64; 2] {
    if matches!(mark, Mark::Picture(..)) { PICTURE_ROOM } else { [MARK_SIDE; 2] }
}

/// A phrase is broken only if it is longer than a whole line.
fn join_into_lines(phrases: &[String], room: f64) -> Vec<String> {
    const BETWEEN: &str = "  ·  ";
    let mut lines: Vec<String> = Vec::new();
    for phrase in phrases {
        match lines.last_mut() {
            Some(line) if text_width(line) + text_width(BETWEEN) + text_width(phrase) <= room => {
                line.extend([BETWEEN, phrase]);
            }
            _ => lines.extend(wrap(phrase, room, MAX_LINES)),
        }
    }
    lines
}

impl Band {
    fn add_line(&mut self, content: String, x: f64, text: Text) {
        let baseline = self.height + (LINE_HEIGHT / 2.0 + 0.36) * text.size;
        self.lines.push(Line { content, position: [x, baseline], text });
        self.height += LINE_HEIGHT * text.size;
    }

    pub fn draw(&self, canvas: &mut impl Canvas, [left, top]: Point) {
        if let Some(rule) = self.rule {
            canvas.line(&[[left, top], [left + self.width, top]], rule);
        }
        if let Some((mark, area)) = self.mark {
            mark.draw(canvas, Rectangle { left: left + area.left, top: top + area.top, ..area });
        }
        for Line { content, position: [x, y], text } in &self.lines {
            canvas.text(content, [left + x, top + y], *text);
        }
    }
}
