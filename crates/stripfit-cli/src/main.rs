//! The `stripfit` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    stripfit_cli::run(std::env::args_os()).into()
}
