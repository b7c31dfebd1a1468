//! Only the placements of a layout are kept. These are the warnings of what else it had and today's job lacks.

use std::collections::HashSet;

use stripfit::{Defect, Job, Unit};

use crate::error::{Error, Message, message};
use crate::read::assemble::{defects, stock};
use crate::read::keep::GivenKeep;
use crate::read::numbers::{Conversion, Rounding};
use crate::schema::settings::Setting;
use crate::text::counted;

pub(super) fn warnings(
    given: &GivenKeep,
    job: &Job,
    sheet_stock: &[usize],
    units: [Option<Unit>; 2],
    conversion: &Conversion,
) -> Result<Vec<Message>, Error> {
    let conversion = &mut conversion.uncounted();
    let mut warnings = Vec::new();
    for &(setting, size) in &given.earlier.sizes {
        let earlier = conversion.convert(size, units, Rounding::Up, || Setting::Keep.into())?;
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
        warnings.extend((now != earlier).then(fault));
    }
    if given.earlier.has_cuts && job.guillotine() {
        let mend = if job.stock().is_empty() { "on the rest of the roll" } else { "on its offcuts" };
        warnings.push(
            format!(
                "the cuts of the kept layout are planned anew; if it is sawn already, pack the new pieces alone, {mend}"
            )
            .into(),
        );
    }
    if job.stock().is_empty() {
        let lost = count_lost(&defects::convert(&given.earlier.defects, units, conversion)?, job.defects());
        let fault = format!("the kept layout avoids {} that this job lacks", counted(lost, "defect"));
        warnings.extend(
            (lost > 0).then(|| {
                message![fault, "; if the roll is the same, name that layout with ", Setting::Defects, " too"]
            }),
        );
        return Ok(warnings);
    }
    let earlier = stock::convert(&given.earlier.stock, units, conversion)?;
    let mut seen = HashSet::new();
    let has_lost_defects = |&sheet: &usize| {
        let pair = given.sheet_stock.get(sheet).zip(sheet_stock.get(sheet)).filter(|&pair| seen.insert(pair));
        let entries = pair.and_then(|(&then, &now)| earlier.get(then).zip(job.stock().get(now)));
        entries.is_some_and(|(then, now)| count_lost(then.defects(), now.defects()) > 0)
    };
    if let Some(sheet) = given.rows.iter().map(|row| row.sheet).find(has_lost_defects) {
        let fault = format!("sheet {sheet} of the kept layout has defects that its stock in this job lacks");
        warnings.push(message![fault, "; if the sheets are the same, name that layout with ", Setting::Stock]);
    }
    Ok(warnings)
}

fn count_lost(earlier: &[Defect], now: &[Defect]) -> usize {
    let edges = |defect: &Defect| [defect.x(), defect.y(), defect.width(), defect.height()];
    let known: HashSet<_> = now.iter().map(edges).collect();
    earlier.iter().filter(|defect| !known.contains(&edges(defect))).count()
}
