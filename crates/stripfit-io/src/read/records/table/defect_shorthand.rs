//! A defect in one word: `300,1200,50x80`, or with decimal commas `30,5; 120; 5x8`.

use super::size;
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{Measure, Notation, NumberError};
use crate::read::records::defect_row::DefectRow;
use crate::read::records::origin::Origin;
use crate::schema::settings::Setting;
use crate::text::quote;

/// It parts the defects in one cell of a table of stock.
pub(crate) const SEPARATOR: char = '|';
pub(in crate::read) const FORM: &str = "write it as X,Y,WxH, such as 300,1200,50x80";

/// Whether it has a position before a size, be they well written or not.
pub(in crate::read) fn has_parts(text: &str) -> bool {
    size::split(text).is_some_and(|[start, _]| start.contains([',', ';']) && start.contains(char::is_numeric))
}

pub(in crate::read) fn is_valid(text: &str) -> bool {
    parse(text, Notation::LikelyPoint).is_ok()
}

pub(in crate::read) fn parse(text: &str, notation: Notation) -> Result<DefectRow, Error> {
    let origin = Origin::Setting(text.into());
    let Some([x, y, size]) = split(text) else {
        let commas = size::split(text).map_or(0, |[start, _]| start.matches(',').count());
        let (kind, reason) = match commas > 2 && !text.contains(';') {
            true => (
                ProblemKind::Ambiguous,
                "it is not clear which commas part x, y and the size; \
                 write decimals with a point, or part the three with semicolons, as in \"30,5; 120; 5x8\""
                    .into(),
            ),
            false => (ProblemKind::BadValue, format!("this is not a position and a size; {FORM}")),
        };
        return Err(origin.refusal(Setting::Defects, None, kind, reason.into()));
    };
    let refusal = |name: &str, part: &str, error: NumberError| {
        error.of(message![Setting::Defects, format!(" {}: {name}", quote(text))], part).with_value(text)
    };
    let [x, y] = [("x", x), ("y", y)]
        .map(|(name, part)| Measure::parse(part, notation).map_err(|error| refusal(name, part, error)));
    let corner = [x?, y?];
    let sides = size::parse_flat(size, notation).map_err(|error| refusal("the size", size, error))?;
    let last_unit = size::split(size).and_then(|[_, height]| size::unit(height));
    Ok(DefectRow { origin, corner, sides, last_unit })
}

/// A separator counts only if it stands exactly twice before the sign of the size, so no comma is ever guessed at.
fn split(text: &str) -> Option<[&str; 3]> {
    let [start, _] = size::split(text)?;
    let separators: &[&str] = if text.contains(';') { &[";"] } else { &[",", ", "] };
    let separator = separators.iter().find(|separator| start.matches(**separator).count() == 2)?;
    let mut parts = text.splitn(3, separator).map(str::trim);
    Some([parts.next()?, parts.next()?, parts.next()?])
}
