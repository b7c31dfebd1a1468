//! What a speck is expected to waste. Without that, a beam would prefer the states that put a speck off to those that
//! pass it cheaply.
//!
//! A speck ends up in a sliver about as long as a piece: beside one that it nearly touches, or on top of one.

use crate::placement::skyline::Segment;
use crate::problem::{Obstacles, Point, Spot};

/// How much broader than a speck its sliver is expected to be, in sides of the mean piece.
const SPECK_PLAY: f32 = 0.08;

#[derive(Clone, Copy)]
pub(super) struct Outlook {
    /// One over the side of the mean piece. A sliver's breadth times this is its area in mean pieces.
    scale: f32,
    /// What a sliver is likely to have beyond the speck's own breadth, while nothing is near it.
    play: f32,
}

impl Outlook {
    pub fn new(scale: f32) -> Self {
        Self { scale, play: SPECK_PLAY }
    }

    /// The waste that is expected of a speck while nothing is near it.
    #[inline]
    pub fn unknown(self, speck: Spot) -> f32 {
        (speck.size.width + speck.size.height) as f32 / 2.0 * self.scale + self.play
    }

    /// The waste that is expected of a speck with only `solid` near it, which is none once it lies under the solid's
    /// top.
    #[inline]
    pub fn next_to(self, speck: Spot, solid: Spot) -> f32 {
        let across = (speck.right() - solid.right()).max(solid.position.x - speck.position.x);
        let breadth = match across < speck.size.width {
            true => (speck.top() - solid.top()).max(0),
            false if solid.top() > speck.position.y => across,
            false => return self.unknown(speck),
        };
        self.unknown(speck).min(breadth as f32 * self.scale)
    }

    /// The waste that is expected of a speck over a skyline, with the sides of the box as walls.
    #[inline]
    pub fn over(self, speck: Spot, skyline: &[Segment]) -> f32 {
        let width = skyline[skyline.len() - 1].right;
        let mut least = self.unknown(speck).min(speck.right().min(width - speck.position.x) as f32 * self.scale);
        let mut x = 0;
        for &Segment { right, y } in skyline {
            least = least.min(self.next_to(speck, Spot::between(Point { y: 0, x }, Point { y, x: right })));
            x = right;
        }
        least
    }

    /// By how much less all specks are expected to waste than if nothing were near them.
    pub fn relief(self, specks: &Obstacles, passed: &[f32], skyline: &[Segment]) -> f32 {
        let levels = skyline.iter().map(|segment| segment.y);
        let lowest = levels.clone().min().unwrap_or(0);
        let highest = levels.max().unwrap_or(0) + ((self.play + 1.0) / self.scale) as i64;
        let all = specks.all();
        let first = all.partition_point(|speck| speck.spot.position.y < lowest - (1.0 / self.scale) as i64);
        let near = all[first..].iter().map(|each| each.spot).take_while(|speck| speck.position.y < highest);
        passed[first] + near.map(|speck| self.unknown(speck) - self.over(speck, skyline)).sum::<f32>()
    }

    /// For each count, what so many of the lowest specks were expected to waste.
    pub fn sums(self, specks: &Obstacles) -> Vec<f32> {
        let sums = specks.spots().scan(0.0, |sum, speck| {
            *sum += self.unknown(speck);
            Some(*sum)
        });
        [0.0].into_iter().chain(sums).collect()
    }
}
