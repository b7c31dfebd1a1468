//! A sheet on which pieces come and go, as ruin and recreate needs it.

use rand::Rng;

use crate::model::Guillotine;
use crate::problem::{ItemType, Placed, Size};

/// What all sheets of one search have in common.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SheetRules {
    /// The least width and the least height of any piece. A room with less is of no use.
    pub smallest: Size,
    pub guillotine: Option<Guillotine>,
}

impl SheetRules {
    pub fn new(types: &[ItemType], guillotine: Option<Guillotine>) -> Self {
        let shapes = || types.iter().flat_map(|item_type| item_type.shapes());
        let least = |side: fn(Size) -> i64| shapes().map(side).min().unwrap_or(1);
        Self { guillotine, smallest: Size::new(least(|size| size.width), least(|size| size.height)) }
    }
}

/// `clone_from` should not allocate, since a search saves a sheet before every change.
pub(crate) trait OpenSheet: Clone {
    fn open(rules: SheetRules, size: Size, pieces: &[Placed]) -> Self;
    fn piece_count(&self) -> usize;
    /// Takes out about `count` pieces, at least one if there is any, and appends their item types to `removed`.
    fn ruin(&mut self, count: usize, random: &mut impl Rng, removed: &mut Vec<u32>);
    /// The largest piece that each place can take. Places may overlap, and are numbered anew after every change.
    fn rooms(&self) -> impl Iterator<Item = Size>;
    /// What a piece that fits a room spoils there, as an area. It only ranks the rooms for one piece.
    fn misfit(&self, room: usize, size: Size) -> f64;
    /// The area that such a piece takes, with what is lost because no other fits there.
    fn taken(&self, room: usize, size: Size) -> f64;
    fn insert(&mut self, room: usize, item_type: u32, size: Size, random: &mut impl Rng);
    fn pieces(&self) -> Vec<Placed>;
    /// The work of its changes since this was last asked.
    fn take_work(&mut self) -> u64;
}

/// A piece, with the strips beside and above it in a room if those are too thin for any other.
#[inline]
pub(super) fn with_lost_strips(piece: Size, room: Size, smallest: Size) -> Size {
    let side = |piece: i64, room: i64, least: i64| if room - piece < least { room.max(piece) } else { piece };
    Size::new(side(piece.width, room.width, smallest.width), side(piece.height, room.height, smallest.height))
}
