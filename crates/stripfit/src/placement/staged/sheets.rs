//! The sheets of a search, each in the directions that its first cut may have, with the shapes of the pieces there.

use std::collections::HashMap;
use std::ops::Range;

use super::front::Frame;
use super::guide::Guide;
use super::subproblem::Subproblem;
use crate::model::Direction;
use crate::problem::{ENDLESS, Offer, Size, Spot};

/// One way in which a piece may lie.
#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    pub size: Size,
    /// The width and the height in the side of the mean piece.
    pub sides: [f32; 2],
    /// Equal for shapes of one height.
    pub height_class: u32,
}

/// The shapes of the offers on sheets of one material, grain and direction.
pub(super) struct Shapes {
    /// Two for each offer and for the end of a chain. A shape that is not allowed has no width.
    pub of_offers: Vec<Shape>,
    /// The least width and the least height, in the side of the mean piece.
    pub shortest: [f32; 2],
    /// The greatest height.
    pub tallest: i64,
}

pub(super) struct Sheets {
    pub frames: Vec<Frame>,
    /// For each frame, the index of its shapes.
    pub shapes_of_frames: Vec<usize>,
    shapes: Vec<Shapes>,
    /// For each blank, its frames, and the area of the blanks before it.
    pub blanks: Vec<(Range<usize>, f64)>,
}

impl Sheets {
    pub fn new(subproblem: &Subproblem, guide: &Guide, scale: f32) -> Self {
        let Subproblem { instance, guillotine, blanks, open_length, .. } = *subproblem;
        let mut sheets =
            Self { frames: Vec::new(), shapes_of_frames: Vec::new(), shapes: Vec::new(), blanks: Vec::new() };
        let mut known = HashMap::new();
        let mut area_before = 0.0;
        let saw = instance.saw.unwrap_or_default();
        for blank in blanks {
            let first_frame = sheets.frames.len();
            for is_transposed in guillotine.first_cuts().map(|first| first == Direction::Along) {
                let sheet = instance.sheet_types[blank.sheet_type];
                let shapes = *known.entry((sheet.material, sheet.grain, is_transposed)).or_insert_with(|| {
                    sheets.shapes.push(Shapes::new(subproblem, blank.sheet_type, is_transposed, scale));
                    sheets.shapes.len() - 1
                });
                let view = |spot: Spot| if is_transposed { spot.transposed() } else { spot };
                let mut defects = Vec::from_iter(blank.obstacles.spots().map(|spot| view(spot).edges()));
                defects.sort_unstable_by_key(|&[low, high]| (low[1], low[0], high));
                let highest = |top: &mut i64, [_, high]: &[[i64; 2]; 2]| {
                    *top = high[1].max(*top);
                    Some(*top)
                };
                // Nothing else would end the first column of a roll.
                let tallest = sheets.shapes[shapes].tallest + 2 * saw.least_strip.max(saw.least_waste);
                let on_roll = open_length.map(|_| tallest + (tallest as f32 * guide.strip_growth) as i64);
                sheets.shapes_of_frames.push(shapes);
                sheets.frames.push(Frame {
                    size: if is_transposed { blank.size.turned() } else { blank.size },
                    is_transposed,
                    is_open: open_length.is_some(),
                    has_free_first_cut: guillotine.first_cut.is_none(),
                    max_strip: saw.max_strip.into_iter().chain(on_roll).fold(ENDLESS / 2, i64::min),
                    saw,
                    last_stage: guillotine.max_stages(),
                    tops: defects.iter().scan(i64::MIN, highest).collect(),
                    defects,
                });
            }
            sheets.blanks.push((first_frame..sheets.frames.len(), area_before));
            area_before += blank.size.rough_area();
        }
        sheets
    }

    #[inline]
    pub fn shapes(&self, frame: usize) -> &Shapes {
        &self.shapes[self.shapes_of_frames[frame]]
    }
}

impl Shapes {
    fn new(subproblem: &Subproblem, sheet_type: usize, is_transposed: bool, scale: f32) -> Self {
        let Subproblem { instance, offers, .. } = *subproblem;
        let mut of_offers = vec![Shape::default(); 2 * offers.len() + 2];
        let mut classes = HashMap::new();
        let suits = |(_, offer): &(usize, &Offer)| instance.suits(sheet_type, offer.item_type as usize);
        for (index, offer) in offers.iter().enumerate().filter(suits) {
            for (turn, size) in instance.type_on(sheet_type, offer.item_type as usize).shapes().enumerate() {
                let size = if is_transposed { size.turned() } else { size };
                let sides = [size.width, size.height].map(|side| side as f32 * scale);
                let next = classes.len() as u32;
                of_offers[2 * index + turn] =
                    Shape { size, sides, height_class: *classes.entry(size.height).or_insert(next) };
            }
        }
        let allowed = || of_offers.iter().filter(|shape| shape.size.width > 0);
        let shortest = [0, 1].map(|axis| allowed().map(|shape| shape.sides[axis]).fold(f32::INFINITY, f32::min));
        let tallest = allowed().map(|shape| shape.size.height).max().unwrap_or(0);
        Self { of_offers, shortest, tallest }
    }
}
