//! The colours of a PNG that states them by numbers, as a profile.

use moxcms::{
    Chromaticity, CicpProfile, ColorPrimaries, ColorProfile, LocalizableString, MatrixCoefficients, ProfileText,
    WHITE_POINT_D65, XyY, curve_from_gamma,
};
use png::{Info, ScaledFloat, SourceChromaticities};

use super::header::Colours;

/// Programs write this gamma, and about these primaries, for sRGB.
const USUAL_GAMMA: f32 = 1.0 / 2.2;
const TOLERANCE: f32 = 0.01;
/// The code points of sRGB: its primaries and its curve.
const SRGB_CODES: [u8; 2] = [1, 13];
/// A profile has its date here. A fixed one makes equal colours equal bytes.
const DATE_BYTES: std::ops::Range<usize> = 24..36;
const DATE: [u16; 6] = [2000, 1, 1, 0, 0, 0];

/// `None` for sRGB.
pub(super) fn profile(info: &Info, colours: Colours) -> Option<Vec<u8>> {
    let mut profile = match info.coding_independent_code_points.filter(|_| colours == Colours::Rgb) {
        Some(codes) => of_code_points([codes.color_primaries, codes.transfer_function])?,
        None if info.srgb.is_some() => return None,
        None => of_gamma(info.gama_chunk?.into_value(), info.chrm_chunk, colours)?,
    };
    let name = LocalizableString::new("en".into(), "US".into(), "Colours of a PNG".into());
    profile.description = Some(ProfileText::Localizable(vec![name]));
    let mut bytes = profile.encode().ok()?;
    bytes.get_mut(DATE_BYTES)?.copy_from_slice(DATE.map(u16::to_be_bytes).as_flattened());
    Some(bytes)
}

fn of_code_points(codes: [u8; 2]) -> Option<ColorProfile> {
    let cicp = CicpProfile {
        color_primaries: codes[0].try_into().ok()?,
        transfer_characteristics: codes[1].try_into().ok()?,
        matrix_coefficients: MatrixCoefficients::Identity,
        full_range: true,
    };
    let mut profile = ColorProfile::new_srgb();
    profile.update_rgb_colorimetry_from_cicp(cicp);
    (codes != SRGB_CODES).then_some(profile)
}

fn of_gamma(gamma: f32, stated: Option<SourceChromaticities>, colours: Colours) -> Option<ColorProfile> {
    let point = |(x, y): (ScaledFloat, ScaledFloat)| Chromaticity::new(x.into_value(), y.into_value());
    let usual = ColorPrimaries::BT_709;
    let (white, primaries) = stated.filter(|_| colours == Colours::Rgb).map_or((WHITE_POINT_D65, usual), |stated| {
        let Chromaticity { x, y } = point(stated.white);
        let primaries = ColorPrimaries { red: point(stated.red), green: point(stated.green), blue: point(stated.blue) };
        (XyY::new(x.into(), y.into(), 1.0), primaries)
    });
    let corners = |ColorPrimaries { red, green, blue }| [red.x, red.y, green.x, green.y, blue.x, blue.y];
    let is_near = |(first, second): (f32, f32)| (first - second).abs() < TOLERANCE;
    let is_usual = is_near((gamma, USUAL_GAMMA)) && corners(primaries).into_iter().zip(corners(usual)).all(is_near);
    if is_usual || gamma <= 0.0 {
        return None;
    }
    if colours == Colours::Grey {
        return Some(ColorProfile::new_gray_with_gamma(gamma.recip()));
    }
    let mut profile = ColorProfile::new_srgb();
    profile.update_rgb_colorimetry(white, primaries);
    let curve = Some(curve_from_gamma(gamma.recip()));
    (profile.red_trc, profile.green_trc, profile.blue_trc) = (curve.clone(), curve.clone(), curve);
    Some(profile)
}
