//! The different pictures of a layout.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use stripfit::{Item, Layout, Placement};

use crate::error::Error;
use crate::images::{PdfPage, Picture, Region, Shape};
use crate::schema::album::Album;
use crate::text::kept::to_make;

/// A page's own bleed is used if it has this share of the job's, so that 3 mm does for 1/8 in.
const MIN_OWN_BLEED: f64 = 0.9;

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub path: &'a Path,
    /// The page, counted from 1.
    pub page: u32,
    pub album: Option<&'a Album>,
}

/// Each once, however many items name it and however they spell its path. The pages of a file follow each other.
pub(super) struct Sources<'a> {
    pub all: Vec<Source<'a>>,
    /// For each item, the index of its picture, if it has one and is placed.
    pub of_item: Vec<Option<usize>>,
    /// For each picture, the items that have it.
    users: Vec<Vec<&'a Item>>,
}

impl<'a> Sources<'a> {
    /// The pictures of the pieces that are not made yet.
    pub fn to_print(layout: &'a Layout, album: Option<&'a Album>) -> Self {
        Self::among(layout, to_make(layout), album)
    }

    pub fn of(layout: &'a Layout, album: Option<&'a Album>) -> Self {
        Self::among(layout, layout.placements().iter(), album)
    }

    fn among(layout: &'a Layout, pieces: impl Iterator<Item = &'a Placement>, album: Option<&'a Album>) -> Self {
        let items = layout.job().items();
        let pictured = pieces.filter_map(|piece| Some((piece.item(), items[piece.item()].file()?)));
        let mut files: BTreeMap<PathBuf, (&Path, BTreeMap<u32, Vec<usize>>)> = BTreeMap::new();
        for (item, path) in pictured.collect::<BTreeSet<_>>() {
            let real_path =
                album.is_none().then(|| path.canonicalize().ok()).flatten().unwrap_or_else(|| path.to_owned());
            let (_, pages) = files.entry(real_path).or_insert((path, BTreeMap::new()));
            pages.entry(items[item].page().unwrap_or(1)).or_default().push(item);
        }
        let mut sources = Self { all: Vec::new(), of_item: vec![None; items.len()], users: Vec::new() };
        // In the order of the job, so that a file does not depend on where the pictures lie.
        let mut files: Vec<_> = files.into_values().collect();
        files.sort_by_key(|(_, pages)| pages.values().next().map(|users| users[0]));
        for (path, pages) in files {
            for (page, users) in pages {
                users.iter().for_each(|&item| sources.of_item[item] = Some(sources.all.len()));
                sources.users.push(users.iter().map(|&item| &items[item]).collect());
                sources.all.push(Source { path, page, album });
            }
        }
        sources
    }

    /// The part of the picture with this index that is the piece. Refuses one that no longer has its pieces' shape.
    pub fn region(&self, index: usize, picture: &Picture, trim: bool) -> Result<Region, Error> {
        let region = picture.region(trim)?;
        let shape = Shape::of([region.width, region.height], picture.units_per_inch());
        let mend = "put back the picture that was packed, or pack again with only one side given";
        let check = |item: &&Item| shape.check([item.width().to_f64(), item.height().to_f64()], mend);
        self.users[index].iter().try_for_each(check).map_err(|error| error.in_file(self.all[index].path))?;
        Ok(region)
    }
}

/// Opens pictures, and keeps the latest PDF for its other pages.
#[derive(Default)]
pub(super) struct Opener<'a>(Option<(&'a Path, PdfPage)>);

impl<'a> Opener<'a> {
    pub fn open(&mut self, source: Source<'a>) -> Result<Picture, Error> {
        let picture = match self.0.as_ref().filter(|(path, _)| *path == source.path) {
            Some((_, page)) => Picture::Page(page.with_page(source.page)?),
            None => Picture::open(source.path, Some(source.page), source.album)?,
        };
        if let Picture::Page(page) = &picture {
            // A damaged page would be drawn blank, where other pictures fail to decode.
            picture.check()?;
            self.0 = Some((source.path, page.clone()));
        }
        Ok(picture)
    }
}

/// Whether a page's own bleed is enough. `shares` is the job's bleed over the piece's width and height.
pub(super) fn has_own_bleed(region: Region, bleed_box: Option<Region>, shares: [f64; 2]) -> bool {
    bleed_box.is_some_and(|outer| {
        let across = (region.x - outer.x).min(outer.x + outer.width - region.x - region.width);
        let down = (region.y - outer.y).min(outer.y + outer.height - region.y - region.height);
        across >= MIN_OWN_BLEED * shares[0] * region.width && down >= MIN_OWN_BLEED * shares[1] * region.height
    })
}
