//! The pieces of a search in chains: the pieces of a stack in their order, or the copies of an item type. A state takes
//! each chain from its beginning, so one number says how far it has come.

use super::guide::Guide;
use super::subproblem::Subproblem;
use crate::problem::{Offer, StockInstance};

/// The values of all pieces add up to about this.
const TOTAL_VALUE: f64 = (1_u64 << 50) as f64;

/// One piece, or the end of a chain. Areas count in that of the mean piece.
#[derive(Clone, Copy, Default)]
pub(super) struct Link {
    /// The index of the piece's offer. At the end of a chain it is the number of offers.
    pub offer: u32,
    pub area: f32,
    pub worth: f32,
    /// An integer, so that the sum does not depend on the order.
    pub value: u64,
}

pub(super) struct Chains {
    pub links: Vec<Link>,
    /// The index of each chain's first link.
    pub starts: Vec<u32>,
    /// One over the side of the mean piece.
    pub scale: f32,
    pub has_stacks: bool,
}

/// The chain of an item type, and its rank there.
pub(super) fn chain_key(instance: &StockInstance, item_type: u32) -> ((bool, u32), u32) {
    match instance.stacks.get(item_type as usize).copied().flatten() {
        Some(place) => ((true, place.stack), place.rank),
        None => ((false, item_type), 0),
    }
}

impl Chains {
    pub fn new(subproblem: &Subproblem, guide: &Guide) -> Self {
        let Subproblem { instance, offers, .. } = *subproblem;
        let size_of = |offer: &Offer| instance.types[offer.item_type as usize].size;
        let total =
            |of: &dyn Fn(&Offer) -> f64| offers.iter().map(|offer| of(offer) * f64::from(offer.count)).sum::<f64>();
        let (count, total_area) = (subproblem.piece_count() as f64, total(&|offer| size_of(offer).rough_area()));
        let total_value = total(&|offer| offer.value).max(f64::MIN_POSITIVE);
        let scale = (count / total_area).sqrt() as f32;
        let area_of = |offer: &Offer| (size_of(offer).rough_area() / total_area * count) as f32;

        let key = |index: &u32| chain_key(instance, offers[*index as usize].item_type);
        let mut order = Vec::from_iter(0..offers.len() as u32);
        order.sort_unstable_by_key(key);
        let chains = || order.chunk_by(|first, second| key(first).0 == key(second).0);
        let has_stacks = chains().any(|chain| chain.len() > 1);
        let mean_chain = count as f32 / chains().count() as f32;
        let (mut links, mut starts) = (Vec::new(), Vec::new());
        for chain in chains() {
            starts.push(links.len() as u32);
            let own = || chain.iter().map(|&index| (index, &offers[index as usize]));
            let mut waiting: f32 = own().map(|(_, offer)| area_of(offer) * offer.count as f32).sum();
            for (index, offer) in own() {
                let (area, size) = (area_of(offer), size_of(offer));
                let share = offer.value / total_value;
                for _ in 0..offer.count {
                    waiting -= area;
                    let backlog = if has_stacks { waiting.max(0.0) / mean_chain } else { 0.0 };
                    let bonus = guide.bonus(offer.item_type, area, size.width.max(size.height) as f32 * scale, backlog);
                    let worth = (share * count) as f32 + bonus;
                    links.push(Link { offer: index, area, worth, value: (share * TOTAL_VALUE) as u64 + 1 });
                }
            }
            links.push(Link { offer: offers.len() as u32, ..Link::default() });
        }
        Self { links, starts, scale, has_stacks }
    }
}
