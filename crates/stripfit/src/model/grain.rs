//! The grain of a piece or of a sheet.

/// The side of a piece or of a sheet along which the grain runs. A roll's runs along its length, as [`Height`] does.
///
/// [`Height`]: Self::Height
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Grain {
    /// The piece or the sheet has no grain.
    #[default]
    None,
    /// Along y, for a piece that is not turned.
    Height,
    /// Along x.
    Width,
}

impl Grain {
    /// The name of the grain in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Height => "height",
            Self::Width => "width",
        }
    }

    /// The grain with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::None, Self::Height, Self::Width].into_iter().find(|grain| grain.name() == name)
    }

    /// The grain after a turn by 90 degrees.
    #[must_use]
    pub fn turned(self) -> Self {
        match self {
            Self::None => Self::None,
            Self::Height => Self::Width,
            Self::Width => Self::Height,
        }
    }
}
