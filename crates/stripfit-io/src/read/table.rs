//! Plain CSV with a header.

use super::draft::{Draft, Row, yes_or_no};
use super::measure::{Measure, parse_quantity};
use super::numeral::Notation;
use crate::Error;

pub(super) fn read(text: &str) -> Result<Draft, Error> {
    let mut reader = csv::ReaderBuilder::new().flexible(true).trim(csv::Trim::All).from_reader(text.as_bytes());
    let header = reader.headers().map_err(Error::new)?.clone();
    let columns = ["id", "width", "height", "quantity", "rotate"]
        .map(|name| header.iter().position(|title| title.eq_ignore_ascii_case(name)));
    if columns[1].is_none() || columns[2].is_none() {
        return Err(Error::new("line 1 does not name the columns width and height; add a header"));
    }
    let mut draft = Draft { notes: vec!["CSV".into()], ..Draft::default() };
    for record in reader.records() {
        let record = record.map_err(Error::new)?;
        let number = record.position().map_or(0, |position| position.line() as usize);
        let [id, width, height, quantity, rotate] = columns.map(|column| column.and_then(|column| record.get(column)));
        let [width, height] = [("width", width), ("height", height)].map(|(name, text)| {
            let text = text.unwrap_or_default();
            draft.accept(number, id, [name, text], Measure::parse(text, Notation::LikelyPoint))
        });
        let quantity = quantity.unwrap_or("1");
        let quantity =
            draft.accept(number, id, ["quantity", quantity], parse_quantity(quantity, Notation::LikelyPoint));
        if let (Some(width), Some(height), Some(quantity)) = (width, height, quantity) {
            let rotate = rotate.and_then(yes_or_no);
            draft.rows.push(Row { number, id: id.map(Box::from), sides: [width, height], quantity, rotate });
        }
    }
    Ok(draft)
}
