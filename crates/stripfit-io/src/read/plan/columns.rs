//! The columns of a table with their titles and their cells, while they get their roles.

use super::title::Title;
use crate::read::numbers::size::Size;
use crate::read::numbers::{magnitude, parse_quantity};
use crate::read::settings::Bars;
use crate::read::source::{CellKind, GridRow};
use crate::schema::notation::Notation;
use crate::schema::plan::{Role, SizeOrder, column_name};
use crate::text::extra::MAX_TITLES;

/// The look of a column is judged by so many rows.
pub(super) const SAMPLE_ROWS: usize = 1000;

/// What the sample of a column holds.
#[derive(Default)]
pub(super) struct Cells<'a> {
    /// The texts that are not empty.
    pub texts: Vec<&'a str>,
    pub numbers: Vec<f64>,
    pub counts: Vec<u64>,
    /// The first formula without a result.
    pub uncalculated: Option<&'a str>,
}

impl<'a> Cells<'a> {
    fn new(rows: &[GridRow<'a>], column: usize) -> Self {
        let mut cells = Self::default();
        for cell in rows.iter().map(|row| row.cell(column)).filter(|cell| !["", "-", "–", "—"].contains(&cell.text))
        {
            if cell.kind == CellKind::Uncalculated {
                cells.uncalculated.get_or_insert(cell.text);
                continue;
            }
            cells.texts.push(cell.text);
            cells.numbers.extend(magnitude(cell.text));
            cells.counts.extend(parse_quantity(cell.text, Notation::LikelyPoint).ok());
        }
        cells
    }

    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    fn are_most(&self, count: usize) -> bool {
        2 * count > self.texts.len()
    }

    pub fn most(&self, test: impl Fn(&str) -> bool) -> bool {
        self.are_most(self.texts.iter().filter(|text| test(text)).count())
    }

    /// False if there are none.
    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.is_empty() && self.texts.iter().all(|text| test(text))
    }

    pub fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        self.texts.iter().any(|text| test(text))
    }

    pub fn are_numbers(&self) -> bool {
        self.are_most(self.numbers.len()) || (self.is_empty() && self.uncalculated.is_some())
    }

    pub fn are_counts(&self) -> bool {
        self.are_most(self.counts.len()) && self.numbers.iter().all(|number| number.fract() == 0.0)
    }

    /// Whether most cells are sizes, with or without words round them.
    pub fn are_sizes(&self) -> bool {
        self.most(|text| Size::in_cell(text, SizeOrder::default()).is_valid())
    }

    /// Whether they are 1, 2, 3 and so on, or start from 0.
    pub fn count_up(&self) -> bool {
        self.are_counts()
            && self.counts[0] <= 1
            && self.counts.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    }

    pub fn median(&self) -> f64 {
        let mut numbers = self.numbers.clone();
        numbers.sort_by(f64::total_cmp);
        numbers.get(numbers.len() / 2).copied().unwrap_or_default()
    }
}

pub(super) struct Columns<'a> {
    pub titles: Vec<Title>,
    pub cells: Vec<Cells<'a>>,
    pub roles: Vec<Option<Role>>,
    /// The roles of which the user has said where they are, or that no column has them.
    pub given: Vec<Role>,
    /// The sample.
    pub rows: Vec<GridRow<'a>>,
    pub has_header: bool,
    pub bars: Bars,
}

impl<'a> Columns<'a> {
    pub fn new(titles: &[String], rows: Vec<GridRow<'a>>, is_of_stock: bool) -> Self {
        let count = rows.iter().map(|row| row.len()).fold(titles.len(), usize::max).min(MAX_TITLES);
        let title = |column: usize| Title::new(titles.get(column).map_or("", String::as_str), is_of_stock);
        let mut columns = Self {
            titles: (0..count).map(title).collect(),
            cells: Vec::new(),
            roles: vec![None; count],
            given: Vec::new(),
            rows: Vec::new(),
            has_header: !titles.is_empty(),
            bars: Bars::Unknown,
        };
        let has_edges = columns.titles.iter().filter(|title| title.may_be_edge).count() > 1;
        columns.titles.iter_mut().for_each(|title| title.may_be_edge &= has_edges);
        columns.sample(rows);
        columns
    }

    pub fn sample(&mut self, rows: Vec<GridRow<'a>>) {
        self.cells = (0..self.titles.len()).map(|column| Cells::new(&rows, column)).collect();
        self.rows = rows;
    }

    pub fn get(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|own| *own == Some(role))
    }

    /// Whether no column has the role yet, and one may still get it.
    pub fn lacks(&self, role: Role) -> bool {
        self.get(role).is_none() && !self.given.contains(&role)
    }

    /// Whether both sides are there, in one column or in two, or else the length of bars.
    pub fn has_sides(&self) -> bool {
        self.get(Role::Size).or(self.get(Role::Width).and(self.get(Role::Height))).is_some() || self.are_of_bars()
    }

    /// The columns without a role.
    pub fn free(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.roles.len()).filter(|&column| self.roles[column].is_none())
    }

    pub fn free_where(&self, test: impl Fn(&Title, &Cells) -> bool) -> Vec<usize> {
        self.free().filter(|&column| test(&self.titles[column], &self.cells[column])).collect()
    }

    pub fn name(&self, column: usize) -> String {
        column_name(&self.titles[column].text, column)
    }

    pub fn names(&self, columns: &[usize], separator: &str) -> String {
        Vec::from_iter(columns.iter().map(|&column| self.name(column))).join(separator)
    }

    /// The columns, among some that rank alike, that differ in a cell. Some translations of OpenCutList give the raw
    /// and the finished size the same words, and the first is the raw one.
    pub fn distinct(&self, mut columns: Vec<usize>) -> Vec<usize> {
        let words = |column: usize| std::collections::BTreeSet::from_iter(&self.titles[column].words);
        columns.dedup_by(|&mut later, &mut first| {
            (self.cells[later].texts == self.cells[first].texts && self.titles[first].side().is_none())
                || (self.titles[first].stage == super::title::Stage::Raw && words(later) == words(first))
        });
        columns
    }

    pub fn tie(&self, first: usize, second: usize) -> String {
        let [first, second] = [first, second].map(|column| format!("{} (column {})", self.name(column), column + 1));
        format!("{first} and {second} mean the same")
    }
}

/// A role for a column, or for none.
pub(super) type Choice = (Role, Option<usize>);

/// A question about the columns that the file does not answer, and that could change which pieces are cut.
pub(super) struct Doubt {
    /// A sentence that states the likely answer.
    pub question: String,
    /// Empty if no column can settle it.
    pub likely: Vec<Choice>,
    pub otherwise: Vec<Choice>,
}

impl Doubt {
    pub fn new(question: String, likely: impl IntoIterator<Item = (Role, usize)>) -> Self {
        Self {
            question,
            likely: likely.into_iter().map(|(role, column)| (role, Some(column))).collect(),
            otherwise: Vec::new(),
        }
    }

    pub fn or(self, role: Role, column: Option<usize>) -> Self {
        Self { otherwise: vec![(role, column)], ..self }
    }
}
