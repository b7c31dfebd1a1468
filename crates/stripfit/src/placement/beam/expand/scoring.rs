//! The score weights of one beam, worked out for its pieces.

use super::super::weights::{ScoreWeights, Weight};
use crate::problem::Size;

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub size: Size,
    /// The sides of the shape as floats.
    pub sides: [f32; 2],
    pub may_turn: bool,
    pub reward: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Penalties {
    pub segment: f32,
    pub step: f32,
    pub gap_loss: f32,
    pub ceiling_loss: f32,
    pub open_gap: f32,
    pub single_loss: f32,
    bridge: f32,
    pub lower_wall: f32,
    pub gap_level: f32,
    pub overrun: f32,
}

impl Penalties {
    /// `scale` is one over the side of the mean piece.
    pub fn new(weights: &ScoreWeights, scale: f32, may_bridge: bool) -> Self {
        let segment = weights.get(Weight::Segment);
        let step = weights.get(Weight::Step) * scale;
        Self {
            segment,
            step,
            gap_loss: weights.get(Weight::GapLoss),
            ceiling_loss: weights.get(Weight::CeilingLoss),
            open_gap: weights.get(Weight::OpenGap),
            single_loss: weights.get(Weight::SingleLoss) * scale,
            bridge: if may_bridge { weights.get(Weight::Bridge) * scale } else { segment + step },
            lower_wall: weights.get(Weight::LowerWall),
            gap_level: weights.get(Weight::GapLevel),
            overrun: weights.get(Weight::Overrun),
        }
    }

    /// The penalty for a step in the skyline, which for a low step is no more than bridging would cost.
    #[inline]
    pub fn of_step(&self, rise: f32) -> f32 {
        lesser(self.bridge * rise.abs(), self.segment + self.step * rise.abs())
    }
}

/// One instruction, where `f32::min` takes several to care for NaN.
#[inline]
pub(super) fn lesser(first: f32, second: f32) -> f32 {
    if first < second { first } else { second }
}
