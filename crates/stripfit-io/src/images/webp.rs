//! WebP.

use std::io::Cursor;

use image::codecs::webp::WebPDecoder;
use image::{DynamicImage, ImageDecoder, RgbaImage};

use super::failure::{animated, broken, cut_off};
use super::header::Header;
use super::kind::Kind;
use crate::error::Error;

/// The name and the length of the container, which that length does not count.
const RIFF_HEAD_BYTES: u64 = 8;

pub(super) fn header(bytes: &[u8]) -> Result<Header, Error> {
    let length = u32::from_le_bytes([bytes[4], bytes[5], bytes[6], bytes[7]]);
    if (bytes.len() as u64) < u64::from(length) + RIFF_HEAD_BYTES {
        return Err(cut_off());
    }
    let mut decoder = WebPDecoder::new(Cursor::new(bytes)).map_err(broken)?;
    if decoder.has_animation() {
        return Err(animated());
    }
    let (width, height) = decoder.dimensions();
    let mut header = Header::new(Kind::WebP, width, height);
    header.has_alpha = decoder.color_type().has_alpha();
    header.profile = decoder.icc_profile().map_err(broken)?;
    if let Some(exif) = decoder.exif_metadata().map_err(broken)? {
        header.read_exif(&exif);
    }
    Ok(header)
}

pub(super) fn decode(bytes: &[u8]) -> Result<RgbaImage, Error> {
    let decoder = WebPDecoder::new(Cursor::new(bytes)).map_err(broken)?;
    Ok(DynamicImage::from_decoder(decoder).map_err(broken)?.into_rgba8())
}
