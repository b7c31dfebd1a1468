//! The "JSON hash" format: a file for each page, with a line for each frame.
//!
//! The first of several files leads to all pages. PixiJS follows its `related_multi_packs`, and Phaser's `multiatlas`
//! reads its `textures`. The others name none, since PixiJS waits for ever on two files that load each other.

use serde_json::Value;

use super::frames::{Frame, PageFrames};
use super::mark;
use super::names::Names;
use super::options::Data;

/// `number` counts from 1.
pub(super) fn text(pages: &[PageFrames], number: usize, names: &Names) -> String {
    let page = &pages[number - 1];
    let frames = page.frames.iter().map(|frame| format!("{}: {{{}}}", Value::from(&*frame.sprite.name), fields(frame)));
    let mut meta = vec![mark::APP.into(), page_fields(page, number, names)];
    let mut textures = None;
    if number == 1 && pages.len() > 1 {
        let others = Value::from_iter((2..=pages.len()).map(|other| names.data(other, Data::Json)));
        meta.push(format!(r#""related_multi_packs": {others}"#));
        let all = pages.iter().zip(1..).map(|(page, number)| texture(page, number, names));
        textures = Some(format!(r#""textures": [{}]"#, lines(all, 1)));
    }
    let parts = [format!(r#""frames": {{{}}}"#, lines(frames, 1)), format!(r#""meta": {{{}}}"#, meta.join(", "))];
    format!("{{{}}}\n", lines(parts.into_iter().chain(textures), 0))
}

/// A page as Phaser lists it.
fn texture(page: &PageFrames, number: usize, names: &Names) -> String {
    let named = |frame: &Frame| format!(r#"{{"filename": {}, {}}}"#, Value::from(&*frame.sprite.name), fields(frame));
    format!(r#"{{{}, "frames": [{}]}}"#, page_fields(page, number, names), lines(page.frames.iter().map(named), 2))
}

fn page_fields(page: &PageFrames, number: usize, names: &Names) -> String {
    let image = Value::from(names.picture(number));
    format!(r#""image": {image}, "format": "RGBA8888", "size": {}, "scale": "1""#, size(page.size))
}

fn fields(frame: &Frame) -> String {
    format!(
        r#""frame": {}, "rotated": {}, "trimmed": {}, "spriteSourceSize": {}, "sourceSize": {}"#,
        rectangle(frame.corner, frame.size),
        frame.is_turned,
        frame.size != frame.sprite.source_size,
        rectangle(frame.sprite.offset, frame.size),
        size(frame.sprite.source_size),
    )
}

fn size([width, height]: [u32; 2]) -> String {
    format!(r#"{{"w": {width}, "h": {height}}}"#)
}

fn rectangle([x, y]: [u32; 2], [width, height]: [u32; 2]) -> String {
    format!(r#"{{"x": {x}, "y": {y}, "w": {width}, "h": {height}}}"#)
}

/// What stands between two brackets at this depth.
fn lines(entries: impl Iterator<Item = String>, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let entries: Vec<String> = entries.map(|entry| format!("{indent}  {entry}")).collect();
    format!("\n{}\n{indent}", entries.join(",\n"))
}
