//! Shadows and blurs of CSS. usvg cuts them off half a shape's size beyond it, and a browser does not.

use resvg::usvg::filter::Filter;
use resvg::usvg::filtra_types::Primitive;
use resvg::usvg::{Group, Node, Tree};

use super::css::Styles;
use super::refusals::undrawn;
use crate::error::Error;

/// So many standard deviations from its edge, a blur has faded.
const REACH: f32 = 2.0;

pub(super) fn check(tree: &Tree, styles: &Styles) -> Result<(), Error> {
    let mut filters = styles.0.values().filter_map(|properties| properties.get("filter"));
    let has_functions = filters.any(|filter| filter.contains("drop-shadow(") || filter.contains("blur("));
    match has_functions && has_cut_shadow(tree.root()) {
        true => Err(undrawn("a CSS shadow or blur that reaches far beyond its shape")),
        false => Ok(()),
    }
}

fn has_cut_shadow(group: &Group) -> bool {
    group.filters().iter().any(|filter| is_cut(group, filter))
        || group.children().iter().any(|node| matches!(node, Node::Group(inner) if has_cut_shadow(inner)))
}

fn is_cut(group: &Group, filter: &Filter) -> bool {
    let ([only], Some(shape)) = (filter.nodes(), group.stroke_bounding_box()) else { return false };
    let (shift, deviation) = match &only.primitive {
        Primitive::DropShadow(shadow) => ([shadow.dx, shadow.dy], shadow.std_dev_x),
        Primitive::GaussianBlur(blur) => ([0.0; 2], blur.std_dev_x),
        _ => return false,
    };
    let room = filter.rect();
    let margins = [
        shape.left() + shift[0] - room.left(),
        room.right() - shape.right() - shift[0],
        shape.top() + shift[1] - room.top(),
        room.bottom() - shape.bottom() - shift[1],
    ];
    margins.iter().any(|margin| *margin < REACH * deviation)
}
