//! A picture of any kind.

use std::path::Path;

use image::RgbaImage;

use super::embedded;
use super::failure::{guarded, no_such_page, read_file};
use super::kind::Kind;
use super::opaque::opaque_box;
use super::pdf::PdfPage;
use super::raster::Raster;
use super::region::Region;
use super::svg::Svg;
use crate::error::{Error, ProblemKind};
use crate::schema::album::Album;

/// The most pixels along a side of the proof in which the transparent border of a drawing is found.
const PROOF_PIXELS: f64 = 2048.0;

pub(crate) enum Picture {
    Raster(Raster),
    Svg(Svg),
    Page(PdfPage),
}

impl Picture {
    /// From the album, if there is one, and else from its file. Pages count from 1, and none means the first.
    pub fn open(path: &Path, page: Option<u32>, album: Option<&Album>) -> Result<Self, Error> {
        let open = || {
            let absent =
                || Error::new(ProblemKind::Missing, "the page does not have this picture; drop its file on its row");
            let held = |album: &Album| album.get(path).map(<[u8]>::to_vec).ok_or_else(absent);
            let bytes = album.map_or_else(|| read_file(path), held)?;
            let first = match Kind::of(&bytes) {
                Some(Kind::Pdf) => Self::Page(PdfPage::new(bytes, path)?),
                Some(Kind::Svg) => Self::Svg(Svg::new(&bytes, path)?),
                Some(_) => Self::Raster(Raster::new(bytes, path)?.printable()?),
                None => {
                    let reason = "this is no PNG, JPEG, WebP, TIFF, SVG or PDF; save it as one of them";
                    return Err(Error::new(ProblemKind::Unreadable, reason));
                }
            };
            match page {
                None | Some(1) => Ok(first),
                Some(page) => first.other_page(page),
            }
        };
        guarded(open).map_err(|error| error.in_file(path))
    }

    pub fn page_count(&self) -> usize {
        match self {
            Self::Raster(raster) => raster.page_count(),
            Self::Svg(_) => 1,
            Self::Page(page) => page.page_count(),
        }
    }

    pub(super) fn other_page(&self, page: u32) -> Result<Self, Error> {
        match self {
            Self::Raster(first) => guarded(|| first.with_page(page)).map(Self::Raster),
            Self::Svg(_) => Err(no_such_page(page, 1)),
            Self::Page(first) => first.with_page(page).map(Self::Page),
        }
    }

    /// All that is drawn, in the picture's own units: upright pixels, the size of an SVG's tree, or a page's crop box.
    pub fn size(&self) -> [f64; 2] {
        match self {
            Self::Raster(raster) => [raster.header().width.into(), raster.header().height.into()],
            Self::Svg(svg) => svg.size(),
            Self::Page(page) => page.size(),
        }
    }

    /// The picture's own units to the inch, across and down. None for pixels without a resolution.
    pub fn units_per_inch(&self) -> Option<[f64; 2]> {
        match self {
            Self::Raster(raster) => raster.header().dpi,
            Self::Svg(svg) => Some(svg.units_per_inch()),
            Self::Page(page) => Some([page.units_per_inch(); 2]),
        }
    }

    /// The picture's pixels to one of its own units. A drawing has those of its coarsest large image, if any.
    pub(super) fn pixels_per_unit(&self) -> Option<f64> {
        match self {
            Self::Raster(_) => Some(1.0),
            Self::Svg(svg) => embedded::in_svg(svg.tree()),
            Self::Page(page) => page.pixels_per_unit(),
        }
    }

    /// The part that is the piece: all, or a page's trim box; with `trim`, less the transparent border.
    ///
    /// Trimming decodes or draws the picture. One in which nothing shows is left whole.
    pub fn region(&self, trim: bool) -> Result<Region, Error> {
        let shown = if trim { self.shown()? } else { None };
        Ok(shown.unwrap_or_else(|| self.untrimmed()))
    }

    fn untrimmed(&self) -> Region {
        let trim_box = if let Self::Page(page) = self { page.trim_box() } else { None };
        trim_box.unwrap_or(Region::whole(self.size()))
    }

    /// The region without its transparent border. None if nothing shows.
    pub fn shown(&self) -> Result<Option<Region>, Error> {
        let whole = self.untrimmed();
        match self {
            Self::Raster(raster) if raster.header().has_alpha => Ok(opaque_box(&raster.decode()?).map(Region::from)),
            Self::Raster(raster) => raster.check().map(|()| Some(whole)),
            Self::Svg(svg) => {
                let shown = shown_in_proof(whole, |region, width, height| svg.rasterize(region, width, height))?;
                // The proof rounds outward to its pixels, and the shapes' own bounds are exact.
                Ok(shown.map(|shown| shown.intersection(svg.bounds()).unwrap_or(shown)))
            }
            Self::Page(page) => shown_in_proof(whole, |region, width, height| page.rasterize(region, width, height)),
        }
    }

    /// Finds damage beyond the header.
    pub fn check(&self) -> Result<(), Error> {
        match self {
            Self::Raster(raster) => raster.check(),
            Self::Svg(_) => Ok(()),
            Self::Page(page) => page.check(),
        }
    }

    /// Refuses what a print of pixels cannot hold.
    pub fn check_as_pixels(&self) -> Result<(), Error> {
        if let Self::Page(page) = self { page.check_as_pixels() } else { Ok(()) }
    }

    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self::Svg(svg) if !svg.tree().root().has_children())
    }
}

fn shown_in_proof(
    whole: Region,
    rasterize: impl Fn(Region, u32, u32) -> Result<RgbaImage, Error>,
) -> Result<Option<Region>, Error> {
    // With whole pixels to the unit, an edge at a whole unit is found exactly.
    let most = PROOF_PIXELS / whole.width.max(whole.height);
    let scale = if most >= 1.0 { most.floor() } else { most };
    let [width, height] = [whole.width, whole.height].map(|side| (side * scale).ceil().max(1.0));
    let proof = Region { width: width / scale, height: height / scale, ..whole };
    let Some(pixels) = opaque_box(&rasterize(proof, width as u32, height as u32)?) else { return Ok(None) };
    let Region { x, y, width, height } = pixels.into();
    let shown = Region { x: whole.x + x / scale, y: whole.y + y / scale, width: width / scale, height: height / scale };
    Ok(shown.intersection(whole))
}
