//! Remnants: sheets that are left from earlier work, and that several tables may list.

use std::collections::HashMap;

use stripfit::Stock;

use crate::read::records::StockRow;
use crate::read::words::{self, Term};
use crate::text::rack::remnant_key;

pub(super) fn is_named_as_remnant(id: Option<&str>) -> bool {
    id.is_some_and(|id| Term::Remnant.is_in(&words::split(id)))
}

pub(crate) fn is_remnant(stock: &Stock) -> bool {
    stock.quantity().is_some() && (stock.price() == Some(0.0) || is_named_as_remnant(stock.id()))
}

/// A table of offcuts repeats the remnants that its job was given. So a remnant with the same id, size and material in
/// several lists is one, and has the least of their quantities. Returns how many rows were repeats.
pub(super) fn count_once(stock: &mut [Stock], rows: &[StockRow]) -> usize {
    let mut lists = HashMap::<_, Vec<Vec<usize>>>::new();
    for (index, entry) in stock.iter().enumerate().filter(|(_, entry)| is_remnant(entry)) {
        let groups = lists.entry(remnant_key(entry)).or_default();
        match groups.last_mut().filter(|group| rows[group[0]].list() == rows[index].list()) {
            Some(group) => group.push(index),
            None => groups.push(vec![index]),
        }
    }
    let mut repeats = 0;
    for mut groups in lists.into_values() {
        let count =
            |group: &Vec<usize>| group.iter().filter_map(|&index| stock[index].quantity()).fold(0, u64::saturating_add);
        groups.sort_by_key(count);
        for index in groups.into_iter().skip(1).flatten() {
            stock[index] = stock[index].clone().with_quantity(0);
            repeats += 1;
        }
    }
    repeats
}
