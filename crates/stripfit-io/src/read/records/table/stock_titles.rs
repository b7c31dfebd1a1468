//! The titles that only a table of stock has.

use super::columns::{Columns, HEADER_SEARCH};
use super::grid::{Cell, Grid, GridRow};
use super::headings::{Topic, looks_like_material};
use super::size::{is_size, magnitude};
use super::title::{Meaning, Role, is_other, unit_in};
use super::unused::may_be_thicknesses;
use crate::error::{Error, Part, ProblemKind, message};
use crate::read::numbers::PriceTerms;
use crate::read::words::{self, Term};

/// A price with one of these words is not that of one sheet.
const AREA_WORDS: [&str; 12] = ["m2", "m²", "m3", "m³", "sqm", "qm", "ft2", "ft²", "sqft", "sq", "square", "kg"];
/// Together they head a table of placements.
const PLACEMENT_TITLES: [&str; 3] = ["x", "y", "rotated"];
const CURRENCY_SIGNS: [char; 5] = ['$', '€', '£', '¥', '₹'];
const CURRENCY_WORDS: [&str; 4] = ["eur", "usd", "gbp", "chf"];

pub(super) struct StockColumns {
    pub quantity: Option<usize>,
    pub price: Option<usize>,
    pub defects: Option<usize>,
    /// What the title of the prices says of them all.
    pub terms: PriceTerms,
}

impl StockColumns {
    /// Refuses a column that is not read and could be one of these.
    pub fn find(grid: &Grid, columns: &Columns) -> Result<Self, Error> {
        let counts_sheets = |(column, words): &(usize, Vec<String>)| {
            let is_titled = Topic::of(columns.title(*column)) == Topic::Stock || words.concat() == "onhand";
            is_titled && columns.numbers(grid, *column).is_some()
        };
        let quantity = columns.get(Role::Quantity).or_else(|| Some(columns.free_titles().find(counts_sheets)?.0));
        let price = price_column(grid, columns)?;
        let names_defects = |(_, words): &(usize, Vec<String>)| words.iter().any(|word| word.starts_with("defect"));
        let defects = columns.free_titles().find(names_defects).map(|(column, _)| column);
        for (column, words) in
            columns.free_titles().filter(|(column, _)| ![quantity, price, defects].contains(&Some(*column)))
        {
            let title = columns.title(column);
            let has_numbers = columns.numbers(grid, column).is_some() && !columns.counts_up(grid, column);
            let may_be_price =
                names_money(title, &words) || Term::Value.is_in(&words) || Term::Total.has(&words.concat());
            let lacks = |role| columns.get(role).is_none();
            let meaning = match () {
                _ if has_numbers && may_be_price && price.is_none() => "price",
                _ if is_other(title) || Term::Type.has(&words.concat()) || Meaning::of(title).is_some() => continue,
                _ if has_numbers && quantity.is_none() && columns.counts(grid, column).is_some() => "quantity",
                _ if lacks(Role::Thickness) && may_be_thicknesses(grid, columns, column) => "thickness",
                _ if lacks(Role::Material) && columns.sample(grid, column).any(looks_like_material) => "material",
                _ => continue,
            };
            let doubt = format!("{} of the stock may hold the {meaning}", columns.name(column));
            return Err(Error::new(
                ProblemKind::Ambiguous,
                format!("{doubt}; title it \"{meaning}\", or else \"note\""),
            ));
        }
        let terms = price.map(|column| PriceTerms::of_title(columns.title(column))).unwrap_or_default();
        Ok(Self { quantity, price, defects, terms })
    }
}

/// Whether a title has a word for a price, or a currency.
pub(super) fn names_money(title: &str, words: &[String]) -> bool {
    Term::Price.is_in(words)
        || title.contains(CURRENCY_SIGNS)
        || words.iter().any(|word| CURRENCY_WORDS.contains(&&**word))
}

