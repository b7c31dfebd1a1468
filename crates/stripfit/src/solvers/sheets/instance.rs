//! The roll as the search sees it: a list of stretches, each of which keeps the rules by itself.
//!
//! On a cut roll the stretches are the sheets. An even roll that is not cut is parted into bands between cuts across,
//! if its rules let those move. Any other roll is one stretch.

use super::cutting::{bands, tidy};
use super::joining::join;
use crate::model::{Direction, Guillotine};
use crate::placement::staged::StagedRoll;
use crate::problem::{
    Catalogue, Cost, Instance, Material, Packing, Placed, SheetPlace, Sheets, StockInstance, Stretch, area_of,
    height_of,
};

/// The number of pieces above which an even roll that is not cut is always parted into bands.
const MAX_UNPARTED_PIECES: usize = 400;

pub(in crate::solvers) struct SheetInstance<'a> {
    pub catalogue: &'a Catalogue,
    /// `None` on a roll that is not cut.
    pub sheets: Option<Sheets>,
    /// The job's rules.
    pub guillotine: Option<Guillotine>,
    /// The pieces, with the rules that the search keeps within a stretch.
    pub pieces: StockInstance,
    /// Whether stretches may be laid end to end, and parted at any cut across.
    stacks: bool,
}

impl<'a> SheetInstance<'a> {
    pub fn new(instance: &Instance, catalogue: &'a Catalogue) -> Self {
        let sheets = if let Material::CutRoll(sheets) = instance.material { Some(sheets) } else { None };
        let is_plain = instance.saw.is_none();
        let is_long =
            is_plain && sheets.is_none() && instance.uneven.is_empty() && catalogue.piece_count() > MAX_UNPARTED_PIECES;
        let within = instance.guillotine.map(|rules| match rules {
            // A long roll must be worked on band by band, even if that takes a stage or a choice of direction.
            Guillotine { stages: Some(stages), first_cut }
                if is_long && (stages > 2 || first_cut != Some(Direction::Along)) =>
            {
                let stages = stages - u32::from(first_cut == Some(Direction::Along));
                Guillotine { stages: Some(stages), first_cut: Some(Direction::Across) }
            }
            _ => rules,
        });
        let stacks =
            is_plain && within.is_none_or(|rules| rules.stages.is_none() || rules.first_cut == Some(Direction::Across));
        let pieces = StockInstance::of_roll(catalogue, within);
        Self { catalogue, sheets, guillotine: instance.guillotine, pieces, stacks }
    }

    /// Whether the roll has no obstacles, so that neither the places nor the order of its stretches matter.
    pub fn is_even(&self) -> bool {
        self.catalogue.uneven.is_empty()
    }

    pub fn staged(&self) -> StagedRoll<'_> {
        StagedRoll { catalogue: self.catalogue, instance: &self.pieces }
    }

    /// Brings stretches that keep the rules into the form that the search works on.
    pub fn arranged(&self, mut stretches: Vec<Stretch>) -> Vec<Stretch> {
        if !self.is_even() {
            self.sheets
                .filter(|_| self.pieces.saw.is_none())
                .into_iter()
                .for_each(|sheets| join(&self.catalogue.uneven, sheets, &mut stretches));
            return stretches;
        }
        let lists = stretches.into_iter().map(|stretch| stretch.pieces).filter(|pieces| !pieces.is_empty());
        anywhere(match self.sheets {
            Some(sheets) if self.stacks => tidy(lists.collect(), sheets),
            Some(_) => lists.collect(),
            None if self.stacks => lists.flat_map(bands).collect(),
            None => vec![stacked(lists)],
        })
    }

    pub fn stretches_of(&self, packing: &Packing) -> Vec<Stretch> {
        match self.sheets {
            _ if !self.is_even() => self.catalogue.stretches(packing),
            Some(_) => anywhere(self.catalogue.placed_on_sheets(packing)),
            None => self.arranged(anywhere(vec![self.catalogue.placed(packing)])),
        }
    }

    /// On an even roll, the costs of several groups of stretches add up.
    pub fn cost<'b>(&self, stretches: impl IntoIterator<Item = &'b Stretch>) -> Cost {
        let Catalogue { ref uneven, material, .. } = *self.catalogue;
        let stretches = stretches.into_iter();
        match self.sheets {
            _ if !self.is_even() => uneven.cost(material, stretches.map(|each| (each.place, uneven.height(each)))),
            Some(sheets) => sheets.cost(stretches.map(|each| &each.pieces)),
            None => Cost { value: stretches.map(|each| height_of(&each.pieces)).sum(), sheets: 0 },
        }
    }

    /// On an even roll the longest stretches come first, so that equal ones lie together.
    pub fn packing(&self, mut stretches: Vec<&Stretch>) -> Packing {
        if !self.is_even() {
            return self.catalogue.packing_of_stretches(&stretches);
        }
        if !self.pieces.is_ordered() {
            stretches.sort_by_cached_key(|each| (-height_of(&each.pieces), -area_of(&each.pieces)));
        }
        let lists = stretches.into_iter().map(|each| &each.pieces[..]);
        match self.sheets {
            Some(_) => self.catalogue.packing_on_sheets(&lists.collect::<Vec<_>>()),
            None => self.catalogue.packing(&stacked(lists)),
        }
    }
}

/// Lists of pieces as stretches of an even roll.
pub(super) fn anywhere(lists: Vec<Vec<Placed>>) -> Vec<Stretch> {
    lists.into_iter().map(|pieces| Stretch { place: SheetPlace { start: 0, kept: None }, pieces }).collect()
}

/// Lists of pieces, laid end to end.
pub(super) fn stacked(lists: impl IntoIterator<Item = impl AsRef<[Placed]>>) -> Vec<Placed> {
    let mut stack = Vec::new();
    let mut base = 0;
    for pieces in lists {
        stack.extend(pieces.as_ref().iter().map(|piece| Placed { spot: piece.spot.raised(base), ..*piece }));
        base += height_of(pieces.as_ref());
    }
    stack
}
