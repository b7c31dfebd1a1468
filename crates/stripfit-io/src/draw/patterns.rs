//! Equal sheets, which are drawn once.

use stripfit::{Defect, Layout, Offcut, Placement, Sheet};

use super::cuts::Numbered;
use super::sheets::describe;
use crate::text::defects::{SheetDefects, place_on_roll};
use crate::text::grain;
use crate::text::kept::KeptPieces;
use crate::text::sheets::{equal_sheets, has_mixed_sheets, sheet_noun, sheet_of};

/// How many runs of sheet numbers a caption lists.
const MAX_RUNS: usize = 2;

pub(crate) struct Pattern<'a> {
    pub sheet: Sheet<'a>,
    /// The sheets of the layout that are cut to it.
    pub indices: Vec<usize>,
    /// The placements of the pattern's first sheet, from the start onwards.
    pub placements: Vec<&'a Placement>,
    pub offcuts: Vec<&'a Offcut>,
    pub cuts: Vec<Numbered<'a>>,
    pub defects: Vec<Defect>,
}

impl Pattern<'_> {
    /// "sheet 3" or "sheets 1–20, 23", by which the pattern is found in the files that have every sheet.
    pub fn sheet_numbers(&self) -> String {
        let mut runs = self.indices.chunk_by(|first, second| first + 1 == *second).map(|run| match run.len() {
            1 => (run[0] + 1).to_string(),
            count => format!("{}–{}", run[0] + 1, run[0] + count),
        });
        let listed = runs.by_ref().take(MAX_RUNS).collect::<Vec<_>>().join(", ");
        let more = if runs.next().is_some() { ", …" } else { "" };
        let noun = if self.sheet.is_bar() { "bar" } else { "sheet" };
        format!("{noun}{} {listed}{more}", if self.indices.len() == 1 { "" } else { "s" })
    }

    /// Whether its drawing has lines for cuts.
    pub fn shows_cuts(&self) -> bool {
        !self.cuts.is_empty() && !self.sheet.is_bar()
    }

    pub fn order(&self) -> String {
        match self.indices.len() {
            1 => "cut 1".into(),
            count => format!("cut {count} of these"),
        }
    }
}

/// How much a whole picture shows, which decides how much detail each thing gets.
#[derive(Clone, Copy)]
pub(crate) struct Counts {
    pub pieces: usize,
    pub defects: usize,
}

pub(crate) struct Patterns<'a> {
    pub layout: &'a Layout,
    pub all: Vec<Pattern<'a>>,
    pub kept: KeptPieces<'a>,
    /// Whether any piece follows a grain.
    pub has_grain: bool,
    pub has_tapes: bool,
}

impl<'a> Patterns<'a> {
    pub fn of(layout: &'a Layout) -> Self {
        let defects = SheetDefects::of(layout);
        let mut drawn_as = vec![None; layout.sheets().len()];
        let mut all = Vec::new();
        for indices in equal_sheets(layout) {
            drawn_as[indices[0]] = Some(all.len());
            all.push(Pattern {
                sheet: sheet_of(layout, indices[0]),
                defects: defects.get(indices[0]),
                indices,
                placements: Vec::new(),
                offcuts: Vec::new(),
                cuts: Vec::new(),
            });
        }
        for placement in layout.placements() {
            drawn_as[placement.sheet()].into_iter().for_each(|pattern| all[pattern].placements.push(placement));
        }
        for offcut in layout.offcuts() {
            drawn_as[offcut.sheet()].into_iter().for_each(|pattern| all[pattern].offcuts.push(offcut));
        }
        for cut in layout.cuts() {
            if let Some(pattern) = drawn_as[cut.sheet()] {
                let cuts = &mut all[pattern].cuts;
                cuts.push((cuts.len() + 1, cut));
            }
        }
        for pattern in &mut all {
            pattern.placements.sort_by_cached_key(|placement| (placement.y(), placement.x()));
        }
        Self {
            layout,
            all,
            kept: KeptPieces::of(layout),
            has_grain: grain::matters(layout.job()),
            has_tapes: layout.job().has_tapes(),
        }
    }

    /// "pattern", "sheet" or "roll".
    pub fn noun(&self) -> &'static str {
        let job = self.layout.job();
        match (self.any_repeats(), job.has_sheets()) {
            (true, _) => "pattern",
            (false, true) => sheet_noun(job),
            (false, false) => "roll",
        }
    }

    /// Where none does, a pattern is simply called a sheet.
    pub fn any_repeats(&self) -> bool {
        self.all.len() < self.layout.sheets().len()
    }

    /// What is drawn of all patterns together.
    pub fn counts(&self) -> Counts {
        Counts {
            pieces: self.all.iter().map(|pattern| pattern.placements.len()).sum(),
            defects: self.all.iter().map(|pattern| pattern.defects.len()).sum(),
        }
    }

    /// "Pattern 3", "Sheet 3", "Bar 3" or "Roll 3".
    pub fn name(&self, index: usize) -> String {
        let is_bar = self.all[index].sheet.is_bar() && !self.any_repeats();
        format!("{} {}", capitalised(if is_bar { "bar" } else { self.noun() }), index + 1)
    }

    /// The name, and how often the pattern is cut.
    pub fn caption(&self, index: usize) -> String {
        let pattern = &self.all[index];
        let order = self.any_repeats().then(|| format!(": {} ({})", pattern.order(), pattern.sheet_numbers()));
        self.name(index) + &order.unwrap_or_default()
    }

    /// Whether captions have a second line.
    pub fn have_details(&self) -> bool {
        self.any_repeats() || has_mixed_sheets(self.layout.job()) || !self.layout.sheet_starts().is_empty()
    }

    /// As for any sheet, and with the grain of its stock if pieces follow that.
    pub fn describe(&self, sheet: Sheet) -> String {
        let job = self.layout.job();
        let stock = sheet.stock().filter(|stock| self.has_grain && !stock.is_bar());
        let grain = stock.map(|stock| grain::of_sheet(job, stock.grain(), [sheet.width(), sheet.length()]));
        describe(job, sheet) + &grain.unwrap_or_default()
    }

    /// The second line of a caption.
    pub fn details(&self, index: usize) -> Option<String> {
        let pattern = &self.all[index];
        let mut words = self.have_details().then(|| self.describe(pattern.sheet))?;
        if let [only] = pattern.indices[..] {
            words.extend(place_on_roll(self.layout, only).map(|place| format!(", {place}")));
        }
        Some(words)
    }
}

/// The word with a capital. Only for our own words, which start in ASCII.
pub(crate) fn capitalised(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}
