//! The report, which a person holds at the saw: what to buy in front, and then a page for each pattern. A pixel is a
//! point.

mod arrange;
mod bar;
mod bar_pages;
mod flow;
mod front;
mod key;
mod lists;
mod mark;
mod page;
mod pattern_pages;
mod piece_label;
mod purchase;
mod sheet;
mod table;

use page::Page;
use stripfit::Layout;

use super::canvas::{Canvas, Picture};
use super::heading;
use super::paper::{A4, LETTER, is_on_letter};
use super::patterns::Patterns;
use crate::text::totals::Offcuts;

pub(crate) struct Report<'a> {
    patterns: Patterns<'a>,
    pages: Vec<Page<'a>>,
}

struct NumberedPage<'a> {
    report: &'a Report<'a>,
    index: usize,
}

impl<'a> Report<'a> {
    pub fn new(layout: &'a Layout, has_thumbnails: bool) -> Self {
        let paper = if is_on_letter(layout.job()) { LETTER } else { A4 };
        let patterns = Patterns::of(layout);
        let offcuts = Offcuts::of(layout);
        let mut pages = front::pages(&patterns, &offcuts, paper, has_thumbnails);
        let flat = (0..patterns.all.len()).filter(|&index| !patterns.all[index].sheet.is_bar());
        pages.extend(flat.flat_map(|index| pattern_pages::of(&patterns, &offcuts, index, paper)));
        pages.extend(bar_pages::pages(&patterns, &offcuts, paper));
        Self { patterns, pages }
    }

    pub fn pages(&self) -> impl Iterator<Item = impl Picture> {
        (0..self.pages.len()).map(|index| NumberedPage { report: self, index })
    }
}

impl Picture for NumberedPage<'_> {
    fn title(&self) -> String {
        heading::title(self.report.patterns.layout)
    }

    fn size(&self) -> [f64; 2] {
        self.report.pages[self.index].paper
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        let Report { patterns, pages } = self.report;
        let number = format!("Page {} of {}", self.index + 1, pages.len());
        pages[self.index].draw(canvas, patterns, [&self.title(), &number]);
    }
}
