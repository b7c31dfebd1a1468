//! Transparency: what is left of a picture without its transparent border.

use image::RgbaImage;

/// A rectangle of pixels, from the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PixelBox {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

/// The least box round every pixel that shows at all. None if none does.
pub(crate) fn opaque_box(pixels: &RgbaImage) -> Option<PixelBox> {
    let shows = |pixel: &[u8; 4]| pixel[3] != 0;
    let mut left = usize::MAX;
    let mut right = 0;
    let mut rows = None;
    for (y, row) in pixels.as_chunks::<4>().0.chunks_exact(pixels.width().max(1) as usize).enumerate() {
        let Some(first) = row.iter().position(shows) else { continue };
        left = left.min(first);
        right = right.max(row.iter().rposition(shows).unwrap_or(first));
        rows = Some((rows.map_or(y, |(top, _)| top), y));
    }
    let (top, bottom) = rows?;
    Some(PixelBox {
        x: left as u32,
        y: top as u32,
        width: (right - left + 1) as u32,
        height: (bottom - top + 1) as u32,
    })
}

/// Converts a pixel from premultiplied alpha to straight alpha.
pub(super) fn demultiply(pixel: &mut [u8; 4]) {
    let alpha = u32::from(pixel[3]);
    if alpha != 255 {
        for part in &mut pixel[..3] {
            *part = straight((*part).into(), alpha, 255) as u8;
        }
    }
}

/// The value with straight alpha of a premultiplied sample of up to 16 bits, whose greatest value is `full`.
pub(super) fn straight(sample: u32, alpha: u32, full: u32) -> u32 {
    (sample * full + alpha / 2).checked_div(alpha).map_or(sample, |sample| sample.min(full))
}
