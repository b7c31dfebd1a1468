//! Whether there are fonts for all the names that a drawing shows.

use stripfit::Job;

use super::font_choice::{Font, is_invisible};
use crate::error::{Error, ProblemKind};
use crate::text::quote;

/// Refuses a name that would be drawn as boxes.
pub(super) fn check(job: &Job, shows_extra: bool) -> Result<(), Error> {
    let of_items = job.items().iter().flat_map(|item| {
        let extra = item.extra().filter(move |(_, text)| shows_extra && !text.is_empty());
        item.id().into_iter().chain(item.material()).chain(extra.flat_map(<[&str; 2]>::from))
    });
    let of_stock = job.stock().iter().flat_map(|stock| stock.id().into_iter().chain(stock.material()));
    let names = job.name().into_iter().chain(job.currency()).chain(of_items).chain(of_stock);
    for name in names.filter(|name| !name.is_ascii()) {
        if let Some(letter) = name.chars().find(|&letter| !is_invisible(letter) && Font::with(letter).is_none()) {
            let fault = format!("no installed font has the letter U+{:04X} of {}", u32::from(letter), quote(name));
            let reason = format!("{fault}; install a font that has it, change the name, or write an .svg");
            return Err(Error::new(ProblemKind::Missing, reason).with_value(name));
        }
    }
    Ok(())
}
