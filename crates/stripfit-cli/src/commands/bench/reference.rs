//! Published bounds, optima, gaps and heights for rolls, and numbers of sheets for stock.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use stripfit::Job;

use super::instances::Instance;

/// The columns with numbers of sheets, from the loosest rules to the strictest.
const FIXED_COLUMNS: [&str; 3] = ["free", "guillotine", "three_stages"];
const ROTATED_COLUMNS: [&str; 3] = ["free_rotated", "guillotine_rotated", "three_stages_rotated"];
/// The end of the name of a column for pieces that may turn.
const ROTATED: &str = "_rotated";
/// As in the classes of Berkey and Wang and of Martello and Vigo. The column `files` gives another number.
const FILES_IN_A_CLASS: usize = 10;

#[derive(Default)]
pub(super) struct Reference {
    rolls: Vec<Named<ReferenceRow>>,
    /// By the name of the column, from a table without bounds.
    heights: Vec<Named<BTreeMap<String, f64>>>,
    stock: Vec<Named<SheetCounts>>,
}

/// What is known of one instance, or of a class: all files named like it with `_` and a number added.
struct Named<T> {
    set: Option<String>,
    instance: String,
    known: T,
}

/// On a roll. Of a class, these are the means.
pub(super) struct ReferenceRow {
    pub instance: String,
    pub bound: f64,
    pub optimum: Option<f64>,
    /// The gaps, by the name of their column.
    pub gaps: BTreeMap<String, f64>,
}

/// On stock. Of a class, these are the sums.
struct SheetCounts {
    by_column: BTreeMap<&'static str, usize>,
    files_in_class: usize,
}

/// The fewest sheets that are known to do under a job's rules.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct BestKnown<'a> {
    pub row: &'a str,
    pub column: &'static str,
    pub sheets: usize,
    /// How many files these sheets are for.
    pub files: usize,
}

impl Reference {
    pub fn read(path: &Path) -> Result<Self> {
        let read = || -> Result<Self> {
            let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).from_path(path)?;
            let mut reference = Self::default();
            for (cells, line) in reader.deserialize().zip(2..) {
                reference.add(Cells(cells?)).with_context(|| format!("line {line}"))?;
            }
            Ok(reference)
        };
        read().with_context(|| path.display().to_string())
    }

    fn add(&mut self, cells: Cells) -> Result<()> {
        let sheet_columns = || FIXED_COLUMNS.into_iter().chain(ROTATED_COLUMNS);
        let is_for_stock = sheet_columns().any(|column| cells.0.contains_key(column));
        let bound = cells.number("bound")?.filter(|bound| *bound > 0.0);
        let heights = cells.heights();
        let has_results = is_for_stock || bound.is_some() || !heights.is_empty();
        let Some(instance) = cells.text("instance").filter(|_| has_results) else {
            bail!(
                "there is no instance or no bound above zero; fill in the columns instance and bound, \
                 or for stock instance and free"
            );
        };
        let set = cells.text("set").map(String::from);
        if let Some(bound) = bound {
            let mut gaps = BTreeMap::new();
            for column in cells.0.keys().filter(|column| column.ends_with("_gap")) {
                gaps.extend(cells.number(column)?.map(|gap| (column.clone(), gap)));
            }
            let known = ReferenceRow { instance: instance.into(), bound, optimum: cells.number("optimum")?, gaps };
            self.rolls.push(Named { set: set.clone(), instance: instance.into(), known });
        }
        if !heights.is_empty() {
            self.heights.push(Named { set: set.clone(), instance: instance.into(), known: heights });
        }
        if is_for_stock {
            let mut by_column = BTreeMap::new();
            for column in sheet_columns() {
                by_column.extend(cells.count(column)?.map(|sheets| (column, sheets)));
            }
            let known = SheetCounts { by_column, files_in_class: cells.count("files")?.unwrap_or(FILES_IN_A_CLASS) };
            self.stock.push(Named { set, instance: instance.into(), known });
        }
        Ok(())
    }

    pub fn find(&self, instance: &Instance) -> Option<&ReferenceRow> {
        find(&self.rolls, instance).map(|row| &row.known)
    }

    /// The heights of this very instance, by the columns that match its rotation.
    pub fn heights(&self, instance: &Instance) -> BTreeMap<&str, f64> {
        let all_turn = all_turn(&instance.job);
        let row = find(&self.heights, instance).filter(|row| row.instance == instance.name);
        let columns = row.into_iter().flat_map(|row| &row.known).map(|(column, height)| (column.as_str(), *height));
        columns.filter(|(column, _)| column.ends_with(ROTATED) == all_turn).collect()
    }

    pub fn best_known(&self, instance: &Instance) -> Option<BestKnown<'_>> {
        let row = find(&self.stock, instance)?;
        let (column, sheets) = columns_for(&instance.job)
            .filter_map(|column| Some((column, *row.known.by_column.get(column)?)))
            .min_by_key(|(_, sheets)| *sheets)?;
        let files = if row.instance == instance.name { 1 } else { row.known.files_in_class };
        Some(BestKnown { row: &row.instance, column, sheets, files })
    }
}

/// The column of the job's own rules, and then the stricter ones, whose layouts the job allows too.
fn columns_for(job: &Job) -> impl Iterator<Item = &'static str> {
    let too_loose = match job.stages() {
        None => usize::from(job.guillotine()),
        Some(3..) => 2,
        Some(_) => FIXED_COLUMNS.len(),
    };
    let all_turn = all_turn(job);
    let rotated = ROTATED_COLUMNS.into_iter().skip(too_loose).filter(move |_| all_turn);
    rotated.chain(FIXED_COLUMNS.into_iter().skip(too_loose))
}

fn all_turn(job: &Job) -> bool {
    job.items().iter().all(|item| job.may_turn(item))
}

fn find<'a, T>(rows: &'a [Named<T>], instance: &Instance) -> Option<&'a Named<T>> {
    let class = instance.name.rsplit_once('_').map(|(class, _)| class);
    [Some(instance.name.as_str()), class].into_iter().flatten().find_map(|name| {
        // Among rows of one name, that of the instance's own set.
        rows.iter().filter(|row| row.instance == name).min_by_key(|row| row.set.as_ref() != Some(&instance.set))
    })
}

/// A line of the table, by the name of the column.
struct Cells(BTreeMap<String, String>);

impl Cells {
    fn text(&self, column: &str) -> Option<&str> {
        self.0.get(column).map(String::as_str).filter(|text| !text.is_empty())
    }

    fn number(&self, column: &str) -> Result<Option<f64>> {
        let parse = |text: &str| match text.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(value),
            _ => Err(anyhow!("{column} {text:?} is not a number; write one such as 60.3")),
        };
        self.text(column).map(parse).transpose()
    }

    /// In a table without bounds, every number but the names and the count of files.
    fn heights(&self) -> BTreeMap<String, f64> {
        let is_height = |column: &str| {
            !self.0.contains_key("bound")
                && !["set", "instance", "files"].contains(&column)
                && !column.ends_with("_gap")
        };
        let columns = self.0.keys().filter(|column| is_height(column));
        columns.filter_map(|column| Some((column.clone(), self.number(column).ok()??))).collect()
    }

    fn count(&self, column: &str) -> Result<Option<usize>> {
        let parse = |text: &str| {
            let count = text.parse::<u32>().map(|count| count as usize);
            count.map_err(|_| anyhow!("{column} {text:?} is not a whole number; write one such as 12"))
        };
        self.text(column).map(parse).transpose()
    }
}
