//! The columns of a list of pictures, which may leave one side or both to them.

use super::columns::{Columns, HEADER_COLUMNS, SAMPLE_ROWS};
use super::grid::{Grid, GridRow};
use super::overrides::Overrides;
use super::size::is_size;
use super::title::{Meaning, Role, outside_brackets};
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{Measure, Notation, parse_quantity};
use crate::read::records::named_picture::{is_file_name, is_picture_name, leaves_side_open};
use crate::read::words::{Term, yes_or_no};
use crate::schema::settings::Setting;

/// A title over files has the name of a picture among so many rows below it.
const ROWS_TO_FIRST_PICTURE: usize = 20;
/// A file, a quantity and two sides.
const COLUMNS_WITH_SIDES: usize = 4;
/// Titles of columns that would change each picture, with the setting that does so for all. None of them is read.
const CHANGES: [(&[&str], Option<Setting>); 5] = [
    (&["scale", "scaling", "zoom"], None),
    (&["mirror", "mirrored", "flip", "flipped"], Some(Setting::Mirror)),
    (&["dpi", "ppi", "resolution"], Some(Setting::Dpi)),
    (&["trim"], Some(Setting::Trim)),
    (&["bleed"], Some(Setting::Bleed)),
];
/// Cells that leave a picture at its size.
const FULL_SCALE: [&str; 5] = ["1", "1:1", "100", "100%", "100 %"];

fn is_titled(term: Term, title: &str) -> bool {
    term.has(&outside_brackets(title).concat())
}

/// Whether the row at an index has a title for files, with pictures below it. A title for names does too, at the top.
pub(super) fn heads_pictures(grid: &Grid, index: usize) -> bool {
    let is_for_names = |title| index == 0 && Meaning::of(title).is_some_and(|meaning| meaning.role == Role::Id);
    let below = (index + 1..grid.rows().len()).take(ROWS_TO_FIRST_PICTURE).map(|index| grid.row(index));
    let mut titles = grid.row(index).texts().take(HEADER_COLUMNS).enumerate();
    let is_quantity = |title| Meaning::of(title).is_some_and(|meaning| meaning.role == Role::Quantity);
    // Beside a quantity, the names may lack their endings, unless the other columns could be two sides.
    let has_quantity =
        grid.row(index).length < COLUMNS_WITH_SIDES && titles.clone().any(|(_, title)| is_quantity(title));
    titles.any(|(column, title)| {
        let has_pictures = || below.clone().any(|row| is_picture_name(row.cell(column).text));
        (is_titled(Term::File, title) && (has_quantity || has_pictures())) || (is_for_names(title) && has_pictures())
    })
}

/// Such a row may have no number at all, and would pass for the lower half of a header or for a further one.
pub(super) fn is_row_of_picture(grid: &Grid, index: usize) -> bool {
    let cells = grid.row(index).texts().take(HEADER_COLUMNS);
    let is_under_title = |column| index > 0 && is_titled(Term::File, grid.row(index - 1).cell(column).text);
    let is_side = |text: &&str| {
        !is_file_name(text) && Meaning::of(text).is_some_and(|meaning| Role::SIDES.contains(&meaning.role))
    };
    cells
        .clone()
        .enumerate()
        .any(|(column, text)| is_picture_name(text) || (is_file_name(text) && is_under_title(column)))
        && cells.filter(is_side).count() < 2
}

