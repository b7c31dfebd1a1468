//! TIFF. Its decoder gives samples, and their colours are worked out here.

use std::borrow::Cow;
use std::io::Cursor;

use image::RgbaImage;
use image::metadata::Orientation;
use tiff::decoder::ifd::Value;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

use super::cmyk;
use super::failure::{broken, cut_off, unsupported};
use super::header::{Colours, Header, tagged_dpi};
use super::jpeg::rgb_of_ycbcr;
use super::kind::Kind;
use super::opaque::{demultiply, straight};
use crate::error::Error;

// Values of the tag for the photometric interpretation.
const WHITE_IS_ZERO: u16 = 0;
const BLACK_IS_ZERO: u16 = 1;
const PALETTE: u16 = 3;
const SEPARATED: u16 = 5;
// Values of the tag for extra samples. Any other is a channel such as a spot colour.
pub(super) const PREMULTIPLIED_ALPHA: u16 = 1;
pub(super) const STRAIGHT_ALPHA: u16 = 2;
/// Bits of the tag for the kind of a subfile.
const PREVIEW_OR_MASK: u16 = 0b101;
/// The tag that says whether inks are CMYK, and its value if they are not.
#[cfg(feature = "artwork")]
const INK_SET: Tag = Tag::Unknown(332);
#[cfg(feature = "artwork")]
const OTHER_INKS: u16 = 2;
/// The version of a file that is no BigTIFF.
const CLASSIC_VERSION: u8 = 42;

const ENTRY_BYTES: usize = 12;
/// The most that a pixel takes: four floats.
const MAX_PIXEL_BYTES: usize = 16;

type Reader<'a> = Decoder<Cursor<&'a [u8]>>;

pub(super) fn header(bytes: &[u8]) -> Result<Header, Error> {
    let mut reader = Decoder::new(Cursor::new(bytes)).map_err(failure)?;
    let (width, height) = reader.dimensions().map_err(failure)?;
    let mut header = Header::new(Kind::Tiff, width, height);
    header.colours = match first(&mut reader, Tag::PhotometricInterpretation) {
        Some(WHITE_IS_ZERO | BLACK_IS_ZERO) => Colours::Grey,
        Some(SEPARATED) => Colours::Cmyk,
        _ => Colours::Rgb,
    };
    header.has_alpha = matches!(first(&mut reader, Tag::ExtraSamples), Some(PREMULTIPLIED_ALPHA | STRAIGHT_ALPHA))
        || matches!(reader.colortype(), Ok(ColorType::RGBA(_)));
    header.profile = reader.get_tag_u8_vec(Tag::IccProfile).ok();
    let orientation = first(&mut reader, Tag::Orientation).and_then(|code| Orientation::from_exif(code as u8));
    header.orientation = orientation.unwrap_or(header.orientation);
    let [across, down] = [Tag::XResolution, Tag::YResolution].map(|tag| match reader.find_tag(tag).ok()?? {
        Value::Rational(dots, units) => Some(f64::from(dots) / f64::from(units)),
        whole => whole.into_u32().ok().map(f64::from),
    });
    header.dpi = tagged_dpi(across, down, first(&mut reader, Tag::ResolutionUnit).map(u32::from));
    Ok(header)
}

/// Where each page starts. Previews and masks are none.
pub(super) fn page_starts(bytes: &[u8]) -> Vec<u64> {
    let Ok(mut reader) = Decoder::new(Cursor::new(bytes)) else { return Vec::new() };
    let mut starts = Vec::from_iter(reader.ifd_pointer().map(|start| start.0));
    let mut is_readable = true;
    while is_readable && reader.more_images() {
        // A page that cannot be read is listed, so that opening it tells why.
        is_readable = reader.next_image().is_ok();
        if !is_readable || first(&mut reader, Tag::NewSubfileType).is_none_or(|kind| kind & PREVIEW_OR_MASK == 0) {
            starts.extend(reader.ifd_pointer().map(|start| start.0));
        }
    }
    starts.dedup();
    starts
}

