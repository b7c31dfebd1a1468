//! How a layout is sent: to a program as in its file, and to the page with its figures.

use std::sync::Arc;

use serde_json::json;
use stripfit::Layout;
use stripfit_io::{Format, frontend};

use super::state::{Server, lock};

pub(super) struct Audience {
    pub server: Arc<Server>,
    pub is_page: bool,
}

impl Audience {
    /// `width_index` is that of a width that has lost to another. Only the page is sent those.
    pub fn line(&self, layout: &Layout, width_index: Option<usize>) -> Vec<u8> {
        let mut json = Vec::new();
        stripfit_io::write_layout(layout, Format::Json, &mut json).expect("memory takes every byte");
        // Line breaks in ids are escaped, so all others can go.
        json.retain(|&byte| byte != b'\n');
        lock(&self.server.sent).add(&json);
        if self.is_page {
            let (text, figures) = (String::from_utf8_lossy(&json), frontend::page::figures(layout));
            json = json!({"event": "result", "width_index": width_index, "text": text, "figures": figures})
                .to_string()
                .into();
        }
        json.push(b'\n');
        json
    }
}
