//! An open sheet on which pieces may lie anywhere. Each goes into the lower left corner of a maximal free rectangle.

use rand::Rng;

use super::maximal::MaximalRectangles;
use super::open_sheet::{OpenSheet, SheetRules, with_lost_strips};
use super::skyline::Outline;
use crate::problem::{Obstacles, Placed, Size, Spot};

/// The work of a change, and what each pair of pieces and each free rectangle looked at add to it.
const CHANGE_WORK: u64 = 70;
const PAIR_WORK: u64 = 1;
const RECTANGLE_WORK: u64 = 20;
/// The most rounds of settling the pieces, even if some piece could still move.
const SETTLING_ROUNDS: usize = 3;

pub(crate) struct FreeSheet {
    size: Size,
    smallest: Size,
    pieces: Vec<Placed>,
    space: MaximalRectangles,
    work: u64,
}

impl Clone for FreeSheet {
    fn clone(&self) -> Self {
        Self { pieces: self.pieces.clone(), space: self.space.clone(), ..*self }
    }

    fn clone_from(&mut self, other: &Self) {
        self.size = other.size;
        self.smallest = other.smallest;
        self.pieces.clone_from(&other.pieces);
        self.space.clone_from(&other.space);
    }
}

impl FreeSheet {
    fn occupy(&mut self, spot: Spot) {
        self.work += RECTANGLE_WORK * (self.space.free.len() as u64 + 1);
        self.space.occupy(spot, |size| self.smallest.fits(size));
    }

    fn find_space(&mut self) {
        self.space.reset(self.size);
        for index in 0..self.pieces.len() {
            self.occupy(self.pieces[index].spot);
        }
    }

    /// Lets the pieces drop, or with `IS_SIDEWAYS` slide to the left.
    fn push<const IS_SIDEWAYS: bool>(&mut self) {
        let view = |spot: Spot| if IS_SIDEWAYS { spot.transposed() } else { spot };
        self.pieces.sort_unstable_by_key(|piece| view(piece.spot).position);
        for index in 0..self.pieces.len() {
            let mut spot = view(self.pieces[index].spot);
            let support = |below: Spot| {
                if (below.position.x < spot.right()) & (spot.position.x < below.right()) { below.top() } else { 0 }
            };
            spot.position.y = self.pieces[..index].iter().map(|piece| support(view(piece.spot))).max().unwrap_or(0);
            self.pieces[index].spot = view(spot);
        }
        self.work += PAIR_WORK * (self.pieces.len() as u64 + 3).pow(2);
    }
}

impl OpenSheet for FreeSheet {
    fn open(rules: SheetRules, size: Size, pieces: &[Placed]) -> Self {
        let space = MaximalRectangles::default();
        let mut sheet = Self { size, smallest: rules.smallest, pieces: pieces.to_vec(), space, work: CHANGE_WORK };
        sheet.pieces.sort_unstable_by_key(|piece| piece.spot.position);
        sheet.find_space();
        sheet
    }

    fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    /// The pieces nearest to a random point go. The others are mirrored at random and pushed into the corner, which
    /// gathers the free space in ever new ways.
    fn ruin(&mut self, count: usize, random: &mut impl Rng, removed: &mut Vec<u32>) {
        let Size { width, height } = self.size;
        let choices: u32 = random.random();
        let is_chosen = |bit: u32| choices >> bit & 1 == 1;
        let [x, y] = [width, height].map(|side| (side as f32 * random.random::<f32>()) as i64);
        for _ in 0..count.min(self.pieces.len()) {
            let distance = |&index: &usize| {
                let spot = self.pieces[index].spot;
                (spot.position.x - x).max(x - spot.right()).max(0) + (spot.position.y - y).max(y - spot.top()).max(0)
            };
            let nearest = (0..self.pieces.len()).min_by_key(distance).filter(|_| is_chosen(0));
            let index = nearest.unwrap_or_else(|| random.random_range(0..self.pieces.len()));
            removed.push(self.pieces.swap_remove(index).item_type);
        }
        for Placed { spot, .. } in &mut self.pieces {
            if is_chosen(1) {
                spot.position.x = width - spot.right();
            }
            if is_chosen(2) {
                spot.position.y = height - spot.top();
            }
        }
        if is_chosen(3) {
            self.push::<false>();
            self.push::<true>();
        } else {
            self.push::<true>();
            self.push::<false>();
        }
        self.work += CHANGE_WORK;
        self.find_space();
    }

    #[inline]
    fn rooms(&self) -> impl Iterator<Item = Size> {
        self.space.free.iter().map(|room| room.size)
    }

    /// The lesser of the strips that it leaves beside and above itself.
    #[inline]
    fn misfit(&self, room: usize, size: Size) -> f64 {
        let room = self.space.free[room].size;
        let beside = Size::new(room.width - size.width, size.height);
        let above = Size::new(size.width, room.height - size.height);
        beside.rough_area().min(above.rough_area())
    }

    #[inline]
    fn taken(&self, room: usize, size: Size) -> f64 {
        with_lost_strips(size, self.space.free[room].size, self.smallest).rough_area()
    }

    fn insert(&mut self, room: usize, item_type: u32, size: Size, _: &mut impl Rng) {
        let spot = Spot { size, ..self.space.free[room] };
        debug_assert!(self.space.free[room].contains(spot));
        self.pieces.push(Placed { item_type, spot });
        self.work += CHANGE_WORK;
        self.occupy(spot);
    }

    fn pieces(&self) -> Vec<Placed> {
        settled(self.pieces.clone(), Obstacles::NONE)
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }
}

/// Pushes the pieces down and to the left, so that the free space gathers at the top and on the right.
pub(crate) fn settled(mut pieces: Vec<Placed>, obstacles: &Obstacles) -> Vec<Placed> {
    let sideways = &obstacles.map(Spot::transposed);
    for _ in 0..SETTLING_ROUNDS {
        let mut has_moved = false;
        for obstacles in [obstacles, sideways] {
            pieces.sort_unstable_by_key(|piece| piece.spot.position);
            let mut outline = Outline::new(i64::MAX);
            for Placed { spot, .. } in &mut pieces {
                let level = obstacles.landing(*spot, outline.level_under(*spot));
                has_moved |= level < spot.position.y;
                spot.position.y = level;
                outline.cover(*spot);
                *spot = spot.transposed();
            }
        }
        if !has_moved {
            break;
        }
    }
    pieces
}
