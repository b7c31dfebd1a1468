//! The emptiest line of each region, at the moment when the first piece is placed above it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::subject::Subject;

/// The highest proper line of a region. No piece starts inside a region, so no other line has wider gaps.
pub(super) struct TopLine {
    /// The width of the piece placed above.
    pub next_width: i64,
    pub pieces: i64,
    pub narrowest_piece: i64,
    pub widest_gap: i64,
    pub covered: i64,
    pub touches_edge: bool,
}

/// The pieces that cross a line, and the gaps between them.
struct Line {
    /// Right edges by left edges, with an empty piece beyond each side of the strip.
    pieces: BTreeMap<i64, i64>,
    /// The width of each gap with its left edge, to tell equal ones apart.
    widths: BTreeSet<(i64, i64)>,
    gaps: BTreeSet<(i64, i64)>,
    covered: i64,
}

impl Line {
    /// The one gap that there is without the piece from `left` to `right`, and the two that there are with it.
    fn gaps_around(&self, left: i64, right: i64) -> [(i64, i64); 3] {
        let before = self.pieces.range(..left).next_back().map_or(0, |(_, &right)| right);
        let after = self.pieces.range(right..).next().map_or(right, |(&left, _)| left);
        [(after - before, before), (left - before, before), (after - right, right)]
    }

    fn add(&mut self, left: i64, right: i64) {
        let [whole, parts @ ..] = self.gaps_around(left, right);
        self.gaps.remove(&whole);
        self.gaps.extend(parts);
        self.pieces.insert(left, right);
        self.widths.insert((right - left, left));
        self.covered += right - left;
    }

    fn remove(&mut self, left: i64, right: i64) {
        let [whole, before, after] = self.gaps_around(left, right);
        self.gaps.remove(&before);
        self.gaps.remove(&after);
        self.gaps.insert(whole);
        self.pieces.remove(&left);
        self.widths.remove(&(right - left, left));
        self.covered -= right - left;
    }
}

pub(super) fn top_lines(subject: &Subject) -> Vec<TopLine> {
    let width = subject.width;
    let mut line = Line {
        pieces: [(-1, 0), (width, width)].into(),
        widths: BTreeSet::new(),
        gaps: [(width, 0)].into(),
        covered: 0,
    };
    let mut by_top: BinaryHeap<Reverse<(i64, i64, i64)>> = BinaryHeap::new();
    let end_up_to = |line: &mut Line, by_top: &mut BinaryHeap<_>, level: i64| {
        while let Some(&Reverse((top, left, right))) = by_top.peek()
            && top <= level
        {
            by_top.pop();
            line.remove(left, right);
        }
    };
    let mut level = 0;
    let mut top_lines = Vec::new();
    for spot in &subject.spots {
        if spot.position.y > level {
            level = spot.position.y;
            end_up_to(&mut line, &mut by_top, level - 1);
            top_lines.push(TopLine {
                next_width: spot.size.width,
                pieces: line.widths.len() as i64,
                narrowest_piece: line.widths.first().map_or(0, |&(width, _)| width),
                widest_gap: line.gaps.last().map_or(0, |&(width, _)| width),
                covered: line.covered,
                touches_edge: line.gaps.contains(&(0, 0)) || line.gaps.contains(&(0, width)),
            });
            end_up_to(&mut line, &mut by_top, level);
        }
        if spot.top() > level {
            line.add(spot.position.x, spot.right());
            by_top.push(Reverse((spot.top(), spot.position.x, spot.right())));
        }
    }
    top_lines
}
