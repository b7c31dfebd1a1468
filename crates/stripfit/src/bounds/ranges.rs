//! A superset of some sums as a few ranges, whose cost does not depend on how fine the lengths are.

#[derive(Clone, Debug)]
pub(super) struct Ranges {
    /// The first and the last sum of each, in order and apart. Every length above `limit` counts as a sum.
    ranges: Vec<(i64, i64)>,
    limit: i64,
    most: usize,
    /// How many ranges all additions have gone through.
    pub touched: u64,
}

impl Ranges {
    pub const ALL: Self = Self { ranges: Vec::new(), limit: -1, most: 0, touched: 0 };

    /// The empty sum alone.
    pub fn new(limit: i64, most: usize) -> Self {
        Self { ranges: vec![(0, 0)], limit, most, touched: 0 }
    }

    /// Adds a piece that has one of the given lengths.
    pub fn add(&mut self, lengths: &[i64]) {
        let before = self.ranges.len();
        for &length in lengths {
            for index in 0..self.ranges[..before].partition_point(|&(first, _)| first <= self.limit - length) {
                let (first, last) = self.ranges[index];
                self.ranges.push((first + length, (last + length).min(self.limit)));
            }
        }
        self.touched += self.ranges.len() as u64;
        // The stable sort merges the runs that are in order.
        self.ranges.sort();
        self.close_gaps(1);
        if self.ranges.len() > self.most {
            let mut gaps: Vec<i64> = self.ranges.windows(2).map(|pair| pair[1].0 - pair[0].1).collect();
            let widest_closed = *gaps.select_nth_unstable(self.ranges.len() - self.most - 1).1;
            self.close_gaps(widest_closed);
        }
    }

    fn close_gaps(&mut self, widest: i64) {
        self.ranges.dedup_by(|next, kept| {
            let is_near = next.0 - kept.1 <= widest;
            if is_near {
                kept.1 = kept.1.max(next.1);
            }
            is_near
        });
    }

    pub fn round_down(&self, length: i64) -> i64 {
        if length > self.limit {
            return length;
        }
        let begun = self.ranges.partition_point(|&(first, _)| first <= length);
        self.ranges[..begun].last().map_or(0, |&(_, last)| last.min(length))
    }

    pub fn round_up(&self, length: i64) -> i64 {
        let ended = self.ranges.partition_point(|&(_, last)| last < length);
        self.ranges.get(ended).map_or(self.limit + 1, |&(first, _)| first).max(length)
    }
}
