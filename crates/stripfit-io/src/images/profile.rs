//! ICC profiles.

use moxcms::{ColorProfile, Layout, TransformOptions};

use super::header::{Colours, Header};

/// The levels of each channel at which a profile is compared with sRGB.
const PROBES: [u8; 7] = [0, 16, 48, 96, 160, 224, 255];

/// The picture's profile, if that describes such colours.
pub(crate) fn profile_for(header: &Header, colours: Colours) -> Option<&[u8]> {
    let space = match colours {
        Colours::Grey => b"GRAY",
        Colours::Rgb => b"RGB ",
        Colours::Cmyk => b"CMYK",
    };
    let suits = |profile: &&[u8]| profile.get(16..20) == Some(space) && profile.get(36..40) == Some(b"acsp");
    header.profile.as_deref().filter(suits)
}

/// Many profiles describe sRGB. To convert by one of them would only add errors of rounding.
pub(crate) fn is_srgb(profile: &[u8]) -> bool {
    let colours = PROBES.map(|red| PROBES.map(|green| PROBES.map(|blue| [red, green, blue])));
    let colours = colours.as_flattened().as_flattened().as_flattened();
    let mut converted = vec![0; colours.len()];
    let srgb = ColorProfile::new_srgb();
    let outcome = ColorProfile::new_from_slice(profile)
        .and_then(|profile| profile.create_transform_8bit(Layout::Rgb, &srgb, Layout::Rgb, TransformOptions::default()))
        .and_then(|transform| transform.transform(colours, &mut converted));
    outcome.is_ok() && colours.iter().zip(converted).all(|(before, after)| before.abs_diff(after) <= 1)
}
