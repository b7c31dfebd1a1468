//! Fonts for the text of an SVG. Text whose font or letter is not installed is refused.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use fontdb::{FaceInfo, Family, ID, Query, Style, Weight};
use resvg::usvg::{Font, FontData, FontFamily, FontKey, FontResolver, FontStyle, Group, Node, Tree};
use rustybuzz::ttf_parser::Face;

use super::refusals::OUTLINE;
use crate::error::Error;
use crate::images::failure::unprintable;
use crate::text::fonts::{INSTALLED, contents, plainest};
use crate::text::quote;

/// The family of text that names none, as in a browser.
pub(super) const DEFAULT_FAMILY: &str = "serif";
/// For each generic family, what browsers take, and what has the same widths. The last of a list may be built in.
const SERIF: &[&str] = &["Times New Roman", "Liberation Serif", "DejaVu Serif", "DejaVu Sans"];
const SANS_SERIF: &[&str] = &["Arial", "Liberation Sans", "DejaVu Sans"];
const MONOSPACE: &[&str] = &["Courier New", "Liberation Mono", "DejaVu Sans Mono"];
/// The share of the picture's width by which a letter may pass its edge unseen.
const MAX_OVERHANG: f32 = 0.005;

#[derive(Default)]
pub(super) struct Fonts {
    fault: OnceLock<Error>,
    /// Whether any text has a font that its author may not have seen it in.
    has_stand_in: AtomicBool,
}

impl Fonts {
    /// The verdict on the tree that was made with these fonts.
    pub fn check(self, tree: &Tree) -> Result<(), Error> {
        if self.has_stand_in.into_inner() && has_text_beyond(tree.root(), tree.size().width()) {
            self.fault.get_or_init(|| {
                let fault = "the SVG leaves the choice of a font open, and in the one here its text runs over the edge";
                unprintable(fault, OUTLINE)
            });
        }
        self.fault.into_inner().map_or(Ok(()), Err)
    }

    fn refuse(&self, what: String) -> Option<FontKey> {
        let mend = format!("install it, or {OUTLINE}");
        self.fault.get_or_init(|| unprintable(format!("the SVG has text in {what}, which is not installed"), &mend));
        None
    }
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let names = Vec::from_iter(font.families().iter().map(|family| match family {
            FontFamily::Named(name) => name.clone(),
            generic => generic.to_string(),
        }));
        let first = names.first()?;
        // A generic family after a missing font is what every editor adds, and no choice of the author's.
        let is_open = generic(first).is_some();
        let found = names.iter().find_map(|name| match generic(name) {
            Some(families) => families.iter().filter(|_| is_open).find_map(|family| face_of(family, font)),
            None => face_of(name, font),
        });
        let Some(face) = found else { return self.refuse(format!("the font {}", quote(first))) };
        if let Some(style) = lacking_style(face, font) {
            return self.refuse(format!("the {style} style of the font {}", quote(&face.families[0].0)));
        }
        self.has_stand_in.fetch_or(is_open || face_of(first, font).is_none(), Ordering::Relaxed);
        key_of(face.id)
    }

    fn select_fallback(&self, letter: char, font: &Font, tried: &[FontKey]) -> Option<FontKey> {
        let tried: Vec<ID> = tried.iter().copied().filter_map(id_of).collect();
        let found =
            plainest(Weight(font.weight()), |id, face| !tried.contains(&id) && face.glyph_index(letter).is_some());
        self.has_stand_in.store(true, Ordering::Relaxed);
        found.and_then(key_of).or_else(|| {
            let fault = format!("no installed font has the letter {} of the SVG's text", quote(&letter.to_string()));
            self.fault.get_or_init(|| unprintable(fault, &format!("install one, or {OUTLINE}")));
            None
        })
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        contents(id_of(key)?).map(|(bytes, index)| FontData::new(bytes, index))
    }
}

fn key_of(id: ID) -> Option<FontKey> {
    INSTALLED.faces().position(|face| face.id == id).map(|index| FontKey(index as u64))
}

fn id_of(key: FontKey) -> Option<ID> {
    INSTALLED.faces().nth(key.0 as usize).map(|face| face.id)
}

/// The families that may stand for a name that means no font in particular.
fn generic(name: &str) -> Option<&'static [&'static str]> {
    match name.to_ascii_lowercase().as_str() {
        "serif" => Some(SERIF),
        "sans-serif" | "sans" | "system-ui" | "ui-sans-serif" | "-apple-system" => Some(SANS_SERIF),
        "monospace" | "ui-monospace" => Some(MONOSPACE),
        _ => None,
    }
}

/// By the name of a family in any case, or by the PostScript name of one face, as Illustrator writes it.
fn face_of(name: &str, font: &Font) -> Option<&'static FaceInfo> {
    let mut families = INSTALLED.faces().flat_map(|face| &face.families);
    let Some((family, _)) = families.find(|(family, _)| family.eq_ignore_ascii_case(name)) else {
        return INSTALLED.faces().find(|face| face.post_script_name == name);
    };
    let families = &[Family::Name(family)];
    let query =
        Query { families, weight: Weight(font.weight()), stretch: font.stretch().into(), style: font.style().into() };
    INSTALLED.face(INSTALLED.query(&query)?)
}

/// A browser would thicken or slant the face, and usvg would not.
fn lacking_style(face: &FaceInfo, font: &Font) -> Option<&'static str> {
    let has_axis = |tag: &[u8; 4]| {
        let parsed = contents(face.id).and_then(|(bytes, index)| Face::parse(bytes, index).ok());
        parsed.is_some_and(|face| face.variation_axes().into_iter().any(|axis| axis.tag.to_bytes() == *tag))
    };
    let bold = Weight::SEMIBOLD.0;
    if font.weight() >= bold && face.weight.0 < bold && !has_axis(b"wght") {
        Some("bold")
    } else if font.style() != FontStyle::Normal
        && face.style == Style::Normal
        && !has_axis(b"ital")
        && !has_axis(b"slnt")
    {
        Some("italic")
    } else {
        None
    }
}

fn has_text_beyond(group: &Group, width: f32) -> bool {
    let is_beyond = |left: f32, right: f32| left.min(width - right) < -MAX_OVERHANG * width;
    group.children().iter().any(|node| match node {
        Node::Group(inner) => has_text_beyond(inner, width),
        Node::Text(_) => node.abs_stroke_bounding_box().is_some_and(|ink| is_beyond(ink.left(), ink.right())),
        _ => false,
    })
}
