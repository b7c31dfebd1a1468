//! Fonts for the text of an SVG: those that are installed, and else the one that is built in.

use std::sync::{Arc, LazyLock};

use resvg::usvg::fontdb::{Database, Family, Query, Source};
use resvg::usvg::{FontFamily, FontResolver};

use crate::text::quote;

pub(super) const BUILT_IN: &str = "DejaVu Sans";

pub(super) static FONTS: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut fonts = Database::new();
    for font in [dejavu::sans::regular(), dejavu::sans::bold()] {
        fonts.load_font_source(Source::Binary(Arc::new(font)));
    }
    fonts.load_system_fonts();
    // Every search ends at this family.
    if !has(&fonts, Family::Serif) {
        fonts.set_serif_family(BUILT_IN);
    }
    if !has(&fonts, Family::SansSerif) {
        fonts.set_sans_serif_family(BUILT_IN);
    }
    Arc::new(fonts)
});

fn has(fonts: &Database, family: Family<'_>) -> bool {
    fonts.query(&Query { families: &[family], ..Query::default() }).is_some()
}

/// Chooses as usvg does, and tells `doubt` of each font and letter that is missing.
pub(super) fn resolver(doubt: &(dyn Fn(String) + Sync)) -> FontResolver<'_> {
    let select_font = FontResolver::default_font_selector();
    let select_fallback = FontResolver::default_fallback_selector();
    FontResolver {
        select_font: Box::new(move |font, fonts| {
            let is_installed =
                |family: &FontFamily| matches!(family, FontFamily::Named(name) if has(fonts, Family::Name(name)));
            if let Some(FontFamily::Named(name)) = font.families().first()
                && !font.families().iter().any(is_installed)
            {
                doubt(format!(
                    "has text in the font {}, which is not installed, so another is used; convert the text to paths",
                    quote(name)
                ));
            }
            select_font(font, fonts)
        }),
        select_fallback: Box::new(move |letter, tried, fonts| {
            let found = select_fallback(letter, tried, fonts);
            if found.is_none() {
                doubt("has letters that no installed font has, which will not print; convert the text to paths".into());
            }
            found
        }),
    }
}
