//! The first pages of a report: what to buy, and the totals of the whole job.

use stripfit::{Item, Job, Layout, Length};

use super::mark::Mark;
use super::page::{Heading, Page, body};
use super::table::{ReportColumn, ReportRow, ReportTable};
use super::{flow, key, purchase};
use crate::draw::label::{LONGEST_NAME, shorten};
use crate::draw::part_number;
use crate::draw::patterns::{Patterns, capitalised};
use crate::text::defects::scrap_before;
use crate::text::order::OrderWords;
use crate::text::sheets::{counted_sheets, has_only_bars, is_on_stock, sheet_noun};
use crate::text::totals::{self, Offcuts, left_out};
use crate::text::verdict::utilisation;
use crate::text::{Lengths, banding, cautions, counted, grain, isolated};

const TEXT_SIZE: f64 = 9.0;
/// How many patterns are named for one part.
const MAX_PLACES: usize = 12;

pub(super) fn pages<'a>(
    patterns: &Patterns,
    all_offcuts: &Offcuts,
    paper: [f64; 2],
    has_thumbnails: bool,
) -> Vec<Page<'a>> {
    let layout = patterns.layout;
    let tables = [
        before_cutting(layout),
        purchase::table(layout),
        purchase::at_hand(layout),
        purchase::tapes(layout),
        missing(layout),
        purchase::widths(layout),
        index_of_patterns(patterns),
        sheet_starts(layout),
        parts(patterns, has_thumbnails),
        offcuts(patterns, all_offcuts),
        key::table(patterns),
    ];
    let column = [body(paper)];
    let tables = tables.map(|table| table.set(column[0].width, TEXT_SIZE));
    let is_for_router = is_on_stock(layout.job()) && !layout.job().guillotine() && !has_only_bars(layout.job());
    let untitled = if is_for_router { "Layout, without saw cuts" } else { "Cutting plan" };
    let name = layout.job().name().map_or_else(|| untitled.into(), |name| shorten(name, LONGEST_NAME));
    let first = Heading { title: name.clone(), subtitle: outline(layout), tally: 0 };
    let page = |(index, bands)| {
        let heading = if index == 0 { first.clone() } else { first.continued(&isolated(&name)) };
        Page { paper, heading, bands, ..Page::default() }
    };
    flow::paginate(&tables, &column, &column).into_iter().enumerate().map(page).collect()
}

fn outline(layout: &Layout) -> String {
    let job = layout.job();
    let mut pieces = counted(layout.placements().len(), "piece");
    pieces.extend(job.has_sheets().then(|| format!(" on {}", counted_sheets(layout))));
    pieces.extend((left_out(layout) > 0).then(|| format!(", {} left out", left_out(layout))));
    let mut facts = vec![pieces, format!("{} of the material used", utilisation(layout))];
    let spacing = (if job.guillotine() || has_only_bars(job) { "kerf" } else { "gap" }, job.spacing());
    let allowances = match job.side_margin() == job.end_margin() {
        true => vec![spacing, ("margin", job.side_margin())],
        false => vec![spacing, ("side margin", job.side_margin()), ("end margin", job.end_margin())],
    };
    let set = allowances.into_iter().filter(|(_, length)| *length > Length::ZERO);
    facts.extend(set.map(|(name, length)| format!("{name} {}", Lengths::of(job).with_unit(length))));
    facts.extend(totals::fillers(layout).map(|words| format!("fillers: {words}")));
    facts.join(" · ")
}

fn before_cutting(layout: &Layout) -> ReportTable {
    let rows = cautions::of(layout).into_iter().map(|(label, words)| ReportRow::of([format!("{label}: {words}.")]));
    ReportTable::new("Before you cut", [ReportColumn::words("")], rows)
}

fn part_columns(job: &Job) -> [ReportColumn; 6] {
    [
        ReportColumn::figures("No."),
        ReportColumn::words("Name"),
        ReportColumn::figures(if job.has_tapes() { "Size to cut" } else { "Size" }),
        ReportColumn::figures("Finished"),
        ReportColumn::words("Grain"),
        ReportColumn::words("Material"),
    ]
}

fn part_cells(job: &Job, index: usize) -> Vec<String> {
    let item = &job.items()[index];
    let size = Lengths::of(job).of_item(item);
    let grain = grain::along_item(job, item).unwrap_or_default();
    vec![
        part_number::of(index),
        item.id().unwrap_or_default().into(),
        size,
        banding::finished_size(item).map(|[width, height]| Lengths::of(job).size(width, height)).unwrap_or_default(),
        grain,
        item.material().unwrap_or_default().into(),
    ]
}

