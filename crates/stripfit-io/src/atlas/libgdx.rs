//! libGDX's text format, with all pages in one file. It has the older keys, in their fixed order, which newer releases
//! read as well.

use super::frames::{Frame, PageFrames};
use super::names::Names;

pub(super) fn text(pages: &[PageFrames], names: &Names) -> String {
    let page_text = |(page, number): (&PageFrames, usize)| {
        let (picture, [width, height]) = (names.picture(number), page.size);
        let regions: String = page.frames.iter().map(region).collect();
        format!(
            "\n{picture}\nsize: {width}, {height}\nformat: RGBA8888\nfilter: Nearest, Nearest\nrepeat: none\n{regions}"
        )
    };
    pages.iter().zip(1..).map(page_text).collect()
}

fn region(&Frame { sprite, corner: [x, y], size: [width, height], is_turned }: &Frame) -> String {
    let ([source_width, source_height], [left, top]) = (sprite.source_size, sprite.offset);
    let bottom = source_height - top - height;
    format!(
        "{}\n  rotate: {is_turned}\n  xy: {x}, {y}\n  size: {width}, {height}\n  orig: {source_width}, {source_height}\n  \
         offset: {left}, {bottom}\n  index: -1\n",
        sprite.name
    )
}
