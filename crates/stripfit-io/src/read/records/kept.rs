//! The pieces that are kept or pinned: an earlier layout, or placements that are written by hand.

use std::path::PathBuf;

use serde_json::value::RawValue;
use stripfit::{Cut, Length, Unit};

use super::draft::Draft;
use super::kept_row::KeptRow;
use super::origin::List;
use super::rows::{DefectRow, StockRow};
use super::{given, job_json};
use crate::error::{Error, Numbering, ProblemKind, message};
use crate::read::limits;
use crate::read::numbers::Measure;
use crate::read::settings::{Given, Settings, unit_in_json};
use crate::read::source::bytes::read_with;
use crate::read::source::decode::decode;
use crate::read::source::json::{self, length_under};
use crate::schema::cuts::CUTS_KEY;
use crate::schema::entries::Entries;
use crate::schema::head::Version;
use crate::schema::keep::{MADE_CUTS_KEY, PLACEMENTS_KEY, SHEET_STARTS_KEY};
use crate::schema::layout::{JOB_KEY, SHEETS_KEY};
use crate::schema::notation::Notation;
use crate::schema::settings::Setting;
use crate::schema::stock_use::{OFFCUTS_KEY, OffcutV2, SHEET_STOCK_KEY};
use crate::schema::values::{self, Collected, Index};
use crate::text::quote;

const STATED_SIZES: [Setting; 4] = [Setting::Width, Setting::Spacing, Setting::SideMargin, Setting::EndMargin];

pub(in crate::read) struct GivenKeep {
    pub list: List,
    /// The unit of the document's bare numbers, if it has its own.
    pub unit: Option<Unit>,
    pub rows: Vec<KeptRow>,
    pub sheet_stock: Vec<usize>,
    pub sheet_starts: Vec<Measure>,
    pub sheet_lengths: Vec<Measure>,
    pub made_cuts: Vec<Cut>,
    pub earlier: EarlierJob,
}

/// What is known of the job that the pieces were placed for.
#[derive(Default)]
pub(in crate::read) struct EarlierJob {
    pub stock: Vec<StockRow>,
    /// The defects of the job's roll.
    pub defects: Vec<DefectRow>,
    /// The sizes that a layout states of its roll and its gaps.
    pub sizes: Vec<(Setting, Measure)>,
    /// The cuts that a layout plans, and the sides of its offcuts.
    pub cuts: Vec<Cut>,
    pub offcuts: Vec<[Length; 2]>,
    pub is_mirrored: bool,
}

impl EarlierJob {
    pub fn of(settings: &Settings) -> Result<Self, Error> {
        let mut draft = Draft::default();
        [Setting::Stock, Setting::Defects]
            .into_iter()
            .try_for_each(|setting| given::read(setting, settings, None, &mut draft))?;
        Ok(Self {
            stock: draft.stock,
            defects: draft.flaws.defects,
            is_mirrored: settings.is_on(Setting::Mirror),
            ..Self::default()
        })
    }
}

/// The file that a value names.
pub(in crate::read) fn file_of(given: &Given, opens_files: bool) -> Option<PathBuf> {
    Some(given.text())
        .filter(|text| given.is_users && opens_files && !json::starts_like(text) && !text.is_empty())
        .map(PathBuf::from)
}

/// The `notation` is that of strings.
pub(in crate::read) fn read(
    settings: &Settings,
    opens_files: bool,
    notation: Notation,
) -> Result<Option<GivenKeep>, Error> {
    if settings.has(Setting::Pin) && settings.has(Setting::Keep) {
        let mend = " are both given; pin all the placements, and add \"done\": true to those that are made";
        return Err(Error::new(ProblemKind::Ambiguous, message![Setting::Keep, " and ", Setting::Pin, mend]));
    }
    let Some(given) = settings.get(Setting::Pin).or(settings.get(Setting::Keep)) else { return Ok(None) };
    let value = given.text();
    let kept = if let Some(path) = file_of(given, opens_files) {
        let list = List { file: Some(path.clone()), ..List::default() };
        read_with(&path, limits::LAYOUT_BYTES, |bytes| GivenKeep::parse(&decode(bytes, None)?.0, list, notation))
    } else if json::starts_like(value) {
        let list = List::default().within("the kept pieces", Numbering::Placements);
        GivenKeep::parse(value, list.clone(), notation).map_err(|error| list.locate(error))
    } else {
        let why = if opens_files && given.is_users { "" } else { ", since no file is opened for it here" };
        let mend = format!(" {} is no layout; give one, or a list of placements, in JSON{why}", quote(value));
        Err(Error::new(ProblemKind::BadValue, message![given.label(), mend]).with_value(value))
    };
    kept.map(Some).map_err(|error| error.about(given.setting))
}

