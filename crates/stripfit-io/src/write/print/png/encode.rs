//! Bands of pixels into a PNG.

use std::cell::Cell;
use std::io::{self, Write};
use std::sync::mpsc::Receiver;

use png::{ColorType, Compression, Encoder, Info, PixelDimensions, SrgbRenderingIntent, Unit};
use stripfit::Length;

use super::survey::ColourSpace;
use crate::write::print::pixels::Pixel;

const INCHES_PER_METRE: f64 = 1000.0 / 25.4;
const CHUNK_BYTES: usize = 1 << 18;

pub(super) fn write(
    [columns, rows]: [usize; 2],
    dpi: Length,
    space: &ColourSpace,
    bands: Receiver<Vec<Pixel>>,
    on_progress: &dyn Fn(f64),
    writer: &mut impl Write,
) -> io::Result<()> {
    let mut info = Info::with_size(columns as u32, rows as u32);
    info.color_type = ColorType::Rgba;
    let density = (dpi.to_f64() * INCHES_PER_METRE).round() as u32;
    info.pixel_dims = Some(PixelDimensions { xppu: density, yppu: density, unit: Unit::Meter });
    match space {
        ColourSpace::Unstated => {}
        ColourSpace::Profile(profile) => info.icc_profile = Some(profile.into()),
        ColourSpace::Srgb => info.srgb = Some(SrgbRenderingIntent::Perceptual),
    }
    let failure = Cell::new(None);
    let check = || failure.take().map_or(Ok(()), Err);
    let mut encoder = Encoder::with_info(Unfailing { writer, failure: &failure, has_failed: false }, info)?;
    encoder.set_compression(Compression::Fast);
    let mut file = encoder.write_header()?;
    let mut stream = file.stream_writer_with_size(CHUNK_BYTES)?;
    let mut done = 0;
    for band in bands {
        stream.write_all(band.as_flattened())?;
        check()?;
        done += band.len() / columns;
        on_progress(done as f64 / rows as f64);
    }
    stream.finish()?;
    file.finish()?;
    check()
}

/// Sets its first failure aside and writes no more, since the compressor panics at some.
struct Unfailing<'a, W> {
    writer: W,
    failure: &'a Cell<Option<io::Error>>,
    has_failed: bool,
}

impl<W: Write> Write for Unfailing<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.has_failed
            && let Err(error) = self.writer.write_all(bytes)
        {
            self.has_failed = true;
            self.failure.set(Some(error));
        }
        Ok(bytes.len())
    }

    /// The caller flushes the writer itself.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
