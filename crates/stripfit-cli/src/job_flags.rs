//! The flags that complete a job, shared by every command that reads one. They come from the table of settings.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use stripfit::Job;
use stripfit_io::{Format, ReadOptions, Reading, Setting, frontend};

use crate::outputs;
use crate::warnings::Warnings;

pub(crate) struct JobFlags(ReadOptions, Warnings);

fn flag(setting: Setting) -> Arg {
    let excluded = Setting::ALL.iter().filter(|&&other| setting.excludes(other)).map(|other| other.name());
    let flag = Arg::new(setting.name())
        .long(setting.flag_name().replace('_', "-"))
        .help(setting.help())
        .help_heading(if setting.is_of_job() { "Job" } else { "Reading the file" })
        .conflicts_with_all(excluded);
    let Some(value_name) = setting.value_name() else { return flag.action(ArgAction::SetTrue) };
    // A negative length gets a better message from the reader, and a list of columns or a defect may start with a dash.
    flag.value_name(value_name)
        .action(if setting.is_repeatable() { ArgAction::Append } else { ArgAction::Set })
        .allow_negative_numbers(true)
        .allow_hyphen_values(matches!(setting, Setting::Columns | Setting::Defects))
        .aliases((setting.flag_name() != setting.name()).then(|| setting.name()))
}

impl Args for JobFlags {
    fn augment_args(command: Command) -> Command {
        command.args(Setting::ALL.iter().copied().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for JobFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = Self::none();
        for &setting in Setting::ALL {
            if setting.value_name().is_some() {
                for value in matches.get_many::<String>(setting.name()).into_iter().flatten() {
                    options = options.with(setting, value);
                }
            } else if matches.get_flag(setting.name()) {
                options = options.with(setting, "true");
            }
        }
        Ok(Self(options, Warnings { strict: matches.get_flag(Setting::Strict.name()) }))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl JobFlags {
    fn none() -> ReadOptions {
        ReadOptions::new().with_named_files()
    }

    pub fn is_empty(&self) -> bool {
        self.0 == Self::none() || self.0 == Self::none().with(Setting::Strict, "true")
    }

    pub fn with_optional_width(&self) -> Self {
        Self(self.0.clone().with_optional_width(), self.1)
    }

    pub fn warnings(&self) -> Warnings {
        self.1
    }

    /// Refuses an output that would take the place of a file that a flag names. Only what remains of the stock may replace
    /// its table.
    pub fn check_outputs(&self, paths: &[PathBuf]) -> Result<()> {
        for (setting, input) in frontend::named_files(&self.0) {
            let is_renewed =
                |output: &PathBuf| setting == Setting::Stock && Format::from_path(output) == Ok(Format::StockCsv);
            paths
                .iter()
                .filter(|output| !is_renewed(output))
                .try_for_each(|output| outputs::check_path(output, &input))?;
        }
        Ok(())
    }

    /// Reads the job and shows its warnings.
    pub fn read(&self, path: &Path) -> Result<Reading> {
        self.read_all(&[path.to_owned()])
    }

    /// Several paths are all cut lists, or all pictures and folders of them.
    pub fn read_all(&self, paths: &[PathBuf]) -> Result<Reading> {
        let (pictures, lists): (Vec<_>, Vec<_>) = paths.iter().partition(|path| stripfit_io::is_artwork(path));
        let reading = match (pictures.first(), lists.first()) {
            (Some(picture), Some(list)) => bail!(
                "{}: this is no picture or folder, and {} is; give only cut lists, or only pictures and folders",
                list.display(),
                picture.display()
            ),
            (Some(_), None) => stripfit_io::read_pictures(paths, &self.0)?,
            (None, _) => stripfit_io::read_lists(paths, &self.0)?,
        };
        self.warnings().tell(reading.warnings())?;
        Ok(reading)
    }

    /// For a command that does not choose between widths.
    pub fn read_one(&self, path: &Path) -> Result<Job> {
        match self.read(path)?.jobs() {
            [job] => Ok(job.clone()),
            jobs => bail!(
                "{}: there are {} widths, and this command takes one; give one --width",
                path.display(),
                jobs.len()
            ),
        }
    }
}
