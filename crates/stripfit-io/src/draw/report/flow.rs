//! Lets tables run through one column after another.

use std::rc::Rc;

use super::table::{Band, SetTable};
use crate::draw::canvas::{Point, Rectangle};

const BETWEEN_TABLES: f64 = 13.0;

pub(super) type Placed = (Point, Rc<Band>);

/// What stands in each column that is needed, or `None` if there are too few.
pub(super) fn pour(tables: &[SetTable], mut columns: impl Iterator<Item = Rectangle>) -> Option<Vec<Vec<Placed>>> {
    let mut filled: Vec<Vec<Placed>> = Vec::new();
    let [mut left, mut top, mut bottom] = [0.0; 3];
    for table in tables.iter().filter(|table| !table.rows.is_empty()) {
        top += BETWEEN_TABLES;
        let mut head = Some(&table.head);
        for row in &table.rows {
            while top + head.map_or(0.0, |head| head.height) + row.height > bottom {
                let column = columns.next()?;
                [left, top, bottom] = [column.left, column.top, column.bottom()];
                filled.push(Vec::new());
                head = head.or(Some(&table.head_again));
            }
            for band in head.take().into_iter().chain([row]) {
                filled.last_mut()?.push(([left, top], band.clone()));
                top += band.height;
            }
        }
    }
    Some(filled)
}

/// What stands on each page. The first has columns of its own, and all further ones have the `others`.
pub(super) fn paginate(tables: &[SetTable], first: &[Rectangle], others: &[Rectangle]) -> Vec<Vec<Placed>> {
    let columns = first.iter().chain(others.iter().cycle()).copied();
    let filled = pour(tables, columns).expect("a page has a column");
    let (on_first, on_others) = filled.split_at(first.len().min(filled.len()));
    [on_first].into_iter().chain(on_others.chunks(others.len())).map(<[_]>::concat).collect()
}
