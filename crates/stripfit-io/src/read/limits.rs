//! How much a file may hold. Each limit is far above real use, and is checked before the memory is taken.

use stripfit::Job;

use crate::error::{Error, ProblemKind};

/// Room for the largest job, written as JSON. Also the limit for a workbook when unpacked, and for all text in a table.
pub(super) const JOB_BYTES: u64 = 512 << 20;
/// Room for the layout of the largest job.
pub(super) const LAYOUT_BYTES: u64 = 2 << 30;
pub(super) const TABLE_CELLS: usize = 50_000_000;
pub(super) const TABLE_COLUMNS: usize = 16_384;
pub(super) const TABLE_ROWS: usize = 10_100_000;
/// Lower than for text, because workbook readers hold every cell of the used range, the empty ones too.
#[cfg(feature = "workbooks")]
pub(super) const WORKBOOK_CELLS: usize = 12_000_000;
/// Opening a worksheet counts as so many of those cells.
#[cfg(feature = "workbooks")]
pub(super) const CELLS_PER_WORKSHEET: usize = 2000;
pub(super) const JSON_NESTING: usize = 64;
/// Spellings of materials among the pieces, and again in the stock. Each is compared with each.
const MATERIALS: usize = 2000;
/// Characters in a number, a size or a quantity.
pub(super) const NUMBER_LENGTH: usize = 100;

/// The memory that reading takes for each row, in bytes, as measured on tables and on JSON.
const ROW_BYTES: usize = 360;

/// Refuses more rows than a job may have, or than the memory can hold, before any is read.
pub(super) fn check_rows(count: usize, noun: &str) -> Result<(), Error> {
    if count as u64 > Job::MAX_PIECES {
        return Err(Error::new(
            ProblemKind::TooLarge,
            format!("there are {count} {noun}, and the limit is 10 million ({}); split the job", Job::MAX_PIECES),
        ));
    }
    // Memory that is reserved and never touched costs no time.
    let mut probe: Vec<u8> = Vec::new();
    let is_granted = probe.try_reserve_exact(count.saturating_mul(ROW_BYTES)).is_ok();
    std::hint::black_box(&probe);
    if is_granted {
        return Ok(());
    }
    Err(Error::new(
        ProblemKind::TooLarge,
        format!(
            "{count} {noun} may take {:.1} GB of memory, which is more than there is; split the job",
            count as f64 * ROW_BYTES as f64 / 1e9
        ),
    ))
}

/// As [`check_rows`], for the lines of a text that have two numbers or more and are no comments.
pub(super) fn check_lines(text: &str) -> Result<(), Error> {
    let has_sizes = |line: &&str| {
        let mut numbers = line.as_bytes().split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
        numbers.nth(1).is_some() && !line.starts_with("# ") && !line.starts_with("//")
    };
    let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count();
    check_rows(lines + 1, "lines").or_else(|_| check_rows(text.lines().filter(has_sizes).count(), "rows with sizes"))
}

pub(super) fn check_materials(count: usize) -> Result<(), Error> {
    if count <= MATERIALS {
        return Ok(());
    }
    Err(Error::new(ProblemKind::TooLarge, format!("there are more than {MATERIALS} materials; split the job")))
}
