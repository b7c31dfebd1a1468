//! The page of a pattern. Only a long roll, or lists too long for one page, take more.

use super::arrange::{Arrangement, MIN_LIST_WIDTH, columns_in};
use super::page::{Heading, Page, body};
use super::{flow, key, lists, sheet};
use crate::draw::patterns::{Patterns, capitalised};
use crate::text::counted;
use crate::text::defects::place_on_roll;
use crate::text::totals::Offcuts;

const TEXT_SIZE: f64 = 7.5;

pub(super) fn of<'a>(patterns: &Patterns<'a>, offcuts: &Offcuts, index: usize, paper: [f64; 2]) -> Vec<Page<'a>> {
    let pattern = &patterns.all[index];
    let tables = lists::of(patterns, pattern, offcuts);
    let set = |width: f64| tables.each_ref().map(|table| table.set(width, TEXT_SIZE));
    let narrowest = set(MIN_LIST_WIDTH);
    let arrangement =
        Arrangement::of(pattern, paper, |columns| flow::pour(&narrowest, columns.iter().copied()).is_some());
    let further = columns_in(body(paper), arrangement.columns.first().map(|column| column.width));
    let mut lists = flow::paginate(&set(further[0].width), &arrangement.columns, &further).into_iter();

    let (name, first) = heading(patterns, index);
    let blank = |paper| Page { paper, heading: first.continued(&name), ..Page::default() };
    let key = key::of(patterns, [pattern]);
    let areas: Vec<_> = (0..arrangement.stretches).map(|stretch| arrangement.area(stretch)).collect();
    let mut stretches = sheet::split(patterns, index, arrangement.scale, &areas).into_iter();
    let drawn = (0..areas.len().div_ceil(arrangement.side_by_side)).map(|_| Page {
        stretches: stretches.by_ref().take(arrangement.side_by_side).collect(),
        key: key.clone(),
        ..blank(arrangement.paper)
    });
    let mut pages: Vec<Page> = drawn.collect();
    pages.last_mut().into_iter().zip(lists.next()).for_each(|(page, bands)| page.bands = bands);
    pages.extend(lists.map(|bands| Page { bands, ..blank(paper) }));
    pages[0].heading = first;
    pages
}

/// The name of the pattern alone, and its heading.
fn heading(patterns: &Patterns, index: usize) -> (String, Heading) {
    let layout = patterns.layout;
    let pattern = &patterns.all[index];
    let name = match layout.job().has_sheets() {
        true => format!("{} of {}", patterns.name(index), patterns.all.len()),
        false => capitalised(patterns.noun()),
    };
    let mut title = name.clone();
    let mut facts = vec![patterns.describe(pattern.sheet), counted(pattern.placements.len(), "piece")];
    if patterns.any_repeats() {
        title += &format!(": {}", pattern.order());
        facts.push(pattern.sheet_numbers());
    }
    if let [only] = pattern.indices[..] {
        facts.extend(place_on_roll(layout, only));
    }
    (name, Heading { title, subtitle: facts.join(" · "), tally: pattern.indices.len() })
}
