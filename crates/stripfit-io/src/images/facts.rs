//! What sizing a piece needs to know of its picture, for many pictures at once.

use std::path::Path;

use super::picture::Picture;
use super::shape::Shape;
use super::threads;
use crate::error::Error;
use crate::schema::album::Album;

/// Each thread may hold a whole picture.
const MAX_THREADS: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct Facts {
    /// The size of the piece, in the picture's own units.
    pub size: [f64; 2],
    /// The size with its transparent border.
    pub untrimmed: [f64; 2],
    pub units_per_inch: Option<[f64; 2]>,
    pub is_raster: bool,
    pub pixels_per_unit: Option<f64>,
    /// The pixels to the inch that are assumed for an SVG without a real unit.
    pub assumed_dpi: Option<f64>,
    pub page_count: usize,
    /// Whether it is known that nothing shows.
    pub is_blank: bool,
    /// Why the picture cannot be printed as pixels.
    pub fault_in_pixels: Option<Error>,
}

/// The pages that are wanted of a file, counted from 1. None means all.
pub(crate) struct Request<'a> {
    pub path: &'a Path,
    pub pages: Option<Vec<u32>>,
    pub album: Option<&'a Album>,
}

/// The facts of each page that is wanted, if the file can be opened at all.
pub(crate) type Findings = Result<Vec<Result<Facts, Error>>, Error>;

/// Opens each file once, and checks all of it. The findings are in the order of the requests.
pub(crate) fn inspect(requests: &[Request], trim: bool) -> Vec<Findings> {
    threads::map(requests, MAX_THREADS, |request| inspect_file(request, trim))
}

fn inspect_file(request: &Request, trim: bool) -> Findings {
    let first = Picture::open(request.path, None, request.album)?;
    let pages = request.pages.clone().unwrap_or_else(|| (1..=first.page_count() as u32).collect());
    let of_page = |page| if page == 1 { Facts::of(&first, trim) } else { Facts::of(&first.other_page(page)?, trim) };
    Ok(pages.into_iter().map(of_page).collect())
}

impl Facts {
    /// Whether the file says how large it is on paper.
    pub fn states_size(&self) -> bool {
        self.units_per_inch.is_some() && self.assumed_dpi.is_none()
    }

    pub fn shape(&self) -> Shape {
        Shape::of(self.size, self.units_per_inch)
    }

    fn of(picture: &Picture, trim: bool) -> Result<Self, Error> {
        let is_raster = matches!(picture, Picture::Raster(_));
        // Trimming decodes the pixels anyway.
        if !(trim && is_raster) {
            picture.check()?;
        }
        let whole = picture.region(false)?;
        let shown = if trim { picture.shown()? } else { Some(whole) };
        let piece = shown.unwrap_or(whole);
        Ok(Self {
            size: [piece.width, piece.height],
            untrimmed: [whole.width, whole.height],
            units_per_inch: picture.units_per_inch(),
            is_raster,
            pixels_per_unit: picture.pixels_per_unit(),
            assumed_dpi: if let Picture::Svg(svg) = picture { svg.assumed_dpi() } else { None },
            page_count: picture.page_count(),
            is_blank: shown.is_none() || picture.is_empty(),
            fault_in_pixels: picture.check_as_pixels().err(),
        })
    }
}
