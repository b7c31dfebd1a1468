//! How well the pieces still to come suit a load profile.
//!
//! A probe is the size of one of those pieces. Free area that it cannot cover is left to the pieces that are lower or
//! shorter, or to waste, and the score adds up how much of that supply it takes.

use rand::Rng;

use crate::problem::{ItemType, Size};
use crate::runtime::exponential;

/// What free area counts in a valley that is too short for a probe, against that in a stretch too thin for it.
const VALLEY_WEIGHT: f32 = 0.5;
/// How much more a probe counts for each step of its length.
const LENGTH_WEIGHT: f32 = 0.1;
/// The penalty for each step of the profile.
const STEP_WEIGHT: f32 = 0.3;
/// The reward for the mean free capacity at a free cell.
const GATHERING_WEIGHT: f32 = 0.025;
/// The most that the logarithm of a weight differs from its default.
const WEIGHT_SPREAD: f32 = 1.0;
/// The percentage by which the rank in size of the piece that serves as a probe grows from one probe to the next.
const PROBE_GROWTH_PERCENT: usize = 40;

/// The capacity that is free at each position. It is zero from the end of the axis on, and at the last position.
pub(super) type Profile<const N: usize> = [u8; N];

#[derive(Clone, Copy)]
pub(super) struct Weights {
    valley: f32,
    step: f32,
    gathering: f32,
}

impl Weights {
    pub fn drawn(random: &mut impl Rng) -> Self {
        let mut factor = || exponential(WEIGHT_SPREAD * (2.0 * random.random::<f32>() - 1.0));
        Self { valley: VALLEY_WEIGHT * factor(), step: STEP_WEIGHT * factor(), gathering: GATHERING_WEIGHT * factor() }
    }
}

struct Probe {
    load: u8,
    length: usize,
    supply: u32,
    weight: f32,
}

pub(super) struct Scorer {
    weights: Weights,
    /// The probes, by increasing length.
    probes: Vec<Probe>,
    free_area: u32,
}

impl Scorer {
    /// `waiting` has one entry for each piece, by decreasing area.
    pub fn new(waiting: &[ItemType], slack: i128, weights: Weights) -> Self {
        let core = |piece: &ItemType| {
            piece
                .shapes()
                .fold(piece.size, |core, size| Size::new(core.width.min(size.width), core.height.min(size.height)))
        };
        let next_rank = |&rank: &usize| Some(rank + 1 + rank * PROBE_GROWTH_PERCENT / 100);
        let ranks = std::iter::successors(Some(0), next_rank).take_while(|&rank| rank < waiting.len());
        let mut sizes: Vec<Size> =
            ranks.map(|rank| core(&waiting[waiting.len() - 1 - rank])).filter(|size| size.area() > 1).collect();
        sizes.sort_by_key(|size| (size.height, size.width));
        sizes.dedup();
        let area = |piece: &ItemType| piece.size.area();
        let probe = |size: Size| {
            let supply = slack + waiting.iter().filter(|piece| !size.fits(core(piece))).map(area).sum::<i128>();
            let weight = (1.0 + LENGTH_WEIGHT * size.height as f32) / (supply + 1) as f32;
            Probe { load: size.width as u8, length: size.height as usize, supply: supply as u32, weight }
        };
        let free_area = (slack + waiting.iter().map(area).sum::<i128>()) as u32;
        Self { weights, probes: sizes.into_iter().map(probe).collect(), free_area }
    }

    /// Lower is better. `None` if the pieces cannot fit, and infinite as soon as it is known to reach the `threshold`.
    #[inline]
    pub fn score<const N: usize>(&self, free: &Profile<N>, threshold: f32, probed: &mut u64) -> Option<f32> {
        let steps: u8 = free.iter().zip(&free[1..]).map(|(here, next)| u8::from(here != next)).sum();
        let squares: u32 = free.iter().map(|&free| u32::from(u16::from(free) * u16::from(free))).sum();
        let mut score = self.weights.step * f32::from(steps)
            - self.weights.gathering * squares as f32 / self.free_area.max(1) as f32;
        // The least that is free in the window that starts at each position.
        let mut least = *free;
        let mut window = 1;
        for &Probe { load, length, supply, weight } in &self.probes {
            if score >= threshold {
                return Some(f32::INFINITY);
            }
            *probed += 1;
            while window < length {
                let shift = window.min(length - window);
                least = combined(&least, shift as isize, u8::min);
                window += shift;
            }
            // The most that is free all along a window over each position, if the probe fits there.
            let mut covered = least.map(|least| if least >= load { least } else { 0 });
            let mut spread = 1;
            while spread < length {
                let shift = spread.min(length - spread);
                covered = combined(&covered, -(shift as isize), u8::max);
                spread += shift;
            }
            let too_thin = sum::<N>(&std::array::from_fn(|at| if covered[at] == 0 { free[at] } else { 0 }));
            if too_thin > supply {
                return None;
            }
            let in_valleys = self.free_area - sum(&covered) - too_thin;
            score += weight * (too_thin as f32 + self.weights.valley * in_valleys as f32);
        }
        Some(score)
    }
}

/// Each entry with the one so far after it, or with zero where there is none.
#[inline(always)]
fn combined<const N: usize>(profile: &Profile<N>, shift: isize, combine: impl Fn(u8, u8) -> u8) -> Profile<N> {
    let padded = [[0; N], *profile, [0; N]];
    let shifted = &padded.as_flattened()[N.wrapping_add_signed(shift)..][..N];
    std::array::from_fn(|at| combine(profile[at], shifted[at]))
}

#[inline(always)]
fn sum<const N: usize>(profile: &Profile<N>) -> u32 {
    profile.iter().map(|&free| u32::from(free)).sum()
}
