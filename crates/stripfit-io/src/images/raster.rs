//! A picture of pixels, in any format.

use std::path::{Path, PathBuf};

use image::{DynamicImage, RgbaImage};
#[cfg(feature = "artwork")]
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

use super::failure::{check_pixels, guarded, read_file};
use super::header::Header;
use super::kind::Kind;
use super::{jpeg, png, tiff, webp};
use crate::error::{Error, ProblemKind};

/// A file whose header is read and within the limit on pixels, and whose pixels are not yet decoded.
pub(crate) struct Raster {
    path: PathBuf,
    bytes: Vec<u8>,
    header: Header,
}

impl Raster {
    /// A file with just one picture in it.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let open = || {
            let raster = Self::new(read_file(path)?, path)?;
            match raster.page_count() {
                1 => Ok(raster),
                count => Err(Error::new(ProblemKind::Ambiguous, format!("it has {count} pages; save each as a file"))),
            }
        };
        guarded(open).map_err(|error| error.in_file(path))
    }

    /// The path is for messages.
    pub(super) fn new(bytes: Vec<u8>, path: &Path) -> Result<Self, Error> {
        let header = guarded(|| match Kind::of(&bytes) {
            Some(Kind::Png) => png::header(&bytes),
            Some(Kind::Jpeg) => jpeg::header(&bytes),
            Some(Kind::WebP) => webp::header(&bytes),
            Some(Kind::Tiff) => tiff::header(&bytes),
            _ => Err(Error::new(ProblemKind::Unreadable, "this is no PNG, JPEG, WebP or TIFF; save it as one of them")),
        })?;
        check_pixels(header.width, header.height)?;
        Ok(Self { path: path.to_owned(), bytes, header: header.upright() })
    }

    pub(super) fn page_count(&self) -> usize {
        if self.header.kind == Kind::Tiff { tiff::page_starts(&self.bytes).len().max(1) } else { 1 }
    }

    /// A later page of the file, counted from 1.
    #[cfg(feature = "artwork")]
    pub(super) fn with_page(&self, page: u32) -> Result<Self, Error> {
        let starts = if self.header.kind == Kind::Tiff { tiff::page_starts(&self.bytes) } else { Vec::new() };
        let start = (page as usize).checked_sub(1).and_then(|index| starts.get(index));
        let start = start.ok_or_else(|| super::failure::no_such_page(page, starts.len().max(1)))?;
        Self::new(tiff::starting_at(&self.bytes, *start), &self.path)?.printable()
    }

    /// Refuses a picture of which a print would drop something.
    #[cfg(feature = "artwork")]
    pub(super) fn printable(self) -> Result<Self, Error> {
        if self.header.kind == Kind::Tiff {
            tiff::check_channels(&self.bytes, &self.header)?;
        }
        Ok(self)
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The whole file.
    #[cfg(feature = "artwork")]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The pixels, upright. Grey and RGB keep their values, to which the header's profile applies. CMYK becomes sRGB.
    pub fn decode(&self) -> Result<RgbaImage, Error> {
        let mut pixels = DynamicImage::from(self.stored_pixels()?);
        pixels.apply_orientation(self.header.orientation);
        Ok(pixels.into_rgba8())
    }

    /// As [`decode`](Self::decode), and converted by the profile. One that cannot be used counts as sRGB.
    #[cfg(feature = "artwork")]
    pub fn decode_in_srgb(&self) -> Result<RgbaImage, Error> {
        let mut pixels = self.decode()?;
        if let Some(profile) =
            self.header.profile.as_deref().filter(|_| self.header.colours != super::header::Colours::Cmyk)
        {
            guarded(|| Ok(convert_to_srgb(&mut pixels, profile))).map_err(|error| error.in_file(&self.path))?;
        }
        Ok(pixels)
    }

    /// Finds any damage that decoding would.
    #[cfg(feature = "artwork")]
    pub(super) fn check(&self) -> Result<(), Error> {
        match self.header.kind {
            Kind::Png => guarded(|| png::check(&self.bytes)).map_err(|error| error.in_file(&self.path)),
            _ => self.stored_pixels().map(drop),
        }
    }

    fn stored_pixels(&self) -> Result<RgbaImage, Error> {
        let decode = || match self.header.kind {
            Kind::Jpeg => jpeg::decode(&self.bytes, &self.header),
            Kind::WebP => webp::decode(&self.bytes),
            Kind::Tiff => tiff::decode(&self.bytes, &self.header),
            _ => png::decode(&self.bytes),
        };
        guarded(decode).map_err(|error| error.in_file(&self.path))
    }
}

#[cfg(feature = "artwork")]
fn convert_to_srgb(pixels: &mut RgbaImage, profile: &[u8]) -> Option<()> {
    let profile = ColorProfile::new_from_slice(profile).ok()?;
    let layout = match profile.color_space {
        DataColorSpace::Gray => Layout::GrayAlpha,
        DataColorSpace::Rgb => Layout::Rgba,
        _ => return None,
    };
    let srgb = ColorProfile::new_srgb();
    let transform = profile.create_transform_8bit(layout, &srgb, Layout::Rgba, TransformOptions::default()).ok()?;
    let row_bytes = 4 * pixels.width() as usize;
    for row in pixels.chunks_exact_mut(row_bytes) {
        let source: Vec<u8> = match layout {
            Layout::GrayAlpha => row.as_chunks::<4>().0.iter().flat_map(|pixel| [pixel[0], pixel[3]]).collect(),
            _ => row.to_vec(),
        };
        transform.transform(&source, row).ok()?;
    }
    Some(())
}