impl GivenKeep {
    /// The `notation` is that of strings.
    fn parse(document: &str, list: List, notation: Notation) -> Result<Self, Error> {
        let (entries, version) = head(document)?;
        let reason =
            "there are no \"placements\"; give a layout, or a list such as [{\"id\": \"door\", \"x\": 0, \"y\": 0}]";
        let placements = entries.get(PLACEMENTS_KEY).ok_or_else(|| Error::new(ProblemKind::Missing, reason))?;
        let mut rows = read_rows(placements, notation)?;
        let mut unit = unit_in_json(&entries)?;
        let mut earlier = EarlierJob::default();
        let mut made_cuts = cuts_under(&entries, MADE_CUTS_KEY)?;
        // Without a version, the key may be another program's own.
        if let Some(job) = entries.get(JOB_KEY).filter(|_| version == Some(Version::Layout2)) {
            let within = |error: Error| error.within(job_json::OF_LAYOUT);
            let (document, mut job) = (job.get(), Draft::default());
            job_json::read(document, &List::default(), None, &mut job).map_err(within)?;
            std::mem::take(&mut job.problems).into_result().map_err(within)?;
            for row in rows.iter_mut().filter(|row| row.material.is_none()) {
                let piece = row.item.and_then(|item| job.pieces.get(item)).filter(|piece| piece.material > 0);
                row.material = piece.map(|piece| Box::from(&*job.materials.names[piece.material as usize].material));
            }
            unit = unit.or(job.settings.unit);
            earlier = EarlierJob::of(&job.settings).map_err(within)?;
            if let Some(keep) = job.settings.get(Setting::Keep).map(Given::text) {
                made_cuts = head(keep).and_then(|(keep, _)| cuts_under(&keep, MADE_CUTS_KEY)).map_err(within)?;
            }
            earlier.cuts = cuts_under(&entries, CUTS_KEY)?;
            earlier.offcuts = list_under::<OffcutV2>(&entries, OFFCUTS_KEY)?.iter().map(OffcutV2::sides).collect();
        }
        for setting in STATED_SIZES.into_iter().filter(|_| version.is_some()) {
            let size = length_under(setting.name(), entries.get(setting.name()), notation)?;
            earlier.sizes.extend(size.map(|size| (setting, size)));
        }
        let lengths = |key: &str| -> Result<Vec<Measure>, Error> {
            let values = list_under::<&RawValue>(&entries, key)?.into_iter();
            values.filter_map(|value| length_under(key, Some(value), notation).transpose()).collect()
        };
        Ok(Self {
            list,
            unit,
            rows,
            sheet_stock: list_under::<Index>(&entries, SHEET_STOCK_KEY)?.iter().map(|index| index.0).collect(),
            sheet_starts: lengths(SHEET_STARTS_KEY)?,
            sheet_lengths: lengths(SHEETS_KEY)?,
            made_cuts,
            earlier,
        })
    }

    pub fn measures(&self) -> impl Iterator<Item = Measure> {
        self.rows.iter().flat_map(KeptRow::measures).chain(self.sheet_starts.iter().copied())
    }
}

/// A bare list stands for a layout with those placements.
fn head(document: &str) -> Result<(Entries<'_>, Option<Version>), Error> {
    if document.trim_start().starts_with('[') {
        json::check_size(document)?;
        return Ok((Entries(vec![(PLACEMENTS_KEY.into(), Some(json::parse(document)?))]), None));
    }
    if !json::starts_like(document) {
        let reason = "this is not JSON; give a layout that was saved as .json, or a list of placements";
        return Err(Error::new(ProblemKind::Unreadable, reason));
    }
    match json::read_head::<Entries>(document)? {
        (_, Some(Version::Job1 | Version::Job2)) => {
            let reason = "this is a job, where a layout with \"placements\" is needed; pack it first";
            Err(Error::new(ProblemKind::Unreadable, reason))
        }
        head => Ok(head),
    }
}

fn cuts_under(entries: &Entries, key: &str) -> Result<Vec<Cut>, Error> {
    let cuts = entries.get(key).map(|cuts| json::parse_part::<Collected<Vec<Cut>>>(cuts.get())).transpose();
    Ok(cuts.map_err(|error| error.within(key))?.map(|cuts| cuts.0).unwrap_or_default())
}

fn list_under<'a, T: serde::Deserialize<'a>>(entries: &Entries<'a>, key: &str) -> Result<Vec<T>, Error> {
    entries.get(key).map_or(Ok(Vec::new()), |list| json::parse_part(list.get()).map_err(|error| error.within(key)))
}

fn read_rows(placements: &RawValue, notation: Notation) -> Result<Vec<KeptRow>, Error> {
    let records: Vec<&RawValue> = json::parse_part(placements.get()).map_err(|error| error.within(PLACEMENTS_KEY))?;
    let mut rows = Vec::with_capacity(records.len());
    let mut problems = Error::default();
    for (record, number) in records.into_iter().zip(1..) {
        let Ok(record) = serde_json::from_str::<Entries>(record.get()) else {
            let reason = format!(
                "{} is no placement; write it like {{\"id\": \"door\", \"x\": 0, \"y\": 0}}",
                quote(record.get())
            );
            problems.add(Some(number), || {
                Error::new(ProblemKind::Malformed, reason).at(Numbering::Placements, number, None)
            });
            continue;
        };
        match KeptRow::parse(&record, notation) {
            Ok(row) => rows.push(row),
            Err(error) => problems.add(Some(number), || {
                error.at(Numbering::Placements, number, record.get("id").map(values::text).as_deref())
            }),
        }
    }
    problems.into_result().map(|()| rows)
}
