//! Checks a layout on stock from elsewhere, and puts its bound to the test.

use std::time::Instant;

use super::run::StockRun;
use crate::check::set_goal;
use crate::model::{BoundCheck, BoundSource, Error, Fault, Goal, Job, Layout, Options, Proposal};
use crate::runtime::Limits;
use crate::sawing::{checked, validate_with_kept};

/// The effort of the search that tries a stated bound.
const EFFORT: u64 = 30;

pub(in crate::entry) fn verify(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
    validate_with_kept(job)?;
    let bound_check = proposal.bound_check;
    let mut layout = checked(job, proposal)?;
    let Some(stated) = layout.goal() else { return Ok(layout) };
    let mut run = StockRun::begin(job, &Options::new())?;
    let score = run.reduction.score(&run.reduction.plans_of(&layout));
    let proven = run.reduction.goal(score, run.bound);
    if !stated.claims_more_than(proven) {
        if stated != proven || layout.bound_source == BoundSource::Stated {
            layout.bound_source = run.bound.source;
        }
        set_goal(&mut layout, proven)?;
        return Ok(layout);
    }
    if bound_check == BoundCheck::Trust {
        return Ok(layout);
    }

    let own_turns = (bound_check == BoundCheck::SearchWithOwnTurns).then(|| layout.job_with_own_turns());
    if let Some(job) = &own_turns {
        run = StockRun::begin(job, &Options::new())?;
    }
    run.offer(&layout);
    let score = run.reduction.score(&run.reduction.plans_of(&layout));
    let options = Options::new().with_effort(EFFORT);
    let to_beat = stated.cost_bound().map_or(i128::MAX, |bound| run.reduction.steps_reaching(bound));
    run.improve(Limits { to_beat, ..Limits::new(&options, Instant::now()) }, &mut |_| {});
    if let Some(fault) = refutation(stated, &run) {
        run.finish()?;
        return Err(Error::InvalidLayout(vec![fault]));
    }
    layout.bound_source = match layout.bound_source {
        _ if stated.claims_more_than(run.reduction.goal(score, run.bound)) => BoundSource::Stated,
        BoundSource::Stated => run.bound.source,
        source => source,
    };
    Ok(layout)
}

/// The fault, if the run's plans are better than the stated bound allows.
fn refutation(stated: Goal, run: &StockRun) -> Option<Fault> {
    let score = run.score();
    match stated {
        Goal::LeastCost { bound, .. } => {
            let cost = run.reduction.cost(score.cost);
            (cost < bound).then(|| Fault::refuted_stock_bound("cost_bound", bound, &format!("of cost {cost}")))
        }
        Goal::MostValue { bound, .. } => {
            let value = run.reduction.value_without(score.missing_value);
            (value > bound).then(|| Fault::refuted_stock_bound("value_bound", bound, &format!("of value {value}")))
        }
    }
}
