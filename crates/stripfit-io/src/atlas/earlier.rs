//! The pages of earlier atlases, which are no sprites.

use std::fs;
use std::path::Path;

use super::mark;
use super::names::Names;
use super::options::Data;
use crate::error::{Error, Message, ProblemKind};
use crate::images::start_of_file;

/// The mark follows the header of a PNG, within so many bytes.
const MARK_REACH: u64 = 128;

/// The number of the page that this file is, if it has the mark of an atlas.
pub(super) fn marked_page(path: &Path) -> Option<usize> {
    let head = start_of_file(path, MARK_REACH)?;
    let head = String::from_utf8_lossy(&head);
    let [before, after] = mark::PAGE;
    head.split_once(before)?.1.split_once(after)?.0.parse().ok()
}

/// Whether the file in the place of this page is that page of an earlier run. A PNG optimiser drops the mark, so the
/// data file is asked too.
pub(super) fn is_replaced(names: &Names, page: usize) -> bool {
    let picture = names.picture(page);
    let text = |data| fs::read_to_string(names.path(&names.data(page, data))).unwrap_or_default();
    match marked_page(&names.path(&picture)) {
        Some(marked) => marked == page,
        None => text(Data::Json).contains(mark::APP) || text(Data::LibGdx).lines().any(|line| line == picture),
    }
}

/// A data file of the other kind, which an earlier run has written for the same picture.
pub(super) fn other_data(names: &Names, data: Data) -> Option<Message> {
    let name = names.data(1, if data == Data::Json { Data::LibGdx } else { Data::Json });
    let text = fs::read_to_string(names.path(&name)).ok()?;
    let is_ours = text.contains(mark::APP) || text.lines().any(|line| line == names.picture(1));
    is_ours.then(|| format!("{name} is of an earlier run, and may not match the new picture; if not, delete it").into())
}

/// Whether there is a file that is neither empty nor the data of any program's atlas.
pub(super) fn is_other_json(path: &Path) -> bool {
    fs::read(path).is_ok_and(|bytes| !bytes.is_empty() && !String::from_utf8_lossy(&bytes).contains("\"frames\""))
}

/// Removes the pages that an earlier run had after the last of this one. An atlas that is itself called NAME-2.png is
/// marked as a first page, and stays.
pub(super) fn remove_after(names: &Names, last_page: usize) -> Result<(), Error> {
    let remove = |path: &Path| {
        fs::remove_file(path).map_err(|error| {
            let reason = format!("the atlas is written, but this part of an earlier one stays: {error}; delete it");
            Error::new(ProblemKind::Unwritable, reason).in_file(path)
        })
    };
    for page in last_page + 1.. {
        let [picture, data] = [names.picture(page), names.data(page, Data::Json)].map(|name| names.path(&name));
        if marked_page(&picture) != Some(page) {
            break;
        }
        remove(&picture)?;
        if fs::read_to_string(&data).is_ok_and(|text| text.contains(mark::APP)) {
            remove(&data)?;
        }
    }
    Ok(())
}
