//! A material as a file names it.

/// Any part may be empty, and the material may hold the thickness too.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::read) struct MaterialName {
    pub material: String,
    /// Such as a colour, from columns of its own.
    pub variant: String,
    pub thickness: String,
    /// Whether this is the name of a sheet, such as "Birch, full", which only mentions a material.
    pub is_mention: bool,
    /// Whether its rows stand under a heading that the user has picked.
    pub is_picked: bool,
}

impl MaterialName {
    pub fn whole(name: &str) -> Self {
        Self { material: name.into(), ..Self::default() }
    }

    /// `None` if it says nothing.
    pub fn stated(self) -> Option<Self> {
        Some(self).filter(|name| [&name.material, &name.variant, &name.thickness].iter().any(|part| !part.is_empty()))
    }
}
