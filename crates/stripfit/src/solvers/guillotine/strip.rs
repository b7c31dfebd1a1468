//! The roll as the search sees it: a list of blocks, each of which keeps the rules by itself. On a cut roll they are
//! the sheets. On an uncut one they are bands between cuts across, or else there is one.

use crate::model::{Direction, Guillotine};
use crate::problem::{Catalogue, Cost, Instance, Material, Packing, Placed, Sheets, Size, StockInstance, height_of};
use crate::solvers::cut_roll;

/// With more than so many, the roll is always parted into bands.
const MAX_UNPARTED_PIECES: usize = 400;

pub(super) type Block = Vec<Placed>;

pub(in crate::solvers) struct Strip<'a> {
    pub catalogue: &'a Catalogue,
    pub sheets: Option<Sheets>,
    /// The job's rules.
    pub guillotine: Guillotine,
    /// The pieces, with the rules that the search keeps within a block.
    pub pieces: StockInstance,
    /// Whether blocks may be laid end to end, and parted at any cut across.
    pub stacks: bool,
}

impl<'a> Strip<'a> {
    pub fn new(instance: &Instance, catalogue: &'a Catalogue) -> Self {
        let guillotine = instance.guillotine.expect("the other solvers take the free layouts");
        let sheets = if let Material::CutRoll(sheets) = instance.material { Some(sheets) } else { None };
        let is_long = sheets.is_none() && catalogue.piece_count() > MAX_UNPARTED_PIECES;
        let within = match guillotine {
            // A long roll must be worked on band by band, even if that takes a stage or a choice of direction.
            Guillotine { stages: Some(stages), first_cut }
                if is_long && (stages > 2 || first_cut != Some(Direction::Along)) =>
            {
                let stages = stages - u32::from(first_cut == Some(Direction::Along));
                Guillotine { stages: Some(stages), first_cut: Some(Direction::Across) }
            }
            _ => guillotine,
        };
        let stacks = within.stages.is_none() || within.first_cut == Some(Direction::Across);
        let pieces =
            StockInstance::unlimited(catalogue.types.clone(), &[(Size::new(catalogue.width, 1), 1)], Some(within));
        Self { catalogue, sheets, guillotine, pieces, stacks }
    }

    /// Brings blocks that keep the rules into the form that the search works on.
    pub fn arranged(&self, blocks: Vec<Block>) -> Vec<Block> {
        match self.sheets {
            Some(sheets) if self.stacks => cut_roll::tidy(blocks, sheets),
            Some(_) => blocks,
            None if self.stacks => blocks.into_iter().flat_map(cut_roll::blocks).collect(),
            None => vec![stacked(&blocks)],
        }
    }

    pub fn blocks_of(&self, packing: &Packing) -> Vec<Block> {
        match self.sheets {
            Some(_) => self.catalogue.placed_on_sheets(packing),
            None => self.arranged(vec![self.catalogue.placed(packing)]),
        }
    }

    pub fn cost<'b>(&self, blocks: impl IntoIterator<Item = &'b Block>) -> Cost {
        let mut cost = Cost::default();
        for block in blocks {
            cost.value += height_of(block) + self.sheets.map_or(0, |sheets| sheets.overhead);
            cost.sheets += usize::from(self.sheets.is_some());
        }
        cost
    }

    /// The longest blocks come first, so that equal ones lie together.
    pub fn packing(&self, mut blocks: Vec<&Block>) -> Packing {
        blocks.sort_by_cached_key(|block| -height_of(block));
        match self.sheets {
            Some(_) => self.catalogue.packing_on_sheets(&blocks.into_iter().map(Vec::as_slice).collect::<Vec<_>>()),
            None => self.catalogue.packing(&stacked(blocks)),
        }
    }
}

pub(super) fn stacked<'a>(blocks: impl IntoIterator<Item = &'a Block>) -> Block {
    let mut pieces = Vec::new();
    let mut base = 0;
    for block in blocks {
        let first = pieces.len();
        pieces.extend_from_slice(block);
        pieces[first..].iter_mut().for_each(|piece| piece.spot.position.y += base);
        base += height_of(block);
    }
    pieces
}
