//! Finds the lowest floor for pieces in any order.
//!
//! Free space only shrinks. So no piece ever lies lower than an earlier one that it contains, and its search through
//! the [`list`] of rooms can begin at that level. Where there is no such piece, because the large ones come first, most
//! rooms are too small as yet, and wait in the [`calendar`].

mod calendar;
mod chunk;
mod grades;
mod list;

use calendar::Calendar;
use chunk::Room;
use grades::{Grade, Grades, Table};
use list::RoomList;

use super::cells::Cells;
use super::climb::Climber;
use super::coordinate::Coordinate;
use super::search::FloorSearch;
use crate::problem::{Point, Size};

/// The levels are passed on to the higher grades so often that each piece pays for this many pairs of them.
const SPREAD_PER_PIECE: usize = 16;

pub(super) struct MixedSearch {
    grades: Grades,
    piece_grades: Vec<Grade>,
    tallest: i64,
    list: RoomList,
    calendar: Calendar,
    /// No size of these grades fits below this level.
    levels: Table<i64>,
    /// What is left of the rooms that the latest search has tried.
    remnants: Vec<Room>,
    searches: usize,
}

impl MixedSearch {
    pub fn new(pieces: &[Size]) -> Self {
        let grades = Grades::new(pieces);
        let piece_grades: Vec<Grade> = pieces.iter().map(|&piece| grades.of(piece)).collect();
        Self {
            tallest: pieces.iter().map(|piece| piece.height).max().unwrap_or(0),
            list: RoomList::new(),
            calendar: Calendar::new(&grades, &piece_grades),
            levels: grades.table(0),
            remnants: Vec::new(),
            searches: 0,
            grades,
            piece_grades,
        }
    }

    /// Measures a room anew, and lists it or lets it wait.
    #[inline]
    fn enter<X: Coordinate>(&mut self, cells: &Cells<X>, climber: &mut Climber<X>, room: Room) {
        let width = room.size.width.min(cells[room.cell].span.width());
        let room = Room { size: Size::new(width, climber.headroom(cells, room.cell, room.size.height)), ..room };
        let grade = self.grades.of(room.size);
        if !self.calendar.puts_off(room, grade) {
            self.list.insert(room, grade);
        }
    }
}

impl<X: Coordinate> FloorSearch<X> for MixedSearch {
    fn lowest(&mut self, cells: &mut Cells<X>, climber: &mut Climber<X>, piece: Size) -> Option<Point> {
        self.calendar.add_due(self.searches, &mut self.remnants);
        self.remnants.retain(|room| cells[room.cell].key() == Some(room.key));
        while let Some(room) = self.remnants.pop() {
            self.enter(cells, climber, room);
        }
        while let Some((key, cell)) = cells.next_new_floor() {
            self.enter(cells, climber, Room { key, size: Size::new(i64::MAX, self.tallest), cell });
        }
        if self.searches.is_multiple_of((self.levels.len() / SPREAD_PER_PIECE).next_power_of_two()) {
            self.levels.spread(i64::max);
        }
        let grade = self.piece_grades[self.searches];
        self.searches += 1;
        let position = self.list.first_fit(piece, grade, *self.levels.at(grade), |room| {
            (cells[room.cell].key() == Some(room.key)).then_some(())?;
            let outcome = climber.climb(cells, room.cell, piece);
            match outcome {
                Ok(_) => self.remnants.push(room),
                Err(misfit) => {
                    let flat = Size::new(room.size.width, misfit.taller_than);
                    let narrow = Size::new(misfit.wider_than, room.size.height);
                    let parts = [flat, narrow].into_iter().filter(|size| size.width > 0 && size.height > 0);
                    self.remnants.extend(parts.map(|size| Room { size, ..room }));
                }
            }
            outcome.ok()
        });
        let level = self.levels.at(self.grades.containing(piece, grade));
        *level = position.map_or(i64::MAX, |position| position.y).max(*level);
        position
    }
}
