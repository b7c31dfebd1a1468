//! What has been written, as data and in a few lines.

use std::path::{Path, PathBuf};

use super::sources::shown;
use crate::error::Message;

/// How many pages the summary lists.
const MAX_LISTED: usize = 8;

/// The files of an atlas that has been written.
#[derive(Clone, Debug)]
pub struct Atlas {
    pub(super) pages: Vec<Page>,
    pub(super) data_files: Vec<PathBuf>,
    pub(super) warnings: Vec<Message>,
    pub(super) counts: Counts,
}

/// One PNG file of an [`Atlas`].
#[derive(Clone, Debug)]
pub struct Page {
    pub(super) path: PathBuf,
    pub(super) size: [u32; 2],
    /// The area that is covered by pictures and their extrusion.
    pub(super) filled_area: u64,
}

/// The numbers of sprites.
#[derive(Clone, Copy, Debug)]
pub(super) struct Counts {
    pub all: usize,
    pub trimmed: usize,
    pub turned: usize,
    pub repeated: usize,
}

impl Atlas {
    /// The pages, in the order of their numbers.
    pub fn pages(&self) -> &[Page] {
        &self.pages
    }

    /// The files that say where each sprite is. The first is the one that a game loads.
    pub fn data_files(&self) -> &[PathBuf] {
        &self.data_files
    }

    /// What the user should know, such as a data file that an earlier run has left.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// A few lines: the sprites, each page with its size, and the data file.
    pub fn summary(&self) -> String {
        let Counts { all, trimmed, turned, repeated } = self.counts;
        let details = [(trimmed, "trimmed"), (turned, "turned"), (repeated, "stored with an equal one")];
        let details: String =
            details.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!(", {count} {what}")).collect();

        let mut pages: Vec<String> = self.pages.iter().map(Page::line).collect();
        if pages.len() > MAX_LISTED {
            let unlisted = MAX_LISTED - 2..pages.len() - 1;
            pages.splice(unlisted.clone(), [format!("{} more", unlisted.len())]);
        }
        let label = if pages.len() > 1 { "Pages" } else { "Page" };
        let further = if self.data_files.len() > 1 { ", which leads to all pages" } else { "" };

        let mut rows = vec![("Sprites", format!("{all}{details}"))];
        rows.extend(std::iter::once(label).chain(std::iter::repeat("")).zip(pages));
        rows.push(("Data", format!("{}{further}", shown(&self.data_files[0]))));
        rows.iter().map(|(label, value)| format!("{label:<13}{value}\n")).collect()
    }
}

impl Page {
    /// Where it is written.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.size[0]
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.size[1]
    }

    fn line(&self) -> String {
        let [width, height] = self.size;
        let percent = 100.0 * self.filled_area as f64 / (f64::from(width) * f64::from(height));
        format!("{}, {width} × {height} pixels, {percent:.1} % filled", shown(&self.path))
    }
}