impl Columns {
    /// Comes after the other roles, since the column of files also names the pieces where no other does.
    pub fn assign_pictures(&mut self, grid: &Grid, meanings: &[(usize, Meaning)], overrides: &Overrides) {
        if !overrides.mentions(Role::File) {
            self.roles.extend(self.file_column(grid).map(|column| (Role::File, column)));
        }
        if self.get(Role::File).is_none() {
            return;
        }
        // Such as that of a shirt.
        let is_other_size = |column| {
            let mut cells = self.sample(grid, column).filter(|text| !leaves_side_open(text)).peekable();
            cells.peek().is_some()
                && cells.all(|text| !is_size(text) && Measure::parse(text, Notation::LikelyPoint).is_err())
        };
        if !overrides.mentions(Role::Size) && self.get(Role::Size).is_some_and(is_other_size) {
            self.roles.retain(|(role, _)| *role != Role::Size);
        }
        if !overrides.mentions(Role::Page) {
            let page = self.free_titles().find(|(column, _)| is_titled(Term::Page, self.title(*column)));
            self.roles.extend(page.map(|(column, _)| (Role::Page, column)));
        }
        let is_side = |meaning: &Meaning| Role::SIDES.contains(&meaning.role) && meaning.rank.1 > 0;
        let lone_side = meanings.iter().filter(|(_, meaning)| is_side(meaning)).max_by_key(|(_, meaning)| meaning.rank);
        if let Some(&(column, meaning)) = lone_side.filter(|_| !self.has_sides() && self.open_sides().len() == 2) {
            let role = if meaning.role == Role::Width { Role::Width } else { Role::Height };
            self.roles.extend((!overrides.mentions(role)).then_some((role, column)));
        }
    }

    /// Whether a column that is not read is for changes to the pictures, and asks for none. If it does, it is refused.
    pub fn asks_for_no_change(&self, grid: &Grid, column: usize) -> Result<bool, Error> {
        let title = outside_brackets(self.title(column)).concat();
        let Some((_, setting)) = CHANGES.iter().find(|(titles, _)| titles.contains(&title.as_str())) else {
            return Ok(false);
        };
        let is_idle = |text: &str| match setting {
            _ if leaves_side_open(text) => true,
            Some(_) => yes_or_no(text) == Some(false),
            None => FULL_SCALE.contains(&text),
        };
        if self.rows(grid).all(|row| is_idle(row.cell(column).text)) {
            return Ok(true);
        }
        let fault =
            format!("{} is not read, so the pictures would print without it; delete it, and ", self.name(column));
        let mend = setting.map_or("give each picture's width".into(), |setting| message!["give ", setting, " for all"]);
        Err(Error::new(ProblemKind::Ambiguous, message![fault, mend]))
    }

    /// Both, in one column or in two.
    pub fn has_sides(&self) -> bool {
        self.get(Role::Size).is_some() || self.open_sides().is_empty()
    }

    /// In a list with both sides, only a title for files makes pictures of the names.
    fn file_column(&self, grid: &Grid) -> Option<usize> {
        let has_pictures =
            |column: &usize| self.rows(grid).take(SAMPLE_ROWS).any(|row| is_picture_name(row.cell(*column).text));
        let columns = 0..self.titles.len().min(HEADER_COLUMNS);
        let mut titled =
            columns.clone().filter(|column| is_titled(Term::File, self.title(*column))).filter(has_pictures);
        let plainest = titled.clone().find(|column| self.title(*column).eq_ignore_ascii_case("file"));
        let mut others = columns.filter(|_| !self.has_sides());
        let without_endings = others.clone().find(|column| is_titled(Term::File, self.title(*column)));
        plainest
            .or_else(|| titled.next())
            .or_else(|| others.find(has_pictures))
            .or(without_endings.filter(|_| cfg!(feature = "artwork")))
    }

    /// For lines without a header that each have a picture, and perhaps its quantity. False for any others.
    pub fn assign_bare_pictures(&mut self, grid: &Grid) -> bool {
        let is_count = |text: &str| parse_quantity(text, Notation::LikelyPoint).is_ok();
        let is_picture = |row: GridRow| {
            is_picture_name(row.cell(0).text) && (row.length == 1 || (row.length == 2 && is_count(row.cell(1).text)))
        };
        let mut rows = self.rows(grid).take(SAMPLE_ROWS).filter(|row| !row.cell(0).text.starts_with("# ")).peekable();
        let are_pictures = self.roles.is_empty() && rows.peek().is_some() && rows.all(is_picture);
        if are_pictures {
            self.roles = vec![(Role::File, 0), (Role::Quantity, 1)];
        }
        are_pictures
    }
}
