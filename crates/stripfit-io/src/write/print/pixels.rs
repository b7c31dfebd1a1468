//! A picture as the pixels of its piece: cropped, mirrored, turned and scaled, a band of rows at a time.

use std::io;
use std::ops::Range;

use fast_image_resize::images::{Image, ImageRef};
use fast_image_resize::{FilterType, PixelType, ResizeAlg, ResizeOptions, Resizer};
use image::RgbaImage;

use crate::error::Error;
use crate::images::{Picture, Region, is_srgb};

/// Red, green, blue and straight alpha.
pub(super) type Pixel = [u8; 4];

/// Few enough to stay in the processor's cache.
const RASTER_BAND_PIXELS: usize = 1 << 20;
/// A drawing is gone through once for each band, so these are larger.
const VECTOR_BAND_PIXELS: usize = 1 << 22;
/// Sharp, and with little ringing at the hard edges of lettering.
const FILTER: FilterType = FilterType::CatmullRom;
/// How many pixels the filter reaches to each side.
const FILTER_REACH: f64 = 2.0;

/// What is to become of a picture.
#[derive(Clone, Copy)]
pub(super) struct Rendering {
    pub region: Region,
    /// The size in pixels, as placed.
    pub size: [usize; 2],
    pub is_mirrored: bool,
    pub is_turned: bool,
    /// Otherwise pixels keep the values that they have in their own profile.
    pub is_in_srgb: bool,
}

type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

impl Rendering {
    /// Gives `sink` whole rows, from the top.
    pub fn render(self, picture: &Picture, sink: Sink) -> io::Result<()> {
        match picture {
            Picture::Raster(raster) => {
                let is_converted =
                    self.is_in_srgb && raster.header().profile.as_deref().is_some_and(|own| !is_srgb(own));
                let pixels = if is_converted { raster.decode_in_srgb() } else { raster.decode() };
                self.resample(&pixels.map_err(io::Error::other)?, sink)
            }
            Picture::Svg(svg) => self.rasterize(|region, width, height| svg.rasterize(region, width, height), sink),
            Picture::Page(page) => self.rasterize(|region, width, height| page.rasterize(region, width, height), sink),
        }
    }

    fn resample(self, pixels: &RgbaImage, sink: Sink) -> io::Result<()> {
        let Region { x, y, width, height } = self.region;
        if x + width > pixels.width().into() || y + height > pixels.height().into() {
            return Err(io::Error::other("a picture has changed meanwhile"));
        }
        let window = [x, y, width, height].map(|number| number as usize);
        let source_size = if self.is_turned { [window[3], window[2]] } else { [window[2], window[3]] };
        let [source_columns, source_rows] = source_size;
        let [columns, rows] = self.size;
        if source_size == self.size {
            let mut bands = bands(rows, RASTER_BAND_PIXELS / columns);
            return bands.try_for_each(|band| sink(self.posed(pixels, window, band).as_flattened()));
        }
        let ratio = source_rows as f64 / rows as f64;
        let reach = FILTER_REACH * ratio.max(1.0) + 1.0;
        // Each band needs the rows within reach on both sides too, so it should be much higher than that.
        let band_rows = (RASTER_BAND_PIXELS as f64 / (source_columns as f64 * ratio)).max(4.0 * FILTER_REACH) as usize;
        let mut resizer = Resizer::new();
        for band in bands(rows, band_rows.min(RASTER_BAND_PIXELS / columns)) {
            let [top, bottom] = [band.start, band.end].map(|row| row as f64 * ratio);
            let first = (top - reach).max(0.0) as usize;
            let end = ((bottom + reach).ceil() as usize).min(source_rows);
            let posed = self.posed(pixels, window, first..end);
            let source =
                ImageRef::new(source_columns as u32, (end - first) as u32, posed.as_flattened(), PixelType::U8x4);
            // Rounding must not take the last band beyond the picture.
            let [top, bottom] = [top, bottom.min(end as f64 - 1e-9)].map(|edge| edge - first as f64);
            let options = ResizeOptions::new().resize_alg(ResizeAlg::Convolution(FILTER)).use_alpha(true);
            let mut scaled = Image::new(columns as u32, band.len() as u32, PixelType::U8x4);
            resizer
                .resize(
                    &source.map_err(io::Error::other)?,
                    &mut scaled,
                    &options.crop(0.0, top, source_columns as f64, bottom - top),
                )
                .map_err(io::Error::other)?;
            sink(scaled.buffer())?;
        }
        Ok(())
    }

    fn rasterize(self, draw: impl Fn(Region, u32, u32) -> Result<RgbaImage, Error>, sink: Sink) -> io::Result<()> {
        let [columns, rows] = self.size;
        let whole = self.region;
        for band in bands(rows, VECTOR_BAND_PIXELS / columns) {
            let is_reversed = self.is_turned && !self.is_mirrored;
            let start = if is_reversed { rows - band.end } else { band.start } as f64 / rows as f64;
            let share = band.len() as f64 / rows as f64;
            let (part, [width, height]) = if self.is_turned {
                (
                    Region { x: whole.x + start * whole.width, width: share * whole.width, ..whole },
                    [band.len(), columns],
                )
            } else {
                (
                    Region { y: whole.y + start * whole.height, height: share * whole.height, ..whole },
                    [columns, band.len()],
                )
            };
            let pixels = draw(part, width as u32, height as u32).map_err(io::Error::other)?;
            sink(self.posed(&pixels, [0, 0, width, height], 0..band.len()).as_flattened())?;
        }
        Ok(())
    }

    /// Some rows of a window on the pixels, after it is mirrored and turned.
    fn posed(self, pixels: &RgbaImage, [left, top, width, height]: [usize; 4], rows: Range<usize>) -> Vec<Pixel> {
        let all: &[Pixel] = pixels.as_chunks().0;
        let line = |y: usize| &all[(top + y) * pixels.width() as usize + left..][..width];
        if !self.is_turned {
            let mut posed = Vec::with_capacity(rows.len() * width);
            rows.for_each(|y| posed.extend_from_slice(line(y)));
            if self.is_mirrored {
                posed.chunks_exact_mut(width).for_each(<[Pixel]>::reverse);
            }
            return posed;
        }
        let mut posed = vec![[0; 4]; rows.len() * height];
        for column in 0..height {
            let line = line(column);
            for (index, row) in rows.clone().enumerate() {
                posed[index * height + column] = line[if self.is_mirrored { row } else { width - 1 - row }];
            }
        }
        posed
    }
}

/// So many rows, in bands of this height or at least one.
pub(super) fn bands(rows: usize, height: usize) -> impl Iterator<Item = Range<usize>> {
    let height = height.max(1);
    (0..rows).step_by(height).map(move |start| start..(start + height).min(rows))
}
