//! Finds hidden rows, merged cells and formulas without results in the XML of a sheet.

use std::io::BufRead;

use crate::error::Error;
use crate::read::records::workbook::sheet::{Merge, Sheet};
use crate::read::records::workbook::xml::{Node, walk};

#[derive(Default)]
struct Cell {
    is_text: bool,
    has_formula: bool,
    result: Option<String>,
}

impl Cell {
    /// Some libraries write no result, and others write 0. A calculated formula is empty only if it gives text.
    fn is_uncalculated(&self, awaits_calculation: bool) -> bool {
        self.has_formula
            && match self.result.as_deref() {
                None => true,
                Some("") => awaits_calculation || !self.is_text,
                Some(result) => awaits_calculation && result.parse() == Ok(0.0),
            }
    }
}

/// Notes rows and merges in `sheet`, and returns the places of the uncalculated formulas among all cells.
pub(super) fn scan(source: impl BufRead, awaits_calculation: bool, sheet: &mut Sheet) -> Result<Vec<usize>, Error> {
    let mut uncalculated = Vec::new();
    let mut cell = Cell::default();
    let mut cell_count = 0;
    let mut row = 0;
    let mut is_in_result = false;
    walk(source, |node, _| {
        match node {
            Node::Open("row", element) => {
                row =
                    element.get("r").and_then(|number| number.parse::<u32>().ok()).map_or(row + 1, |row| row as usize);
                if element.is("hidden", &["1", "true"]) || element.is("ht", &["0"]) {
                    sheet.hidden_rows.push(row..row + 1);
                }
            }
            Node::Open("c", element) => {
                cell = Cell { is_text: element.is("t", &["str", "inlineStr", "s"]), ..Cell::default() };
            }
            Node::Open("f", _) => cell.has_formula = true,
            Node::Open("v" | "t", _) if cell.has_formula => {
                cell.result.get_or_insert_default();
                is_in_result = true;
            }
            Node::Text(text) if is_in_result => cell.result.get_or_insert_default().push_str(text.trim()),
            Node::Close("v" | "t") => is_in_result = false,
            Node::Close("c") => {
                uncalculated.extend(cell.is_uncalculated(awaits_calculation).then_some(cell_count));
                cell_count += 1;
            }
            Node::Open("mergeCell", element) => sheet.merges.extend(parse_merge(&element.text("ref"))),
            _ => {}
        }
        Ok(())
    })?;
    Ok(uncalculated)
}

/// From a range such as "E2:F3".
fn parse_merge(range: &str) -> Option<Merge> {
    let range = range.replace('$', "").to_ascii_uppercase();
    let (first, last) = range.split_once(':')?;
    let row = |cell: &str| cell.trim_start_matches(|letter: char| letter.is_ascii_uppercase()).parse().ok();
    let mut letters = first.bytes().take_while(u8::is_ascii_uppercase);
    let column =
        letters.try_fold(0_usize, |column, letter| column.checked_mul(26)?.checked_add((letter - b'A' + 1).into()))?;
    Some(Merge { column: column.checked_sub(1)?, top: row(first)?, bottom: row(last)? })
}
