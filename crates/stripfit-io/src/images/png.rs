//! PNG.

use std::io::Cursor;

use image::codecs::png::PngDecoder;
use image::{DynamicImage, RgbaImage};
use png::{ColorType, Unit};

use super::failure::{animated, broken, check_pixels, cut_off};
use super::header::{CM_PER_INCH, Colours, Header, dpi};
use super::kind::Kind;
use super::png_colours;
use crate::error::Error;

const SIGNATURE_BYTES: usize = 8;
/// The length and the name before a chunk's data, and the checksum after it.
const CHUNK_FRAME_BYTES: usize = 12;

pub(super) fn header(bytes: &[u8]) -> Result<Header, Error> {
    let (width, height) = png::Decoder::new(Cursor::new(bytes)).read_header_info().map_err(broken)?.size();
    check_pixels(width, height)?;
    let exif = exif_chunk(bytes)?;
    let reader = reader(bytes)?;
    let info = reader.info();
    if info.animation_control.is_some_and(|animation| animation.num_frames > 1) {
        return Err(animated());
    }
    let mut header = Header::new(Kind::Png, width, height);
    if matches!(info.color_type, ColorType::Grayscale | ColorType::GrayscaleAlpha) {
        header.colours = Colours::Grey;
    }
    header.has_alpha = info.trns.is_some() || matches!(info.color_type, ColorType::GrayscaleAlpha | ColorType::Rgba);
    header.profile =
        info.icc_profile.as_deref().map(<[u8]>::to_vec).or_else(|| png_colours::profile(info, header.colours));
    let density = info.pixel_dims.filter(|density| density.unit == Unit::Meter);
    header.dpi = density.and_then(|density| dpi([density.xppu, density.yppu].map(f64::from), CM_PER_INCH / 100.0));
    if let Some(exif) = exif {
        header.read_exif(exif);
    }
    Ok(header)
}

pub(super) fn decode(bytes: &[u8]) -> Result<RgbaImage, Error> {
    let decoder = PngDecoder::new(Cursor::new(bytes)).map_err(broken)?;
    Ok(DynamicImage::from_decoder(decoder).map_err(broken)?.into_rgba8())
}

/// Decodes every row and keeps none.
#[cfg(feature = "artwork")]
pub(super) fn check(bytes: &[u8]) -> Result<(), Error> {
    let mut reader = reader(bytes)?;
    while reader.next_row().map_err(broken)?.is_some() {}
    Ok(())
}

fn reader(bytes: &[u8]) -> Result<png::Reader<Cursor<&[u8]>>, Error> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_ignore_text_chunk(true);
    decoder.read_info().map_err(broken)
}

/// The Exif chunk may follow the pixels, where the decoder does not look. The walk also shows whether the file is
/// whole.
fn exif_chunk(bytes: &[u8]) -> Result<Option<&[u8]>, Error> {
    let mut rest = &bytes[SIGNATURE_BYTES..];
    let mut exif = None;
    loop {
        let (length, after) = rest.split_first_chunk::<4>().ok_or_else(cut_off)?;
        let (name, data) = after.split_first_chunk::<4>().ok_or_else(cut_off)?;
        let length = u32::from_be_bytes(*length) as usize;
        match name {
            b"IEND" => return Ok(exif),
            b"eXIf" => exif = data.get(..length),
            _ => {}
        }
        rest = rest.get(length.saturating_add(CHUNK_FRAME_BYTES)..).ok_or_else(cut_off)?;
    }
}
