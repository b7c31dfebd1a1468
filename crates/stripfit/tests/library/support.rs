//! Random jobs, and plain ways to look at layouts.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use stripfit::{
    Comparison, Defect, Direction, Error, FaultKind, Grain, Item, Job, Layout, Length, Options, Order, Placement,
    Progress, Proposal, Rotation, Stock,
};

use crate::exhaustive::value_of;

pub type Size = (i64, i64);

pub fn random(seed: u64) -> impl Rng {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

pub fn length(text: &str) -> Length {
    text.parse().unwrap()
}

pub fn whole(length: Length) -> i64 {
    length.to_string().parse().unwrap()
}

pub fn job_of(width: i64, sizes: &[Size]) -> Job {
    Job::new(width, sizes.iter().map(|&(width, height)| Item::new(width, height)))
}

/// A layout that stands in for an invalid one is valid itself, so only this shows the fault.
fn assert_no_fall_back(layout: &Layout) {
    assert_eq!(layout.failed_self_check(), None, "{:?}", layout.job());
}

/// Every test packs through this function or [`try_compare`].
pub fn pack_with_progress(job: &Job, options: &Options, on_progress: impl FnMut(&Progress)) -> Result<Layout, Error> {
    stripfit::pack_with_progress(job, options, on_progress).inspect(assert_no_fall_back)
}

pub fn try_pack(job: &Job, options: &Options) -> Result<Layout, Error> {
    pack_with_progress(job, options, |_| {})
}

pub fn try_compare(jobs: &[Job], options: &Options) -> Result<Comparison, Error> {
    let comparison = stripfit::compare(jobs, options, |_| {})?;
    comparison
        .outcomes()
        .filter_map(|(_, layout)| layout.ok())
        .chain([comparison.best()])
        .for_each(assert_no_fall_back);
    Ok(comparison)
}

pub fn pack_in(job: &Job, order: Order) -> Layout {
    try_pack(job, &Options::new().with_order(order)).unwrap()
}

pub fn positions(layout: &Layout) -> Vec<(i64, i64)> {
    layout.placements().iter().map(|placement| (whole(placement.x()), whole(placement.y()))).collect()
}

/// Small sizes from a narrow range, so that ties and exact fits are common.
pub fn random_sizes(random: &mut impl Rng, most_pieces: usize) -> (i64, Vec<Size>) {
    let width = random.random_range(1..=24);
    let (widest, tallest) = (random.random_range(1..=width), random.random_range(1..=12));
    let count = random.random_range(0..=most_pieces);
    (width, (0..count).map(|_| (random.random_range(1..=widest), random.random_range(1..=tallest))).collect())
}

/// A job with copies, spacing, margins and every kind of rotation, in which each piece fits as given.
pub fn random_job(random: &mut impl Rng, most_items: usize, most_copies: u64) -> Job {
    let (usable, sizes) = random_sizes(random, most_items);
    let [spacing, side, end] = [(); 3].map(|()| random.random_range(-2..=2_i64).max(0));
    let rotation = [Rotation::PerItem, Rotation::Allowed, Rotation::Forbidden][random.random_range(0..3)];
    let items = sizes.into_iter().map(|(width, height)| {
        let item = Item::new(width, height).with_quantity(random.random_range(1..=most_copies));
        if random.random() { item.with_rotate(random.random()) } else { item }
    });
    Job::new(usable + 2 * side, items)
        .with_spacing(spacing)
        .with_side_margin(side)
        .with_end_margin(end)
        .with_rotation(rotation)
}

/// Three or four pieces with sides of a few units.
pub fn tiny_job(random: &mut impl Rng) -> Job {
    loop {
        let job = random_job(random, 4, 2);
        let is_low = job.items().iter().all(|item| item.height() <= 5.into());
        if is_low && job.width() <= 9.into() && (3..=4).contains(&job.piece_count()) {
            return job;
        }
    }
}

/// Sizes as in a print shop, for a strip 1,370 wide.
pub fn shop_job(random: &mut impl Rng, items: usize, most_copies: u64) -> Job {
    let item = |_| {
        Item::new(random.random_range(80..=600), random.random_range(80..=600))
            .with_quantity(random.random_range(1..=most_copies))
    };
    Job::new(1370, (0..items).map(item))
}

pub fn pack_with_effort(job: &Job, effort: u64) -> Layout {
    try_pack(job, &Options::new().with_effort(effort)).unwrap_or_else(|error| panic!("{error}\n{job:?}"))
}

/// Bottom-Left by brute force: the first free corner among all tops and right edges. Positions are in input order.
pub fn naive_bottom_left(strip_width: i64, sizes: &[Size], sequence: &[usize]) -> Vec<(i64, i64)> {
    let mut positions = vec![(0, 0); sizes.len()];
    let mut placed: Vec<[i64; 4]> = Vec::new();
    for &piece in sequence {
        let (width, height) = sizes[piece];
        let edges = |edge: usize| placed.iter().map(move |other| other[edge]).chain([0]);
        let is_free = |&(y, x): &(i64, i64)| {
            x + width <= strip_width
                && placed.iter().all(|&[left, bottom, right, top]| {
                    x >= right || left >= x + width || y >= top || bottom >= y + height
                })
        };
        let (y, x) = edges(3).flat_map(|y| edges(2).map(move |x| (y, x))).filter(is_free).min().unwrap();
        placed.push([x, y, x + width, y + height]);
        positions[piece] = (x, y);
    }
    positions
}

/// The sets F, Q and W, straight from the paper's Algorithm 1.
pub fn naive_partition(strip_width: i64, sizes: &[Size]) -> [Vec<usize>; 3] {
    let mut by_height: Vec<usize> = (0..sizes.len()).collect();
    by_height.sort_by_key(|&piece| -sizes[piece].1);
    let mut first_row: Vec<usize> = Vec::new();
    for piece in by_height {
        if first_row.iter().map(|&other| sizes[other].0).sum::<i64>() + sizes[piece].0 <= strip_width {
            first_row.push(piece);
        }
    }
    let rest = (0..sizes.len()).filter(|piece| !first_row.contains(piece));
    let (wide, mut narrow): (Vec<usize>, Vec<usize>) = rest.partition(|&piece| 2 * sizes[piece].0 > strip_width);
    narrow.sort_by_key(|&piece| -sizes[piece].0);
    [first_row, narrow, wide]
}

/// Up to six small pieces on up to three kinds of sheet, with spacing, margins, rotation, prices, counts and materials.
pub fn tiny_stock_job(random: &mut impl Rng) -> Job {
    loop {
        let [spacing, side, end] = [(); 3].map(|()| random.random_range(-2..=1_i64).max(0));
        let [has_prices, has_materials, has_values] = [0.5, 0.3, 0.5].map(|chance| random.random_bool(chance));
        let material =
            |random: &mut dyn rand::RngCore| ["oak", "ash"].get(random.random_range(0..3)).filter(|_| has_materials);
        let mut stock = Vec::new();
        for _ in 0..random.random_range(1..=3) {
            let mut sheet = Stock::new(random.random_range(3..=7) + 2 * side, random.random_range(3..=7) + 2 * end);
            if random.random() {
                sheet = sheet.with_quantity(random.random_range(0..=2));
            }
            if has_prices {
                sheet = sheet.with_price(f64::from(random.random_range(0..=9)));
            }
            stock.push(material(random).map_or(sheet.clone(), |&name| sheet.with_material(name)));
        }
        let mut items = Vec::new();
        for _ in 0..random.random_range(1..=5) {
            let mut item = Item::new(random.random_range(1..=5), random.random_range(1..=5))
                .with_quantity(random.random_range(1..=3));
            if random.random_bool(0.3) {
                item = item.with_rotate(random.random());
            }
            if has_values {
                item = item.with_value(f64::from(random.random_range(0..=9)));
            }
            items.push(material(random).map_or(item.clone(), |&name| item.with_material(name)));
        }
        let rotation = [Rotation::PerItem, Rotation::Allowed, Rotation::Forbidden][random.random_range(0..3)];
        let job = Job::on_stock(stock, items).with_spacing(spacing).with_side_margin(side).with_end_margin(end);
        let job = job.with_rotation(rotation).with_partial(random.random());
        if (3..=6).contains(&job.piece_count()) && job.validate().is_ok() {
            return job;
        }
    }
}

/// The job's rules with other items.
pub fn with_items(job: &Job, items: impl IntoIterator<Item = Item>) -> Job {
    job.clone().with_items_of(&Job::new(0, items))
}

/// The kind of the first fault that the checker finds.
pub fn first_fault(job: &Job, proposal: Proposal) -> Option<FaultKind> {
    match stripfit::verify(job, proposal) {
        Ok(_) => None,
        Err(Error::InvalidLayout(faults)) => Some(faults[0].kind()),
        Err(error) => panic!("{error}"),
    }
}

/// The pieces of a [`shop_job`] on sheets.
pub fn shop_job_on(stock: &[Stock], random: &mut impl Rng, items: usize, most_copies: u64) -> Job {
    Job::on_stock(stock.iter().cloned(), shop_job(random, items, most_copies).items().iter().cloned()).with_spacing(3)
}

pub fn random_grain(random: &mut impl Rng) -> Grain {
    [Grain::None, Grain::Height, Grain::Width][random.random_range(0..3)]
}

pub fn with_random_cuts(job: Job, random: &mut impl Rng) -> Job {
    let job = match random.random_range(0..=3) {
        0 => job.with_guillotine(true),
        stages => job.with_stages(stages),
    };
    [Direction::Across, Direction::Along]
        .get(random.random_range(0..4))
        .map_or(job.clone(), |&first| job.with_first_cut(first))
}

/// Up to `most` defects that begin within a size. They may overlap, and stick out.
pub fn random_defects(random: &mut impl Rng, most: usize, (width, height): Size) -> Vec<Defect> {
    let count = random.random_range(1..=most);
    let defect = |_| {
        let [across, along] = [width, height].map(|side| random.random_range(1..=side / 3 + 1));
        Defect::new(random.random_range(1 - across..width), random.random_range(1 - along..height), across, along)
    };
    (0..count).map(defect).collect()
}

/// The same job with defects on its roll, or on some of its stock.
pub fn with_random_defects(job: &Job, random: &mut impl Rng, most: usize, length: i64) -> Job {
    if job.stock().is_empty() {
        return job.clone().with_defects(random_defects(random, most, (whole(job.width()), length)));
    }
    let flawed = |stock: &Stock| match random.random_bool(0.7) {
        true => stock.clone().with_defects(random_defects(random, most, (whole(stock.width()), whole(stock.height())))),
        false => stock.clone(),
    };
    let mut own = Job::on_stock(job.stock().iter().map(flawed), job.items().iter().cloned());
    own = own.with_spacing(job.spacing()).with_side_margin(job.side_margin()).with_end_margin(job.end_margin());
    own.with_rotation(job.rotation()).with_partial(job.partial())
}

/// Some of a layout's placements.
pub fn some_of(layout: &Layout, random: &mut impl Rng) -> Proposal {
    let share: f64 = random.random();
    let some = Proposal::new(layout.placements().iter().copied().filter(|_| random.random_bool(share)));
    some.with_sheet_stock(layout.sheet_stock().to_vec()).with_sheet_starts(layout.sheet_starts().to_vec())
}

/// Packs a job, and checks against the user's own numbers that no piece is near a defect and that the kept ones are
/// there.
pub fn pack_uneven(job: &Job, effort: u64) -> Layout {
    let layout = pack_with_effort(job, effort);
    assert!(job.kept().is_empty() || layout.certificate().is_none(), "{job:?}");
    for piece in layout.placements() {
        let stock = layout.sheet_stock().get(piece.sheet()).map(|&entry| &job.stock()[entry]);
        let y = piece.y() + layout.sheet_starts().get(piece.sheet()).copied().unwrap_or_default();
        for defect in stock.map_or(job.defects(), Stock::defects) {
            let across = (piece.x() - defect.x() - defect.width()).max(defect.x() - piece.x() - piece.width());
            let along = (y - defect.y() - defect.height()).max(defect.y() - y - piece.height());
            assert!(across.max(along) >= job.spacing(), "{job:?}");
        }
    }
    let kept = layout.kept().iter().map(|&index| layout.placements()[index].with_sheet(0));
    let count = |piece: &Placement| kept.clone().filter(|other| *other == piece.with_sheet(0)).count();
    assert!(layout.kept().len() == job.kept().len() && job.kept().iter().all(|piece| count(piece) > 0), "{job:?}");
    layout
}

/// The length with each sheet charged at least the spacing for its ends.
pub fn charged(job: &Job, length: i64, sheets: usize) -> i64 {
    length + sheets as i64 * (whole(job.spacing()) - 2 * whole(job.end_margin())).max(0)
}

pub fn charged_length(layout: &Layout) -> i64 {
    charged(layout.job(), whole(layout.height()), layout.sheets().len())
}

/// From the least length on each number of sheets: the least [`charged`] one, and its fewest sheets.
pub fn least_charged(job: &Job, optima: &[Option<i64>]) -> Option<(i64, usize)> {
    (0..).zip(optima).filter_map(|(sheets, length)| Some((charged(job, (*length)?, sheets), sheets))).min()
}

/// The value and the number of the pieces left out, and the cost.
pub fn stock_score(layout: &Layout) -> (i64, usize, i64) {
    let missing = layout.unplaced().iter().flat_map(|&(item, count)| vec![&layout.job().items()[item]; count as usize]);
    (missing.clone().map(value_of).sum(), missing.count(), layout.cost().unwrap() as i64)
}
