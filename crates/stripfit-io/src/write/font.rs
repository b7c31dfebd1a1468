//! The font that is built in, so that PDF and PNG look the same on every machine.

use std::ops::Range;
use std::sync::LazyLock;

use rustybuzz::{Direction, Face, ShapePlan, UnicodeBuffer, script};

use crate::draw::Anchor;

pub(super) static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::from_slice(dejavu::sans::regular(), 0).expect("the built-in font is valid"));
/// Planning takes far longer than shaping, and most texts are numbers.
static LATIN: LazyLock<ShapePlan> =
    LazyLock::new(|| ShapePlan::new(&FACE, Direction::LeftToRight, Some(script::LATIN), None, &[]));

/// Its measures are for a text of size 1.
pub(super) struct Glyph {
    pub id: u16,
    pub advance: f32,
    pub offset: [f32; 2],
    /// The bytes of the text that it stands for.
    #[cfg_attr(not(feature = "pdf"), expect(dead_code))]
    pub source: Range<usize>,
}

/// The glyphs from left to right, and where the first starts, measured from the anchor.
pub(super) fn shape(text: &str, anchor: Anchor) -> (Vec<Glyph>, f32) {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    let shaped = if text.chars().all(|character| character <= 'ÿ') {
        buffer.set_direction(Direction::LeftToRight);
        buffer.set_script(script::LATIN);
        rustybuzz::shape_with_plan(&FACE, &LATIN, buffer)
    } else {
        rustybuzz::shape(&FACE, &[], buffer)
    };
    let starts = || shaped.glyph_infos().iter().map(|glyph| glyph.cluster as usize);
    let scaled = |units: i32| units as f32 / FACE.units_per_em() as f32;
    let glyphs: Vec<Glyph> = (shaped.glyph_infos().iter().zip(shaped.glyph_positions()).zip(starts()))
        .map(|((glyph, position), start)| Glyph {
            id: glyph.glyph_id as u16,
            advance: scaled(position.x_advance),
            offset: [position.x_offset, position.y_offset].map(scaled),
            source: start..starts().filter(|&other| other > start).min().unwrap_or(text.len()),
        })
        .collect();
    let share = match anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => 0.5,
        Anchor::End => 1.0,
    };
    let width: f32 = glyphs.iter().map(|glyph| glyph.advance).sum();
    (glyphs, -share * width)
}
