//! What the files of an atlas carry, so that a later run knows them.

/// In the text of a PNG, before and after the number of its page.
pub(super) const PAGE: [&str; 2] = ["stripfit atlas, page ", "."];
/// In the `meta` of a JSON file.
pub(super) const APP: &str = r#""app": "stripfit""#;
