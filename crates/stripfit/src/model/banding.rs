//! The tapes of a job and of its layout.

use std::collections::HashMap;

use super::amount::{PRICES_OF_LENGTH, times};
use super::error::Error;
use super::job::Job;
use super::layout::Layout;
use super::length::Length;
use super::number::Number;
use super::placement::Placement;
use super::problems::TapeProblem;
use super::tape::{Edge, Tape};

impl Job {
    /// Whether any item has edge banding.
    pub fn has_tapes(&self) -> bool {
        self.items().iter().any(|item| item.tapes().next().is_some())
    }

    /// The tape on each banded edge of a piece, with the edges as the piece lies.
    pub fn tapes_on<'a>(&'a self, piece: &Placement) -> impl Iterator<Item = (Edge, &'a Tape)> + Clone + use<'a> {
        let is_turned = piece.rotated();
        self.items()[piece.item()].tapes().map(move |(edge, tape)| (if is_turned { edge.turned() } else { edge }, tape))
    }

    pub(super) fn check_tapes(&self) -> Result<(), Error> {
        let mut known = HashMap::new();
        for (_, tape) in self.items().iter().flat_map(|item| item.tapes()) {
            let problem = match tape.price() {
                _ if tape.thickness() < Length::ZERO => TapeProblem::NegativeThickness { thickness: tape.thickness() },
                Some(price) if !PRICES_OF_LENGTH.contains(&price) => TapeProblem::BadPrice { price: Number(price) },
                _ if *known.entry(tape.id()).or_insert(tape) != tape => TapeProblem::SharedId,
                _ => continue,
            };
            return Err(Error::BadTape { id: tape.id().into(), problem });
        }
        Ok(())
    }
}

impl Layout {
    /// Each tape with the length of the finished sides that it covers, in the order of the items. Pieces that are
    /// [made already](Self::done) take none.
    pub fn tapes(&self) -> Vec<(&Tape, Length)> {
        let items = self.job().items();
        if !self.job().has_tapes() {
            return Vec::new();
        }
        let mut copies = self.placed_quantities();
        self.done().iter().for_each(|&piece| copies[self.placements()[piece].item()] -= 1);
        let (mut totals, mut places) = (Vec::new(), HashMap::new());
        for (item, copies) in items.iter().zip(copies).filter(|(_, copies)| *copies > 0) {
            for (edge, tape) in item.tapes() {
                let place = *places.entry(tape.id()).or_insert_with(|| {
                    totals.push((tape, Length::ZERO));
                    totals.len() - 1
                });
                totals[place].1 = totals[place].1 + times(edge.length(item.finished_size()), copies);
            }
        }
        totals
    }
}
