//! A sheet or a bar in one word: `1220x2440`, `4x8ft:5@62.50`, `6000:10@12.50`.

use super::entry::{Reader, Values};
use super::material_name::MaterialName;
use super::origin::Origin;
use super::rows::StockRow;
use crate::error::Error;
use crate::read::numbers::magnitude;
use crate::read::numbers::size::{self, Size};
use crate::read::settings::{COUNT_SIGN, PRICE_SIGN, is_bar_word, size_in_word};
use crate::read::words::grain::GrainWords;
use crate::schema::notation::Notation;
use crate::schema::plan::Role;

/// Whether it starts as a size does, be that well written or not.
pub(super) fn has_sides(text: &str) -> bool {
    is_bar_word(text) || size::split(size_in_word(text)).is_some_and(|[first, _]| magnitude(first).is_some())
}

/// The count and the price may come in either order.
pub(super) fn parse(text: &str, notation: Notation, origin: &Origin) -> Result<StockRow, Error> {
    let after = |sign: char, other: char| {
        let (_, rest) = text.split_once(sign)?;
        let is_last = text.matches([sign, other]).count() > 2 || !rest.contains(other);
        Some(if is_last { rest } else { rest.split(other).next()? }.trim())
    };
    let size = size_in_word(text);
    let values = [
        (if is_bar_word(text) { Role::Length } else { Role::Size }, Some(size)),
        (Role::Quantity, after(COUNT_SIGN, PRICE_SIGN)),
        (Role::Price, after(PRICE_SIGN, COUNT_SIGN)),
    ];
    let reader =
        Reader { grain_words: GrainWords { is_untitled: true, ..GrainWords::default() }, ..Reader::of(notation) };
    let material = MaterialName { thickness: Size::bare(size).thickness().into(), ..MaterialName::default() }.stated();
    Ok(StockRow { material, ..reader.sheet(&Values::of_texts(values), origin)? })
}
