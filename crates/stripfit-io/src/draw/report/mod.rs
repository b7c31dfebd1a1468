//! The pages of a report: the summary, a drawing of each pattern, the parts list, and any cuts. A pixel is a point.

mod cut_list;
mod drawings;
mod parts;
mod style;
mod summary;
mod table;

use cut_list::Step;
use drawings::Drawing;
use parts::Part;
use stripfit::{Layout, Unit};
use style::SMALL;
use table::Rows;

use super::canvas::{Anchor, Canvas, Picture, Rectangle, Text};
use super::heading;
use super::label::shorten;
use super::patterns::Patterns;
use crate::text::summary::Row;

const A4: [f64; 2] = [595.276, 841.89];
const LETTER: [f64; 2] = [612.0, 792.0];
const BORDER: f64 = 40.0;

pub(crate) struct Report<'a> {
    patterns: Patterns<'a>,
    paper: [f64; 2],
    /// The rows on each of the first pages.
    summary: Vec<Vec<Row>>,
    /// The drawings on each page, from the last of the summary on.
    drawings: Vec<Vec<Drawing<'a>>>,
    /// In the order in which they come off the roll.
    parts: Vec<Part<'a>>,
    part_rows: Rows,
    cuts: Vec<Step<'a>>,
}

struct Page<'a> {
    report: &'a Report<'a>,
    index: usize,
}

impl<'a> Report<'a> {
    pub fn new(layout: &'a Layout, has_thumbnails: bool) -> Self {
        let paper = if layout.job().unit() == Some(Unit::Inch) { LETTER } else { A4 };
        let patterns = Patterns::of(layout);
        let summary = summary::paginate(layout, content(paper));
        let taken = summary.last().map_or(0.0, |rows| summary::height(rows));
        let drawings = drawings::arrange(&patterns, content(paper), taken);
        let part_rows = if has_thumbnails { Rows::PICTURED } else { Rows::PLAIN };
        Self {
            parts: parts::of(&patterns),
            part_rows,
            cuts: cut_list::of(&patterns),
            patterns,
            paper,
            summary,
            drawings,
        }
    }

    pub fn pages(&self) -> impl Iterator<Item = impl Picture> {
        (0..self.page_count()).map(|index| Page { report: self, index })
    }

    fn first_page_of_drawings(&self) -> usize {
        self.summary.len() - 1
    }

    fn first_page_of_parts(&self) -> usize {
        self.first_page_of_drawings() + self.drawings.len()
    }

    fn first_page_of_cuts(&self) -> usize {
        self.first_page_of_parts() + self.parts.len().div_ceil(self.part_rows.capacity(content(self.paper)))
    }

    fn page_count(&self) -> usize {
        self.first_page_of_cuts() + self.cuts.len().div_ceil(Rows::PLAIN.capacity(content(self.paper)))
    }
}

/// The part of a page inside its borders and above its foot.
fn content([width, height]: [f64; 2]) -> Rectangle {
    Rectangle { left: BORDER, top: BORDER, width: width - 2.0 * BORDER, height: height - 2.0 * BORDER - 4.0 }
}

impl Picture for Page<'_> {
    fn title(&self) -> String {
        heading::title(self.report.patterns.layout)
    }

    fn size(&self) -> [f64; 2] {
        self.report.paper
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        let report = self.report;
        let area = content(self.report.paper);
        if let Some(rows) = report.summary.get(self.index) {
            summary::draw(canvas, area, report.patterns.layout, rows);
        }
        if let Some(page) = self.index.checked_sub(report.first_page_of_cuts()) {
            cut_list::draw(canvas, area, &report.patterns, &report.cuts[page * Rows::PLAIN.capacity(area)..]);
        } else if let Some(page) = self.index.checked_sub(report.first_page_of_parts()) {
            parts::draw(
                canvas,
                area,
                &report.patterns,
                &report.parts,
                report.part_rows,
                page * report.part_rows.capacity(area),
            );
        } else if let Some(page) = self.index.checked_sub(report.first_page_of_drawings()) {
            report.drawings[page].iter().for_each(|drawing| drawing.draw(canvas, &report.patterns));
        }
        let foot = area.bottom() + 16.0;
        canvas.text(&shorten(&self.title(), 0.7 * area.width / SMALL.size), [area.left, foot], SMALL);
        let number = format!("Page {} of {}", self.index + 1, report.page_count());
        canvas.text(&number, [area.right(), foot], Text { anchor: Anchor::End, ..SMALL });
    }
}
