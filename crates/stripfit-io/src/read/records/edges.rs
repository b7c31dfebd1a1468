//! The edge banding of a piece, from the cells of its row or from JSON.

use serde_json::value::RawValue;
use stripfit::{Edge, Item, Tape, Unit};

use crate::error::{Error, ProblemKind};
use crate::read::numbers::tape::tape_thickness_in;
use crate::read::numbers::{Measure, Rounding, Shortening, magnitude};
use crate::read::source::{CellKind, Grid, GridRow, uncalculated};
use crate::read::words::edges::{EdgeWords, NamedEdge};
use crate::read::words::{self, Term, yes_or_no};
use crate::schema::banding::EdgesV2;
use crate::schema::plan::{PlanTable, Role, RowKind};
use crate::schema::values;
use crate::text::quote;

/// The name of the tape on an edge that is only ticked or counted.
const UNNAMED: &str = "edge tape";

/// A tape as a cell names it.
#[derive(Clone, Debug)]
pub(in crate::read) struct WrittenTape {
    pub name: Box<str>,
    pub thickness: Option<Measure>,
}

impl WrittenTape {
    fn named(name: &str) -> Self {
        Self { name: name.into(), thickness: tape_thickness_in(name) }
    }
}

/// The tape on each edge, in the order of [`Edge::ALL`].
#[derive(Clone, Debug)]
pub(in crate::read) enum Edges {
    Written([Option<WrittenTape>; 4]),
    /// The tapes of an item, which has its size to cut already.
    Known(Vec<(Edge, Tape)>),
}

impl Edges {
    fn written(tapes: [Option<WrittenTape>; 4]) -> Option<Box<Self>> {
        tapes.iter().any(Option::is_some).then(|| Box::new(Self::Written(tapes)))
    }

    pub(super) fn of_item(item: &Item) -> Option<Box<Self>> {
        item.tapes().next()?;
        Some(Box::new(Self::Known(item.tapes().map(|(edge, tape)| (edge, tape.clone())).collect())))
    }

    pub(super) fn of_json(edges: &EdgesV2<&RawValue>) -> Option<Box<Self>> {
        Self::written([edges.left, edges.right, edges.bottom, edges.top].map(|value| {
            let value = value.filter(|value| value.get() != "false")?;
            let name = if value.get() == "true" { UNNAMED.into() } else { values::text(value) };
            (!name.trim().is_empty()).then(|| WrittenTape::named(&name))
        }))
    }

    pub fn written_tapes(&self) -> impl Iterator<Item = &WrittenTape> {
        let tapes: &[Option<WrittenTape>] = if let Self::Written(tapes) = self { tapes } else { &[] };
        tapes.iter().flatten()
    }
}

/// Reads the columns of edge banding in one table.
pub(super) struct EdgeColumns<'a> {
    table: &'a PlanTable,
    /// Each column with its edge. A pair without a number is a count, and no edge at all is a list of edges.
    columns: Vec<(usize, Option<NamedEdge>)>,
    /// Whether a 1 is a tick. Beside other numbers, it is a thickness.
    is_one_a_tick: bool,
}

impl<'a> EdgeColumns<'a> {
    /// `None` if the table has none.
    pub fn new(table: &'a PlanTable, grid: &Grid) -> Option<Self> {
        let with = |role: Role| (0..table.columns.len()).filter(move |&column| table.columns[column].role == role);
        let mut columns = Vec::from_iter(with(Role::Edges).map(|column| (column, None)));
        for (role, edge) in Role::EDGES.into_iter().zip(Edge::ALL) {
            columns.extend(with(role).map(|column| (column, Some(NamedEdge::One(edge)))));
        }
        for pair in Role::EDGE_PAIRS {
            let number = |index: usize| (with(pair).count() > 1).then_some(index % 2 + 1);
            columns.extend(
                with(pair).enumerate().map(|(index, column)| (column, Some(NamedEdge::OfPair(pair, number(index))))),
            );
        }
        let has_thicknesses = |&(column, edge): &(usize, Option<NamedEdge>)| {
            let is_other_number = |index| {
                magnitude(grid.row(index).cell(column).text).is_some_and(|number| number != 0.0 && number != 1.0)
            };
            let is_of_one_edge = !matches!(edge, None | Some(NamedEdge::OfPair(_, None)));
            is_of_one_edge
                && (table.columns[column].unit.is_some() || table.indices(RowKind::Piece).any(is_other_number))
        };
        let is_one_a_tick = !columns.iter().any(has_thicknesses);
        (!columns.is_empty()).then_some(Self { table, columns, is_one_a_tick })
    }

