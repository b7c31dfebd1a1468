//! Solves tiny jobs under the rules of a saw by trying every cut at every whole position. It knows no stacks.

use std::collections::HashMap;

use stripfit::{Defect, Direction, Job, Length};

use crate::support::whole;

/// The lower and the upper corner.
type Edges = [[i64; 2]; 2];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Part {
    edges: Edges,
    /// A bit for each piece.
    pieces: usize,
    stage: u32,
    /// The axis on which the cut that made it has its position.
    axis: Option<usize>,
}

struct Sheet<'a> {
    job: &'a Job,
    /// The item of each piece.
    items: Vec<usize>,
    defects: Vec<Edges>,
    usable: Edges,
    kerf: i64,
    /// No strip of stage 1 may end beyond it.
    reach: i64,
    known: HashMap<Part, Option<bool>>,
}

impl<'a> Sheet<'a> {
    fn new(job: &'a Job, [width, height]: [i64; 2], defects: &[Defect], reach: i64) -> Self {
        let items = (0..job.items().len()).flat_map(|item| vec![item; job.items()[item].quantity() as usize]).collect();
        let edges = |flaw: &Defect| [[flaw.x(), flaw.y()], [flaw.x() + flaw.width(), flaw.y() + flaw.height()]];
        let defects = defects.iter().map(|flaw| edges(flaw).map(|corner| corner.map(whole))).collect();
        let [side, end] = [job.side_margin(), job.end_margin()].map(whole);
        Self {
            job,
            items,
            defects,
            kerf: whole(job.spacing()),
            usable: [[side, end], [width - side, height - end]],
            reach,
            known: HashMap::new(),
        }
    }

    /// `None` if the pieces cannot be cut from the sheet, or else whether one can lie at its far end.
    fn holds(&mut self, pieces: usize) -> Option<bool> {
        let axis = self.job.first_cut().map(|first| usize::from(first == Direction::Across));
        self.saw(Part { edges: self.usable, pieces, stage: u32::from(axis.is_some()), axis })
    }

    fn meets_defect(&self, [low, high]: Edges, gap: i64) -> bool {
        self.defects
            .iter()
            .any(|[from, to]| (0..2).all(|axis| low[axis] < to[axis] + gap && from[axis] < high[axis] + gap))
    }

    fn may_be_strip(&self, Part { edges: [low, high], stage, axis, .. }: Part) -> bool {
        let width = axis.filter(|_| stage <= 2).map(|axis| Length::from(high[axis] - low[axis]));
        let is_wide_enough = width.zip(self.job.least_strip()).is_none_or(|(width, least)| width >= least);
        let is_narrow_enough = width.zip(self.job.max_strip()).is_none_or(|(width, most)| width <= most || stage == 2);
        is_wide_enough && is_narrow_enough && (stage > 1 || high[1] <= self.reach)
    }

    fn saw(&mut self, part: Part) -> Option<bool> {
        let [low, high] = part.edges;
        let sides = [0, 1].map(|axis| Length::from(high[axis] - low[axis]));
        let shorter = sides[0].min(sides[1]);
        if part.pieces == 0 || shorter <= Length::ZERO {
            let is_allowed = shorter <= Length::ZERO || Some(shorter) >= self.job.least_waste();
            return (part.pieces == 0 && is_allowed).then_some(false);
        }
        if let Some(&known) = self.known.get(&part) {
            return known;
        }
        let item = &self.job.items()[self.items[part.pieces.trailing_zeros() as usize]];
        let is_piece = part.pieces.is_power_of_two()
            && (sides == [item.width(), item.height()]
                || (self.job.may_turn(item) && sides == [item.height(), item.width()]));
        let is_done = is_piece && self.may_be_strip(part) && !self.meets_defect(part.edges, self.kerf);
        let as_it_is = is_done.then_some(high[1] == self.usable[1][1]);
        let best = as_it_is.max(self.cut(part, 0)).max(self.cut(part, 1));
        self.known.insert(part, best);
        best
    }

    fn cut(&mut self, part: Part, axis: usize) -> Option<bool> {
        let stage = part.stage + u32::from(part.axis != Some(axis));
        let is_allowed = self.job.stages().is_none_or(|last| {
            stage <= last || if self.job.final_cut() { part.stage == last } else { part.pieces.is_power_of_two() }
        });
        if !is_allowed || (stage > part.stage && !self.may_be_strip(part)) {
            return None;
        }
        let (kerf, [low, high]) = (self.kerf, part.edges);
        let between = |from: i64, to: i64| {
            let mut edges = part.edges;
            (edges[0][axis], edges[1][axis]) = (from, to);
            edges
        };
        // No rule tells later stages apart.
        let stage = stage.min(self.job.stages().map_or(3, |last| last + 2));
        let mut best = None;
        for at in low[axis] - kerf + 1..high[axis] {
            if self.job.avoid_defects() && self.meets_defect(between(at, at + kerf), 0) {
                continue;
            }
            for before in (0..=part.pieces).filter(|before| before & part.pieces == *before) {
                let half = |edges, pieces| Part { edges, pieces, stage, axis: Some(axis) };
                let Some(first) = self.saw(half(between(low[axis], at), before)) else { continue };
                let second = self.saw(half(between(at + kerf, high[axis]), part.pieces ^ before));
                best = best.max(second.map(|second| first || second));
                if best == Some(high[1] == self.usable[1][1]) {
                    return best;
                }
            }
        }
        best
    }
}

/// The least length of an uncut roll, if it is no more than `longest`.
pub fn least_length(job: &Job, longest: i64) -> Option<i64> {
    let all = (1 << job.piece_count()) - 1;
    (1..=longest)
        .find(|&length| Sheet::new(job, [whole(job.width()), length], job.defects(), length).holds(all) == Some(true))
}

/// The least area of the one kind of sheet in stock. In order, the last counts up to the end of its last strip.
pub fn least_area(job: &Job) -> Option<i64> {
    let stock = &job.stock()[0];
    let size @ [width, height] = [stock.width(), stock.height()].map(whole);
    let sets = 1_usize << job.piece_count();
    let mut sheets = Vec::from_iter((0..=height).map(|reach| Sheet::new(job, size, stock.defects(), reach)));
    let least_reach = |set| (0..=height).find(|&reach| sheets[reach as usize].holds(set).is_some());
    let reaches = Vec::from_iter((0..sets).map(least_reach));
    // The least length of each set of pieces, whose last sheet may be counted in part.
    let mut lengths =
        Vec::from_iter(reaches.iter().map(|reach| reach.map(|reach| if job.in_order() { reach } else { height })));
    for set in 1..sets {
        let firsts = (1..set).filter(|first| first & set == *first && reaches[*first].is_some());
        let with_first = firsts.filter_map(|first| Some(lengths[set ^ first]? + height));
        lengths[set] = with_first.chain(lengths[set]).min();
    }
    lengths[sets - 1].map(|length| length * width)
}
