//! The checker. It works on the user's own lengths and shares no logic with any solver.

mod claims;
mod cuts;
mod defects;
mod faults;
mod kept;
mod materials;
mod offcuts;
mod overlap;
mod parts;
mod piece;
mod quantities;
mod runs;
mod saw_rules;
mod sheets;
mod stock;
mod stock_claims;
mod sweep_order;
mod tiers;

pub(crate) use faults::{Faults, Subject};
pub(crate) use stock_claims::set_objective;

use crate::model::{
    BoundSource, Cut, Error, FaultKind, Job, KeptIndices, Layout, Length, Objective, Offcut, Placements, Proposal,
    Stock,
};

/// Checks a proposal against a job that is known to be valid. The layout has the proposal's bound, or one that says
/// nothing, and no cuts yet.
pub(crate) fn check(job: &Job, proposal: Proposal, subject: Subject) -> Result<Layout, Error> {
    let placements = &proposal.placements;
    let mut faults = Faults::new(job, placements, subject);
    let unplaced = quantities::check(job, placements, subject, &mut faults);
    let mut sheets = sheets::measure(job, placements, &mut faults);
    let sheet_stock = stock::check(job, proposal.sheet_stock.as_deref(), sheets.len(), &mut faults);
    let entries: Vec<&Stock> = sheet_stock.iter().map(|&index| &job.stock()[index]).collect();
    sheets.iter_mut().zip(&entries).for_each(|(length, stock)| *length = stock.height());
    for (index, placement) in placements.iter().enumerate() {
        piece::check(job, index, placement, entries.get(placement.sheet()).copied(), &mut faults);
    }
    overlap::check(placements, job.spacing(), &mut faults);
    let sheet_starts = sheets::starts(job, proposal.sheet_starts.as_deref(), &sheets, &mut faults);
    defects::check(job, placements, &entries, &sheet_starts, &mut faults);
    let kept = match subject {
        Subject::Layout => kept::check(job, placements, sheets.len(), &sheet_stock, &sheet_starts, &mut faults),
        Subject::KeptPieces => Vec::new(),
    };
    if faults.is_empty() && subject == Subject::Layout {
        kept::check_made_cuts(job, placements, &kept, &mut faults);
    }
    if faults.is_empty() {
        runs::check(job, placements, &mut faults);
        claims::check_unplaced(&proposal, &unplaced, &mut faults);
    }
    materials::check(job, placements, sheets.len(), &entries, &mut faults);
    offcuts::check(job, placements, &proposal.offcuts, &entries, &mut faults);
    // Where the sheets are in doubt, so are their lengths.
    let are_sheets_known = entries.len() == sheets.len() || !job.is_on_stock();
    sheets::check_claim(proposal.sheets.as_deref().filter(|_| are_sheets_known), &sheets, &mut faults);
    let height = match sheet_starts.last().zip(sheets.last()) {
        Some((&start, &length)) => start + length,
        None => sheets.iter().fold(Length::ZERO, |sum, &length| sum + length),
    };
    if height.ticks() == i128::MAX {
        faults.add(FaultKind::SheetTooLong, &[], || "the sheets add up to more than can be counted exactly".into());
    }
    if are_sheets_known {
        claims::check_sizes(job, &proposal, height, &mut faults);
    }
    let bound = proposal.lower_bound.unwrap_or(Length::ZERO);
    let (stock_use, objective) = if job.is_on_stock() {
        let (stock_use, objective) = stock_claims::check(job, &proposal, (sheet_stock, None), &unplaced, &mut faults);
        (Some(Box::new(stock_use)), objective)
    } else {
        claims::check_bound(&proposal, height, &mut faults);
        match job.has_auto_width() && sheets.len() == 1 {
            true => (None, Objective::Area { width: job.width(), length: height, bound }),
            false => (None, Objective::Length { length: height, bound }),
        }
    };
    faults.into_result()?;
    let is_compared = proposal.compared_widths.iter().any(|compared| compared.is_of(job, height));
    let layout = Layout {
        job: job.clone(),
        placements: Placements::new(proposal.placements),
        sheets,
        sheet_starts,
        kept: KeptIndices::new(kept, job.kept_done()).into(),
        height,
        objective,
        bound_source: proposal.bound_source.unwrap_or(BoundSource::Stated),
        certificate: proposal.certificate.filter(|_| stock_use.is_none()),
        cuts: Default::default(),
        sawing_work: Default::default(),
        unplaced,
        stock_use,
        compared_widths: if is_compared { proposal.compared_widths } else { Vec::new() },
        failed_self_check: None,
        remembered: Default::default(),
    };
    if subject == Subject::Layout && job.has_steps() {
        tiers::check(&layout)?;
    }
    Ok(layout)
}

/// Gives a checked layout its cuts, if they free its pieces, and any `offcuts` in place of its own. Where sheets
/// are taken in order, the cuts settle the cost, and `cost_claims` are checked against that.
pub(crate) fn with_cuts(
    mut layout: Layout,
    cuts: Vec<Cut>,
    offcuts: Option<Vec<Offcut>>,
    cost_claims: Option<Proposal>,
) -> Result<Layout, Error> {
    let job = &layout.job;
    let mut faults = Faults::new(job, layout.placements(), Subject::Layout);
    let (sawing_work, last_end) = cuts::check(&layout, &cuts, &mut faults);
    let entries: Vec<&Stock> = layout.sheet_stock().iter().map(|&index| &job.stock()[index]).collect();
    offcuts::check(job, layout.placements(), offcuts.as_deref().unwrap_or_default(), &entries, &mut faults);
    let priced = cost_claims.map(|claims| {
        let claims = Proposal { offcuts: layout.offcuts().to_vec(), ..claims };
        let sheets = (layout.sheet_stock().to_vec(), (!layout.sheets.is_empty()).then_some(last_end));
        stock_claims::check(job, &claims, sheets, &layout.unplaced, &mut faults)
    });
    faults.into_result()?;
    if let Some((stock_use, objective)) = priced {
        (layout.stock_use, layout.objective) = (Some(stock_use.into()), objective);
    }
    if let Some((used, offcuts)) = layout.stock_use.as_mut().zip(offcuts) {
        used.offcuts = offcuts;
    }
    Ok(Layout { cuts: cuts.into(), sawing_work, certificate: None, ..layout })
}
