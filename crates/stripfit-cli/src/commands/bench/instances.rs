//! Finds and reads the instances of a benchmark.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use stripfit::{Job, Stock};
use walkdir::WalkDir;

use crate::job_flags::JobFlags;

pub(super) struct Instance {
    /// The name of its folder.
    pub set: String,
    /// The name of its file, without the ending.
    pub name: String,
    pub job: Job,
}

impl Instance {
    /// The instance with its pieces and rules on sheets as wide and as long as the strip is wide. A job on stock stays
    /// as it is, and so does one with defects or kept pieces, whose places are on the roll.
    pub fn on_square_sheets(self) -> Self {
        let roll = &self.job;
        if !roll.stock().is_empty() || !roll.defects().is_empty() || !roll.kept().is_empty() {
            return self;
        }
        let mut job = Job::on_stock([Stock::new(roll.width(), roll.width())], [])
            .with_items_of(roll)
            .with_spacing(roll.spacing())
            .with_side_margin(roll.side_margin())
            .with_end_margin(roll.end_margin())
            .with_rotation(roll.rotation())
            .with_guillotine(roll.guillotine())
            .with_final_cut(roll.final_cut());
        job = roll.stages().into_iter().fold(job, Job::with_stages);
        job = roll.first_cut().into_iter().fold(job, Job::with_first_cut);
        job = roll.least_waste().into_iter().fold(job, Job::with_least_waste);
        job = roll.least_strip().into_iter().fold(job, Job::with_least_strip);
        job = roll.max_strip().into_iter().fold(job, Job::with_max_strip);
        Self { job, ..self }
    }
}

/// A file that is named must hold a job. In a folder, files that do not are reported and passed over.
pub(super) fn read_all(paths: &[PathBuf], flags: &JobFlags) -> Result<Vec<Instance>> {
    let mut instances = Vec::new();
    for path in paths {
        if !path.is_dir() {
            instances.push(read(path, flags)?);
            continue;
        }
        let entries = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter();
        for entry in
            entries.filter_entry(|entry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.'))
        {
            let entry = entry?;
            if entry.file_type().is_file() && stripfit_io::is_artwork(entry.path()) {
                flags.warnings().tell([format!("passed over {}: a picture is no job", entry.path().display())])?;
            } else if entry.file_type().is_file() {
                match read(entry.path(), flags) {
                    Ok(instance) => instances.push(instance),
                    Err(error) => flags
                        .warnings()
                        .tell([format!("passed over {}", error.to_string().lines().next().unwrap_or_default())])?,
                }
            }
        }
    }
    if instances.is_empty() {
        bail!("no job was found; name job files, or folders that hold some");
    }
    Ok(instances)
}

fn read(path: &Path, flags: &JobFlags) -> Result<Instance> {
    let text = |part: Option<&OsStr>| part.map_or(".".into(), |part| part.to_string_lossy().into_owned());
    Ok(Instance {
        set: text(path.parent().and_then(Path::file_name)),
        name: text(path.file_stem()),
        job: flags.read_one(path)?,
    })
}
