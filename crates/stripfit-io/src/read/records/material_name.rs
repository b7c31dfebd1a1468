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
    pub timber: Option<Timber>,
}

/// What makes bars of rows whose type is timber, if the stock has bars.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::read) struct Timber {
    pub section: String,
    /// Which of the two sides is the length.
    pub axis: usize,
    /// Whether the rows are otherwise skipped, and not cut from sheets.
    pub is_set_aside: bool,
}

impl MaterialName {
    pub fn whole(name: &str) -> Self {
        Self { material: name.into(), ..Self::default() }
    }

    /// The name of timber as that of bars, of which the cross-section is part.
    pub fn of_bars(self) -> Self {
        let section = self.timber.as_ref().map_or("", |timber| &timber.section);
        let variant = format!("{} {section}", self.variant).trim().into();
        Self { variant, thickness: String::new(), timber: None, ..self }
    }

    /// `None` if it says nothing.
    pub fn stated(self) -> Option<Self> {
        Some(self).filter(|name| [&name.material, &name.variant, &name.thickness].iter().any(|part| !part.is_empty()))
    }
}
