//! Layouts in JSON, from this or any other program.

use serde_json::value::RawValue;
use stripfit::{BoundSource, Cut, Job, Length, Unit};

use super::assemble;
use super::saved_layout::{Claims, Pieces, SavedLayout};
use crate::error::{Error, Part, ProblemKind, message};
use crate::read::records::{List, job_json};
use crate::read::settings::ReadOptions;
use crate::read::source::json;
use crate::schema::compared::{self, COMPARED_KEY};
use crate::schema::cuts::{CUTS_KEY, CutsV2};
use crate::schema::head::Version;
use crate::schema::keep::SHEET_STARTS_KEY;
use crate::schema::layout::{JOB_KEY, LayoutV1};
use crate::schema::settings::{Setting, Target};
use crate::schema::stock_use::{OffcutV2, SHEET_STOCK_KEY, StockUseV2};
use crate::schema::values::{self, Collected, Exact, Number};
use crate::text::quote;

type WrittenLayout<'a> = LayoutV1<'a, Collected<Pieces>>;

/// The options are for the job within it.
pub(super) fn read(document: &str, options: &ReadOptions) -> Result<SavedLayout, Error> {
    let (entries, version) = json::read_head::<WrittenLayout>(document)?;
    let written: WrittenLayout = match version {
        None | Some(Version::Layout1 | Version::Layout2) => json::parse(document)?,
        Some(Version::Job1 | Version::Job2) => {
            let reason = "this is a job, where a layout with \"placements\" is needed; pack it first";
            return Err(Error::new(ProblemKind::Unreadable, reason));
        }
    };
    let mut settings = Job::new(0, []);
    for &setting in Setting::ALL.iter().filter(|setting| setting.is_in_layouts()) {
        if let Some(value) = entries.get(setting.name()) {
            settings = apply(settings, setting, value).ok_or_else(|| {
                let reason = message![
                    Part::Key(setting),
                    format!(" is {}; write a plain number, or true or false for a switch", quote(value.get()))
                ];
                Error::new(ProblemKind::BadValue, reason).with_value(value)
            })?;
        }
    }
    // Another program may leave out the version.
    let has_later_key = [SHEET_STOCK_KEY, SHEET_STARTS_KEY].iter().any(|key| entries.get(key).is_some());
    let is_version_2 = version.map_or(has_later_key, |version| version == Version::Layout2);
    let job = entries.get(JOB_KEY).filter(|_| is_version_2).map(|job| read_job(job, options)).transpose()?;
    let stock_claims = if is_version_2 { stock_claims(json::parse(document)?) } else { Claims::default() };
    let cuts = match entries.get(CUTS_KEY) {
        Some(_) if is_version_2 => Some(read_cuts(document)?),
        // Without a version, the key may be another program's own.
        Some(_) if version.is_none() => read_cuts(document).ok(),
        _ => None,
    };
    let starts = entries.get(SHEET_STARTS_KEY).filter(|_| is_version_2).map(|list| json::parse_part(list.get()));
    let starts: Option<Vec<Exact>> = starts.transpose().map_err(|error| error.within(SHEET_STARTS_KEY))?;
    let claims = Claims {
        cuts,
        compared_widths: entries.get(COMPARED_KEY).map(compared::parse).unwrap_or_default(),
        sheet_starts: starts.map(|starts| starts.into_iter().map(|start| start.0).collect()),
        height: written.height.map(|height| height.0),
        sheets: written.sheets.map(|sheets| sheets.into_iter().map(|length| length.0).collect()),
        lower_bound: written.lower_bound.map(|bound| bound.0),
        bound_source: written.bound_source.as_deref().map(BoundSource::from_name),
        optimal: written.optimal,
        certificate: written.certificate.map(|certificate| [certificate.height.0, certificate.bound.0]),
        ..stock_claims
    };
    let has_width = entries.get(Setting::Width.name()).is_some();
    let is_on_stock = claims.sheet_stock.is_some();
    Ok(SavedLayout { settings, has_width, job, is_on_stock, claims, pieces: written.placements.0, is_trusted: false })
}

fn read_job(job: &RawValue, options: &ReadOptions) -> Result<Job, Error> {
    let reading = assemble::run(options, |_, draft| job_json::read(job.get(), &List::default(), None, draft));
    Ok(reading.map_err(|error| error.within(job_json::OF_LAYOUT))?.job().clone())
}

fn read_cuts(document: &str) -> Result<Vec<Cut>, Error> {
    Ok(json::parse::<CutsV2>(document)?.cuts.0)
}

fn stock_claims(written: StockUseV2<Number<f64>>) -> Claims {
    Claims {
        sheet_stock: written.sheet_stock.map(|indices| indices.iter().map(|index| index.0).collect()),
        cost: written.cost.map(|cost| cost.0),
        cost_bound: written.cost_bound.map(|bound| bound.0),
        value_bound: written.value_bound.map(|bound| bound.0),
        unplaced: written.unplaced.map(|rows| rows.iter().map(|row| (row.item.0, row.quantity.0 as u64)).collect()),
        offcuts: written.offcuts.iter().flatten().map(OffcutV2::to_offcut).collect(),
        ..Claims::default()
    }
}

/// `None` if the value is bad. A unit or a price that is not understood only leaves the layout without one.
fn apply(job: Job, setting: Setting, value: &RawValue) -> Option<Job> {
    let text = values::text(value);
    Some(match setting.target() {
        Target::Text { set, .. } => set(job, text.into()),
        Target::Switch { set, .. } => set(job, text.parse().ok()?),
        Target::Room { set, .. } | Target::Least { set, .. } | Target::Gap { set, .. } => set(job, text.parse().ok()?),
        Target::Widths => job.with_width(text.parse::<Length>().ok()?),
        Target::Unit => match Unit::from_symbol(&text) {
            Some(unit) => job.with_unit(unit),
            None => job,
        },
        // The standard library reads a float back to the last bit.
        Target::Prices => match value.get().parse() {
            Ok(price) => job.with_price(price),
            Err(_) => job,
        },
        Target::Size { .. } | Target::Stock | Target::Stages | Target::FirstCut | Target::Grain => job,
        Target::Defects | Target::Keep | Target::Dpi { .. } | Target::Tapes | Target::Sizes => job,
        Target::Shorthand | Target::Alias | Target::Rotation(_) | Target::File => job,
    })
}
