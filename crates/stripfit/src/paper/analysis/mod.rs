//! The analysis of Hougardy and Zondervan (arXiv 2509.04654), carried out exactly on any job.
//!
//! ```
//! use stripfit::{Family, Order};
//!
//! let analysis = stripfit::analysis::explain(&Family::Example.generate(1, 0)?, &Order::Fqw)?;
//! assert_eq!(analysis.regions[0].occupation.to_string(), "117/128");
//! assert!(analysis.proof.unwrap().lemmas.iter().all(|lemma| lemma.holds() != Some(false)));
//! # Ok::<(), stripfit::Error>(())
//! ```

mod gaps;
mod lemmas;
mod lines;
mod main_case;
mod profile;
mod proof;
mod ratio;
mod report;
mod subject;
mod supporters;

use std::ops::Range;

use profile::Profile;
use subject::Subject;

use crate::bounds;
use crate::model::{Error, Job, Order, OrderProblem};
use crate::placement::partition::Partition;
use crate::placement::pass::bottom_left_pass;
use crate::problem::{Reduction, Spot};

pub use ratio::Ratio;
pub use report::{Analysis, Case, Check, Landmarks, Lines, Program, Proof, Region, Set, Step, Term};

/// Packs a job by one Bottom-Left pass and analyses the packing, by sweeps in O(n log n).
///
/// # Errors
/// As for [`pack`](crate::pack).
pub fn explain(job: &Job, order: &Order) -> Result<Analysis, Error> {
    // The paper knows no sheets.
    if job.is_on_stock() || job.roll_per_material() {
        return Err(Error::BadOrder(OrderProblem::AnalysisOfSheets));
    }
    if job.is_uneven() {
        return Err(Error::BadOrder(OrderProblem::AnalysisOfObstacles));
    }
    if job.has_runs() || job.has_fillers() {
        return Err(Error::BadOrder(OrderProblem::AnalysisOfRunsOrFillers));
    }
    let job = &job.uncut().with_guillotine(false);

    let reduction = Reduction::of(job)?;
    crate::runtime::memory::check_for_analysis(job)?;
    let instance = &reduction.instance;
    let sequence = order.sequence(&reduction)?;
    let packing = bottom_left_pass(instance, &sequence);
    let first_bound = bounds::first(instance);
    let bound = bounds::for_certificate(instance, first_bound).expect("the job is cut down to the paper's problem");
    reduction.checked_layout(&packing, first_bound)?;

    let spots: Vec<Spot> = sequence.iter().map(|&piece| packing.spots[piece as usize]).collect();
    let subject = Subject {
        reduction: &reduction,
        width: instance.width(),
        height: packing.cost.value,
        bound,
        regions: regions(&spots, packing.cost.value),
        profile: Profile::new(instance.width(), &spots),
        pieces: steps(&reduction, &sequence, &spots),
        spots,
    };
    let describe = |(index, span): &(usize, Range<i64>)| Region {
        number: index + 1,
        span: subject.span(span),
        occupation: subject.profile.occupation(std::slice::from_ref(span)),
    };
    Ok(Analysis {
        job: job.clone(),
        width: reduction.length(subject.width),
        height: reduction.length(subject.height),
        lower_bound: reduction.length(bound),
        regions: subject.regions.iter().map(describe).collect(),
        proof: (*order == Order::Fqw).then(|| proof::evaluate(&subject)),
        pieces: subject.pieces,
    })
}

fn regions(spots: &[Spot], height: i64) -> Vec<(usize, Range<i64>)> {
    let mut regions: Vec<(usize, Range<i64>)> = Vec::new();
    for (index, y) in spots.iter().map(|spot| spot.position.y).chain([height]).enumerate() {
        let level = regions.last().map_or(0, |(_, span)| span.end);
        if y > level {
            regions.push((index, level..y));
        }
    }
    regions
}

fn steps(reduction: &Reduction, sequence: &[u32], spots: &[Spot]) -> Vec<Step> {
    let partition = Partition::new(reduction.instance.width(), &reduction.instance.sizes());
    let mut sets = vec![Set::Q; spots.len()];
    partition.first_row.iter().for_each(|&piece| sets[piece as usize] = Set::F);
    partition.wide.iter().for_each(|&piece| sets[piece as usize] = Set::W);
    let items: Vec<usize> = reduction.item_indices().collect();
    let supporters = supporters::left(spots).into_iter().zip(supporters::bottom(spots));
    (sequence.iter().zip(spots).zip(supporters))
        .map(|((&piece, spot), (left_supporters, bottom_supporters))| Step {
            item: items[piece as usize],
            set: sets[piece as usize],
            x: reduction.length(spot.position.x),
            y: reduction.length(spot.position.y),
            width: reduction.length(spot.size.width),
            height: reduction.length(spot.size.height),
            left_supporters,
            bottom_supporters,
        })
        .collect()
}
