//! Fills the sheets of an attempt from nothing by beam search, again and again. Item types that a beam leaves out are
//! worth more in the next, as in squeaky wheel optimisation (Joslin and Clements 1999).

use rand::Rng;

use super::attempt::Attempt;
use crate::placement::room_beam::{self, Room, Subproblem};
use crate::problem::{Obstacle, Placed, area_of};
use crate::runtime::{Meter, exponential};

/// The fewest beams that share the work of filling the sheets from nothing.
const MIN_BEAMS: f32 = 2.0;
/// The logarithm of the ratio between the most beams of a construction and the fewest.
const BEAMS_RANGE: f32 = 3.0;
/// The most that is added to the density of an item type which a beam has left out.
const PRIORITY_STEP: f64 = 0.06;
/// The share of an item type's added density that stays after each beam.
const PRIORITY_DECAY: f64 = 0.9;

/// Leaves the attempt in the state that the best beam reached.
pub(in crate::solvers) fn construct(attempt: &mut Attempt, random: &mut impl Rng, meter: &mut Meter) {
    let Attempt { own, sheets, waiting, .. } = attempt;
    let guillotine = own.guillotine.unwrap_or_default();
    let rooms: Vec<Room> =
        sheets.iter().zip(0..).map(|(sheet, index)| Room::whole(index, sheet.size, guillotine.first_cut)).collect();
    let obstacles: Vec<Vec<Obstacle>> = sheets.iter().map(|sheet| sheet.obstacles.all().to_vec()).collect();
    let mut densities = vec![1.0; own.types.len()];
    let beams = (MIN_BEAMS * exponential(BEAMS_RANGE * random.random::<f32>())) as u64;
    let work_per_beam = meter.remaining() / beams;
    let mut most = 0;
    while !waiting.is_empty() && meter.spend(0) {
        let subproblem = Subproblem {
            rooms: &rooms,
            obstacles: &obstacles,
            types: &own.types,
            densities: &densities,
            max_stages: guillotine.max_stages(),
        };
        if subproblem.cost() > meter.remaining() {
            return;
        }
        let filling = room_beam::fill(&subproblem, (work_per_beam / subproblem.cost()) as usize, random, meter);
        let mut left = own.counts();
        filling.iter().for_each(|(_, piece)| left[piece.item_type as usize] -= 1);
        for (density, &left) in densities.iter_mut().zip(&left) {
            *density = 1.0 + (*density - 1.0) * PRIORITY_DECAY;
            *density += f64::from(left > 0) * PRIORITY_STEP * random.random::<f64>();
        }
        let area = area_of(&filling.iter().map(|&(_, piece)| piece).collect::<Vec<Placed>>());
        if area > most {
            most = area;
            sheets.iter_mut().for_each(|sheet| sheet.pieces.clear());
            filling.into_iter().for_each(|(sheet, piece)| sheets[sheet as usize].pieces.push(piece));
            *waiting = (0..).zip(left).flat_map(|(index, count)| std::iter::repeat_n(index, count as usize)).collect();
        }
    }
}
