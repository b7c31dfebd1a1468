//! Colours in any notation, as the sRGB that usvg reads.

use color::{Rgba8, Srgb, parse_color};

use super::syntax::{MAX_DEPTH, list, words};

/// The colours of the system that have one value on white paper.
const KEYWORDS: [(&str, &str); 5] = [
    ("currentcolor", "currentColor"),
    ("canvas", "white"),
    ("canvastext", "black"),
    ("window", "white"),
    ("windowtext", "black"),
];

/// `None` if the text is no colour that can be worked out. One beyond sRGB is clipped, as in a browser.
pub(super) fn plain(text: &str) -> Option<String> {
    let mut text = text.to_ascii_lowercase();
    for _ in 0..MAX_DEPTH {
        let light = match &words(&text)[..] {
            [only] if only.function().as_deref() == Some("light-dark") => list(only.inside).swap_remove(0),
            _ => break,
        };
        text = light;
    }
    if let Some((_, meaning)) = KEYWORDS.iter().find(|(keyword, _)| *keyword == text) {
        return Some((*meaning).into());
    }
    let Rgba8 { r, g, b, a } = parse_color(&text).ok()?.to_alpha_color::<Srgb>().to_rgba8();
    Some(format!("#{r:02x}{g:02x}{b:02x}{a:02x}"))
}
