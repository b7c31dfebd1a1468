//! Collects the faults of a layout.

use crate::model::{Error, Fault, FaultKind, Item, ItemName, Job, Ordinal, Placement};

const MAX_FAULTS: usize = 100;
/// The most placements that the message of one fault names.
const MAX_NAMED: usize = 6;

/// What is being checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Layout,
    /// The kept pieces of a job, which need not be all its pieces.
    KeptPieces,
}

/// Collects the first faults, and words them.
pub(crate) struct Faults<'a> {
    job: &'a Job,
    placements: &'a [Placement],
    subject: Subject,
    found: Vec<Fault>,
}

impl<'a> Faults<'a> {
    pub fn new(job: &'a Job, placements: &'a [Placement], subject: Subject) -> Self {
        Self { job, placements, subject, found: Vec::new() }
    }

    /// Adds a fault whose sentence has the given placements as its subject.
    pub fn add(&mut self, kind: FaultKind, placements: &[usize], predicate: impl FnOnce() -> String) {
        if self.found.len() < MAX_FAULTS {
            let mut named: Vec<String> = placements.iter().take(MAX_NAMED).map(|&index| self.describe(index)).collect();
            named.extend((placements.len() > MAX_NAMED).then(|| format!("{} more ", placements.len() - MAX_NAMED)));
            let subject = named.join("and ");
            self.found.push(Fault::new(kind, placements.to_vec(), subject + &predicate()));
        }
    }

    fn describe(&self, index: usize) -> String {
        let placement = &self.placements[index];
        let name = ItemName(placement.item(), self.job.items().get(placement.item()).and_then(Item::id));
        let noun = if self.subject == Subject::Layout { "placement" } else { "kept piece" };
        format!("{noun} {}, {name} at ({}, {}), ", Ordinal(index), placement.x(), placement.y())
    }

    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    pub fn into_result(self) -> Result<(), Error> {
        match self.subject {
            _ if self.found.is_empty() => Ok(()),
            Subject::Layout => Err(Error::InvalidLayout(self.found)),
            Subject::KeptPieces => Err(Error::BadKept(self.found)),
        }
    }
}
