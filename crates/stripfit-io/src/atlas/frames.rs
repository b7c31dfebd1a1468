//! Where each sprite is, as both data formats tell it.

use super::options::Options;
use super::pages::Plan;
use super::sprites::{Sprite, Sprites};

/// A sprite on a page.
pub(super) struct Frame<'a> {
    pub sprite: &'a Sprite,
    /// From the top left of the page, within the extrusion.
    pub corner: [u32; 2],
    /// After trimming and before turning.
    pub size: [u32; 2],
    pub is_turned: bool,
}

pub(super) struct PageFrames<'a> {
    pub size: [u32; 2],
    /// The frames, in the order of their names.
    pub frames: Vec<Frame<'a>>,
}

pub(super) fn of_pages<'a>(plans: &[Plan], sprites: &'a Sprites, options: &Options) -> Vec<PageFrames<'a>> {
    let mut slots: Vec<_> =
        plans.iter().enumerate().flat_map(|(page, plan)| plan.slots.iter().map(move |slot| (page, slot))).collect();
    slots.sort_by_key(|(_, slot)| slot.picture);
    let mut pages: Vec<_> = plans.iter().map(|plan| PageFrames { size: plan.size, frames: Vec::new() }).collect();
    for sprite in &sprites.all {
        let (page, slot) = slots[sprite.picture];
        pages[page].frames.push(Frame {
            sprite,
            corner: slot.corner.map(|start| start + options.extrude),
            size: sprites.pictures[sprite.picture].dimensions().into(),
            is_turned: slot.is_turned,
        });
    }
    pages
}
