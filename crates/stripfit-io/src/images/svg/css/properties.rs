//! What each declaration becomes: attributes that usvg draws, nothing, or a refusal.

use cssparser::Token;
use resvg::usvg::roxmltree::Node;
use svgtypes::{FontShorthand, Length, Paint, Transform};

use super::syntax::{Part, parts, words};
use super::{colour, transform};

const COLOURS: [&str; 6] = ["color", "fill", "flood-color", "lighting-color", "stop-color", "stroke"];
/// The other properties that may also be attributes.
const PRESENTATION: &str = "\
    alignment-baseline baseline-shift clip-path clip-rule color-interpolation-filters direction \
    display dominant-baseline fill-opacity fill-rule filter flood-opacity font-family font-optical-sizing font-size \
    font-stretch font-style font-variant font-variation-settings font-weight image-rendering letter-spacing marker-end \
    marker-mid marker-start mask mask-type opacity overflow paint-order shape-rendering stop-opacity stroke-dasharray \
    stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor \
    text-decoration text-rendering transform transform-origin unicode-bidi vector-effect visibility word-spacing \
    writing-mode";
/// Properties that usvg reads only from the attribute `style`.
pub(in crate::images::svg) const STYLE_ONLY: [&str; 4] =
    ["font-kerning", "image-rendering", "isolation", "mix-blend-mode"];
/// Properties that change the picture unless they are off, and that usvg lacks.
const UNDRAWN: &str = "-webkit-animation -webkit-mask-image animation animation-name backdrop-filter mask-image \
    offset-path rotate scale translate";
/// Properties that change only text, and that usvg lacks.
const UNDRAWN_IN_TEXT: &str = "font-feature-settings font-variant-caps text-shadow text-transform";
const OFF: [&str; 3] = ["none", "normal", "inherit"];
const FILTERS: &str = "blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia";
/// Inks that follow the colour that stands in for them on a screen.
const INKS: [&str; 3] = ["icc-color", "icc-named-color", "device-cmyk"];
const UNITS: [&str; 12] = ["px", "in", "cm", "mm", "pt", "pc", "em", "ex", "deg", "rad", "grad", "turn"];
const PIXELS_PER_REM: f32 = 16.0;

