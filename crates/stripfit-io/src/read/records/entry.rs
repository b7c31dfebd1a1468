//! The one reader of pieces, sheets and defects, be they rows of a table, objects of JSON or words of a setting.

use std::borrow::Cow;

use serde_json::value::RawValue;
use stripfit::Length;

use super::origin::Origin;
use super::picture::{NamedPicture, parse_page};
use super::rows::{DefectRow, Flaws, Order, PieceRow, StockRow, in_unit};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::size::{self, Size};
use crate::read::numbers::{
    Measure, NumberError, PriceTerms, parse_amount, parse_bar_price, parse_priority, parse_quantity, parse_sheet_price,
    parse_stock_quantity, unit_named,
};
use crate::read::source::{Cell, CellKind, marked_count, uncalculated};
use crate::read::words::grain::{GrainWords, WrittenGrain};
use crate::read::words::pictures::leaves_side_open;
use crate::read::words::runs::{Membership, is_blank};
use crate::read::words::{Term, Terms, yes_or_no};
use crate::schema::notation::{Notation, WrittenUnit};
use crate::schema::plan::{Role, SizeOrder};
use crate::schema::values;
use crate::text::quote;

/// The remark that follows a side under Grain, where that only says which way a grain would run, and not that the
/// material has one.
pub(crate) const ASSUMED_GRAIN: &str = " (assumed)";

/// The sign that parts the defects in one cell of a table of stock.
pub(crate) const DEFECT_SEPARATOR: char = '|';

/// MaxCut's code, in the column "Can Rotate", for "same as material".
const SAME_AS_MATERIAL: &str = "2";

/// packingsolver's code for a piece that is in no stack.
const NO_STACK: &str = "-1";

/// The values of one piece, sheet or defect.
pub(super) trait Entry {
    /// `None` if there is no such value. An empty cell of a table is none.
    fn get(&self, role: Role) -> Option<Cell<'_>>;

    fn has_column(&self, role: Role) -> bool {
        self.get(role).is_some()
    }

    fn text(&self, role: Role) -> &str {
        self.get(role).map_or("", |cell| cell.text)
    }

    fn id(&self) -> Option<&str> {
        self.get(Role::Id).map(|cell| cell.text)
    }

    /// Whether it has a length alone, or should have.
    #[inline(always)]
    fn is_bar(&self) -> bool {
        self.has_column(Role::Length) && (self.get(Role::Length).is_some() || !self.has_column(Role::Width))
    }
}

/// An entry that stands alone.
pub(super) struct Values<'a, const COUNT: usize>([(Role, Option<Written<'a>>); COUNT]);

type Written<'a> = (Cow<'a, str>, CellKind);