/// A copy of the file that begins with the page at this start.
#[cfg(feature = "artwork")]
pub(super) fn starting_at(bytes: &[u8], start: u64) -> Vec<u8> {
    let is_big = !bytes[2..4].contains(&CLASSIC_VERSION);
    let field = if is_big { 8..16 } else { 4..8 };
    let mut copy = bytes.to_vec();
    copy[field.clone()].copy_from_slice(&start.to_le_bytes()[..field.len()]);
    if bytes[0] == b'M' {
        copy[field].reverse();
    }
    copy
}

/// Refuses channels that a print would drop, such as those of white ink or varnish.
#[cfg(feature = "artwork")]
pub(super) fn check_channels(bytes: &[u8], header: &Header) -> Result<(), Error> {
    let mut reader = Decoder::new(Cursor::new(bytes)).map_err(failure)?;
    let count = usize::from(first(&mut reader, Tag::SamplesPerPixel).unwrap_or(1));
    if count > header.colours.count() + usize::from(header.has_alpha) || first(&mut reader, INK_SET) == Some(OTHER_INKS)
    {
        let fault =
            "the TIFF has channels beside its colours and transparency, such as spot colours, which would not print";
        return Err(super::failure::unprintable(fault, "save it as a PDF, or delete them"));
    }
    Ok(())
}

pub(super) fn decode(bytes: &[u8], header: &Header) -> Result<RgbaImage, Error> {
    let mut reader = Decoder::new(Cursor::new(bytes)).map_err(failure)?;
    let has_palette = first(&mut reader, Tag::PhotometricInterpretation) == Some(PALETTE);
    let palette = has_palette.then(|| reader.get_tag_u16_vec(Tag::ColorMap)).transpose().map_err(failure)?;
    let is_premultiplied = first(&mut reader, Tag::ExtraSamples) == Some(PREMULTIPLIED_ALPHA);
    let bytes = match has_palette {
        true => Cow::Owned(as_grey(bytes).ok_or_else(|| unsupported("a BigTIFF with a palette"))?),
        false => Cow::Borrowed(bytes),
    };
    let samples = Samples::read(&bytes, header)?;
    let alpha_channel = match header.colours {
        Colours::Cmyk => 4,
        Colours::Rgb if !has_palette => 3,
        _ => 1,
    };
    if samples.channels < alpha_channel + usize::from(header.has_alpha) {
        return Err(broken("it has too few channels"));
    }
    let mut pixels = RgbaImage::from_fn(samples.width, samples.height, |x, y| {
        let byte = |channel| samples.byte(x, y, channel);
        let [red, green, blue] = match (&palette, header.colours) {
            (_, Colours::Cmyk) => {
                let alpha = if is_premultiplied { byte(alpha_channel) } else { u8::MAX };
                return [0, 1, 2, 3].map(|ink| straight(byte(ink).into(), alpha.into(), u8::MAX.into()) as u8).into();
            }
            (Some(palette), _) => [0, 1, 2].map(|part| {
                let entry = palette.get(part * palette.len() / 3 + samples.value(x, y, 0) as usize);
                entry.map_or(0, |entry| (entry >> 8) as u8)
            }),
            (None, Colours::Grey) => [byte(0); 3],
            (None, Colours::Rgb) if samples.is_ycbcr => rgb_of_ycbcr([0, 1, 2].map(byte)),
            (None, Colours::Rgb) => [0, 1, 2].map(byte),
        };
        [red, green, blue, u8::MAX].into()
    });
    if header.colours == Colours::Cmyk {
        cmyk::to_rgba(&mut pixels, header.profile.as_deref());
    }
    if header.has_alpha {
        for (x, y, pixel) in pixels.enumerate_pixels_mut() {
            pixel[3] = samples.byte(x, y, alpha_channel);
            if is_premultiplied && header.colours != Colours::Cmyk {
                demultiply(&mut pixel.0);
            }
        }
    }
    Ok(pixels)
}

/// The samples as they are stored: of any depth, and side by side or in planes.
struct Samples {
    data: DecodingResult,
    width: u32,
    height: u32,
    channels: usize,
    bits: usize,
    is_ycbcr: bool,
    row_bits: usize,
    /// Zero if the channels lie side by side.
    plane_bits: usize,
}

