//! The only way from a packing to a layout, which leads through the checker.

use super::bound::Bound;
use super::geometry::Spot;
use super::packing::Packing;
use super::reduction::Reduction;
use crate::model::{Error, Layout, Proposal};
use crate::sawing::checked;

/// Spots give their memory back in so many parts.
const RELEASES: usize = 16;

impl Reduction {
    pub fn checked_layout(&self, packing: &Packing, bound: Bound) -> Result<Layout, Error> {
        checked(&self.job, self.claim(packing, packing.spots.iter().copied(), bound)).map_err(Error::into_self_check)
    }

    /// Makes the checked layout in half the memory, by dropping each part of the instance and the packing once it has
    /// served.
    pub fn into_checked_layout(mut self, mut packing: Packing, bound: Bound) -> Result<Layout, Error> {
        let job = &self.job.clone();
        self.instance.pieces = Vec::new();
        let spots = releasing(std::mem::take(&mut packing.spots));
        let proposal = self.claim(&packing, spots, bound);
        drop((self, packing));
        checked(job, proposal).map_err(Error::into_self_check)
    }

    fn claim(&self, packing: &Packing, spots: impl Iterator<Item = Spot>, bound: Bound) -> Proposal {
        let (lower_bound, source) = self.lower_bound(bound, packing.cost.sheets);
        self.proposal(packing, spots)
            .with_height(self.strip_length(packing.cost))
            .with_lower_bound(lower_bound)
            .with_bound_source(source)
    }
}

fn releasing(mut spots: Vec<Spot>) -> impl Iterator<Item = Spot> {
    let part = spots.len() / RELEASES;
    spots.reverse();
    std::iter::from_fn(move || {
        if spots.capacity() - spots.len() > part {
            spots.shrink_to_fit();
        }
        spots.pop()
    })
}
