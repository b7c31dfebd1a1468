//! What a beam search is to fill, and what that costs.

use crate::placement::skyline::Segment;
use crate::placement::view::View;
use crate::problem::{ItemType, Obstacle, Obstacles, Point, Size, Spot, free_area};

/// The most segments of a floor, since closing its gaps takes quadratic time and cannot be interrupted.
const MAX_SEGMENTS: usize = 2000;

/// The most item types of a subproblem.
pub(super) const MAX_TYPES: usize = 65_535;
/// The most copies of one item type in a subproblem.
pub(crate) const MAX_COUNT: u32 = 65_535;
/// The work of one state, and what each shape adds to it.
const STATE_WORK: u64 = 450;
const SHAPE_WORK: u64 = 2;
/// The work of taking an obstacle into a skyline.
pub(super) const OBSTACLE_WORK: u64 = 600;

/// About the work for each unit of beam width, or `None` if there are too many item types or copies.
pub(crate) fn cost(types: impl ExactSizeIterator<Item = ItemType> + Clone) -> Option<u64> {
    if types.len() > MAX_TYPES || types.clone().any(|item_type| item_type.count > MAX_COUNT) {
        return None;
    }
    let shapes: u64 = types.clone().map(|item_type| 1 + u64::from(item_type.may_turn)).sum();
    let pieces: u64 = types.map(|item_type| u64::from(item_type.count)).sum();
    Some(pieces.max(1) * (STATE_WORK + SHAPE_WORK * shapes))
}

/// Pieces to fit between a floor and a level ceiling.
pub(crate) struct Subproblem {
    pub floor: Vec<Segment>,
    pub ceiling: i64,
    /// The obstacles that lie under the ceiling.
    pub obstacles: Obstacles,
    /// Obstacles that are smaller than any piece both ways. A skyline does not take them in, since it would then be
    /// parted at each.
    pub specks: Obstacles,
    /// A filling that leaves out more area than this is of no use.
    pub max_missing: i128,
    /// The room elsewhere for the pieces that a filling leaves out.
    pub room_elsewhere: i128,
    /// The item types with their indices in the catalogue, by increasing width.
    pub types: Vec<(u32, ItemType)>,
}

impl Subproblem {
    pub fn new(floor: Vec<Segment>, ceiling: i64, types: impl Iterator<Item = (u32, ItemType)>) -> Self {
        debug_assert!(floor.is_sorted_by(|left, right| left.right < right.right), "segments have a width");
        debug_assert!(floor.iter().all(|segment| segment.y <= ceiling), "the floor is under the ceiling");
        let mut types: Vec<(u32, ItemType)> = types.filter(|(_, item_type)| item_type.count > 0).collect();
        types.sort_by_key(|(_, item_type)| item_type.size.width);
        Self {
            floor,
            ceiling,
            obstacles: Obstacles::default(),
            specks: Obstacles::default(),
            types,
            max_missing: i128::MAX,
            room_elsewhere: 0,
        }
    }

    /// The whole box, as a view shows it and the pieces.
    pub fn empty_box(view: View, obstacles: &Obstacles, types: impl Iterator<Item = (u32, ItemType)>) -> Self {
        let floor = vec![Segment { right: view.size.width, y: 0 }];
        Self::new(floor, view.size.height, types.map(|item_type| view.item_type(item_type)))
            .among(view.obstacles(obstacles))
    }

    /// Takes those of the obstacles that reach above the floor.
    pub fn among(self, obstacles: Obstacles) -> Self {
        let is_above_floor = |each: &&Obstacle| {
            let first = self.floor.partition_point(|segment| segment.right <= each.spot.position.x);
            let last = self.floor.partition_point(|segment| segment.right < each.spot.right());
            self.floor[first..=last].iter().any(|segment| segment.y < each.spot.top())
        };
        if obstacles.is_empty() {
            return self;
        }
        let smallest = self.types.iter().map(|(_, each)| each.size.width.min(each.size.height)).min().unwrap_or(0);
        let is_speck = |each: &Obstacle| !each.is_piece && each.spot.size.width.max(each.spot.size.height) < smallest;
        let (specks, others): (Vec<_>, Vec<_>) =
            obstacles.all().iter().filter(is_above_floor).copied().partition(is_speck);
        Self { obstacles: Obstacles::new(others), specks: Obstacles::new(specks), ..self }
    }

    /// The free area between the floor and the ceiling.
    pub(super) fn room(&self) -> i128 {
        let lefts = [0].into_iter().chain(self.floor.iter().map(|segment| segment.right));
        let under =
            |(segment, x): (&Segment, i64)| Spot::between(Point { y: 0, x }, Point { y: segment.y, x: segment.right });
        let solid = self.floor.iter().zip(lefts).map(under).filter(|spot| spot.size.height > 0);
        let size = Size::new(self.floor.last().map_or(0, |last| last.right), self.ceiling);
        if self.obstacles.is_empty() {
            size.area() - solid.map(|spot| spot.size.area()).sum::<i128>()
        } else {
            free_area(size, solid.chain(self.obstacles.spots()))
        }
    }

    pub(super) fn obstacle_count(&self) -> usize {
        self.obstacles.all().len() + self.specks.all().len()
    }

    pub fn piece_count(&self) -> usize {
        self.types.iter().map(|(_, item_type)| item_type.count as usize).sum()
    }

    /// The [`cost`] of the pieces plus the work for the obstacles, or `None` if the floor is too ragged or the pieces
    /// too many.
    pub fn cost(&self) -> Option<u64> {
        let for_pieces =
            cost(self.types.iter().map(|(_, item_type)| *item_type)).filter(|_| self.floor.len() <= MAX_SEGMENTS)?;
        Some(for_pieces + OBSTACLE_WORK * self.obstacle_count() as u64)
    }
}
