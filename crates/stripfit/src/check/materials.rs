//! A sheet never holds two materials.

use std::collections::HashMap;

use super::faults::Faults;
use crate::model::{FaultKind, Item, Job, Ordinal, Placement, Stock};

/// `entries` has the stock of each of the sheets, if that is known.
pub(super) fn check(job: &Job, placements: &[Placement], sheets: usize, entries: &[&Stock], faults: &mut Faults) {
    if !job.roll_per_material() && job.items().iter().all(|item| item.material().is_none()) {
        return;
    }
    let name = |material: Option<&str>| material.map_or("no named material".into(), |name| format!("{name:?}"));
    let mut only_sheets: HashMap<Option<&str>, usize> = HashMap::new();
    let mut first_pieces: Vec<Option<(usize, Option<&str>)>> = vec![None; sheets];
    for (index, placement) in placements.iter().enumerate() {
        let sheet = placement.sheet();
        let material = job.items().get(placement.item()).and_then(Item::material);
        // Where each material has its own roll, so have the pieces that name none.
        let Some(first) = first_pieces.get_mut(sheet).filter(|_| material.is_some() || job.roll_per_material()) else {
            continue;
        };
        if first.is_none() && job.roll_per_material() && job.max_length().is_none() {
            let other = *only_sheets.entry(material).or_insert(sheet);
            if other != sheet {
                faults.add(FaultKind::WrongSheet, &[index], || {
                    let [sheet, other] = [sheet, other].map(Ordinal);
                    format!("is on sheet {sheet}, and the roll of {} is sheet {other} and is not cut", name(material))
                });
            }
        }
        if let Some(own) = entries.get(sheet).and_then(|stock| stock.material()) {
            if material != Some(own) {
                faults.add(FaultKind::WrongMaterial, &[index], || {
                    format!("is of {} and lies on sheet {}, which is of {own:?}", name(material), Ordinal(sheet))
                });
            }
        } else if let (other, others_material) = *first.get_or_insert((index, material))
            && others_material != material
        {
            faults.add(FaultKind::WrongMaterial, &[other, index], || {
                format!("are of {} and {}, and share sheet {}", name(others_material), name(material), Ordinal(sheet))
            });
        }
    }
}
