//! Where the defects of a layout lie, and where they make the sheets of a cut roll begin.

use stripfit::{Defect, Job, Layout, Length, Stock};

use super::numbers::{Lengths, counted};

/// The defects on each sheet. Asking a cut roll for each of its sheets would take quadratic time.
pub(crate) struct SheetDefects<'a> {
    layout: &'a Layout,
    /// For each sheet, if they are those of a cut roll with defects.
    along_roll: Vec<Vec<Defect>>,
}

impl<'a> SheetDefects<'a> {
    pub fn of(layout: &'a Layout) -> Self {
        let starts = layout.sheet_starts();
        let mut along_roll = vec![Vec::new(); starts.len()];
        for defect in layout.job().defects() {
            let top = defect.y() + defect.height();
            let left = defect.x().max(Length::ZERO);
            let width = (defect.x() + defect.width()).min(layout.job().width()) - left;
            let first = starts.partition_point(|&start| start <= defect.y()).saturating_sub(1);
            for sheet in first..starts.partition_point(|&start| start < top) {
                let bottom = (defect.y() - starts[sheet]).max(Length::ZERO);
                let height = (top - starts[sheet]).min(layout.sheets()[sheet]) - bottom;
                along_roll[sheet].extend((height > Length::ZERO).then(|| Defect::new(left, bottom, width, height)));
            }
        }
        Self { layout, along_roll }
    }

    /// As [`stripfit::Sheet::defects`].
    pub fn get(&self, sheet: usize) -> Vec<Defect> {
        self.along_roll
            .get(sheet)
            .cloned()
            .unwrap_or_else(|| self.layout.sheet(sheet).into_iter().flat_map(|sheet| sheet.defects()).collect())
    }
}

/// Whether the job has any, even on material that is not used.
pub(crate) fn has_defects(job: &Job) -> bool {
    !job.defects().is_empty() || job.stock().iter().any(|stock| !stock.defects().is_empty())
}

/// ", with 2 defects", which tells a flawed sheet from sound ones of its size.
pub(crate) fn with_defects(stock: &Stock) -> Option<String> {
    (!stock.defects().is_empty()).then(|| format!(", with {}", counted(stock.defects().len(), "defect")))
}

/// The length that is cut off and thrown away before a sheet, if any is.
pub(crate) fn scrap_before(layout: &Layout, sheet: usize) -> Option<Length> {
    let starts = layout.sheet_starts();
    let start = *starts.get(sheet)?;
    let used = sheet.checked_sub(1).map_or(Length::ZERO, |before| starts[before] + layout.sheets()[before]);
    (start > used).then(|| start - used)
}

/// "from 4100 mm on the roll, after 100 mm of scrap", for a sheet whose place on the roll matters.
pub(crate) fn place_on_roll(layout: &Layout, sheet: usize) -> Option<String> {
    let lengths = Lengths::of(layout.job());
    let mut words = format!("from {} on the roll", lengths.with_unit(*layout.sheet_starts().get(sheet)?));
    words.extend(scrap_before(layout, sheet).map(|scrap| format!(", after {} of scrap", lengths.with_unit(scrap))));
    Some(words)
}
