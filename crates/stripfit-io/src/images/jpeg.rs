//! JPEG. Its decoder is used directly, since it must be strict, and give inks as they are for their profile.

use image::{DynamicImage, GrayImage, RgbImage, RgbaImage};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::cmyk;
use super::failure::{broken, cut_off};
use super::header::{CM_PER_INCH, Colours, Header, dpi};
use super::kind::{Kind, contains};
use crate::error::Error;

const JFIF: u8 = 0xe0;
const START_OF_SCAN: u8 = 0xda;
const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];

pub(super) fn header(bytes: &[u8]) -> Result<Header, Error> {
    let (segments, scans) = segments(bytes).ok_or_else(cut_off)?;
    if !contains(scans, &END_OF_IMAGE) {
        return Err(cut_off());
    }
    let decoder = decoder(bytes, DecoderOptions::default())?;
    let info = decoder.info().ok_or_else(|| broken("it has no frame"))?;
    let mut header = Header::new(Kind::Jpeg, info.width.into(), info.height.into());
    header.colours = match info.components {
        1 => Colours::Grey,
        4 => Colours::Cmyk,
        _ => Colours::Rgb,
    };
    header.profile = decoder.icc_profile();
    header.dpi = segments.iter().filter(|(marker, _)| *marker == JFIF).find_map(|(_, data)| jfif_dpi(data));
    if let Some(exif) = decoder.exif() {
        header.read_exif(exif);
    }
    Ok(header)
}

pub(super) fn decode(bytes: &[u8], header: &Header) -> Result<RgbaImage, Error> {
    let stored = decoder(bytes, DecoderOptions::default())?.input_colorspace();
    let wanted = match header.colours {
        Colours::Grey => ColorSpace::Luma,
        Colours::Rgb => ColorSpace::RGB,
        Colours::Cmyk => stored.unwrap_or(ColorSpace::CMYK),
    };
    let mut decoder = decoder(bytes, DecoderOptions::default().jpeg_set_out_colorspace(wanted))?;
    // Stray bytes between the headers do no harm, but a damaged scan would be filled with grey.
    decoder.set_options(decoder.options().set_strict_mode(true));
    let mut samples = decoder.decode().map_err(broken)?;
    let (width, height) = decoder.info().map_or((0, 0), |info| (info.width.into(), info.height.into()));
    let pixels = match header.colours {
        Colours::Grey => GrayImage::from_raw(width, height, samples).map(DynamicImage::from),
        Colours::Rgb => RgbImage::from_raw(width, height, samples).map(DynamicImage::from),
        Colours::Cmyk => {
            for pixel in samples.as_chunks_mut::<4>().0 {
                *pixel = if wanted == ColorSpace::YCCK { inks_of_ycck(*pixel) } else { pixel.map(|sample| !sample) };
            }
            cmyk::to_rgba(&mut samples, header.profile.as_deref());
            RgbaImage::from_raw(width, height, samples).map(DynamicImage::from)
        }
    };
    pixels.map(DynamicImage::into_rgba8).ok_or_else(|| broken("it has too few pixels"))
}

/// A decoder that has read the headers.
fn decoder(bytes: &[u8], options: DecoderOptions) -> Result<JpegDecoder<ZCursor<&[u8]>>, Error> {
    let options = options.set_strict_mode(false).set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(broken)?;
    Ok(decoder)
}

/// Adobe stores inks inverted, and the first three inverted again as luma and chroma.
fn inks_of_ycck([luma, blue, red, black]: [u8; 4]) -> [u8; 4] {
    let [cyan, magenta, yellow] = rgb_of_ycbcr([luma, blue, red]);
    [cyan, magenta, yellow, !black]
}

/// Converts a colour by the equations of JFIF.
pub(super) fn rgb_of_ycbcr([luma, blue, red]: [u8; 3]) -> [u8; 3] {
    let blue = f32::from(blue) - 128.0;
    let red = f32::from(red) - 128.0;
    [1.402 * red, -0.344_136 * blue - 0.714_136 * red, 1.772 * blue].map(|part| (f32::from(luma) + part + 0.5) as u8)
}

/// A marker and its data.
type Segment<'a> = (u8, &'a [u8]);

/// The segments before the first scan, and all that follows them. None if the file ends first.
fn segments(bytes: &[u8]) -> Option<(Vec<Segment<'_>>, &[u8])> {
    let mut rest = bytes;
    let mut segments = Vec::new();
    loop {
        match *rest {
            [0xff, START_OF_SCAN, ..] => return Some((segments, rest)),
            [0xff, marker @ (0xc0..=0xcf | 0xdb..=0xfe), high, low, ..] => {
                let end = 2 + usize::from(u16::from_be_bytes([high, low])).max(2);
                segments.push((marker, rest.get(4..end)?));
                rest = &rest[end..];
            }
            _ => rest = rest.get(1..)?,
        }
    }
}

fn jfif_dpi(segment: &[u8]) -> Option<[f64; 2]> {
    let [_, _, unit, x_high, x_low, y_high, y_low] = *segment.strip_prefix(b"JFIF\0")?.first_chunk()?;
    let density = [[x_high, x_low], [y_high, y_low]].map(|bytes| f64::from(u16::from_be_bytes(bytes)));
    match unit {
        1 => dpi(density, 1.0),
        2 => dpi(density, CM_PER_INCH),
        _ => None,
    }
}
