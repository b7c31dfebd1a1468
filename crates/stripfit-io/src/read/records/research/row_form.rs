//! What the numbers in the rows of a counted instance mean. No file says so, and the collections differ.

use std::fmt;

use Field::*;

use super::lines::{Line, MAX_NUMBERS};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::records::bins;
use crate::read::settings::{ColumnPlace, Overrides};
use crate::schema::plan::Role;
use crate::schema::settings::Setting;
use crate::text::quote;

/// The collections' demands go up to this, and their values mostly beyond.
const LARGEST_USUAL_DEMAND: f64 = 100.0;
/// Fewer rows may count up, or have their area beside them, by chance.
const TELLING_ROWS: usize = 3;

/// 2DPackLib's row, of which the strip packing collections have the start.
const NUMBERED: [Field; 6] = [Id, Width, Height, Demand, Most, Value];
/// OR-Library's `cgcut`, and its start.
const DEMAND_FIRST: [Field; 6] = [Width, Height, Demand, Value, Unused, Unused];
/// OR-Library's `gcut`, and Hifi's instances.
const VALUE_FIRST: [Field; 4] = [Width, Height, Value, Demand];
/// OR-Library's `ngcut`, with the least and the greatest number of copies.
const RANGED: [Field; 5] = [Width, Height, Least, Demand, Value];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    Id,
    Width,
    Height,
    Demand,
    Least,
    Most,
    Value,
    Unused,
}

impl Field {
    fn name(self) -> &'static str {
        match self {
            Id => "id",
            Width => "w",
            Height => "h",
            Demand => "demand",
            Least => "minimum",
            Most => "maximum",
            Value => "value",
            Unused => "unused",
        }
    }

    pub const READ: [Self; 5] = [Id, Width, Height, Demand, Value];

    pub fn role(self) -> Role {
        match self {
            Id => Role::Id,
            Width => Role::Width,
            Height => Role::Height,
            Demand => Role::Quantity,
            Value => Role::Value,
            Least | Most | Unused => Role::Skip,
        }
    }
}

pub(super) struct RowForm {
    fields: Vec<Field>,
    /// Whether the sizes of the numbers have told the values from the demands.
    is_by_sizes: bool,
    /// Another reading that those sizes allow.
    other: Option<Vec<Field>>,
}

impl RowForm {
    /// The first row gives the number of columns. Rows that differ from it have no say.
    pub fn choose(rows: &[Line], has_sheets: bool, count_first: bool, stated: &Overrides) -> Result<Self, Error> {
        let Some(&first) = rows.first() else { return Ok(Self::plain(&[Width, Height])) };
        let columns = first.numbers().len().clamp(2, MAX_NUMBERS - 1);
        if !stated.entries.is_empty() {
            let mend =
                format!(" must say what each of the {columns} numbers is, as in {}", roles(&DEMAND_FIRST[..columns]));
            let fields = stated_fields(stated, columns)
                .ok_or_else(|| Error::new(ProblemKind::BadValue, message![Setting::Columns, mend]))?;
            return Ok(Self::plain(&fields));
        }
        if columns == 2 {
            return Ok(Self::plain(&[Width, Height]));
        }
        let numbered = &NUMBERED[..columns];
        let demand_first = &DEMAND_FIRST[..columns];
        // No known collection has rows without ids on a strip, or such long ones.
        let may_lack_ids = has_sheets && columns <= RANGED.len();

        let complete = rows.iter().filter(|line| line.numbers().len() == columns);
        let ids: Vec<Option<usize>> = complete.clone().map(|line| line.numbers()[0].parse().ok()).collect();
        let Some((&misfit, _)) = complete.zip(running_numbers(&ids, rows.len())).find(|(_, is_running)| !is_running)
        else {
            // Widths may be such numbers too, as those of consecutive squares are.
            return match rows.iter().zip(ids.windows(2)).find(|(_, pair)| pair[0] > pair[1] && may_lack_ids) {
                Some((&row, _)) => Err(ambiguous(row, numbered, demand_first)),
                None => Ok(Self::plain(numbered)),
            };
        };
        if resemble_running_numbers(&ids) || !may_lack_ids {
            return Err(ambiguous(misfit, numbered, demand_first));
        }
        Self::without_ids(rows, columns, count_first)
    }

    /// Tells demands from values by their sizes.
    fn without_ids(rows: &[Line], columns: usize, count_first: bool) -> Result<Self, Error> {
        let demand_first = &DEMAND_FIRST[..columns];
        let numbers = rows.iter().map(|line| line.numbers()).filter(|numbers| numbers.len() == columns);
        let values = numbers.map(|numbers| {
            std::array::from_fn(|column| numbers.get(column).and_then(|number| number.parse().ok()).unwrap_or(0.0))
        });
        let all = |test: fn([f64; 4]) -> bool| values.clone().all(test);
        if columns == RANGED.len() {
            let is_range = all(|[_, _, least, most]| least <= most);
            return if is_range {
                Ok(Self::with_values(&RANGED, None))
            } else {
                Err(ambiguous(rows[0], &NUMBERED[..columns], demand_first))
            };
        }
        let value_first = &VALUE_FIRST[..columns];
        let large = values.clone().filter(|[_, _, third, _]| *third > LARGEST_USUAL_DEMAND).count();
        let is_large = 2 * large > rows.len();
        let is_area = all(|[width, height, third, _]| third == width * height);
        if is_area && (is_large || rows.len() >= TELLING_ROWS) {
            return Ok(Self::with_values(value_first, Some(demand_first)));
        }
        let could_be_value = if columns == VALUE_FIRST.len() {
            // Only the collections that start with the stock put the value first.
            (is_large || !count_first) && all(|[_, _, third, fourth]| third > fourth)
        } else {
            is_large
        };
        if could_be_value {
            return Err(ambiguous(rows[0], demand_first, value_first));
        }
        if columns == VALUE_FIRST.len() {
            return Ok(Self::with_values(demand_first, Some(value_first)));
        }
        Ok(Self::plain(demand_first))
    }

