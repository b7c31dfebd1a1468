//! How much a file may hold. Each limit is far above real use, and is checked before the memory is taken.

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
pub(super) const JSON_NESTING: usize = 64;
/// Characters in a number, a size or a quantity.
pub(super) const NUMBER_LENGTH: usize = 100;
