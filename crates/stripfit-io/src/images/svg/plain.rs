//! An SVG written again with its styles as plain attributes.

use resvg::usvg::roxmltree::{NS_XML_URI, Node};

use super::css::{STYLE_ONLY, Styles};
use super::elements::{SVG_NAMESPACE, is_svg, link};
use crate::text::xml_escaped;

pub(super) fn text(root: Node, styles: &Styles) -> String {
    let mut text = String::new();
    add_element(&mut text, root, styles);
    text
}

/// usvg does not escape an id when it writes a tree, so these signs get their wide twins.
pub(super) fn safe_id(id: &str) -> String {
    id.replace('&', "＆").replace('<', "＜")
}

fn add_element(text: &mut String, element: Node, styles: &Styles) {
    let tag = element.tag_name().name();
    let properties = &styles.0[&element.id()];
    let mut attributes = Vec::from_iter(link(element).map(|link| ("href", link)));
    attributes.extend(element.parent_element().is_none().then_some(("xmlns", SVG_NAMESPACE)));
    for attribute in element.attributes().filter(|attribute| !Styles::covers(element, attribute)) {
        match (attribute.namespace(), attribute.name()) {
            (None, "href" | "style" | "class") => {}
            (None, name) => attributes.push((name, attribute.value())),
            (Some(NS_XML_URI), "space") => attributes.push(("xml:space", attribute.value())),
            _ => {}
        }
    }
    attributes.retain(|(name, _)| !properties.contains_key(*name));
    let mut style = String::new();
    for (name, value) in properties {
        if STYLE_ONLY.contains(&name.as_str()) {
            style += &format!("{name}:{value};");
        } else {
            attributes.push((name, value));
        }
    }
    attributes.extend((!style.is_empty()).then_some(("style", style.as_str())));

    text.extend(["<", tag]);
    for (name, value) in attributes {
        let value =
            if name == "id" || value.starts_with('#') || value.starts_with("url(") { &safe_id(value) } else { value };
        text.extend([" ", name, "=\"", &xml_escaped(value), "\""]);
    }
    text.push('>');
    for child in element.children() {
        if child.is_text() {
            text.push_str(&xml_escaped(child.text().unwrap_or_default()));
        } else if is_svg(child) && child.tag_name().name() != "style" {
            add_element(text, child, styles);
        }
    }
    text.extend(["</", tag, ">"]);
}
