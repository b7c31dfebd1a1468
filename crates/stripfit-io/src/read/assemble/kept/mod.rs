//! From the placements of an earlier job to the kept pieces of this one.

mod changes;
mod items;
mod mismatch;
mod piece;
mod sheets;

use piece::Piece;
use stripfit::{Cut, Job, Length, Proposal, Unit};

use super::strip::Strip;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Conversion, Measure, Rounding};
use crate::read::records::draft::Draft;
use crate::read::records::keep::{self, EarlierJob, GivenKeep};
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::Setting;
use crate::text::counted;

/// The user's, or else the file's. It is asked while the draft still has the file's own stock.
pub(super) fn given(draft: &mut Draft, user: &ReadOptions) -> Result<Option<GivenKeep>, Error> {
    if let Some(mut given) = keep::read(user)? {
        // In a job file, kept pieces are made only if they say so.
        if user.has(Setting::Keep) {
            given.rows.iter_mut().for_each(|row| row.is_done = true);
            given.made_cuts.append(&mut given.earlier.cuts);
        }
        let instead = if draft.settings.has(Setting::Keep) { " in place of the job's own" } else { "" };
        draft.notes.push(format!("{} kept{instead}", counted(given.rows.len(), "piece")));
        return Ok(Some(given));
    }
    let Some(mut given) = keep::read(&draft.settings)? else { return Ok(None) };
    given.unit = given.unit.or(draft.settings.unit()?);
    if user.has(Setting::Stock) && given.earlier.stock.is_empty() {
        given.earlier.stock = EarlierJob::of(&draft.settings)?.stock;
    }
    Ok(Some(given))
}

/// The pieces to keep in a job, and what the user should know of how they were found in it.
pub(super) fn resolve(
    given: &GivenKeep,
    job: &Job,
    strip: &Strip,
    units: [Option<Unit>; 2],
    conversion: &Conversion,
) -> Result<(Proposal, Vec<Message>), Error> {
    let units = [given.unit.or(units[0]), units[1]];
    let mut conversion = conversion.uncounted();
    // Like the sides of the items, so that pieces that touched are most likely to touch still.
    let mut convert = |measure: Measure| conversion.convert(measure, units, Rounding::Up, || Setting::Keep.into());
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
    let sheet_stock = sheets::find_stock(given, job, units, &conversion).map_err(locate)?;

    let mut warnings = changes::compare(given, job, strip, &sheet_stock, units, &conversion)?;
    match doubt {
        // The other item would count as made.
        Some(doubt) if given.rows.iter().any(|row| row.is_done) => {
            return Err(locate(Error::new(ProblemKind::Ambiguous, doubt)));
        }
        doubt => warnings.extend(doubt.map(|doubt| given.list.before(doubt))),
    }
    if conversion.warning().is_some() {
        let fault = "the kept pieces have no short decimal form in the job's unit, and are rounded";
        let mend = units[0]
            .filter(|unit| units[1] != Some(*unit))
            .map(|unit| message!["; to keep them exactly, give ", Setting::Unit.given(unit)]);
        warnings.push(message![fault, mend.unwrap_or_default()]);
    }
    let proposal = match placements.is_empty() {
        true => Proposal::new([]),
        false => Proposal::new(placements).with_sheet_stock(sheet_stock).with_sheet_starts(starts).with_cuts(cuts),
    };
    Ok((proposal, warnings))
}
