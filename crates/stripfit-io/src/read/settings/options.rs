//! Settings that complete or override what a file says.

use std::path::PathBuf;

use crate::schema::album::Album;
use crate::schema::settings::Setting;

/// The settings with which a job is read. They win over those in the file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub(in crate::read) texts: Vec<(Setting, String)>,
    pub(in crate::read) access: Access,
}

/// What the program that calls the reader allows and expects, whatever its user sets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::read) struct Access {
    pub is_width_optional: bool,
    pub opens_files: bool,
    pub pictures: PictureAccess,
    pub is_job_typed: bool,
    pub is_frame: bool,
    pub is_for_form: bool,
}

/// What a reader does about the pictures that items name. Their paths are relative to the folder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::read) enum PictureAccess {
    /// The job gets none, so that no later output opens one either.
    #[default]
    Dropped,
    /// The job gets their paths, and they need not exist.
    Named(PathBuf),
    Opened(PathBuf),
    /// The job gets their names as they are written, and those that the album has are opened there.
    Held(Album),
}

impl ReadOptions {
    /// No settings: the file says everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a setting. Its value is checked when a job is read.
    #[must_use]
    pub fn with(mut self, setting: Setting, value: impl Into<String>) -> Self {
        self.texts.push((setting, value.into()));
        self
    }

    /// Accepts a cut list for which no width is known yet. See [`Reading::has_width`](crate::Reading::has_width).
    #[must_use]
    pub fn with_optional_width(self) -> Self {
        Self { access: Access { is_width_optional: true, ..self.access }, ..self }
    }

    /// Lets a value of [`Setting::Stock`], [`Setting::Defects`], [`Setting::Keep`] or [`Setting::Pin`] be the path of a
    /// file. Leave it off for settings from others, who could otherwise name any file.
    #[must_use]
    pub fn with_named_files(self) -> Self {
        Self { access: Access { opens_files: true, ..self.access }, ..self }
    }

    /// Lets items name pictures, relative to this folder. With the feature `artwork`, they are checked and measured.
    /// [`read_job`](crate::read_job) takes the folder of its file by itself. Leave this off for a job from others, which
    /// could otherwise name any picture: its items then lose theirs.
    #[must_use]
    pub fn with_pictures_in(self, folder: impl Into<PathBuf>) -> Self {
        Self { access: Access { pictures: PictureAccess::Opened(folder.into()), ..self.access }, ..self }
    }

    /// Lets items name pictures that are measured already, relative to this folder. They are not opened, and need not
    /// exist.
    #[must_use]
    pub fn with_measured_pictures_in(self, folder: impl Into<PathBuf>) -> Self {
        Self { access: Access { pictures: PictureAccess::Named(folder.into()), ..self.access }, ..self }
    }

    /// With this access to pictures, unless the caller has chosen one.
    pub(in crate::read) fn or_pictures(&self, pictures: PictureAccess) -> Self {
        let own = Some(self.access.pictures.clone()).filter(|own| *own != PictureAccess::Dropped);
        Self { access: Access { pictures: own.unwrap_or(pictures), ..self.access.clone() }, ..self.clone() }
    }
}

/// Takes the pictures that items name from an album, and from nowhere else.
#[must_use]
pub fn reading_from_album(mut options: ReadOptions, album: Album) -> ReadOptions {
    options.access.pictures = PictureAccess::Held(album);
    options
}

/// Treats a job file as what a person has just typed into a form, which is refused where a saved job would keep its
/// meaning.
#[must_use]
pub fn for_typed_job(mut options: ReadOptions) -> ReadOptions {
    options.access.is_job_typed = true;
    options
}

/// Reads a list for a form, in which the user goes on with it. Pictures are only named, a bad cell keeps out no row,
/// and pieces need not fit. The job is then not to be packed.
#[must_use]
pub fn for_form(mut options: ReadOptions) -> ReadOptions {
    options.access.is_for_form = true;
    reading_from_album(options.with_optional_width(), Album::default())
}

/// Reads the bytes as the CSV of a DataFrame, whose rows are counted from 1 below the titles.
#[must_use]
pub fn for_frame(mut options: ReadOptions) -> ReadOptions {
    options.access.is_frame = true;
    options
}
