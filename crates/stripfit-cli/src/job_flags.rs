//! The flags that complete a job, shared by every command that reads one.

use std::path::Path;

use anyhow::{Result, bail};
use clap::Args;
use stripfit::Job;
use stripfit_io::{ReadOptions, Reading, Setting};

use crate::terminal;

#[derive(Args)]
#[command(next_help_heading = "Job")]
pub(crate) struct JobFlags {
    /// Width of the strip, such as 1370, 137cm or "54 in"; overrides the file's; give several to choose the best
    #[arg(long, value_name = "W", allow_negative_numbers = true)]
    width: Vec<String>,
    /// Least gap between two pieces; not charged at the edges
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    spacing: Option<String>,
    /// Unused border all round
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    margin: Option<String>,
    /// Unused border left and right
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    side_margin: Option<String>,
    /// Unused border at the start and the end
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    end_margin: Option<String>,
    /// Cut the strip into sheets no longer than this, margins included
    #[arg(long, value_name = "L", allow_negative_numbers = true)]
    max_length: Option<String>,
    /// Price of a unit of length, such as 12.50/m or 9/yd; one for each width
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    price: Vec<String>,
    /// Pieces may turn by 90 degrees unless their own row says no
    #[arg(long, conflicts_with = "no_rotate")]
    rotate: bool,
    /// No piece turns, whatever its row says
    #[arg(long)]
    no_rotate: bool,
    /// Unit of the results and of bare numbers: mm, cm, m or in
    #[arg(long, value_name = "U")]
    unit: Option<String>,
    /// Show 23.25 as 23 1/4 in summaries and drawings [default: for inches written as fractions]
    #[arg(long)]
    fractions: bool,
    /// The job's name in summaries and drawings
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,
    #[command(flatten)]
    file: FileFlags,
}

/// For files that leave a doubt.
#[derive(Args)]
#[command(next_help_heading = "Reading the file")]
struct FileFlags {
    /// Which column holds what: width=Breite,quantity=3 by title or number, or id,width,height,-,quantity in turn
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    columns: Option<String>,
    /// The sheet of a workbook, by name or number
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The one material or thickness to pack, from a list that has several
    #[arg(long, value_name = "NAME")]
    material: Option<String>,
    /// The sign that marks decimals in 1.200 and 1,200: point or comma
    #[arg(long, value_name = "SIGN")]
    decimal: Option<String>,
    /// The code page of a text that is not Unicode, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// json, table, list, count-first, width-first, 2bp or or-datasets [default: told from the contents]
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
    /// One instance of a file with many, counted from 1
    #[arg(long, value_name = "N")]
    instance: Option<String>,
}

impl JobFlags {
    pub fn options(&self) -> ReadOptions {
        let switch = |is_on: bool| is_on.then(|| "true".to_owned());
        let values = [
            (Setting::Name, &self.name),
            (Setting::Spacing, &self.spacing),
            (Setting::Margin, &self.margin),
            (Setting::SideMargin, &self.side_margin),
            (Setting::EndMargin, &self.end_margin),
            (Setting::MaxLength, &self.max_length),
            (Setting::Fractions, &switch(self.fractions)),
            (Setting::Rotate, &switch(self.rotate)),
            (Setting::NoRotate, &switch(self.no_rotate)),
            (Setting::Unit, &self.unit),
            (Setting::Columns, &self.file.columns),
            (Setting::Sheet, &self.file.sheet),
            (Setting::Material, &self.file.material),
            (Setting::Decimal, &self.file.decimal),
            (Setting::Encoding, &self.file.encoding),
            (Setting::Format, &self.file.format),
            (Setting::Instance, &self.file.instance),
        ];
        let given = values.into_iter().filter_map(|(setting, value)| Some((setting, value.clone()?)));
        let lists = [(Setting::Width, &self.width), (Setting::Price, &self.price)];
        let listed =
            lists.into_iter().flat_map(|(setting, list)| list.iter().map(move |value| (setting, value.clone())));
        given.chain(listed).fold(ReadOptions::new(), |options, (setting, value)| options.with(setting, value))
    }

    /// Reads the job and shows its warnings.
    pub fn read(&self, path: &Path) -> Result<Reading> {
        let reading = stripfit_io::read_job(path, &self.options())?;
        reading.warnings().iter().for_each(|warning| terminal::tell("warning", warning));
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
