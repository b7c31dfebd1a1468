//! The files of the page.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

macro_rules! files {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../web/", $name)))),*] };
}

const FILES: &[(&str, &str)] = files![
    "index.html",
    "icon.svg",
    "main.js",
    "common/api.js",
    "common/dom.js",
    "common/exact.js",
    "common/fields.js",
    "common/files.js",
    "common/lines.js",
    "common/notices.js",
    "common/numbers.js",
    "common/words.js",
    "drawing/areas.js",
    "drawing/backdrop.js",
    "drawing/marks.js",
    "drawing/paint.js",
    "drawing/panels.js",
    "drawing/pieces.js",
    "drawing/scenes.js",
    "drawing/viewer.js",
    "edit/board.js",
    "edit/editor.js",
    "edit/sawing.js",
    "edit/settle.js",
    "edit/snapping.js",
    "form/entries.js",
    "form/extra.js",
    "form/problems.js",
    "form/row.js",
    "form/settings.js",
    "form/supply.js",
    "form/table.js",
    "intake/arrivals.js",
    "intake/artwork.js",
    "intake/cells.js",
    "intake/choices.js",
    "intake/intake.js",
    "intake/lists.js",
    "intake/mending.js",
    "intake/panels.js",
    "intake/reading.js",
    "intake/taking.js",
    "job/examples.js",
    "job/file.js",
    "job/job.js",
    "job/pictures.js",
    "job/pins.js",
    "job/request.js",
    "result/downloads.js",
    "result/explain.js",
    "result/figures.js",
    "result/plot.js",
    "result/printing.js",
    "result/sawing.js",
    "result/search.js",
    "result/stepper.js",
    "result/views.js",
    "styles/base.css",
    "styles/job.css",
    "styles/narrow.css",
    "styles/print.css",
    "styles/result.css",
    "styles/settings.css",
    "work/database.js",
    "work/migration.js",
    "work/others.js",
    "work/storage.js",
    "work/work.js",
];

pub(super) fn routes<State: Clone + Send + Sync + 'static>(router: Router<State>) -> Router<State> {
    FILES.iter().fold(router, |router, &(name, contents)| {
        let (path, media_type) = match name.rsplit('.').next() {
            Some("html") => ("", "text/html; charset=utf-8"),
            Some("css") => (name, "text/css; charset=utf-8"),
            Some("svg") => (name, "image/svg+xml"),
            _ => (name, "text/javascript; charset=utf-8"),
        };
        router.route(&format!("/{path}"), get(async move || ([(CONTENT_TYPE, media_type)], contents)))
    })
}
