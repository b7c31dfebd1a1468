//! Pictures of pixels as image objects: a JPEG as it is, and any other without loss.

use std::ops::Range;

use image::metadata::Orientation;
use pdf_writer::writers::ImageXObject;
use pdf_writer::{Filter, Name, Ref};
use tiny_skia::Transform;

use super::artwork::{Artwork, SIDES, Side, Surround};
use super::document::{Deflater, Document};
use crate::error::Error;
use crate::images::{Colours, Header, Kind, Raster, Region, Samples, profile_for};

/// PNG's filter that stores the difference to the row above: its number in a row, and in PDF's parameters.
const UP_FILTER: u8 = 2;
const UP_PREDICTOR: i32 = 12;

/// Columns and rows of the stored pixels.
type Window = [Range<usize>; 2];

pub(super) fn embed(
    document: &mut Document,
    raster: &Raster,
    region: Region,
    has_bleed: bool,
) -> Result<Artwork, Error> {
    let header = raster.header();
    if header.kind != Kind::Jpeg {
        let samples = Samples::of(raster)?;
        let window = stored_window(&samples, header, region);
        let object = image(document, &samples, header, &window);
        let edges = if has_bleed { edges(document, &samples, header, &window) } else { Vec::new() };
        return Ok(Artwork { object, to_square: upright(samples.orientation), surround: Surround::Edges(edges) });
    }
    // A JPEG has no transparent border, so it is always whole.
    let object = jpeg(document, raster);
    let to_square = upright(header.orientation);
    if !has_bleed {
        // It is copied unread, and damage would show only on the printer.
        raster.decode()?;
        return Ok(Artwork { object, to_square, surround: Surround::Edges(Vec::new()) });
    }
    let samples = Samples::of(raster)?;
    let edges = edges(document, &samples, header, &stored_window(&samples, header, region));
    Ok(Artwork { object, to_square, surround: Surround::Edges(edges) })
}

/// What turns the unit square of an image upright, with y upwards.
fn upright(orientation: Orientation) -> Transform {
    let [a, b, c, d, e, f] = match orientation {
        Orientation::NoTransforms => [1, 0, 0, 1, 0, 0],
        Orientation::FlipHorizontal => [-1, 0, 0, 1, 1, 0],
        Orientation::FlipVertical => [1, 0, 0, -1, 0, 1],
        Orientation::Rotate180 => [-1, 0, 0, -1, 1, 1],
        Orientation::Rotate90 => [0, -1, 1, 0, 0, 1],
        Orientation::Rotate270 => [0, 1, -1, 0, 1, 0],
        Orientation::Rotate90FlipH => [0, -1, -1, 0, 1, 1],
        Orientation::Rotate270FlipH => [0, 1, 1, 0, 0, 0_i8],
    }
    .map(f32::from);
    Transform::from_row(a, b, c, d, e, f)
}

/// Where a side of the upright picture is in the stored one.
fn stored_side(orientation: Orientation, [right, up]: Side) -> Side {
    let Transform { sx, ky, kx, sy, .. } = upright(orientation);
    let [right, up] = [right, up].map(f32::from);
    // The inverse of a turn or a reflection is its transpose.
    [sx * right + ky * up, kx * right + sy * up].map(|step| step as i8)
}

fn stored_window(samples: &Samples, header: &Header, region: Region) -> Window {
    let borders = [
        ([-1, 0], region.x),
        ([1, 0], f64::from(header.width) - region.x - region.width),
        ([0, 1], region.y),
        ([0, -1], f64::from(header.height) - region.y - region.height),
    ];
    let [mut columns, mut rows] = [samples.width, samples.height].map(|side| 0..side as usize);
    for (side, border) in borders {
        match stored_side(samples.orientation, side) {
            [-1, _] => columns.start += border as usize,
            [1, _] => columns.end -= border as usize,
            [_, 1] => rows.start += border as usize,
            _ => rows.end -= border as usize,
        }
    }
    [columns, rows]
}

/// The outermost pixels on each side and in each corner, unless they are all transparent.
fn edges(
    document: &mut Document,
    samples: &Samples,
    header: &Header,
    [columns, rows]: &Window,
) -> Vec<(Side, Ref, Transform)> {
    let part = |whole: &Range<usize>, step: i8| match step {
        0 => whole.clone(),
        1 => whole.end - 1..whole.end,
        _ => whole.start..whole.start + 1,
    };
    let edges = SIDES.into_iter().filter_map(|side| {
        let [right, up] = stored_side(samples.orientation, side);
        let window = [part(columns, right), part(rows, -up)];
        let is_seen = !is_alpha_everywhere(samples, &window, 0);
        is_seen.then(|| (side, image(document, samples, header, &window), upright(samples.orientation)))
    });
    edges.collect()
}

