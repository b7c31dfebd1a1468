//! What keeps pictures out of a print file. It is noted while they are open, to be told before the search.

use stripfit::Job;

use super::open::{DEFAULT_DPI, Opened, Shown};
use crate::error::{Error, ProblemKind, message};
use crate::read::assemble::reading::PrintFaults;
use crate::read::records::Draft;
use crate::schema::settings::Setting;
use crate::text::printable;
use crate::text::printing::PrintSettings;

impl Opened {
    /// A row that would stretch its picture, or leaves its page open, is refused.
    /// A saved job must still open, so there it only stops the print.
    pub fn print_faults(&self, job: &Job, draft: &mut Draft) -> PrintFaults {
        let mut faults = PrintFaults::default();
        for Shown { index, place, name, facts, .. } in
            self.all.iter().filter(|shown| job.items()[shown.index].quantity() > 0)
        {
            let (item, list) = (&job.items()[*index], &draft.lists[place.list as usize].list);
            let blame = |fault: Error, problems: &mut Error| {
                let fault = fault.without_file().with_value(name);
                let fault =
                    if item.id().is_some_and(|id| name.ends_with(id)) { fault } else { fault.within(printable(name)) };
                problems.add(Some(place.row as usize), || list.at(place.row as usize, item.id(), fault));
            };
            let piece = [item.width().to_f64(), item.height().to_f64()];
            let stretch = facts.shape().check(piece, "give only one side, and the other follows the picture").err();
            let open_page = (item.page().is_none() && facts.page_count > 1).then(|| {
                let reason =
                    format!("the file has {} pages; say which under \"page\", in a row for each", facts.page_count);
                Error::new(ProblemKind::Ambiguous, reason)
            });
            // A side of zero or less is refused as such.
            if let Some(fault) = open_page.or(stretch.filter(|_| piece.iter().all(|side| *side > 0.0))) {
                blame(fault, if self.is_saved_job { &mut faults.of_both } else { &mut draft.problems });
            }
            if let Some(fault) = &facts.fault_in_pixels {
                blame(fault.clone(), &mut faults.of_png);
            }
        }
        if let Some(doubt) = self.doubt_about_dpi(job) {
            faults.of_png.add(None, || doubt);
        }
        faults
    }

    /// Whoever gives a dpi beside a PNG may mean the print, and would get pictures of another size.
    fn doubt_about_dpi(&self, job: &Job) -> Option<Error> {
        let dpi = job.dpi().filter(|_| self.is_dpi_the_users && job.print_dpi().is_none())?;
        let sized = self.note_on_dpi()?;
        let reason = message![
            Setting::Dpi,
            format!(" changes sizes here ({sized}); if it was meant for the print, give "),
            Setting::PrintDpi.given(dpi),
            " in its place, and else add one such as ",
            Setting::PrintDpi.given(DEFAULT_DPI),
        ];
        Some(Error::new(ProblemKind::Ambiguous, reason))
    }
}
