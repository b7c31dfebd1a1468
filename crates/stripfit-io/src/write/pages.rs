//! The pages of a report as SVG, which a browser can print.

use std::io;

use stripfit::{Item, Layout};

use super::format::Format;
use super::svg;
use crate::draw::Report;
use crate::schema::album::Album;

/// A pixel is a point. A picture of the album is an `image` without an address, whose `data-item` says which it is.
///
/// # Errors
/// If the layout is too large for a report.
pub fn report_pages(layout: &Layout, album: &Album) -> io::Result<Vec<String>> {
    Format::Pdf.check_layout(layout, None).map_err(io::Error::other)?;
    let has_picture = |item: &Item| item.file().is_some_and(|name| album.get(name).is_some());
    let pictured = Vec::from_iter(layout.job().items().iter().map(has_picture));
    let report = Report::new(layout, pictured.contains(&true));
    let pages = report.pages().map(|page| {
        let mut bytes = Vec::new();
        svg::write_with_pictures(&page, &pictured, &mut bytes)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    });
    pages.collect()
}
