//! How large an SVG is on paper.

use std::collections::BTreeMap;

use resvg::usvg::roxmltree::Document;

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
    /// The properties are those of the root.
    pub fn of(document: &Document<'_>, properties: &BTreeMap<String, String>) -> Self {
        let root = document.root_element();
        let inches = ["width", "height"].map(|name| {
            let side = properties.get(name)?;
            let number = side.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
            Some(number.parse::<f64>().ok()? / units_per_inch(&side[number.len()..])?)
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

fn units_per_inch(unit: &str) -> Option<f64> {
    UNITS_PER_INCH.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit)).map(|(_, per_inch)| *per_inch)
}

/// The pixels in one of an absolute unit.
pub(super) fn pixels_in(unit: &str) -> Option<f64> {
    if unit.eq_ignore_ascii_case("px") { Some(1.0) } else { Some(CSS_DPI / units_per_inch(unit)?) }
}
