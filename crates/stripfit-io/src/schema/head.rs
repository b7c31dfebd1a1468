//! What jobs and layouts both start with: the version of their format, and the settings.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use stripfit::{Direction, Grain, Job, Length};

use super::banding::TapeV2;
use super::defect::DefectV2;
use super::keep;
use super::settings::{AUTO_WIDTH, Setting, Target};
use super::stock::StockV2;
use super::values::Number;
use crate::text::banding::{Sizes, listed_sizes};

pub(crate) const VERSION_KEY: &str = "format";

/// Every version of the formats that is read. Only the latest ones are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Version {
    Job1,
    Job2,
    Layout1,
    Layout2,
}

impl Version {
    pub const ALL: [Self; 4] = [Self::Job1, Self::Job2, Self::Layout1, Self::Layout2];

    pub fn name(self) -> &'static str {
        match self {
            Self::Job1 => "stripfit-job/1",
            Self::Job2 => "stripfit-job/2",
            Self::Layout1 => "stripfit-layout/1",
            Self::Layout2 => "stripfit-layout/2",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|version| version.name() == name)
    }

    fn is_of_job(self) -> bool {
        matches!(self, Self::Job1 | Self::Job2)
    }
}

/// The head as it is written. The jobs differ in width and price alone.
pub(crate) struct Head<'a> {
    pub version: Version,
    pub jobs: &'a [Job],
    pub has_width: bool,
}

impl Serialize for Head<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let job = &self.jobs[0];
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry(VERSION_KEY, self.version.name())?;
        for &setting in Setting::ALL.iter().filter(|setting| self.version.is_of_job() || setting.is_in_layouts()) {
            let key = setting.name();
            match setting.target() {
                Target::Text { get, .. } => write_all(&mut map, key, get(job)),
                Target::Switch { get, .. } => write_all(&mut map, key, get(job).then_some(true)),
                Target::Room { get, .. } | Target::Least { get, .. } => write_all(&mut map, key, get(job).map(Number)),
                Target::Gap { get, .. } => {
                    write_all(&mut map, key, (get(job) != Length::ZERO).then(|| Number(get(job))))
                }
                Target::Size { get, .. } => {
                    write_all(&mut map, key, get(job).map(|(width, height)| [Number(width), Number(height)]))
                }
                Target::Stock => {
                    let entries = Vec::from_iter(job.stock().iter().map(StockV2::of));
                    write_all(&mut map, key, (!entries.is_empty()).then_some(entries))
                }
                Target::Defects => write_all(&mut map, key, DefectV2::list(job.defects())),
                Target::Keep => write_all(&mut map, key, keep::document(job)),
                Target::Rotation(rotation) => write_all(&mut map, key, (job.rotation() == rotation).then_some(true)),
                Target::Unit => write_all(&mut map, key, job.unit().map(|unit| unit.symbol())),
                Target::Widths if job.has_auto_width() && self.version.is_of_job() => {
                    map.serialize_entry(key, AUTO_WIDTH)
                }
                Target::Widths => {
                    let on_rolls = self.jobs.iter().filter(|job| self.has_width && job.stock().is_empty());
                    write_all(&mut map, key, on_rolls.map(|job| Number(job.width())))
                }
                Target::Prices => write_all(&mut map, key, self.jobs.iter().filter_map(Job::price).map(Number)),
                Target::Dpi { get } => write_all(&mut map, key, get(job).map(Number)),
                Target::Grain => write_all(&mut map, key, (job.grain() != Grain::None).then(|| job.grain().name())),
                Target::Sizes => write_all(&mut map, key, listed_sizes(job).map(Sizes::name)),
                Target::Tapes => write_all(&mut map, key, TapeV2::list(job)),
                Target::Stages => write_all(&mut map, key, job.stages()),
                Target::FirstCut => write_all(&mut map, key, job.first_cut().map(Direction::name)),
                Target::Shorthand | Target::Alias | Target::File => Ok(()),
            }?;
        }
        map.end()
    }
}

/// Writes nothing, the one value, or a list.
fn write_all<M: SerializeMap>(
    map: &mut M,
    key: &str,
    values: impl IntoIterator<Item = impl Serialize>,
) -> Result<(), M::Error> {
    match &Vec::from_iter(values)[..] {
        [] => Ok(()),
        [value] => map.serialize_entry(key, value),
        values => map.serialize_entry(key, values),
    }
}
