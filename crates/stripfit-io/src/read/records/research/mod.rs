//! The plain-text layouts in which benchmark instances are distributed. The count of rows tells them apart.

mod classes;
mod counted;
mod lines;
mod row_form;

pub(super) use classes::read_classes;
pub(super) use counted::read_counted;

use classes::class_instances;
use lines::{Line, lines};

use crate::error::{Error, ProblemKind, message};
use crate::read::settings::InputFormat;
use crate::schema::settings::Setting;
use crate::text::quote;

/// Which layout the text has, if it starts like one: with a number alone on its first or second line.
pub(super) fn detect(text: &str) -> Result<Option<InputFormat>, Error> {
    let start: Vec<Line> = lines(text).take(4).collect();
    let has_remark = |line: &Line| line.text.split_whitespace().count() > line.numbers().len();
    let shape: Vec<usize> = start.iter().map(|line| line.numbers().len()).collect();
    let is_2bp = shape == [1, 1, 2, 2] && start[1].count().is_some();
    if is_2bp && start[0].text.to_uppercase().contains("CLASS") {
        return Ok(Some(InputFormat::Classes));
    }
    let has_cells =
        |line: &Line| line.text.split_whitespace().skip(line.numbers().len()).any(|word| word.parse::<u32>().is_ok());
    let is_typed = |line: &Line| {
        has_remark(line) && (has_cells(line) || line.text.contains(['x', 'X', '×', '*', '/', ',', ';', '|']))
    };
    if !matches!(shape[..], [1, 1 | 2, ..] | [2, 1, ..]) || start.iter().any(is_typed) {
        return Ok(None);
    }
    let rows = lines(text).count() - 2;
    let classes_fit = is_2bp && class_instances(text).is_ok();
    match (start[0].count() == Some(rows), start[1].count() == Some(rows)) {
        (true, _) if classes_fit => {
            let [counted, classes] = ["count-first", "2bp"].map(|name| Setting::Format.given(name));
            let reason =
                message!["this could be n / W / rows or a .2bp instance; say which with ", counted, " or ", classes];
            Err(Error::new(ProblemKind::Ambiguous, reason))
        }
        (true, _) => Ok(Some(InputFormat::CountFirst)),
        (_, true) => Ok(Some(InputFormat::WidthFirst)),
        _ if classes_fit => Ok(Some(InputFormat::Classes)),
        _ if counted::problems(text).is_some() => Ok(Some(InputFormat::CountFirst)),
        _ => {
            let [first, second] = [0, 1].map(|index| quote(start[index].text));
            let reason = message![
                format!("the file starts like a benchmark instance, with {first} and {second}, "),
                format!("but neither is the number of rows that follow, {rows}; "),
                "correct the count, or read it as a plain table with ",
                Setting::Format.given("table")
            ];
            Err(Error::new(ProblemKind::Malformed, reason))
        }
    }
}
