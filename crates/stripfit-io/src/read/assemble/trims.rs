//! The trims of a benchmark's bins. A margin is the same on both sides of every sheet, so the rest becomes defects.

use stripfit::{Defect, Job, Length, Stock};

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Conversion, Measure, Rounding};
use crate::read::records::{Draft, Flaws};
use crate::read::settings::Settings;
use crate::schema::settings::Setting;

const MARGINS: [Setting; 2] = [Setting::SideMargin, Setting::EndMargin];

pub(super) struct Trims {
    /// For each axis, the trims of each bin at its near and its far edge. `None` where the user has given the margin.
    axes: [Option<Vec<[Length; 2]>>; 2],
    spacing: Length,
    /// Whether some trim has become a defect.
    has_bands: bool,
    pub warnings: Vec<Message>,
}

/// What gives one axis of a bin the room that its trims leave.
#[derive(Default)]
struct Edges {
    /// The start and the extent of each defect.
    bands: Vec<[Length; 2]>,
    size: Length,
}

impl Trims {
    /// `None` if no bin has any.
    pub fn of(draft: &Draft, settings: &Settings, conversion: &mut Conversion) -> Result<Option<Self>, Error> {
        let bins = Vec::from_iter(draft.all_flaws());
        if bins.iter().all(|bin| bin.trims.is_none()) {
            return Ok(None);
        }
        let mut convert = |trim: Measure| conversion.convert(trim, Rounding::Up, || "a trim".into());
        let mut axes = [None, None];
        for axis in (0..2).filter(|&axis| !settings.is_users(MARGINS[axis])) {
            let edges = |bin: &&Flaws| match &bin.trims {
                Some(trims) => Ok([convert(trims[axis][0])?, convert(trims[axis][1])?]),
                None => Ok([Length::ZERO; 2]),
            };
            axes[axis] = Some(bins.iter().map(edges).collect::<Result<_, Error>>()?);
        }
        let spacing = settings.all(Setting::Spacing).flat_map(|given| given.measures()).next();
        let spacing = spacing.map(|&gap| conversion.uncounted().convert(gap, Rounding::Up, || Setting::Spacing.into()));
        Ok(Some(Self {
            axes,
            spacing: spacing.transpose()?.unwrap_or_default(),
            has_bands: false,
            warnings: Vec::new(),
        }))
    }

    /// The smallest trim. But pieces keep the spacing from a defect, so a near trim within that must be margin too.
    fn margin(&self, axis: usize) -> Option<Length> {
        let bins = self.axes[axis].as_ref()?;
        let thin = bins.iter().map(|[near, _]| *near).filter(|near| *near <= self.spacing);
        bins.iter().flatten().copied().min().into_iter().chain(thin).max()
    }

    fn edges(&mut self, axis: usize, bin: usize, size: Length, margin: Option<Length>) -> Result<Edges, Error> {
        let mut edges = Edges { bands: Vec::new(), size };
        let (Some(bins), Some(margin)) = (&self.axes[axis], margin) else { return Ok(edges) };
        let [near, far] = bins[bin];
        if near > margin {
            edges.bands.push([Length::ZERO, near - self.spacing]);
        } else if near < margin {
            let edge = ["left", "bottom"][axis];
            return Err(unequal(
                format!("the bins have {edge} trims of {near} and {margin}, both within the spacing"),
                axis,
                margin,
            ));
        }
        if far > margin.max(self.spacing) {
            edges.bands.push([size - far + self.spacing, far - self.spacing]);
        } else if far != margin {
            edges.size = size - far + margin;
            let fault = format!("a trim of {far} is within the spacing or the margin");
            self.warn(format!("{fault}, so a side of {size} is given as {}, which leaves the same room", edges.size));
        }
        self.has_bands |= !edges.bands.is_empty();
        Ok(edges)
    }

    fn warn(&mut self, words: String) {
        if self.warnings.is_empty() {
            self.warnings.push(words.into());
        }
    }

