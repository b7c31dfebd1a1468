//! From the placements of an earlier job to the kept pieces of this one.

mod changes;
mod items;
mod mismatch;
mod piece;
mod sheets;

use piece::Piece;
use stripfit::{Cut, Job, Length, Proposal};

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Conversion, Measure, Rounding};
use crate::read::records::Draft;
use crate::read::records::kept::{self, EarlierJob, GivenKeep};
use crate::read::settings::{Request, Settings};
use crate::schema::settings::Setting;
use crate::text::counted;

/// The user's, or else the file's.
pub(super) fn read(
    draft: &mut Draft,
    settings: &Settings,
    file: &Settings,
    request: &Request,
) -> Result<Option<GivenKeep>, Error> {
    let is_users = request.settings.has(Setting::Keep) || request.settings.has(Setting::Pin);
    let notation = request.directions.decimal.filter(|_| is_users).unwrap_or_default();
    let Some(mut given) = kept::read(settings, request.access.opens_files, notation)? else { return Ok(None) };
    // In a job file, kept pieces are made only if they say so.
    if settings.is_users(Setting::Keep) {
        given.rows.iter_mut().for_each(|row| row.is_done = true);
        given.made_cuts.append(&mut given.earlier.cuts);
    }
    if is_users {
        let instead = if file.has(Setting::Keep) { " in place of the job's own" } else { "" };
        draft.notes.push(format!("{} kept{instead}", counted(given.rows.len(), "piece")));
    } else {
        given.unit = given.unit.or(file.unit);
        if settings.is_users(Setting::Stock) && given.earlier.stock.is_empty() {
            given.earlier.stock = EarlierJob::of(file)?.stock;
        }
    }
    Ok(Some(given))
}

/// Gives the jobs their kept pieces, and returns what the user should know of how those were found.
pub(super) fn add(
    given: &GivenKeep,
    jobs: &mut [Job],
    settings: &Settings,
    conversion: &Conversion,
) -> Result<Vec<Message>, Error> {
    let job = &jobs[0];
    let mut conversion = conversion.uncounted();
    conversion.bare = given.unit.or(conversion.bare);
    // Like the sides of the items, so that pieces that touched are most likely to touch still.
    let mut convert = |measure: Measure| conversion.convert(measure, Rounding::Up, || Setting::Keep.into());
    let pieces: Vec<Piece> = given.rows.iter().map(|row| Piece::of(row, &mut convert)).collect::<Result<_, _>>()?;
    let mut starts: Vec<Length> = given.sheet_starts.iter().copied().map(&mut convert).collect::<Result<_, _>>()?;
    // Sheets that were cut one after the other have their places on the roll, which matter once it has defects.
    if starts.is_empty() && job.max_length().is_some() && !job.defects().is_empty() {
        let mut end = Length::ZERO;
        for &length in &given.sheet_lengths {
            starts.push(end);
            end = end + convert(length)?;
        }
    }
    let mut cuts = Vec::new();
    for cut in &given.made_cuts {
        let [position, from, to] = [cut.position(), cut.from(), cut.to()].map(|length| convert(length.into()));
        cuts.push(Cut::new(cut.stage(), cut.direction(), position?, from?, to?).with_sheet(cut.sheet()));
    }
    let locate = |error: Error| given.list.locate(error.about(Setting::Keep));
    let (placements, doubt) = items::find(&pieces, job).map_err(locate)?;
    let sheet_stock = sheets::find_stock(given, job, &conversion).map_err(locate)?;

    let mut warnings = changes::compare(given, job, settings, &sheet_stock, &conversion)?;
    match doubt {
        // The other item would count as made.
        Some(doubt) if given.rows.iter().any(|row| row.is_done) => {
            return Err(locate(Error::new(ProblemKind::Ambiguous, doubt)));
        }
        doubt => warnings.extend(doubt.map(|doubt| given.list.before(doubt))),
    }
    if conversion.clone().warning().is_some() {
        let fault = "the kept pieces have no short decimal form in the job's unit, and are rounded";
        let mend = conversion
            .bare
            .filter(|unit| conversion.unit != Some(*unit))
            .map(|unit| message!["; to keep them exactly, give ", Setting::Unit.given(unit)]);
        warnings.push(message![fault, mend.unwrap_or_default()]);
    }
    let proposal = match placements.is_empty() {
        true => Proposal::new([]),
        false => Proposal::new(placements).with_sheet_stock(sheet_stock).with_sheet_starts(starts).with_cuts(cuts),
    };
    for job in jobs {
        *job = job.clone().with_kept_where(proposal.clone(), |index| given.rows[index].is_done);
    }
    Ok(warnings)
}
