//! From bytes to text and JSON.

pub(super) mod bytes;
pub(super) mod decode;
pub(super) mod fence;
pub(super) mod json;
