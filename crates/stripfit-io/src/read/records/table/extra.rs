//! The columns that have no bearing on the layout, and travel with the pieces.

use std::collections::HashSet;
use std::sync::Arc;

use super::columns::Columns;
use super::grid::GridRow;
use super::title::Role;
use crate::schema::extra::Extra;
use crate::text::extra::{MAX_TITLES, distinct};

/// What a job on one roll reads only to choose its rows.
const MAKEUP: [Role; 4] = [Role::Material, Role::MaterialType, Role::Variant, Role::Thickness];

const DATE_MARK: &str = "date ";

#[derive(Default)]
pub(super) struct ExtraColumns(Vec<(usize, Arc<str>)>);

impl ExtraColumns {
    /// Those in which any of the `pieces` has a text. The columns that are `read` have no role.
    pub fn find<'a>(
        columns: &Columns,
        pieces: impl Iterator<Item = GridRow<'a>>,
        read: &[Option<usize>],
        names_materials: bool,
    ) -> Self {
        let is_unused = |&column: &usize| {
            let is_makeup = MAKEUP.iter().any(|&role| columns.roles.contains(&(role, column)));
            (columns.is_free(column) || (is_makeup && !names_materials))
                && !read.contains(&Some(column))
                && !columns.skipped.contains(&column)
        };
        let unused: Vec<usize> = (0..MAX_TITLES).filter(is_unused).collect();
        let mut is_filled = [false; MAX_TITLES];
        for row in pieces {
            for &column in unused.iter().take_while(|&&column| column < row.length) {
                let text = row.cell(column).text;
                let is_comment = column >= columns.titles.len() && text.starts_with('#');
                is_filled[column] |= !text.is_empty() && !is_comment;
            }
        }
        let mut taken = HashSet::new();
        let titled = |column: usize| {
            let title = match columns.title(column).split_whitespace().collect::<Vec<_>>().join(" ") {
                title if title.is_empty() => format!("column {}", column + 1),
                title => title,
            };
            (column, distinct(&title, &mut taken).into())
        };
        Self(unused.into_iter().filter(|&column| is_filled[column]).map(titled).collect())
    }

    /// Empty cells too, so that the columns keep their order.
    pub fn of(&self, row: GridRow) -> Extra {
        self.0.iter().map(|(column, title)| (title.clone(), as_shown(row.cell(*column).text).into())).collect()
    }
}

/// A workbook's date is marked as one, so that it cannot pass for a size.
fn as_shown(text: &str) -> &str {
    text.strip_prefix(DATE_MARK).filter(|rest| is_date(rest)).unwrap_or(text)
}

/// Such as 2027-01-05 or 5.1.27, with any time after it.
fn is_date(text: &str) -> bool {
    let day = text.trim_start_matches(DATE_MARK).split(' ').next().unwrap_or_default();
    let is_number = |part: &str| (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    ['-', '.', '/'].into_iter().any(|mark| day.split(mark).count() == 3 && day.split(mark).all(is_number))
}
