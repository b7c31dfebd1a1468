//! What keeps pictures out of a print file. It is noted while they are open, to be told before the search.

use super::open::Opened;
use crate::read::assemble::reading::PrintFaults;
use crate::read::draft::Row;

impl Opened {
    pub fn print_faults(&self, rows: &[Row]) -> PrintFaults {
        let mut faults = PrintFaults::default();
        for (index, facts) in self.facts.iter().filter(|(index, _)| rows[*index].quantity > 0) {
            if let Some(fault) = &facts.fault_in_pixels {
                self.blame(&rows[*index], fault.clone(), &mut faults.of_png);
            }
        }
        faults
    }
}
