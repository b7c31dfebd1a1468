//! One job of several cut lists.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::assemble::{self, Reading};
use super::files::{add_list, companions, folder_of, read_job};
use super::limits;
use super::records::{Draft, PieceRow};
use super::settings::{PictureAccess, ReadOptions, Request};
use super::source::bytes::{name_of, read_bytes, shared_folder, shown_path};
use crate::error::{Error, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::extra::distinct;
use crate::text::printable;

/// The title of the extra text that says which of several lists a piece is from.
const LIST_TITLE: &str = "list";

/// Reads several cut lists as one job. Each piece gets the name of its file as the extra text `list`, and a file that
/// is named twice is packed twice. One path is read as by [`read_job`].
///
/// # Errors
/// As for [`read_job`], or if a file has settings of its own.
pub fn read_lists(paths: impl IntoIterator<Item = impl AsRef<Path>>, options: &ReadOptions) -> Result<Reading, Error> {
    let paths = Vec::from_iter(paths.into_iter().map(|path| path.as_ref().to_owned()));
    if let [path] = &paths[..] {
        return read_job(path, options);
    }
    let names = Vec::from_iter(paths.iter().map(|path| name_of(shown_path(path))));
    let shared = shared_folder(&names).len();
    let names = Vec::from_iter(names.iter().map(|name| printable(&name[shared..])));
    let has_own_folder = options.access.pictures != PictureAccess::Dropped;
    assemble::run(&options.or_pictures(PictureAccess::Opened(PathBuf::new())), |request, draft| {
        request.directions.refuse_unused(&[Setting::Rows], "several lists")?;
        request.directions.is_one_of_several = true;
        for (index, (path, name)) in paths.iter().zip(&names).enumerate() {
            let (lists, pieces) = (draft.lists.len(), draft.pieces.len());
            let bytes = read_bytes(path, limits::JOB_BYTES).map_err(|error| error.in_file(path))?;
            add_list(&bytes, Some(name), &companions(path), request, draft)?;
            refuse_own_settings(request, draft).map_err(|error| error.in_file(path))?;
            draft.lists[lists..].iter_mut().for_each(|list| list.file = index);
            for picture in
                draft.pieces[pieces..].iter_mut().filter_map(PieceRow::picture_mut).filter(|_| !has_own_folder)
            {
                picture.path = folder_of(path).join(&picture.path);
            }
        }
        add_list_names(draft, &names);
        Ok(())
    })
}

/// A list's own settings would hold for the pieces of the other lists too.
fn refuse_own_settings(request: &Request, draft: &mut Draft) -> Result<(), Error> {
    let settings = request.settings.over(std::mem::take(&mut draft.settings), &mut Vec::new())?;
    (draft.is_whole_job, draft.is_saved_job, draft.shortening) = Default::default();
    let Some(own) = settings.iter().find(|given| !given.is_users && given.setting != Setting::Name) else {
        return Ok(());
    };
    let reason = message![
        "this job has its own ",
        own.label(),
        ", and the other lists may not; pack it alone, or give ",
        own.setting,
        " for all"
    ];
    Err(Error::new(ProblemKind::Ambiguous, reason))
}

fn add_list_names(draft: &mut Draft, names: &[String]) {
    let extras = draft.pieces.iter().filter_map(|piece| piece.details.as_ref()).flat_map(|details| &details.extra);
    let titles: HashSet<&str> = extras.map(|(title, _)| &**title).collect();
    let title: Arc<str> = distinct(LIST_TITLE, &mut titles.into_iter().map(str::to_lowercase).collect()).into();
    let names = Vec::from_iter(names.iter().map(|name| Arc::<str>::from(&**name)));
    for piece in &mut draft.pieces {
        let name = names[draft.lists[piece.place.list as usize].file].clone();
        piece.details.get_or_insert_default().extra.insert(0, (title.clone(), name));
    }
}
