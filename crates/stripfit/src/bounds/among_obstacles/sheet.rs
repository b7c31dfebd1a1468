//! The lowest packing of a few pieces on one sheet with obstacles.
//!
//! Any packing has an order in which each piece lies to the right of or above each earlier one (Martello and Vigo
//! 1998). So the search adds pieces outside the staircase of those that are placed, as far left and down as they go.

use std::collections::HashSet;

use crate::bounds::subsets::Sets;
use crate::model::Guillotine;
use crate::placement::cut_tree::has_cuts_with_kept;
use crate::problem::{ItemType, Obstacles, Placed, Point, Size, Spot, height_of};
use crate::runtime::Meter;

/// The work of one state, of one position that is tried, and of looking for cuts, for each piece.
const STATE_WORK: u64 = 600;
const POSITION_WORK: u64 = 15;
const CUT_WORK: u64 = 100;
/// The most states that the search remembers, which bounds its memory.
const MAX_SEEN: usize = 100_000;

/// The pieces of a job, and its rules.
pub(super) struct Pieces<'a> {
    pub sets: Sets,
    pub types: &'a [ItemType],
    pub guillotine: Option<Guillotine>,
}

impl Pieces<'_> {
    pub fn area(&self, set: usize) -> i128 {
        self.sets.members(set).map(|(index, count)| ItemType { count, ..self.types[index] }.area()).sum()
    }

    /// The lowest packing of a set within a size, or the first that is no higher than `low_enough`. The outer `None`
    /// means that the work is spent.
    pub fn lowest(
        &self,
        set: usize,
        size: Size,
        obstacles: &Obstacles,
        low_enough: i64,
        meter: &mut Meter,
    ) -> Option<Option<Vec<Placed>>> {
        let mut search =
            Search { pieces: self, size, obstacles, low_enough, placed: Vec::new(), seen: HashSet::new(), best: None };
        search.add(set, meter)?;
        Some(search.best)
    }
}

struct Search<'a> {
    pieces: &'a Pieces<'a>,
    /// The room for a packing that is lower than the best.
    size: Size,
    obstacles: &'a Obstacles,
    low_enough: i64,
    placed: Vec<Placed>,
    /// The set that was left and the spots that mattered, for the states that have been searched.
    seen: HashSet<(usize, Vec<Spot>)>,
    best: Option<Vec<Placed>>,
}

