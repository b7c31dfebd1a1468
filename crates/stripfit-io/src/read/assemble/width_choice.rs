//! Whether the width is to be chosen, for the least box.

use crate::error::{Error, ProblemKind, message};
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::{AUTO_WIDTH, Setting};

/// A maximum width alone asks for the choice too.
pub(super) fn is_width_auto(user: &ReadOptions, file: &ReadOptions) -> Result<bool, Error> {
    let Some(source) = [user, file].into_iter().find(|source| source.has(Setting::Width)) else {
        return Ok(user.has(Setting::MaxWidth) || file.has(Setting::MaxWidth));
    };
    let is_auto = |text: &str| text.eq_ignore_ascii_case(AUTO_WIDTH);
    let has_auto = source.all(Setting::Width).any(is_auto);
    match source.all(Setting::Width).find(|text| has_auto && !is_auto(text)) {
        Some(other) => {
            let mend = " chooses among all widths; give it alone, or with a limit such as ";
            let reason = message![Setting::Width.given(AUTO_WIDTH), mend, Setting::MaxWidth.given(other)];
            Err(Error::new(ProblemKind::Ambiguous, reason).with_value(other))
        }
        None => Ok(has_auto),
    }
}
