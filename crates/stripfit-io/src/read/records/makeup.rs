//! The material of a table's row: its name, thickness, colours and cross-section.

use super::material_name::{MaterialName, Timber};
use crate::read::numbers::scan::thickness_in;
use crate::read::numbers::size::{self, Size};
use crate::read::source::GridRow;
use crate::read::words::{self, Term, Terms};
use crate::schema::plan::{PlanTable, Role, RowKind, Run};

/// So many columns such as a colour count.
const MOST_COLOURS: usize = 4;

pub(super) struct MakeupColumns<'a> {
    table: &'a PlanTable,
    material: Option<usize>,
    thickness: Option<usize>,
    size: Option<usize>,
    colours: Vec<usize>,
    sections: Vec<usize>,
}

impl<'a> MakeupColumns<'a> {
    pub fn of(table: &'a PlanTable) -> Self {
        let with = |role: Role| (0..table.columns.len()).filter(move |&column| table.columns[column].role == role);
        let [material, thickness, size] = [Role::Material, Role::Thickness, Role::Size].map(|role| table.column(role));
        let colours = with(Role::Colour).take(MOST_COLOURS).collect();
        Self { table, material, thickness, size, colours, sections: with(Role::Section).collect() }
    }

    /// If not, all rows of a run have one material.
    pub fn are_any(&self) -> bool {
        let has_lists = !self.colours.is_empty() || !self.sections.is_empty();
        self.material.or(self.thickness).or(self.size).is_some() || has_lists
    }

    /// Rows of one run have one name if they have one key. Comparing the texts one by one is slow, since most are empty.
    #[inline]
    pub fn write_key(&self, row: GridRow, key: &mut String) {
        key.clear();
        let others = self.colours.iter().chain(&self.sections).map(|&column| row.cell(column).text);
        for text in [row.at(self.material).text, self.own_thickness(row)].into_iter().chain(others) {
            key.extend(Some(text).filter(|text| !text.is_empty()));
            key.push('\0');
        }
    }

    #[inline]
    fn own_thickness<'r>(&self, row: GridRow<'r>) -> &'r str {
        match (row.at(self.thickness).text, row.at(self.size).text) {
            ("", size) if size::has_third(size) => Size::in_cell(size, self.table.size_order).thickness(),
            (thickness, _) => thickness,
        }
    }

    /// A heading gives what the row's own cells leave open.
    pub fn name(&self, row: GridRow, run: &Run) -> MaterialName {
        let heading = run.material.as_deref().unwrap_or_default();
        let (mut material, mut thickness) = (row.at(self.material).text, self.own_thickness(row));
        if material.is_empty() {
            material = heading;
        } else if thickness.is_empty() && !heading.is_empty() && !material.contains(char::is_numeric) {
            thickness = thickness_in(heading).map_or("", |span| &heading[span]);
        }
        // `16 ga` is the gauge 16, and a dash stands for no colour.
        let number = thickness.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '.');
        if Terms::of(&thickness[number.len()..]).has(Term::Thickness) {
            thickness = number.trim_end();
        }
        let texts = |columns: &[usize]| {
            let texts = columns.iter().map(|&column| row.cell(column).text);
            Vec::from_iter(texts.filter(|text| text.contains(char::is_alphanumeric)))
        };
        let (mut variant, sections) = (texts(&self.colours), texts(&self.sections));
        let section = size::section(sections.iter().copied()).filter(|_| sections.len() > 1);
        variant.extend(section.as_deref().map_or(sections, |section| vec![section]));
        MaterialName {
            material: material.into(),
            variant: variant.join(" "),
            thickness: thickness.into(),
            ..MaterialName::default()
        }
    }

    /// `None` unless the row with this index in the grid is of timber.
    pub fn timber(&self, index: usize, row: GridRow, run: &Run) -> Option<Timber> {
        self.table.timber.binary_search(&index).ok()?;
        let axis = usize::from(self.table.length != Some(Role::Width));
        let across = row.at(self.table.column([Role::Height, Role::Width][axis])).text;
        let section = size::section([across, self.own_thickness(row)]).unwrap_or_else(|| across.into());
        Some(Timber { section, axis, is_set_aside: run.kind == RowKind::Timber })
    }
}

/// A bar with the name "Batten 40x20" must not pass for one of any cross-section.
pub(super) fn with_section_of(id: &str, mut name: MaterialName) -> MaterialName {
    let has_section = !name.variant.is_empty() || (!name.is_mention && size::find(&name.material, 0).is_some());
    let Some(span) = size::find(id, 0).filter(|_| !has_section) else { return name };
    name.variant = id[span.start..size::next_side(id, span.end).unwrap_or(span.end)].into();
    if name.is_mention {
        // Any other number in the name is the length, and no thickness.
        name.material = Vec::from_iter(words::split(id).into_iter().filter(|word| Term::Substance.has(word))).join(" ");
    }
    name
}
