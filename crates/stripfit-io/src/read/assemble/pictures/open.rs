//! Opens every picture of a draft, so that all faults are named at once and before the search.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use stripfit::Length;

use crate::error::{Error, Numbering};
use crate::images::{Facts, Request, inspect};
use crate::read::records::{Draft, NamedPicture, PiecePlace, PieceRow};
use crate::read::settings::{PictureAccess, Settings};
use crate::read::words::pictures::unquoted;
use crate::schema::album::Album;
use crate::schema::settings::Setting;
use crate::text::printable;

/// The resolution of pixels that state none: the usual one of a print.
pub(super) const DEFAULT_DPI: f64 = 300.0;

#[derive(Default)]
pub(in crate::read::assemble) struct Opened {
    pub(super) all: Vec<Shown>,
    pub(super) given_dpi: Option<f64>,
    /// Otherwise any dpi is that of a job file.
    pub(super) is_dpi_the_users: bool,
    /// Whether the sizes that are listed are known to be those of trimmed pictures, or of whole ones.
    pub(super) lists_trimmed: Option<bool>,
    pub(super) is_saved_job: bool,
}

/// The picture of one piece.
pub(super) struct Shown {
    /// The index of the piece.
    pub index: usize,
    pub place: PiecePlace,
    pub name: Box<str>,
    /// Which sides its row gives.
    pub is_listed: [bool; 2],
    pub facts: Facts,
}

/// What is found of each page of each file.
struct Survey(HashMap<PathBuf, Result<Pages, Error>>);

type Pages = BTreeMap<u32, Result<Facts, Error>>;

impl Survey {
    /// Surveys these pages, or all pages of their files.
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

    /// The facts of a page that was surveyed.
    fn get(&self, path: &Path, page: Option<u32>) -> Result<&Facts, &Error> {
        self.0[path].as_ref()?[&page.unwrap_or(1)].as_ref()
    }

    fn pages_found(&self, path: &Path) -> u32 {
        self.0[path].as_ref().map_or(1, |pages| pages.len() as u32)
    }
}

impl Opened {
    /// A row whose picture cannot be used is rejected. Without a list, a file gets a row for each page.
    pub fn of(draft: &mut Draft, settings: &Settings, file: &Settings, access: &PictureAccess) -> Self {
        let album = match access {
            PictureAccess::Dropped | PictureAccess::Named(_) => return Self::default(),
            _ if !draft.has_pictures() => return Self::default(),
            PictureAccess::Opened(_) => None,
            PictureAccess::Held(album) => Some(album),
        };
        // A picture that an album lacks may still come, and a piece with both its sides can be packed without it.
        let can_wait = |picture: &NamedPicture| {
            picture.is_listed == [true; 2] && album.is_some_and(|album| album.get(&picture.path).is_none())
        };
        let file_trims = file.is_on(Setting::Trim);
        let mut opened = Self {
            all: Vec::new(),
            given_dpi: settings.dpi(Setting::Dpi).map(Length::to_f64),
            is_dpi_the_users: settings.is_users(Setting::Dpi),
            lists_trimmed: (file_trims || draft.is_saved_job).then_some(file_trims),
            // The page sends every job in the saved form.
            is_saved_job: draft.is_saved_job && album.is_none(),
        };
        let takes_all = draft.lists[0].list.numbering == Numbering::Files;
        let named =
            draft.pieces.iter().filter_map(PieceRow::picture).map(|picture| (picture.path.as_path(), picture.page));
        let survey = Survey::of(named, takes_all, settings.is_on(Setting::Trim), album);
        for row in std::mem::take(&mut draft.pieces) {
            match row.picture().filter(|picture| !can_wait(picture)).map(|picture| survey.pages_found(&picture.path)) {
                None => draft.pieces.push(row),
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
        opened
    }

    /// A picture's own units to the inch: as it states them, else as they are given, else as is usual for its kind.
    pub(super) fn units_per_inch(&self, facts: &Facts) -> [f64; 2] {
        let given = self.given_dpi.filter(|_| !facts.states_size()).map(|dpi| [dpi; 2]);
        given.or(facts.units_per_inch).unwrap_or([DEFAULT_DPI; 2])
    }

    fn add(&mut self, mut row: PieceRow, survey: &Survey, draft: &mut Draft) {
        let id = row.id.take();
        let (place, is_unlisted) = (row.place, draft.list(row.place).list.numbering == Numbering::Files);
        let Some(picture) = row.picture_mut() else { return };
        let mut own_id = id.filter(|id| unquoted(id) != &*picture.name);
        let found = survey.get(&picture.path, picture.page);
        if let Some(page) = picture.page.filter(|page| *page > 1 || found.is_ok_and(|facts| facts.page_count > 1)) {
            picture.name = format!("{} page {page}", picture.name).into();
            if is_unlisted {
                own_id = own_id.map(|id| format!("{id} page {page}").into());
            }
        }
        match found {
            Ok(facts) => {
                let (index, name, is_listed) = (draft.pieces.len(), picture.name.clone(), picture.is_listed);
                row.id = Some(own_id.unwrap_or_else(|| name.clone()));
                self.all.push(Shown { index, place, name, is_listed, facts: facts.clone() });
                draft.pieces.push(row);
            }
            Err(error) => {
                let error = error.clone().without_file().with_value(&picture.name);
                if is_unlisted {
                    return draft.reject(place, Some(&picture.name), || error);
                }
                draft.reject(place, own_id.as_deref(), || error.within(printable(&picture.name)));
            }
        }
    }
}
