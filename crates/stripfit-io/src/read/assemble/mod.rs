//! How a draft and the user's settings become a job.

mod build;
mod cutting;
mod defects;
mod grain;
mod kept;
mod listing;
mod material_key;
mod materials;
mod misfit;
mod pictures;
mod prices;
mod printing;
mod reading;
mod sheet_names;
mod stock;
mod stock_doubts;
mod strip;
mod supply;
mod trims;
mod unit_choice;
mod width_choice;

pub(super) use build::validate;
pub use reading::Reading;
pub(super) use supply::asked_for;

use build::{Built, Parts};
use misfit::Misfits;
use strip::Strip;
use stripfit::{Job, Rotation, Unit};
use unit_choice::UnitCensus;

use super::numbers::Measure;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::records::defect_row::DefectRow;
use crate::read::records::draft::{Draft, Row};
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::Setting;
use crate::text::counted;

impl Draft {
    pub fn finish(mut self, options: &ReadOptions) -> Result<Reading, Error> {
        let [file_unit, wanted_unit] = [self.settings.unit()?, options.unit()?];
        pictures::locate(&mut self, options);
        #[cfg(feature = "artwork")]
        let opened = pictures::Opened::of(&mut self, options)?;
        let keep = kept::given(&mut self, options)?;
        let mut stock = supply::settle(&mut self, options)?;
        defects::settle(&mut self, options, stock.as_deref_mut())?;
        let file_settings = std::mem::take(&mut self.settings);
        let mut strip = Strip::new(options, &file_settings, stock.as_deref())?;
        let flaws = stock.as_ref().map_or(vec![&self.flaws], |rows| rows.iter().map(|row| &row.flaws).collect());
        strip.consider(Setting::Defects, flaws.iter().flat_map(|flaws| &flaws.defects).flat_map(DefectRow::measures));
        strip.consider(
            Setting::Keep,
            keep.iter().flat_map(|keep| keep.measures()).filter(|measure| measure.unit.is_some()),
        );
        let sides = || self.rows.iter().flat_map(|row| row.sides);
        let units = match wanted_unit.or(file_unit) {
            Some(unit) => [Some(unit); 2],
            None => {
                let pieces = UnitCensus::new(sides());
                let units = unit_choice::infer(&pieces, &UnitCensus::new(strip.measures()))?;
                if let (Some(unit), true) = (units[0], pieces.is_all_bare()) {
                    strip.check_unit(unit, self.unit_hint)?;
                }
                units
            }
        };
        units[0].map_or(Ok(()), |unit| strip.check_bare(unit))?;
        // No piece is 1.2 mm long, but many are 1.250 in.
        if let Some(error) = self.thousands.take().filter(|_| matches!(units[1], None | Some(Unit::Millimetre)))
            && (!self.is_saved_job || options.is_job_typed())
        {
            return Err(error);
        }
        if !strip.has_supply() && !options.is_width_optional() {
            self.problems.add(None, supply::missing);
            return Err(self.problems);
        }
        let shows_fractions =
            matches!(units[1], None | Some(Unit::Inch)) && sides().chain(strip.measures()).any(Measure::is_fraction);
        #[cfg(feature = "artwork")]
        let units = match opened.settle_unit(&self.rows, &strip, units, wanted_unit.or(file_unit).is_some()) {
            Ok((units, doubt)) => {
                self.warnings.extend(doubt);
                self.notes.extend(opened.note_on_dpi(&self.rows));
                self.warnings.extend(opened.measure(&mut self.rows, [file_unit.or(units[0]), units[1]]));
                units
            }
            Err(error) => {
                self.problems.add(None, || error);
                return Err(self.problems);
            }
        };
        let parts = Parts {
            draft: &self,
            user: options,
            strip: &strip,
            stock: stock.as_deref(),
            flaws: &flaws,
            keep: keep.as_ref(),
            units,
            file_unit,
            shows_fractions,
        };
        let Built { jobs, verdict, warnings, repeated_remnants } = parts.build()?;
        let repeats =
            || format!("{} of remnants that another list has too, counted once", counted(repeated_remnants, "row"));
        self.notes.extend((repeated_remnants > 0).then(repeats));
        // A saved job keeps its meaning.
        let is_saved = self.is_saved_job && file_settings.has(Setting::Partial) && !options.is_job_typed();
        if jobs[0].partial() && !is_saved {
            self.refuse_missing_values();
        }
        #[cfg(feature = "artwork")]
        let print_faults = opened.print_faults(&self.rows, &jobs[0], &mut self.problems);
        #[cfg(not(feature = "artwork"))]
        let print_faults = reading::PrintFaults::default();
        self.warnings.extend(self.warning_of_no_copies());
        let rows = stock.as_deref().unwrap_or_default();
        let bad_defect = |error| defects::locate(error, &jobs[0], &self.flaws.defects, rows, units);
        if let Some(error) = verdict.as_ref().err().and_then(bad_defect) {
            return Err(error);
        }
        let verdict = match (verdict, &stock) {
            (Err(stripfit::Error::BadStock { index: Some(index), problem, .. }), Some(rows)) => {
                return Err(rows[index].refusal(ProblemKind::BadValue, problem));
            }
            // Stock that is given later may well suit the job.
            (Err(stripfit::Error::Misapplied { .. } | stripfit::Error::SeveralMaterials { .. }), _)
                if !strip.has_supply() =>
            {
                Ok(())
            }
            // So may a width, in place of the made-up one.
            (Err(stripfit::Error::BadStages(_) | stripfit::Error::BadKept(_)), _) if !strip.has_supply() => Ok(()),
            (verdict, _) => verdict,
        };
        let is_unit_guessed = wanted_unit.or(file_unit).is_none()
            && self.rows.iter().flat_map(|row| row.sides).all(|side| side.unit.is_none());
        self.report(verdict, &Misfits { job: &jobs[0], rows, is_unit_guessed })?;

        self.warnings.extend(warnings);
        self.warnings.extend(stock_doubts::lone_piece(&jobs[0]));
        self.warnings.extend(printing::warning_of_no_pictures(&jobs[0]));
        self.notes.extend(printing::note(&jobs[0]));
        self.notes.push(units[1].map_or("no unit".into(), |unit| format!("unit {unit}")));
        if options.switch(Setting::Strict)? == Some(true) {
            self.warnings.drain(..).for_each(|warning| self.problems.add(None, || Error::of_warning(warning)));
            std::mem::take(&mut self.problems).into_result()?;
        }
        let description = self.notes.join("; ");
        let mut reading =
            Reading::new(jobs, strip.has_supply(), self.is_whole_job, description, self.warnings, print_faults);
        reading.fuller_tables = self.fuller_tables;
        Ok(reading)
    }

