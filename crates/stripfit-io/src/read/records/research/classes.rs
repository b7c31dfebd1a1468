//! The `.2bp` files of Berkey and Wang and of Martello and Vigo, with many instances each and heights before widths.

use super::lines::{Line, add_row, choose_instance, lines, start_list};
use crate::error::{Error, ProblemKind};
use crate::read::limits;
use crate::read::records::draft::Draft;
use crate::read::records::origin::List;
use crate::read::settings::Directions;
use crate::schema::plan::Role;
use crate::text::quote;

pub(in crate::read) fn read_classes(
    text: &str,
    list: &List,
    directions: &Directions,
    draft: &mut Draft,
) -> Result<(), Error> {
    limits::check_lines(text)?;
    let instances = class_instances(text)?;
    let number = choose_instance(instances.len(), directions.instance)?;
    let (strip, rows) = instances[number - 1].split_at(4);
    let list =
        start_list(format!(".2bp instance {number} of {} (h w)", instances.len()), strip[3].numbers()[1], list, draft)?;
    for &line in rows {
        let numbers = line.numbers();
        add_row(line, [(Role::Width, Some(numbers[1])), (Role::Height, Some(numbers[0]))], list, draft);
    }
    Ok(())
}

/// The lines of each instance: class, n, two numbers, H W, and n rows.
pub(super) fn class_instances(text: &str) -> Result<Vec<Vec<Line<'_>>>, Error> {
    let mut lines = lines(text).peekable();
    let mut instances = Vec::new();
    while let Some(first) = lines.peek().copied() {
        let mut instance: Vec<Line> = lines.by_ref().take(2).collect();
        let length = instance.get(1).and_then(|line| line.count()).unwrap_or(0).saturating_add(4);
        instance.extend(lines.by_ref().take(length - 2));
        let misfit =
            instance.iter().enumerate().find(|(index, line)| line.numbers().len() != if *index < 2 { 1 } else { 2 });
        if let Some(line) = misfit.map(|(_, line)| line).or((instance.len() < length).then_some(&first)) {
            let reason = format!(
                "{} does not fit a .2bp instance of the stated size; correct the count or the rows",
                quote(line.text)
            );
            return Err(Error::new(ProblemKind::Malformed, reason).with_value(line.text).on_line(line.number));
        }
        instances.push(instance);
    }
    Ok(instances)
}
