//! The tree that is searched: what a move does to a state, and what the result scores.

use super::chains::{Chains, Link};
use super::front::{Block, Depth, Frame};
use super::guide::Guide;
use super::sheets::{Shape, Sheets};
use super::state::{Move, NONE, Pick, State};
use super::subproblem::{Laid, OpenLength, Subproblem};
use crate::problem::{Placed, Point, Size, Spot};
use crate::runtime::mix;

pub(super) struct Tree<'a> {
    pub subproblem: &'a Subproblem<'a>,
    pub guide: Guide,
    pub chains: Chains,
    pub sheets: Sheets,
}

impl<'a> Tree<'a> {
    pub fn new(subproblem: &'a Subproblem<'a>, guide: Guide) -> Self {
        let chains = Chains::new(subproblem, &guide);
        Self { subproblem, guide, sheets: Sheets::new(subproblem, &guide, chains.scale), chains }
    }

    pub fn root(&self) -> State {
        State { last_move: NONE, ..State::default() }
    }

    #[inline]
    pub fn frame(&self, state: &State) -> &Frame {
        &self.sheets.frames[state.frame as usize]
    }

    /// The state with the empty part that a move opens. `None` if there is no such sheet.
    #[inline]
    pub fn opened(&self, state: &State, Move { depth, passed, direction, .. }: Move) -> Option<State> {
        if depth > Depth::Sheet {
            return Some(State { front: self.frame(state).opened(&state.front, depth), ..*state });
        }
        let sheets = state.sheets + u32::from(passed) + 1;
        let (blank, start) = match self.subproblem.open_length {
            Some(OpenLength { start, .. }) if sheets == 1 => (0, start),
            Some(OpenLength { between, .. }) => (0, state.front.strip.end + between),
            None => (sheets as usize - 1, 0),
        };
        let frame = self.sheets.blanks.get(blank)?.0.clone().nth(direction.into())?;
        let capacity = self.subproblem.open_length.map_or(self.sheets.frames[frame].size.height, |open| open.capacity);
        let front = self.sheets.frames[frame].first_front(start, start + capacity);
        Some(State { front, sheets, frame: frame as u32, ..*state })
    }

    /// The area of the material before a y on the state's sheet.
    #[inline]
    pub fn area_before(&self, state: &State, y: i64) -> f64 {
        let width = self.frame(state).size.width as f64;
        let before = match self.subproblem.open_length {
            Some(open) => (open.charge as f64 * f64::from(state.sheets) - open.start as f64) * width,
            None => self.sheets.blanks[state.sheets as usize - 1].1,
        };
        (before + y as f64 * width) * f64::from(self.chains.scale * self.chains.scale)
    }

    /// The link and the shape of each piece of a move. `progress` has the next link of each chain.
    #[inline]
    fn pieces(&self, frame: u32, progress: &[u32], Move { first, second, .. }: Move) -> [Option<(u32, &Shape)>; 2] {
        let piece = |pick: Pick, is_second: bool| {
            let link = progress[usize::from(pick / 2)] + u32::from(is_second && pick / 2 == first / 2);
            let offer = self.chains.links[link as usize].offer as usize;
            (link, &self.sheets.shapes(frame as usize).of_offers[2 * offer + usize::from(pick % 2)])
        };
        [Some(piece(first, false)), second.map(|second| piece(second, true))]
    }

    /// The state after a move that was offered, and the corner of its first piece. `progress` moves on.
    #[inline]
    pub fn child(&self, parent: &State, progress: &mut [u32], chosen: Move) -> (State, Point) {
        let mut state = self.opened(parent, chosen).expect("the move was offered");
        let mut block = Block { size: Size::default(), narrowest: i64::MAX };
        for (index, shape) in self.pieces(state.frame, progress, chosen).into_iter().flatten() {
            let Link { area, worth, value, .. } = self.chains.links[index as usize];
            block.size = Size::new(block.size.width + shape.size.width, shape.size.height);
            block.narrowest = block.narrowest.min(shape.size.width);
            state.area += f64::from(area);
            state.worth += f64::from(worth);
            state.value += value;
            state.hash ^= mix(u64::from(index) + 1);
        }
        [Some(chosen.first), chosen.second].into_iter().flatten().for_each(|pick| progress[usize::from(pick / 2)] += 1);
        let (mut way, mut corner) = (0, Point::default());
        self.frame(&state).insert(&state.front.clone(), chosen.depth, block, |front, position| {
            if way == chosen.way {
                (state.front, corner) = (*front, position);
            }
            way += 1;
        });
        (state, corner)
    }

    /// The pieces that some moves from the root place.
    pub fn replay(&self, path: &[Move]) -> Vec<Laid> {
        let (mut state, mut progress) = (self.root(), self.chains.starts.clone());
        let mut laid = Vec::new();
        for &chosen in path {
            let frame = self.opened(&state, chosen).map_or(0, |opened| opened.frame);
            let pieces = self.pieces(frame, &progress, chosen);
            let mut position;
            (state, position) = self.child(&state, &mut progress, chosen);
            for (link, shape) in pieces.into_iter().flatten() {
                let offer = self.chains.links[link as usize].offer;
                let item_type = self.subproblem.offers[offer as usize].item_type;
                let spot = Spot { position, size: shape.size };
                position.x = spot.right();
                let piece =
                    Placed { item_type, spot: if self.frame(&state).is_transposed { spot.transposed() } else { spot } };
                let strip = [state.front.strip.start, state.front.strip.end];
                laid.push(Laid { piece, sheet: state.sheets as usize - 1, strip });
            }
        }
        laid
    }
}
