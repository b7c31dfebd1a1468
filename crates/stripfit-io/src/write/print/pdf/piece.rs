//! A picture at the size of its piece, with its bleed.

use pdf_writer::{Content, Filter, Finish, Name, Rect, Ref};
use tiny_skia::Transform;

use super::artwork::{Artwork, SIDES, Side, Surround};
use super::document::{Document, deflate, draw, name};
use crate::write::print::sources::has_own_bleed;

/// Bleed goes on this far under the piece, in points, so that no hairline shows between them.
const UNDERLAP: f32 = 0.2;

/// A form with the piece's lower left corner at the origin. Lengths are in points.
pub(super) fn form(document: &mut Document, artwork: &Artwork, size: [f32; 2], bleed: f32) -> Ref {
    let [width, height] = size;
    let place = artwork.to_square.post_scale(width, height);
    let mut content = Content::new();
    let mut used = vec![artwork.object];
    let shares = size.map(|side| f64::from(bleed / side));
    match &artwork.surround {
        Surround::Edges(edges) => {
            for &(side, edge, upright) in edges {
                let [left, bottom, width, height] = bleed_area(side, size, bleed);
                draw(&mut content, edge, upright.post_scale(width, height).post_translate(left, bottom));
                used.push(edge);
            }
        }
        &Surround::Drawing { region, bleed_box } if bleed > 0.0 && !has_own_bleed(region, bleed_box, shares) => {
            for side in SIDES {
                content.save_state();
                clip(&mut content, bleed_area(side, size, bleed));
                draw(&mut content, artwork.object, place.post_concat(reflection(side, size)));
                content.restore_state();
            }
            clip(&mut content, [0.0, 0.0, width, height]);
        }
        Surround::Drawing { .. } => {}
    }
    draw(&mut content, artwork.object, place);

    let id = document.new_ref();
    let stream = deflate(&content.finish());
    let mut form = document.pdf.form_xobject(id, &stream);
    form.bbox(Rect::new(-bleed, -bleed, width + bleed, height + bleed)).filter(Filter::FlateDecode);
    let mut resources = form.resources();
    let mut objects = resources.x_objects();
    for object in used {
        objects.pair(Name(name(object).as_bytes()), object);
    }
    objects.finish();
    id
}

/// The left, bottom, width and height of the bleed on one side.
fn bleed_area(side: Side, size: [f32; 2], bleed: f32) -> [f32; 4] {
    let [[left, width], [bottom, height]] = [0, 1].map(|axis| match side[axis] {
        0 => [0.0, size[axis]],
        1 => [size[axis] - UNDERLAP, bleed + UNDERLAP],
        _ => [-bleed, bleed + UNDERLAP],
    });
    [left, bottom, width, height]
}

/// The reflection takes the piece's edge to where the underlap ends.
fn reflection(side: Side, size: [f32; 2]) -> Transform {
    let [[scale_x, shift_x], [scale_y, shift_y]] = [0, 1].map(|axis| match side[axis] {
        0 => [1.0, 0.0],
        1 => [-1.0, 2.0 * size[axis] - UNDERLAP],
        _ => [-1.0, UNDERLAP],
    });
    Transform::from_row(scale_x, 0.0, 0.0, scale_y, shift_x, shift_y)
}

fn clip(content: &mut Content, [left, bottom, width, height]: [f32; 4]) {
    content.rect(left, bottom, width, height).clip_nonzero().end_path();
}
