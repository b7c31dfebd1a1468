//! The packing from which a search of a roll starts.

use super::single_row::single_row;
use crate::placement::levels::level_pass;
use crate::placement::partition::Partition;
use crate::placement::pass::bottom_left_pass;
use crate::placement::staged::StagedRoll;
use crate::placement::uneven_pass::rows_round_obstacles;
use crate::problem::{Catalogue, Instance, Material, Packing, StockInstance};

/// Bottom-Left in the FQW order, rows for guillotine cuts, or the narrowest tree search under the rules of a saw. `None` if
/// those rules or kept pieces leave no way to cut the pieces.
pub(crate) fn first_pass(instance: &Instance) -> Option<Packing> {
    match instance.guillotine {
        None => Some(bottom_left_pass(instance, &Partition::new(instance.width(), &instance.sizes()).sequence())),
        Some(rules) if instance.saw.is_some() && !instance.pieces.is_empty() => {
            let catalogue = &Catalogue::new(instance);
            let stretches =
                StagedRoll { catalogue, instance: &StockInstance::of_roll(catalogue, Some(rules)) }.first_pass()?;
            Some(match instance.material {
                Material::CutRoll(_) if instance.uneven.is_empty() => {
                    catalogue.packing_on_sheets(&Vec::from_iter(stretches.iter().map(|each| &each.pieces[..])))
                }
                _ => catalogue.packing_of_stretches(&Vec::from_iter(&stretches)),
            })
        }
        Some(rules) if instance.uneven.is_empty() => Some(level_pass(instance, rules)),
        Some(rules) => rows_round_obstacles(instance).or_else(|| {
            (rules.stages == Some(1)).then_some(())?;
            let catalogue = &Catalogue::new(instance);
            Some(catalogue.packing(&single_row(catalogue)?))
        }),
    }
}
