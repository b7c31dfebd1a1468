//! Finds the sheet that holds the cut list.

use super::damage::{is_too_large, too_many_cells, without_panic};
use super::sheet::{Sheet, Tab, Workbook};
use super::{formulas, merges};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::limits;
use crate::read::settings::options::{ListedStock, ReadOptions};
use crate::schema::settings::Setting;
use crate::text::quote;

/// Sheets that a message names.
const MAX_NAMES: usize = 20;
/// The search ends after this many cells, because a tiny file can hold any number of huge sheets.
const MAX_SEARCHED_CELLS: usize = 4 * limits::WORKBOOK_CELLS;
/// Opening a sheet counts as this many cells.
const CELLS_PER_SHEET: usize = 10_000;
/// So much text counts as one cell.
const BYTES_PER_CELL: usize = 32;
/// The [`likeness`](crate::read::records::table::Table::likeness) of a header with rows below it.
const FULL_LIKENESS: u8 = 3;

pub(super) struct Choice {
    pub tab: Tab,
    pub sheet: Sheet,
    /// A warning, if other sheets could not be looked at.
    pub passed_over: Option<Message>,
}

pub(super) fn choose(workbook: &mut dyn Workbook, options: &ReadOptions) -> Result<Choice, Error> {
    let mut tabs = workbook.tabs();
    if options.listed_stock() == ListedStock::Only && tabs.iter().any(Tab::is_of_stock) {
        tabs.retain(Tab::is_of_stock);
    }
    let choices = format!("one of {}", list(&tabs));
    let named = options.parse(Setting::Sheet, &choices, |wanted| {
        let by_name = tabs.iter().find(|tab| tab.name.trim().to_lowercase() == wanted.to_lowercase());
        by_name.or_else(|| tabs.get(wanted.parse::<usize>().ok()?.checked_sub(1)?))
    })?;
    match named {
        Some(tab) => Ok(Choice { tab: tab.clone(), sheet: load(workbook, tab, options)?, passed_over: None }),
        None => search(workbook, &tabs, options),
    }
}

/// A sheet with a header and pieces ranks first, then one with a header alone, then any that is not empty.
fn search(workbook: &mut dyn Workbook, tabs: &[Tab], options: &ReadOptions) -> Result<Choice, Error> {
    let mut best: Option<(u8, Sheet)> = None;
    let mut rivals: Vec<&Tab> = Vec::new();
    let mut failures: Vec<(&Tab, Error)> = Vec::new();
    let mut searched = 0;
    for tab in tabs.iter().filter(|tab| tab.is_visible) {
        let outcome = if searched < MAX_SEARCHED_CELLS { load(workbook, tab, options) } else { Err(too_many_cells()) };
        searched = searched.saturating_add(cost(&outcome));
        let sheet = match outcome {
            Ok(sheet) => sheet,
            Err(error) => {
                failures.push((tab, error));
                continue;
            }
        };
        let rank = formulas::probe(&sheet.table)?.as_ref().unwrap_or(&sheet.table).likeness(options);
        match &best {
            Some((best, _)) if rank < *best => {}
            // A sheet such as "Stock" gives way to any other that looks as much like the list.
            Some((best, _)) if rank == *best && (tab.is_of_stock() || !rivals[0].is_of_stock()) => {
                rivals.extend((rank > 0).then_some(tab))
            }
            _ => {
                best = Some((rank, sheet));
                rivals = vec![tab];
            }
        }
    }
    let warning = passed_over(&failures);
    // Unless another sheet looks like the list, the one that failed is taken to be it.
    if let Some((failed, error)) = failures.into_iter().next() {
        let is_list = |rank| rank == FULL_LIKENESS || (rank == 1 && rivals[0].index < failed.index);
        if !best.as_ref().is_some_and(|(rank, _)| is_list(*rank)) {
            return Err(error);
        }
    }
    if rivals.iter().any(|tab| !tab.is_of_stock()) {
        rivals.retain(|tab| !tab.is_of_stock());
    }
    if rivals.len() > 1 {
        let fault = format!("the sheets {} could each be the cut list", list(rivals));
        return Err(Error::new(ProblemKind::Ambiguous, message![fault, "; choose one with ", Setting::Sheet]));
    }
    best.map(|(_, sheet)| Choice { tab: rivals[0].clone(), sheet, passed_over: warning }).ok_or_else(|| {
        Error::new(ProblemKind::Missing, message!["the workbook has no visible sheet; name one with ", Setting::Sheet])
    })
}

pub(super) fn load(workbook: &mut dyn Workbook, tab: &Tab, options: &ReadOptions) -> Result<Sheet, Error> {
    let Sheet { table, merges, hidden_rows } = without_panic(|| workbook.read(tab))?;
    Ok(Sheet { table: merges::fill(table, merges, options)?, merges: Vec::new(), hidden_rows })
}

/// In cells. A sheet may have failed at its very end.
fn cost(outcome: &Result<Sheet, Error>) -> usize {
    let Ok(Sheet { table, .. }) = outcome else { return limits::WORKBOOK_CELLS };
    CELLS_PER_SHEET + table.grid.cell_count() + table.grid.text_length() / BYTES_PER_CELL
}

fn passed_over(failures: &[(&Tab, Error)]) -> Option<Message> {
    let names = list(failures.iter().map(|(tab, _)| *tab));
    let fault = match failures {
        [] => return None,
        [(_, error)] if is_too_large(error) => format!("sheet {names} is too large and was passed over"),
        [_] => format!("sheet {names} is damaged and was passed over"),
        _ => format!("the sheets {names} are too large or damaged and were passed over"),
    };
    Some(message![
        fault,
        "; if the cut list is there, copy it into a new workbook, or else name its sheet with ",
        Setting::Sheet
    ])
}

fn list<'a>(tabs: impl IntoIterator<Item = &'a Tab>) -> String {
    tabs.into_iter().take(MAX_NAMES).map(|tab| quote(&tab.name)).collect::<Vec<_>>().join(", ")
}
