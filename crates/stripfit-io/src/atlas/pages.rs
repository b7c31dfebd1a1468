//! Which page each picture goes on, where, and how large the pages are.

use std::cmp::Reverse;

use stripfit::{Item, Job, Layout, Length, Rotation, Stock};

use super::options::Options;
use crate::error::Error;

/// A page of free size is at most about so many times as long as wide, unless a sprite is that long.
const MAX_ASPECT: u64 = 3;
/// From so many cells on, any shape packs about as well, and the limit is lower.
const MANY_CELLS: usize = 100;
const MAX_ASPECT_OF_MANY: u64 = 2;
/// A page of fixed size is tried with these parts of the effort, in sixteenths, until the cells fit.
const EFFORT_STEPS: [u64; 3] = [0, 2, 16];
/// Each power-of-two size that fails halves the effort for the next, so many times at most.
const MAX_HALVINGS: u32 = 4;
/// A page among several that is filled to this percentage, padding included, is not packed again.
const FULL_PERCENT: u64 = 95;

type Size = [u32; 2];

/// A page without its pixels.
pub(super) struct Plan {
    pub size: Size,
    pub slots: Vec<Slot>,
}

/// Where a cell is. That is a picture with its extrusion.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub picture: usize,
    /// The corner, from the top left of the page.
    pub corner: [u32; 2],
    /// The size on the page.
    pub size: Size,
    pub is_turned: bool,
}

/// Few pages, the fullest first, and each of them small. Every cell must fit on the largest page.
pub(super) fn plan(cells: &[Size], options: &Options) -> Result<Vec<Plan>, Error> {
    let all = Packer { cells, options, pictures: (0..cells.len()).collect() };
    if let Some(page) = all.on_one_page(options.effort, None)? {
        return Ok(vec![page]);
    }
    let mut pages = all.on_largest_pages()?;
    pages.sort_by_key(|page| Reverse(page.filled_area()));
    let may_gain =
        |page: &Plan| is_sliver(page.size) || 100 * all.part(page).padded_area() < FULL_PERCENT * all.padded(page.size);
    let effort = options.effort / pages.iter().filter(|page| may_gain(page)).count().max(1) as u64;
    // A power of two that is no sliver may have twice the area, which is too much to pay.
    let demerit = |size| (is_sliver(size) && !options.power_of_two, rank(size));
    for page in pages.iter_mut().filter(|page| may_gain(page)) {
        let other = all.part(page).on_one_page(effort, Some(page.size))?;
        if let Some(better) = other.filter(|other| demerit(other.size) < demerit(page.size)) {
            *page = better;
        }
    }
    Ok(pages)
}

fn is_sliver([width, height]: Size) -> bool {
    u64::from(width.max(height)) > MAX_ASPECT * u64::from(width.min(height))
}

/// The order in which powers of two are tried: by area, then the squarer, then the wider.
fn rank(size: Size) -> (u64, u32, u32) {
    (area(size), size[0].max(size[1]), size[1])
}

fn area([width, height]: Size) -> u64 {
    u64::from(width) * u64::from(height)
}

/// All lengths of these jobs are whole and small, so floats hold them exactly.
fn pixels(length: Length) -> u32 {
    length.to_f64() as u32
}

impl Plan {
    pub fn filled_area(&self) -> u64 {
        self.slots.iter().map(|slot| area(slot.size)).sum()
    }
}

/// Packs some of the pictures.
struct Packer<'a> {
    cells: &'a [Size],
    options: &'a Options,
    pictures: Vec<usize>,
}

