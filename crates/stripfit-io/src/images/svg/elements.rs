//! The elements of an SVG, and those among them that usvg would leave out.

use resvg::usvg::roxmltree::Node;

use super::refusals::{OUTLINE, linked, undrawn};
use crate::error::Error;
use crate::images::failure::unprintable;

pub(super) const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// Whether a node is an element of SVG, and not an editor's own data.
pub(super) fn is_svg(node: Node) -> bool {
    node.is_element() && matches!(node.tag_name().namespace(), None | Some(SVG_NAMESPACE))
}

/// A plain `href` comes before that of XLink.
pub(super) fn link<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let links = node.attributes().filter(|attribute| attribute.name() == "href");
    let link = links.min_by_key(|attribute| attribute.namespace().is_some())?.value().trim();
    (!link.is_empty()).then_some(link)
}

pub(super) fn check_element(element: Node) -> Result<(), Error> {
    let has_words = || element.descendants().any(|node| node.is_text() && node.text().is_some_and(has_letters));
    let has_alternative = || {
        element.parent().is_some_and(|parent| parent.tag_name().name() == "switch")
            && element.next_sibling_element().is_some()
    };
    match element.tag_name().name() {
        "use" => link(element).filter(|link| !link.starts_with('#')).map_or(Ok(()), |link| Err(linked(link))),
        "flowRoot" if has_words() && !has_alternative() => {
            Err(unprintable("the SVG has flowed text, which only Inkscape draws", OUTLINE))
        }
        "foreignObject" if element.children().any(|child| child.is_element()) && !has_alternative() => {
            Err(undrawn("HTML within it"))
        }
        "animate" | "animateMotion" | "animateTransform" | "set" => Err(undrawn("an animation")),
        "meshgradient" | "meshGradient" => Err(undrawn("a mesh gradient")),
        "hatch" => Err(undrawn("a hatch")),
        _ => Ok(()),
    }
}

fn has_letters(text: &str) -> bool {
    !text.trim().is_empty()
}
