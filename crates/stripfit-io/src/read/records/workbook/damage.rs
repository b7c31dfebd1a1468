//! The errors for a workbook or a sheet that cannot be read.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::error::{Error, ProblemKind};
use crate::read::limits;
use crate::text::printable;

/// Characters that are quoted from a library's error, which may hold a piece of the file.
const MAX_REASON_LENGTH: usize = 200;

pub(super) fn damaged(reason: impl Display) -> Error {
    let reason: String = printable(&reason.to_string()).chars().take(MAX_REASON_LENGTH).collect();
    Error::new(
        ProblemKind::Unreadable,
        format!("the workbook cannot be read ({reason}); save it again as .xlsx without a password, or as CSV"),
    )
}

pub(super) fn too_many_cells() -> Error {
    Error::new(
        ProblemKind::TooLarge,
        format!(
            "the used range passes the limit of {} cells; copy only the cut list into a new workbook",
            limits::WORKBOOK_CELLS
        ),
    )
}

pub(super) fn too_large() -> Error {
    Error::new(
        ProblemKind::TooLarge,
        format!(
            "unpacked, the workbook passes the limit of {} MiB; save only the cut list, or save it as CSV",
            limits::JOB_BYTES >> 20
        ),
    )
}

pub(super) fn is_too_large(error: &Error) -> bool {
    error.problems().iter().any(|problem| problem.kind() == ProblemKind::TooLarge)
}

/// The workbook library can panic on a damaged file.
pub(super) fn without_panic<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(damaged("its structure is broken")))
}
