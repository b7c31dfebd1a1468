//! The pictures within an SVG.

use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use image::ImageFormat;
use image::metadata::Orientation;
use resvg::usvg::{ImageKind, Tree};

use crate::error::{Error, ProblemKind};
use crate::images::failure::{broken, check_pixels};
use crate::images::header::Colours;
use crate::images::kind::Kind;
use crate::images::profile::is_srgb;
use crate::images::raster::Raster;

/// A picture in a `data:` address, which is held to the same limits as a file.
pub(super) fn embedded(data: Arc<Vec<u8>>, parse: fn(&[u8]) -> Result<Tree, Error>) -> Result<ImageKind, Error> {
    let image = match (Kind::of(&data), &data[..]) {
        (Some(Kind::Png), _) => as_seen(data, ImageKind::PNG),
        (Some(Kind::Jpeg), _) => as_seen(data, ImageKind::JPEG),
        (Some(Kind::WebP), _) => as_seen(data, ImageKind::WEBP),
        (Some(Kind::Svg), _) => parse(&data).map(ImageKind::SVG),
        (_, &[b'G', b'I', b'F', _, _, _, x_low, x_high, y_low, y_high, ..]) => {
            let [width, height] = [[x_low, x_high], [y_low, y_high]].map(u16::from_le_bytes);
            check_pixels(width.into(), height.into()).map(|()| ImageKind::GIF(data))
        }
        _ => Err(Error::new(ProblemKind::Unreadable, "its format cannot be read; embed it as a PNG")),
    };
    image.map_err(|error| error.without_file().within("an image in the SVG"))
}

/// The renderers take stored pixels for upright sRGB, so any others are converted.
fn as_seen(data: Arc<Vec<u8>>, unchanged: fn(Arc<Vec<u8>>) -> ImageKind) -> Result<ImageKind, Error> {
    let raster = Raster::new(data.to_vec(), Path::new(""))?;
    let header = raster.header();
    if header.orientation == Orientation::NoTransforms
        && header.colours != Colours::Cmyk
        && header.profile.as_deref().is_none_or(is_srgb)
    {
        return raster.check().map(|()| unchanged(data));
    }
    let mut png = Cursor::new(Vec::new());
    raster.decode_in_srgb()?.write_to(&mut png, ImageFormat::Png).map_err(broken)?;
    Ok(ImageKind::PNG(png.into_inner().into()))
}
