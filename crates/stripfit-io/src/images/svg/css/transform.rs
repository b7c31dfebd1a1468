//! Transforms of CSS, which have units and more functions than those of SVG.

use cssparser::Token;
use svgtypes::Angle;

use super::syntax::{Part, words};
use crate::images::svg::size::pixels_in;

/// The value of the attribute `transform`. `None` for depth, and for shares of a box.
pub(super) fn plain(value: &str) -> Option<String> {
    let steps: Option<Vec<String>> = words(value).iter().map(step).collect();
    Some(steps?.join(" "))
}

fn step(part: &Part) -> Option<String> {
    let arguments = words(part.inside);
    let numbers = arguments.iter().filter(|argument| argument.token != Token::Comma).map(number);
    Some(match (part.function()?.as_str(), &numbers.collect::<Option<Vec<f64>>>()?[..]) {
        ("matrix", [a, b, c, d, e, f]) => format!("matrix({a} {b} {c} {d} {e} {f})"),
        ("translate" | "translatex", [x]) => format!("translate({x})"),
        ("translatey", [y]) => format!("translate(0 {y})"),
        ("translatez", [_]) => String::new(),
        ("translate", [x, y]) | ("translate3d", [x, y, _]) => format!("translate({x} {y})"),
        ("scale", [factor]) => format!("scale({factor})"),
        ("scalex", [x]) => format!("scale({x} 1)"),
        ("scaley", [y]) => format!("scale(1 {y})"),
        ("scale", [x, y]) | ("scale3d", [x, y, _]) => format!("scale({x} {y})"),
        ("rotate" | "rotatez", [degrees]) => format!("rotate({degrees})"),
        ("skew" | "skewx", [degrees]) => format!("skewX({degrees})"),
        ("skewy", [degrees]) => format!("skewY({degrees})"),
        ("skew", [x, y]) => format!("matrix(1 {} {} 1 0 0)", y.to_radians().tan(), x.to_radians().tan()),
        _ => return None,
    })
}

/// A length in pixels, or an angle in degrees.
fn number(part: &Part) -> Option<f64> {
    match &part.token {
        Token::Number { value, .. } => Some((*value).into()),
        Token::Dimension { value, unit, .. } => match part.text.parse::<Angle>() {
            Ok(angle) => Some(angle.to_degrees()),
            Err(_) => Some(f64::from(*value) * pixels_in(unit)?),
        },
        _ => None,
    }
}
