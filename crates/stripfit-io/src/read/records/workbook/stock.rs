//! The stock on sheets of its own, beside the cut list.

use super::sheet::{Tab, Workbook};
use super::{choice, formulas};
use crate::error::{Error, ProblemKind};
use crate::read::records::draft::Draft;
use crate::read::records::origin::List;
use crate::read::settings::options::ReadOptions;
use crate::text::{counted, quote};

/// Such as "Stock" and "Offcuts". A tiny file can hold any number of huge sheets.
const MOST_SHEETS: usize = 4;

/// A draft with nothing but the stock.
pub(super) fn read(workbook: &mut dyn Workbook, cut_list: &Tab, options: &ReadOptions) -> Result<Draft, Error> {
    let mut all = Draft::default();
    let options = &options.for_stock_list();
    let tabs = workbook.tabs().into_iter().filter(|tab| tab.is_of_stock() && tab.index != cut_list.index);
    for (position, tab) in tabs.enumerate() {
        let name = format!("sheet {}", quote(&tab.name));
        if position == MOST_SHEETS {
            let reason = format!("{name} is more than the {MOST_SHEETS} sheets of stock that are read; put all on one");
            return Err(Error::new(ProblemKind::TooLarge, reason));
        }
        let list = List::Part(name.as_str().into());
        let mut draft = read_sheet(workbook, &tab, options).map_err(|error| list.locate(error))?;
        draft.stock.iter_mut().for_each(|row| row.origin.move_to(&list));
        all.notes.push(format!("{} of stock from {name}", counted(draft.stock.len(), "row")));
        all.stock.append(&mut draft.stock);
        all.warnings.extend(draft.warnings.into_iter().map(|warning| list.before(warning)));
    }
    Ok(all)
}

fn read_sheet(workbook: &mut dyn Workbook, tab: &Tab, options: &ReadOptions) -> Result<Draft, Error> {
    let table = formulas::settle(choice::load(workbook, tab, options)?.table, options)?;
    if table.grid.rows().len() == 0 {
        return Ok(Draft::default());
    }
    let mut draft = table.read(options)?;
    std::mem::take(&mut draft.problems).into_result()?;
    Ok(draft)
}
