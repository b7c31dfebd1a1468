//! The only way from a packing to a layout, which leads through the checker.

use super::bound::Bound;
use super::packing::Packing;
use super::reduction::Reduction;
use crate::model::{Error, Layout};

impl Reduction<'_> {
    pub fn checked_layout(&self, packing: &Packing, bound: Bound) -> Result<Layout, Error> {
        let cost = packing.cost;
        let (lower_bound, source) = self.lower_bound(bound, cost.sheets);
        let proposal = self
            .proposal(packing)
            .with_height(self.strip_length(cost))
            .with_lower_bound(lower_bound)
            .with_bound_source(source);
        crate::sawing::checked(self.job, proposal).map_err(Error::into_self_check)
    }
}
