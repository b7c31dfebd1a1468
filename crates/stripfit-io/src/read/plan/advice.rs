//! Words a doubt as a refusal. Each mend that it advises has been tried on the same grid.

use super::columns::{Choice, Doubt};
use super::planner::{Planned, Planner};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::settings::{ColumnPlace, Overrides};
use crate::read::words;
use crate::schema::plan::{ListKind, PlanTable, Role, RowKind, Run};
use crate::schema::settings::Setting;

/// So many doubts are settled in one piece of advice.
const MOST_DOUBTS: usize = 12;

/// A longer list of rows is no help.
const MOST_RANGES: usize = 20;

impl Planner<'_> {
    /// Whether a doubt about this table matters to the job.
    pub fn uses(&self, table: &PlanTable) -> bool {
        table.kind == self.wanted
            || (table.kind == ListKind::Stock && self.wanted == ListKind::Pieces && self.directions.reads_stock)
    }

    fn first_doubt<'t>(&self, tables: &'t [Planned]) -> Option<(&'t Planned, &'t Doubt)> {
        tables.iter().filter(|each| self.uses(&each.table)).find_map(|each| Some((each, each.doubt.as_ref()?)))
    }

    pub fn refuse_columns(&self, tables: &[Planned]) -> Result<(), Error> {
        let unclear_commas = self.source.has_unclear_commas && self.source.faults.is_empty();
        let Some((planned, doubt)) = self.first_doubt(tables) else {
            return if unclear_commas { Err(self.about_commas(&tables[0])) } else { Ok(()) };
        };
        let table = &planned.table;
        let mut reason = match (table.kind, doubt.likely.first()) {
            (ListKind::Pieces, Some(_)) => self.with_mends(tables, planned, doubt),
            (ListKind::Defects, _) if !doubt.likely.is_empty() || doubt.question.starts_with("no ") => {
                "there is no table of defects here; give it a header with the titles x, y, width and height".into()
            }
            (_, Some((role, _))) if role.is_side() => format!(
                "{}; give it a header with titles such as id, width, height, quantity and price",
                doubt.question
            )
            .into(),
            (_, Some((role, _))) => {
                format!("{}; title it \"{}\" alone, or else \"note\"", doubt.question, role.name()).into()
            }
            (_, None) => doubt.question.clone().into(),
        };
        let others =
            self.rows_where(tables, |other, _| !std::ptr::eq(other, table)).filter(|_| table.kind == ListKind::Pieces);
        if let Some(rows) = others {
            reason = message![reason, "; to leave this table out, give ", rows];
        }
        if unclear_commas {
            reason = message![reason, "; if its commas mark decimals, give ", Setting::Decimal.given("comma")];
        }
        let error = Error::new(ProblemKind::Ambiguous, reason);
        let place = table.header.or(table.rows.first().map(|run| run.first)).filter(|&number| number > 0);
        Err(place.into_iter().fold(error, |error, number| error.at(self.source.numbering, number, None)))
    }

    fn about_commas(&self, planned: &Planned) -> Error {
        let roles =
            planned.table.columns.iter().enumerate().map(|(column, own)| (own.role, ColumnPlace::Index(column)));
        let as_cells = Overrides::default().with(&Vec::from_iter(roles)).advice();
        let reason = message![
            "the commas could part cells or mark decimals; give ",
            as_cells,
            " or ",
            Setting::Decimal.given("comma")
        ];
        Error::new(ProblemKind::Ambiguous, reason)
    }

    fn with_mends(&self, tables: &[Planned], planned: &Planned, doubt: &Doubt) -> Message {
        let mut questions = vec![doubt.question.clone()];
        let Some(likely) = self.settled(tables, planned, &doubt.likely, &mut questions) else {
            return format!("{}; give the table a header such as id, width, height, quantity", doubt.question).into();
        };
        let mut reason = message![questions.join(", and "), "; if so, give ", likely.advice()];
        if matches!(doubt.likely[0], (Role::Material, Some(_))) {
            reason = message![reason, " and pick one with ", Setting::Material];
        }
        // Among several tables, to say that none has a role would take it from the others too.
        let otherwise = doubt.otherwise.iter().map(|&(role, column)| match column {
            None if self.needs_titles(tables, planned) => (Role::Extra, doubt.likely[0].1),
            _ => (role, column),
        });
        let otherwise = Vec::from_iter(otherwise);
        match Some(&otherwise)
            .filter(|choices| !choices.is_empty())
            .and_then(|choices| self.settled(tables, planned, choices, &mut Vec::new()))
        {
            Some(otherwise) => message![reason, ", or else ", otherwise.advice()],
            None => reason,
        }
    }

    /// The user's columns with these choices, and with the likely answer to each doubt that then remains.
    fn settled(
        &self,
        tables: &[Planned],
        planned: &Planned,
        choices: &[Choice],
        questions: &mut Vec<String>,
    ) -> Option<Overrides> {
        let mut overrides = self.directions.columns.with(&self.places(tables, planned, choices)?);
        for _ in 0..MOST_DOUBTS {
            let tables = self.tables(&overrides).ok()?;
            let next = self
                .first_doubt(&tables)
                .filter(|(next, doubt)| next.table.kind == ListKind::Pieces && !doubt.likely.is_empty());
            let Some((places, doubt)) =
                next.and_then(|(next, doubt)| Some((self.places(&tables, next, &doubt.likely)?, doubt)))
            else {
                break;
            };
            questions.push(doubt.question.clone());
            overrides = overrides.with(&places);
        }
        Some(overrides)
    }

    /// Whether the number of a column would miss this table, or hit another too.
    fn needs_titles(&self, tables: &[Planned], planned: &Planned) -> bool {
        let titles = |each: &Planned| Vec::from_iter(each.table.columns.iter().map(|column| column.title.clone()));
        let is_hit = |other: &Planned| {
            other.takes_numbers && other.table.kind == ListKind::Pieces && titles(other) != titles(planned)
        };
        self.directions.is_one_of_several || !planned.takes_numbers || tables.iter().any(is_hit)
    }

    /// `None` if a column has no title of its own, and needs one.
    fn places(&self, tables: &[Planned], planned: &Planned, choices: &[Choice]) -> Option<Vec<(Role, ColumnPlace)>> {
        let columns = &planned.table.columns;
        let place = |column: usize| {
            if !self.needs_titles(tables, planned) {
                return Some(ColumnPlace::Index(column));
            }
            let title = &columns[column].title;
            let word =
                if title.chars().all(char::is_alphanumeric) { title.clone() } else { words::split(title).concat() };
            let place = Some(ColumnPlace::Title(word.clone())).filter(|_| word.contains(char::is_alphabetic))?;
            (columns.iter().position(|other| place.has_title(&other.title)) == Some(column)).then_some(place)
        };
        choices.iter().map(|&(role, column)| Some((role, column.map_or(Some(ColumnPlace::Nowhere), place)?))).collect()
    }

    /// The problems of the rows that may or may not be pieces.
    pub fn unclear_rows(&self, tables: &mut [Planned]) -> Error {
        let mut faults = Error::default();
        for each in tables.iter_mut().filter(|each| self.uses(&each.table)) {
            faults.merge(std::mem::take(&mut each.faults));
        }
        let has_unclear =
            tables.iter().any(|each| each.table.kind == ListKind::Pieces && each.table.count(RowKind::Unclear) > 0);
        let clear = self.rows_where(tables, |_, _| true).filter(|_| has_unclear && self.wanted == ListKind::Pieces);
        if let Some(rows) = clear {
            faults = faults.with_last_words(message!["; to leave out the rows that are in doubt, give ", rows]);
        }
        faults
    }

    /// The setting that lists the rows of pieces which pass the test. `None` if there are none, or too many runs.
    pub fn rows_where(&self, tables: &[Planned], is_listed: impl Fn(&PlanTable, &Run) -> bool) -> Option<Message> {
        let mut ranges: Vec<[usize; 2]> = Vec::new();
        let mut is_open = false;
        for table in tables.iter().map(|each| &each.table).filter(|table| table.kind == ListKind::Pieces) {
            for run in table.rows.iter().filter(|run| {
                matches!(run.kind, RowKind::Piece | RowKind::Timber | RowKind::Unclear | RowKind::Unlisted)
            }) {
                let is_listed = matches!(run.kind, RowKind::Piece | RowKind::Timber) && is_listed(table, run);
                match ranges.last_mut() {
                    Some(last) if is_listed && is_open => last[1] = run.last,
                    _ => ranges.extend(is_listed.then_some([run.first, run.last])),
                }
                is_open = is_listed;
            }
        }
        let spelt = ranges
            .iter()
            .map(|[first, last]| if first == last { first.to_string() } else { format!("{first}-{last}") });
        let is_of_use = (1..=MOST_RANGES).contains(&ranges.len()) && !self.directions.is_one_of_several;
        is_of_use.then(|| Setting::Rows.given(Vec::from_iter(spelt).join(",")))
    }
}
