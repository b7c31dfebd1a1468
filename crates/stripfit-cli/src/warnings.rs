//! Warnings, which `--strict` turns into an error.

use std::fmt::Display;

use anyhow::{Result, bail};
use clap::Args;
use stripfit_io::Setting;

use crate::terminal;

#[derive(Args, Clone, Copy)]
pub(crate) struct Warnings {
    #[arg(long, help = Setting::Strict.help())]
    pub strict: bool,
}

impl Warnings {
    /// Call it before anything is written.
    pub fn tell(self, warnings: impl IntoIterator<Item: Display>) -> Result<()> {
        let count = warnings.into_iter().inspect(|warning| terminal::tell("warning", warning)).count();
        if self.strict && count > 0 {
            bail!("--strict allows no warning, so nothing is written");
        }
        Ok(())
    }
}
