//! A picture's samples at their own depth and in their own colours, for a file that can hold them so.

use std::io::Cursor;

use image::DynamicImage;
use image::codecs::png::PngDecoder;
use image::metadata::Orientation;
use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::failure::guarded;
use super::header::Colours;
use super::jpeg::rgb_of_ycbcr;
use super::kind::Kind;
use super::opaque::straight;
use super::raster::Raster;
use super::tiff::{PREMULTIPLIED_ALPHA, STRAIGHT_ALPHA};
use crate::error::Error;

/// Rows of pixels, each with its colours and then any straight alpha. Ink counts up from none.
pub(crate) struct Samples {
    pub width: u32,
    pub height: u32,
    /// What turns them upright.
    pub orientation: Orientation,
    pub colours: Colours,
    pub has_alpha: bool,
    /// One or two, the higher first.
    pub sample_bytes: usize,
    pub data: Vec<u8>,
}

impl Colours {
    /// The samples of a pixel, without alpha.
    pub fn count(self) -> usize {
        match self {
            Self::Grey => 1,
            Self::Rgb => 3,
            Self::Cmyk => 4,
        }
    }
}

impl Samples {
    /// A rare kind of TIFF comes as 8 bits of grey or RGB.
    pub fn of(raster: &Raster) -> Result<Self, Error> {
        let header = raster.header();
        let stored = || match (header.kind, header.colours) {
            (Kind::Png, _) => Self::of_png(raster),
            (Kind::Tiff, _) => Self::of_tiff(raster),
            (Kind::Jpeg, Colours::Cmyk) => Self::of_cmyk_jpeg(raster),
            _ => None,
        };
        // The usual decoder also has the words for a broken file.
        if let Ok(Some(samples)) = guarded(|| Ok(stored())) {
            return Ok(samples);
        }
        let pixels = DynamicImage::from(raster.decode()?);
        let pixels = if header.colours == Colours::Grey { pixels.into_luma_alpha8().into() } else { pixels };
        Ok(Self::of_image(pixels, Orientation::NoTransforms))
    }

    pub fn pixel_bytes(&self) -> usize {
        (self.colours.count() + usize::from(self.has_alpha)) * self.sample_bytes
    }

    fn of_image(image: DynamicImage, orientation: Orientation) -> Self {
        let kind = image.color();
        let sample_bytes = usize::from(kind.bytes_per_pixel() / kind.channel_count());
        let colours = if kind.has_color() { Colours::Rgb } else { Colours::Grey };
        let width = image.width();
        let height = image.height();
        let mut data = image.into_bytes();
        if sample_bytes == 2 {
            data.as_chunks_mut::<2>()
                .0
                .iter_mut()
                .for_each(|sample| *sample = u16::from_ne_bytes(*sample).to_be_bytes());
        }
        Self { width, height, orientation, colours, has_alpha: kind.has_alpha(), sample_bytes, data }
    }

    fn of_png(raster: &Raster) -> Option<Self> {
        let image = DynamicImage::from_decoder(PngDecoder::new(Cursor::new(raster.bytes())).ok()?).ok()?;
        Some(Self::of_image(image, raster.header().orientation))
    }

    /// Only inks and deep samples, which the usual decoder would lose.
    fn of_tiff(raster: &Raster) -> Option<Self> {
        let header = raster.header();
        let mut reader = Decoder::new(Cursor::new(raster.bytes())).ok()?.with_limits(Limits::unlimited());
        let kind = reader.colortype().ok()?;
        let is_wanted = matches!(kind, ColorType::CMYK(8) | ColorType::CMYKA(8))
            || kind.bit_depth() == 16
                && !matches!(kind, ColorType::Palette(_) | ColorType::YCbCr(_) | ColorType::Lab(_));
        let extra: Vec<u16> = reader.find_tag_unsigned_vec(Tag::ExtraSamples).ok()?.unwrap_or_default();
        if !is_wanted || (header.has_alpha && !matches!(extra[..], [STRAIGHT_ALPHA | PREMULTIPLIED_ALPHA])) {
            return None;
        }
        let (width, height) = reader.dimensions().ok()?;
        let mut decoded = DecodingResult::U8(Vec::new());
        let layout = reader.read_image_to_buffer(&mut decoded).ok()?;
        let (mut data, sample_bytes) = match decoded {
            DecodingResult::U8(data) => (data, 1),
            DecodingResult::U16(data) => (data.into_iter().flat_map(u16::to_be_bytes).collect(), 2),
            _ => return None,
        };
        let pixel_count = width as usize * height as usize;
        if layout.planes > 1 {
            data = interleaved(&data, pixel_count, sample_bytes);
        }
        let orientation = header.orientation;
        let mut samples = Self {
            width,
            height,
            orientation,
            colours: header.colours,
            has_alpha: header.has_alpha,
            sample_bytes,
            data,
        };
        if extra == [PREMULTIPLIED_ALPHA] {
            samples.demultiply();
        }
        (samples.data.len() == pixel_count * samples.pixel_bytes()).then_some(samples)
    }

    fn demultiply(&mut self) {
        let (sample_bytes, pixel_bytes) = (self.sample_bytes, self.pixel_bytes());
        let value = |sample: &[u8]| sample.iter().fold(0, |value, byte| value << 8 | u32::from(*byte));
        let full = (1 << (8 * sample_bytes)) - 1;
        for pixel in self.data.chunks_exact_mut(pixel_bytes) {
            let (colours, alpha) = pixel.split_at_mut(pixel_bytes - sample_bytes);
            for sample in colours.chunks_exact_mut(sample_bytes) {
                let bytes = straight(value(sample), value(alpha), full).to_be_bytes();
                sample.copy_from_slice(&bytes[bytes.len() - sample_bytes..]);
            }
        }
    }

    fn of_cmyk_jpeg(raster: &Raster) -> Option<Self> {
        let options =
            DecoderOptions::default().set_strict_mode(false).set_max_width(usize::MAX).set_max_height(usize::MAX);
        let mut decoder = JpegDecoder::new_with_options(ZCursor::new(raster.bytes()), options);
        decoder.decode_headers().ok()?;
        let stored = decoder.input_colorspace()?;
        let mut decoder =
            JpegDecoder::new_with_options(ZCursor::new(raster.bytes()), options.jpeg_set_out_colorspace(stored));
        let mut data = decoder.decode().ok()?;
        // Adobe stores inks inverted, and may store the first three inverted again as luma and chroma.
        for pixel in data.as_chunks_mut::<4>().0 {
            let [first, second, third, black] = *pixel;
            let inks = [first, second, third];
            let [cyan, magenta, yellow] =
                if stored == ColorSpace::YCCK { rgb_of_ycbcr(inks) } else { inks.map(|ink| !ink) };
            *pixel = [cyan, magenta, yellow, !black];
        }
        let info = decoder.info()?;
        let [width, height] = [info.width, info.height].map(u32::from);
        let orientation = raster.header().orientation;
        (data.len() == 4 * width as usize * height as usize).then_some(Self {
            width,
            height,
            orientation,
            colours: Colours::Cmyk,
            has_alpha: false,
            sample_bytes: 1,
            data,
        })
    }
}

fn interleaved(planes: &[u8], pixel_count: usize, sample_bytes: usize) -> Vec<u8> {
    let mut pixels = Vec::with_capacity(planes.len());
    for pixel in 0..pixel_count {
        for plane in planes.chunks_exact(pixel_count * sample_bytes) {
            pixels.extend(&plane[pixel * sample_bytes..][..sample_bytes]);
        }
    }
    pixels
}
