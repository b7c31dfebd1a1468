//! The `stripfit` command line as a function, so that the binary and the Python package run the same code.

mod commands;
mod job_flags;
mod outputs;
mod progress;
mod search_flags;
mod server;
mod terminal;
mod warnings;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};

use commands::{Command, CommandOutcome};
use stripfit_io::ProblemKind;

/// Packs rectangles onto a strip of fixed width, using as little length as possible.
#[derive(Parser)]
#[command(name = "stripfit", bin_name = "stripfit", version, max_term_width = 100)]
#[command(after_help = "\
Examples:
  stripfit pack cutlist.csv --width 1370mm --spacing 5 --rotate -o layout.pdf
  stripfit serve

Exit status: 0 when done, 1 when verify found a fault, 2 for bad input or usage, 3 for a bug in
stripfit.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command with these arguments, the first being the program's name.
///
/// Returns the exit status: 0 when done, 1 when `verify` found a fault, 2 for bad input or usage, and 3 when a layout
/// of stripfit's own failed its check.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let command = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments.command,
        Err(usage) => {
            let _ = usage.print();
            return if usage.use_stderr() { 2 } else { 0 };
        }
    };
    match command.run(Arguments::command) {
        Ok(CommandOutcome::Done) => 0,
        Ok(CommandOutcome::FaultFound) => 1,
        Err(error) => {
            terminal::tell("error", format_args!("{error:#}"));
            exit_status(&error)
        }
    }
}

fn exit_status(error: &anyhow::Error) -> u8 {
    let of_solver = error.downcast_ref::<stripfit::Error>().cloned().map(stripfit_io::Error::from);
    let problems = of_solver.as_ref().or(error.downcast_ref()).map_or(&[][..], stripfit_io::Error::problems);
    if problems.iter().any(|problem| problem.kind() == ProblemKind::Internal) { 3 } else { 2 }
}

#[test]
fn a_failed_self_check_has_its_own_exit_status() {
    let own = anyhow::Error::from(stripfit::Error::SelfCheck(Vec::new())).context("an earlier layout is kept");
    assert_eq!(exit_status(&stripfit_io::Error::from(stripfit::Error::SelfCheck(Vec::new())).into()), 3);
    assert_eq!([exit_status(&own), exit_status(&stripfit::Error::InvalidLayout(Vec::new()).into())], [3, 2]);
}

/// Makes tests of the Rust samples in the docs.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct DocumentationSamples;
