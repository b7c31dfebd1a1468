//! JSON in a code fence of Markdown, as it is copied from a chat or a manual.

use std::ops::Range;

use super::json;
use crate::error::{Error, Message, ProblemKind};
use crate::text::quote;

const SHORTEST_FENCES: [&str; 2] = ["```", "~~~"];
/// The list of pieces in a job, and in OR-Datasets.
const LIST_KEYS: [&str; 2] = ["\"items\"", "\"Items\""];

pub(in crate::read) struct Fenced {
    /// The JSON, after as many line ends as stand before it, so that errors name the file's own lines.
    pub document: String,
    pub note: String,
    pub warning: Option<Message>,
}

struct FencedBlock {
    /// The line of the opening fence.
    line: usize,
    contents: Range<usize>,
    is_marked_json: bool,
}

/// `None` leaves the text to the readers of tables and typed lists.
pub(in crate::read) fn find_json(text: &str) -> Result<Option<Fenced>, Error> {
    if !SHORTEST_FENCES.iter().any(|fence| text.contains(fence)) {
        return Ok(None);
    }
    let contents = |block: &FencedBlock| &text[block.contents.clone()];
    let (jobs, others): (Vec<FencedBlock>, Vec<FencedBlock>) = blocks(text)
        .into_iter()
        .filter(|block| block.is_marked_json || json::starts_like(contents(block)))
        .partition(|block| LIST_KEYS.iter().any(|key| contents(block).contains(key)));
    if let [first, second, ..] = &jobs[..] {
        let reason = format!("this code fence holds a job, and so does that on line {}; remove one", first.line);
        return Err(Error::new(ProblemKind::Ambiguous, reason).on_line(second.line));
    }
    let Some(block) = jobs.first().or(others.first()) else { return Ok(None) };

    let before = &text[..block.contents.start];
    let first_line = before.matches('\n').count() + 1;
    let last_line = first_line + contents(block).matches('\n').count();
    let outside = before.lines().zip(1..).chain(text[block.contents.end..].lines().zip(last_line..));
    let mut with_numbers = outside.filter(|(line, _)| count_numbers(line) > 0 && opening(line).is_none());
    // JSON without pieces may only accompany a cut list.
    if jobs.is_empty() && with_numbers.clone().any(|(line, _)| count_numbers(line) > 1) {
        return Ok(None);
    }
    let warning = with_numbers.next().map(|(line, number)| {
        let more = match with_numbers.count() {
            0 => String::new(),
            count => format!(", like {count} more with numbers"),
        };
        format!("line {number}: {} stands outside the JSON and is not read{more}", quote(line.trim())).into()
    });
    let column = before.len() - before.rfind('\n').map_or(0, |end| end + 1);
    let document = "\n".repeat(first_line - 1) + &" ".repeat(column) + contents(block);
    Ok(Some(Fenced { document, note: format!("from the code fence on line {}", block.line), warning }))
}

fn count_numbers(line: &str) -> usize {
    line.split(|letter: char| !letter.is_ascii_digit()).filter(|digits| !digits.is_empty()).count()
}

/// The fence with which a line starts, and what follows it.
fn opening(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start();
    let shortest = SHORTEST_FENCES.iter().find(|fence| line.starts_with(**fence))?;
    Some(line.split_at(line.len() - line.trim_start_matches(&shortest[..1]).len()))
}

/// Pasting can join a fence to the first or the last line of its contents, or lose the closing one.
fn blocks(text: &str) -> Vec<FencedBlock> {
    let mut blocks = Vec::new();
    let mut open: Option<(&str, FencedBlock)> = None;
    let mut end = 0;
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        end += line.len();
        let mut rest = line;
        if open.is_none() {
            let Some((fence, label)) = opening(line) else { continue };
            let after_language = label.trim_start().trim_start_matches(char::is_alphanumeric);
            let is_joined = json::starts_like(after_language) && !after_language.trim_start().starts_with("{.");
            let start = if is_joined { end - after_language.len() } else { end };
            let is_marked_json = label.trim_start().to_ascii_lowercase().starts_with("json");
            open = Some((fence, FencedBlock { line: number, contents: start..text.len(), is_marked_json }));
            rest = label;
        }
        if let Some((fence, mut block)) = open.take_if(|(fence, _)| rest.trim_end().ends_with(*fence)) {
            let closing = rest.len() - rest.trim_end().trim_end_matches(&fence[..1]).len();
            block.contents.end = block.contents.start.max(end - closing);
            blocks.push(block);
        }
    }
    blocks.extend(open.map(|(_, block)| block));
    blocks
}
