//! Reads one row of a table whose columns are known.

use stripfit::{Grain, Length};

use super::answers;
use super::columns::Columns;
use super::extra::ExtraColumns;
use super::grid::{Cell, GridRow};
use super::materials::{MOST_VARIANTS, Makeup};
use super::size;
use super::source::{Separator, Table};
use super::title::{Meaning, Role, length_position, names_across_last, thickness_position, unit_in};
use crate::error::{Error, ProblemKind};
use crate::read::numbers::{DecimalMark, Measure, Notation, NumberError, WrittenUnit, parse_amount, parse_quantity};
use crate::read::records::draft::{Details, Draft, Row};
use crate::read::records::grain::{GrainWords, WrittenGrain};
use crate::read::records::material_name::MaterialName;
use crate::read::records::named_picture::{NamedPicture, leaves_side_open, parse_page};
use crate::read::words::{self, Term};
use crate::text::quote;

pub(super) struct RowReader<'a> {
    columns: &'a Columns,
    notation: Notation,
    /// The units of the two sides, from the header or from a row of units below it.
    units: [Option<WrittenUnit>; 2],
    pub across_last: bool,
    /// Which of three numbers in a size is the thickness, if the title says.
    thickness_position: Option<usize>,
    /// How many cells a row may have, where more would mean that a value was split.
    most_cells: usize,
    /// Whether an empty cell under "Enabled" could mean no, because the column has only ticks.
    has_only_ticks: bool,
    /// The column of the values, if the job has a use for them.
    pub value_column: Option<usize>,
    pub extra: ExtraColumns,
    pub grain_words: GrainWords,
    /// The grain of a piece that says nothing of it and is not free to turn, where the job's own would be another.
    pub implied_grain: Option<Grain>,
    /// Whether an empty cell under the quantities can only mean 1, because they all are empty.
    has_no_quantities: bool,
}

impl<'a> RowReader<'a> {
    pub fn new(
        table: &'a Table,
        columns: &'a Columns,
        notation: Notation,
        mut pieces: impl Iterator<Item = GridRow<'a>>,
    ) -> Self {
        let title = |role| {
            let column = columns.get(role).or(columns.get(Role::Size))?;
            // A title such as "Size (mm)" may span the columns of both sides.
            let is_spanned = columns.titles.get(column).is_some_and(String::is_empty);
            let spanning = [Role::Width, Role::Height].into_iter().filter_map(|role| columns.get(role)).min();
            Some((column, columns.titles.get(spanning.filter(|_| is_spanned).unwrap_or(column))?))
        };
        let below = |column| {
            WrittenUnit::from_word(
                columns.rows(&table.grid).next()?.cell(column).text.trim_matches(['(', ')', '[', ']']),
            )
        };
        let may_split_values =
            matches!(table.separator, Separator::Comma | Separator::Blank) && !columns.titles.is_empty();
        let enabled = |row: GridRow| words::yes_or_no(row.cell(columns.get(Role::Enabled)?).text);
        let across_last = title(Role::Size).is_some_and(|(_, title)| names_across_last(title));
        Self {
            columns,
            notation,
            units: [Role::Width, Role::Height]
                .map(|role| title(role).and_then(|(column, title)| unit_in(title).or_else(|| below(column)))),
            across_last,
            grain_words: grain_words(table, columns, across_last),
            implied_grain: None,
            has_no_quantities: columns.titles.is_empty()
                || columns
                    .get(Role::Quantity)
                    .is_none_or(|column| columns.sample(&table.grid, column).next().is_none()),
            thickness_position: title(Role::Size).and_then(|(_, title)| thickness_position(title)),
            value_column: None,
            extra: ExtraColumns::default(),
            most_cells: if may_split_values { columns.titles.len() } else { usize::MAX },
            has_only_ticks: pieces.any(|row| enabled(row) == Some(true))
                && columns.rows(&table.grid).all(|row| enabled(row) != Some(false)),
        }
    }

