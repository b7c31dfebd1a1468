//! The orders in which Bottom-Left can take the pieces.

use num_rational::BigRational;

use crate::geometry::Size;
use crate::partition::Partition;
use crate::reduction::Reduction;
use crate::{Error, Job};

/// The order of a single Bottom-Left pass. Ties go by input order, and sizes are compared with the spacing added.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// A first row of the tallest pieces, then those up to half the strip's width by decreasing width, then the rest.
    /// The height is at most 13/6 of the optimum.
    Fqw,
    /// As [`Fqw`](Self::Fqw), with the first row by increasing height. The height is at most 3 times the optimum.
    FqwIncreasing,
    /// As listed in the job.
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
    /// By decreasing width<sup>`p`</sup> × height<sup>`q`</sup>, compared exactly. Negative exponents reverse the order.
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

    /// The indices of the instance's pieces, in this order.
    pub(crate) fn sequence(&self, reduction: &Reduction) -> Result<Vec<u32>, Error> {
        let (strip_width, sizes) = (reduction.instance.width, &reduction.instance.sizes());
        let input = 0..sizes.len() as u32;
        Ok(match self {
            Self::Fqw => Partition::new(strip_width, sizes).sequence(),
            Self::FqwIncreasing => {
                let mut partition = Partition::new(strip_width, sizes);
                partition.first_row = sort_by_key(partition.first_row, sizes, |size| size.height);
                partition.sequence()
            }
            Self::Input => input.collect(),
            Self::WidthDescending => sort_by_key(input, sizes, |size| -size.width),
            Self::WidthAscending => sort_by_key(input, sizes, |size| size.width),
            Self::HeightDescending => sort_by_key(input, sizes, |size| -size.height),
            Self::HeightAscending => sort_by_key(input, sizes, |size| size.height),
            Self::AreaDescending => sort_by_key(input, sizes, |size| -size.area()),
            Self::AreaAscending => sort_by_key(input, sizes, Size::area),
            Self::PerimeterDescending => sort_by_key(input, sizes, |size| -size.width - size.height),
            Self::DiagonalDescending => {
                sort_by_key(input, sizes, |size| -i128::from(size.width).pow(2) - i128::from(size.height).pow(2))
            }
            &Self::Power { p, q } => {
                let power = |side: i64, exponent: i8| BigRational::from_integer(side.into()).pow(exponent.into());
                sort_by_key(input, sizes, |size| -power(size.width, p) * power(size.height, q))
            }
            &Self::Linear { a, b } => sort_by_key(input, sizes, |size| {
                -i128::from(a) * i128::from(size.width) - i128::from(b) * i128::from(size.height)
            }),
            Self::Sequence(items) => pieces_of(items, reduction.job)?,
        })
    }
}

/// Sorts piece indices by increasing key, and equal keys by index.
pub(crate) fn sort_by_key<K: Ord>(
    pieces: impl IntoIterator<Item = u32>,
    sizes: &[Size],
    key: impl Fn(Size) -> K,
) -> Vec<u32> {
    let mut keyed: Vec<(K, u32)> = pieces.into_iter().map(|piece| (key(sizes[piece as usize]), piece)).collect();
    keyed.sort_by(|first, second| first.0.cmp(&second.0));
    keyed.into_iter().map(|(_, piece)| piece).collect()
}

fn pieces_of(items: &[usize], job: &Job) -> Result<Vec<u32>, Error> {
    let mut end = 0;
    let mut unlisted: Vec<_> = (job.items().iter().map(|item| item.quantity() as u32))
        .map(|quantity| {
            end += quantity;
            end - quantity..end
        })
        .collect();
    let miscounted = |item: usize| {
        let listed = items.iter().filter(|&&other| other == item).count();
        Error::BadOrder(match job.items().get(item) {
            Some(known) => format!(
                "the order lists item {item} {listed} times and its quantity is {}; list it once for each copy",
                known.quantity()
            ),
            None => format!("the order lists item {item} and the job has {} items; count from 0", job.items().len()),
        })
    };
    let sequence = (items.iter())
        .map(|&item| unlisted.get_mut(item).and_then(Iterator::next).ok_or_else(|| miscounted(item)))
        .collect::<Result<_, _>>()?;
    unlisted.iter().position(|copies| !copies.is_empty()).map_or(Ok(sequence), |item| Err(miscounted(item)))
}
