//! What too little stock leaves out, and how many more sheets would do.

use super::item::ItemName;
use super::job::Job;
use super::length::Length;
use super::stock::Stock;

/// How many of the items that are left out the message names.
const LISTED_ITEMS: usize = 5;

/// What a job's stock lacks.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortage {
    pub(crate) job: Job,
    pub(crate) further_sheets: Option<Vec<(usize, u32)>>,
}

// A valid job has no price that is NaN.
impl Eq for Shortage {}

impl Shortage {
    /// Sheets that would hold the rest: each an index in the job's stock, with a number. `None` if some piece fits on no
    /// sheet between its defects.
    pub fn further_sheets(&self) -> Option<&[(usize, u32)]> {
        self.further_sheets.as_deref()
    }

    pub(super) fn message(&self, unplaced: &[(usize, u64)], is_proven: bool) -> String {
        let job = &self.job;
        let material = |name: Option<&str>| name.map(|name| format!(" in {name:?}")).unwrap_or_default();
        let verdict = match is_proven {
            true if self.further_sheets.is_none() => "some pieces fit on no sheet between its defects",
            true => "it is proven that no layout holds every piece",
            false => "no layout was found that holds every piece, but it is not proven that there is none",
        };
        let item = |&(index, count): &(usize, u64)| {
            let item = &job.items()[index];
            let name = ItemName(index, item.id());
            format!(
                "{count} of {name}, {}{}",
                size(item.is_bar(), item.width(), item.height()),
                material(item.material())
            )
        };
        let mut items: Vec<String> = unplaced.iter().take(LISTED_ITEMS).map(item).collect();
        items.extend((unplaced.len() > LISTED_ITEMS).then(|| format!("{} more items", unplaced.len() - LISTED_ITEMS)));
        let sheets = |&(entry, count): &(usize, u32)| {
            let stock = &job.stock()[entry];
            let noun = if stock.is_bar() { "bar" } else { "sheet" };
            let (plural, size) =
                (if count == 1 { "" } else { "s" }, size(stock.is_bar(), stock.width(), stock.height()));
            format!("{count} {noun}{plural} of {size}{}", material(stock.material()))
        };
        let noun = if job.stock().iter().all(Stock::is_bar) { "bars" } else { "sheets" };
        let mend = match &self.further_sheets {
            Some(all) => format!("add {noun} ({} will do)", Vec::from_iter(all.iter().map(sheets)).join(" and ")),
            None => format!("add {noun} with fewer defects"),
        };
        let left_out: u64 = unplaced.iter().map(|(_, count)| count).sum();
        format!(
            "there is too little stock: {verdict}\n\
             the best one found leaves out {left_out} of the {} pieces: {}\n\
             {mend}, {}or place only what fits",
            job.piece_count(),
            items.join("; "),
            if is_proven { "" } else { "search for longer, " }
        )
    }
}

fn size(is_bar: bool, width: Length, height: Length) -> String {
    if is_bar { height.to_string() } else { format!("{width} x {height}") }
}
