//! The pictures that rows name: they are located, opened, and measured once the job's unit is known.

mod locate;
#[cfg(feature = "artwork")]
mod open;
#[cfg(feature = "artwork")]
mod print_faults;
#[cfg(feature = "artwork")]
mod sizes;
mod spelling;
#[cfg(not(feature = "artwork"))]
mod unopened;
#[cfg(feature = "artwork")]
mod warnings;

pub(super) use locate::locate;
#[cfg(feature = "artwork")]
pub(super) use open::Opened;
#[cfg(not(feature = "artwork"))]
pub(super) use unopened::Opened;
