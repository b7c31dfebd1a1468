//! How large an SVG is on paper.

use resvg::usvg::roxmltree::{Document, Node};

/// Pixels to the inch, by CSS.
const CSS_DPI: f64 = 96.0;
/// Illustrator's pixel is a point.
const ILLUSTRATOR_DPI: f64 = 72.0;
/// Inkscape's, up to version 0.91.
const OLD_INKSCAPE_DPI: f64 = 90.0;
const INKSCAPE_NAMESPACE: &str = "http://www.inkscape.org/namespaces/inkscape";
const UNITS_PER_INCH: [(&str, f64); 5] = [("in", 1.0), ("cm", 2.54), ("mm", 25.4), ("pt", 72.0), ("pc", 6.0)];

pub(super) struct Scale {
    /// The width and the height, where they are in a real unit. The tree has them only in single precision.
    inches: [Option<f64>; 2],
    dpi: f64,
}

impl Scale {
    pub fn of(document: &Document<'_>) -> Self {
        let root = document.root_element();
        let inches = ["width", "height"].map(|name| {
            let (number, unit) = side(root, name)?;
            UNITS_PER_INCH.iter().find(|(name, _)| *name == unit).map(|(_, per_inch)| number / per_inch)
        });
        let is_from_illustrator = document.descendants().any(|node| {
            node.is_comment() && node.text().is_some_and(|text| text.contains("Generator: Adobe Illustrator"))
        });
        let dpi = match root.attribute((INKSCAPE_NAMESPACE, "version")) {
            Some(version) if version.starts_with("0.4") || version.starts_with("0.91") => OLD_INKSCAPE_DPI,
            None if is_from_illustrator => ILLUSTRATOR_DPI,
            _ => CSS_DPI,
        };
        Self { inches, dpi }
    }

    /// For a tree of this size.
    pub fn units_per_inch(&self, size: [f64; 2]) -> [f64; 2] {
        let otherwise = self.assumed_dpi().unwrap_or(CSS_DPI);
        [0, 1].map(|axis| self.inches[axis].map_or(otherwise, |inches| size[axis] / inches))
    }

    pub fn assumed_dpi(&self) -> Option<f64> {
        (self.inches == [None; 2]).then_some(self.dpi)
    }
}

/// The text with both sides stated, if it gives only one and a `viewBox`. The parser would not keep the shape.
pub(super) fn with_both_sides(document: &Document<'_>) -> Option<String> {
    let root = document.root_element();
    let numbers = root.attribute("viewBox")?.split([' ', ',', '\t', '\n', '\r']).filter(|part| !part.is_empty());
    let [_, _, across, down] = numbers.map(|part| part.parse().ok()).collect::<Option<Vec<f64>>>()?[..] else {
        return None;
    };
    let (given, missing, length, unit) = match [side(root, "width"), side(root, "height")] {
        [Some((width, unit)), None] => ("width", "height", width * down / across, unit),
        [None, Some((height, unit))] => ("height", "width", height * across / down, unit),
        _ => return None,
    };
    let after_given = root.attribute_node(given)?.range().end;
    let place = root.attribute_node(missing).map_or(after_given..after_given, |attribute| attribute.range());
    let mut text = document.input_text().to_owned();
    text.replace_range(place, &format!(" {missing}=\"{length}{unit}\""));
    length.is_finite().then_some(text)
}

/// The number and the unit. A percentage is no size.
fn side<'a>(root: Node<'a, '_>, name: &str) -> Option<(f64, &'a str)> {
    let text = root.attribute(name)?.trim();
    let number = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    Some((number.parse().ok()?, &text[number.len()..]))
}