fn rows_of<'a>(samples: &'a Samples, [columns, rows]: &'a Window) -> impl Iterator<Item = &'a [u8]> {
    let bytes = samples.pixel_bytes();
    rows.clone().map(move |row| {
        &samples.data[(row * samples.width as usize + columns.start) * bytes..][..columns.len() * bytes]
    })
}

fn is_alpha_everywhere(samples: &Samples, window: &Window, level: u8) -> bool {
    if !samples.has_alpha {
        return level == u8::MAX;
    }
    let start = samples.colours.count() * samples.sample_bytes;
    let has_level = |pixel: &[u8]| pixel[start..].iter().all(|&byte| byte == level);
    rows_of(samples, window).all(|row| row.chunks_exact(samples.pixel_bytes()).all(has_level))
}

fn image(document: &mut Document, samples: &Samples, header: &Header, window: &Window) -> Ref {
    let count = samples.colours.count();
    let is_opaque = is_alpha_everywhere(samples, window, u8::MAX);
    let mask = (!is_opaque)
        .then(|| channels(document, samples, window, count..count + 1, |mask| mask.color_space().device_gray()));
    let profile = profile_for(header, samples.colours).map(|profile| document.profile(profile, count));
    channels(document, samples, window, 0..count, |image| {
        set_colours(image, samples.colours, profile);
        if let Some(mask) = mask {
            image.s_mask(mask);
        }
    })
}

/// An image of some of the channels, which `complete` gives its colours.
fn channels(
    document: &mut Document,
    samples: &Samples,
    window: &Window,
    channels: Range<usize>,
    complete: impl FnOnce(&mut ImageXObject),
) -> Ref {
    let [width, height] = [window[0].len(), window[1].len()];
    let first_byte = channels.start * samples.sample_bytes;
    let bytes = channels.len() * samples.sample_bytes;
    let mut above = vec![0; width * bytes];
    let mut differences = vec![UP_FILTER; 1 + width * bytes];
    let mut deflater = Deflater::new();
    for row in rows_of(samples, window) {
        let targets = above.chunks_exact_mut(bytes).zip(differences[1..].chunks_exact_mut(bytes));
        for (pixel, (above, difference)) in row.chunks_exact(samples.pixel_bytes()).zip(targets) {
            for index in 0..bytes {
                difference[index] = pixel[first_byte + index].wrapping_sub(above[index]);
                above[index] = pixel[first_byte + index];
            }
        }
        deflater.add(&differences);
    }
    let id = document.new_ref();
    let stream = deflater.finish();
    let bits = 8 * samples.sample_bytes as i32;
    let mut image = document.pdf.image_xobject(id, &stream);
    image.width(width as i32).height(height as i32).bits_per_component(bits).filter(Filter::FlateDecode);
    image
        .insert(Name(b"DecodeParms"))
        .dict()
        .pair(Name(b"Predictor"), UP_PREDICTOR)
        .pair(Name(b"Colors"), channels.len() as i32)
        .pair(Name(b"BitsPerComponent"), bits)
        .pair(Name(b"Columns"), width as i32);
    complete(&mut image);
    id
}

fn jpeg(document: &mut Document, raster: &Raster) -> Ref {
    let header = raster.header();
    let is_on_its_side = upright(header.orientation).sx == 0.0;
    let [width, height] = if is_on_its_side { [header.height, header.width] } else { [header.width, header.height] };
    let profile = profile_for(header, header.colours).map(|profile| document.profile(profile, header.colours.count()));
    let id = document.new_ref();
    let mut image = document.pdf.image_xobject(id, raster.bytes());
    image.width(width as i32).height(height as i32).bits_per_component(8).filter(Filter::DctDecode);
    set_colours(&mut image, header.colours, profile);
    if header.colours == Colours::Cmyk {
        // Such a JPEG stores its inks inverted.
        image.decode([1.0, 0.0].repeat(Colours::Cmyk.count()));
    }
    id
}

fn set_colours(image: &mut ImageXObject, colours: Colours, profile: Option<Ref>) {
    let space = image.color_space();
    match (profile, colours) {
        (Some(profile), _) => space.icc_based(profile),
        (None, Colours::Grey) => space.device_gray(),
        (None, Colours::Rgb) => space.device_rgb(),
        (None, Colours::Cmyk) => space.device_cmyk(),
    }
}
