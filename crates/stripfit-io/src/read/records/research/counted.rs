//! Instances with a count and the stock in either order, and then a row for each item.

use super::lines::{Line, add_row, choose_instance, lines, start_list};
use super::row_form::{Field, RowForm};
use crate::error::{Error, ProblemKind, message};
use crate::read::limits;
use crate::read::records::bins;
use crate::read::records::draft::Draft;
use crate::read::records::origin::List;
use crate::read::records::purpose::Purpose;
use crate::schema::settings::Setting;
use crate::text::quote;

/// `n / W [H] / rows` or `W [H] / n / rows`.
pub(in crate::read) fn read_counted(
    text: &str,
    count_first: bool,
    list: &List,
    purpose: Purpose,
    draft: &mut Draft,
) -> Result<(), Error> {
    let total = lines(text).count();
    limits::check_rows(total.saturating_sub(2), "rows")?;
    let problems = count_first.then(|| problems(text)).flatten();
    let number = choose_instance(problems.as_ref().map_or(1, Vec::len), purpose.directions.instance)?;
    let (start, length) = problems.as_ref().map_or((0, total), |problems| problems[number - 1]);
    read_one(&lines(text).skip(start).take(length).collect::<Vec<_>>(), count_first, list, purpose, draft)?;
    draft.notes.extend(problems.map(|problems| format!("instance {number} of {}", problems.len())));
    Ok(())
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

fn read_one(lines: &[Line], count_first: bool, list: &List, purpose: Purpose, draft: &mut Draft) -> Result<(), Error> {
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
    let form = RowForm::choose(rows, stock.len() > 1, count_first, &purpose.directions.columns)?;
    let kind = format!("benchmark text ({} / {form})", if count_first { "n / W" } else { "W / n" });
    let list = start_list(kind, stock.first().unwrap_or(&strip.text), list, draft)?;
    if let Some(length) = stock.get(1).filter(|length| bins::positive(length).is_some()) {
        if form.is_of_strips() {
            // In these collections it is the best known length, and no limit.
            draft.notes.push(format!("the stock's second side, {length}, is not used"));
        } else {
            draft.warnings.extend(bins::unused_length("the stock's second side", length, purpose.settings));
        }
    }
    let is_partial = purpose.directions.is_partial;
    for &line in rows {
        let numbers = line.numbers();
        if numbers.len() != form.len() {
            let reason = format!("{} is not a row of the form {form}; correct it", quote(line.text));
            draft.add(list, line.number, None, Err(Error::new(ProblemKind::Malformed, reason).with_value(line.text)));
            continue;
        }
        if is_partial {
            form.check_for_partial(&numbers).map_err(|error| error.on_line(line.number))?;
        }
        let text = |field: Field| form.pick(field, &numbers).filter(|_| field != Field::Value || is_partial);
        add_row(line, Field::READ.map(|field| (field.role(), text(field))), list, draft);
    }
    draft.warnings.extend(form.remark(is_partial));
    Ok(())
}
