//! Leaves out the pieces that the user does not see in the sheet.

use std::ops::Range;

use crate::read::records::draft::Draft;
use crate::text::first_few;

pub(super) fn skip(draft: &mut Draft, mut hidden: Vec<Range<usize>>) {
    hidden.sort_by_key(|range| range.start);
    let is_hidden = |number: usize| {
        hidden[..hidden.partition_point(|range| range.start <= number)]
            .last()
            .is_some_and(|last| last.contains(&number))
    };
    let skipped: Vec<usize> = draft.rows.extract_if(.., |row| is_hidden(row.number)).map(|row| row.number).collect();
    let name = |run: &[usize]| match run {
        [first, .., last] => format!("{first} to {last}"),
        _ => run[0].to_string(),
    };
    let names = first_few(Vec::from_iter(skipped.chunk_by(|one, next| one + 1 == *next).map(name)).into_iter());
    let remark = match skipped.len() {
        0 => return,
        1 => format!("row {names} is hidden or filtered out, and is not packed"),
        count => format!("{count} rows are hidden or filtered out, and are not packed: {names}"),
    };
    draft.warnings.push(remark.into());
}
