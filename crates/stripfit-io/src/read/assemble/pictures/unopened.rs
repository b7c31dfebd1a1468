//! Without the feature `artwork`, no picture is opened.

use stripfit::Job;

use crate::error::{Error, Message};
use crate::read::assemble::reading::PrintFaults;
use crate::read::assemble::units::{OtherLengths, Units};
use crate::read::records::Draft;
use crate::read::settings::{PictureAccess, Settings};

pub(in crate::read::assemble) struct Opened;

impl Opened {
    pub fn of(_: &mut Draft, _: &Settings, _: &Settings, _: &PictureAccess) -> Self {
        Self
    }

    pub fn measure(&self, _: &mut Draft, _: &Settings, _: &OtherLengths, units: Units) -> Result<Units, Error> {
        Ok(units)
    }

    pub fn give_any_side(&self) -> bool {
        false
    }

    pub fn print_faults(&self, _: &Job, _: &mut Draft) -> PrintFaults {
        PrintFaults::default()
    }

    pub fn resolution_as_cause(&self, _: usize) -> Option<Message> {
        None
    }
}
