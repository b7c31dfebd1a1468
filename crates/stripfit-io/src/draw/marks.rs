//! Registration marks: round dots in the side margins, by which a cutter's camera finds a printed sheet.

use stripfit::{Job, Length, Sheet};

use super::canvas::Point;
use crate::text::printing::PrintSettings;

// All in millimetres.
const DIAMETER: f64 = 5.0;
/// From the edges of the sheet to the centre of a mark.
const INSET: f64 = 5.0;
/// A long print stretches and wanders, so marks follow each other at least this closely.
const MAX_DISTANCE: f64 = 500.0;
/// From the first mark to the one beside it, which tells one end of a sheet from the other.
const KEY_DISTANCE: f64 = 20.0;
/// The marks of a sheet that is longer than any roll lie further apart.
const MAX_GAPS: f64 = 10_000.0;

/// The marks of a job's sheets, in its unit.
#[derive(Clone, Copy)]
pub(crate) struct Marks {
    millimetre: f64,
}

impl Marks {
    /// `None` unless the job has marks and a unit.
    pub fn of(job: &Job) -> Option<Self> {
        let unit = job.unit().filter(|_| job.marks())?;
        Some(Self { millimetre: 1000.0 / f64::from(unit.micrometres()) })
    }

    pub fn radius(self) -> f64 {
        DIAMETER / 2.0 * self.millimetre
    }

    /// Whether the marks stay clear of the pieces, with this much between those and the edge of the sheet.
    pub fn fit_in(self, margin: Length) -> bool {
        margin.to_f64() > INSET * self.millimetre + self.radius()
    }

    /// The centres of the marks, from the lower left corner of the sheet.
    pub fn centres(self, sheet: Sheet) -> Vec<Point> {
        let inset = INSET * self.millimetre;
        let right = sheet.width().to_f64() - inset;
        let span = sheet.length().to_f64() - 2.0 * inset;
        let gaps = (span / (MAX_DISTANCE * self.millimetre)).ceil().clamp(1.0, MAX_GAPS);
        let rows = (0..=gaps as usize).map(|row| inset + span * row as f64 / gaps);
        let mut centres: Vec<Point> = rows.flat_map(|y| [[inset, y], [right, y]]).collect();
        let key = inset + KEY_DISTANCE * self.millimetre;
        if key + 2.0 * inset <= right {
            centres.push([key, inset]);
        }
        centres
    }
}
