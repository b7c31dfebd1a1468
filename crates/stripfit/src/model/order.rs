//! The orders in which Bottom-Left can take the pieces.

/// The order of a single Bottom-Left pass. Ties go by input order, and sizes are compared with the spacing added.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// A first row of the tallest pieces, then those up to half the strip's width by decreasing width, then the rest.
    /// The height is at most 13/6 of the optimum.
    Fqw,
    /// As [`Fqw`](Self::Fqw), with the first row by increasing height. The height is at most 3 times the optimum.
    FqwIncreasing,
    /// The order in which the job lists the items.
    Input,
    /// Widest first. The height is at most 3 times the optimum.
    WidthDescending,
    /// Narrowest first.
    WidthAscending,
    /// Tallest first.
    HeightDescending,
    /// Lowest first.
    HeightAscending,
    /// Largest area first.
    AreaDescending,
    /// Smallest area first.
    AreaAscending,
    /// Longest perimeter first.
    PerimeterDescending,
    /// Longest diagonal first.
    DiagonalDescending,
    /// By decreasing width<sup>`p`</sup> × height<sup>`q`</sup>, compared exactly. Negative exponents reverse the
    /// order.
    Power {
        /// The exponent of the width.
        p: i8,
        /// The exponent of the height.
        q: i8,
    },
    /// By decreasing `a` × width + `b` × height, compared exactly. Negative factors reverse the order.
    Linear {
        /// The factor of the width.
        a: i64,
        /// The factor of the height.
        b: i64,
    },
    /// The caller's own order: indices of items, each listed once for each of its copies.
    Sequence(Vec<usize>),
}

impl Order {
    /// The orders that have a name, as the command line spells it.
    pub const NAMED: &[(&str, Self)] = &[
        ("fqw", Self::Fqw),
        ("fqw-increasing", Self::FqwIncreasing),
        ("input", Self::Input),
        ("width-desc", Self::WidthDescending),
        ("width-asc", Self::WidthAscending),
        ("height-desc", Self::HeightDescending),
        ("height-asc", Self::HeightAscending),
        ("area-desc", Self::AreaDescending),
        ("area-asc", Self::AreaAscending),
        ("perimeter-desc", Self::PerimeterDescending),
        ("diagonal-desc", Self::DiagonalDescending),
    ];

    /// The order with this name in [`NAMED`](Self::NAMED).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::NAMED.iter().find(|(known, _)| *known == name).map(|(_, order)| order.clone())
    }
}
