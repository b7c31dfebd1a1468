//! From records and typed settings to a job.

mod banding;
mod defects;
mod grain;
mod kept;
mod material_choice;
mod material_key;
mod materials;
mod memberships;
mod open_cells;
mod pictures;
mod pieces;
mod prices;
mod printing;
mod reading;
mod remnants;
mod rules;
mod sheet_names;
mod stock;
mod timber;
mod trims;
mod units;

pub use reading::{FormCell, Reading, fuller_tables, open_cells};
pub(crate) use remnants::is_remnant;

use banding::Banding;
use pictures::Opened;
use pieces::Pieces;
use stripfit::{Item, ItemError, ItemProblem, Job, Unit};
use trims::Trims;
use units::{Census, OtherLengths};

use super::numbers::{Conversion, Shortening};
use super::records::kept::GivenKeep;
use super::records::{Draft, given};
use super::settings::{Bars, ReadOptions, Request, Settings};
use crate::error::{Error, Message, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::counted;

/// The jobs, one for each width, before their faults are worded.
struct Built {
    jobs: Vec<Job>,
    verdict: Result<(), stripfit::Error>,
    warnings: Vec<Message>,
    notes: Vec<String>,
}

/// Makes a job of what `fill` reads. A refusal tells how far the lists were understood.
pub(super) fn run(
    options: &ReadOptions,
    fill: impl FnOnce(&mut Request, &mut Draft) -> Result<(), Error>,
) -> Result<Reading, Error> {
    let (mut request, mut draft) = (Request::parse(options)?, Draft::default());
    fill(&mut request, &mut draft).and_then(|()| draft.finish(&request)).map_err(|error| {
        // Letters that are not ASCII may be the wrong ones.
        let guessed = draft.plans.iter().find_map(|plan| plan.encoding.filter(|name| !name.starts_with("UTF")));
        let guessed = guessed.filter(|_| request.directions.encoding.is_none() && !error.to_string().is_ascii());
        let mend = guessed.map(|name| message![format!("; if the file is not in {name}, give "), Setting::Encoding]);
        mend.into_iter().fold(error, Error::with_last_words).with_plans(draft.plans)
    })
}

impl Draft {
    fn finish(&mut self, request: &Request) -> Result<Reading, Error> {
        let file = std::mem::take(&mut self.settings);
        let mut settings = request.settings.over(file.clone(), &mut self.warnings)?;
        let is_on_stock = self.settle_supply(&settings, &file, request)?;
        grain::settle(self, &mut settings)?;
        pictures::locate(self, &request.access.pictures);
        let is_for_form = request.access.is_for_form;
        if is_for_form {
            self.open_cells = open_cells::take(self);
        }
        let pictures = Opened::of(self, &settings, &file, &request.access.pictures);
        let keep = kept::read(self, &settings, &file, request)?;

        let mut others = OtherLengths::of(self, &settings, keep.as_ref());
        let census = Census::of_pieces(self);
        let mut units = others.choose_units(&census, &settings, self.unit_hint)?;
        if units[1].is_none() {
            others.add_tapes(self, &settings);
            units = others.choose_units(&census, &settings, self.unit_hint)?;
        }
        // No piece is 1.2 mm long, but many are 1.250 in.
        let may_be_thousands = matches!(units[1], None | Some(Unit::Millimetre)) && !self.keeps_its_meaning(request);
        self.thousands.take().filter(|_| may_be_thousands).map_or(Ok(()), Err)?;
        let has_supply = is_on_stock || settings.has(Setting::Width) || settings.has_auto_width();
        if !has_supply && !request.access.is_width_optional {
            let are_bars = self.bars() == Bars::All;
            return Err(self.refusal(no_supply(are_bars)));
        }
        if matches!(units[1], None | Some(Unit::Inch)) && (census.has_fractions || others.has_fractions()) {
            settings.set_default(Setting::Fractions, "true")?;
        }
        let units = pictures.measure(self, &settings, &others, units).map_err(|error| self.refusal(error))?;
        if units[1] == Some(Unit::Inch) && pictures.give_any_side() {
            settings.set_default(Setting::Fractions, "true")?;
        }

        let mut conversion = Conversion::new(units, self.shortening);
        let mut banding = Banding::new(&settings, &conversion, is_for_form)?;
        banding.check_lists(self)?;
        let mut pieces = Pieces::convert(self, settings.file_unit, &mut conversion, &mut banding)?;
        let mut built = self.build(std::mem::take(&mut pieces.items), &settings, keep.as_ref(), conversion)?;
        if let Err(stripfit::Error::Overflow { .. }) = built.verdict {
            let mut conversion = Conversion::new(units, Shortening::All);
            pieces = pieces.convert_again(built.jobs[0].items(), self, &mut conversion, &mut banding)?;
            built = self.build(std::mem::take(&mut pieces.items), &settings, keep.as_ref(), conversion)?;
        }

        built.jobs = built.jobs.into_iter().map(|job| banding.attach(job)).collect();
        built.warnings.extend(banding.warning(&settings));
        let job = &built.jobs[0];
        if !(self.keeps_its_meaning(request) && (file.has(Setting::Partial) || !job.partial())) {
            pieces.refuse_missing_values(job, self);
        }
        if has_supply && !is_for_form {
            pieces.refuse_fillers_alone(job, self);
        }
        let print_faults = pictures.print_faults(job, self);
        let is_unit_guessed = settings.unit.is_none() && census.is_all_bare();
        match built.verdict {
            Ok(()) => {}
            Err(stripfit::Error::BadItems(_)) if is_for_form => {
                self.open_cells.extend(open_cells::not_above_zero(job.items()));
            }
            Err(stripfit::Error::BadItems(errors)) if !has_supply && errors.iter().all(lacks_bars) => {}
            Err(stripfit::Error::BadStock { index: Some(index), problem, .. }) => {
                return Err(self.stock[index].refusal(ProblemKind::BadValue, problem.to_string()));
            }
            // A width or stock that is given later may well suit the job.
            Err(
                stripfit::Error::Misapplied { .. }
                | stripfit::Error::SeveralMaterials { .. }
                | stripfit::Error::BadStages(_)
                | stripfit::Error::BadKept(_),
            ) if !has_supply => {}
            Err(error) => {
                defects::locate(&error, job, self, units).map_or(Ok(()), Err)?;
                pieces.reject(error, job, &pictures, is_unit_guessed, self);
            }
        }
        // In a form, the user sees the quantity and may change it.
        let no_copies = pieces.warning_of_no_copies(job, self).filter(|_| !is_for_form);
        self.warnings.extend(no_copies.into_iter().chain(built.warnings));
        self.warnings.extend(stock::lone_piece(job).into_iter().chain(printing::warning_of_no_pictures(job)));
        self.notes.extend(built.notes.into_iter().chain(printing::note(job)));
        self.notes.push(units[1].map_or("no unit".into(), |unit| format!("unit {unit}")));
        if request.is_strict && self.problems.problems().is_empty() {
            self.warnings.drain(..).for_each(|warning| self.problems.add(None, || Error::of_warning(warning)));
        }
        std::mem::take(&mut self.problems).into_result()?;
        Ok(Reading::new(built.jobs, has_supply, pieces.places, print_faults, std::mem::take(self)))
    }

    /// A saved job opens even where the same words, newly typed, would be refused.
    fn keeps_its_meaning(&self, request: &Request) -> bool {
        self.is_saved_job && !request.access.is_job_typed
    }

    /// An error, together with the problems of the rows.
    fn refusal(&mut self, error: Error) -> Error {
        self.problems.add(None, || error);
        std::mem::take(&mut self.problems)
    }

    /// Reads the stock and the defects, and gives each material one name. True if the job is on stock.
    fn settle_supply(&mut self, settings: &Settings, file: &Settings, request: &Request) -> Result<bool, Error> {
        if settings.has(Setting::Stock) || settings.has(Setting::Width) {
            self.stock.clear();
        }
        given::read(Setting::Stock, settings, Some(request), self)?;
        let is_on_stock = settings.has(Setting::Stock) || !self.stock.is_empty();
        let is_on_one_roll = !is_on_stock && !request.keeps_materials_apart();
        if !self.is_from_program() {
            timber::settle(self, request.access.is_for_form);
            material_choice::select(self, &request.directions, is_on_one_roll)?;
            memberships::settle(self);
        } else if is_on_one_roll && file.has(Setting::Stock) && self.materials.names.len() <= 2 {
            // What remains is a plain job, as if the list had been read with that width.
            for piece in &mut self.pieces {
                piece.material = 0;
                piece.details.iter_mut().for_each(|details| details.value = None);
            }
        }
        // A job file means its names and prices as they stand, so that any program can check a layout against it.
        if !self.is_from_program() || settings.is_users(Setting::Stock) {
            prices::settle(self)?;
            materials::settle(self)?;
        } else {
            prices::check_as_written(self)?;
            materials::keep_as_written(self, request.access.is_job_typed)?;
        }
        given::read(Setting::Defects, settings, Some(request), self)?;
        defects::give_to_stock(self).map(|()| is_on_stock)
    }

    fn build(
        &self,
        items: Vec<Item>,
        settings: &Settings,
        keep: Option<&GivenKeep>,
        mut conversion: Conversion,
    ) -> Result<Built, Error> {
        let mut trims = Trims::of(self, settings, &mut conversion)?;
        let (mut notes, mut warnings) = (Vec::new(), Vec::new());
        let job = if !self.stock.is_empty() || settings.has(Setting::Stock) {
            let mut entries = stock::convert(&self.stock, &mut conversion)?;
            let repeats = remnants::count_once(&mut entries, &self.stock);
            notes.extend(
                (repeats > 0).then(|| {
                    format!("{} of remnants that another list has too, counted once", counted(repeats, "row"))
                }),
            );
            Job::on_stock(trims.iter_mut().try_fold(entries, |entries, trims| trims.apply_to_stock(entries))?, items)
        } else {
            let job = if settings.has_auto_width() { Job::in_least_box(items) } else { Job::new(0, items) };
            job.with_defects(defects::convert(&self.flaws.defects, &mut conversion)?)
        };
        let mut jobs = rules::apply(job, settings, &self.stock, &mut conversion)?;
        if let Some(mut trims) = trims {
            jobs = jobs.into_iter().map(|job| trims.apply_to_job(job)).collect::<Result<_, _>>()?;
            warnings = trims.warnings;
        }
        let mut verdict = validate(&jobs);
        // A row that could not be read is the fault, and not that a kept piece misses it.
        let has_bad_rows = matches!(verdict, Err(stripfit::Error::BadItems(_) | stripfit::Error::Overflow { .. }))
            || !self.problems.problems().is_empty();
        if let Some(keep) = keep.filter(|_| !has_bad_rows) {
            warnings.extend(kept::add(keep, &mut jobs, settings, &conversion)?);
            verdict = validate(&jobs);
        }
        warnings.extend(conversion.warning());
        Ok(Built { jobs, verdict, warnings, notes })
    }
}

fn lacks_bars(error: &ItemError) -> bool {
    matches!(error.problem(), ItemProblem::NeedsBars { .. })
}

/// A narrower strip may be too narrow for some piece, and is then passed over. A width of zero or less is a mistake.
pub(super) fn validate(jobs: &[Job]) -> Result<(), stripfit::Error> {
    let mistaken = jobs.iter().find(|job| job.width() <= 0.into());
    mistaken.or_else(|| jobs.iter().max_by_key(|job| job.width())).map_or(Ok(()), Job::validate)
}

fn no_supply(are_bars: bool) -> Error {
    if are_bars {
        let reason = message![
            "there are no bars to cut these lengths from; give some, for example ",
            Setting::Stock.given(6000)
        ];
        return Error::new(ProblemKind::Missing, reason);
    }
    let [roll, sheets] = [Setting::Width.given(1370), Setting::Stock.given("1220x2440")];
    let reason =
        message!["there is no strip width; give one, for example ", roll, ", or give sheets, for example ", sheets];
    Error::new(ProblemKind::Missing, reason)
}
