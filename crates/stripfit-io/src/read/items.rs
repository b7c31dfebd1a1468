//! A job of items that are in memory.

use std::path::PathBuf;

use stripfit::{Item, Job, Length};

use super::assemble::{Reading, validate};
use super::limits;
use super::numbers::{Measure, Shortening};
use crate::error::Error;
use crate::read::records::draft::{Details, Draft, Row};
use crate::read::records::grain::WrittenGrain;
use crate::read::records::job_json::empty_draft;
use crate::read::records::material_name::MaterialName;
use crate::read::records::named_picture::NamedPicture;
use crate::read::settings::options::{PictureAccess, ReadOptions};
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
    let is_plain = !options.has(Setting::Stock)
        && !options.has(Setting::Keep)
        && !options.has(Setting::Pin)
        && all.items().iter().all(|item| item.material().is_none() && item.file().is_none());
    if is_plain && let Ok(mut reading) = draft(&all.items()[..all.items().len().min(1)], shortening).finish(options) {
        reading.jobs = reading.jobs.into_iter().map(|job| job.with_items_of(&all)).collect();
        match validate(&reading.jobs) {
            Ok(()) if reading.warnings().is_empty() && all.items().iter().all(|item| item.quantity() > 0) => {
                return Ok(reading);
            }
            Err(stripfit::Error::Overflow { .. }) => shortening = Shortening::All,
            _ => {}
        }
    }
    draft(all.items(), shortening).finish(options)
}

/// A float's value without the noise of its arithmetic, as a table has it: 0.30000000000000004 is 0.3.
#[doc(hidden)]
pub fn without_noise(length: Length) -> Length {
    Measure::from(length).without_noise().plain().unwrap_or(length)
}

fn draft(items: &[Item], shortening: Shortening) -> Draft {
    let picture = |item: &Item| {
        let is_listed = [item.width(), item.height()].map(|side| side != Length::ZERO);
        item.file().map(|file| NamedPicture::at(file, item.page(), is_listed))
    };
    let rows = items.iter().enumerate().map(|(index, item)| {
        Row {
            number: index + 1,
            id: item.id().map(Box::from),
            sides: [item.width().into(), item.height().into()],
            quantity: item.quantity(),
            rotate: item.rotate(),
            details: Details::of(item.material().map(MaterialName::whole), item.value()),
        }
        .with_grain(Some(WrittenGrain::Known(item.grain())))
        .with_picture(picture(item))
        .with_extra(item.extra().map(|(title, text)| (title.into(), text.into())).collect())
    });
    Draft { rows: rows.collect(), shortening, ..empty_draft("items") }
}
