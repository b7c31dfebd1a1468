//! What keeps pictures out of a print file. It is noted while they are open, to be told before the search.

use stripfit::Job;

use super::open::Opened;
use crate::error::Error;
use crate::read::assemble::reading::PrintFaults;
use crate::read::draft::Row;

impl Opened {
    /// A piece that would stretch its picture is one of the `problems`. A saved job must still open, though.
    pub fn print_faults(&self, rows: &[Row], job: &Job, problems: &mut Error) -> PrintFaults {
        let mut faults = PrintFaults::default();
        for (index, facts) in self.facts.iter().filter(|(index, _)| rows[*index].quantity > 0) {
            let (row, item) = (&rows[*index], &job.items()[*index]);
            let piece = [item.width().to_f64(), item.height().to_f64()];
            if let Err(fault) = facts.shape().check(piece, "give only one side, and the other follows the picture")
                && piece.iter().all(|side| *side > 0.0)
            {
                self.blame(row, fault, if self.is_saved_job { &mut faults.of_both } else { problems });
            }
            if let Some(fault) = &facts.fault_in_pixels {
                self.blame(row, fault.clone(), &mut faults.of_png);
            }
        }
        faults
    }
}