impl Search<'_> {
    /// Tries every way to add a set. `None` if the work is spent.
    fn add(&mut self, set: usize, meter: &mut Meter) -> Option<()> {
        meter.spend(STATE_WORK).then_some(())?;
        let staircase = self.staircase();
        if self.area_outside(&staircase) < self.pieces.area(set) || !self.is_new(set, &staircase) {
            return Some(());
        }
        let mut choices = self.choices(set, &staircase, meter)?;
        if !self.keeps_rules(meter) {
            return Some(());
        }
        if set == 0 {
            let height = height_of(&self.placed);
            self.size.height = if height <= self.low_enough { 0 } else { height - 1 };
            self.best = Some(self.placed.clone());
        }
        choices.sort_by_key(|piece| (piece.spot.position, -piece.spot.size.area()));
        for piece in choices {
            self.placed.push(piece);
            if height_of(&self.placed) <= self.size.height {
                self.add(set - self.pieces.sets.single(piece.item_type as usize), meter)?;
            }
            self.placed.pop();
        }
        Some(())
    }

    /// The placed pieces whose upper right corners are steps, from left to right.
    fn staircase(&self) -> Vec<Spot> {
        let spots = || self.placed.iter().map(|piece| piece.spot);
        let hides =
            |other: Spot, spot: Spot| other != spot && other.right() >= spot.right() && other.top() >= spot.top();
        let mut steps: Vec<Spot> = spots().filter(|&spot| !spots().any(|other| hides(other, spot))).collect();
        steps.sort_unstable_by_key(|spot| spot.right());
        steps
    }

    fn area_outside(&self, staircase: &[Spot]) -> i128 {
        let lefts = [0].into_iter().chain(staircase.iter().map(|step| step.right()));
        let under = staircase.iter().zip(lefts).map(|(step, left)| Size::new(step.right() - left, step.top()).area());
        self.size.area() - under.sum::<i128>()
    }

    /// Without cuts, what lies under the staircase has no bearing on the rest.
    fn is_new(&mut self, set: usize, staircase: &[Spot]) -> bool {
        let mut spots = match self.pieces.guillotine {
            Some(_) => self.placed.iter().map(|piece| piece.spot).collect(),
            None => staircase.to_vec(),
        };
        spots.sort_unstable_by_key(|spot| spot.position);
        let state = (set, spots);
        if self.seen.len() < MAX_SEEN { self.seen.insert(state) } else { !self.seen.contains(&state) }
    }

    fn keeps_rules(&self, meter: &mut Meter) -> bool {
        self.pieces.guillotine.is_none_or(|rules| {
            meter.charge(CUT_WORK * (self.placed.len() + self.obstacles.all().len()) as u64);
            has_cuts_with_kept(&self.placed, self.obstacles, rules)
        })
    }

    /// Each next piece at each place. There are none if some piece of the set has no place.
    fn choices(&self, set: usize, staircase: &[Spot], meter: &mut Meter) -> Option<Vec<Placed>> {
        let lines = [Spot::right, Spot::top].map(|edge| self.lines(edge));
        let mut choices = Vec::new();
        for (item_type, _) in self.pieces.sets.members(set) {
            let before = choices.len();
            for size in self.pieces.types[item_type].shapes() {
                let spots = self.places(size, &lines, staircase, meter)?;
                choices.extend(spots.into_iter().map(|spot| Placed { item_type: item_type as u32, spot }));
            }
            if choices.len() == before {
                return Some(Vec::new());
            }
        }
        Some(choices)
    }

    /// Where a piece may begin along one axis, in increasing order. With guillotine cuts any piece's edge may become a
    /// cut, which holds the piece back though nothing touches it.
    fn lines(&self, edge: fn(Spot) -> i64) -> Vec<Line> {
        let placed = self.placed.iter().map(|piece| (edge(piece.spot), true));
        let fixed = self.obstacles.all().iter().map(|each| (edge(each.spot), each.is_piece));
        let mut edges: Vec<(i64, bool)> = placed.chain(fixed).chain([(0, true)]).collect();
        edges.sort_unstable_by_key(|&(at, is_piece)| (at, !is_piece));
        edges.dedup_by_key(|(at, _)| *at);
        let mut last_cut = 0;
        let line = |(at, is_piece): (i64, bool)| {
            last_cut = if is_piece && self.pieces.guillotine.is_some() { at } else { last_cut };
            Line { at, last_cut }
        };
        edges.into_iter().map(line).collect()
    }

    /// The free spots of a size from which it cannot go left or down to another without passing a possible cut.
    fn places(
        &self,
        size: Size,
        [columns, rows]: &[Vec<Line>; 2],
        staircase: &[Spot],
        meter: &mut Meter,
    ) -> Option<Vec<Spot>> {
        let mut spots: Vec<Spot> = Vec::new();
        for row in rows.iter().take_while(|row| row.at + size.height <= self.size.height) {
            meter.spend(POSITION_WORK * columns.len() as u64).then_some(())?;
            let left = staircase.iter().rfind(|step| step.top() > row.at).map_or(0, |step| step.right());
            for column in columns.iter().filter(|column| (left..=self.size.width - size.width).contains(&column.at)) {
                let mut below = spots.iter().rev().take_while(|spot| spot.position.y >= row.last_cut);
                let can_move = below.any(|spot| (column.last_cut..=column.at).contains(&spot.position.x));
                let spot = Spot { position: Point { y: row.at, x: column.at }, size };
                spots.extend((!can_move && !self.obstacles.hit(spot)).then_some(spot));
            }
        }
        Some(spots)
    }
}

struct Line {
    at: i64,
    /// The nearest line up to this one that may be a cut.
    last_cut: i64,
}
