//! From files to the pictures that are stored: decoded, trimmed, and each only once.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

use image::{RgbaImage, imageops};

use super::options::{MAX_PIXELS, Options, option};
use super::sources::{Source, shown};
use crate::error::{Error, ProblemKind, message};
use crate::images::{Raster, opaque_box, threads};

/// All sprites are in memory at once, and this many pixels take 4 GB.
const MAX_TOTAL_PIXELS: u64 = 1_000_000_000;

pub(super) struct Sprite {
    pub name: String,
    /// Before trimming.
    pub source_size: [u32; 2],
    /// What was trimmed off at the left and the top.
    pub offset: [u32; 2],
    /// The index of its picture.
    pub picture: usize,
}

pub(super) struct Sprites {
    pub all: Vec<Sprite>,
    /// The pictures, all different.
    pub pictures: Vec<RgbaImage>,
}

struct Trimmed {
    source_size: [u32; 2],
    offset: [u32; 2],
    pixels: RgbaImage,
}

/// Names every file that is broken or too large.
pub(super) fn load(sources: Vec<Source>, options: &Options) -> Result<Sprites, Error> {
    let total = AtomicU64::new(0);
    let is_too_much = || total.load(Ordering::Relaxed) > MAX_TOTAL_PIXELS;
    let results = threads::map(&sources, options.threads, |source| {
        (!is_too_much()).then(|| {
            let trimmed = load_one(source, options)?;
            total.fetch_add(trimmed.pixels.pixels().len() as u64, Ordering::Relaxed);
            Ok::<_, Error>(trimmed)
        })
    });
    if is_too_much() {
        let millions = MAX_TOTAL_PIXELS / 1_000_000;
        let reason = format!("the sprites pass the limit of {millions} million pixels; make several atlases of them");
        return Err(Error::new(ProblemKind::TooLarge, reason));
    }
    let mut faults = Error::default();
    let mut loaded = Vec::new();
    for (source, result) in sources.into_iter().zip(results.into_iter().flatten()) {
        match result {
            Ok(trimmed) => loaded.push((source.name, trimmed)),
            Err(fault) => faults.add(None, || fault.within(shown(&source.path))),
        }
    }
    faults.into_result()?;
    Ok(without_repeats(loaded))
}

fn load_one(source: &Source, options: &Options) -> Result<Trimmed, Error> {
    let raster = Raster::open(&source.path)?;
    let source_size = [raster.header().width, raster.header().height];
    if !options.trim {
        check_room(source_size, options)?;
        return Ok(Trimmed { source_size, offset: [0, 0], pixels: raster.decode()? });
    }
    let whole = raster.decode()?;
    let (offset, pixels) = match opaque_box(&whole) {
        Some(kept) => {
            ([kept.x, kept.y], imageops::crop_imm(&whole, kept.x, kept.y, kept.width, kept.height).to_image())
        }
        // Engines take a frame without area for a missing one.
        None => ([0, 0], RgbaImage::new(1, 1)),
    };
    check_room(pixels.dimensions().into(), options)?;
    Ok(Trimmed { source_size, offset, pixels })
}

fn check_room(size: [u32; 2], options: &Options) -> Result<(), Error> {
    let (cell, page) = (options.cell(size), options.largest_page());
    if options.fits(cell, page) {
        return Ok(());
    }
    let [width, height] = cell;
    let state = match (options.trim, options.extrude > 0) {
        (true, true) => " when trimmed and extruded",
        (true, false) => " when trimmed",
        (false, true) => " when extruded",
        (false, false) => "",
    };
    let fault = format!("the sprite is {width} x {height} pixels{state}, and a page at most {} x {}", page[0], page[1]);
    let side = width.max(height);
    let side = if options.power_of_two { side.next_power_of_two() } else { side };
    let mend = match options.fits([height, width], page) {
        true => message![", or give ", option("rotate", Some(true.to_string()))],
        false if side <= MAX_PIXELS => message![", or give ", option("max_size", Some(side.to_string()))],
        false => "".into(),
    };
    let reason = message![fault, "; scale it down", mend];
    Err(Error::new(ProblemKind::DoesNotFit, reason).with_value(format!("{width} x {height}")))
}

/// Pictures are numbered as they first occur.
fn without_repeats(loaded: Vec<(String, Trimmed)>) -> Sprites {
    let mut known = HashMap::new();
    let mut number_of = |pixels| {
        let next = known.len();
        *known.entry(pixels).or_insert(next)
    };
    let numbers: Vec<usize> = loaded.iter().map(|(_, trimmed)| number_of(&trimmed.pixels)).collect();
    let mut sprites = Sprites { all: Vec::new(), pictures: Vec::new() };
    for ((name, Trimmed { source_size, offset, pixels }), picture) in loaded.into_iter().zip(numbers) {
        if picture == sprites.pictures.len() {
            sprites.pictures.push(pixels);
        }
        sprites.all.push(Sprite { name, source_size, offset, picture });
    }
    sprites
}
