//! A kept layout beside today's job. What the job leaves out is refused, and what it changes is named.

use std::collections::HashSet;

use stripfit::{Defect, Job, Stock};

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::assemble::{defects, stock};
use crate::read::numbers::{Conversion, Rounding};
use crate::read::records::kept::GivenKeep;
use crate::read::settings::Settings;
use crate::schema::settings::Setting;
use crate::text::printing::PrintSettings;
use crate::text::rack::{is_offcut_id, lasting_id};
use crate::text::{counted, quote};

pub(super) fn compare(
    given: &GivenKeep,
    job: &Job,
    settings: &Settings,
    sheet_stock: &[usize],
    conversion: &Conversion,
) -> Result<Vec<Message>, Error> {
    let conversion = &mut conversion.uncounted();
    let mut warnings = Vec::new();
    for &(setting, size) in &given.earlier.sizes {
        let earlier = conversion.convert(size, Rounding::Up, || Setting::Keep.into())?;
        let now = match setting {
            Setting::Spacing => job.spacing(),
            Setting::SideMargin => job.side_margin(),
            Setting::EndMargin => job.end_margin(),
            _ if job.stock().is_empty() => job.width(),
            _ => earlier,
        };
        let fault = || {
            message!["the kept layout was packed with ", setting.given(earlier), format!(", and this job has {now}")]
        };
        if now < earlier && setting != Setting::Width && !settings.has(setting) {
            let mend = message!["; give that again, or ", setting.given(0), " if none is needed now"];
            return Err(Error::new(ProblemKind::Missing, message![fault(), mend]));
        }
        warnings.extend((now != earlier).then(fault));
    }
    if given.earlier.is_mirrored && !job.mirror() && job.items().iter().any(|item| item.file().is_some()) {
        let reason =
            message!["the kept layout was packed with ", Setting::Mirror, ", and this job is not; give that again"];
        return Err(Error::new(ProblemKind::Missing, reason));
    }
    if !given.made_cuts.is_empty() && !job.guillotine() {
        let fault = "the kept layout is sawn, and this job has no cuts; give ";
        let mend = message![Setting::Guillotine, ", or give the layout with ", Setting::Pin, " if it is not sawn yet"];
        return Err(Error::new(ProblemKind::Missing, message![fault, mend]));
    }
    if job.stock().is_empty() {
        let lost = count_lost(&defects::convert(&given.earlier.defects, conversion)?, job.defects());
        let fault = format!("the kept layout avoids {} that this job lacks", counted(lost, "defect"));
        let remark = message![fault, "; to avoid them again, name that layout with ", Setting::Defects];
        if lost > 0 && job.defects().is_empty() {
            return Err(Error::new(ProblemKind::Missing, remark));
        }
        warnings.extend((lost > 0).then_some(remark));
        return Ok(warnings);
    }
    let earlier = stock::convert(&given.earlier.stock, conversion)?;
    refuse_own_offcuts(given, &earlier, job)?;
    let mut seen = HashSet::new();
    let has_lost_defects = |&sheet: &usize| {
        let pair = given.sheet_stock.get(sheet).zip(sheet_stock.get(sheet)).filter(|&pair| seen.insert(pair));
        let entries = pair.and_then(|(&then, &now)| earlier.get(then).zip(job.stock().get(now)));
        entries.is_some_and(|(then, now)| count_lost(then.defects(), now.defects()) > 0)
    };
    if let Some(sheet) = given.rows.iter().map(|row| row.sheet).find(has_lost_defects) {
        let fault = format!("sheet {} of the kept layout has defects that its stock in this job lacks", sheet + 1);
        let remark = message![fault, "; to avoid them again, name that layout with ", Setting::Stock];
        if job.stock()[sheet_stock[sheet]].defects().is_empty() {
            return Err(Error::new(ProblemKind::Missing, remark));
        }
        warnings.push(remark);
    }
    Ok(warnings)
}

fn count_lost(earlier: &[Defect], now: &[Defect]) -> usize {
    let edges = |defect: &Defect| [defect.x(), defect.y(), defect.width(), defect.height()];
    let known: HashSet<_> = now.iter().map(edges).collect();
    earlier.iter().filter(|defect| !known.contains(&edges(defect))).count()
}

/// Stock that has the offcuts of the kept layout would offer the room on its sheets twice.
fn refuse_own_offcuts(given: &GivenKeep, earlier: &[Stock], job: &Job) -> Result<(), Error> {
    let known: HashSet<_> = earlier.iter().filter_map(Stock::id).collect();
    let is_own = |entry: &&Stock| {
        entry.id().is_some_and(|id| is_offcut_id(id) && !known.contains(id))
            && given.earlier.offcuts.contains(&[entry.width(), entry.height()])
    };
    let Some(offcut) = job.stock().iter().find(is_own) else { return Ok(()) };
    let fault = format!("the stock has {}, which lies on a sheet of the kept layout; ", quote(&lasting_id(offcut)));
    let mend =
        message!["pack only the new pieces, without ", Setting::Keep, ", or name that layout with ", Setting::Stock];
    Err(Error::new(ProblemKind::Ambiguous, message![fault, mend]))
}