    fn plain(fields: &[Field]) -> Self {
        Self { fields: fields.into(), is_by_sizes: false, other: None }
    }

    fn with_values(fields: &[Field], other: Option<&[Field]>) -> Self {
        Self { fields: fields.into(), is_by_sizes: true, other: other.map(Vec::from) }
    }

    /// For rows without ids that have values: how they are read, and what a job that packs every piece leaves unused.
    pub fn remark(&self, is_partial: bool) -> Option<Message> {
        let left_out = if self.fields.contains(&Least) { "the minimums and the values" } else { "the values" };
        let unused =
            if is_partial { String::new() } else { format!(", and {left_out} are not used: {}", bins::OBJECTIVE) };
        let mend =
            self.other.as_ref().map(|other| message![format!("; if they are {}, give ", names(other)), setting(other)]);
        (self.is_by_sizes && (!is_partial || mend.is_some()))
            .then(|| message![format!("the rows are read as {self}{unused}"), mend.unwrap_or_default()])
    }

    /// A partial job may leave out any piece, so it refuses a row that asks for at least some.
    pub fn check_for_partial(&self, numbers: &[&str]) -> Result<(), Error> {
        let (least, most) = match [Least, Demand, Most].map(|field| self.pick(field, numbers)) {
            [Some(least), Some(most), _] if bins::positive(least).is_some() => (least, most),
            [_, Some(least), Some(most)] if least != most => (least, most),
            _ => return Ok(()),
        };
        let greatest = |&field: &Field| match field {
            Demand if self.fields.contains(&Most) => Unused,
            Most => Demand,
            other => other,
        };
        let fault = format!("the row asks for {least} to {most} pieces, and a partial job has one number");
        let fields = Vec::from_iter(self.fields.iter().map(greatest));
        let reason = message![fault, format!("; to pack any number up to {most}, give "), setting(&fields)];
        Err(Error::new(ProblemKind::BadValue, reason).with_value(least))
    }

    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// Whether the collections for strip packing have this form.
    pub fn is_of_strips(&self) -> bool {
        self.fields.len() == 2 || self.fields[0] == Id
    }

    pub fn pick<'a>(&self, field: Field, numbers: &[&'a str]) -> Option<&'a str> {
        numbers.get(self.fields.iter().position(|&known| known == field)?).copied()
    }
}

impl fmt::Display for RowForm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&names(&self.fields))
    }
}

fn names(fields: &[Field]) -> String {
    fields.iter().map(|field| field.name()).collect::<Vec<_>>().join(" ")
}

fn roles(fields: &[Field]) -> String {
    fields
        .iter()
        .map(|field| if field.role() == Role::Skip { "-" } else { field.role().name() })
        .collect::<Vec<_>>()
        .join(",")
}

fn setting(fields: &[Field]) -> Message {
    Setting::Columns.given(roles(fields))
}

fn stated_fields(stated: &Overrides, columns: usize) -> Option<Vec<Field>> {
    let mut fields = vec![Unused; columns];
    for (role, place) in stated.entries.iter().filter(|(_, place)| *place != ColumnPlace::Nowhere) {
        let ColumnPlace::Index(column) = place else { return None };
        *fields.get_mut(*column).filter(|field| **field == Unused)? =
            Field::READ.into_iter().chain([Unused]).find(|field| field.role() == *role)?;
    }
    (fields.contains(&Width) && fields.contains(&Height)).then_some(fields)
}

fn ambiguous(row: Line, one: &[Field], other: &[Field]) -> Error {
    let fault = format!("{} could be {} or {}; say which with ", quote(row.text), names(one), names(other));
    let reason = message![fault, setting(one), " or ", setting(other)];
    Error::new(ProblemKind::Ambiguous, reason).with_value(row.text).on_line(row.number)
}

/// For each, whether it can number one of the rows, from 0 or from 1 and in any order.
fn running_numbers(ids: &[Option<usize>], rows: usize) -> impl Iterator<Item = bool> {
    let mut is_taken = vec![false; rows + 1];
    ids.iter()
        .map(move |id| id.and_then(|id| is_taken.get_mut(id)).is_some_and(|taken| !std::mem::replace(taken, true)))
}

/// As after a slip, the removal of some rows, or a start elsewhere.
fn resemble_running_numbers(ids: &[Option<usize>]) -> bool {
    let ids: Vec<usize> = ids.iter().flatten().copied().collect();
    let steps = ids.windows(2).filter(|pair| pair[1].checked_sub(pair[0]) == Some(1)).count();
    let in_place = |start: usize| ids.iter().zip(start..).filter(|(id, place)| **id == *place).count();
    let rises_from_start =
        ids.first().is_some_and(|&first| first <= 1) && ids.is_sorted_by(|first, second| first < second);
    rises_from_start || ids.len() >= TELLING_ROWS && 2 * steps.max(in_place(0)).max(in_place(1)) > ids.len()
}
