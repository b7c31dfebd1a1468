//! One file for each command.

mod atlas;
mod bench;
mod completions;
mod explain;
mod generate;
mod man;
mod names;
mod outcome;
mod pack;
mod read;
mod render;
mod serve;
mod verify;

use anyhow::Result;
use clap::Subcommand;

pub(crate) use outcome::CommandOutcome;

#[derive(Subcommand)]
pub(crate) enum Command {
    Pack(pack::Pack),
    Read(read::Read),
    Verify(verify::Verify),
    Render(render::Render),
    Atlas(atlas::Atlas),
    Explain(explain::Explain),
    Generate(generate::Generate),
    Bench(bench::Bench),
    Serve(serve::Serve),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Command {
    /// `program` gives the definition of all commands, for those that describe it.
    pub fn run(self, program: fn() -> clap::Command) -> Result<CommandOutcome> {
        match self {
            Self::Pack(command) => command.run()?,
            Self::Read(command) => command.run()?,
            Self::Verify(command) => return command.run(),
            Self::Render(command) => command.run()?,
            Self::Atlas(command) => command.run()?,
            Self::Explain(command) => command.run()?,
            Self::Generate(command) => command.run()?,
            Self::Bench(command) => command.run()?,
            Self::Serve(command) => command.run()?,
            Self::Completions(command) => command.run(program())?,
            Self::Man(command) => command.run(program())?,
        }
        Ok(CommandOutcome::Done)
    }
}
