//! From paths to the files of an atlas.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::frames::{self, PageFrames};
use super::names::Names;
use super::options::{Data, Options};
use super::pages::{self, Plan};
use super::sprites::{self, Sprites};
use super::written::{Atlas, Counts, Page};
use super::{earlier, json, libgdx, picture, sources};
use crate::error::{Error, ProblemKind};
use crate::images::threads;
use crate::write::{check_destination, save_together};

/// A path and what is to be written there.
type Output = (PathBuf, Vec<u8>);

/// Packs the sprites in these files and folders, and writes `output`, which is `NAME.png`, with its data beside it.
/// Further pages are `NAME-2.png` and so on, and those of an earlier run that are no longer needed are removed.
///
/// The bytes depend on the sprites, their names, the options and NAME alone.
///
/// # Errors
/// If a sprite is broken or too large for a page, two have one name, there are none, or a file cannot be written. The
/// files of an earlier atlas are then as they were.
pub fn write(
    paths: impl IntoIterator<Item = impl AsRef<Path>>,
    output: impl AsRef<Path>,
    options: &Options,
) -> Result<Atlas, Error> {
    options.check()?;
    let names = Names::new(output.as_ref(), options.data)?;
    check_destination(output)?;
    check_data_file(&names, 1, options.data)?;

    let paths: Vec<PathBuf> = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
    let sources = sources::find(&paths, &names, options.data)?;
    let sprites = sprites::load(sources, options)?;
    let cells: Vec<_> = sprites.pictures.iter().map(|picture| options.cell(picture.dimensions().into())).collect();
    let plans = pages::plan(&cells, options)?;
    (2..=plans.len())
        .try_for_each(|page| check_is_free(&names, page).and_then(|()| check_data_file(&names, page, options.data)))?;

    let warning = earlier::other_data(&names, options.data);
    if let Some(warning) = warning.clone().filter(|_| options.strict) {
        return Err(Error::of_warning(warning));
    }

    let frames = frames::of_pages(&plans, &sprites, options);
    let pictures = picture_files(&plans, &sprites, &names, options)?;
    let data = data_files(&frames, &names, options.data);
    // The file that a game loads comes last.
    let (paths, contents): (Vec<_>, Vec<_>) =
        pictures.iter().chain(data.iter().rev()).map(|(path, bytes)| (path, bytes)).unzip();
    save_together(&paths, |index, file| file.write_all(contents[index]))?;
    earlier::remove_after(&names, plans.len())?;

    let page = |(plan, (path, _)): (&Plan, Output)| Page { path, size: plan.size, filled_area: plan.filled_area() };
    Ok(Atlas {
        pages: plans.iter().zip(pictures).map(page).collect(),
        data_files: data.into_iter().map(|(path, _)| path).collect(),
        warnings: Vec::from_iter(warning),
        counts: counts(&frames, &sprites),
    })
}

/// The user has not named the further pages, so they replace only their like.
fn check_is_free(names: &Names, page: usize) -> Result<(), Error> {
    let path = names.path(&names.picture(page));
    if path.exists() && !earlier::is_replaced(names, page) {
        let reason = format!("page {page} would replace this file; move it, or give the atlas another name");
        return Err(Error::new(ProblemKind::Unwritable, reason).in_file(&path));
    }
    Ok(())
}

/// The user has not named the data files either.
fn check_data_file(names: &Names, page: usize, data: Data) -> Result<(), Error> {
    let path = names.path(&names.data(page, data));
    check_destination(&path)?;
    if data == Data::Json && earlier::is_other_json(&path) {
        let reason = "the data would replace this file, which is no atlas; move it, or give the atlas another name";
        return Err(Error::new(ProblemKind::Unwritable, reason).in_file(&path));
    }
    Ok(())
}

fn picture_files(plans: &[Plan], sprites: &Sprites, names: &Names, options: &Options) -> Result<Vec<Output>, Error> {
    let numbered: Vec<_> = plans.iter().zip(1..).collect();
    let encode = |&(plan, number): &(&Plan, usize)| {
        let path = names.path(&names.picture(number));
        match picture::encode(plan, number, &sprites.pictures, options) {
            Ok(bytes) => Ok((path, bytes)),
            Err(error) => Err(Error::new(ProblemKind::Internal, format!("the PNG failed: {error}")).in_file(&path)),
        }
    };
    threads::map(&numbered, options.threads, encode).into_iter().collect()
}

fn data_files(pages: &[PageFrames], names: &Names, data: Data) -> Vec<Output> {
    let file = |number, text: String| (names.path(&names.data(number, data)), text.into_bytes());
    match data {
        Data::Json => (1..=pages.len()).map(|number| file(number, json::text(pages, number, names))).collect(),
        Data::LibGdx => vec![file(1, libgdx::text(pages, names))],
    }
}

fn counts(pages: &[PageFrames], sprites: &Sprites) -> Counts {
    let frames = || pages.iter().flat_map(|page| &page.frames);
    Counts {
        all: sprites.all.len(),
        trimmed: frames().filter(|frame| frame.size != frame.sprite.source_size).count(),
        turned: frames().filter(|frame| frame.is_turned).count(),
        repeated: sprites.all.len() - sprites.pictures.len(),
    }
}
