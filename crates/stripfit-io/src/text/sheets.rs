//! What each sheet of a layout is, and which sheets are equal.

use stripfit::{Job, Layout, Length, Stock};

pub(crate) fn is_on_stock(job: &Job) -> bool {
    !job.stock().is_empty()
}

/// Whether sheets can differ in more than their length, so that outputs have to say what each is.
pub(crate) fn has_mixed_sheets(job: &Job) -> bool {
    is_on_stock(job) || job.roll_per_material()
}

/// What people call a sheet of the job.
pub(crate) fn sheet_noun(job: &Job) -> &'static str {
    if job.roll_per_material() && job.max_length().is_none() { "roll" } else { "sheet" }
}

#[derive(Clone, Copy)]
pub(crate) struct Sheet<'a> {
    pub width: Length,
    pub length: Length,
    pub stock: Option<&'a Stock>,
    /// The material of the sheet's stock, or else of its pieces.
    pub material: Option<&'a str>,
}

impl Sheet<'_> {
    pub fn area(&self) -> f64 {
        self.width.to_f64() * self.length.to_f64()
    }
}

/// The sheets of a layout. They are made on demand, since a cut roll may have millions.
pub(crate) struct Sheets<'a> {
    layout: &'a Layout,
    /// The material of each sheet's pieces, if the job has mixed sheets.
    piece_materials: Vec<Option<&'a str>>,
}

impl<'a> Sheets<'a> {
    pub fn of(layout: &'a Layout) -> Self {
        let job = layout.job();
        let mut piece_materials = Vec::new();
        if has_mixed_sheets(job) {
            piece_materials.resize(layout.sheets().len(), None);
            for piece in layout.placements() {
                let material = &mut piece_materials[piece.sheet()];
                *material = material.or(job.items()[piece.item()].material());
            }
        }
        Self { layout, piece_materials }
    }

    pub fn get(&self, index: usize) -> Sheet<'a> {
        let job = self.layout.job();
        let stock = self.layout.sheet_stock().get(index).map(|&entry| &job.stock()[entry]);
        Sheet {
            width: stock.map_or_else(|| job.width(), Stock::width),
            length: self.layout.sheets()[index],
            stock,
            material: stock.and_then(Stock::material).or(self.piece_materials.get(index).copied().flatten()),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Sheet<'a>> {
        (0..self.layout.sheets().len()).map(|index| self.get(index))
    }
}

/// Whether any two sheets can be equal. Finding out which are takes a sort of all pieces.
pub(crate) fn may_repeat(layout: &Layout) -> bool {
    layout.sheets().len() > 1 && layout.job().items().iter().any(|item| item.quantity() > 1)
}

/// The indices of the sheets of each pattern.
pub(crate) fn equal_sheets(layout: &Layout) -> Vec<Vec<usize>> {
    if may_repeat(layout) { layout.patterns() } else { (0..layout.sheets().len()).map(|sheet| vec![sheet]).collect() }
}

/// For each sheet, the index of its pattern.
pub(crate) fn pattern_of_each_sheet(layout: &Layout) -> Vec<usize> {
    let mut patterns = vec![0; layout.sheets().len()];
    for (pattern, sheets) in equal_sheets(layout).into_iter().enumerate() {
        sheets.into_iter().for_each(|sheet| patterns[sheet] = pattern);
    }
    patterns
}
