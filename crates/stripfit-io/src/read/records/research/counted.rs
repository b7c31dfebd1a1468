//! Instances with a count and the stock in either order, and then a row for each item.

use super::instance;
use super::lines::{Line, add_row, lines, start_draft};
use super::row_form::{Field, RowForm};
use crate::error::{Error, ProblemKind, message};
use crate::read::limits;
use crate::read::records::draft::Draft;
use crate::read::records::unused;
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::Setting;
use crate::text::quote;

/// `n / W [H] / rows` or `W [H] / n / rows`.
pub(in crate::read) fn read_counted(text: &str, count_first: bool, options: &ReadOptions) -> Result<Draft, Error> {
    let total = lines(text).count();
    limits::check_rows(total.saturating_sub(2), "rows")?;
    let problems = count_first.then(|| problems(text)).flatten();
    let number = instance::choose(problems.as_ref().map_or(1, Vec::len), options)?;
    let (start, length) = problems.as_ref().map_or((0, total), |problems| problems[number - 1]);
    let mut draft = read_one(&lines(text).skip(start).take(length).collect::<Vec<_>>(), count_first, options)?;
    draft.notes.extend(problems.map(|problems| format!("instance {number} of {}", problems.len())));
    Ok(draft)
}

/// The first line and the number of lines of each problem, if the file starts with their number, as some of
/// OR-Library's do.
pub(super) fn problems(text: &str) -> Option<Vec<(usize, usize)>> {
    let mut lines = lines(text);
    let stated = lines.next()?.count()?;
    let mut problems = Vec::new();
    let mut start = 1;
    while let Some(first) = lines.next() {
        let rows = first.count().filter(|&rows| rows > 0)?;
        lines.next().filter(|stock| stock.numbers().len() == 2)?;
        lines.nth(rows - 1).filter(|last| last.numbers().len() > 2)?;
        problems.push((start, rows + 2));
        start += rows + 2;
    }
    (stated > 0 && problems.len() == stated).then_some(problems)
}

fn read_one(lines: &[Line], count_first: bool, options: &ReadOptions) -> Result<Draft, Error> {
    let [first, second, rows @ ..] = lines else {
        return Err(Error::new(
            ProblemKind::Malformed,
            "the file ends early; it should start with the number of pieces and the strip width",
        ));
    };
    let (count, strip) = if count_first { (first, second) } else { (second, first) };
    if count.count() != Some(rows.len()) {
        let fault = format!("the count is {} and {} rows follow", quote(count.text), rows.len());
        let reason = message![fault, "; correct it, or try another ", Setting::Format];
        return Err(Error::new(ProblemKind::Malformed, reason).with_value(count.text).on_line(count.number));
    }
    let stock = strip.numbers();
    let form = RowForm::choose(rows, stock.len() > 1, count_first, options)?;
    let kind = format!("benchmark text ({} / {form})", if count_first { "n / W" } else { "W / n" });
    let mut draft = start_draft(kind, stock.first().unwrap_or(&strip.text));
    if let Some(length) = stock.get(1).filter(|length| unused::positive(length).is_some()) {
        if form.is_of_strips() {
            // In these collections it is the best known length, and no limit.
            draft.notes.push(format!("the stock's second side, {length}, is not used"));
        } else {
            draft.warnings.extend(unused::stock_length("the stock's second side", length, options));
        }
    }
    let is_partial = options.switch(Setting::Partial)? == Some(true);
    for &line in rows {
        let numbers = line.numbers();
        if numbers.len() == form.len() {
            let [id, width, height, demand] =
                [Field::Id, Field::Width, Field::Height, Field::Demand].map(|field| form.pick(field, &numbers));
            if is_partial {
                form.check_for_partial(&numbers).map_err(|error| error.on_line(line.number))?;
            }
            let value = form.pick(Field::Value, &numbers).filter(|_| is_partial);
            add_row(&mut draft, line, id, [width.unwrap_or(""), height.unwrap_or(""), demand.unwrap_or("1")], value);
        } else {
            draft.reject(line.number, None, || {
                let reason = format!("{} is not a row of the form {form}; correct it", quote(line.text));
                Error::new(ProblemKind::Malformed, reason).with_value(line.text)
            });
        }
    }
    draft.warnings.extend(form.remark(is_partial));
    Ok(draft)
}