impl Packer<'_> {
    fn part(&self, page: &Plan) -> Self {
        Self { pictures: page.slots.iter().map(|slot| slot.picture).collect(), ..*self }
    }

    /// The least page that is found. Powers of two are tried only up to a size that is `known` to do.
    fn on_one_page(&self, effort: u64, known: Option<Size>) -> Result<Option<Plan>, Error> {
        if self.options.power_of_two { self.least_power_of_two(effort, known) } else { self.least_box(effort) }
    }

    /// The least box of all is often a sliver, so the search begins within a square, which grows if it must.
    fn least_box(&self, effort: u64) -> Result<Option<Plan>, Error> {
        let largest = self.options.largest_page();
        let longest = |axis: usize| {
            let side = |cell: Size| if self.options.rotate { cell[0].max(cell[1]) } else { cell[axis] };
            self.sizes().map(side).max().unwrap_or(1)
        };
        let aspect = if self.pictures.len() < MANY_CELLS { MAX_ASPECT } else { MAX_ASPECT_OF_MANY };
        let mut side = (aspect * self.padded_area()).isqrt();
        loop {
            let room = [0, 1].map(|axis| side.max(longest(axis).into()).min(largest[axis].into()) as u32);
            if self.may_fit(room) {
                let job = Job::in_least_box(self.items()).with_max_width(room[0]).with_max_length(room[1]);
                if let Ok([page]) = <[Plan; 1]>::try_from(self.pages_of(&self.pack(job, effort)?)) {
                    return Ok(Some(page));
                }
            }
            if room == largest {
                return Ok(None);
            }
            side = 2 * side.max(room[0].min(room[1]).into());
        }
    }

    fn least_power_of_two(&self, effort: u64, known: Option<Size>) -> Result<Option<Plan>, Error> {
        let [widths, heights] = self.options.largest_page().map(|side| (0..=side.ilog2()).map(|power| 1 << power));
        let mut sizes: Vec<Size> =
            widths.flat_map(|width| heights.clone().map(move |height| [width, height])).collect();
        sizes.retain(|&size| known.is_none_or(|known| rank(size) < rank(known)) && self.may_fit(size));
        sizes.sort_by_key(|&size| rank(size));
        for (failures, size) in (0..).zip(sizes) {
            if let Some(page) = self.within(size, effort >> MAX_HALVINGS.min(failures))? {
                return Ok(Some(page));
            }
        }
        Ok(None)
    }

    /// A search that is stopped as soon as it succeeds would not be repeatable, so short ones come first.
    fn within(&self, [width, height]: Size, effort: u64) -> Result<Option<Plan>, Error> {
        let job = Job::new(width, self.items());
        for sixteenths in EFFORT_STEPS {
            let layout = self.pack(job.clone(), effort.saturating_mul(sixteenths) / 16)?;
            if layout.height() <= height.into() {
                return Ok(self.pages_of(&layout).pop());
            }
            if layout.lower_bound() > height.into() {
                break;
            }
        }
        Ok(None)
    }

    /// On stock the number of sheets is least. A cut roll would take more sheets to save a little length.
    fn on_largest_pages(&self) -> Result<Vec<Plan>, Error> {
        let [width, height] = self.options.largest_page();
        Ok(self.pages_of(&self.pack(Job::on_stock([Stock::new(width, height)], self.items()), self.options.effort)?))
    }

    fn sizes(&self) -> impl Iterator<Item = Size> {
        self.pictures.iter().map(|&picture| self.cells[picture])
    }

    fn items(&self) -> impl Iterator<Item = Item> {
        self.sizes().map(|[width, height]| Item::new(width, height))
    }

    fn padded(&self, size: Size) -> u64 {
        area(size.map(|side| side + self.options.padding))
    }

    fn padded_area(&self) -> u64 {
        self.sizes().map(|cell| self.padded(cell)).sum()
    }

    fn may_fit(&self, page: Size) -> bool {
        self.padded_area() <= self.padded(page) && self.sizes().all(|cell| self.options.fits(cell, page))
    }

    fn pack(&self, job: Job, effort: u64) -> Result<Layout, Error> {
        let job = job.with_spacing(self.options.padding);
        let job = if self.options.rotate { job.with_rotation(Rotation::Allowed) } else { job };
        let layout =
            stripfit::pack(&job, &stripfit::Options::new().with_effort(effort).with_threads(self.options.threads))?;
        match layout.failed_self_check() {
            Some(failure) => Err(failure.clone().into()),
            None => Ok(layout),
        }
    }

    /// A page for each sheet, cut down to what is on it.
    fn pages_of(&self, layout: &Layout) -> Vec<Plan> {
        let mut pages = Vec::new();
        for placement in layout.placements() {
            let picture = self.pictures[placement.item()];
            let corner = [placement.x(), placement.y()].map(pixels);
            let size = [placement.width(), placement.height()].map(pixels);
            pages.resize_with(pages.len().max(placement.sheet() + 1), || Plan { size: [1, 1], slots: Vec::new() });
            let page = &mut pages[placement.sheet()];
            page.slots.push(Slot { picture, corner, size, is_turned: size != self.cells[picture] });
            page.size = [0, 1].map(|axis| page.size[axis].max(corner[axis] + size[axis]));
        }
        if self.options.power_of_two {
            pages.iter_mut().for_each(|page| page.size = page.size.map(u32::next_power_of_two));
        }
        pages
    }
}