    pub fn apply_to_stock(&mut self, stock: Vec<Stock>) -> Result<Vec<Stock>, Error> {
        let margins = [0, 1].map(|axis| self.margin(axis));
        let trim = |(bin, entry): (usize, Stock)| {
            let across = self.edges(0, bin, entry.width(), margins[0])?;
            let along = self.edges(1, bin, entry.height(), margins[1])?;
            let defects = entry.defects().iter().copied().chain(defects(&across, &along));
            Ok(resized(&entry, across.size, along.size).with_defects(defects))
        };
        stock.into_iter().enumerate().map(trim).collect()
    }

    /// A job on stock gets its margins, and a strip its defects too.
    pub fn apply_to_job(&mut self, job: Job) -> Result<Job, Error> {
        let job = self.trimmed(job)?;
        let sizes = [job.least_waste(), job.least_strip(), job.max_strip()];
        if self.has_bands && (job.avoid_defects() || sizes.iter().any(Option::is_some)) {
            let fault =
                "the trims differ, and the rules of a saw hold only within equal ones; make them equal, or give ";
            return Err(Error::new(ProblemKind::BadValue, message![fault, Setting::Margin]));
        }
        Ok(job)
    }

    fn trimmed(&mut self, mut job: Job) -> Result<Job, Error> {
        if let Some(margin) = self.margin(0) {
            job = job.with_side_margin(margin);
        }
        if !job.stock().is_empty() {
            return Ok(self.margin(1).into_iter().fold(job, Job::with_end_margin));
        }
        // Defects do not repeat with the sheets of a cut roll, and a strip has no far end to put one on.
        if let Some([near, far]) = self.axes[1].as_ref().map(|bins| bins[0]) {
            if near != far && job.max_length().is_some() {
                return Err(unequal(format!("the bottom trim is {near} and the top trim {far}"), 1, near.max(far)));
            } else if near != far {
                self.warn(format!(
                    "a strip has no far end for the top trim of {far}, and its length has {near} at each end"
                ));
            }
            job = job.with_end_margin(near);
        }
        let across = self.edges(0, 0, job.width(), self.margin(0))?;
        let along = Edges { bands: Vec::new(), size: longest_layout(&job) };
        let all = Vec::from_iter(job.defects().iter().copied().chain(defects(&across, &along)));
        Ok(job.with_width(across.size).with_defects(all))
    }
}

/// For trims that only a margin could stand for, of which there is one.
fn unequal(fault: String, axis: usize, larger: Length) -> Error {
    let reason =
        message![fault, ", and a job has one such margin; make them equal, or give ", MARGINS[axis].given(larger)];
    Error::new(ProblemKind::BadValue, reason)
}

fn defects(across: &Edges, along: &Edges) -> impl Iterator<Item = Defect> {
    let sides = across.bands.iter().map(|&[x, width]| Defect::new(x, 0, width, along.size));
    sides.chain(along.bands.iter().map(|&[y, height]| Defect::new(0, y, across.size, height)))
}

/// Every piece on its own, beyond the last defect: no layout that stripfit makes is longer.
fn longest_layout(job: &Job) -> Length {
    let gaps = job.spacing() + job.end_margin() + job.end_margin();
    let pieces =
        job.items().iter().map(|item| (item.width().max(item.height()) + gaps).to_f64() * item.quantity() as f64);
    let last_defect = job.defects().iter().map(|defect| defect.y() + defect.height()).max().unwrap_or_default();
    Length::from((pieces.sum::<f64>() + (last_defect + gaps).to_f64()).ceil().max(1.0) as i64)
}

fn resized(entry: &Stock, width: Length, height: Length) -> Stock {
    let mut stock = Stock::new(width, height);
    stock = entry.id().into_iter().fold(stock, Stock::with_id);
    stock = entry.quantity().into_iter().fold(stock, Stock::with_quantity);
    stock = entry.price().into_iter().fold(stock, Stock::with_price);
    entry.material().into_iter().fold(stock, Stock::with_material)
}
