//! What a raster file says of itself.

use exif::{In, Tag, Value};
use image::metadata::Orientation;

use super::kind::Kind;

pub(super) const CM_PER_INCH: f64 = 2.54;
/// PNG counts whole dots per metre, so a whole number of dots per inch comes back up to 0.0254 off.
const DPI_ROUNDING: f64 = 0.03;
/// Programs that know no resolution write 0 or 1.
const MIN_DPI: f64 = 2.0;

#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub kind: Kind,
    /// In pixels, as the picture is seen: after its orientation. So are the height and the resolution.
    pub width: u32,
    pub height: u32,
    /// What turns the stored pixels upright.
    pub orientation: Orientation,
    /// Dots per inch, across and down. None if the file gives only their ratio.
    pub dpi: Option<[f64; 2]>,
    pub colours: Colours,
    /// Whether any pixel can be transparent.
    pub has_alpha: bool,
    /// The ICC profile of the stored colours.
    pub profile: Option<Vec<u8>>,
}

/// How colours are stored. A palette is RGB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colours {
    Grey,
    Rgb,
    Cmyk,
}

impl Header {
    /// The header of an opaque RGB picture that says no more.
    pub(super) fn new(kind: Kind, width: u32, height: u32) -> Self {
        let orientation = Orientation::NoTransforms;
        Self { kind, width, height, orientation, dpi: None, colours: Colours::Rgb, has_alpha: false, profile: None }
    }

    /// Takes the orientation, and the resolution unless the format's own field has one.
    pub(super) fn read_exif(&mut self, exif: &[u8]) {
        let exif = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
        self.orientation = Orientation::from_exif_chunk(exif).unwrap_or(self.orientation);
        self.dpi = self.dpi.or_else(|| exif_dpi(exif));
    }

    /// Turns the stored size and resolution into those that are seen.
    pub(super) fn upright(mut self) -> Self {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        if matches!(self.orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH) {
            std::mem::swap(&mut self.width, &mut self.height);
            self.dpi = self.dpi.map(|[across, down]| [down, across]);
        }
        self
    }
}

/// The dots per inch, from dots per unit of length.
pub(super) fn dpi(density: [f64; 2], units_per_inch: f64) -> Option<[f64; 2]> {
    let whole = |dpi: f64| if (dpi - dpi.round()).abs() < DPI_ROUNDING { dpi.round() } else { dpi };
    let dpi = density.map(|density| whole(density * units_per_inch));
    dpi.iter().all(|dpi| dpi.is_finite() && *dpi >= MIN_DPI).then_some(dpi)
}

/// From the tags of TIFF and EXIF, whose unit is the inch unless they say otherwise.
pub(super) fn tagged_dpi(across: Option<f64>, down: Option<f64>, unit: Option<u32>) -> Option<[f64; 2]> {
    let density = [across.or(down)?, down.or(across)?];
    match unit {
        None | Some(2) => dpi(density, 1.0),
        Some(3) => dpi(density, CM_PER_INCH),
        Some(_) => None,
    }
}

fn exif_dpi(exif: &[u8]) -> Option<[f64; 2]> {
    let read = exif::Reader::new().continue_on_error(true).read_raw(exif.to_vec());
    let exif = read.or_else(|error| error.distill_partial_result(|_| {})).ok()?;
    let value = |tag| exif.get_field(tag, In::PRIMARY).map(|field| &field.value);
    let density = |tag| match value(tag)? {
        Value::Rational(ratios) => ratios.first().map(|ratio| ratio.to_f64()),
        whole => whole.get_uint(0).map(f64::from),
    };
    let unit = value(Tag::ResolutionUnit).and_then(|unit| unit.get_uint(0));
    tagged_dpi(density(Tag::XResolution), density(Tag::YResolution), unit)
}
