//! What comes of reading a job.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use stripfit::Job;

use crate::error::{Error, Message};
use crate::read::records::{Draft, OpenCell, Owner, PiecePlace};
use crate::read::saved_layout::SavedLayout;
use crate::schema::file::Destination;
use crate::schema::job::write_jobs;
use crate::schema::plan::Plan;

/// A valid job, and how its file was understood.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(crate) jobs: Vec<Job>,
    has_width: bool,
    is_whole_job: bool,
    description: String,
    warnings: Vec<Message>,
    printed_warnings: Vec<String>,
    plans: Vec<Plan>,
    places: Vec<PiecePlace>,
    open_cells: Vec<(Owner, OpenCell)>,
    fuller_tables: Vec<PathBuf>,
    pub(crate) print_faults: PrintFaults,
}

/// What was found while the pictures were open that stands in the way of a print file, and of no other.
#[derive(Clone, Debug, Default)]
pub(crate) struct PrintFaults {
    pub of_both: Error,
    pub of_png: Error,
}

impl Reading {
    pub(super) fn new(
        jobs: Vec<Job>,
        has_width: bool,
        places: Vec<PiecePlace>,
        print_faults: PrintFaults,
        draft: Draft,
    ) -> Self {
        let Draft { is_whole_job, notes, warnings, fuller_tables, plans, open_cells, .. } = draft;
        let (description, printed_warnings) = (notes.join("; "), warnings.iter().map(Message::to_string).collect());
        Self {
            jobs,
            has_width,
            is_whole_job,
            description,
            warnings,
            printed_warnings,
            plans,
            places,
            open_cells,
            fuller_tables,
            print_faults,
        }
    }

    /// The job. Of several widths it has the greatest, which every piece fits.
    pub fn job(&self) -> &Job {
        self.jobs.iter().max_by_key(|job| job.width()).expect("there is a job for each width, and at least one")
    }

    /// The job once for each width, in the order given, for [`stripfit::compare`].
    pub fn jobs(&self) -> &[Job] {
        &self.jobs
    }

    /// The job to check a saved layout against: the one with its width, if there is one.
    pub fn job_for(&self, layout: &SavedLayout) -> &Job {
        // The widest job was validated when it was read.
        let widest = self.job();
        let is_valid = |job: &Job| job.width() == widest.width() || job.validate().is_ok();
        self.jobs.iter().find(|job| Some(job.width()) == layout.width() && is_valid(job)).unwrap_or(widest)
    }

    /// False if the width is [optional](crate::ReadOptions::with_optional_width) and neither one nor stock was given.
    /// The job then has a made-up width that every piece fits.
    pub fn has_width(&self) -> bool {
        self.has_width
    }

    /// One line on the format, the columns, the unit and the rows skipped.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// How each table or typed list was understood, those of the stock and the defects too.
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// For each item, the line or the row that it came from, counted from 1.
    pub fn source_rows(&self) -> impl Iterator<Item = usize> {
        self.places.iter().map(|place| place.row as usize)
    }

    /// What the user should know, such as sizes that had to be rounded.
    pub fn warnings(&self) -> &[String] {
        &self.printed_warnings
    }

    /// The warnings as messages, for a program that names the settings in its own way.
    pub fn warning_messages(&self) -> &[Message] {
        &self.warnings
    }

    /// Whether the file is a job with all its settings, and not a list of pieces.
    pub fn is_whole_job(&self) -> bool {
        self.is_whole_job
    }

    /// As [`write_job`](crate::write_job), with just the widths that were given: none, one or several.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        write_jobs(&self.jobs, self.has_width, Destination::default(), writer)
    }

    /// As [`write_json`](Self::write_json), for a file at this path. Its pictures are named relative to it.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_json_for(&self, path: impl AsRef<Path>, writer: impl Write) -> io::Result<()> {
        write_jobs(&self.jobs, self.has_width, Destination(Some(path.as_ref())), writer)
    }
}

/// A cell that a [form](crate::frontend::for_form) leaves to its user or to a picture. The job has a stand-in for it.
#[derive(Clone, Copy, Debug)]
pub struct FormCell<'a> {
    /// The key of the job's list: "items" or "stock".
    pub list: &'static str,
    /// The index of the entry in that list.
    pub index: usize,
    /// The key of the cell in that entry.
    pub key: &'static str,
    /// The text as it is written.
    pub text: &'a str,
    /// Why the text cannot be read. There is none for a side that is left to a picture.
    pub reason: Option<&'a Message>,
}

/// The cells without a value, in a list that is read [for a form](crate::frontend::for_form).
pub fn open_cells(reading: &Reading) -> impl Iterator<Item = FormCell<'_>> {
    reading.open_cells.iter().map(|(owner, cell)| {
        let (list, index) = match *owner {
            Owner::Item(index) => ("items", index),
            Owner::Stock(index) => ("stock", index),
        };
        FormCell { list, index, key: cell.name, text: &cell.text, reason: cell.reason.as_ref() }
    })
}

/// The tables of stock that hold more than the job's sheets, such as rows that are switched off.
pub fn fuller_tables(reading: &Reading) -> &[PathBuf] {
    &reading.fuller_tables
}
