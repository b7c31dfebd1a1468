//! Opens every picture of a draft, so that all faults are named at once and before the search.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use stripfit::Length;

use crate::error::{Error, Numbering};
use crate::images::{Facts, Request, inspect};
use crate::read::assemble::printing;
use crate::read::records::draft::{Draft, Row};
use crate::read::records::named_picture::{NamedPicture, unquoted};
use crate::read::settings::options::{PictureAccess, ReadOptions};
use crate::schema::album::Album;
use crate::schema::settings::Setting;
use crate::text::printable;

/// The resolution of pixels that state none: the usual one of a print.
pub(super) const DEFAULT_DPI: f64 = 300.0;

#[derive(Default)]
pub(in crate::read::assemble) struct Opened {
    /// For each row with a picture, its index.
    pub(super) facts: Vec<(usize, Facts)>,
    pub(super) given_dpi: Option<f64>,
    /// Otherwise any dpi is that of a job file.
    pub(super) is_dpi_the_users: bool,
    /// Whether the sizes that are listed are known to be those of trimmed pictures, or of whole ones.
    pub(super) lists_trimmed: Option<bool>,
    pub(super) is_saved_job: bool,
    numbering: Numbering,
}

/// What is found of each page of each file.
struct Survey(HashMap<PathBuf, Result<Pages, Error>>);

type Pages = BTreeMap<u32, Result<Facts, Error>>;

impl Survey {
    /// Of these pages, or of all pages of their files.
    fn of<'a>(
        pages: impl Iterator<Item = (&'a Path, Option<u32>)>,
        takes_all: bool,
        trim: bool,
        album: Option<&Album>,
    ) -> Self {
        let mut wanted: BTreeMap<&Path, BTreeSet<u32>> = BTreeMap::new();
        for (path, page) in pages {
            wanted.entry(path).or_default().insert(page.unwrap_or(1));
        }
        let request = |(path, pages)| Request { path, pages: (!takes_all).then(|| Vec::from_iter(pages)), album };
        let requests: Vec<Request> = wanted.into_iter().map(request).collect();
        let by_page = |(findings, request): (Result<Vec<_>, Error>, &Request)| {
            let page = |index: usize| request.pages.as_ref().map_or(index as u32 + 1, |pages| pages[index]);
            let numbered =
                |found: Vec<_>| found.into_iter().enumerate().map(|(index, facts)| (page(index), facts)).collect();
            (request.path.to_owned(), findings.map(numbered))
        };
        Self(inspect(&requests, trim).into_iter().zip(&requests).map(by_page).collect())
    }

    /// Of a page that was surveyed.
    fn get(&self, path: &Path, page: Option<u32>) -> Result<&Facts, &Error> {
        self.0[path].as_ref()?[&page.unwrap_or(1)].as_ref()
    }

    fn pages_found(&self, path: &Path) -> u32 {
        self.0[path].as_ref().map_or(1, |pages| pages.len() as u32)
    }
}

impl Opened {
    /// A row whose picture cannot be used is rejected. Without a list, a file gets a row for each page.
    pub fn of(draft: &mut Draft, options: &ReadOptions) -> Result<Self, Error> {
        let album = match options.pictures() {
            PictureAccess::Dropped | PictureAccess::Named(_) => return Ok(Self::default()),
            _ if draft.rows.iter().all(|row| row.picture().is_none()) => return Ok(Self::default()),
            PictureAccess::Opened(_) => None,
            PictureAccess::Held(album) => Some(album),
        };
        // A picture that an album lacks may still come, and a piece with both its sides can be packed without it.
        let can_wait = |picture: &NamedPicture| {
            picture.is_listed == [true; 2] && album.is_some_and(|album| album.find(&picture.path).is_none())
        };
        let file_trims = draft.settings.switch(Setting::Trim)? == Some(true);
        let trim = options.switch(Setting::Trim)?.unwrap_or(file_trims);
        let mut opened = Self {
            facts: Vec::new(),
            given_dpi: printing::dpi(Setting::Dpi, options, &draft.settings)?.map(Length::to_f64),
            is_dpi_the_users: printing::dpi(Setting::Dpi, options, &ReadOptions::new())?.is_some(),
            lists_trimmed: (file_trims || draft.is_saved_job).then_some(file_trims),
            // The page sends every job in the saved form.
            is_saved_job: draft.is_saved_job && album.is_none(),
            numbering: draft.numbering,
        };
        let takes_all = draft.numbering == Numbering::Files;
        let named = draft.rows.iter().filter_map(Row::picture).map(|picture| (picture.path.as_path(), picture.page));
        let survey = Survey::of(named, takes_all, trim, album);
        for row in std::mem::take(&mut draft.rows) {
            match row.picture().filter(|picture| !can_wait(picture)).map(|picture| survey.pages_found(&picture.path)) {
                None => draft.rows.push(row),
                Some(count) if takes_all && count > 1 => {
                    for page in 1..=count {
                        let mut row = row.clone();
                        row.picture_mut().into_iter().for_each(|picture| picture.page = Some(page));
                        opened.add(row, &survey, draft);
                    }
                }
                Some(_) => opened.add(row, &survey, draft),
            }
        }
        Ok(opened)
    }

    /// A picture's own units to the inch: as it states them, else as they are given, else as is usual for its kind.
    pub(super) fn units_per_inch(&self, facts: &Facts) -> [f64; 2] {
        let given = self.given_dpi.filter(|_| !facts.states_size()).map(|dpi| [dpi; 2]);
        given.or(facts.units_per_inch).unwrap_or([DEFAULT_DPI; 2])
    }

    /// Adds a fault of a row's picture to the problems, with the row and the picture named.
    pub(super) fn blame(&self, row: &Row, fault: Error, problems: &mut Error) {
        let name = row.picture().map_or("", |picture| &picture.name);
        let is_named_by_id = row.id.as_deref().is_some_and(|id| name.ends_with(id));
        let fault = fault.without_file().with_value(name);
        let fault = if is_named_by_id { fault } else { fault.within(&printable(name)) };
        problems.add(Some(row.number), || fault.at(self.numbering, row.number, row.id.as_deref()));
    }

    fn add(&mut self, mut row: Row, survey: &Survey, draft: &mut Draft) {
        let id = row.id.take();
        let number = row.number;
        let Some(picture) = row.picture_mut() else { return };
        let mut own_id = id.filter(|id| unquoted(id) != &*picture.name);
        let found = survey.get(&picture.path, picture.page);
        if let Some(page) = picture.page.filter(|page| *page > 1 || found.is_ok_and(|facts| facts.page_count > 1)) {
            picture.name = format!("{} page {page}", picture.name).into();
            if draft.numbering == Numbering::Files {
                own_id = own_id.map(|id| format!("{id} page {page}").into());
            }
        }
        match found {
            Ok(facts) => {
                row.id = Some(own_id.unwrap_or_else(|| picture.name.clone()));
                self.facts.push((draft.rows.len(), facts.clone()));
                draft.rows.push(row);
            }
            Err(error) => {
                let error = error.clone().without_file().with_value(&picture.name);
                if draft.numbering == Numbering::Files {
                    return draft.reject(number, Some(&picture.name), || error);
                }
                draft.reject(number, own_id.as_deref(), || error.within(&printable(&picture.name)));
            }
        }
    }
}
