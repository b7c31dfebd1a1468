//! The ids by which sheets and offcuts are known from job to job.

use std::collections::HashSet;

use stripfit::{Layout, Length, Stock};

const OFFCUT: &str = "offcut ";
/// The codes of jobs have five digits.
const CODES: std::ops::Range<u64> = 10_000..100_000;
/// The constants of the hash FNV-1a, which unlike the standard library's stays the same from release to release.
const HASH_START: u64 = 0xcbf2_9ce4_8422_2325;
const HASH_PRIME: u64 = 0x0100_0000_01b3;

/// The stock's own id, or else its size.
pub(crate) fn lasting_id(stock: &Stock) -> String {
    let width = if stock.is_bar() { "bar ".into() } else { format!("{}x", stock.width()) };
    stock.id().map_or_else(|| format!("{width}{}", stock.height()), String::from)
}

/// What tells a remnant from the others, in whichever table it stands.
pub(crate) fn remnant_key(stock: &Stock) -> (String, Length, Length, Option<String>) {
    (lasting_id(stock), stock.width(), stock.height(), stock.material().map(String::from))
}

/// Whether stripfit gave this id to an offcut.
pub(crate) fn is_offcut_id(id: &str) -> bool {
    job_code(id).is_some()
}

/// The first number of such an id.
pub(crate) fn job_code(id: &str) -> Option<&str> {
    let (code, number) = id.strip_prefix(OFFCUT)?.split_once('-')?;
    (code.parse::<u64>().is_ok() && number.parse::<u64>().is_ok()).then_some(code)
}

/// What the ids of a layout's offcuts start with, such as "offcut 48213-". It is the same whenever the layout is
/// written, differs from that of other jobs, and is not in the job's stock yet.
pub(super) fn offcut_prefix(layout: &Layout) -> String {
    let job = layout.job();
    let stock = job.stock().iter().map(|entry| format!("{} {:?}", lasting_id(entry), entry.quantity()));
    let items = job
        .items()
        .iter()
        .map(|item| format!("{:?} {} {} {}", item.id(), item.width(), item.height(), item.quantity()));
    let offcuts = layout.offcuts().iter().map(|offcut| format!("{} {}", offcut.width(), offcut.height()));
    let texts = job.name().map(String::from).into_iter().chain(stock).chain(items).chain(offcuts);
    let hash = texts
        .flat_map(String::into_bytes)
        .fold(HASH_START, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(HASH_PRIME));
    let taken: HashSet<&str> = job.stock().iter().filter_map(|entry| entry.id()?.split_inclusive('-').next()).collect();
    let first = CODES.start + hash % (CODES.end - CODES.start);
    let mut prefixes = (first..).map(|code| format!("{OFFCUT}{code}-"));
    prefixes.find(|prefix| !taken.contains(&**prefix)).expect("the stock has fewer entries than there are codes")
}