impl<'a, const COUNT: usize> Values<'a, COUNT> {
    pub fn of_texts(texts: [(Role, Option<&'a str>); COUNT]) -> Self {
        Self(texts.map(|(role, text)| (role, text.map(|text| (text.into(), CellKind::Text)))))
    }

    #[inline(always)]
    pub fn of_json(all: [(Role, Option<&'a RawValue>); COUNT]) -> Result<Self, Error> {
        if let Some((role, _)) =
            all.iter().find(|(_, value)| value.is_some_and(|value| value.get().starts_with(['[', '{'])))
        {
            let reason = format!("the {} is a list or an object; write a string or a number", role.name());
            return Err(Error::new(ProblemKind::BadValue, reason));
        }
        let kind = |value: &RawValue| if value.get().starts_with('"') { CellKind::Text } else { CellKind::Number };
        let mut cells = Self(all.map(|(role, _)| (role, None)));
        for ((_, cell), (_, value)) in cells.0.iter_mut().zip(all) {
            value.into_iter().for_each(|value| *cell = Some((values::text(value), kind(value))));
        }
        Ok(cells)
    }
}

impl<const COUNT: usize> Entry for Values<'_, COUNT> {
    #[inline(always)]
    fn get(&self, role: Role) -> Option<Cell<'_>> {
        let (text, kind) = self.0.iter().find(|(own, _)| *own == role)?.1.as_ref()?;
        Some(Cell { text, kind: *kind, is_merged: false })
    }
}

/// What holds for all the entries of a list. The default is for JSON.
#[derive(Default)]
pub(super) struct Reader {
    pub notation: Notation,
    /// The unit of the bare numbers under each role.
    pub units: Vec<(Role, WrittenUnit)>,
    pub size_order: SizeOrder,
    pub grain_words: GrainWords,
    /// The rules that only a table has.
    pub table: Option<TableRules>,
}

#[derive(Default)]
pub(super) struct TableRules {
    /// How messages name the column of each switch, and the advice that leaves it unread.
    pub switches: Vec<(Role, String, Option<Message>)>,
    /// Whether some rows have a quantity, so that a blank is no 1.
    pub has_quantities: bool,
    /// Whether the quantities stand in the names, as in "Shelf (x3)".
    pub has_counts_in_names: bool,
    /// Whether a blank under "Enabled" could mean no, because the column has only ticks.
    pub has_only_ticks: bool,
}

impl Reader {
    pub fn of(notation: Notation) -> Self {
        Self { notation, ..Self::default() }
    }

    #[inline(always)]
    pub fn piece(&self, entry: &impl Entry) -> Result<PieceRow, Error> {
        let picture = self.picture(entry)?;
        let sides = self.sides(entry, picture.as_ref().map_or([true; 2], |picture| picture.is_listed), false)?;
        let rules = self.table.as_ref();
        let (quantity, id) = match entry.get(Role::Quantity) {
            Some(name) if rules.is_some_and(|rules| rules.has_counts_in_names) => {
                (marked_count(name.text), Some(name.text))
            }
            None if rules.is_some_and(|rules| rules.has_quantities) => {
                let reason = "there is no quantity, and other rows have one; write 1, or 0 to leave the row out";
                return Err(Error::new(ProblemKind::Missing, reason));
            }
            _ => (self.number(entry, Role::Quantity, parse_quantity)?, entry.id()),
        };
        let grain = self.grain(entry)?;
        // In a table, a piece with a grain may not turn. Where two columns speak, the one that forbids it wins.
        let by_grain = grain.filter(|_| rules.is_some()).map(|grain| grain == WrittenGrain::NONE);
        let rotate = self.may_turn(entry)?.into_iter().chain(by_grain).min();
        let piece = PieceRow {
            id: id.or_else(|| entry.get(Role::File).filter(|_| rules.is_some()).map(|file| file.text)).map(Box::from),
            is_bar: entry.is_bar(),
            quantity: quantity.unwrap_or(1),
            rotate,
            grain: grain.filter(|grain| *grain != WrittenGrain::NONE),
            ..PieceRow::new(sides)
        };
        let value = self.number(entry, Role::Value, parse_amount)?;
        Ok(piece.with_details(value, picture, Vec::new()).with_order(self.order(entry)?))
    }

    #[inline(always)]
    fn order(&self, entry: &impl Entry) -> Result<Order, Error> {
        let is_table = self.table.is_some();
        let run = entry.get(Role::Run).filter(|cell| !cell.text.is_empty());
        let run = run.and_then(|cell| {
            if is_table { Membership::of_run_in_cell(cell.text) } else { Some(Membership::named(cell.text)) }
        });
        let priority = entry.get(Role::Priority).map(|cell| {
            let priority = parse_priority(cell.text).filter(|priority| is_table || priority.is_some());
            priority.ok_or_else(|| {
                self.bad_switch(Role::Priority, cell, "; write a whole number, with 1 for the most urgent")
            })
        });
        Ok(Order {
            run: run.map(Box::new),
            stack: self.stack(entry)?,
            is_optional: self.is_on(entry, Role::Optional)?,
            priority: priority.transpose()?.flatten(),
        })
    }

    #[inline(always)]
    fn stack(&self, entry: &impl Entry) -> Result<Option<Box<Membership>>, Error> {
        let name = entry.text(Role::Stack);
        if name.is_empty() || (self.table.is_some() && (is_blank(name) || name == NO_STACK)) {
            return Ok(None);
        }
        let place = self.number(entry, Role::Sequence, parse_quantity)?;
        Ok(Some(Box::new(Membership { name: name.into(), place })))
    }

    /// A switch that is off unless it is given.
    #[inline(always)]
    fn is_on(&self, entry: &impl Entry, role: Role) -> Result<bool, Error> {
        let Some(cell) = entry.get(role) else { return Ok(false) };
        let answer = yes_or_no(cell.text).or(["–", "—"].contains(&cell.text).then_some(false));
        answer.ok_or_else(|| self.bad_switch(role, cell, self.switch_mend()))
    }

    fn switch_mend(&self) -> &'static str {
        if self.table.is_some() { "; write yes or no" } else { "; write true or false" }
    }

    pub fn sheet(&self, entry: &impl Entry, origin: &Origin) -> Result<StockRow, Error> {
        let (grain, may_turn) = (self.grain(entry)?, self.may_turn(entry)?);
        // A sheet's grain runs along its longer side, even if that is titled Width.
        let is_untold = self.table.is_some()
            && self.grain_words.length.is_none()
            && yes_or_no(entry.text(Role::Grain)) == Some(true);
        let is_grained = grain.map_or(may_turn == Some(false), |grain| {
            grain != WrittenGrain::NONE && !entry.text(Role::Grain).ends_with(ASSUMED_GRAIN)
        });
        let texts = entry.text(Role::Defects).split([DEFECT_SEPARATOR, '\n']).map(str::trim);
        let defects = texts.filter(|text| !text.is_empty() && yes_or_no(text) != Some(false)).map(|text| {
            self.defect_in_words(text, origin).map_err(|_| {
                let mend =
                    format!("write each as X,Y,WxH, such as 300,1200,50x80, with {DEFECT_SEPARATOR} between them");
                Error::new(ProblemKind::BadValue, format!("{} is no defect; {mend}", quote(text))).with_value(text)
            })
        });
        Ok(StockRow {
            origin: origin.clone(),
            id: entry.id().map(Box::from),
            sides: self.sides(entry, [true; 2], false)?,
            is_bar: entry.is_bar(),
            is_trimmed: self.is_on(entry, Role::Trimmed)?,
            quantity: self.number(entry, Role::Quantity, parse_stock_quantity)?.flatten(),
            states_quantity: entry.get(Role::Quantity).is_some(),
            price: self.number(entry, Role::Price, if entry.is_bar() { parse_bar_price } else { parse_sheet_price })?,
            terms: PriceTerms::split(entry.text(Role::Price)).1,
            material: None,
            may_be_named_for_material: false,
            flaws: Flaws { defects: defects.collect::<Result<_, _>>()?, trims: None },
            grain: if is_untold { WrittenGrain::Longer } else { grain.unwrap_or(self.grain_words.usual()) },
            is_grained: is_grained && self.table.is_some(),
            extra: Vec::new(),
            open_cells: Vec::new(),
        })
    }

    pub fn defect(&self, entry: &impl Entry, origin: &Origin) -> Result<DefectRow, Error> {
        Ok(DefectRow {
            origin: origin.clone(),
            corner: [self.length(entry, Role::X)?, self.length(entry, Role::Y)?],
            sides: self.sides(entry, [true; 2], true)?,
            last_unit: size::split(entry.text(Role::Size)).and_then(|[_, last]| size::unit(last)),
        })
    }

    /// A defect in one word: `300,1200,50x80`, or with decimal commas `30,5; 120; 5x8`.
    pub fn defect_in_words(&self, text: &str, origin: &Origin) -> Result<DefectRow, Error> {
        let start = size::split(text).map_or("", |[start, _]| start);
        // A separator counts only if it stands exactly twice before the sign of the size, so no comma is guessed at.
        let separators: &[&str] = if text.contains(';') { &[";"] } else { &[",", ", "] };
        let Some(separator) = separators.iter().find(|separator| start.matches(**separator).count() == 2) else {
            let unclear = "it is not clear which commas part x, y and the size; \
                write decimals with a point, or part the three with semicolons, as in \"30,5; 120; 5x8\"";
            return Err(match start.matches(',').count() > 2 && !text.contains(';') {
                true => Error::new(ProblemKind::Ambiguous, unclear),
                false => Error::new(
                    ProblemKind::BadValue,
                    "this is not a position and a size; write it as X,Y,WxH, such as 300,1200,50x80",
                ),
            });
        };
        let mut parts = text.splitn(3, separator).map(str::trim);
        Self::of(self.notation)
            .defect(&Values::of_texts([Role::X, Role::Y, Role::Size].map(|role| (role, parts.next()))), origin)
    }

    /// The value of a role, if the entry has one.
    #[inline(always)]
    fn number<T>(
        &self,
        entry: &impl Entry,
        role: Role,
        parse: impl Fn(&str, Notation) -> Result<T, NumberError>,
    ) -> Result<Option<T>, Error> {
        let Some(cell) = entry.get(role) else { return Ok(None) };
        let notation = if cell.kind == CellKind::Number { Notation::Point } else { self.notation };
        parse(cell.text, notation).map(Some).map_err(|error| refusal(role, cell, error))
    }

    #[inline(always)]
    fn unit(&self, entry: &impl Entry, role: Role) -> Result<Option<WrittenUnit>, Error> {
        let own = self.number(entry, Role::Unit, |word, _| unit_named(word).ok_or(NumberError::UnknownUnit))?;
        Ok(own.or_else(|| self.units.iter().find(|(own, _)| *own == role).map(|(_, unit)| *unit)))
    }

    #[inline(always)]
    fn length(&self, entry: &impl Entry, role: Role) -> Result<Measure, Error> {
        let unit = self.unit(entry, role)?;
        if let Some(Ok(plain)) = Measure::short(entry.text(role)).map(|measure| measure.in_unit(unit)) {
            return Ok(plain);
        }
        self.number(entry, role, |text, notation| Measure::parse(text, notation)?.in_unit(unit))?
            .ok_or_else(|| self.missing(role))
    }

    fn missing(&self, role: Role) -> Error {
        match self.table {
            Some(_) => NumberError::Empty.of(role.name(), ""),
            None => {
                Error::new(ProblemKind::Missing, format!("there is no {0}; add \"{0}\" with a number", role.name()))
            }
        }
    }

    /// A side that is not listed is zero, until its picture is measured.
    #[inline(always)]
    fn sides(&self, entry: &impl Entry, is_listed: [bool; 2], is_flat: bool) -> Result<[Measure; 2], Error> {
        if entry.is_bar() {
            return self.bar_length(entry).map(|length| [length; 2]);
        }
        if !entry.has_column(Role::Size) || is_listed == [false; 2] {
            let width = if is_listed[0] { self.length(entry, Role::Width)? } else { Length::ZERO.into() };
            let height = if is_listed[1] { self.length(entry, Role::Height)? } else { Length::ZERO.into() };
            return Ok([width, height]);
        }
        let unit = self.unit(entry, Role::Size)?;
        let parse = |text: &str, notation| {
            let size = if self.table.is_some() { Size::in_cell(text, self.size_order) } else { Size::bare(text) };
            in_unit(if is_flat { size.flat_sides(notation) } else { size.sides(notation) }?, unit)
        };
        self.number(entry, Role::Size, parse)?.ok_or_else(|| self.missing(Role::Size))
    }

    fn bar_length(&self, entry: &impl Entry) -> Result<Measure, Error> {
        let Some(other) = [Role::Width, Role::Height, Role::File].into_iter().find(|&role| entry.get(role).is_some())
        else {
            return self.length(entry, Role::Length);
        };
        let mend = "give a width and a height for a rectangle, or a length alone for a bar";
        Err(Error::new(ProblemKind::Ambiguous, format!("there is a length and a {}; {mend}", other.name())))
    }

    #[inline(always)]
    fn picture(&self, entry: &impl Entry) -> Result<Option<NamedPicture>, Error> {
        let page = entry.get(Role::Page).filter(|page| page.text != "-").map(|page| parse_page(page.text));
        let Some(file) = entry.get(Role::File).filter(|file| !file.text.is_empty()) else {
            let reason = "there is a page and no file; add \"file\" with the path of a PDF";
            return if page.is_some() && self.table.is_none() {
                Err(Error::new(ProblemKind::Missing, reason))
            } else {
                Ok(None)
            };
        };
        let is_listed = [Role::Width, Role::Height]
            .map(|side| [side, Role::Size].iter().any(|&role| !leaves_side_open(entry.text(role))));
        Ok(Some(NamedPicture::new(file.text, page.transpose()?, is_listed)))
    }

    #[inline(always)]
    fn grain(&self, entry: &impl Entry) -> Result<Option<WrittenGrain>, Error> {
        let Some(cell) = entry.get(Role::Grain) else { return Ok(None) };
        self.grain_words.parse(cell.text).map_err(|mend| self.bad_switch(Role::Grain, cell, mend))
    }

    /// `None` if the job's setting decides.
    #[inline(always)]
    fn may_turn(&self, entry: &impl Entry) -> Result<Option<bool>, Error> {
        if self.table.as_ref().is_some_and(|rules| rules.switches.is_empty()) {
            return Ok(None);
        }
        for role in [Role::Enabled, Role::Disabled] {
            let lacks_tick = role == Role::Enabled && self.table.as_ref().is_some_and(|rules| rules.has_only_ticks);
            if entry.get(role).map_or(lacks_tick, |cell| yes_or_no(cell.text).is_none()) {
                return Err(self.bad_switch(role, entry.get(role).unwrap_or_default(), "; write yes or no"));
            }
        }
        let answer = |role: Role| {
            let Some(cell) = entry.get(role) else { return Ok(None) };
            let terms = Terms::of(cell.text);
            match yes_or_no(cell.text) {
                Some(is_yes) => Ok(Some(is_yes == (role == Role::Rotate))),
                None if terms.has(Term::Unstated) || ["–", "—"].contains(&cell.text) => Ok(None),
                None if role == Role::Rotate && cell.text == SAME_AS_MATERIAL && self.table.is_some() => Ok(None),
                None if terms.has_any(&[Term::Free, Term::Locked]) => Ok(Some(terms.has(Term::Free))),
                None => Err(self.bad_switch(role, cell, self.switch_mend())),
            }
        };
        Ok(answer(Role::Rotate)?.into_iter().chain(answer(Role::Fixed)?).min())
    }

    fn bad_switch(&self, role: Role, cell: Cell, mend: &str) -> Error {
        let column = self.table.iter().flat_map(|rules| &rules.switches).find(|(own, ..)| *own == role);
        let name = column.map_or(role.name(), |(_, name, _)| name);
        let advice = column
            .and_then(|(.., advice)| advice.clone())
            .map(|advice| message![", or leave the column unread with ", advice]);
        match cell.kind {
            CellKind::Uncalculated => refusal(role, cell, NumberError::Empty),
            _ => Error::new(
                ProblemKind::BadValue,
                message![format!("{name} is {}{mend}", quote(cell.text)), advice.unwrap_or_default()],
            )
            .with_value(cell.text),
        }
    }
}

#[cold]
fn refusal(role: Role, cell: Cell, error: NumberError) -> Error {
    match cell.kind {
        CellKind::Uncalculated => Error::new(ProblemKind::Missing, uncalculated(cell.text)),
        CellKind::Date => {
            let reason = format!(
                "{} is the date or time {}; a spreadsheet makes one of 3/4, so write 0.75",
                role.name(),
                cell.text
            );
            Error::new(ProblemKind::BadValue, reason).with_value(cell.text)
        }
        _ => error.of(role.name(), cell.text),
    }
}
