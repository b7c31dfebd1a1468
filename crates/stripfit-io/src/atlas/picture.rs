//! A page as a PNG. It is painted in bands, so that no page is ever whole in memory.

use std::borrow::Cow;
use std::io::Write;

use image::{RgbaImage, imageops};

use super::mark;
use super::options::{Data, Options};
use super::pages::{Plan, Slot};

const BAND_ROWS: u32 = 256;
/// Higher levels take several times as long for a few per cent.
const DEFLATE_LEVEL: u8 = 2;
const CHUNK_BYTES: usize = 1 << 16;
const CHANNELS: usize = 4;

/// `number` counts from 1.
pub(super) fn encode(
    plan: &Plan,
    number: usize,
    pictures: &[RgbaImage],
    options: &Options,
) -> Result<Vec<u8>, png::EncodingError> {
    let [width, height] = plan.size;
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_deflate_compression(png::DeflateCompression::Level(DEFLATE_LEVEL));
    encoder.add_text_chunk("Software".into(), format!("{}{number}{}", mark::PAGE[0], mark::PAGE[1]))?;
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(CHUNK_BYTES)?;

    let stored: Vec<_> = plan.slots.iter().map(|slot| as_stored(&pictures[slot.picture], slot, options.data)).collect();
    let row_bytes = width as usize * CHANNELS;
    for top in (0..height).step_by(BAND_ROWS as usize) {
        let bottom = height.min(top + BAND_ROWS);
        let mut band = vec![0; (bottom - top) as usize * row_bytes];
        for (&Slot { corner: [x, y], size, .. }, picture) in plan.slots.iter().zip(&stored) {
            for row in y.max(top)..bottom.min(y + size[1]) {
                let start = (row - top) as usize * row_bytes + x as usize * CHANNELS;
                paint_row(&mut band[start..][..size[0] as usize * CHANNELS], picture, row - y, options.extrude);
            }
        }
        stream.write_all(&band)?;
    }
    stream.finish()?;
    writer.finish()?;
    Ok(bytes)
}

/// JSON has turned sprites clockwise, and libGDX counter-clockwise.
fn as_stored<'a>(picture: &'a RgbaImage, slot: &Slot, data: Data) -> Cow<'a, RgbaImage> {
    match data {
        _ if !slot.is_turned => Cow::Borrowed(picture),
        Data::Json => Cow::Owned(imageops::rotate90(picture)),
        Data::LibGdx => Cow::Owned(imageops::rotate270(picture)),
    }
}

/// One row of a cell, in which the extrusion has the nearest pixel of the picture.
fn paint_row(target: &mut [u8], picture: &RgbaImage, row: u32, extrude: u32) {
    let row_bytes = picture.width() as usize * CHANNELS;
    let nearest_row = row.saturating_sub(extrude).min(picture.height() - 1) as usize;
    let source = &picture.as_raw()[nearest_row * row_bytes..][..row_bytes];
    let (left, rest) = target.split_at_mut(extrude as usize * CHANNELS);
    let (middle, right) = rest.split_at_mut(row_bytes);
    middle.copy_from_slice(source);
    for (border, edge) in [(left, &source[..CHANNELS]), (right, &source[row_bytes - CHANNELS..])] {
        border.chunks_exact_mut(CHANNELS).for_each(|pixel| pixel.copy_from_slice(edge));
    }
}
