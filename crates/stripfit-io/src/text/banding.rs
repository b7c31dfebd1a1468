//! Edge banding as a list states it, and in words.

use std::collections::HashSet;

use stripfit::{Edge, Item, Job, Layout, Length, Placement, Tape};

use super::amounts::{roll_cost, roll_price};
use super::numbers::Lengths;
use super::quote::brief;

/// Which size of a banded piece a list has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sizes {
    /// With the tapes on, so that their thickness comes off.
    Finished,
    Cut,
}

impl Sizes {
    pub fn name(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::Cut => "cut",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Finished, Self::Cut].into_iter().find(|sizes| sizes.name() == name)
    }
}

/// What a job's list has said beyond its items, which always have the size to cut. It travels as an attachment, so that
/// the job is saved as it was written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Listing {
    /// `None` in a form, whose user has yet to say.
    pub sizes: Option<Sizes>,
    /// The tapes that are on no edge.
    pub unused_tapes: Vec<Tape>,
}

/// The setting `sizes` with which the job is saved.
pub(crate) fn listed_sizes(job: &Job) -> Option<Sizes> {
    let has_thickness = || job.items().iter().any(|item| finished_size(item).is_some());
    job.attachment::<Listing>().map_or_else(|| has_thickness().then_some(Sizes::Cut), |listing| listing.sizes)
}

/// Each tape of the job once.
pub(crate) fn all_tapes(job: &Job) -> Vec<&Tape> {
    let unused = job.attachment::<Listing>().into_iter().flat_map(|listing| &listing.unused_tapes);
    let mut known = HashSet::new();
    let used = job.items().iter().flat_map(Item::tapes).map(|(_, tape)| tape);
    used.chain(unused).filter(|tape| known.insert(tape.id())).collect()
}

/// The finished size, if it is not the size to cut.
pub(crate) fn finished_size(item: &Item) -> Option<[Length; 2]> {
    Some(item.finished_size()).filter(|&size| size != [item.width(), item.height()])
}

/// "finished 396 × 716", for the finished size of a piece, if that is not its size to cut.
pub(crate) fn finished_words(job: &Job, item: &Item, is_turned: bool) -> Option<String> {
    let [width, height] = finished_size(item)?;
    let lengths = Lengths::of(job);
    Some(format!("finished {}", if is_turned { lengths.size(height, width) } else { lengths.size(width, height) }))
}

/// The id of the tape on each of [`Edge::ALL`].
pub(crate) fn ids_by_edge<'a>(tapes: impl Iterator<Item = (Edge, &'a Tape)>) -> [Option<&'a str>; 4] {
    let mut ids = [None; 4];
    tapes.for_each(|(edge, tape)| ids[edge as usize] = Some(tape.id()));
    ids
}

/// The titles of the columns that [`cells`] fills.
pub const TITLES: [&str; 6] =
    ["finished_width", "finished_height", "tape_left", "tape_right", "tape_bottom", "tape_top"];

/// The finished size of a piece and the tape on each of its edges, all as the piece lies.
pub fn cells<'a>(job: &'a Job, piece: &Placement) -> ([Length; 2], [Option<&'a str>; 4]) {
    let [width, height] = job.items()[piece.item()].finished_size();
    (if piece.rotated() { [height, width] } else { [width, height] }, ids_by_edge(job.tapes_on(piece)))
}

/// A tape that a list names only by a number is called by its thickness.
pub(crate) fn name(job: &Job, tape: &Tape) -> String {
    let is_number = tape.id().bytes().all(|byte| byte.is_ascii_digit() || b".,/".contains(&byte));
    match is_number && tape.thickness() > Length::ZERO {
        true => format!("{} tape", Lengths::of(job).with_unit(tape.thickness())),
        false => brief(tape.id()),
    }
}

/// "ABS 2: left 716, top 396", for each tape on a rectangle of this finished size.
#[cfg(feature = "pdf")]
pub(crate) fn phrases<'a>(job: &Job, size: [Length; 2], tapes: impl Iterator<Item = (Edge, &'a Tape)>) -> Vec<String> {
    let mut tapes = Vec::from_iter(tapes);
    tapes.sort_by_key(|(edge, tape)| (tape.id(), *edge as usize));
    let phrase = |same: &[(Edge, &Tape)]| {
        let edges =
            same.iter().map(|(edge, _)| format!("{} {}", edge.name(), Lengths::of(job).bare(edge.length(size))));
        let edges = if same.len() == Edge::ALL.len() { "all edges".into() } else { Vec::from_iter(edges).join(", ") };
        format!("{}: {edges}", super::quote::isolated(&name(job, same[0].1)))
    };
    tapes.chunk_by(|first, second| first.1 == second.1).map(phrase).collect()
}

/// "12.40 m of ABS 2, €11.16 at €0.90 per m", for each tape.
pub(crate) fn totals(layout: &Layout) -> Vec<String> {
    let job = layout.job();
    let line = |(tape, length): (&Tape, Length)| {
        let cost = tape
            .price()
            .map(|price| format!(", {} at {}", roll_cost(job, price * length.to_f64()), roll_price(job, price)));
        format!("{} of {}{}", Lengths::of(job).as_sold(length), name(job, tape), cost.unwrap_or_default())
    };
    layout.tapes().into_iter().map(line).collect()
}
