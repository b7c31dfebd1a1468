//! One row for each piece.

use std::borrow::Cow;
use std::io::{self, Write};

use stripfit::{Item, Layout, Tape};

use crate::schema::file::Destination;
use crate::text::banding;
use crate::text::extra::ExtraTitles;
use crate::text::kept::KeptPieces;
use crate::text::sheets::{has_mixed_sheets, is_on_stock, pattern_of_each_sheet, sheet_of};

pub(super) fn write(layout: &Layout, destination: Destination, writer: &mut impl Write) -> io::Result<()> {
    let job = layout.job();
    let items = job.items();
    let files = destination.names_in(job);
    let names = layout.each_sheet().flat_map(|sheet| [sheet.material(), sheet.stock().and_then(|stock| stock.id())]);
    let texts = items.iter().map(Item::id).chain(names).chain(files.iter().map(Option::as_deref)).flatten();
    let tapes = banding::all_tapes(job).into_iter().map(Tape::id);
    mark_encoding(texts.chain(tapes).chain(items.iter().flat_map(Item::extra).flat_map(<[&str; 2]>::from)), writer)?;
    let is_mixed = has_mixed_sheets(job);
    let patterns = if is_mixed { pattern_of_each_sheet(layout) } else { Vec::new() };
    let kept = KeptPieces::of(layout);
    let (has_tapes, tape_titles) = (job.has_tapes(), format!(",{}", banding::TITLES.join(",")));
    let has_bars = items.iter().any(Item::is_bar);
    let optional_titles = [
        (job.has_sheets(), ",sheet"),
        (is_mixed, ",pattern,material"),
        (is_on_stock(job), ",stock,stock_id"),
        (!layout.sheet_starts().is_empty(), ",sheet_start"),
        (kept.any(), ",kept"),
        (!layout.done().is_empty(), ",done"),
        (!files.is_empty(), ",file,page"),
        (has_tapes, &tape_titles),
        (has_bars, ",length"),
    ];
    let titles: String = optional_titles.into_iter().filter_map(|(is_due, titles)| is_due.then_some(titles)).collect();
    let titles = format!("item,id,x,y,width,height,rotated{titles}");
    let extra = ExtraTitles::of(job);
    write!(writer, "{titles}")?;
    extra.beside(titles.split(',')).iter().try_for_each(|title| write!(writer, ",{}", text_cell(title)))?;
    writeln!(writer)?;
    for placement in layout.placements() {
        let id = items[placement.item()].id().map(text_cell).unwrap_or_default();
        let x = placement.x();
        let y = placement.y();
        let width = placement.width();
        let height = placement.height();
        write!(writer, "{},{id},{x},{y},{width},{height},{}", placement.item(), placement.rotated())?;
        let index = placement.sheet();
        if job.has_sheets() {
            write!(writer, ",{index}")?;
        }
        if is_mixed {
            let sheet = sheet_of(layout, index);
            write!(writer, ",{},{}", patterns[index], text_cell(sheet.material().unwrap_or_default()))?;
            if let Some(stock) = sheet.stock() {
                write!(writer, ",{},{}", layout.sheet_stock()[index], text_cell(stock.id().unwrap_or_default()))?;
            }
        }
        if let Some(start) = layout.sheet_starts().get(index) {
            write!(writer, ",{start}")?;
        }
        if kept.any() {
            write!(writer, ",{}", kept.contains(placement))?;
        }
        if !layout.done().is_empty() {
            write!(writer, ",{}", kept.is_done(placement))?;
        }
        if let Some(file) = files.get(placement.item()) {
            let page = items[placement.item()].page().map(|page| page.to_string()).unwrap_or_default();
            write!(writer, ",{},{page}", text_cell(file.as_deref().unwrap_or_default()))?;
        }
        if has_tapes {
            let ([width, height], tapes) = banding::cells(job, placement);
            write!(writer, ",{width},{height}")?;
            tapes.iter().try_for_each(|tape| write!(writer, ",{}", text_cell(tape.unwrap_or_default())))?;
        }
        match items[placement.item()].is_bar() {
            true => write!(writer, ",{height}")?,
            false if has_bars => write!(writer, ",")?,
            false => {}
        }
        for text in extra.cells(items[placement.item()].extra()) {
            write!(writer, ",{}", extra_cell(text))?;
        }
        writeln!(writer)?;
    }
    Ok(())
}

/// Without this mark a spreadsheet garbles accents. It trips some scripts, so it is left out where it can be.
pub(super) fn mark_encoding<'a>(mut texts: impl Iterator<Item = &'a str>, writer: &mut impl Write) -> io::Result<()> {
    if texts.all(str::is_ascii) { Ok(()) } else { writer.write_all("\u{feff}".as_bytes()) }
}

/// A negative number is no formula, and neither is the dash that stands for "none".
pub(super) fn extra_cell(text: &str) -> Cow<'_, str> {
    let is_number = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    if text.strip_prefix('-').is_some_and(is_number) { text.into() } else { text_cell(text) }
}

/// A cell that no spreadsheet runs as a formula, whichever separator it splits lines at.
pub(super) fn text_cell(text: &str) -> Cow<'_, str> {
    let is_formula = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if !is_formula && !text.contains([',', ';', '\t', '"', '\n', '\r']) {
        return text.into();
    }
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, text.replace('"', "\"\"")).into()
}