    /// The edges of the piece in a row, which has these sides.
    pub fn read(&self, row: GridRow, sides: [Measure; 2]) -> Result<Option<Box<Edges>>, Error> {
        let mut tapes = [const { None }; 4];
        for &(column, edge) in &self.columns {
            let cell = row.cell(column);
            let refusal = |mend: &str| {
                let reason = format!("{} is {}; {mend}", self.table.name_of(column), quote(cell.text));
                Error::new(ProblemKind::BadValue, reason).with_value(cell.text)
            };
            let (edges, tape) = match edge {
                _ if cell.kind == CellKind::Uncalculated => {
                    return Err(Error::new(ProblemKind::Missing, uncalculated(cell.text)));
                }
                _ if is_blank(cell.text) => continue,
                None => {
                    let edges = EdgeWords { length: self.table.length }.in_cell(cell.text);
                    (
                        edges.ok_or_else(|| refusal("name the edges, as in 2L1W, all, or left and top"))?,
                        self.common_tape(row),
                    )
                }
                Some(NamedEdge::OfPair(pair, None)) => {
                    let count = magnitude(cell.text).filter(|count| [1.0, 2.0].contains(count));
                    let count = count.ok_or_else(|| refusal("write 0, 1 or 2"))? as usize;
                    ((1..=count).map(|number| NamedEdge::OfPair(pair, Some(number))).collect(), self.common_tape(row))
                }
                Some(edge) if self.is_tick(cell.text) => (vec![edge], self.common_tape(row)),
                Some(edge) => (vec![edge], self.tape_in(row, column)),
            };
            edges.into_iter().for_each(|edge| tapes[on_piece(edge, sides) as usize] = Some(tape.clone()));
        }
        Ok(Edges::written(tapes))
    }

    fn is_tick(&self, text: &str) -> bool {
        magnitude(text).map_or_else(
            || yes_or_no(text) == Some(true),
            |_| self.is_one_a_tick && !text.contains(char::is_alphabetic),
        )
    }

    fn tape_in(&self, row: GridRow, column: usize) -> WrittenTape {
        let tape = WrittenTape::named(row.cell(column).text);
        let unit = self.table.columns[column].unit;
        WrittenTape { thickness: tape.thickness.and_then(|thickness| thickness.in_unit(unit).ok()), ..tape }
    }

    /// The tape that the row's columns for its name and its thickness give.
    fn common_tape(&self, row: GridRow) -> WrittenTape {
        let columns = (0..self.table.columns.len()).filter(|&column| self.table.columns[column].role == Role::Tape);
        let parts =
            Vec::from_iter(columns.map(|column| self.tape_in(row, column)).filter(|part| !is_blank(&part.name)));
        let name = Vec::from_iter(parts.iter().map(|part| &*part.name)).join(" ");
        let thickness = parts.iter().rev().find_map(|part| part.thickness);
        WrittenTape { name: if name.is_empty() { UNNAMED.into() } else { name.into() }, thickness }
    }
}

/// The title of a column about edge banding that states a thickness, and does not say on which edges.
pub(super) fn unplaced_thickness(table: &PlanTable, grid: &Grid) -> Option<String> {
    let has_thickness = |&column: &usize| {
        let own = &table.columns[column];
        let is_stated = |text: &str| tape_thickness_in(text).is_some_and(|thickness| thickness.unit.is_some());
        own.role == Role::Extra
            && Term::Edge.is_in(&words::split(&own.title))
            && table.indices(RowKind::Piece).any(|index| is_stated(grid.row(index).cell(column).text))
    };
    (0..table.columns.len()).find(has_thickness).map(|column| table.name_of(column))
}

fn is_blank(text: &str) -> bool {
    ["", "–", "—"].contains(&text) || yes_or_no(text) == Some(false) || magnitude(text) == Some(0.0)
}

fn on_piece(edge: NamedEdge, sides: [Measure; 2]) -> Edge {
    let (pair, number) = match edge {
        NamedEdge::One(edge) => return edge,
        NamedEdge::OfPair(pair, number) => (pair, number.unwrap_or(1)),
    };
    let units = [sides[0].unit.or(sides[1].unit), Some(Unit::Millimetre)];
    let [width, height] =
        sides.map(|side| side.convert(units, Rounding::Up, Shortening::None).ok().map(|side| side.length));
    let is_along_height = match pair {
        Role::LongEdges => height >= width,
        Role::ShortEdges => height < width,
        _ => pair == Role::HeightEdges,
    };
    (if is_along_height { [Edge::Left, Edge::Right] } else { [Edge::Bottom, Edge::Top] })[number - 1]
}
