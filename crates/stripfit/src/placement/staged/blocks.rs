//! What may come next from a state: the next piece of each chain in each of its shapes, and pairs of one height.

use super::chains::Link;
use super::front::Block;
use super::sheets::Shape;
use super::state::{NONE, Pick, State};
use super::tree::Tree;
use crate::problem::Size;

/// The most pieces of other chains that are tried beside one.
const MAX_PARTNERS: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Next {
    pub block: Block,
    pub picks: (Pick, Option<Pick>),
    /// The width and the height in the side of the mean piece.
    pub sides: [f32; 2],
    /// The sums over its pieces.
    pub area: f32,
    pub worth: f32,
    pub value: u64,
}

impl Next {
    #[inline]
    fn single(pick: Pick, Link { area, worth, value, .. }: Link, &Shape { size, sides, .. }: &Shape) -> Self {
        Self { block: Block { size, narrowest: size.width }, picks: (pick, None), sides, area, worth, value }
    }

    #[inline]
    fn beside(&self, other: &Self) -> Self {
        let [own, others] = [self.block.size, other.block.size];
        Self {
            block: Block {
                size: Size::new(own.width + others.width, own.height),
                narrowest: own.width.min(others.width),
            },
            picks: (self.picks.0, Some(other.picks.0)),
            sides: [self.sides[0] + other.sides[0], self.sides[1]],
            area: self.area + other.area,
            worth: self.worth + other.worth,
            value: self.value + other.value,
        }
    }
}

pub(super) struct Blocks {
    pub list: Vec<Next>,
    /// For each class of heights, the latest piece in the list that has it.
    latest: Vec<u32>,
    /// For each piece in the list, its class and the piece of that class before it.
    earlier: Vec<(u32, u32)>,
    pairs: Vec<Next>,
}

impl Blocks {
    pub fn new(tree: &Tree) -> Self {
        Self {
            list: Vec::new(),
            latest: vec![NONE; 2 * tree.subproblem.offers.len()],
            earlier: Vec::new(),
            pairs: Vec::new(),
        }
    }

    /// Lists the blocks for the sheet of a state. `progress` has the next link of each chain.
    pub fn gather(&mut self, tree: &Tree, state: &State, progress: &[u32]) {
        let Self { list, latest, earlier, pairs } = self;
        let (links, shapes) = (&tree.chains.links, &tree.sheets.shapes(state.frame as usize).of_offers);
        let shapes_of = |link: Link| {
            shapes[2 * link.offer as usize..][..2].iter().zip(0..).filter(|(shape, _)| shape.size.width > 0)
        };
        let widest_pair = match tree.frame(state).allows_pairs() {
            false => 0,
            true if tree.chains.has_stacks => i64::MAX,
            // The piece that is as wide as the pair can open the column.
            true => state.front.column.end - state.front.column.start,
        };
        list.clear();
        for (&index, chain) in progress.iter().zip(0..) {
            let link = links[index as usize];
            for (shape, turn) in shapes_of(link) {
                let own = Next::single(2 * chain + turn, link, shape);
                list.push(own);
                let room = widest_pair - shape.size.width;
                let before = if room > 0 {
                    std::mem::replace(&mut latest[shape.height_class as usize], earlier.len() as u32)
                } else {
                    NONE
                };
                earlier.push((shape.height_class, before));
                if room <= 0 {
                    continue;
                }
                let following = links[index as usize + 1];
                for (other, turn) in shapes_of(following)
                    .filter(|(other, _)| other.size.height == shape.size.height && other.size.width <= room)
                {
                    pairs.push(own.beside(&Next::single(2 * chain + turn, following, other)));
                }
                let some = |index: u32| (index != NONE).then_some(index as usize);
                let partners = std::iter::successors(some(before), |&index| some(earlier[index].1)).take(MAX_PARTNERS);
                pairs.extend(
                    partners
                        .filter(|&index| list[index].block.size.width <= room)
                        .map(|index| own.beside(&list[index])),
                );
            }
        }
        earlier.drain(..).for_each(|(class, _)| latest[class as usize] = NONE);
        list.append(pairs);
    }
}
