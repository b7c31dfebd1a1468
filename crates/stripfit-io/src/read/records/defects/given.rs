//! Reads the setting in each of its forms, and gathers the defects.

use std::path::{Path, PathBuf};

use super::entry;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::limits;
use crate::read::numbers::{Notation, WrittenUnit};
use crate::read::records::defect_row::{DefectRow, Flaws};
use crate::read::records::detect;
use crate::read::records::draft::Draft;
use crate::read::records::origin::List;
use crate::read::records::table::defect_shorthand as shorthand;
use crate::read::records::value_form::{self, Form};
use crate::read::settings::options::ReadOptions;
use crate::read::source::bytes::read_with;
use crate::read::source::decode;
use crate::read::source::json;
use crate::schema::settings::Setting;
use crate::text::{counted, printable, quote};

#[derive(Default)]
pub(in crate::read) struct GivenDefects {
    pub rows: Vec<DefectRow>,
    pub notes: Vec<String>,
    pub warnings: Vec<Message>,
}

/// The files of defects that these options name.
pub(in crate::read) fn files(options: &ReadOptions) -> impl Iterator<Item = PathBuf> {
    value_form::files(options, Setting::Defects, shorthand::is_valid)
}

impl GivenDefects {
    /// Bare numbers are in the unit of a job file, if the `source` is one and has one.
    pub fn read(source: &ReadOptions, unit: Option<WrittenUnit>) -> Result<Self, Error> {
        let notation = source.notation()?;
        let mut defects = Self::default();
        for (value, number) in source.all_untrimmed(Setting::Defects).zip(1..) {
            match Form::of(value, source, shorthand::is_valid) {
                Form::Entry => defects.rows.push(entry::parse(value, number, notation)?),
                _ if json::starts_like(value) => defects.rows.extend(entry::parse_list(value, notation)?),
                Form::Shorthand => defects.rows.push(read_shorthand(value.trim(), notation, source)?),
                Form::Table => {
                    let place = List::Part("the table of defects".into());
                    let draft = read_list(value.as_bytes(), source).map_err(|error| place.locate(error))?;
                    defects.add_list(draft, &place);
                }
                Form::File => {
                    let draft = read_with(Path::new(value), limits::JOB_BYTES, |bytes| read_list(bytes, source))
                        .map_err(|error| error.about(Setting::Defects))?;
                    defects.notes.push(format!(
                        "{} from {}",
                        counted(draft.flaws.defects.len(), "defect"),
                        printable(value)
                    ));
                    defects.add_list(draft, &List::File(Path::new(value).into()));
                }
            }
        }
        defects.rows.iter_mut().try_for_each(|row| row.give_unit(unit))?;
        Ok(defects)
    }

    fn add_list(&mut self, mut draft: Draft, place: &List) {
        draft.flaws.defects.iter_mut().for_each(|row| row.origin.move_to(place));
        self.rows.append(&mut draft.flaws.defects);
        self.warnings.extend(draft.warnings.into_iter().map(|warning| place.before(warning)));
    }
}

/// A draft with defects and no pieces.
fn read_list(bytes: &[u8], options: &ReadOptions) -> Result<Draft, Error> {
    if let Ok((text, _)) = decode::decode(bytes, None)
        && json::starts_like(&text)
    {
        return Ok(Draft { flaws: Flaws { defects: entry::read_document(&text)?, trims: None }, ..Draft::default() });
    }
    let read = || {
        let mut draft = detect::draft(bytes, &options.for_defect_list())?;
        std::mem::take(&mut draft.problems).into_result().map(|()| draft)
    };
    read().map_err(|error: Error| match error.problems().first().and_then(|problem| problem.setting()) {
        // That setting chooses the sheet of the cut list, and would not help here.
        Some(Setting::Sheet) => {
            let reason = "it is not clear which sheet of the workbook holds the defects; \
                have just one with the columns x, y, width and height";
            Error::new(ProblemKind::Ambiguous, reason).about(Setting::Defects)
        }
        _ => error.about(Setting::Defects),
    })
}

fn read_shorthand(text: &str, notation: Notation, source: &ReadOptions) -> Result<DefectRow, Error> {
    if shorthand::has_parts(text) || text.starts_with(|letter: char| letter.is_ascii_digit() || letter == '-') {
        return shorthand::parse(text, notation);
    }
    let (fault, mend) = match source.opens_files() {
        true => (" is neither a rectangle nor a file", ", or check the path"),
        false => (" is no rectangle", ", since no file is opened for it here"),
    };
    let reason = message![Setting::Defects, format!(" {}{fault}; {}{mend}", quote(text), shorthand::FORM)];
    Err(Error::new(ProblemKind::BadValue, reason).with_value(text))
}