fn price_column(grid: &Grid, columns: &Columns) -> Result<Option<usize>, Error> {
    let is_price = |(column, words): &(usize, Vec<String>)| {
        names_money(columns.title(*column), words) && columns.sample(grid, *column).next().is_some()
    };
    let is_rate = |(column, words): &(usize, Vec<String>)| {
        words.iter().any(|word| AREA_WORDS.contains(&&**word))
            || unit_in(columns.title(*column)).is_some()
            || Term::Total.is_in(words)
    };
    let (rates, mut prices): (Vec<_>, Vec<_>) = columns.free_titles().filter(is_price).partition(is_rate);
    // "€" alone is a price, and "Delivery (€)" is none.
    let is_currency = |word: &String| CURRENCY_WORDS.contains(&&**word) || Term::Label.has(word) || word == "per";
    let has_titled = prices.iter().any(|(_, words)| Term::Price.is_in(words));
    prices.retain(|(_, words)| Term::Price.is_in(words) || (!has_titled && words.iter().all(is_currency)));
    let is_for_area =
        |(column, _): &&(usize, Vec<String>)| PriceTerms::of_title(columns.title(*column)).per_square.is_some();
    let (kind, reason) = match (&prices[..], &rates[..]) {
        ([], []) => return Ok(None),
        ([(only, _)], _) => return Ok(Some(*only)),
        ([], rates) if let Some((rate, _)) = rates.iter().find(is_for_area) => return Ok(Some(*rate)),
        ([], rates) => {
            let fault = format!("{} is not the price of one sheet", columns.name(rates[0].0));
            (ProblemKind::Missing, format!("{fault}; add a column \"price\" with that, or remove this one"))
        }
        ([(first, _), (second, _), ..], _) => {
            let [first, second] = [*first, *second].map(|column| columns.name(column));
            (ProblemKind::Ambiguous, format!("{first} and {second} could each be the price of a sheet; keep one"))
        }
    };
    Err(Error::new(kind, reason))
}

/// Placements have widths and heights too, and would pass for sheets.
pub(super) fn refuse_placements(grid: &Grid) -> Result<(), Error> {
    let has = |row: &GridRow, title: &str| row.texts().any(|text| text.eq_ignore_ascii_case(title));
    if !grid.rows().take(HEADER_SEARCH).any(|row| PLACEMENT_TITLES.iter().all(|title| has(&row, title))) {
        return Ok(());
    }
    let fault = "the columns x, y and rotated show that these are placed pieces, not sheets; \
        to use what that job left over, write its offcuts with ";
    let mend = Part::Setting { name: "output", value: Some("NAME.offcuts.csv".into()) };
    Err(Error::new(ProblemKind::Malformed, message![fault, mend, " and give that file"]))
}

/// The grid with "Width" for "Sheet width", which in a cut list is no side of a piece.
pub(super) fn plain(written: Grid) -> Result<Grid, Error> {
    // A row with numbers is a sheet, although its name "Board B" reads like a title.
    let is_header = |row: &GridRow| {
        row.texts().filter_map(without_sheet).any(|(_, role)| role.is_size())
            && !row.texts().any(|text| magnitude(text).is_some() || is_size(text))
    };
    let Some(header) = written.rows().take(HEADER_SEARCH).find(is_header) else { return Ok(written) };
    let mut grid = Grid::default();
    for row in written.rows() {
        for column in 0..row.length {
            let cell = row.cell(column);
            let title = (row.number == header.number).then(|| without_sheet(cell.text)).flatten();
            grid.push(row.number, column, title.as_ref().map_or(cell, |(title, _)| Cell::from(&**title)))?;
        }
    }
    Ok(grid)
}

fn without_sheet(title: &str) -> Option<(String, Role)> {
    let words = words::split(title);
    let (first, rest) = words.split_first()?;
    let inch_sign = if title.contains(['"', '″', '”']) { "\"" } else { "" };
    let plain = Term::Board.has(first).then(|| rest.join(" ") + inch_sign)?;
    let role = Meaning::of(&plain)?.role;
    Some((plain, role))
}
