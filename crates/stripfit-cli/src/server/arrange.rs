//! A layout that a person has changed by hand becomes a checked one again.

use stripfit::{Job, Layout, Options, Proposal};
use stripfit_io::{ProblemKind, SavedLayout};

use super::limits;
use super::refusal::Refusal;
use super::search::layout_line;
use super::work::{Answer, Work, check_size, written};

/// The person waits for the answer, and only a few pieces need a new place.
const EFFORT: u64 = 100;

/// The body is a layout with its job, which may lack pieces.
pub(super) async fn arrange(work: Work) -> Answer {
    work.run(|work| {
        let saved: SavedLayout = stripfit_io::parse_layout_with(&work.body, work.album.clone().unwrap_or_default())?;
        let jobless = || Refusal::bad_input(ProblemKind::Missing, None, "the layout has no \"job\"; add it");
        let job = saved.job().cloned().ok_or_else(jobless)?;
        check_size(&job, limits::PIECES)?;
        let options = Options::new().with_effort(EFFORT);
        // Where the pieces that stay leave no way, such as to saw them, all but the job's kept ones give way.
        let layout = complete(&job, saved.into_proposal(), &options).or_else(|_| stripfit::pack(&job, &options));
        let line = layout_line(&work.server, &layout.map_err(stripfit_io::Error::from)?);
        written("application/json", |json| std::io::Write::write_all(json, &line))
    })
    .await
}

/// The pieces that stay are kept for this search alone.
fn complete(job: &Job, staying: Proposal, options: &Options) -> Result<Layout, stripfit::Error> {
    let layout = stripfit::pack(&job.clone().with_kept(staying), options)?;
    stripfit::verify(job, Proposal::from(&layout).with_cuts(layout.cuts().to_vec()))
}
