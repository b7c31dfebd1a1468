//! The room that the bleed and the marks of a print need.

use stripfit::{Job, Length, Unit};

use crate::error::{Error, Message, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::printing::PrintSettings;

/// Bleed lies outside a piece, so the gaps are raised to hold it. Marks lie in the margins, beyond the bleed.
pub(super) fn apply(job: Job) -> Result<Job, Error> {
    let bleed = job.bleed();
    if bleed < Length::ZERO {
        let reason = message![Setting::Bleed, format!(" is {bleed}; give zero or more")];
        return Err(Error::new(ProblemKind::BadValue, reason).with_value(bleed));
    }
    let margin = if job.marks() { bleed + room_for_marks(job.unit())? } else { bleed };
    // A negative gap stays, to be refused.
    let raised = |gap: Length, least: Length| if gap < Length::ZERO { gap } else { gap.max(least) };
    let spacing = raised(job.spacing(), bleed + bleed);
    let side_margin = raised(job.side_margin(), margin);
    let end_margin = raised(job.end_margin(), margin);
    Ok(job.with_spacing(spacing).with_side_margin(side_margin).with_end_margin(end_margin))
}

/// 10 mm, or the next short length in inches.
fn room_for_marks(unit: Option<Unit>) -> Result<Length, Error> {
    let room = match unit {
        Some(Unit::Inch) => "0.4",
        Some(Unit::Metre) => "0.01",
        Some(Unit::Centimetre) => "1",
        Some(_) => "10",
        None => {
            let reason =
                message![Setting::Marks, " need 10 mm of margin, and the job has no unit; give ", Setting::Unit];
            return Err(Error::new(ProblemKind::Missing, reason).about(Setting::Unit));
        }
    };
    Ok(room.parse().expect("each is a length"))
}

/// Tells the gaps, where they may be more than the user gave.
pub(super) fn note(job: &Job) -> Option<String> {
    let reason = match (job.bleed() > Length::ZERO, job.marks()) {
        (true, true) => "bleed and marks",
        (true, false) => "bleed",
        (false, true) => "marks",
        (false, false) => return None,
    };
    Some(format!(
        "spacing {} and margins of at least {} hold the {reason}",
        job.spacing(),
        job.side_margin().min(job.end_margin())
    ))
}

/// A woodworker may well take `trim` for the trimming of a sheet.
pub(super) fn warning_of_no_pictures(job: &Job) -> Option<Message> {
    let switches = [
        (Setting::Trim, job.trim()),
        (Setting::Mirror, job.mirror()),
        (Setting::Dpi, job.dpi().is_some()),
        (Setting::PrintDpi, job.print_dpi().is_some()),
    ];
    let (setting, _) = switches.into_iter().find(|(_, is_set)| *is_set)?;
    let has_pictures = job.items().iter().any(|item| item.file().is_some());
    (!has_pictures).then(|| message![setting, " is for pictures, and no piece has one"])
}
