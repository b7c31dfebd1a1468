//! Rows that were read one way and might be meant another.

use std::collections::BTreeMap;

use crate::error::{Message, Numbering};

/// For each remark: the number and the start of the first such row, and how many there are.
#[derive(Default)]
pub(super) struct Doubts(BTreeMap<&'static str, (usize, String, usize)>);

impl Doubts {
    pub fn add(&mut self, remark: &'static str, number: usize, start: &str) {
        self.0.entry(remark).or_insert_with(|| (number, start.into(), 0)).2 += 1;
    }

    pub fn into_warnings(self, numbering: Numbering) -> impl Iterator<Item = Message> {
        self.0.into_iter().map(move |(remark, (number, start, count))| {
            let others = if count > 1 { format!("; so are {} more", count - 1) } else { String::new() };
            format!("{} {remark}{others}", numbering.place(number, Some(&start))).into()
        })
    }
}
