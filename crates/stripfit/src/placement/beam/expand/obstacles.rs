//! The gaps and the moves of a state where there are obstacles.

use super::{Expander, GAP_WORK, OVERHANG_WORK, SEGMENT_WORK};
use crate::placement::beam::gap::Gap;
use crate::placement::beam::level::{Demand, Move, State};
use crate::placement::beam::round_obstacles::raise;
use crate::placement::beam::sums::Sums;
use crate::placement::skyline::Segment;
use crate::problem::{Point, Size, Spot};

/// How much a sliver between a piece and an obstacle counts as waste.
const SLIVER_WEIGHT: f32 = 0.8;
/// The reward for an edge that a piece shares with an obstacle, as a multiple of the penalty for a segment.
const SHARED_EDGE_WEIGHT: f32 = 0.7;

impl Expander {
    /// Whether some piece fits the gap, clear of the obstacles above it. Those are noted for the moves.
    pub(super) fn has_room(&mut self, demand: &[Demand], gap: Gap) -> bool {
        let height = self.reach.max(gap.rim() - gap.y).min(self.ceiling - gap.y);
        let above = Spot { position: Point { y: gap.y, x: gap.left }, size: Size::new(gap.width(), height) };
        self.overhang.spots.clear();
        let near = self.obstacles.over(above).map(|each| each.spot);
        // The lowest is needed to close the gap, however far up it is.
        let is_near = |&(rank, spot): &(usize, Spot)| rank == 0 || spot.position.y < gap.y + self.reach;
        self.overhang.spots.extend(near.enumerate().take_while(is_near).map(|(_, spot)| spot));
        self.overhang.specks_from = self.overhang.spots.len();
        let specks = self.specks.over(above).map(|each| each.spot);
        self.overhang.spots.extend(specks.take_while(|speck| speck.position.y < gap.y + self.reach));
        self.closing_work += GAP_WORK + OVERHANG_WORK * self.overhang.spots.len() as u64;
        let room = Size::new(gap.width(), self.ceiling - gap.y);
        let shapes = demand.iter().map(|demand| self.shapes[usize::from(demand.item_type)]);
        let narrow = shapes.take_while(|shape| shape.size.width <= room.width);
        let mut sizes = narrow
            .flat_map(|shape| [shape.size, shape.size.turned()].into_iter().take(1 + usize::from(shape.may_turn)));
        sizes.any(|size| size.fits(room) && self.overhang.slide(&gap, size, 0).is_some())
    }

    /// Lifts a gap to its rim, or to the lowest obstacle above it. The skyline may grow, so it moves to the end of the
    /// list.
    pub(super) fn close_among_obstacles(&mut self, state: &mut State, gap: Gap, segments: &mut Vec<Segment>) {
        let y = self.overhang.next_level().map_or(gap.rim(), |level| level.min(gap.rim()));
        state.waste += self.area(gap.width(), y - gap.y);
        if state.skyline.end != segments.len() {
            let start = segments.len();
            segments.extend_from_within(state.skyline.clone());
            state.skyline.start = start;
        }
        let reached = raise(segments, state.skyline.start, gap.left, Segment { right: gap.right, y }, &self.obstacles);
        state.reward += self.credit(reached);
        state.skyline.end = segments.len();
        self.closing_work += GAP_WORK + SEGMENT_WORK * state.skyline.len() as u64;
    }

    /// As [`offer`](Self::offer), with each wall as near as the obstacles let the piece come.
    pub(super) fn offer_under_obstacles(
        &mut self,
        parent: (u32, u16),
        size: Size,
        gap: &Gap,
        [widths, heights]: [&Sums; 2],
        base: (f32, f32),
    ) {
        let penalties = self.penalties;
        for side in (0..2).take(1 + usize::from(gap.width() > size.width)) {
            if let Some(rise) = self
                .overhang
                .rise(gap, size, side)
                .filter(|&rise| rise <= self.max_rise.min(self.ceiling - gap.y - size.height))
            {
                let waste = self.area(size.width, rise);
                let x = if side == 0 { gap.left } else { gap.right - size.width };
                let relief = self.relief(Spot { position: Point { y: gap.y + rise, x }, size }, gap, widths);
                let count = self.moves.len();
                self.offer_at(
                    parent,
                    Size::new(size.width, size.height + rise),
                    gap,
                    side,
                    widths,
                    (base.0 + waste - relief, base.1),
                );
                self.moves[count..].iter_mut().for_each(|choice| {
                    *choice = Move { spot: Spot { size, ..choice.spot }.raised(rise), waste, ..*choice }
                });
            }
            let Some(spot) = self.overhang.slide(gap, size, side) else { continue };
            let (lost, shared) = self.overhang.fit(spot, widths, heights);
            let mut waste = base.0 - self.relief(spot, gap, widths) + SLIVER_WEIGHT * lost * self.scale * self.scale;
            let bonus = SHARED_EDGE_WEIGHT * penalties.segment * shared as f32;
            let mut penalty = base.1 - bonus;
            let mut rest = *gap;
            let skipped = if side == 0 { spot.position.x - gap.left } else { gap.right - spot.right() };
            if skipped > 0 {
                let height = spot.top().min(gap.walls[side]) - gap.y;
                waste += SLIVER_WEIGHT * self.area(widths.loss(skipped), height);
                penalty += penalties.segment;
                rest.inner[side] = false;
                *(if side == 0 { &mut rest.left } else { &mut rest.right }) =
                    if side == 0 { spot.position.x } else { spot.right() };
            }
            let count = self.moves.len();
            self.offer_at(parent, size, &rest, side, widths, (waste, penalty));
            self.moves[count..].iter_mut().for_each(|choice| choice.bonus = bonus);
        }
    }

    /// By how much less the specks above a gap are expected to waste with a piece in it. Those in a strip beside it
    /// that is lost anyway waste nothing more.
    fn relief(&self, spot: Spot, gap: &Gap, widths: &Sums) -> f32 {
        let is_lost = |rest: i64| widths.loss(rest) == rest;
        let left = if is_lost(spot.position.x - gap.left) { gap.left } else { spot.position.x };
        let right = if is_lost(gap.right - spot.right()) { gap.right } else { spot.right() };
        let solid = Spot::between(Point { y: gap.y, x: left }, Point { y: spot.top(), x: right });
        let specks = self.overhang.specks().iter().zip(&self.speck_losses);
        specks.map(|(&speck, before)| (before - self.outlook.next_to(speck, solid)).max(0.0)).sum()
    }
}
