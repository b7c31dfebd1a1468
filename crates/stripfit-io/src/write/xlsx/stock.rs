//! The worksheets of a layout on stock. Unlike the summary, they are whole.

use rust_xlsxwriter::{Worksheet, XlsxError};
use stripfit::Layout;

use super::table::{Cell, WorksheetTable};
use crate::text::amounts::{DIGITS, has_prices};
use crate::text::defects::has_defects;
use crate::text::significant;
use crate::text::totals::{Offcuts, StockNeeded, stock_needed};

pub(super) fn write_needed(layout: &Layout, worksheet: &mut Worksheet) -> Result<(), XlsxError> {
    let mut titles = vec!["id", "width", "height", "material", "sheets", "in stock"];
    if has_prices(layout.job()) {
        titles.extend(["price", "cost"]);
    }
    let leading_columns = titles.len();
    titles.extend(has_defects(layout.job()).then_some("defects"));
    let mut table = WorksheetTable::new(worksheet, layout.job(), &titles)?;
    for StockNeeded { stock, material, count, .. } in stock_needed(layout) {
        let cells = [
            Cell::text(stock.id()),
            Cell::width(stock.width(), stock.is_bar()),
            Cell::Length(stock.height()),
            Cell::text(material),
            Cell::Count(count),
            Cell::Number(stock.quantity().map(|quantity| quantity as f64)),
            Cell::Number(stock.price()),
            Cell::Number(stock.price().map(|price| significant(price * count as f64, DIGITS))),
        ];
        table.add_row(cells.into_iter().take(leading_columns).chain([Cell::Count(stock.defects().len())]))?;
    }
    table.finish()
}

pub(super) fn write_offcuts(layout: &Layout, worksheet: &mut Worksheet) -> Result<(), XlsxError> {
    let mut table = WorksheetTable::new(worksheet, layout.job(), &["width", "height", "quantity", "material", "id"])?;
    for kind in &Offcuts::of(layout).kinds {
        table.add_row([
            Cell::width(kind.width, kind.stock.is_bar()),
            Cell::Length(kind.height),
            Cell::Count(kind.count),
            Cell::text(kind.material),
            Cell::text(Some(&kind.id)),
        ])?;
    }
    table.finish()
}

pub(super) fn write_left_out(layout: &Layout, worksheet: &mut Worksheet) -> Result<(), XlsxError> {
    let job = layout.job();
    let mut table = WorksheetTable::new(worksheet, job, &["item", "id", "width", "height", "quantity", "material"])?;
    for &(index, quantity) in layout.unplaced() {
        let item = &job.items()[index];
        table.add_row([
            Cell::Count(index),
            Cell::text(item.id()),
            Cell::width(item.width(), item.is_bar()),
            Cell::Length(item.height()),
            Cell::Count(quantity as usize),
            Cell::text(item.material()),
        ])?;
    }
    table.finish()
}
