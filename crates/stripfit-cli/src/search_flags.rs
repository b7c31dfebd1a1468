//! The flags that steer the search.

use std::time::Duration;

use clap::Args;
use stripfit::{Options, Parameters};
use tracing::subscriber::DefaultGuard;
use tracing_subscriber::fmt::time::Uptime;

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct SearchFlags {
    /// Search for at most this long, such as 10, 500ms or 2m
    #[arg(long, value_name = "T", value_parser = parse_duration, allow_hyphen_values = true)]
    pub time_limit: Option<Duration>,
    /// Search for a fixed amount of work, with the same result on every machine [default: 1000, about a second]
    #[arg(long, value_name = "N")]
    effort: Option<u64>,
    /// The seed of the search's random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// For experiments: other shares of the work for some strategies, such as roll.bands=0
    #[arg(long, value_name = "SHARES", hide = true)]
    parameters: Option<Parameters>,
    /// Log each improvement to standard error, and at the end the work and the gains of each strategy
    #[arg(short, long)]
    pub verbose: bool,
}

impl SearchFlags {
    /// `overhead` is the part of the time limit that is needed outside the search.
    pub fn options(&self, overhead: Duration) -> Options {
        let mut options = Options::new().with_seed(self.seed).with_threads(self.threads.unwrap_or(0));
        options = options.with_parameters(self.parameters.unwrap_or_default());
        if let Some(effort) = self.effort {
            options = options.with_effort(effort);
        }
        if let Some(limit) = self.time_limit {
            options = options.with_time_limit(limit.saturating_sub(overhead));
        }
        options
    }

    /// With `--verbose`, searches on this thread are logged until the result is dropped.
    pub fn start_log(&self) -> Option<DefaultGuard> {
        let log = tracing_subscriber::fmt()
            .with_writer(std::io::stderr)
            .with_timer(Uptime::default())
            .log_internal_errors(false);
        self.verbose.then(|| tracing::subscriber::set_default(log.with_target(false).with_level(false).finish()))
    }
}

pub(crate) fn parse_duration(text: &str) -> Result<Duration, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let seconds = match &text[number.len()..] {
        "ms" => 0.001,
        "" | "s" | "sec" => 1.0,
        "m" | "min" => 60.0,
        "h" => 3600.0,
        _ => f64::NAN,
    };
    let count = number.trim().replace(',', ".").parse().unwrap_or(f64::NAN);
    Duration::try_from_secs_f64(count * seconds).map_err(|_| "write a time of zero or more, such as 10, 500ms or 2m")
}
