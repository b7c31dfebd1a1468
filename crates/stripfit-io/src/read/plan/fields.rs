//! The fields of pieces, of stock and of defects: which title over which cells gives a column which role.

use super::columns::{Cells, Columns, Doubt};
use super::outline::names_substance;
use super::title::Title;
use crate::read::numbers::{PriceTerms, parse_priority, unit_named};
use crate::read::words::grain::names_grain;
use crate::read::words::pictures::is_picture_name;
use crate::read::words::{Term, yes_or_no};
use crate::schema::plan::{ListKind, Role};

/// The first field that suits a column takes it, and the first column that a role's fields take keeps that role.
pub(super) type Field = (Role, fn(&Title, &Cells) -> bool);

const QUANTITY: &[Field] = &[
    (Role::Quantity, |title, _| title.is(Term::Quantity)),
    (Role::Quantity, |title, cells| title.is_about(Term::Quantity) && may_be_counts(cells)),
    // "Ordered" and "Required" may as well stand over dates or ticks.
    (Role::Quantity, |title, cells| {
        title.is(Term::Pieces) && title.unit.is_none() && may_be_counts(cells) && !names_unit(cells)
    }),
    // As in "No. of panels".
    (Role::Quantity, |title, cells| {
        let is_numbered = title.text.starts_with('#') || title.words.first().is_some_and(|word| Term::Number.has(word));
        is_numbered
            && [Term::Parts, Term::Pieces, Term::Verb].iter().any(|&term| title.mentions(term))
            && cells.are_counts()
            && !title.is_other()
    }),
];

const UNIT: &[Field] = &[(Role::Unit, |title, cells| title.is(Term::Unit) && (cells.is_empty() || names_unit(cells)))];

const NAME: &[Field] = &[
    (Role::Id, |title, _| title.is(Term::Id)),
    (Role::Id, |title, _| title.is(Term::Name)),
    (Role::Id, |title, _| title.is(Term::Description)),
    (Role::Id, |title, _| title.is(Term::Number) && title.words.len() > 1),
    (Role::Id, |title, _| title.is(Term::Number)),
];

const SWITCHES: &[Field] = &[
    (Role::Rotate, |title, _| title.is(Term::Rotate)),
    (Role::Fixed, |title, _| title.is(Term::Fixed)),
    (Role::Grain, |title, _| title.is(Term::Grain)),
    // Only its cells tell "Face grain" from "Grain run".
    (Role::Grain, |title, cells| title.is_about(Term::Grain) && cells.all(names_grain)),
    (Role::Enabled, |title, _| title.is(Term::Enabled)),
    (Role::Disabled, |title, _| title.is(Term::Disabled)),
];

const MAKEUP: &[Field] = &[
    (Role::Thickness, |title, _| title.is(Term::Thickness)),
    (Role::Thickness, |title, cells| title.is(Term::ThicknessSymbol) && cells.are_numbers()),
    (Role::Thickness, |title, cells| title.is_about(Term::Thickness) && cells.are_numbers()),
    // As in "Glass", over 4 and 6.
    (Role::Thickness, |title, cells| title.is(Term::Variant) && title.is(Term::Substance) && cells.are_numbers()),
    (Role::Type, |title, _| title.is_about(Term::Material) && title.mentions(Term::Type)),
    (Role::Material, |title, _| title.is_about(Term::Material) && title.mentions(Term::Name)),
    (Role::Material, |title, _| title.is(Term::Material)),
    (Role::Material, |title, _| title.is_about(Term::Material) && !title.is_money()),
    (Role::Material, |title, cells| title.is(Term::Board) && may_be_materials(cells)),
    (Role::Material, |title, cells| title.is_about(Term::Board) && may_be_materials(cells) && !title.is_money()),
    (Role::Type, |title, _| title.is(Term::Type)),
];

/// Beside a picture, a colour is that of the ink or of the garment.
const WITHOUT_PICTURES: &[Field] = &[
    (Role::Colour, |title, _| title.is(Term::Variant)),
    // Under an unknown title, materials speak for themselves.
    (Role::Material, |title, cells| {
        !title.text.is_empty() && !title.is_known() && !title.may_be_edge && cells.all(names_substance)
    }),
];