pub(super) enum Effect {
    /// Attributes with their values. An empty value takes the attribute away.
    Sets(Vec<(String, String)>),
    /// A browser skips the declaration too, or it changes nothing in a print.
    Nothing,
    /// A browser would show it, and the print would not.
    Unknown,
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Whether an attribute is the weakest declaration of a property.
pub(super) fn is_attribute(element: Node, name: &str) -> bool {
    is_geometry(element, name) || COLOURS.contains(&name) || is_among(PRESENTATION, name)
}

fn is_geometry(element: Node, name: &str) -> bool {
    match element.tag_name().name() {
        "rect" | "image" => matches!(name, "x" | "y" | "width" | "height" | "rx" | "ry"),
        "circle" | "ellipse" => matches!(name, "cx" | "cy" | "r" | "rx" | "ry"),
        _ => is_root(element) && matches!(name, "width" | "height"),
    }
}

fn is_root(element: Node) -> bool {
    element.parent_element().is_none()
}

/// The effect of a declaration whose variables are put in.
pub(super) fn effect(element: Node, name: &str, value: &str) -> Effect {
    let sets = |name: &str, value: &str| Effect::Sets(vec![(name.into(), value.into())]);
    let sets_known = |name, value: Option<String>| value.map_or(Effect::Unknown, |value| sets(name, &value));
    let has_text = || element.descendants().any(|node| matches!(node.tag_name().name(), "text" | "tspan"));
    let keyword = value.to_ascii_lowercase();
    match (name, keyword.as_str()) {
        (_, "") => Effect::Nothing,
        ("fill" | "color", "initial") => sets(name, "black"),
        ("stroke" | "stroke-dasharray", "initial") => sets(name, "none"),
        ("fill-opacity" | "stroke-opacity" | "stroke-width", "initial") => sets(name, "1"),
        (_, "initial" | "unset" | "revert") | ("transform", "none") => sets(name, ""),
        ("direction", "rtl") | ("unicode-bidi", "bidi-override") if has_text() => Effect::Unknown,
        ("mix-blend-mode", "plus-lighter" | "plus-darker") | ("color-scheme", "dark" | "only dark") => Effect::Unknown,
        ("transform" | "-webkit-transform", _) if value.parse::<Transform>().is_ok() => sets("transform", value),
        ("transform" | "-webkit-transform", _) => sets_known("transform", transform::plain(value)),
        ("transform-box", _) => sets(name, &keyword),
        ("background-image", "none") => Effect::Nothing,
        ("background" | "background-color" | "background-image", _) if is_root(element) => {
            sets_known("background-color", if keyword == "none" { Some(String::new()) } else { colour::plain(value) })
        }
        ("color-interpolation-filters", "srgb") => sets(name, "sRGB"),
        ("white-space", "pre" | "pre-wrap" | "break-spaces") => sets("xml:space", "preserve"),
        ("text-decoration-line", _) => sets("text-decoration", value),
        ("font-family", _) => sets(name, value),
        ("font", _) if keyword == "inherit" || !has_text() => Effect::Nothing,
        ("font", _) => plain(value).and_then(|value| font(&value)).unwrap_or(Effect::Unknown),
        ("marker", _) => Effect::Sets(["start", "mid", "end"].map(|at| (format!("marker-{at}"), value.into())).into()),
        ("d", _) if element.tag_name().name() == "path" => sets_known(name, path_data(value)),
        _ if COLOURS.contains(&name) => paint(name, value),
        // The window of a browser is no size on paper.
        ("width" | "height", _) if is_root(element) => match plain(value) {
            Some(side) if !side.ends_with('%') && side.parse::<Length>().is_ok() => sets(name, &side),
            _ => Effect::Nothing,
        },
        (_, "auto") if is_geometry(element, name) => sets(name, ""),
        _ if is_attribute(element, name) || STYLE_ONLY.contains(&name) => sets_known(name, plain(value)),
        _ if OFF.contains(&keyword.as_str()) || keyword.ends_with(" none") => sets(name, ""),
        _ if is_among(UNDRAWN, name) || (is_among(UNDRAWN_IN_TEXT, name) && has_text()) => Effect::Unknown,
        _ => Effect::Nothing,
    }
}

fn paint(name: &str, value: &str) -> Effect {
    let words = words(value);
    let is_ink = |part: &Part| part.function().is_some_and(|function| INKS.contains(&function.as_str()));
    let shown = words.iter().enumerate().filter(|(index, part)| *index == 0 || !is_ink(part));
    let plain_word = |(_, part): (_, &Part)| match part.token {
        Token::Ident(_) => Some(colour::plain(part.text).unwrap_or_else(|| part.text.to_ascii_lowercase())),
        _ => plain_part(part),
    };
    match shown.map(plain_word).collect::<Option<Vec<String>>>().map(|words| words.join(" ")) {
        Some(paint) if Paint::from_str(&paint).is_ok() => Effect::Sets(vec![(name.into(), paint)]),
        Some(_) => Effect::Nothing,
        None => Effect::Unknown,
    }
}

/// The value in the notations that usvg reads, if there is a way.
fn plain(value: &str) -> Option<String> {
    let plain_or_filter = |part: &Part| match part.function().filter(|name| is_among(FILTERS, name)) {
        Some(name) => {
            Some(format!("{name}({})", parts(part.inside).iter().map(plain_part).collect::<Option<String>>()?))
        }
        None => plain_part(part),
    };
    parts(value).iter().map(plain_or_filter).collect()
}

fn plain_part(part: &Part) -> Option<String> {
    let if_local = |link: &str| link.trim_start_matches([' ', '"', '\'']).starts_with('#').then(|| part.text.into());
    match &part.token {
        Token::UnquotedUrl(link) => if_local(link),
        Token::Function(name) if name.eq_ignore_ascii_case("url") => if_local(part.inside),
        Token::Function(_) => colour::plain(part.text),
        Token::Dimension { value, unit, .. } => match unit.to_ascii_lowercase().as_str() {
            "rem" => Some(format!("{}px", value * PIXELS_PER_REM)),
            unit => UNITS.contains(&unit).then(|| part.text.to_ascii_lowercase()),
        },
        _ => Some(part.text.into()),
    }
}

fn font(value: &str) -> Option<Effect> {
    let font = FontShorthand::from_str(value).ok()?;
    let properties = [
        ("style", font.font_style),
        ("variant", font.font_variant),
        ("weight", font.font_weight),
        ("stretch", font.font_stretch),
        ("size", Some(font.font_size)),
        ("family", Some(font.font_family)),
    ];
    Some(Effect::Sets(
        properties.map(|(name, value)| (format!("font-{name}"), value.unwrap_or("normal").into())).into(),
    ))
}

/// The text within `path("…")`.
fn path_data(value: &str) -> Option<String> {
    let [call] = &words(value)[..] else { return None };
    match &words(call.inside)[..] {
        [Part { token: Token::QuotedString(data), .. }] => Some(data.to_string()),
        _ => None,
    }
}
