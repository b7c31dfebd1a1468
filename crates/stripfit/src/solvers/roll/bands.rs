//! For few sizes in many copies: bands of equal pieces in columns, mixed as the slice relaxation suggests.

use rand::Rng;
use rand::seq::SliceRandom;

use crate::bounds::Pattern;
use crate::placement::best_fit::best_fit;
use crate::placement::partial::remaining;
use crate::problem::{Catalogue, Placed, Point, Size, Spot};
use crate::runtime::Meter;

/// The work of laying one piece.
const PIECE_WORK: u64 = 20;
/// The relative error within which a length of the relaxation, just below a whole number, stands for that number.
const LENGTH_TOLERANCE: f64 = 1e-9;

/// The number of choices (1, 2, 4 and so on) of how many rows a band may fall short of its length to end more evenly.
const BAND_LEEWAYS: u32 = 4;
/// The most ends of a band that are tried for each column.
const MAX_BAND_ENDS: usize = 200;

/// Lays out most pieces in bands and the rest greedily on top. Returns `None` if the search is stopped.
pub(super) fn lay_bands(
    catalogue: &Catalogue,
    patterns: &[(Pattern, f64)],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<Placed>> {
    let mut demand: Vec<i64> = catalogue.types.iter().map(|item_type| item_type.count.into()).collect();
    let mut order: Vec<&(Pattern, f64)> = patterns.iter().collect();
    order.shuffle(random);
    let mut placed = Vec::new();
    let mut base = 0;
    // How many of its own rows a band may fall short of its length, to end more evenly.
    let leeway = 1 << random.random_range(0..BAND_LEEWAYS);
    for (pattern, length) in order {
        let size = |item_type: usize, turned: bool| {
            if turned { catalogue.types[item_type].size.turned() } else { catalogue.types[item_type].size }
        };
        let columns: Vec<(usize, Size, u32)> =
            pattern.iter().map(|&(item_type, turned, count)| (item_type, size(item_type, turned), count)).collect();
        let height = even_height(&columns, (length * (1.0 + LENGTH_TOLERANCE)) as i64, leeway);
        let mut x = 0;
        let mut top = base;
        for (item_type, size) in
            columns.iter().flat_map(|&(item_type, size, count)| std::iter::repeat_n((item_type, size), count as usize))
        {
            let copies = (height / size.height).min(demand[item_type]);
            meter.charge(PIECE_WORK * copies as u64).then_some(())?;
            placed.extend((0..copies).map(|row| Placed {
                item_type: item_type as u32,
                spot: Spot { position: Point { y: base + row * size.height, x }, size },
            }));
            demand[item_type] -= copies;
            x += size.width;
            top = top.max(base + copies * size.height);
        }
        base = top;
    }
    let rest: Vec<_> = remaining(catalogue, &placed).collect();
    placed.extend(best_fit(catalogue, &rest, base, meter)?);
    Some(placed)
}

/// The height up to `length` at which the columns end most nearly level, or zero if the band is too short to have one.
fn even_height(columns: &[(usize, Size, u32)], length: i64, leeway: i64) -> i64 {
    let tallest = columns.iter().map(|(_, size, _)| size.height).max().unwrap_or(1);
    let shortest = length.saturating_sub(tallest.saturating_mul(leeway)).max(tallest);
    let ends = columns.iter().flat_map(|(_, size, _)| {
        (1..=length / size.height)
            .rev()
            .map(|rows| rows * size.height)
            .take_while(|&end| end >= shortest)
            .take(MAX_BAND_ENDS)
    });
    let waste = |end: i64| {
        columns
            .iter()
            .map(|(_, size, count)| Size::new(size.width * i64::from(*count), end % size.height).area())
            .sum::<i128>()
    };
    ends.min_by_key(|&end| (waste(end), -end)).unwrap_or(0)
}
