//! A material as a file names it.

/// Thicknesses that differ by less than this share are one, as 0.7499 and 0.75 are.
const THICKNESS_TOLERANCE: f64 = 1e-3;

pub(in crate::read) fn is_same_thickness(first: f64, second: f64) -> bool {
    (first - second).abs() <= THICKNESS_TOLERANCE * first.max(second)
}

/// Any part may be empty, and the material may hold the thickness too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) struct MaterialName {
    pub material: Box<str>,
    /// Such as a colour, from a column of its own.
    pub variant: Box<str>,
    pub thickness: Box<str>,
    /// Whether this is the name of a sheet, such as "Birch, full", which only mentions a material.
    pub is_mention: bool,
}

impl MaterialName {
    /// `None` if both parts are empty.
    pub fn of(material: &str, thickness: &str) -> Option<Self> {
        (!material.is_empty() || !thickness.is_empty())
            .then(|| Self { thickness: thickness.into(), ..Self::whole(material) })
    }

    /// `None` if there is neither.
    pub fn with_variant(name: Option<Self>, variant: &str) -> Option<Self> {
        if variant.is_empty() {
            name
        } else {
            Some(Self { variant: variant.into(), ..name.unwrap_or(Self::whole("")) })
        }
    }

    pub fn whole(name: &str) -> Self {
        Self { material: name.into(), variant: "".into(), thickness: "".into(), is_mention: false }
    }
}
