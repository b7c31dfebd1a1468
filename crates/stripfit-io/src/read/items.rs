//! A job of items that are in memory.

use std::path::PathBuf;

use stripfit::{Item, Job, Length};

use super::assemble::{self, Reading, validate};
use super::limits;
use super::numbers::{Measure, Shortening, parse_quantity};
use super::records::List;
use super::settings::{PictureAccess, ReadOptions};
use crate::error::{Error, Numbering};
use crate::schema::notation::Notation;
use crate::schema::settings::Setting;

/// Makes a job of items and settings, exactly as if the items stood in a JSON file.
///
/// Their pictures are opened only with [`ReadOptions::with_pictures_in`]. A side of zero is then left to the picture.
///
/// # Errors
/// If the items and the settings are not a valid job.
pub fn job_from_items(items: impl IntoIterator<Item = Item>, options: &ReadOptions) -> Result<Reading, Error> {
    let options = &options.or_pictures(PictureAccess::Named(PathBuf::new()));
    let items = items.into_iter();
    limits::check_rows(items.size_hint().0, "items")?;
    // The first item is enough to settle the unit, and the others are copied only if one must be rounded or refused.
    let all = Job::new(0, items);
    let mut shortening = Shortening::None;
    // Names of materials are settled among all items and the stock, and kept pieces are looked for among all items.
    let is_plain =
        !options.texts.iter().any(|(setting, _)| matches!(setting, Setting::Stock | Setting::Keep | Setting::Pin))
            && all.items().iter().all(|item| item.material().is_none() && item.file().is_none() && !item.is_optional());
    if is_plain && let Ok(mut reading) = read(&all.items()[..all.items().len().min(1)], shortening, options) {
        reading.jobs = reading.jobs.into_iter().map(|job| job.with_items_of(&all)).collect();
        match validate(&reading.jobs) {
            Ok(()) if reading.warnings().is_empty() && all.items().iter().all(|item| item.quantity() > 0) => {
                return Ok(reading);
            }
            Err(stripfit::Error::Overflow { .. }) => shortening = Shortening::All,
            _ => {}
        }
    }
    read(all.items(), shortening, options)
}

/// A float's value without the noise of its arithmetic, as a table has it: 0.30000000000000004 is 0.3.
pub fn without_noise(length: Length) -> Length {
    Measure::from(length).without_noise().plain().unwrap_or(length)
}

/// Whether a text can be the quantity of an item.
pub fn is_quantity(text: &str) -> bool {
    [Notation::Point, Notation::Comma].into_iter().any(|notation| parse_quantity(text, notation).is_ok())
}

fn read(items: &[Item], shortening: Shortening, options: &ReadOptions) -> Result<Reading, Error> {
    assemble::run(options, |_, draft| {
        let list = draft.add_exact_list(&List::default(), Numbering::Items, "items".into());
        draft.shortening = shortening;
        for (item, number) in items.iter().zip(1..) {
            let piece = draft.row_of(item);
            draft.add(list, number, None, Ok(piece));
        }
        Ok(())
    })
}
