//! Sorts the pieces into an [`Order`].

use num_rational::BigRational;

use super::partition::Partition;
use super::sorting::sort_by_key;
use crate::model::{Error, Order, OrderProblem};
use crate::problem::{Reduction, Size};

impl Order {
    /// The indices of the instance's pieces, in this order.
    pub(crate) fn sequence(&self, reduction: &Reduction) -> Result<Vec<u32>, Error> {
        let strip_width = reduction.instance.width();
        let sizes = &reduction.instance.sizes();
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
            Self::Sequence(items) => pieces_of(items, &reduction.quantities)?,
        })
    }
}

fn pieces_of(items: &[usize], quantities: &[u32]) -> Result<Vec<u32>, Error> {
    let mut end = 0;
    let mut unlisted: Vec<_> = (quantities.iter())
        .map(|quantity| {
            end += quantity;
            end - quantity..end
        })
        .collect();
    let miscounted = |item: usize| {
        let listed = items.iter().filter(|&&other| other == item).count();
        Error::BadOrder(match quantities.get(item) {
            Some(&quantity) => OrderProblem::Miscounted { item, listed, quantity },
            None => OrderProblem::UnknownItem { item, items: quantities.len() },
        })
    };
    let sequence = (items.iter())
        .map(|&item| unlisted.get_mut(item).and_then(Iterator::next).ok_or_else(|| miscounted(item)))
        .collect::<Result<_, _>>()?;
    unlisted.iter().position(|copies| !copies.is_empty()).map_or(Ok(sequence), |item| Err(miscounted(item)))
}
