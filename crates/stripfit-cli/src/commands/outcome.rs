//! How a command ends, short of an error.

pub(crate) enum CommandOutcome {
    Done,
    FaultFound,
}