impl Samples {
    fn read(bytes: &[u8], header: &Header) -> Result<Self, Error> {
        let mut limits = Limits::default();
        let most = (header.width as usize * header.height as usize).saturating_mul(MAX_PIXEL_BYTES);
        limits.decoding_buffer_size = limits.decoding_buffer_size.max(most);
        limits.intermediate_buffer_size = limits.intermediate_buffer_size.max(bytes.len());
        let mut reader = Decoder::new(Cursor::new(bytes)).map_err(failure)?.with_limits(limits);
        let (width, height) = reader.dimensions().map_err(failure)?;
        let colours = reader.colortype().map_err(failure)?;
        let mut data = DecodingResult::U8(Vec::new());
        let layout = reader.read_image_to_buffer(&mut data).map_err(failure)?;
        let is_known = matches!(
            (&data, colours.bit_depth()),
            (DecodingResult::U8(_), 1 | 2 | 4 | 8) | (DecodingResult::U16(_), 16) | (DecodingResult::F32(_), 32)
        );
        if !is_known || matches!(colours, ColorType::Lab(_)) {
            return Err(unsupported(format!("a TIFF with samples of the kind {colours:?}")));
        }
        Ok(Self {
            data,
            width,
            height,
            channels: colours.num_samples().into(),
            bits: colours.bit_depth().into(),
            is_ycbcr: matches!(colours, ColorType::YCbCr(_)),
            row_bits: layout.row_stride.map_or(0, |bytes| 8 * bytes.get()),
            plane_bits: layout.plane_stride.filter(|_| layout.planes > 1).map_or(0, |bytes| 8 * bytes.get()),
        })
    }

    /// A float counts as 16 bits.
    fn value(&self, x: u32, y: u32, channel: usize) -> u32 {
        let in_row = match self.plane_bits {
            0 => (x as usize * self.channels + channel) * self.bits,
            plane_bits => channel * plane_bits + x as usize * self.bits,
        };
        let bit = y as usize * self.row_bits + in_row;
        match &self.data {
            DecodingResult::U8(data) => u32::from(data[bit / 8] << (bit % 8) >> (8 - self.bits)),
            DecodingResult::U16(data) => data[bit / 16].into(),
            DecodingResult::F32(data) => ((data[bit / 32] * f32::from(u16::MAX)) as u16).into(),
            _ => 0,
        }
    }

    fn byte(&self, x: u32, y: u32, channel: usize) -> u8 {
        let full = (1 << self.bits.min(16)) - 1;
        ((self.value(x, y, channel) * 255 + full / 2) / full) as u8
    }
}

/// The decoder refuses a palette, so it gets a copy in which the indices are called grey.
fn as_grey(bytes: &[u8]) -> Option<Vec<u8>> {
    let encode = |value: u16| if bytes[0] == b'I' { value.to_le_bytes() } else { value.to_be_bytes() };
    let start = Decoder::new(Cursor::new(bytes)).ok()?.ifd_pointer()?.0 as usize + 2;
    let mut copy =
        bytes.get(2..4).is_some_and(|version| version == encode(CLASSIC_VERSION.into())).then(|| bytes.to_vec())?;
    let mut entries = copy.get_mut(start..)?.as_chunks_mut::<ENTRY_BYTES>().0.iter_mut();
    let entry = entries.find(|entry| entry[..2] == encode(Tag::PhotometricInterpretation.to_u16()))?;
    entry[8..10].copy_from_slice(&encode(BLACK_IS_ZERO));
    Some(copy)
}

fn first(reader: &mut Reader<'_>, tag: Tag) -> Option<u16> {
    reader.find_tag_unsigned_vec(tag).ok()??.first().copied()
}

fn failure(error: TiffError) -> Error {
    match error {
        TiffError::IoError(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => cut_off(),
        TiffError::UnsupportedError(what) => unsupported(format!("this kind of TIFF ({what})")),
        other => broken(other),
    }
}
