//! The lines of a benchmark instance, and the rows that they become.

use crate::error::{Error, Numbering, ProblemKind, message};
use crate::read::records::draft::Draft;
use crate::read::records::entry::{Entry, Reader, Values};
use crate::read::records::origin::List;
use crate::schema::notation::Notation;
use crate::schema::plan::Role;
use crate::schema::settings::Setting;
use crate::text::counted;

/// One more than the longest row of any layout.
pub(super) const MAX_NUMBERS: usize = 7;

/// A line that is not blank and not a comment.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    /// The numbers before any remark.
    pub fn numbers(self) -> Vec<&'a str> {
        let is_number = |word: &&str| {
            word.starts_with(|letter: char| letter.is_ascii_digit() || letter == '-') && word.parse::<f64>().is_ok()
        };
        self.text.split_whitespace().take_while(is_number).take(MAX_NUMBERS).collect()
    }

    /// The whole number that stands alone on this line.
    pub fn count(self) -> Option<usize> {
        if let [only] = self.numbers()[..] { only.parse().ok() } else { None }
    }
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = text.lines().zip(1..).map(|(text, number)| Line { number, text: text.trim() });
    lines.filter(|line| !line.text.is_empty() && !line.text.starts_with(['#', '%']))
}

/// Returns the index of the list.
pub(super) fn start_list(format: String, strip_width: &str, list: &List, draft: &mut Draft) -> Result<u32, Error> {
    draft.settings.set(Setting::Width, strip_width)?;
    Ok(draft.add_exact_list(list, Numbering::Lines, format))
}

pub(super) fn add_row<const COUNT: usize>(
    line: Line,
    texts: [(Role, Option<&str>); COUNT],
    list: u32,
    draft: &mut Draft,
) {
    let values = Values::of_texts(texts);
    draft.add(list, line.number, values.id(), Reader::of(Notation::Point).piece(&values));
}

/// The number of the instance that is `chosen` among so many, counted from 1.
pub(super) fn choose_instance(count: usize, chosen: Option<usize>) -> Result<usize, Error> {
    chosen.or((count == 1).then_some(1)).filter(|number| (1..=count).contains(number)).ok_or_else(|| {
        let mend = message!["; pick one with ", Setting::Instance, format!(" and a number from 1 to {count}")];
        let kind = if chosen.is_some() { ProblemKind::BadValue } else { ProblemKind::Ambiguous };
        Error::new(kind, message![format!("the file holds {}", counted(count, "instance")), mend])
    })
}
