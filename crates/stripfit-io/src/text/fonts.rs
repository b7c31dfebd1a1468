//! The fonts that are installed. Listing them takes a while, so it waits until one is needed.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use fontdb::{Database, FaceInfo, ID, Source, Stretch, Style, Weight};
use rustybuzz::ttf_parser::Face;

/// Fonts that have a box or a crude picture for every letter.
const LAST_RESORTS: [&str; 2] = ["LastResort", "Unifont"];

/// The installed fonts, and the built-in one.
pub(crate) static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_font_source(Source::Binary(Arc::new(dejavu::sans::regular())));
    #[cfg(feature = "artwork")]
    fonts.load_font_source(Source::Binary(Arc::new(dejavu::sans::bold())));
    fonts.load_system_fonts();
    fonts
});

/// A font's file, and the font's index in it.
pub(crate) type Contents = (&'static [u8], u32);

/// Each font is read once, and stays in memory.
pub(crate) fn contents(font: ID) -> Option<Contents> {
    static READ: LazyLock<Mutex<HashMap<ID, Option<Contents>>>> = LazyLock::new(Mutex::default);
    let read = || INSTALLED.with_face_data(font, |bytes, index| (&*bytes.to_vec().leak(), index));
    *READ.lock().unwrap_or_else(PoisonError::into_inner).entry(font).or_insert_with(read)
}

/// The plainest font that suits, of about this weight. The choice does not depend on the order of the files.
pub(crate) fn plainest(weight: Weight, suits: impl Fn(ID, &Face) -> bool) -> Option<ID> {
    let is_last_resort = |font: &&FaceInfo| LAST_RESORTS.iter().any(|name| font.post_script_name.contains(name));
    let mut fonts: Vec<&FaceInfo> = INSTALLED.faces().filter(|font| !is_last_resort(font)).collect();
    fonts.sort_by_key(|font| {
        let name = &font.post_script_name;
        let is_unusual = font.style != Style::Normal || font.stretch != Stretch::Normal || font.monospaced;
        (is_unusual, font.weight.0.abs_diff(weight.0), !name.contains("Sans"), name)
    });
    fonts.into_iter().map(|font| font.id).find(|&font| {
        let check = |bytes: &[u8], index| Face::parse(bytes, index).is_ok_and(|face| suits(font, &face));
        INSTALLED.with_face_data(font, check) == Some(true)
    })
}
