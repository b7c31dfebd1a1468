//! The pages of a report as SVG, which a browser can print.

use std::io;

use stripfit::Layout;

use super::format::Format;
use super::svg;
use crate::draw::Report;

/// For the server, which is released together with this crate. A pixel is a point.
///
/// # Errors
/// If the layout is too large for a report.
#[doc(hidden)]
pub fn report_pages(layout: &Layout) -> io::Result<Vec<String>> {
    Format::Pdf.check_layout(layout, None).map_err(io::Error::other)?;
    let report = Report::new(layout, false);
    let pages = report.pages().map(|page| {
        let mut bytes = Vec::new();
        svg::write(&page, &mut bytes)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    });
    pages.collect()
}
