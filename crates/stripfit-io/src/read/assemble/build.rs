//! Converts all that is written to the job's unit, and puts the job together.

use stripfit::{Item, Job, Unit};

use super::strip::Strip;
use super::trims::Trims;
use super::{defects, kept, stock};
use crate::error::{Error, Message};
use crate::read::numbers::{Conversion, Rounding, Shortening};
use crate::read::records::defect_row::Flaws;
use crate::read::records::draft::Draft;
use crate::read::records::keep::GivenKeep;
use crate::read::records::stock::count_remnants_once;
use crate::read::records::stock_row::StockRow;
use crate::read::settings::options::ReadOptions;
use crate::schema::extra;

pub(super) struct Parts<'a> {
    pub draft: &'a Draft,
    pub user: &'a ReadOptions,
    pub strip: &'a Strip<'a>,
    pub stock: Option<&'a [StockRow]>,
    /// Those of each row of the stock, or of the roll.
    pub flaws: &'a [&'a Flaws],
    pub keep: Option<&'a GivenKeep>,
    /// Of bare numbers, and of the job.
    pub units: [Option<Unit>; 2],
    /// Of the bare sides of items, if the file has its own.
    pub file_unit: Option<Unit>,
    pub shows_fractions: bool,
}

pub(super) struct Built {
    /// One for each width.
    pub jobs: Vec<Job>,
    pub verdict: Result<(), stripfit::Error>,
    pub warnings: Vec<Message>,
    /// How many rows of the stock repeat a remnant of another list.
    pub repeated_remnants: usize,
}

impl Parts<'_> {
    /// If the job overflows, it is built again with all long decimals rounded.
    pub fn build(&self) -> Result<Built, Error> {
        match self.build_with(self.draft.shortening)? {
            Built { verdict: Err(stripfit::Error::Overflow { .. }), .. } => self.build_with(Shortening::All),
            built => Ok(built),
        }
    }

    fn build_with(&self, shortening: Shortening) -> Result<Built, Error> {
        let (strip, units) = (self.strip, self.units);
        let mut conversion = Conversion::new(shortening);
        let items = self.items(&mut conversion)?;
        let spacing = || Ok(strip.apply(Job::new(0, []), units, &mut Conversion::new(shortening))?[0].spacing());
        let mut trims = Trims::of(self.flaws, self.user, spacing, units, &mut conversion)?;
        let mut repeated_remnants = 0;
        let job = match self.stock {
            Some(rows) => {
                let mut entries = stock::convert(rows, units, &mut conversion)?;
                repeated_remnants = count_remnants_once(&mut entries, rows);
                Job::on_stock(
                    trims.iter_mut().try_fold(entries, |entries, trims| trims.apply_to_stock(entries))?,
                    items,
                )
            }
            None => {
                Job::new(0, items).with_defects(defects::convert(&self.draft.flaws.defects, units, &mut conversion)?)
            }
        };
        let mut jobs = strip.apply(job.with_fractions(self.shows_fractions), units, &mut conversion)?;
        let mut warnings = Vec::new();
        if let Some(mut trims) = trims {
            jobs = jobs.into_iter().map(|job| trims.apply_to_job(job)).collect::<Result<_, _>>()?;
            warnings = trims.warnings;
        }
        let mut verdict = validate(&jobs);
        // A row that could not be read is the fault, and not that a kept piece misses it.
        let has_bad_rows = matches!(verdict, Err(stripfit::Error::BadItems(_) | stripfit::Error::Overflow { .. }))
            || !self.draft.problems.problems().is_empty();
        if let Some(keep) = self.keep.filter(|_| !has_bad_rows) {
            let (kept, doubts) = kept::resolve(keep, &jobs[0], self.strip, units, &conversion)?;
            jobs = jobs
                .into_iter()
                .map(|job| job.with_kept_where(kept.clone(), |index| keep.rows[index].is_done))
                .collect();
            verdict = validate(&jobs);
            warnings.extend(doubts);
        }
        warnings.extend(conversion.warning());
        Ok(Built { jobs, verdict, warnings, repeated_remnants })
    }

    fn items(&self, conversion: &mut Conversion) -> Result<Vec<Item>, Error> {
        let units = [self.file_unit.or(self.units[0]), self.units[1]];
        let mut items = Vec::with_capacity(self.draft.rows.len());
        for row in &self.draft.rows {
            let place = || self.draft.numbering.place(row.number, row.id.as_deref()).into();
            let [width, height] = row.sides.map(|side| conversion.convert(side, units, Rounding::Up, place));
            let sides = [width?, height?];
            let mut item = Item::new(sides[0], sides[1]).with_quantity(row.quantity);
            if let Some(id) = &row.id {
                item = item.with_id(&**id);
            }
            if let Some(name) = row.material() {
                item = item.with_material(&*name.material);
            }
            if let Some(grain) = row.grain() {
                item = item.with_grain(grain.of(sides));
            }
            if let Some(value) = row.value() {
                item = item.with_value(value);
            }
            if let Some(picture) = row.picture() {
                item = picture.page.into_iter().fold(item.with_file(&picture.path), Item::with_page);
            }
            if let Some(details) = &row.details {
                item = extra::attach(item, &details.extra);
            }
            items.push(if let Some(rotate) = row.rotate { item.with_rotate(rotate) } else { item });
        }
        Ok(items)
    }
}

/// A narrower strip may be too narrow for some piece, and is then passed over. A width of zero or less is a mistake.
pub(in crate::read) fn validate(jobs: &[Job]) -> Result<(), stripfit::Error> {
    let mistaken = jobs.iter().find(|job| job.width() <= 0.into());
    mistaken.or_else(|| jobs.iter().max_by_key(|job| job.width())).map_or(Ok(()), Job::validate)
}
