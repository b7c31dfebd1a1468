//! The two entry points: from a job to a checked layout, and from someone's placements to a checked layout.

use crate::bounds::paper;
use crate::reduction::Reduction;
use crate::{Certificate, Error, Job, Layout, Options, Order, Proposal};

/// Packs a job. The layout has passed the same checks as in [`verify`].
///
/// # Errors
/// If the job is not [valid](Job::validate), or the order does not suit it.
pub fn pack(job: &Job, options: &Options) -> Result<Layout, Error> {
    let reduction = Reduction::new(job)?;
    let instance = &reduction.instance;
    let order = options.order.as_ref().unwrap_or(&Order::Fqw);
    let packing = instance.bottom_left(&order.sequence(&reduction)?);
    let certificate = (*order == Order::Fqw).then(|| Certificate {
        height: reduction.length(packing.height),
        bound: reduction.length(paper::fixed(instance.width, &instance.sizes()).height),
    });
    Ok(Layout { certificate, ..reduction.checked_layout(&packing, paper::best(instance))? })
}

/// Checks a layout from any source against a job, in O(n log n).
///
/// The result has the proposal's lower bound where that is above the ones that are quick to prove.
///
/// ```
/// use stripfit::{Error, FaultKind, Item, Job, Placement, Proposal};
///
/// let job = Job::new(10, [Item::new(6, 2).with_quantity(2)]);
/// let proposal = Proposal::new([Placement::new(0, 0, 0, 6, 2), Placement::new(0, 4, 1, 6, 2)]);
/// let Err(Error::InvalidLayout(faults)) = stripfit::verify(&job, proposal) else { panic!() };
/// assert_eq!(faults[0].kind(), FaultKind::Overlap);
/// ```
///
/// # Errors
/// [`Error::InvalidLayout`] with the faults found; any other error is about the job.
pub fn verify(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
    let reduction = Reduction::new(job)?;
    let mut layout = crate::verify::check(job, proposal)?;
    let proven = paper::best(&reduction.instance);
    if reduction.strip_length(proven.height) > layout.lower_bound {
        (layout.lower_bound, layout.bound_source) = (reduction.strip_length(proven.height), proven.source);
    }
    Ok(layout)
}