const PICTURES: &[Field] = &[
    (Role::File, |title, cells| title.is(Term::File) && title.is(Term::Description) && cells.any(is_picture_name)),
    (Role::File, |title, cells| title.is(Term::File) && cells.any(is_picture_name)),
];

/// Where the list does not give both sides, the pictures must.
const PICTURES_ALONE: &[Field] = &[
    (Role::File, |_, cells| cells.any(is_picture_name)),
    (Role::File, |title, cells| cfg!(feature = "artwork") && title.is(Term::File) && !cells.are_numbers()),
];

const PAGE: &[Field] = &[(Role::Page, |title, _| title.is(Term::Page))];

const VALUE: &[Field] =
    &[(Role::Value, |title, cells| title.mentions(Term::Value) && !title.mentions(Term::Total) && !cells.is_empty())];

/// A column with other words than these travels with its rows, as any other does.
const ORDER: &[Field] = &[
    (Role::Optional, |title, cells| title.is(Term::Optional) && cells.any(|text| yes_or_no(text).is_some())),
    (Role::Priority, |title, cells| {
        // Beside greater numbers, 0 may be no priority or the most urgent.
        let counts_from_zero = cells.counts.contains(&0) && cells.counts.iter().any(|&count| count > 1);
        title.is(Term::Priority) && cells.all(|text| parse_priority(text).is_some()) && !counts_from_zero
    }),
    (Role::Run, |title, cells| title.is(Term::Run) && title.mentions(Term::Grain) && names_runs(cells)),
    // Numbers under "Run" alone may be those of a print run or of a batch.
    (Role::Run, |title, cells| title.is(Term::Run) && names_runs(cells) && !cells.are_numbers()),
    (Role::Stack, |title, cells| title.is(Term::Stack) && names_stacks(cells)),
];
const SEQUENCE: &[Field] = &[(Role::Sequence, |title, cells| title.is(Term::Sequence) && cells.are_counts())];
const NUMBERED_RUNS: &[Field] = &[(Role::Run, |title, cells| title.is(Term::Run) && names_runs(cells))];

const BARS: &[Field] = &[(Role::Price, |title, cells| {
    title.is_money() && PriceTerms::of_title(&title.text).per_length.is_some() && !cells.is_empty()
})];

const STOCK: &[Field] = &[
    (Role::Quantity, |title, cells| {
        title.mentions(Term::Stock) && title.has_only(&[Term::Heading]) && cells.are_counts()
    }),
    (Role::Quantity, |title, cells| title.is(Term::Stock) && cells.are_counts()),
    (Role::Price, |title, cells| title.mentions(Term::Price) && !is_rate(title) && !cells.is_empty()),
    // "€" alone is a price, and "Delivery (€)" is none.
    (Role::Price, |title, cells| {
        title.is_money()
            && title.has_only(&[Term::Currency, Term::Per, Term::Each])
            && !is_rate(title)
            && !cells.is_empty()
    }),
    (Role::Price, |title, cells| {
        title.is_money() && PriceTerms::of_title(&title.text).per_square.is_some() && !cells.is_empty()
    }),
    (Role::Defects, |title, _| title.mentions(Term::Defect)),
    (Role::Trimmed, |title, cells| title.is(Term::Trimmed) && cells.all(|text| yes_or_no(text).is_some())),
];

/// Here x and y are a position, and no sides.
const POSITION: &[Field] = &[
    (Role::X, |title, _| title.mentions(Term::PositionX) && title.has_only(&[Term::PositionX, Term::Position])),
    (Role::Y, |title, _| title.mentions(Term::PositionY) && title.has_only(&[Term::PositionY, Term::Position])),
];

fn may_be_counts(cells: &Cells) -> bool {
    cells.is_empty() || cells.are_numbers() || cells.are_counts()
}

/// Timber is named by its section, as in "2x4".
fn may_be_materials(cells: &Cells) -> bool {
    !cells.are_numbers() && (!cells.are_sizes() || cells.any(names_substance))
}

/// Ticks do not say which pieces go together, and "along" says which way the grain runs.
fn names_runs(cells: &Cells) -> bool {
    cells.any(|text| !names_grain(text))
}

/// Ticks say that a piece may be cut in a pile of sheets, and not which pieces go together.
fn names_stacks(cells: &Cells) -> bool {
    cells.are_numbers() || cells.any(|text| yes_or_no(text).is_none())
}

