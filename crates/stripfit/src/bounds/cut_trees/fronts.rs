//! For each set of pieces, the rectangles that hold it with guillotine cuts and of which none lies within another
//! (Stockmeyer 1983, over all trees).

use crate::bounds::subsets::Sets;
use crate::model::{Direction, Guillotine};
use crate::problem::{ItemType, Placed, Point, Size, Spot};
use crate::runtime::Meter;

/// The work of looking at a pair of parts, and of each rectangle that comes of it.
const PAIR_WORK: u64 = 8;
const RECTANGLE_WORK: u64 = 25;

#[derive(Clone, Copy)]
enum Contents {
    Piece(u32),
    /// The second lies above the first, or to its right.
    Pair {
        rectangles: [u32; 2],
        is_upward: bool,
    },
}

#[derive(Clone, Copy)]
struct Rectangle {
    size: Size,
    contents: Contents,
}

/// For each set, the indices of its rectangles, by increasing width and so by decreasing height.
type Table = Vec<Box<[u32]>>;

pub(super) struct Fronts {
    rectangles: Vec<Rectangle>,
    /// A table for each direction that stage 1 may have.
    tables: Vec<Table>,
}

struct Builder<'a> {
    sets: &'a Sets,
    types: &'a [ItemType],
    room: Size,
    max_waste: i128,
    rectangles: Vec<Rectangle>,
}

impl Fronts {
    /// The fronts of the rectangles that fit the room and waste at most `max_waste`, or `None` if the work is spent.
    pub fn new(
        sets: &Sets,
        types: &[ItemType],
        guillotine: Guillotine,
        room: Size,
        max_waste: i128,
        meter: &mut Meter,
    ) -> Option<Self> {
        let mut builder = Builder { sets, types, room, max_waste, rectangles: Vec::new() };
        // Each stage parts off a piece at least, and the first may have the wrong direction.
        let pieces: u32 = types.iter().map(|item_type| item_type.count).sum();
        let mut tables = Vec::new();
        match guillotine.stages.filter(|&stages| stages < pieces) {
            None => tables.push(builder.table(&[true, false], None, meter)?),
            Some(stages) => {
                for first in guillotine.first_cuts() {
                    let mut table = None;
                    for stage in (1..=stages).rev() {
                        let is_upward = (first == Direction::Across) == (stage % 2 == 1);
                        table = Some(builder.table(&[is_upward], table.as_ref(), meter)?);
                    }
                    tables.extend(table);
                }
            }
        }
        Some(Self { rectangles: builder.rectangles, tables })
    }

    /// The lowest rectangle of a set that fits a room.
    pub fn lowest(&self, set: usize, room: Size) -> Option<u32> {
        let rectangles = self.tables.iter().flat_map(|table| &table[set]).copied();
        rectangles
            .filter(|&rectangle| self.size(rectangle).fits(room))
            .min_by_key(|&rectangle| self.size(rectangle).height)
    }

    pub fn size(&self, rectangle: u32) -> Size {
        self.rectangles[rectangle as usize].size
    }

    pub fn pieces(&self, rectangle: u32) -> Vec<Placed> {
        let mut pieces = Vec::new();
        let mut open = vec![(rectangle, Point::default())];
        while let Some((rectangle, position)) = open.pop() {
            match self.rectangles[rectangle as usize].contents {
                Contents::Piece(item_type) => {
                    pieces.push(Placed { item_type, spot: Spot { position, size: self.size(rectangle) } })
                }
                Contents::Pair { rectangles: [first, second], is_upward } => {
                    let spot = Spot { position, size: self.size(first) };
                    let next = if is_upward {
                        Point { y: spot.top(), ..position }
                    } else {
                        Point { x: spot.right(), ..position }
                    };
                    open.extend([(first, position), (second, next)]);
                }
            }
        }
        pieces
    }
}

impl Builder<'_> {
    /// The rectangles that are single pieces, or in `inner`, or two of these joined in one of the directions.
    fn table(&mut self, directions: &[bool], inner: Option<&Table>, meter: &mut Meter) -> Option<Table> {
        let mut table: Table = vec![Box::default()];
        let mut front: Vec<Rectangle> = Vec::new();
        for set in 1..=self.sets.all() {
            let area: i128 =
                self.sets.members(set).map(|(index, count)| self.types[index].size.area() * i128::from(count)).sum();
            let mut work = 0;
            let mut offer = |rectangle: Rectangle| {
                work += RECTANGLE_WORK;
                if rectangle.size.fits(self.room) && rectangle.size.area() - area <= self.max_waste {
                    add_to_front(&mut front, rectangle);
                }
            };
            if let Some((index, _)) = self.sets.members(set).find(|&(index, _)| self.types[index].size.area() == area) {
                self.types[index]
                    .shapes()
                    .for_each(|size| offer(Rectangle { size, contents: Contents::Piece(index as u32) }));
            }
            inner
                .into_iter()
                .flat_map(|inner| &inner[set])
                .for_each(|&rectangle| offer(self.rectangles[rectangle as usize]));
            let mut pairs = 0;
            for part in self.sets.parts(set).take_while(|&part| 2 * part <= set && area <= self.room.area()) {
                pairs += 1;
                for &is_upward in directions {
                    self.join([&table[set - part], &table[part]], is_upward, &mut offer);
                }
            }
            meter.spend(work + PAIR_WORK * pairs).then_some(())?;
            let first = self.rectangles.len() as u32;
            self.rectangles.append(&mut front);
            table.push((first..self.rectangles.len() as u32).collect());
        }
        Some(table)
    }

    /// Starts with the rectangles that are longest across the direction, and goes on in the list that sets that
    /// length.
    #[inline]
    fn join(&self, fronts: [&[u32]; 2], is_upward: bool, offer: &mut impl FnMut(Rectangle)) {
        let mut taken = [0, 0];
        while taken[0] < fronts[0].len() && taken[1] < fronts[1].len() {
            let rectangles = [0, 1]
                .map(|side| fronts[side][if is_upward { fronts[side].len() - 1 - taken[side] } else { taken[side] }]);
            let view = |size: Size| if is_upward { size } else { size.turned() };
            let [first, second] = rectangles.map(|rectangle| view(self.rectangles[rectangle as usize].size));
            let size = view(Size::new(first.width.max(second.width), first.height + second.height));
            offer(Rectangle { size, contents: Contents::Pair { rectangles, is_upward } });
            taken[0] += usize::from(first.width >= second.width);
            taken[1] += usize::from(second.width >= first.width);
        }
    }
}

#[inline]
fn add_to_front(front: &mut Vec<Rectangle>, rectangle: Rectangle) {
    if front.iter().any(|known| known.size.fits(rectangle.size)) {
        return;
    }
    front.retain(|known| !rectangle.size.fits(known.size));
    let place = front.partition_point(|known| known.size.width < rectangle.size.width);
    front.insert(place, rectangle);
}
