//! What a layout's cuts ask of the person at the saw.

/// The weights of a cut, of a setting of the fence, and of each stage beyond [`PLAIN_STAGES`] on a sheet, in turns.
const CUT_WEIGHT: f64 = 1.0;
const FENCE_WEIGHT: f64 = 0.15;
const STAGE_WEIGHT: f64 = 10.0;
/// Rips, crosscuts and trims.
pub(crate) const PLAIN_STAGES: u32 = 3;
/// The turns that an offcut as large as a whole sheet is worth.
const OFFCUT_WEIGHT: f64 = 25.0;

/// The work of sawing a layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SawingWork {
    /// The number of cuts.
    pub cuts: usize,
    /// The last stage that has a cut, be that only a trim.
    pub stages: u32,
    /// The number of parts whose next cut crosses the one that made them, so that they must be turned on the saw.
    pub turns: usize,
    /// How often the fence is set, if the cuts are made in their order.
    pub fence_settings: usize,
}

impl SawingWork {
    /// The work on one sheet less the worth of its largest offcut, in turns. The offcut counts by the square of its
    /// share of a sheet, since one large offcut is of more use than two small ones.
    pub(crate) fn burden(self, offcut_share: f64) -> f64 {
        self.turns as f64
            + CUT_WEIGHT * self.cuts as f64
            + FENCE_WEIGHT * self.fence_settings as f64
            + STAGE_WEIGHT * f64::from(self.stages.saturating_sub(PLAIN_STAGES))
            - OFFCUT_WEIGHT * offcut_share * offcut_share
    }
}
