//! Reads the setting in each of its forms, and gathers the sheets.

use std::path::{Path, PathBuf};

use super::{entry, list, shorthand};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::limits;
use crate::read::numbers::{Notation, WrittenUnit};
use crate::read::records::draft::Draft;
use crate::read::records::origin::List;
use crate::read::records::stock_row::StockRow;
use crate::read::records::value_form::{self, Form};
use crate::read::settings::options::ReadOptions;
use crate::read::source::bytes::read_with;
use crate::schema::settings::Setting;
use crate::text::{counted, printable, quote};

#[derive(Default)]
pub(in crate::read) struct GivenStock {
    pub rows: Vec<StockRow>,
    pub notes: Vec<String>,
    pub warnings: Vec<Message>,
    /// The files that hold more than their sheets.
    pub fuller_tables: Vec<PathBuf>,
}

/// The tables of stock that these options name.
pub(in crate::read) fn files(options: &ReadOptions) -> impl Iterator<Item = PathBuf> {
    value_form::files(options, Setting::Stock, shorthand::is_valid)
}

impl GivenStock {
    /// Bare numbers are in the `unit`, if their source has one of its own.
    pub fn read(source: &ReadOptions, unit: Option<WrittenUnit>) -> Result<Self, Error> {
        let notation = source.notation()?;
        let mut stock = Self::default();
        for (value, number) in source.all_untrimmed(Setting::Stock).zip(1..) {
            match Form::of(value, source, shorthand::is_valid) {
                Form::Entry => stock.rows.push(entry::parse(value, number, notation)?),
                Form::Shorthand => stock.rows.push(read_shorthand(value.trim(), notation, source)?),
                Form::Table => {
                    let place = List::Part(match number {
                        1 => "the table of stock".into(),
                        _ => format!("the table of stock {number}").into(),
                    });
                    let draft = list::read(value.as_bytes(), source).map_err(|error| place.locate(error))?;
                    stock.add_list(draft, &place);
                }
                Form::File if stock.rows.iter().any(|row| row.list() == Some(&List::File(Path::new(value).into()))) => {
                }
                Form::File => {
                    let draft = read_with(Path::new(value), limits::JOB_BYTES, |bytes| list::read(bytes, source))
                        .map_err(|error| error.about(Setting::Stock))?;
                    stock.notes.push(format!(
                        "{} of stock from {}",
                        counted(draft.stock.len(), "row"),
                        printable(value)
                    ));
                    stock.fuller_tables.extend(draft.has_other_rows.then(|| PathBuf::from(value)));
                    stock.add_list(draft, &List::File(Path::new(value).into()));
                }
            }
        }
        // A job may leave no offcuts, so a header alone is no fault beside other stock.
        if let Some(path) = files(source).next().filter(|_| stock.rows.is_empty()) {
            return Err(list::no_sheets().in_file(&path));
        }
        stock.rows.iter_mut().try_for_each(|row| entry::give_unit(row, unit))?;
        Ok(stock)
    }

    fn add_list(&mut self, mut draft: Draft, place: &List) {
        draft.stock.iter_mut().for_each(|row| row.origin.move_to(place));
        self.rows.append(&mut draft.stock);
        self.warnings.extend(draft.warnings.into_iter().map(|warning| place.before(warning)));
    }
}

fn read_shorthand(text: &str, notation: Notation, source: &ReadOptions) -> Result<StockRow, Error> {
    if shorthand::has_sides(text) {
        return shorthand::parse(text, notation);
    }
    let (fault, mend) = match source.opens_files() {
        true => (" is neither a size of sheet nor a file", ", or check the path"),
        false => (" is no size of sheet", ", since no file is opened for it here"),
    };
    let form = "; write it like 1220x2440, or 4x8ft:5@62.50 with a count and a price";
    let reason = message![Setting::Stock, format!(" {}{fault}{form}{mend}", quote(text))];
    Err(Error::new(ProblemKind::BadValue, reason).with_value(text))
}
