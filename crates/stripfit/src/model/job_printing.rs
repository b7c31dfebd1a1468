//! The settings of a job whose items are [pictures](crate::Item::with_file).

use super::job::Job;
use super::length::Length;

/// The solver ignores these settings. They tell `stripfit-io` how pictures are measured and printed.
impl Job {
    /// Sets the dots per inch of the pictures that state no size.
    #[must_use]
    pub fn with_dpi(mut self, dpi: impl Into<Length>) -> Self {
        self.printing.dpi = Some(dpi.into());
        self
    }

    /// Sets the dots per inch of the print as a PNG. The default is the [pictures' own](Self::with_dpi), or else 300.
    #[must_use]
    pub fn with_print_dpi(mut self, dpi: impl Into<Length>) -> Self {
        self.printing.print_dpi = Some(dpi.into());
        self
    }

    /// Says that each piece is its picture without the transparent border.
    #[must_use]
    pub fn with_trim(mut self, trim: bool) -> Self {
        self.printing.trim = trim;
        self
    }

    /// Sets how far the print goes on beyond each piece. It needs twice as much spacing, and as much margin.
    #[must_use]
    pub fn with_bleed(mut self, bleed: impl Into<Length>) -> Self {
        self.printing.bleed = bleed.into();
        self
    }

    /// Has each picture printed as its mirror image, as for a transfer.
    #[must_use]
    pub fn with_mirror(mut self, mirror: bool) -> Self {
        self.printing.mirror = mirror;
        self
    }

    /// Has registration marks printed in the margins, by which a cutter finds the pieces.
    #[must_use]
    pub fn with_marks(mut self, marks: bool) -> Self {
        self.printing.marks = marks;
        self
    }

    /// The dots per inch of the pictures that state no size, if they are set.
    pub fn dpi(&self) -> Option<Length> {
        self.printing.dpi
    }

    /// The dots per inch of the print as a PNG, if they are set.
    pub fn print_dpi(&self) -> Option<Length> {
        self.printing.print_dpi
    }

    /// Whether transparent borders are left out.
    pub fn trim(&self) -> bool {
        self.printing.trim
    }

    /// How far the print goes on beyond each piece.
    pub fn bleed(&self) -> Length {
        self.printing.bleed
    }

    /// Whether pictures are printed as their mirror images.
    pub fn mirror(&self) -> bool {
        self.printing.mirror
    }

    /// Whether registration marks are printed.
    pub fn marks(&self) -> bool {
        self.printing.marks
    }
}
