//! Pieces, sheets and defects, with their sizes as they are written.

use stripfit::Length;

use super::edges::Edges;
use super::material_name::MaterialName;
use super::origin::{List, Origin, PiecePlace};
use super::picture::NamedPicture;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Measure, NumberError, PriceTerms};
use crate::read::words::grain::WrittenGrain;
use crate::read::words::runs::Membership;
use crate::schema::extra::Extra;
use crate::schema::notation::WrittenUnit;
use crate::schema::settings::Setting;

/// A row is aligned as an item is, so that the items can take over the memory of the rows.
#[derive(Clone, Debug)]
#[repr(align(16))]
pub(in crate::read) struct PieceRow {
    pub place: PiecePlace,
    pub id: Option<Box<str>>,
    /// A bar has its length twice.
    pub sides: [Measure; 2],
    pub is_bar: bool,
    pub quantity: u64,
    pub rotate: Option<bool>,
    /// Never that of a piece without one.
    pub grain: Option<WrittenGrain>,
    /// The index of the piece's material among the materials of the draft.
    pub material: u32,
    pub details: Option<Box<Details>>,
}

/// What few pieces have. It is kept apart, since a job may have millions.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Details {
    pub value: Option<f64>,
    pub picture: Option<Box<NamedPicture>>,
    pub edges: Option<Box<Edges>>,
    pub order: Order,
    pub extra: Extra,
    pub open_cells: Vec<OpenCell>,
}

/// What a piece says of its place among the others.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Order {
    pub run: Option<Box<Membership>>,
    pub stack: Option<Box<Membership>>,
    pub is_optional: bool,
    pub priority: Option<u32>,
}

/// A cell of a form that keeps its text, while its row has a stand-in for it.
#[derive(Clone, Debug)]
pub(in crate::read) struct OpenCell {
    /// The cell's key in an item.
    pub name: &'static str,
    pub text: String,
    /// Why it cannot be read. There is none for a side that is left to a picture.
    pub reason: Option<Message>,
}

/// The index of the entry that has an open cell.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) enum Owner {
    Item(usize),
    Stock(usize),
}

impl PieceRow {
    pub fn new(sides: [Measure; 2]) -> Self {
        Self {
            place: PiecePlace::default(),
            id: None,
            sides,
            is_bar: false,
            quantity: 1,
            rotate: None,
            grain: None,
            material: 0,
            details: None,
        }
    }

    #[inline(always)]
    pub fn with_details(self, value: Option<f64>, picture: Option<NamedPicture>, extra: Extra) -> Self {
        let has_any = value.is_some() || picture.is_some() || !extra.is_empty();
        let details = || Box::new(Details { value, picture: picture.map(Box::new), extra, ..Details::default() });
        Self { details: has_any.then(details), ..self }
    }

    #[inline(always)]
    pub fn with_edges(mut self, edges: Option<Box<Edges>>) -> Self {
        if edges.is_some() {
            self.details.get_or_insert_default().edges = edges;
        }
        self
    }

    #[inline(always)]
    pub fn with_order(mut self, order: Order) -> Self {
        if order.run.is_some() || order.stack.is_some() || order.is_optional || order.priority.is_some() {
            self.details.get_or_insert_default().order = order;
        }
        self
    }

    pub fn edges(&self) -> Option<&Edges> {
        self.details.as_ref()?.edges.as_deref()
    }

    pub fn picture(&self) -> Option<&NamedPicture> {
        self.details.as_ref()?.picture.as_deref()
    }

    pub fn picture_mut(&mut self) -> Option<&mut NamedPicture> {
        self.details.as_mut()?.picture.as_deref_mut()
    }
}

#[derive(Clone, Debug)]
pub(in crate::read) struct StockRow {
    pub origin: Origin,
    pub id: Option<Box<str>>,
    /// A bar has its length twice.
    pub sides: [Measure; 2],
    pub is_bar: bool,
    pub is_trimmed: bool,
    /// `None` for no limit.
    pub quantity: Option<u64>,
    /// Whether the row says how many there are, if only that there is no limit.
    pub states_quantity: bool,
    pub price: Option<f64>,
    pub terms: PriceTerms,
    pub material: Option<MaterialName>,
    /// Whether no column or heading gives the material, so that the id may.
    pub may_be_named_for_material: bool,
    pub flaws: Flaws,
    pub grain: WrittenGrain,
    /// Whether the row says that the material has a grain.
    pub is_grained: bool,
    pub extra: Extra,
    pub open_cells: Vec<OpenCell>,
}

