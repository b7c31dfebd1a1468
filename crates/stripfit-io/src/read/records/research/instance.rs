//! The choice of one instance from a file with many.

use crate::error::{Error, ProblemKind, message};
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::Setting;

/// Its number, counted from 1.
pub(super) fn choose(count: usize, options: &ReadOptions) -> Result<usize, Error> {
    let choices = format!("a number from 1 to {count}");
    let chosen = options
        .parse(Setting::Instance, &choices, |text| text.parse().ok().filter(|number| (1..=count).contains(number)))?;
    chosen.or((count == 1).then_some(1)).ok_or_else(|| {
        let fault = format!("the file holds {count} instances");
        Error::new(ProblemKind::Ambiguous, message![fault, "; pick one with ", Setting::Instance, " and ", choices])
    })
}
