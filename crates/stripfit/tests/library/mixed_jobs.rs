//! Jobs with small sides, in which every feature is drawn on its own.

use std::ops::RangeInclusive;

use rand::Rng;
use stripfit::{Item, Job, Length, Placement, Proposal, Rotation, Stock};

use crate::exhaustive_uneven::Sheet;
use crate::support::*;

const MATERIALS: [&str; 2] = ["oak", "ash"];
/// Kept pieces lie on sheets with numbers below this.
const SHEET_NUMBERS: usize = 4;
/// Random places that are tried for a kept piece.
const TRIED_PLACES: usize = 20;

/// One job, or the same on several widths.
pub fn mixed_jobs(random: &mut impl Rng, pieces: RangeInclusive<u64>) -> Vec<Job> {
    let [spacing, side, end] = [3, 1, 1].map(|most| random.random_range(-most..=most).max(0_i64));
    let kind = random.random_range(0..10);
    let [is_box, is_on_stock] = [kind == 0, kind > 6];
    let has_materials = !is_box && random.random_bool(0.25);
    let count = random.random_range(pieces);
    let items = random_items(random, count, has_materials);
    let size =
        |random: &mut dyn rand::RngCore| (random.random_range(4..=9) + 2 * side, random.random_range(4..=9) + 2 * end);
    let (width, max_length) = size(random);
    let mut job = if is_on_stock {
        let sizes = Vec::from_iter((0..random.random_range(1..=3)).map(|_| size(random)));
        Job::on_stock(random_stock(random, &sizes, has_materials), items).with_partial(random.random())
    } else if is_box {
        Job::in_least_box(items).with_max_width(width + 2)
    } else {
        Job::new(width, items).with_roll_per_material(has_materials)
    };
    if !is_on_stock && random.random() {
        job = job.with_max_length(max_length);
    }
    let rotation = [Rotation::PerItem, Rotation::Allowed, Rotation::Forbidden][random.random_range(0..3)];
    job = job.with_spacing(spacing).with_side_margin(side).with_end_margin(end).with_rotation(rotation);
    if !is_box && !job.roll_per_material() && random.random() {
        job = with_random_defects(&job, random, 3, 3 * count as i64);
    }
    if random.random_bool(0.6) {
        job = with_random_cuts(job, random);
    }
    if !is_box && random.random() {
        job = with_random_kept(job, random);
    }
    if is_box || is_on_stock || random.random_bool(0.7) {
        return vec![job];
    }
    let has_prices = random.random_bool(0.3);
    let wider = |more: i64| {
        let job = job.clone().with_width(width + more);
        if has_prices { job.with_price(f64::from(random.random_range(8..=12))) } else { job }
    };
    [0, 1, 4].map(wider).into()
}

fn random_items(random: &mut impl Rng, mut left: u64, has_materials: bool) -> Vec<Item> {
    let has_values = random.random();
    let has_grain = random.random_bool(0.3);
    let mut items = Vec::new();
    while left > 0 {
        let quantity = random.random_range(1..=left.min(4));
        left -= quantity;
        let mut item = Item::new(random.random_range(1..=5), random.random_range(1..=5)).with_quantity(quantity);
        if random.random_bool(0.3) {
            item = item.with_rotate(random.random());
        }
        if has_grain {
            item = item.with_grain(random_grain(random));
        }
        if has_values {
            item = item.with_value(f64::from(random.random_range(0..=9)));
        }
        items.push(if has_materials { item.with_material(MATERIALS[items.len() % 2]) } else { item });
    }
    items
}

/// With materials, each has a sheet of every size.
fn random_stock(random: &mut impl Rng, sizes: &[Size], has_materials: bool) -> Vec<Stock> {
    let has_prices = random.random();
    let materials = if has_materials { MATERIALS.map(Some).to_vec() } else { vec![None] };
    let entry = |(&(width, height), material): (&Size, &Option<&str>)| {
        let mut stock = Stock::new(width, height).with_grain(random_grain(random));
        if random.random() {
            stock = stock.with_quantity(random.random_range(1..=2));
        }
        if has_prices {
            stock = stock.with_price(f64::from(random.random_range(1..=9)));
        }
        material.iter().fold(stock, |stock, &name| stock.with_material(name))
    };
    sizes.iter().flat_map(|size| materials.iter().map(move |material| (size, material))).map(entry).collect()
}

/// Some pieces are kept wherever the rules allow it, as by hand. They may leave no way to cut the others.
fn with_random_kept(job: Job, random: &mut impl Rng) -> Job {
    let length = job.max_length().map_or(12, whole);
    let starts =
        Vec::from_iter((0..SHEET_NUMBERS as i64).map(|sheet| sheet * (length + 1) + random.random_range(0..=1)));
    let entries = Vec::from_iter((0..SHEET_NUMBERS).map(|_| random.random_range(0..job.stock().len().max(1))));
    let has_starts = job.max_length().is_some() && !job.defects().is_empty();
    let mut sheets = vec![Vec::<Placement>::new(); SHEET_NUMBERS];
    let pieces = job.items().iter().enumerate().flat_map(|each| vec![each; each.1.quantity() as usize]);
    for (index, item) in pieces {
        for _ in 0..if random.random() { TRIED_PLACES } else { 0 } {
            let number = match job.max_length().is_some() || !job.stock().is_empty() {
                true => random.random_range(0..SHEET_NUMBERS),
                false => usize::from(item.material() == Some(MATERIALS[1])),
            };
            // Half lie against a margin, so that equal sheets are common.
            let [x, y] = [job.side_margin(), job.end_margin()]
                .map(|margin| margin + random.random_range(-5..=5_i64).max(0).into());
            let stock = job.stock().get(entries[number]);
            let sheet = match stock {
                Some(stock) => Sheet::of_stock(&job, stock),
                None => Sheet::of_roll(&job, if has_starts { starts[number] } else { 0 }, length),
            };
            let shapes = sheet.shapes(item);
            let (width, height) = shapes[random.random_range(0..shapes.len())];
            let piece = Placement::new(index, x, y, width, height)
                .with_rotated(sheet.is_turned(item, width))
                .with_sheet(number);
            let is_other_begun =
                |&other: &usize| other != number && entries[other] == entries[number] && !sheets[other].is_empty();
            let begun = (0..SHEET_NUMBERS).filter(is_other_begun).count() as u64;
            if sheet.allows(&[&sheets[number][..], &[piece]].concat())
                && sheets[number].iter().all(|other| job.items()[other.item()].material() == item.material())
                && stock.is_none_or(|stock| {
                    stock.material() == item.material() && stock.quantity().is_none_or(|most| begun < most)
                })
            {
                sheets[number].push(piece);
                break;
            }
        }
    }
    let mut kept = Proposal::new(sheets.concat());
    if has_starts {
        kept = kept.with_sheet_starts(starts.into_iter().map(Length::from));
    } else if !job.stock().is_empty() {
        kept = kept.with_sheet_stock(entries);
    }
    job.with_kept(kept)
}