fn names_unit(cells: &Cells) -> bool {
    cells.any(|text| unit_named(text).is_some())
}

/// Whether a price is not that of one sheet.
pub(super) fn is_rate(title: &Title) -> bool {
    title.unit.is_some() || [Term::Measure, Term::Square, Term::Total].iter().any(|&term| title.mentions(term))
}

/// Whether a column of this title could change the layout of a list that has its sizes.
pub fn bears_on_layout(title: &str) -> bool {
    let (title, cells) = (Title::new(title, false), Cells::default());
    let fields = [QUANTITY, UNIT, SWITCHES, MAKEUP, WITHOUT_PICTURES].into_iter().flatten();
    fields.filter(|(role, _)| *role != Role::Type).any(|(_, suits)| suits(&title, &cells))
}

impl Columns<'_> {
    /// The roles that go before the sides.
    pub fn take_positions(&mut self) -> Result<(), Doubt> {
        self.take(POSITION)
    }

    /// The column of the pictures, once the sides are known as far as they are listed.
    pub fn take_pictures(&mut self) {
        let alone = if self.has_sides() { &[] } else { PICTURES_ALONE };
        for field in PICTURES.iter().chain(alone) {
            if let (true, Some(&column)) = (self.lacks(Role::File), self.free_where(field.1).first()) {
                self.roles[column] = Some(Role::File);
                self.take_lone_side();
            }
        }
    }

    /// The roles that follow the sides. Two columns with the same claim to one are a doubt, and the others go on.
    pub fn take_others(&mut self, kind: ListKind, is_partial: bool) -> Result<(), Doubt> {
        let has_pictures = self.get(Role::File).is_some();
        let fields: &[&[Field]] = match kind {
            ListKind::Defects => &[UNIT, NAME],
            ListKind::Stock if self.are_of_bars() => {
                &[QUANTITY, STOCK, BARS, UNIT, NAME, SWITCHES, MAKEUP, WITHOUT_PICTURES]
            }
            ListKind::Stock => &[QUANTITY, STOCK, UNIT, NAME, SWITCHES, MAKEUP, WITHOUT_PICTURES],
            // A file names its piece better than a running number does.
            _ if has_pictures => &[QUANTITY, UNIT, PAGE, &NAME[..3], SWITCHES, MAKEUP, &ORDER[..2]],
            _ => &[QUANTITY, UNIT, NAME, SWITCHES, ORDER, MAKEUP, WITHOUT_PICTURES],
        };
        let outcome = fields.iter().map(|fields| self.take(fields)).fold(Ok(()), Result::and);
        if kind != ListKind::Pieces {
            return outcome;
        }
        let runs = if self.get(Role::Grain).is_some() { NUMBERED_RUNS } else { &[] };
        let value = if is_partial || self.get(Role::Optional).is_some() { VALUE } else { &[] };
        let sequence = if self.get(Role::Stack).is_some() { SEQUENCE } else { &[] };
        [runs, sequence, value].into_iter().map(|fields| self.take(fields)).fold(outcome, Result::and)
    }

    fn take(&mut self, fields: &[Field]) -> Result<(), Doubt> {
        let mut outcome = Ok(());
        for &(role, suits) in fields {
            let mut columns = self.free_where(suits);
            if role.is_shared() && !self.given.contains(&role) {
                columns.into_iter().for_each(|column| self.roles[column] = Some(role));
                continue;
            }
            let stage = columns.iter().map(|&column| self.titles[column].stage).max();
            columns.retain(|&column| Some(self.titles[column].stage) == stage || role != Role::Thickness);
            if columns.iter().any(|&column| !self.cells[column].is_empty()) {
                columns.retain(|&column| !self.cells[column].is_empty());
            }
            let Some(&first) = columns.first().filter(|_| self.lacks(role)) else { continue };
            self.roles[first] = Some(role);
            // Two that only name the piece cannot change the layout.
            if let (Some(&second), false) = (self.distinct(columns).get(1), matches!(role, Role::Id | Role::Type)) {
                let question = format!("{}, and the first may be the one to use", self.tie(first, second));
                outcome = outcome.and(Err(Doubt::new(question, [(role, first)]).or(role, Some(second))));
            }
        }
        outcome
    }
}
