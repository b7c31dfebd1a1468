//! The columns of edge banding: one for each edge, counts of the edges along a side, or one cell for all edges.

use stripfit::Edge;

use super::columns::{Cells, Columns};
use super::tables::length_side;
use super::title::Title;
use crate::read::numbers::tape::THICKEST_TAPE;
use crate::read::words::edges::{EdgeWords, NamedEdge};
use crate::read::words::{Term, yes_or_no};
use crate::schema::plan::Role;

impl Columns<'_> {
    pub fn take_edges(&mut self) {
        let words = EdgeWords { length: length_side(self) };
        let named = |column: usize| Some((column, words.named(&self.titles[column].beside_edge())?));
        let (titled, bare): (Vec<_>, Vec<_>) =
            self.free().filter_map(named).partition(|&(column, _)| self.titles[column].mentions(Term::Edge));
        // "Left" or "L1" alone may be anything, so it takes all four, with nothing in them that is too large for a tape.
        let may_be_tape = |&(column, _): &(usize, NamedEdge)| {
            self.titles[column].may_be_edge && self.cells[column].numbers.iter().all(|&number| number <= THICKEST_TAPE)
        };
        let bare =
            Some(Vec::from_iter(bare.into_iter().filter(may_be_tape))).filter(|bare| bare.len() == Edge::ALL.len());
        for (column, edge) in titled.into_iter().chain(bare.into_iter().flatten()) {
            let cells = &self.cells[column];
            let role = match edge {
                NamedEdge::One(edge) => Role::EDGES[edge as usize],
                NamedEdge::OfPair(Role::HeightEdges, Some(number)) => [Role::EdgeLeft, Role::EdgeRight][number - 1],
                NamedEdge::OfPair(Role::WidthEdges, Some(number)) => [Role::EdgeBottom, Role::EdgeTop][number - 1],
                NamedEdge::OfPair(pair, number) if number.is_some() || counts_edges(cells) => pair,
                NamedEdge::OfPair(..) => continue,
            };
            if role.is_shared() && !self.given.contains(&role) || self.lacks(role) {
                self.roles[column] = Some(role);
            }
        }
        if !self.has_edges() && self.lacks(Role::Edges) {
            let names_edges = |text: &str| words.in_cell(text).is_some() || yes_or_no(text) == Some(false);
            let lists_edges = |title: &Title, cells: &Cells| title.is_about(Term::Edge) && cells.all(names_edges);
            if let [column] = self.free_where(lists_edges)[..] {
                self.roles[column] = Some(Role::Edges);
            }
        }
        if self.has_edges() && !self.given.contains(&Role::Tape) {
            self.free_where(names_tape).into_iter().for_each(|column| self.roles[column] = Some(Role::Tape));
        }
    }

    fn has_edges(&self) -> bool {
        Role::EDGES.into_iter().chain(Role::EDGE_PAIRS).chain([Role::Edges]).any(|role| self.get(role).is_some())
    }
}

fn counts_edges(cells: &Cells) -> bool {
    cells.counts.len() == cells.texts.len() && cells.counts.iter().all(|&count| count <= 2)
}

/// As "Edge material" and "Tape thickness" do, and "Edge length" and "Tape cost" do not.
fn names_tape(title: &Title, cells: &Cells) -> bool {
    let of_tape = [Term::Edge, Term::Material, Term::Type, Term::Name, Term::Variant, Term::Thickness];
    let is_no_bare_number =
        title.mentions(Term::Thickness) || title.unit.is_some() || cells.all(|text| text.contains(char::is_alphabetic));
    title.mentions(Term::Edge)
        && title.has_only(&of_tape)
        && !cells.is_empty()
        && (is_no_bare_number || !cells.are_numbers())
}
