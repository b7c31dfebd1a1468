//! A material as a file names it.

/// Either part may be empty, and the material may hold the thickness too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct MaterialName {
    pub material: Box<str>,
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

    pub fn whole(name: &str) -> Self {
        Self { material: name.into(), thickness: "".into(), is_mention: false }
    }
}
