//! What the user sees of a running search, and can do to it.

use std::path::Path;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};
use stripfit::{CancelToken, Progress};

/// A line on standard error, if that is a terminal. It is wiped when dropped.
pub(crate) struct ProgressLine(ProgressBar);

impl ProgressLine {
    pub fn hidden() -> Self {
        Self(ProgressBar::hidden())
    }

    /// With a time limit the bar fills as that passes, and without one it only shows that work goes on.
    pub fn new(time_limit: Option<Duration>, began: Instant) -> Self {
        const CELLS: usize = 20;
        let draw_bar = move |_: &ProgressState, line: &mut dyn std::fmt::Write| {
            let seconds = began.elapsed().as_secs_f64();
            let filled = match time_limit {
                Some(limit) => 0..(CELLS as f64 * seconds / limit.as_secs_f64()) as usize,
                None => (10.0 * seconds) as usize % CELLS..(10.0 * seconds) as usize % CELLS + 3,
            };
            let cells: String = (0..CELLS).map(|cell| if filled.contains(&cell) { '█' } else { '░' }).collect();
            let _ = write!(line, "{cells} {seconds:.1} s");
        };
        let style = ProgressStyle::with_template("{time}  {wide_msg}")
            .expect("the template is valid")
            .with_key("time", draw_bar);
        let bar = ProgressBar::no_length().with_style(style);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        Self(bar)
    }

    pub fn show(&self, progress: &Progress) {
        self.0.set_message(stripfit_io::progress_text(progress));
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// How much of a print file is written, on standard error if that is a terminal. It appears with the first report, and
/// is wiped when dropped.
pub(crate) struct WritingLine(ProgressBar);

impl WritingLine {
    const STEPS: u64 = 1000;

    pub fn new(path: &Path) -> Self {
        let style = ProgressStyle::with_template("{bar:20} {percent} %  {wide_msg}").expect("the template is valid");
        let bar = ProgressBar::new(Self::STEPS).with_style(style).with_finish(ProgressFinish::AndClear);
        Self(bar.with_message(format!("writing {}", path.display())))
    }

    pub fn show(&self, share: f64) {
        self.0.set_position((share * Self::STEPS as f64) as u64);
    }
}

/// A token that the first Ctrl-C cancels. The second ends the process.
pub(crate) fn cancel_on_interrupt() -> CancelToken {
    let token = CancelToken::new();
    let shared = token.clone();
    // Where no handler can be set, Ctrl-C keeps its usual effect.
    let _ = ctrlc::set_handler(move || {
        if shared.is_cancelled() {
            std::process::exit(130);
        }
        shared.cancel();
    });
    token
}
