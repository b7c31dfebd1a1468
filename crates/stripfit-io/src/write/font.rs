//! Text as glyphs.

use std::ops::Range;
use std::sync::LazyLock;

use rustybuzz::{BufferFlags, Direction, GlyphBuffer, ShapePlan, UnicodeBuffer, script};
use unicode_bidi::ParagraphBidiInfo;

use super::font_choice::{BUILT_IN, Font, is_invisible};
use crate::draw::Anchor;

/// Planning takes far longer than shaping, and most texts are numbers.
static LATIN: LazyLock<ShapePlan> =
    LazyLock::new(|| ShapePlan::new(&BUILT_IN.face, Direction::LeftToRight, Some(script::LATIN), None, &[]));

/// A glyph, measured for a text of size 1.
pub(super) struct Glyph {
    pub font: &'static Font,
    pub id: u16,
    pub advance: f32,
    pub offset: [f32; 2],
    /// The bytes of the text that it stands for.
    #[cfg_attr(not(feature = "pdf"), expect(dead_code))]
    pub source: Range<usize>,
}

/// The glyphs from left to right, and where the first starts, measured from the anchor.
pub(super) fn shape(text: &str, anchor: Anchor) -> (Vec<Glyph>, f32) {
    let glyphs = if text.chars().all(|character| character <= 'ÿ') {
        let mut buffer = buffer(text, Direction::LeftToRight);
        buffer.set_script(script::LATIN);
        glyphs(&BUILT_IN, &rustybuzz::shape_with_plan(&BUILT_IN.face, &LATIN, buffer), 0..text.len())
    } else {
        // The shaper takes one direction at a time, and digits run from left to right in any script.
        let paragraph = ParagraphBidiInfo::new(text, None);
        let (levels, runs) = paragraph.visual_runs(0..text.len());
        let shape_run = |run: Range<usize>| {
            let is_reversed = levels[run.start].is_rtl();
            let direction = if is_reversed { Direction::RightToLeft } else { Direction::LeftToRight };
            let mut parts = by_font(text, run);
            if is_reversed {
                parts.reverse();
            }
            parts.into_iter().flat_map(move |(font, part)| {
                glyphs(font, &rustybuzz::shape(&font.face, &[], buffer(&text[part.clone()], direction)), part)
            })
        };
        runs.into_iter().flat_map(shape_run).collect()
    };
    let share = match anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => 0.5,
        Anchor::End => 1.0,
    };
    let width: f32 = glyphs.iter().map(|glyph| glyph.advance).sum();
    (glyphs, -share * width)
}

/// The parts of a run that each have one font. A word stays in its font as long as it can, so that its letters join.
fn by_font(text: &str, run: Range<usize>) -> Vec<(&'static Font, Range<usize>)> {
    let mut parts: Vec<(&Font, Range<usize>)> = Vec::new();
    for (offset, letter) in text[run.clone()].char_indices() {
        let bytes = run.start + offset..run.start + offset + letter.len_utf8();
        let current = parts.last().map(|(font, _)| *font);
        let font = match current {
            _ if is_invisible(letter) => current,
            Some(font) if !letter.is_ascii() && font.has(letter) => current,
            _ => Font::with(letter),
        };
        let font = font.unwrap_or(&BUILT_IN);
        match parts.last_mut() {
            Some((last, part)) if std::ptr::eq(*last, font) => part.end = bytes.end,
            _ => parts.push((font, bytes)),
        }
    }
    parts
}

fn buffer(text: &str, direction: Direction) -> UnicodeBuffer {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    buffer.set_direction(direction);
    // Marks of direction have done their work by now.
    buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
    buffer
}

/// `run` is the part of the text that was shaped.
fn glyphs(font: &'static Font, shaped: &GlyphBuffer, run: Range<usize>) -> Vec<Glyph> {
    let starts = || shaped.glyph_infos().iter().map(|glyph| run.start + glyph.cluster as usize);
    let mut edges: Vec<usize> = starts().chain([run.end]).collect();
    edges.sort_unstable();
    let scaled = |units: i32| units as f32 / font.face.units_per_em() as f32;
    (shaped.glyph_infos().iter().zip(shaped.glyph_positions()).zip(starts()))
        .map(|((glyph, position), start)| Glyph {
            font,
            id: glyph.glyph_id as u16,
            advance: scaled(position.x_advance),
            offset: [position.x_offset, position.y_offset].map(scaled),
            source: start..edges[edges.partition_point(|&edge| edge <= start)],
        })
        .collect()
}

#[test]
fn digits_keep_their_order_beside_hebrew_and_arabic() {
    let seen = |text: &str| -> String {
        let glyphs = shape(text, Anchor::Start).0;
        let characters = glyphs.into_iter().flat_map(|glyph| text[glyph.source].chars());
        characters.filter(|character| !('\u{2066}'..='\u{2069}').contains(character)).collect()
    };
    let reversed = |word: &str| word.chars().rev().collect::<String>();
    for word in ["דלת", "باب"] {
        assert_eq!(seen(&format!("{word} 120")), format!("120 {}", reversed(word)));
        assert_eq!(seen(&format!("A12 {word}")), format!("A12 {}", reversed(word)));
        let title = format!("{}, 1370 × 600", crate::text::isolated(word));
        assert_eq!(seen(&title), format!("{}, 1370 × 600", reversed(word)));
    }
}
