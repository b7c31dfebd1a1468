//! Reads the pieces that are kept or pinned, from JSON or from a path.

use std::path::{Path, PathBuf};

use super::document::GivenKeep;
use crate::error::{Error, ProblemKind, message};
use crate::read::limits;
use crate::read::records::origin::List;
use crate::read::settings::options::ReadOptions;
use crate::read::source::bytes::read_with;
use crate::read::source::decode;
use crate::read::source::json;
use crate::schema::settings::Setting;
use crate::text::quote;

fn setting_in(source: &ReadOptions) -> Setting {
    if source.has(Setting::Pin) { Setting::Pin } else { Setting::Keep }
}

/// The file of kept or pinned pieces that these options name.
pub(in crate::read) fn file(options: &ReadOptions) -> Option<PathBuf> {
    let is_path = |value: &&str| options.opens_files() && !json::starts_like(value) && !value.is_empty();
    options.untrimmed(setting_in(options)).filter(is_path).map(PathBuf::from)
}

pub(in crate::read) fn read(source: &ReadOptions) -> Result<Option<GivenKeep>, Error> {
    let setting = setting_in(source);
    if setting == Setting::Pin && source.has(Setting::Keep) {
        let mend = " are both given; pin all the placements, and add \"done\": true to those that are made";
        return Err(Error::new(ProblemKind::Ambiguous, message![Setting::Keep, " and ", setting, mend]));
    }
    let Some(value) = source.untrimmed(setting) else { return Ok(None) };
    let notation = source.notation()?;
    let given = if let Some(path) = file(source) {
        let list = List::File(Path::new(value).into());
        read_with(&path, limits::LAYOUT_BYTES, |bytes| {
            GivenKeep::parse(&decode::decode(bytes, None)?.0, list, notation)
        })
    } else if json::starts_like(value) {
        let list = List::Part("the kept pieces".into());
        GivenKeep::parse(value, list.clone(), notation).map_err(|error| list.locate(error))
    } else {
        let why = if source.opens_files() { "" } else { ", since no file is opened for it here" };
        let mend = format!(" {} is no layout; give one, or a list of placements, in JSON{why}", quote(value));
        Err(Error::new(ProblemKind::BadValue, message![setting, mend]).with_value(value))
    };
    given.map(Some).map_err(|error| error.about(setting))
}