    /// A piece without a value would count as its area, which has nothing to do with the values of the others.
    fn refuse_missing_values(&mut self) {
        let wanted = || self.rows.iter().filter(|row| row.quantity > 0);
        if let Some(row) =
            wanted().find(|row| row.value().is_none()).filter(|_| wanted().any(|row| row.value().is_some()))
        {
            let (number, id) = (row.number, row.id.clone());
            let reason = "there is no value, and other pieces have one; give each a value, or none";
            self.reject(number, id.as_deref(), || Error::new(ProblemKind::Missing, reason));
        }
    }

    fn warning_of_no_copies(&self) -> Option<Message> {
        let mut rows = self.rows.iter().filter(|row| row.quantity == 0);
        let first = rows.next()?;
        let place = self.numbering.place(first.number, first.id.as_deref());
        Some(match rows.count() {
            0 => format!("{place} has the quantity 0 and is not packed").into(),
            others => format!("{place} and {others} more have the quantity 0 and are not packed").into(),
        })
    }

    /// Adds the library's objections to the reader's, each at the row it came from.
    fn report(&mut self, verdict: Result<(), stripfit::Error>, misfits: &Misfits) -> Result<(), Error> {
        let rotation = misfits.job.rotation();
        let rows = std::mem::take(&mut self.rows);
        let column = self.turning_column.take();
        match verdict {
            Ok(()) => {}
            Err(stripfit::Error::BadItems(errors)) => {
                for error in errors {
                    let row = &rows[error.index()];
                    self.reject(row.number, row.id.as_deref(), || {
                        let plain = Error::of_item(error.problem(), || leave_to_turn(row, rotation, column.as_ref()));
                        misfit::with_resolution(misfits.explain(plain, error.index(), error.problem()), row)
                    });
                }
            }
            Err(stripfit::Error::TooManyPieces { count, item, quantity, .. }) => {
                self.reject(rows[item].number, rows[item].id.as_deref(), || {
                    let limit = Job::MAX_PIECES;
                    let reason = format!(
"with quantity {quantity} the job has {count} pieces, and the limit is 10 million ({limit}); split the job"
);
 Error::new(ProblemKind::TooLarge, reason).with_value(quantity)
                });
            }
            Err(other) => self.problems.add(None, || other.into()),
        }
        std::mem::take(&mut self.problems).into_result()
    }
}

/// What keeps a piece from turning: the job, its own row, or that nothing allows it.
fn leave_to_turn(row: &Row, rotation: Rotation, column: Option<&(String, &str)>) -> Message {
    match column {
        _ if rotation == Rotation::Forbidden && row.grain().is_none() => message!["leave out ", Setting::NoRotate],
        Some((title, answer)) if row.rotate.is_some() || row.grain().is_none() => {
            format!("write {answer} under {title} in its row").into()
        }
        _ if row.grain().is_some() => "it follows the grain; give it none, and let its own entry allow turning".into(),
        _ if row.rotate == Some(false) => "its own entry forbids it".into(),
        _ => Setting::Rotate.given(true),
    }
}