    pub fn cell(&self, row: GridRow<'a>, role: Role) -> Cell<'a> {
        self.columns.get(role).map(|column| row.cell(column)).unwrap_or_default()
    }

    pub fn id(&self, row: GridRow<'a>) -> Option<&'a str> {
        Some(self.cell(row, Role::Id).text).filter(|id| !id.is_empty())
    }

    pub fn has_material_column(&self) -> bool {
        self.columns.get(Role::Material).is_some()
    }

    pub fn makeup(&self, row: GridRow<'a>) -> Makeup<'a> {
        let [material, kind, thickness, size] =
            [Role::Material, Role::MaterialType, Role::Thickness, Role::Size].map(|role| self.cell(row, role).text);
        let thickness = if thickness.is_empty() { size::thickness(size, self.thickness_position) } else { thickness };
        let thickness = without_gauge(thickness);
        let mut variants = [""; MOST_VARIANTS];
        variants
            .iter_mut()
            .zip(self.columns.all(Role::Variant))
            .for_each(|(text, column)| *text = row.cell(column).text);
        Makeup { material, variants, thickness, kind, group: "" }
    }

    pub fn notation(&self, cell: Cell) -> Notation {
        if cell.is_number { Notation::Known(DecimalMark::Point) } else { self.notation }
    }

    /// Rejects a row with more cells than there should be.
    pub fn is_whole(&self, row: GridRow<'a>, draft: &mut Draft) -> bool {
        let is_split = row.length > self.most_cells && !row.cell(self.most_cells).text.starts_with('#');
        if is_split {
            let last = quote(row.cell(row.length - 1).text);
            draft.reject(row.number, self.id(row), || {
                let mend = "put a value that has a comma or a blank in quotation marks";
                Error::new(
                    ProblemKind::Malformed,
                    format!("there are more cells than titles, ending in {last}; {mend}"),
                )
            });
        }
        !is_split
    }

    pub fn read(&self, row: GridRow<'a>, material: Option<MaterialName>, draft: &mut Draft) {
        if !self.is_whole(row, draft) {
            return;
        }
        let number = row.number;
        let id = self.id(row);
        let sides = self.sides(row, draft);
        let cell = self.cell(row, Role::Quantity);
        if cell.text.is_empty() && !self.has_no_quantities {
            let reason = "there is no quantity, and other rows have one; write 1, or 0 to leave the row out";
            return draft.reject(number, id, || Error::new(ProblemKind::Missing, reason));
        }
        let quantity = if cell.text.is_empty() { Ok(1) } else { parse_quantity(cell.text, self.notation(cell)) };
        let quantity = draft.accept(number, id, ["quantity", cell.text], quantity);
        let [rotate, fixed, ..] =
            [Role::Rotate, Role::Fixed, Role::Enabled, Role::Disabled].map(|role| self.answer(row, role, draft));
        let grain = self.grain(row, draft);
        // Where two columns speak, the one that forbids turning wins.
        let may_turn = [
            (Role::Grain, grain.map(|grain| grain == WrittenGrain::NONE), "no"),
            (Role::Fixed, fixed.map(|is_fixed| !is_fixed), "no"),
            (Role::Rotate, rotate, "yes"),
        ];
        if let Some((role, _, mend)) = may_turn.iter().find(|(_, may_turn, _)| *may_turn == Some(false))
            && draft.turning_column.is_none()
        {
            draft.turning_column = self.columns.get(*role).map(|column| (self.columns.name(column), *mend));
        }
        let rotate = may_turn.into_iter().filter_map(|(_, may_turn, _)| may_turn).min();
        let value = self.value_column.map(|column| row.cell(column)).and_then(|cell| {
            draft.accept(number, id, ["value", cell.text], parse_amount(cell.text, self.notation(cell)))
        });
        let details = Details::of(material, value);
        let picture = self.picture(row).map_err(|error| draft.reject(number, id, || error));
        if let (Some(sides), Some(quantity), Ok(picture)) = (sides, quantity, picture) {
            let read = Row { number, id: id.map(Box::from), sides, quantity, rotate, details };
            let grain = grain.or(self.implied_grain.filter(|_| rotate != Some(true)).map(WrittenGrain::Known));
            draft.rows.push(read.with_grain(grain).with_picture(picture).with_extra(self.extra.of(row)));
        }
    }

    fn picture(&self, row: GridRow<'a>) -> Result<Option<NamedPicture>, Error> {
        let file = self.cell(row, Role::File).text;
        if file.is_empty() {
            return Ok(None);
        }
        let page = Some(self.cell(row, Role::Page).text).filter(|page| !matches!(*page, "" | "-"));
        let is_listed = [Role::Width, Role::Height].map(|role| !self.is_left_to_picture(row, role));
        Ok(Some(NamedPicture::new(file, page.map(parse_page).transpose()?, is_listed)))
    }

    fn is_left_to_picture(&self, row: GridRow<'a>, side: Role) -> bool {
        !self.cell(row, Role::File).text.is_empty()
            && [side, Role::Size].into_iter().all(|role| leaves_side_open(self.cell(row, role).text))
    }

    pub fn sides(&self, row: GridRow<'a>, draft: &mut Draft) -> Option<[Measure; 2]> {
        let number = row.number;
        let id = self.id(row);
        let open = Measure::from(Length::ZERO);
        if self.is_left_to_picture(row, Role::Width) && self.is_left_to_picture(row, Role::Height) {
            return Some([open; 2]);
        }
        if !self.columns.has_sides()
            && self.columns.get(Role::File).is_some()
            && self.cell(row, Role::File).text.is_empty()
        {
            draft.reject(number, id, || Error::new(ProblemKind::Missing, "there is no file; name the piece's picture"));
            return None;
        }
        let word = self.cell(row, Role::Unit).text;
        let own_unit = if word.is_empty() {
            Ok(None)
        } else {
            WrittenUnit::from_word(word).map(Some).ok_or(NumberError::UnknownUnit)
        };
        let own_unit = draft.accept(number, id, ["unit", word], own_unit)?;
        let in_unit = |measure: Measure, side: usize| measure.in_unit(own_unit.or(self.units[side]));
        if self.columns.get(Role::Size).is_some() {
            let text = self.cell(row, Role::Size).text;
            let sides = size::parse(text, self.notation, self.thickness_position)
                .and_then(|[first, second]| Ok([in_unit(first, 0)?, in_unit(second, 1)?]));
            return draft
                .accept(number, id, ["size", text], sides)
                .map(|[first, second]| if self.across_last { [second, first] } else { [first, second] });
        }
        let [width, height] = [(0, Role::Width, "width"), (1, Role::Height, "height")].map(|(side, role, name)| {
            if self.is_left_to_picture(row, role) {
                return Some(open);
            }
            let cell = self.cell(row, role);
            draft.accept(
                number,
                id,
                [name, cell.text],
                Measure::parse(cell.text, self.notation(cell)).and_then(|measure| in_unit(measure, side)),
            )
        });
        Some([width?, height?])
    }

    pub fn grain(&self, row: GridRow<'a>, draft: &mut Draft) -> Option<WrittenGrain> {
        let column = self.columns.get(Role::Grain)?;
        let grain = self.grain_words.parse(|| self.columns.name(column), row.cell(column).text);
        grain.map_err(|error| draft.reject(row.number, self.id(row), || error)).ok()?
    }

    /// `None` if the job's setting decides.
    pub fn answer(&self, row: GridRow<'a>, role: Role, draft: &mut Draft) -> Option<bool> {
        let column = self.columns.get(role)?;
        let text = row.cell(column).text;
        let lacks_tick = text.is_empty() && role == Role::Enabled && self.has_only_ticks;
        answers::parse(text, role).filter(|_| !lacks_tick).unwrap_or_else(|| {
            draft.reject(row.number, self.id(row), || {
                let reason = format!("{} is {}; write yes or no", self.columns.name(column), quote(text));
                Error::new(ProblemKind::BadValue, reason).with_value(text)
            });
            None
        })
    }
}

/// `16 ga` is the gauge 16.
fn without_gauge(thickness: &str) -> &str {
    let number = thickness.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '.');
    let is_gauge =
        number.len() < thickness.len() && Term::Thickness.has(&words::split(&thickness[number.len()..]).concat());
    if is_gauge && !number.is_empty() { number.trim_end() } else { thickness }
}

fn grain_words(table: &Table, columns: &Columns, across_last: bool) -> GrainWords {
    let titled = |wanted: Role| {
        let has_title = |&(role, _): &(Role, Grain)| {
            columns
                .get(role)
                .and_then(|column| Meaning::of(columns.title(column)))
                .is_some_and(|own| own.role == wanted)
        };
        [(Role::Height, Grain::Height), (Role::Width, Grain::Width)].into_iter().find(has_title).map(|(_, side)| side)
    };
    let (length, is_untitled) = match columns.get(Role::Size).map(|column| length_position(columns.title(column))) {
        Some((position, names_sides)) => {
            let side = |position: usize| if (position == 0) == across_last { Grain::Height } else { Grain::Width };
            (position.map(side), !names_sides)
        }
        None => (titled(Role::Length), columns.titles.is_empty()),
    };
    let cells = columns.get(Role::Grain).into_iter().flat_map(|column| columns.sample(&table.grid, column));
    GrainWords { length, is_untitled, letter_h: None }.with_letter_h(cells, titled(Role::Height).is_some())
}
