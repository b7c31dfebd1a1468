//! The extra texts of a job's items or of its stock, as columns of a table.

use std::collections::{HashMap, HashSet};

use stripfit::{Item, Job};

/// The most extra texts of an item, and the most columns that they add to a table.
pub(crate) const MAX_TITLES: usize = 256;

pub(crate) struct ExtraTitles<'a> {
    /// The titles, in the order in which they first occur.
    all: Vec<&'a str>,
    columns: HashMap<&'a str, usize>,
    /// The first title beyond the limit.
    pub first_left_out: Option<&'a str>,
}

impl<'a> ExtraTitles<'a> {
    pub fn of(job: &'a Job) -> Self {
        Self::among(job.items().iter().flat_map(Item::extra))
    }

    /// The `texts` have their titles.
    pub fn among(texts: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        Self::up_to(MAX_TITLES, texts)
    }

    fn up_to(most: usize, texts: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        let mut titles = Self { all: Vec::new(), columns: HashMap::new(), first_left_out: None };
        for (title, _) in texts {
            if titles.columns.contains_key(title) {
                continue;
            }
            if titles.all.len() == most {
                titles.first_left_out = Some(title);
                break;
            }
            titles.columns.insert(title, titles.all.len());
            titles.all.push(title);
        }
        titles
    }

    /// Numbered where they would repeat one of the table's `own`.
    pub fn beside<'b>(&self, own: impl IntoIterator<Item = &'b str>) -> Vec<String> {
        let mut taken = own.into_iter().map(str::to_lowercase).collect();
        self.all.iter().map(|title| distinct(title, &mut taken)).collect()
    }

    /// A cell for each title.
    pub fn cells(&self, texts: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<&'a str> {
        let mut cells = vec![""; self.all.len()];
        for (title, text) in texts {
            self.columns.get(title).into_iter().for_each(|&column| cells[column] = text);
        }
        cells
    }
}

/// The extra texts and the materials of a job's items, as columns: each has its title, and a cell for each item.
pub fn extra_columns(job: &Job) -> Vec<(&str, Vec<&str>)> {
    fn texts(item: &Item) -> impl Iterator<Item = (&str, &str)> {
        item.extra().chain(item.material().map(|material| ("material", material)))
    }
    let titles = ExtraTitles::up_to(usize::MAX, job.items().iter().flat_map(texts));
    let mut columns = Vec::from_iter(titles.all.iter().map(|&title| (title, Vec::new())));
    for item in job.items() {
        columns.iter_mut().zip(titles.cells(texts(item))).for_each(|((_, column), cell)| column.push(cell));
    }
    columns
}

/// The title, or "Edge (2)" if it is `taken`. Spreadsheets and databases ignore case, so `taken` is in lower case.
pub(crate) fn distinct(title: &str, taken: &mut HashSet<String>) -> String {
    let mut candidate = title.to_owned();
    let mut number = 1;
    while !taken.insert(candidate.to_lowercase()) {
        number += 1;
        candidate = format!("{title} ({number})");
    }
    candidate
}
