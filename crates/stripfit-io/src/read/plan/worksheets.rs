//! Finds the worksheet that holds the list, and those of the stock beside it.

use super::outcome::{PlanOutcome, make};
use super::outline::Topic;
use crate::error::{Error, ProblemKind, message};
use crate::read::settings::Directions;
use crate::read::source::workbook::{Tab, Workbook};
use crate::read::source::{Form, Source};
use crate::schema::plan::{ListKind, Plan, PlanTable, Role};
use crate::schema::settings::Setting;
use crate::text::{first_few, quote};

/// How much a worksheet looks like the list that is wanted, from the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Empty,
    /// The worksheet's name says that it is for hardware or edge banding.
    OtherGoods,
    Anything,
    HeaderAlone,
    /// A list on a worksheet that is named for the stock.
    Stock,
    List,
}

pub(in crate::read) struct Worksheet {
    pub source: Source,
    pub kind: ListKind,
    pub outcome: PlanOutcome,
}

/// The one with the list first. A refusal comes with a plan that names the worksheets.
pub(in crate::read) fn choose_worksheets(
    bytes: &[u8],
    wanted: ListKind,
    directions: &Directions,
) -> Result<Vec<Worksheet>, Error> {
    let mut workbook = Workbook::open(bytes)?;
    let tabs = workbook.tabs();
    let visible = Vec::from_iter(tabs.iter().filter(|tab| tab.is_visible));
    let worksheets = Vec::from_iter(visible.iter().map(|tab| tab.name.clone()));
    let names = |tabs: &[&Tab]| first_few(tabs.iter().map(|tab| quote(&tab.name)));
    let refusal = |kind, reason| {
        let plan = Plan { format: Form::Worksheet.name().into(), worksheets: worksheets.clone(), ..Plan::default() };
        Error::new(kind, reason).with_plans(vec![plan])
    };
    let of_stock = Vec::from_iter(visible.iter().copied().filter(|tab| Topic::of(&tab.name) == Topic::Stock));
    let candidates = match &directions.worksheet {
        Some(name) => {
            let by_name = tabs.iter().find(|tab| tab.name.trim().to_lowercase() == name.to_lowercase());
            let tab = by_name.or_else(|| tabs.get(name.parse::<usize>().ok()?.checked_sub(1)?));
            let reason = || message![Setting::Sheet, format!(" is {}; write one of {}", quote(name), names(&visible))];
            vec![tab.ok_or_else(|| refusal(ProblemKind::BadValue, reason()).with_value(name))?]
        }
        None if wanted == ListKind::Stock && !of_stock.is_empty() => Vec::new(),
        None => visible.clone(),
    };
    let is_only = candidates.len() <= 1;
    let mut read = |tab: &Tab| {
        let mend = message!["; if the list is on another worksheet, name that with ", Setting::Sheet];
        let with_mend = |error: Error| if is_only { error } else { error.with_last_words(mend) };
        workbook.read(tab).map_err(|error| with_mend(error).within(format!("sheet {}", quote(&tab.name))))
    };
    let planned = |tab: &Tab, source: Source, kind: ListKind, directions: &Directions| {
        let mut outcome = make(&source, kind, directions);
        outcome.plan = Plan { worksheets: worksheets.clone(), worksheet: Some(tab.name.clone()), ..outcome.plan };
        Worksheet { source, kind, outcome }
    };
    let mut all = Vec::new();
    for &tab in &candidates {
        let sheet = planned(tab, read(tab)?, wanted, directions);
        all.push((likeness(tab, &sheet), tab, sheet));
    }
    let best = all.iter().map(|(likeness, ..)| *likeness).max();
    let rivals = Vec::from_iter(all.iter().filter(|(likeness, ..)| Some(*likeness) == best).map(|(_, tab, _)| *tab));
    if let ([first, _, ..], true) = (&rivals[..], best > Some(Likeness::Empty)) {
        let mend = match wanted {
            ListKind::Pieces => message!["choose one, as with ", Setting::Sheet.given(&first.name)],
            ListKind::Stock => "name that of the stock \"Stock\"".into(),
            _ => "keep one".into(),
        };
        return Err(refusal(
            ProblemKind::Ambiguous,
            message![format!("the sheets {} could each be the list; ", names(&rivals)), mend],
        ));
    }
    let mut take = |tab: &Tab| all.iter().position(|(_, own, _)| own.name == tab.name).map(|index| all.remove(index).2);
    let mut chosen = Vec::from_iter(rivals.first().and_then(|tab| take(tab)));
    let is_used = |tab: &&&Tab| {
        directions.reads_stock && wanted != ListKind::Defects && rivals.first().is_none_or(|list| list.name != tab.name)
    };
    for &tab in of_stock.iter().filter(is_used) {
        let source = take(tab).map_or_else(|| read(tab), |sheet| Ok(sheet.source))?;
        chosen.extend(
            (source.grid.len() > 0).then(|| planned(tab, source, ListKind::Stock, &directions.for_other_lists())),
        );
    }
    if chosen.is_empty() && wanted != ListKind::Stock {
        return Err(refusal(
            ProblemKind::Missing,
            message!["the workbook has no visible sheet; name one with ", Setting::Sheet],
        ));
    }
    Ok(chosen)
}

fn likeness(tab: &Tab, Worksheet { source, kind, outcome }: &Worksheet) -> Likeness {
    let mut tables = outcome.plan.tables.iter().filter(|table| table.kind == *kind);
    let is_titled = outcome.is_titled
        && (*kind != ListKind::Defects || tables.clone().any(|table| table.column(Role::X).is_some()));
    let has_rows = tables.any(PlanTable::has_entries);
    match Topic::of(&tab.name) {
        _ if source.grid.len() == 0 => Likeness::Empty,
        Topic::Hardware => Likeness::OtherGoods,
        _ if !is_titled => Likeness::Anything,
        _ if !has_rows => Likeness::HeaderAlone,
        Topic::Stock => Likeness::Stock,
        _ => Likeness::List,
    }
}
