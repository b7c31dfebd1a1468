//! Pieces joined into rectangles without waste, and those into larger ones.

use smallvec::SmallVec;

use crate::problem::{Catalogue, Placed, Point, Size, Spot};

/// The number of lists through which blocks are found by the length of a side.
const BUCKETS: usize = 1024;

pub(super) const WIDTH: usize = 0;
pub(super) const HEIGHT: usize = 1;

pub(super) type BlockId = usize;
pub(super) type Sides = [i64; 2];
/// The parts of a block, each with the position of its corner in the block.
pub(super) type Parts = SmallVec<[(BlockId, Point); 5]>;

/// The first blocks are the pieces, and have no parts.
#[derive(Clone, Default)]
struct Block {
    sides: Sides,
    parent: Option<BlockId>,
    parts: Parts,
    /// How unlikely it is that the parts fit together by chance, as a logarithm.
    worth: f32,
    /// When the block was last met as a part of a new block, or as an ancestor of one.
    mark: u64,
}

pub(super) struct Forest {
    blocks: Vec<Block>,
    /// The blocks of all trees, the inner ones too.
    pub live: Vec<BlockId>,
    unused: Vec<BlockId>,
    by_side: [Vec<Vec<BlockId>>; 2],
    pub trees: usize,
    clock: u64,
}

fn bucket(side: i64) -> usize {
    side as usize % BUCKETS
}

fn remove(list: &mut Vec<BlockId>, id: BlockId) {
    let position = list.iter().position(|&other| other == id).expect("a live block is listed");
    list.swap_remove(position);
}

impl Forest {
    pub fn new(catalogue: &Catalogue) -> Self {
        let by_side = [(); 2].map(|()| vec![Vec::new(); BUCKETS]);
        let mut forest = Self { blocks: Vec::new(), live: Vec::new(), unused: Vec::new(), by_side, trees: 0, clock: 0 };
        for item_type in catalogue.type_indices() {
            let Size { width, height } = catalogue.types[item_type as usize].size;
            forest.add(Block { sides: [width, height], ..Block::default() });
        }
        forest
    }

    #[inline]
    pub fn sides(&self, id: BlockId) -> Sides {
        self.blocks[id].sides
    }

    /// The blocks whose width or height is this length.
    #[inline]
    pub fn with_side(&self, axis: usize, length: i64) -> impl Iterator<Item = BlockId> + Clone {
        self.by_side[axis][bucket(length)].iter().copied().filter(move |&id| self.sides(id)[axis] == length)
    }

    fn add(&mut self, block: Block) {
        let id = self.unused.pop().unwrap_or(self.blocks.len());
        self.blocks.resize(self.blocks.len().max(id + 1), Block::default());
        for &(part, _) in &block.parts {
            self.blocks[part].parent = Some(id);
        }
        for axis in [WIDTH, HEIGHT] {
            self.by_side[axis][bucket(block.sides[axis])].push(id);
        }
        self.live.push(id);
        self.trees = self.trees + 1 - block.parts.len();
        self.blocks[id] = block;
    }

    /// The worth of the blocks that hold this one.
    pub fn worth_above(&self, id: BlockId) -> f32 {
        let ancestors = std::iter::successors(self.blocks[id].parent, |&above| self.blocks[above].parent);
        ancestors.map(|above| self.blocks[above].worth).sum()
    }

    /// Takes apart the blocks that hold this one.
    pub fn free(&mut self, id: BlockId) {
        let Some(parent) = self.blocks[id].parent else { return };
        self.free(parent);
        let Block { sides, parts, .. } = std::mem::take(&mut self.blocks[parent]);
        parts.iter().for_each(|&(part, _)| self.blocks[part].parent = None);
        for axis in [WIDTH, HEIGHT] {
            remove(&mut self.by_side[axis][bucket(sides[axis])], parent);
        }
        remove(&mut self.live, parent);
        self.unused.push(parent);
        self.trees += parts.len() - 1;
    }

    /// Makes a block if its parts share no piece, and the forest loses no more worth than `max_loss` by that.
    pub fn join(&mut self, parts: &[(BlockId, Point)], sides: Sides, worth: f32, max_loss: f32) -> bool {
        let parent = self.blocks[parts[0].0].parent;
        let is_known = parent.is_some_and(|parent| self.blocks[parent].parts.len() == parts.len())
            && parts.iter().all(|&(part, _)| self.blocks[part].parent == parent);
        if is_known || !self.can_free(parts, worth + max_loss) {
            return false;
        }
        parts.iter().for_each(|&(part, _)| self.free(part));
        self.add(Block { sides, parts: parts.into(), worth, ..Block::default() });
        true
    }

    /// Whether no part is or holds another, and the blocks that hold them are worth no more than `budget`.
    fn can_free(&mut self, parts: &[(BlockId, Point)], mut budget: f32) -> bool {
        self.clock += 2;
        let [as_part, as_ancestor] = [self.clock, self.clock + 1];
        if parts.iter().any(|&(part, _)| std::mem::replace(&mut self.blocks[part].mark, as_part) == as_part) {
            return false;
        }
        for &(part, _) in parts {
            let mut next = self.blocks[part].parent;
            while let Some(above) = next.map(|id| &mut self.blocks[id]).filter(|above| above.mark != as_ancestor) {
                budget -= above.worth;
                if above.mark == as_part || budget < 0.0 {
                    return false;
                }
                above.mark = as_ancestor;
                next = above.parent;
            }
        }
        budget >= 0.0
    }

    /// The placed pieces of a forest that is one tree.
    pub fn pieces(&self, catalogue: &Catalogue) -> Vec<Placed> {
        let piece = |(mut id, item_type): (BlockId, u32)| {
            let mut position = Point::default();
            while let Some(parent) = self.blocks[id].parent {
                for (_, corner) in self.blocks[parent].parts.iter().filter(|(part, _)| *part == id) {
                    position = Point { y: position.y + corner.y, x: position.x + corner.x };
                }
                id = parent;
            }
            Placed { item_type, spot: Spot { position, size: catalogue.types[item_type as usize].size } }
        };
        catalogue.type_indices().enumerate().map(piece).collect()
    }
}
