//! OpenDocument workbooks.
//!
//! These are read without the workbook library, which gives no formats, merges or hidden rows for them, and which
//! spells out every repeated cell of every sheet before it gives the first.

mod cell;
mod rows;
mod styles;

use std::io::{Cursor, Read};
use std::ops::Range;

use styles::Styles;
use zip::ZipArchive;

use super::damage::{damaged, too_large};
use super::sheet::{Sheet, Tab, Workbook};
use super::xml::{Node, walk};
use crate::error::Error;
use crate::read::limits;

/// Of contents that pass the limit, the sheets in so many bytes at the start are still read.
const HEAD_BYTES: u64 = 32 << 20;
/// The limit for each part other than the contents.
const MAX_PART_BYTES: u64 = 32 << 20;
/// A generator with one of these in its name calculates what it saves.
const PROGRAMS: [&str; 6] = ["office", "gnumeric", "calligra", "kspread", "google", "excel"];

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) struct Ods {
    content: Vec<u8>,
    /// Each sheet with its bytes in `content`, or with the reason why its end was not found.
    sheets: Vec<(Tab, Result<Range<usize>, Error>)>,
    styles: Styles,
    /// Whether a library wrote the file, and left the formulas to the program that opens it.
    awaits_calculation: bool,
}

impl Ods {
    pub fn open(mut archive: Archive) -> Result<Self, Error> {
        if String::from_utf8_lossy(&part(&mut archive, "META-INF/manifest.xml")?).contains("encryption-data") {
            return Err(damaged("it has a password"));
        }
        let kind = part(&mut archive, "mimetype")?;
        if !kind.starts_with(b"application/vnd.oasis.opendocument.spreadsheet") {
            return Err(damaged("it is no spreadsheet"));
        }
        let mut styles = Styles::default();
        walk(&part(&mut archive, "styles.xml")?[..], |node, _| {
            styles.visit(node);
            Ok(())
        })?;
        let generator = generator(&part(&mut archive, "meta.xml")?)?.to_lowercase();
        let awaits_calculation = !generator.is_empty() && !PROGRAMS.iter().any(|name| generator.contains(name));

        let entry = archive.by_name("content.xml").map_err(damaged)?;
        let limit = if entry.size() > limits::JOB_BYTES { HEAD_BYTES } else { entry.size() };
        let content = unpack(entry, limit)?;
        let is_cut_short = content.len() as u64 > limit;
        let mut workbook = Self { content, sheets: Vec::new(), styles, awaits_calculation };
        workbook.find_sheets(is_cut_short)?;
        Ok(workbook)
    }

    fn find_sheets(&mut self, is_cut_short: bool) -> Result<(), Error> {
        let mut open: Option<(Tab, usize)> = None;
        let mut depth = 0_usize;
        let outcome = walk(&self.content[..], |node, bytes| {
            match node {
                Node::Open("table", element) => {
                    depth += 1;
                    // A table without a name is the cache of a link.
                    if let (1, Some(name)) = (depth, element.get("table:name")) {
                        let is_visible = self.styles.shows_table(&element.text("table:style-name"));
                        open = Some((Tab { index: self.sheets.len(), name: name.into(), is_visible }, bytes.start));
                    }
                }
                Node::Close("table") => {
                    depth = depth.saturating_sub(1);
                    self.sheets.extend(open.take_if(|_| depth == 0).map(|(tab, start)| (tab, Ok(start..bytes.end))));
                }
                _ if depth == 0 => self.styles.visit(node),
                _ => {}
            }
            Ok(())
        });
        let outcome = if is_cut_short { Err(too_large()) } else { outcome };
        let Some((tab, _)) = open else { return outcome };
        // The sheets after it are lost too, so the user must hear of it even if it is hidden.
        let error = outcome.err().unwrap_or_else(|| damaged("a sheet has no end"));
        self.sheets.push((Tab { is_visible: true, ..tab }, Err(error)));
        Ok(())
    }
}

impl Workbook for Ods {
    fn tabs(&self) -> Vec<Tab> {
        self.sheets.iter().map(|(tab, _)| tab.clone()).collect()
    }

    fn read(&mut self, tab: &Tab) -> Result<Sheet, Error> {
        let bytes = self.sheets[tab.index].1.clone()?;
        rows::read(&self.content[bytes], Sheet::new(tab), &mut self.styles, self.awaits_calculation)
    }
}

/// Empty if the archive has no such part.
fn part(archive: &mut Archive, path: &str) -> Result<Vec<u8>, Error> {
    let Some(index) = archive.index_for_name(path) else { return Ok(Vec::new()) };
    let bytes = unpack(archive.by_index(index).map_err(damaged)?, MAX_PART_BYTES)?;
    if bytes.len() as u64 > MAX_PART_BYTES { Err(damaged(format!("{path} is too large"))) } else { Ok(bytes) }
}

/// Stops one byte past the limit.
fn unpack(entry: impl Read, limit: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    entry.take(limit + 1).read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}

fn generator(meta: &[u8]) -> Result<String, Error> {
    let mut name = String::new();
    let mut is_inside = false;
    walk(meta, |node, _| {
        match node {
            Node::Open(element, _) => is_inside = element == "generator",
            Node::Text(text) if is_inside => name += text,
            _ => is_inside = false,
        }
        Ok(())
    })?;
    Ok(name)
}
