//! How a job's pictures are printed. The solver ignores all of it, and `stripfit-io` acts on it.

use super::length::Length;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Printing {
    pub dpi: Option<Length>,
    pub print_dpi: Option<Length>,
    pub trim: bool,
    pub bleed: Length,
    pub mirror: bool,
    pub marks: bool,
}
