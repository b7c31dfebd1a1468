//! Sheets as people type them: `Birch 18 mm 1220 x 2440 (3) @ 42.50`, `4x8ft $62`.

use std::sync::LazyLock;

use regex::Regex;

use super::doubts::Doubts;
use super::headings::Outline;
use super::stock::material_without_column;
use super::{line, size};
use crate::error::{Error, ProblemKind};
use crate::read::numbers::{Notation, PriceTerms, parse_sheet_price, parse_stock_quantity};
use crate::read::records::defect_row::Flaws;
use crate::read::records::draft::Draft;
use crate::read::records::origin::Origin;
use crate::read::records::stock_row::{StockDetails, StockRow};
use crate::text::{counted, quote};

/// A price ends the line, and has an at sign or a currency.
static PRICE: LazyLock<Regex> = LazyLock::new(|| {
    let number = r"(?:[0-9][0-9.,]*-?)";
    let currency = r"(?:[$€£¥₹]|EUR|USD|GBP|CHF|zł|kr)";
    let marked = format!(r"(?:{currency} ?{number}|{number} ?{currency})");
    let per = r"(?: each| ?(?:/|per )\S+)?";
    Regex::new(&format!(r"(?:@ ?((?:{marked}|{number}){per})|(?:\bat )?({marked}{per}))$"))
        .expect("the pattern is valid")
});

pub(super) fn read(lines: &[(usize, String)], outline: &Outline, notation: Notation, draft: &mut Draft) {
    let mut doubts = Doubts::default();
    for (number, text) in lines {
        let sheet = read_line(*number, text, outline, notation, draft, &mut doubts);
        draft.stock.extend(sheet);
    }
    draft.warnings.extend(doubts.into_warnings(draft.numbering));
    draft.notes.push(format!("{} of stock", counted(lines.len(), "line")));
}

fn read_line(
    number: usize,
    text: &str,
    outline: &Outline,
    notation: Notation,
    draft: &mut Draft,
    doubts: &mut Doubts,
) -> Option<StockRow> {
    let (rest, price) = split_price(text);
    let refusal = |reason| Error::new(ProblemKind::Malformed, format!("{} {reason}", quote(text))).with_value(text);
    let line = line::split(rest).map_err(|reason| draft.reject(number, None, || refusal(reason))).ok()?;
    let name = line.name.as_deref();
    if let Some(doubt) = line.doubt {
        doubts.add(doubt, number, name.unwrap_or(&line.size));
    }
    let count = line.count.as_deref().unwrap_or_default();
    let sides = draft.accept(number, name, ["size", &line.size], size::parse(&line.size, notation, None));
    let quantity = draft.accept(number, name, ["quantity", count], parse_stock_quantity(count, notation));
    let amount = price.map(|price| parse_sheet_price(price, notation)).transpose();
    let terms = PriceTerms::split(price.unwrap_or_default()).1;
    let price = draft.accept(number, name, ["price", price.unwrap_or_default()], amount);
    Some(StockRow {
        origin: Origin::row(draft.numbering, number),
        id: name.map(Box::from),
        sides: sides?,
        quantity: quantity?,
        price: price?,
        terms,
        material: material_without_column(outline.stock_material_at(number), name, &line.thickness),
        may_be_named_for_material: outline.stock_material_at(number).is_empty(),
        flaws: Flaws::default(),
        details: StockDetails::untitled(line.count.as_deref()),
    })
}

fn split_price(text: &str) -> (&str, Option<&str>) {
    let Some(found) = PRICE.captures(text) else { return (text, None) };
    let rest = &text[..text.len() - found[0].len()];
    (rest.trim_end_matches([' ', ',', ';', '-', '–']), found.get(1).or(found.get(2)).map(|price| price.as_str()))
}
