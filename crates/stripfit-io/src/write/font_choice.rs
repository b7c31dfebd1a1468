//! The font for each letter. The built-in one comes first, so that PDF and PNG mostly look the same on every machine.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use fontdb::Weight;
use rustybuzz::{Face, ttf_parser};

use crate::text::fonts::{Contents, contents, plainest};

pub(super) struct Font {
    #[cfg_attr(not(feature = "pdf"), expect(dead_code))]
    pub contents: Contents,
    pub face: Face<'static>,
}

pub(super) static BUILT_IN: LazyLock<Font> =
    LazyLock::new(|| Font::new((dejavu::sans::regular(), 0)).expect("the built-in font is valid"));

/// The installed fonts that have been needed, and the answer for each letter that was asked for.
#[derive(Default)]
struct Known {
    fonts: Vec<&'static Font>,
    letters: HashMap<char, Option<&'static Font>>,
}

impl Font {
    fn new(contents: Contents) -> Option<Self> {
        Some(Self { contents, face: Face::from_slice(contents.0, contents.1)? })
    }

    pub fn has(&self, letter: char) -> bool {
        self.face.glyph_index(letter).is_some()
    }

    /// `None` if no font has the letter.
    pub fn with(letter: char) -> Option<&'static Self> {
        static KNOWN: LazyLock<Mutex<Known>> = LazyLock::new(Mutex::default);
        if BUILT_IN.has(letter) {
            return Some(&BUILT_IN);
        }
        let Known { fonts, letters } = &mut *KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        *letters.entry(letter).or_insert_with(|| {
            fonts.iter().copied().find(|font| has_outline(&font.face, letter)).or_else(|| {
                let installed = plainest(Weight::NORMAL, |_, face| has_outline(face, letter))?;
                let font = &*Box::leak(Box::new(Self::new(contents(installed)?)?));
                fonts.push(font);
                Some(font)
            })
        })
    }
}

/// Fonts of emoji may have only pixels.
fn has_outline(face: &ttf_parser::Face, letter: char) -> bool {
    face.glyph_index(letter).is_some_and(|glyph| letter.is_whitespace() || face.glyph_bounding_box(glyph).is_some())
}

/// Whether a character steers how its neighbours are set, and needs no glyph.
pub(super) fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}')
        || matches!(character, '\u{fe00}'..='\u{fe0f}' | '\u{e0000}'..='\u{e0fff}')
        || matches!(character, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}
