//! From inks to light.

use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

/// Pixels that are converted at a time, so that no second copy of the picture is needed.
const BATCH: usize = 1 << 16;

/// Turns CMYK, where 255 is full ink, into opaque sRGB in place. Without a profile each ink simply takes its light away.
pub(super) fn to_rgba(pixels: &mut [u8], profile: Option<&[u8]>) {
    let profile = profile.and_then(|profile| ColorProfile::new_from_slice(profile).ok());
    let transform = profile.filter(|profile| profile.color_space == DataColorSpace::Cmyk).and_then(|profile| {
        let srgb = ColorProfile::new_srgb();
        profile.create_transform_8bit(Layout::Rgba, &srgb, Layout::Rgb, TransformOptions::default()).ok()
    });
    for batch in pixels.chunks_mut(4 * BATCH) {
        let mut light = vec![0; batch.len() / 4 * 3];
        let is_managed = transform.as_ref().is_some_and(|transform| transform.transform(batch, &mut light).is_ok());
        for (pixel, light) in batch.as_chunks_mut::<4>().0.iter_mut().zip(light.as_chunks::<3>().0) {
            let [cyan, magenta, yellow, black] = pixel.map(u32::from);
            let left = |ink: u32| (((255 - ink) * (255 - black) + 127) / 255) as u8;
            let [red, green, blue] = if is_managed { *light } else { [cyan, magenta, yellow].map(left) };
            *pixel = [red, green, blue, u8::MAX];
        }
    }
}
