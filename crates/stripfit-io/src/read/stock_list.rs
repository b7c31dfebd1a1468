//! A list of stock by itself, as it is dropped on the page.

use serde::Serialize;

use super::assemble::{self, Reading};
use super::records::{List, MaterialName, PieceList, PiecePlace, PieceRow, given};
use super::settings::ReadOptions;
use super::source::decode::decode;
use super::source::json;
use super::words::{self, Term, Terms};
use crate::error::{Error, ProblemKind};
use crate::schema::settings::Setting;

/// Enough to see how a file starts.
const START_BYTES: usize = 64;

/// What a file seems to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ListSort {
    /// A cut list, or anything that is not known to be another sort.
    Pieces,
    /// A list of sheets.
    Stock,
    /// JSON.
    Job,
}

/// Reads a list of stock for pieces of these materials. The job has an item for each of them, under the name that it
/// then shares with the stock, or has no items if the two do not go together.
///
/// # Errors
/// If the contents are no list of stock.
pub fn parse_stock(bytes: &[u8], materials: &[String], options: &ReadOptions) -> Result<Reading, Error> {
    let read = |materials: &[String]| {
        assemble::run(options, |request, draft| {
            given::read_list(Setting::Stock, bytes, &List::default(), &request.directions, draft)?;
            let sides = draft.stock.first().ok_or_else(given::no_sheets)?.sides;
            let place = PiecePlace { list: draft.add_list(PieceList::default()), row: 1 };
            for name in materials {
                let material = draft.materials.index_of(MaterialName::whole(name));
                draft.pieces.push(PieceRow { place, material, ..PieceRow::new(sides) });
            }
            Ok(())
        })
    };
    read(materials).or_else(|_| read(&[]))
}

/// By the file's name, such as "boards.csv" or "monday.offcuts.csv", or else by the names in it.
///
/// # Errors
/// If the file is no list at all.
pub fn sort_of(bytes: &[u8], name: &str) -> Result<ListSort, Error> {
    let last_name = words::split(name.rsplit('.').nth(1).unwrap_or_default());
    let is_only = |words: &[String], terms: &[Term]| {
        words.iter().all(|word| word.starts_with(char::is_numeric) || Terms::of_folded(word).has_any(terms))
    };
    if Term::Stock.is_in(&last_name) && is_only(&last_name, &[Term::Stock, Term::Heading, Term::Filler]) {
        return Ok(ListSort::Stock);
    }
    if decode(&bytes[..bytes.len().min(START_BYTES)], None).is_ok_and(|(text, _)| json::starts_like(&text)) {
        return Ok(ListSort::Job);
    }
    let is_of_sheet = |id: &str| {
        let words = words::split(id);
        Term::Remnant.is_in(&words) || (Term::Board.is_in(&words) && is_only(&words, &[Term::Label]))
    };
    match parse_stock(bytes, &[], &ReadOptions::new()) {
        Ok(reading) if !reading.plans().iter().any(|plan| plan.has_pieces()) => {
            let stock = reading.job().stock();
            let named = stock.iter().filter(|entry| entry.id().is_some_and(is_of_sheet)).count();
            Ok(if 2 * named > stock.len() { ListSort::Stock } else { ListSort::Pieces })
        }
        Err(error) if error.problems().iter().any(|problem| problem.kind() == ProblemKind::Unreadable) => Err(error),
        _ => Ok(ListSort::Pieces),
    }
}
