//! What proves a lower bound.

/// The argument that proves a lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BoundSource {
    /// The area of all pieces, divided by the width of the strip.
    Area,
    /// The height of the tallest piece.
    TallestPiece,
    /// Twice the height of the tallest piece that does not fit beside the taller ones in the first row.
    SecondRow,
    /// The summed heights of pieces that are too wide to lie beside each other.
    WidePieces,
    /// The area bound, with the strip narrowed and the pieces widened by slack that nothing can use.
    WidthReduction,
    /// The area bound, with widths rounded by a dual feasible function.
    DualFeasible,
    /// The linear program in which pieces may be cut into horizontal slices.
    Slices,
    /// Another bound, rounded up to a sum of the heights of some pieces.
    SumOfHeights,
    /// An exhaustive search, which found no shorter layout.
    ExactSearch,
    /// Nothing: the bound came with a [`Proposal`](crate::Proposal), and has not been proven again.
    Stated,
    /// In a [comparison](crate::compare) or a [least box](crate::Job::in_least_box): the length at which this strip
    /// costs as much as the bound of another width.
    AllWidths,
    /// The linear program that chooses among all sets of pieces that can share a sheet.
    Patterns,
    /// The sum of the bounds of each material's own roll.
    EachRoll,
    /// The kept pieces reach that far.
    KeptPieces,
}

impl BoundSource {
    const NAMED: &[(&str, Self)] = &[
        ("area", Self::Area),
        ("tallest piece", Self::TallestPiece),
        ("second row", Self::SecondRow),
        ("wide pieces", Self::WidePieces),
        ("width reduction", Self::WidthReduction),
        ("dual feasible function", Self::DualFeasible),
        ("slice relaxation", Self::Slices),
        ("sum of heights", Self::SumOfHeights),
        ("exact search", Self::ExactSearch),
        ("all widths", Self::AllWidths),
        ("pattern relaxation", Self::Patterns),
        ("each roll", Self::EachRoll),
        ("kept pieces", Self::KeptPieces),
    ];

    /// A short name, as in layout files.
    pub fn name(self) -> &'static str {
        Self::NAMED.iter().find(|(_, source)| *source == self).map_or("stated", |(name, _)| name)
    }

    /// The source with this [`name`](Self::name), or [`Stated`](Self::Stated) if there is none.
    pub fn from_name(name: &str) -> Self {
        Self::NAMED.iter().find(|(known, _)| *known == name).map_or(Self::Stated, |(_, source)| *source)
    }
}
