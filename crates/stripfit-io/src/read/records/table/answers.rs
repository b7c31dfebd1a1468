//! The yes or no in a cell about turning or use.

use super::title::Role;
use crate::read::words::{self, Term};

/// MaxCut's code, in the column "Can Rotate", for "same as material".
const SAME_AS_MATERIAL: &str = "2";

/// The outer `None` means that the text is not understood, and the inner one that the job's setting decides.
pub(super) fn parse(text: &str, role: Role) -> Option<Option<bool>> {
    if text.is_empty() || (role == Role::Rotate && text == SAME_AS_MATERIAL) {
        return Some(None);
    }
    if let Some(is_yes) = words::yes_or_no(text) {
        return Some(Some(is_yes));
    }
    let phrase = words::split(text).concat();
    match role {
        Role::Enabled | Role::Disabled => None,
        _ if Term::Unstated.has(&phrase) || ["–", "—"].contains(&text) => Some(None),
        _ if Term::Free.has(&phrase) => Some(Some(role == Role::Rotate)),
        _ if Term::Locked.has(&phrase) => Some(Some(role != Role::Rotate)),
        _ => None,
    }
}
