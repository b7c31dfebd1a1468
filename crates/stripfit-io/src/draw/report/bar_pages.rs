//! The pages of the bars. Each pattern is a drawing with its pieces below, and a page holds several.

use stripfit::{Length, Placement};

use super::page::{Heading, Page, body};
use super::table::{ReportColumn, ReportRow, ReportTable};
use super::{bar, flow, key};
use crate::draw::patterns::Patterns;
use crate::draw::{part_number, pieces};
use crate::text::Lengths;
use crate::text::sheets::has_margins;
use crate::text::totals::Offcuts;

const TEXT_SIZE: f64 = 8.0;
const BELOW_BAR: f64 = 4.0;

pub(super) fn pages<'a>(patterns: &Patterns, offcuts: &Offcuts, paper: [f64; 2]) -> Vec<Page<'a>> {
    let bars = || (0..patterns.all.len()).filter(|&index| patterns.all[index].sheet.is_bar());
    let Some(longest) = bars().map(|index| patterns.all[index].sheet.length()).max() else { return Vec::new() };
    let column = [body(paper)];
    let tables = Vec::from_iter(bars().map(|index| table(patterns, offcuts, index).set(column[0].width, TEXT_SIZE)));
    let subtitle = "Cut each bar from the left. At is where the first piece of a row begins.".into();
    let first = Heading { title: "Bars".into(), subtitle, tally: 0 };
    let key = key::of(patterns, bars().map(|index| &patterns.all[index]));
    let page = |(index, bands)| {
        let heading = if index == 0 { first.clone() } else { first.continued(&first.title) };
        Page {
            paper,
            heading,
            bands,
            key: key.clone(),
            bar_scale: column[0].width / longest.to_f64(),
            ..Page::default()
        }
    };
    flow::paginate(&tables, &column, &column).into_iter().enumerate().map(page).collect()
}

fn table(patterns: &Patterns, offcuts: &Offcuts, index: usize) -> ReportTable {
    let (job, pattern) = (patterns.layout.job(), &patterns.all[index]);
    let lengths = Lengths::of(job);
    let to_make = Vec::from_iter(pattern.placements.iter().copied().filter(|piece| !patterns.kept.is_done(piece)));
    let follows = |first: &&Placement, second: &&Placement| {
        first.item() == second.item() && first.y() + first.height() + job.spacing() == second.y()
    };
    let row = |count: usize, [start, length]: [Length; 2], number: String, name: &str| {
        ReportRow::to_tick([format!("{count} ×"), lengths.bare(length), lengths.bare(start), number, name.into()])
    };
    let of_pieces = to_make.chunk_by(follows).map(|same| {
        let name = pieces::id(job, same[0]).unwrap_or_default();
        row(same.len(), [same[0].y(), same[0].height()], part_number::of(same[0].item()), name)
    });
    let of_offcuts = pattern
        .offcuts
        .iter()
        .map(|offcut| row(1, [offcut.y(), offcut.height()], String::new(), &offcuts.kind_of(offcut).id));
    let columns =
        ["", "Length", "At", "Part"].map(ReportColumn::figures).into_iter().chain([ReportColumn::words("Name")]);
    let trim = has_margins(pattern.sheet)
        .then(|| format!(". Trim {} off each end first.", lengths.with_unit(job.end_margin())));
    ReportTable::new(&patterns.caption(index), columns, of_pieces.chain(of_offcuts))
        .with_note(patterns.describe(pattern.sheet) + &trim.unwrap_or_default())
        .with_bar(index, bar::THICKNESS + BELOW_BAR)
}
