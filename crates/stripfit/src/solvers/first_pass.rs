//! The packing from which a search of a roll starts.

use super::single_row::single_row;
use crate::placement::levels::level_pass;
use crate::placement::partition::Partition;
use crate::placement::pass::bottom_left_pass;
use crate::placement::uneven_pass::rows_round_obstacles;
use crate::problem::{Catalogue, Instance, Packing};

/// Bottom-Left in the FQW order, or rows for guillotine cuts. `None` if kept pieces leave no way to cut the others.
pub(crate) fn first_pass(instance: &Instance) -> Option<Packing> {
    match instance.guillotine {
        None => Some(bottom_left_pass(instance, &Partition::new(instance.width(), &instance.sizes()).sequence())),
        Some(rules) if instance.uneven.is_empty() => Some(level_pass(instance, rules)),
        Some(rules) => rows_round_obstacles(instance).or_else(|| {
            (rules.stages == Some(1)).then_some(())?;
            let catalogue = &Catalogue::new(instance);
            Some(catalogue.packing(&single_row(catalogue)?))
        }),
    }
}