impl StockRow {
    pub fn list(&self) -> Option<&List> {
        if let Origin::Row(list, _) = &self.origin { Some(list) } else { None }
    }

    pub fn place(&self) -> Message {
        self.origin.place(Setting::Stock, self.id.as_deref())
    }

    pub fn refusal(&self, kind: ProblemKind, reason: impl Into<Message>) -> Error {
        self.origin.refusal(Setting::Stock, self.id.as_deref(), kind, reason)
    }

    /// Bare numbers are in the unit of their file.
    pub fn give_unit(&mut self, unit: Option<WrittenUnit>) -> Result<(), Error> {
        self.sides = in_unit(self.sides, unit)
            .map_err(|error| self.refusal(ProblemKind::BadValue, message!["a side ", error.predicate()]))?;
        self.flaws.defects.iter_mut().try_for_each(|defect| defect.give_unit(unit))
    }
}

#[derive(Clone, Debug)]
pub(in crate::read) struct DefectRow {
    pub origin: Origin,
    pub corner: [Measure; 2],
    pub sides: [Measure; 2],
    /// The unit that ends a text such as `30,120,5x8cm`. It may or may not be meant for a bare position too.
    pub last_unit: Option<WrittenUnit>,
}

impl DefectRow {
    pub fn measures(&self) -> impl Iterator<Item = Measure> + use<> {
        self.corner.into_iter().chain(self.sides)
    }

    /// Bare numbers are in the unit of their file.
    pub fn give_unit(&mut self, unit: Option<WrittenUnit>) -> Result<(), Error> {
        unit.map_or(Ok(()), |_| self.check_bare_position(unit))?;
        let measures = in_unit(self.corner, unit).and_then(|corner| Ok((corner, in_unit(self.sides, unit)?)));
        (self.corner, self.sides) =
            measures.map_err(|error| self.refusal(ProblemKind::BadValue, message!["a length ", error.predicate()]))?;
        Ok(())
    }

    /// Refuses a position that would differ with the unit of the size, and with the unit of `bare` numbers.
    pub fn check_bare_position(&self, bare: Option<WrittenUnit>) -> Result<(), Error> {
        if self.last_unit.is_none_or(|unit| Some(unit) == bare) || !self.corner.iter().any(|measure| measure.is_bare())
        {
            return Ok(());
        }
        let reason = "the size has a unit of its own and the position has none; give x and y their unit too, \
            as in 30cm,120cm,5x8cm";
        Err(self.refusal(ProblemKind::Ambiguous, reason))
    }

    pub fn place(&self) -> Message {
        self.origin.place(Setting::Defects, None)
    }

    pub fn refusal(&self, kind: ProblemKind, reason: impl Into<Message>) -> Error {
        self.origin.refusal(Setting::Defects, None, kind, reason)
    }
}

/// What cannot be used of a roll or of a sheet.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Flaws {
    pub defects: Vec<DefectRow>,
    /// The borders of a benchmark's bin: left and right, then bottom and top.
    pub trims: Option<Box<[[Measure; 2]; 2]>>,
}

impl Flaws {
    /// The trims come in the order left, right, bottom and top.
    pub fn of_trims(trims: [Option<Measure>; 4]) -> Result<Self, Error> {
        let none = Measure::from(Length::ZERO);
        let all @ [left, right, bottom, top] = trims.map(|trim| trim.unwrap_or(none));
        if let Some(trim) = all.iter().filter_map(|trim| trim.plain()).find(|trim| *trim < Length::ZERO) {
            let reason = format!("a trim is {trim}; give one of zero or more");
            return Err(Error::new(ProblemKind::BadValue, reason).with_value(trim));
        }
        Ok(Self {
            defects: Vec::new(),
            trims: all
                .iter()
                .any(|trim| trim.plain() != Some(Length::ZERO))
                .then(|| Box::new([[left, right], [bottom, top]])),
        })
    }
}

pub(super) fn in_unit([first, second]: [Measure; 2], unit: Option<WrittenUnit>) -> Result<[Measure; 2], NumberError> {
    Ok([first.in_unit(unit)?, second.in_unit(unit)?])
}