fn missing(layout: &Layout) -> ReportTable {
    let row = |&(index, quantity): &(usize, u64)| {
        ReportRow::of(part_cells(layout.job(), index).into_iter().chain([quantity.to_string()]))
    };
    let columns = part_columns(layout.job()).into_iter().chain([ReportColumn::figures("Missing")]);
    ReportTable::new("Left out", columns, totals::missing(layout).map(row))
        .with_note("The stock has no room for these pieces.".into())
}

fn index_of_patterns(patterns: &Patterns) -> ReportTable {
    let rows = patterns.all.iter().zip(1_usize..).filter(|_| patterns.any_repeats()).map(|(pattern, number)| {
        let counts = [number, pattern.indices.len(), pattern.placements.len()].map(|count| count.to_string());
        ReportRow::to_tick(counts.into_iter().chain([patterns.describe(pattern.sheet)]))
    });
    let sheets = format!("{}s", capitalised(sheet_noun(patterns.layout.job())));
    let columns = ["Pattern", &sheets, "Pieces on each"].map(ReportColumn::figures);
    ReportTable::new("Patterns", columns.into_iter().chain([ReportColumn::words("Cut from")]), rows)
}

fn sheet_starts(layout: &Layout) -> ReportTable {
    let lengths = Lengths::of(layout.job());
    let rows = layout.sheet_starts().iter().zip(layout.sheets()).enumerate().map(|(sheet, (&start, &length))| {
        let scrap = scrap_before(layout, sheet).map(|scrap| lengths.with_unit(scrap)).unwrap_or_default();
        ReportRow::of([(sheet + 1).to_string(), scrap, lengths.with_unit(start), lengths.with_unit(length)])
    });
    ReportTable::new(
        "Sheets along the roll",
        ["Sheet", "Scrap before it", "Begins at", "Length"].map(ReportColumn::figures),
        rows,
    )
}

fn parts(patterns: &Patterns, has_thumbnails: bool) -> ReportTable {
    let job = patterns.layout.job();
    let order = OrderWords::of(job);
    let mut totals = vec![(0, Vec::new()); job.items().len()];
    for (pattern, number) in patterns.all.iter().zip(1_usize..) {
        for piece in &pattern.placements {
            let (count, places) = &mut totals[piece.item()];
            *count += pattern.indices.len() as u64;
            places.extend((patterns.all.len() > 1 && places.last() != Some(&number)).then_some(number));
        }
    }
    let row = |(index, (item, (count, places))): (usize, (&Item, (u64, Vec<usize>)))| {
        let wanted = item.quantity();
        let mut listed: Vec<String> = places.iter().take(MAX_PLACES).map(usize::to_string).collect();
        listed.extend((places.len() > MAX_PLACES).then(|| "…".into()));
        let mut cells = part_cells(job, index);
        cells.extend([
            if count < wanted { format!("{count} of {wanted}") } else { count.to_string() },
            listed.join(", "),
        ]);
        let picture = Mark::Picture(index, item.width().to_f64() / item.height().to_f64());
        let mark = (has_thumbnails && item.file().is_some()).then_some(picture);
        let mut details = banding::phrases(job, item.finished_size(), item.tapes());
        details.extend(order.phrases(index));
        (wanted > 0).then(|| ReportRow { mark, details, ..ReportRow::of(cells) })
    };
    let mut rows: Vec<ReportRow> = job.items().iter().zip(totals).enumerate().filter_map(row).collect();
    if rows.len() > 1 {
        let total = ["", "", "in all", "", "", ""].map(String::from).into_iter();
        rows.push(ReportRow {
            is_set_off: true,
            ..ReportRow::of(total.chain([patterns.layout.placements().len().to_string()]))
        });
    }
    let columns = [ReportColumn::figures("Pieces"), ReportColumn::words(capitalised(patterns.noun()))];
    ReportTable::new("Parts", part_columns(job).into_iter().chain(columns), rows)
}

fn offcuts(patterns: &Patterns, all: &Offcuts) -> ReportTable {
    let job = patterns.layout.job();
    let rows = all.kinds.iter().map(|kind| {
        let size = kind.size(Lengths::of(job));
        let grain = grain::along(job, kind.stock.grain(), [kind.width, kind.height])
            .filter(|_| patterns.has_grain && !kind.stock.is_bar());
        ReportRow::of([
            kind.count.to_string(),
            size,
            grain.unwrap_or_default(),
            kind.material.unwrap_or_default().into(),
            kind.id.clone(),
        ])
    });
    let columns = [ReportColumn::figures("Count"), ReportColumn::figures("Size")];
    ReportTable::new(
        "Offcuts to keep",
        columns.into_iter().chain(["Grain", "Material", "Label"].map(ReportColumn::words)),
        rows,
    )
}
