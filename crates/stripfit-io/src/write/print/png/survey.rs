//! What must be known of all pictures before the first row is painted.

use stripfit::Job;

use crate::error::Error;
use crate::images::{Colours, Picture, Region, profile_for};
use crate::text::printing::PrintSettings;
use crate::write::print::sources::{Opener, Sources};

pub(super) struct Survey<'a> {
    pub sources: Sources<'a>,
    /// The facts of each source.
    pub facts: Vec<Facts>,
    pub space: ColourSpace,
    pub is_mirrored: bool,
    /// The pixels of the largest raster picture.
    pub most_pixels: usize,
}

pub(super) struct Facts {
    pub region: Region,
    pub is_raster: bool,
    pub bleed_box: Option<Region>,
}

/// A PNG has one for all its pixels.
#[derive(PartialEq, Eq)]
pub(super) enum ColourSpace {
    /// No picture has a profile.
    Unstated,
    /// Every picture has this one.
    Profile(Vec<u8>),
    /// The profiles differ, and the pictures are converted.
    Srgb,
}

impl<'a> Survey<'a> {
    pub fn of(job: &Job, sources: Sources<'a>) -> Result<Self, Error> {
        let mut opener = Opener::default();
        let mut space = None;
        let mut most_pixels = 0;
        let mut facts = Vec::new();
        for (index, &source) in sources.all.iter().enumerate() {
            let picture = opener.open(source)?;
            picture.check_as_pixels()?;
            let own = ColourSpace::of(&picture);
            space = Some(if space.is_none_or(|space| space == own) { own } else { ColourSpace::Srgb });
            let bleed_box =
                if let Picture::Page(page) = &picture { page.objects().bleed_box(page.index()) } else { None };
            let is_raster = matches!(picture, Picture::Raster(_));
            if is_raster {
                most_pixels = most_pixels.max(picture.size().iter().product::<f64>() as usize);
            }
            facts.push(Facts { region: sources.region(index, &picture, job.trim())?, is_raster, bleed_box });
        }
        Ok(Self {
            sources,
            facts,
            space: space.unwrap_or(ColourSpace::Unstated),
            is_mirrored: job.mirror(),
            most_pixels,
        })
    }
}

impl ColourSpace {
    fn of(picture: &Picture) -> Self {
        let Picture::Raster(raster) = picture else { return Self::Unstated };
        let header = raster.header();
        match (profile_for(header, header.colours), header.colours) {
            (None, _) => Self::Unstated,
            (Some(profile), Colours::Rgb) => Self::Profile(profile.to_vec()),
            (Some(_), _) => Self::Srgb,
        }
    }
}
