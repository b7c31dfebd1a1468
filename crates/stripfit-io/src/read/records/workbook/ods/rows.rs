//! The rows of an OpenDocument sheet, where one element can stand for a million rows or columns.

use super::cell::Cell;
use super::styles::Styles;
use crate::error::Error;
use crate::read::limits;
use crate::read::records::table::Grid;
use crate::read::records::workbook::damage::{too_large, too_many_cells};
use crate::read::records::workbook::sheet::{Merge, Sheet, Value};
use crate::read::records::workbook::xml::{Element, Node, walk};

struct Reader<'a> {
    sheet: Sheet,
    styles: &'a mut Styles,
    awaits_calculation: bool,
    /// The style of each run of columns, with the column after it.
    column_styles: Vec<(usize, Option<String>)>,
    row: Row,
    cell: Option<Cell>,
}

#[derive(Default)]
struct Row {
    number: usize,
    repeats: usize,
    style: Option<String>,
    next_column: usize,
    values: Vec<(usize, Value)>,
    text_length: usize,
}

pub(super) fn read(xml: &[u8], sheet: Sheet, styles: &mut Styles, awaits_calculation: bool) -> Result<Sheet, Error> {
    let row = Row { number: 1, repeats: 1, ..Row::default() };
    let mut reader = Reader { sheet, styles, awaits_calculation, column_styles: Vec::new(), row, cell: None };
    walk(xml, |node, _| reader.visit(node))?;
    Ok(reader.sheet)
}

impl Reader<'_> {
    fn visit(&mut self, node: Node) -> Result<(), Error> {
        if self.cell.is_some() {
            return self.cell.take_if(|cell| !cell.visit(node)).map_or(Ok(()), |cell| self.close_cell(cell));
        }
        match node {
            Node::Open("table-column", element) => {
                let start = self.column_styles.last().map_or(0, |(end, _)| *end);
                if start < limits::TABLE_COLUMNS {
                    let end = start.saturating_add(element.count("table:number-columns-repeated"));
                    self.column_styles.push((end, default_style(element)));
                }
            }
            Node::Open("table-row", element) => self.open_row(element),
            Node::Open("table-cell" | "covered-table-cell", element) => self.open_cell(element)?,
            Node::Close("table-row") => self.close_row()?,
            _ => {}
        }
        Ok(())
    }

    fn open_row(&mut self, element: Element) {
        let number = self.row.number;
        let repeats = element.count("table:number-rows-repeated").max(1);
        self.row = Row { number, repeats, style: default_style(element), ..Row::default() };
        if element.is("table:visibility", &["collapse", "filter"]) {
            self.sheet.hidden_rows.push(number..number.saturating_add(repeats));
        }
    }

    fn open_cell(&mut self, element: Element) -> Result<(), Error> {
        let cell = self.cell.insert(Cell::new(element));
        let further_rows = element.count("table:number-rows-spanned").saturating_sub(1);
        if further_rows > 0 {
            let top = self.row.number;
            let columns = (self.row.next_column..limits::TABLE_COLUMNS).take(cell.repeats);
            let bottom = top.saturating_add(further_rows);
            self.sheet.merges.extend(columns.map(|column| Merge { column, top, bottom }));
        }
        if self.sheet.merges.len() > limits::WORKBOOK_CELLS { Err(too_many_cells()) } else { Ok(()) }
    }

    fn close_cell(&mut self, cell: Cell) -> Result<(), Error> {
        let columns = self.row.next_column..self.row.next_column.saturating_add(cell.repeats);
        self.row.next_column = columns.end;
        for column in columns.clone() {
            // Equal numbers in one element may still take different formats from their columns.
            let run = self.column_styles.partition_point(|(end, _)| *end <= column);
            let column_style = self.column_styles.get(run).and_then(|(_, style)| style.as_ref());
            let style = cell.style.as_ref().or(self.row.style.as_ref()).or(column_style);
            let format = style.filter(|_| cell.has_number()).and_then(|style| self.styles.format(style));
            let value = cell.value(format, self.awaits_calculation);
            if Grid::trim(&value.text).is_empty() {
                break;
            }
            self.row.text_length += value.text.len().max(cell.stored_length());
            self.check_room(columns.end)?;
            self.row.values.push((column, value));
        }
        Ok(())
    }

    /// Refuses a row of this length before its repeats are spelled out.
    fn check_room(&self, length: usize) -> Result<(), Error> {
        let grid = &self.sheet.table.grid;
        let repeats = self.row.repeats;
        let cells = length.saturating_mul(repeats).saturating_add(grid.cell_count());
        let is_outside = length > limits::TABLE_COLUMNS || self.row.number.saturating_add(repeats) > limits::TABLE_ROWS;
        if cells > limits::WORKBOOK_CELLS || is_outside {
            return Err(too_many_cells());
        }
        let text = self.row.text_length.saturating_mul(repeats).saturating_add(grid.text_length());
        if text as u64 > limits::JOB_BYTES { Err(too_large()) } else { Ok(()) }
    }

    fn close_row(&mut self) -> Result<(), Error> {
        let next = Row { number: self.row.number.saturating_add(self.row.repeats), repeats: 1, ..Row::default() };
        let row = std::mem::replace(&mut self.row, next);
        if !row.values.is_empty() {
            for number in row.number..self.row.number {
                row.values.iter().try_for_each(|(column, value)| self.sheet.push(number, *column, value))?;
            }
        }
        Ok(())
    }
}

fn default_style(element: Element) -> Option<String> {
    element.get("table:default-cell-style-name").map(String::from)
}
