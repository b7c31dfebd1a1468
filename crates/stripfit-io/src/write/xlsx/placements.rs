//! The worksheet with a row for each piece.

use rust_xlsxwriter::{Worksheet, XlsxError};
use stripfit::Layout;

use super::table::{Cell, WorksheetTable};
use crate::schema::file::Destination;
use crate::text::banding;
use crate::text::extra::ExtraTitles;
use crate::text::kept::KeptPieces;
use crate::text::sheets::{has_mixed_sheets, is_on_stock, pattern_of_each_sheet, sheet_of};

/// The characters that the ids of all rows may have together, and so may the other names. The library holds a copy for
/// each row.
const ID_CHARACTERS: usize = 64_000_000;

pub(super) fn write(layout: &Layout, destination: Destination, worksheet: &mut Worksheet) -> Result<(), XlsxError> {
    let job = layout.job();
    let mut titles = vec!["item", "id", "x", "y", "width", "height", "rotated"];
    titles.extend(job.has_sheets().then_some("sheet number"));
    let mut patterns = Vec::new();
    if has_mixed_sheets(job) {
        titles.extend(["pattern number", "material"]);
        patterns = pattern_of_each_sheet(layout);
    }
    if is_on_stock(job) {
        titles.extend(["stock", "sheet width", "sheet height"]);
    }
    let leading_columns = titles.len();
    let kept = KeptPieces::of(layout);
    titles.extend((!layout.sheet_starts().is_empty()).then_some("sheet start"));
    titles.extend(kept.any().then_some("kept"));
    let has_done = !layout.done().is_empty();
    titles.extend(has_done.then_some("done"));
    let files = destination.names_in(job);
    if !files.is_empty() {
        titles.extend(["file", "page"]);
    }
    let has_tapes = job.has_tapes();
    titles.extend(banding::TITLES.into_iter().filter(|_| has_tapes));
    let extra = ExtraTitles::of(job);
    let extra_titles = extra.beside(titles.iter().copied());
    titles.extend(extra_titles.iter().map(String::as_str));
    let mut table = WorksheetTable::new(worksheet, job, &titles)?;
    let share = ID_CHARACTERS / layout.placements().len().max(1);
    // Only an id that takes more than its share is cut short, and only if all together are too long.
    let characters =
        job.items().iter().map(|item| item.quantity() as usize * item.id().map_or(0, |id| id.chars().count()));
    let longest_id = if characters.sum::<usize>() > ID_CHARACTERS { share } else { usize::MAX };
    for placement in layout.placements() {
        let sheet = sheet_of(layout, placement.sheet());
        let cells = [
            Cell::Count(placement.item()),
            Cell::Text(job.items()[placement.item()].id(), longest_id),
            Cell::Length(placement.x()),
            Cell::Length(placement.y()),
            Cell::width(placement.width(), sheet.is_bar()),
            Cell::Length(placement.height()),
            Cell::Flag(placement.rotated()),
            Cell::Count(placement.sheet() + 1),
            Cell::Number(patterns.get(placement.sheet()).map(|pattern| (pattern + 1) as f64)),
            Cell::Text(sheet.material(), share),
            Cell::Text(sheet.stock().and_then(|stock| stock.id()), share),
            Cell::width(sheet.width(), sheet.is_bar()),
            Cell::Length(sheet.length()),
        ];
        let start = layout.sheet_starts().get(placement.sheet()).copied().map(Cell::Length);
        let is_kept = kept.any().then(|| Cell::Flag(kept.contains(placement)));
        let is_kept = is_kept.into_iter().chain(has_done.then(|| Cell::Flag(kept.is_done(placement))));
        let picture = [
            Cell::Text(files.get(placement.item()).and_then(Option::as_deref), share),
            Cell::Number(job.items()[placement.item()].page().map(f64::from)),
        ];
        let picture = picture.into_iter().filter(|_| !files.is_empty());
        let banded = has_tapes.then(|| banding::cells(job, placement)).into_iter().flat_map(|(finished, tapes)| {
            finished.map(Cell::Length).into_iter().chain(tapes.map(|tape| Cell::Text(tape, share)))
        });
        let further = picture.chain(banded);
        let texts = extra.cells(job.items()[placement.item()].extra());
        let texts = texts.into_iter().map(|text| Cell::Text((!text.is_empty()).then_some(text), share));
        table
            .add_row(cells.into_iter().take(leading_columns).chain(start).chain(is_kept).chain(further).chain(texts))?;
    }
    table.finish()
}
