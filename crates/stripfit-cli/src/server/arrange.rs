//! A layout that a person has changed by hand becomes a checked one again.

use axum::http::StatusCode;
use axum::response::IntoResponse;
use stripfit::{Error, FaultKind, Job, Options, Proposal};
use stripfit_io::{ProblemKind, frontend};

use super::audience::Audience;
use super::limits;
use super::refusal::Refusal;
use super::work::{Answer, Work, check_size, written};

/// The person waits for the answer, and only a few pieces need a new place.
const EFFORT: u64 = 100;

/// The body is a layout with its job, which may lack pieces. Those get new places, and no other piece moves.
pub(super) async fn arrange(work: Work) -> Answer {
    work.run(|work| {
        let (job, holding) = jobs_of(&work)?;
        let completed = stripfit::pack(&holding, &Options::new().with_effort(EFFORT)).map_err(refusal)?;
        let layout = stripfit::verify(&job, Proposal::from(&completed).with_cuts(completed.cuts().to_vec()));
        let line = Audience { server: work.server, is_page: true }.line(&layout.map_err(refusal)?, None);
        written("application/json", |json| std::io::Write::write_all(json, &line))
    })
    .await
}

/// For the same body, refuses only if its pieces cannot stay where they are.
pub(super) async fn judge(work: Work) -> Answer {
    work.run(|work| match stripfit::verify(&jobs_of(&work)?.1, Proposal::new(Vec::new())) {
        // The kept pieces are checked before the layout is.
        Err(error @ (Error::BadKept(_) | Error::BadSawRules(_))) => Err(refusal(error)),
        _ => Ok(StatusCode::NO_CONTENT.into_response()),
    })
    .await
}

/// The job, and the same with all pieces of the layout kept.
fn jobs_of(work: &Work) -> Result<(Job, Job), Refusal> {
    let saved = frontend::parse_layout_with(&work.body, work.album.clone().unwrap_or_default())?;
    let jobless = || Refusal::bad_input(ProblemKind::Missing, None, "the layout has no \"job\"; add it");
    let job = saved.job().cloned().ok_or_else(jobless)?;
    check_size(&job, limits::PIECES)?;
    let staying = saved.into_proposal().with_cuts(job.made_cuts().to_vec());
    Ok((job.clone(), job.with_kept(staying)))
}

/// The person has moved one piece, and knows no other by its number.
fn refusal(error: Error) -> Refusal {
    let fault = match &error {
        Error::BadKept(faults) | Error::InvalidLayout(faults) => faults.first().map(|fault| fault.kind()),
        _ => None,
    };
    let reason = match fault {
        Some(FaultKind::NotGuillotine) => "it could not be sawn: no cut from edge to edge would part the pieces there",
        Some(FaultKind::TooManyStages) => "it could not be sawn in the stages that the job allows",
        _ if matches!(error, Error::NotEnoughStock { .. }) => {
            "the stock has no room for the pieces that would make way"
        }
        _ => return stripfit_io::Error::from(error).into(),
    };
    Refusal::bad_input(ProblemKind::InvalidLayout, None, reason)
}
