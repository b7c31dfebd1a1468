//! From the bytes of an SVG to its tree, with nothing taken from outside the file.

use std::sync::OnceLock;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use resvg::usvg::roxmltree::{Document, Node, ParsingOptions};
use resvg::usvg::{ImageHrefResolver, Options, Resolvers, Tree};

use super::css::Styles;
use super::fonts::{DEFAULT_FAMILY, Fonts};
use super::images::embedded;
use super::refusals::linked;
use super::size::Scale;
use super::{measured, plain, shadows};
use crate::error::{Error, ProblemKind};
use crate::images::failure::broken;

/// Parsing and drawing recurse, and a full stack cannot be caught.
const MAX_NESTING: usize = 200;
/// In pixels, as in a browser.
const DEFAULT_FONT_SIZE: f32 = 16.0;

pub(super) struct Parsed {
    pub tree: Tree,
    pub scale: Scale,
}

pub(super) fn parse(bytes: &[u8]) -> Result<Parsed, Error> {
    let unmarked = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let (text, ..) = Encoding::for_bom(bytes).map_or(unmarked, |(encoding, _)| encoding).decode(bytes);
    check_depth(nesting(&text))?;
    // Illustrator declares entities. Those that name a file are not resolved.
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text.trim_start(), options).map_err(broken)?;
    if document.root_element().tag_name().name() != "svg" {
        return Err(Error::new(ProblemKind::Unreadable, "this is XML or HTML, and no picture; export it again"));
    }
    // Entities, and texts that look like tags, can hide depth from the first count.
    document.descendants().try_for_each(|node| check_depth(node.ancestors().filter(Node::is_element).count()))?;
    let root = document.root_element();
    let tree_with = |styles: &Styles| convert(&plain::text(root, styles));
    let mut styles = Styles::of(&document)?;
    measured::settle(&document, &mut styles, tree_with)?;
    let tree = tree_with(&styles)?;
    shadows::check(&tree, &styles)?;
    Ok(Parsed { tree, scale: Scale::of(&document, &styles.0[&root.id()]) })
}

fn check_depth(depth: usize) -> Result<(), Error> {
    if depth > MAX_NESTING {
        let reason = format!("the SVG has groups nested more than {MAX_NESTING} deep; ungroup them");
        return Err(Error::new(ProblemKind::TooLarge, reason));
    }
    Ok(())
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

fn convert(text: &str) -> Result<Tree, Error> {
    let failure = OnceLock::new();
    let fail = |error: Error| {
        failure.get_or_init(|| error);
        None
    };
    let fonts = Fonts::default();
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|_, data, _, _| embedded(data, |inner| Ok(parse(inner)?.tree)).map_or_else(fail, Some)),
        resolve_string: Box::new(|link, _, _| fail(linked(link))),
    };
    let options = Options { font_family: DEFAULT_FAMILY.into(), font_size: DEFAULT_FONT_SIZE, ..Options::default() };
    let tree = Tree::from_str(text, &options, &Resolvers { image_href, font: &fonts }).map_err(broken)?;
    failure.into_inner().map_or_else(|| fonts.check(&tree), Err)?;
    Ok(tree)
}
