//! From the bytes of an SVG to its tree, with nothing taken from outside the file.

use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use resvg::usvg::roxmltree::{Document, Node, ParsingOptions};
use resvg::usvg::{ImageHrefResolver, ImageKind, Options, Tree};

use super::fonts::{self, FONTS};
use super::size::{Scale, with_both_sides};
use super::variables;
use crate::error::{Error, ProblemKind};
use crate::images::failure::{broken, check_pixels};
use crate::images::kind::Kind;
use crate::images::raster::Raster;
use crate::text::quote;

/// Parsing and drawing recurse, and a full stack cannot be caught.
const MAX_NESTING: usize = 200;

pub(super) struct Parsed {
    pub tree: Tree,
    pub scale: Scale,
    /// What will not print as its maker saw it. Each goes on from the name of the file.
    pub doubts: Vec<String>,
}

pub(super) fn parse(bytes: &[u8]) -> Result<Parsed, Error> {
    let unmarked = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let (text, ..) = Encoding::for_bom(bytes).map_or(unmarked, |(encoding, _)| encoding).decode(bytes);
    if nesting(&text) > MAX_NESTING {
        let reason = format!("the SVG has groups nested more than {MAX_NESTING} deep; ungroup them");
        return Err(Error::new(ProblemKind::TooLarge, reason));
    }
    let text = if variables::are_used_in(&text) { variables::resolved(&text).into() } else { text };
    let document = xml(text.trim_start())?;
    if document.root_element().tag_name().name() != "svg" {
        return Err(Error::new(ProblemKind::Unreadable, "this is XML or HTML, and no picture; export it again"));
    }
    match with_both_sides(&document) {
        Some(text) => convert(&xml(&text)?),
        None => convert(&document),
    }
}

/// Illustrator declares entities. Those that name a file are not resolved.
fn xml(text: &str) -> Result<Document<'_>, Error> {
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..ParsingOptions::default() }).map_err(broken)
}

/// The depth of the tags, counted before the parser meets them.
fn nesting(text: &str) -> usize {
    let mut depth = 0_usize;
    let mut deepest = 0;
    for tag in text.split('<').skip(1) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !tag.contains("/>") {
            depth += 1;
            deepest = deepest.max(depth);
        }
    }
    deepest
}

fn convert(document: &Document<'_>) -> Result<Parsed, Error> {
    let mut clones = document.descendants().filter(|node| node.has_tag_name("use"));
    if let Some(link) = clones.find_map(|node| link(node).filter(|link| !link.starts_with('#'))) {
        return Err(linked(link));
    }
    let failure = OnceLock::new();
    let unresolved = "has CSS variables with no one value, so some colours may print black; write the colours out";
    let unresolved = variables::are_used_in(document.input_text()).then(|| unresolved.into());
    let doubts = Mutex::new(Vec::from_iter(undrawn(document).into_iter().chain(unresolved)));
    let doubt = |doubt: String| {
        let mut doubts = doubts.lock().unwrap_or_else(PoisonError::into_inner);
        if !doubts.contains(&doubt) {
            doubts.push(doubt);
        }
    };
    let fail = |error: Error| {
        failure.get_or_init(|| error);
        None
    };
    let mut options = Options {
        image_href_resolver: ImageHrefResolver {
            resolve_data: Box::new(|_, data, _| embedded(data, &doubt).map_or_else(fail, Some)),
            resolve_string: Box::new(|link, _| if link.is_empty() { None } else { fail(linked(link)) }),
        },
        font_resolver: fonts::resolver(&doubt),
        font_family: fonts::BUILT_IN.into(),
        ..Options::default()
    };
    // Listing the fonts takes a while. An SVG within this one looks its fonts up in the same list.
    if document.descendants().any(|node| node.has_tag_name("text")) || document.input_text().contains("image/svg") {
        options.fontdb = FONTS.clone();
    }
    let tree = Tree::from_xmltree(document, &options).map_err(broken)?;
    drop(options);
    let doubts = doubts.into_inner().unwrap_or_else(PoisonError::into_inner);
    failure.into_inner().map_or_else(|| Ok(Parsed { tree, scale: Scale::of(document), doubts }), Err)
}

fn link<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let link = node.attributes().find(|attribute| attribute.name() == "href")?.value().trim();
    (!link.is_empty()).then_some(link)
}

fn linked(link: &str) -> Error {
    let reason = format!("the SVG links to {}, and no other file is read; embed it in the SVG", quote(link));
    Error::new(ProblemKind::Unreadable, reason).with_value(link)
}

/// A picture in a `data:` address, which is held to the same limits as a file.
fn embedded(data: Arc<Vec<u8>>, doubt: &dyn Fn(String)) -> Result<ImageKind, Error> {
    let checked = |data: &[u8]| Raster::new(data.to_vec(), Path::new("")).and_then(|raster| raster.check());
    let image = match (Kind::of(&data), &data[..]) {
        (Some(Kind::Png), _) => checked(&data).map(|()| ImageKind::PNG(data)),
        (Some(Kind::Jpeg), _) => checked(&data).map(|()| ImageKind::JPEG(data)),
        (Some(Kind::WebP), _) => checked(&data).map(|()| ImageKind::WEBP(data)),
        (Some(Kind::Svg), _) => parse(&data).map(|inner| {
            inner.doubts.into_iter().for_each(doubt);
            ImageKind::SVG(inner.tree)
        }),
        (_, &[b'G', b'I', b'F', _, _, _, x_low, x_high, y_low, y_high, ..]) => {
            let [width, height] = [[x_low, x_high], [y_low, y_high]].map(u16::from_le_bytes);
            check_pixels(width.into(), height.into()).map(|()| ImageKind::GIF(data))
        }
        _ => Err(Error::new(ProblemKind::Unreadable, "its format cannot be read; embed it as a PNG")),
    };
    image.map_err(|error| error.without_file().within("an image in the SVG"))
}

/// Text that only Inkscape or a browser draws. A `switch` has something else in its place.
fn undrawn(document: &Document<'_>) -> Vec<String> {
    let has_words = |node: Node<'_, '_>| node.is_text() && node.text().is_some_and(|text| !text.trim().is_empty());
    let is_undrawn = |node: Node<'_, '_>| {
        matches!(node.tag_name().name(), "flowRoot" | "foreignObject")
            && !node.parent().is_some_and(|parent| parent.has_tag_name("switch"))
            && node.descendants().any(has_words)
    };
    let doubt = "has flowed text or HTML, which will not print; convert the text to paths";
    document.descendants().any(is_undrawn).then(|| doubt.into()).into_iter().collect()
}
