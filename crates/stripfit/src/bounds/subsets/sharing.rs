//! The cheapest way to share each set of pieces among sheets, by dynamic programming.

use super::sets::Sets;
use crate::runtime::Meter;

const PART_WORK: u64 = 4;

/// One kind of sheet.
pub(in crate::bounds) struct Offer {
    /// For each set, what a sheet that holds it costs, if one does.
    pub costs: Vec<Option<i128>>,
    /// `None` if there are enough for anything.
    pub quantity: Option<u32>,
}

/// Each round adds one sheet of an offer, or any number if there is no limit.
struct Round {
    offer: usize,
    repeats: bool,
    /// For each set, the part that this round puts on a sheet, or zero.
    parts: Vec<u32>,
}

pub(in crate::bounds) struct Sharing {
    rounds: Vec<Round>,
    /// For each set, its least cost and then number of sheets.
    best: Vec<Option<(i128, u32)>>,
}

/// `None` if the work is spent.
pub(in crate::bounds) fn share(sets: &Sets, offers: &[Offer], meter: &mut Meter) -> Option<Sharing> {
    let mut best: Vec<Option<(i128, u32)>> = (0..=sets.all()).map(|set| (set == 0).then_some((0, 0))).collect();
    let mut rounds = Vec::new();
    for (index, offer) in offers.iter().enumerate() {
        for _ in 0..offer.quantity.unwrap_or(1) {
            let repeats = offer.quantity.is_none();
            let mut parts = vec![0; best.len()];
            for step in 1..=sets.all() {
                // Going up, the rest of a set may have this round's sheets already. Going down it has not.
                let set = if repeats { step } else { sets.all() + 1 - step };
                let mut work = 0;
                for part in sets.parts(set) {
                    work += PART_WORK;
                    let Some((price, (cost, sheets))) = offer.costs[part].zip(best[set - part]) else { continue };
                    if best[set].is_none_or(|known| (cost + price, sheets + 1) < known) {
                        best[set] = Some((cost + price, sheets + 1));
                        parts[set] = part as u32;
                    }
                }
                meter.spend(work).then_some(())?;
            }
            if parts.iter().all(|&part| part == 0) {
                break;
            }
            rounds.push(Round { offer: index, repeats, parts });
        }
    }
    Some(Sharing { rounds, best })
}

impl Sharing {
    /// The least cost of a set with its number of sheets, or `None` if the sheets cannot hold the set.
    pub fn cost(&self, set: usize) -> Option<(i128, u32)> {
        self.best[set]
    }

    /// The offer and the set of each sheet.
    pub fn sheets(&self, mut set: usize) -> Vec<(usize, usize)> {
        let mut sheets = Vec::new();
        for round in self.rounds.iter().rev() {
            while let part @ 1.. = round.parts[set] as usize {
                sheets.push((round.offer, part));
                set -= part;
                if !round.repeats {
                    break;
                }
            }
        }
        sheets
    }
}
