//! What the readers have found, before it becomes a job.

use std::path::PathBuf;

use rustc_hash::FxHashMap;
use stripfit::{Grain, Item, Length};

use super::edges::Edges;
use super::material_name::MaterialName;
use super::origin::{List, PiecePlace};
use super::picture::NamedPicture;
use super::rows::{Flaws, OpenCell, Order, Owner, PieceRow, StockRow};
use crate::error::{Error, Message, Numbering};
use crate::read::numbers::{Measure, Shortening};
use crate::read::settings::{Bars, Settings};
use crate::read::words::grain::WrittenGrain;
use crate::read::words::runs::Membership;
use crate::schema::plan::Plan;
use crate::text::banding::Sizes;

#[derive(Default)]
pub(in crate::read) struct Draft {
    pub pieces: Vec<PieceRow>,
    pub lists: Vec<PieceList>,
    pub materials: Materials,
    pub stock: Vec<StockRow>,
    /// The defects of the roll.
    pub flaws: Flaws,
    /// The file's own.
    pub settings: Settings,
    /// Whether it is a job file, which has all its settings.
    pub is_whole_job: bool,
    /// Whether it states the version of its format, as the jobs that stripfit saves do.
    pub is_saved_job: bool,
    /// The tables of stock with rows that are no sheets, which a new table of the sheets would lack.
    pub fuller_tables: Vec<PathBuf>,
    /// What is rounded at first. If the job then overflows, all long decimals are.
    pub shortening: Shortening,
    /// The symbol of a unit that a file mentions, where that may or may not be the unit of its sizes.
    pub unit_hint: Option<&'static str>,
    /// The first size in JSON such as "1.200", as an error. The job's unit tells whether it is one.
    pub thousands: Option<Error>,
    pub open_cells: Vec<(Owner, OpenCell)>,
    pub plans: Vec<Plan>,
    /// Phrases on how the files were understood.
    pub notes: Vec<String>,
    pub warnings: Vec<Message>,
    /// Rows that could not be read. They are reported together with those that do not fit.
    pub problems: Error,
}

/// What the pieces of one table share.
#[derive(Default)]
pub(in crate::read) struct PieceList {
    pub list: List,
    /// The index of its file among those of the pieces.
    pub file: usize,
    /// The side that is titled Length.
    pub length: Option<Grain>,
    /// The index of its column.
    pub length_column: Option<usize>,
    /// The side that follows the grain, of a piece whose material has one and whose row names no side.
    pub usual_grain: WrittenGrain,
    /// The title of a column that forbids a piece to turn, and the answer there that lets it.
    pub turning_column: Option<(String, &'static str)>,
    /// The title of a column of files. It may name drawings that were never meant to be opened.
    pub file_column: Option<String>,
    /// Whether the titles say that the sides are finished, or raw.
    pub sizes: Option<Sizes>,
    /// The title of a column that has the thickness of tapes, and not their edges.
    pub tape_column: Option<String>,
}

/// Each spelling of a material among the pieces, with the problems of its rows. The first is blank.
pub(in crate::read) struct Materials {
    pub names: Vec<MaterialName>,
    /// The problems count only if their material is packed.
    pub problems: Vec<Error>,
    indices: FxHashMap<MaterialName, u32>,
}

impl Default for Materials {
    fn default() -> Self {
        let mut materials = Self { names: Vec::new(), problems: Vec::new(), indices: FxHashMap::default() };
        materials.index_of(MaterialName::default());
        materials
    }
}

impl Materials {
    pub fn index_of(&mut self, name: MaterialName) -> u32 {
        *self.indices.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.problems.push(Error::default());
            self.names.len() as u32 - 1
        })
    }
}

impl Draft {
    /// Returns its index.
    pub fn add_list(&mut self, list: PieceList) -> u32 {
        self.lists.push(list);
        self.lists.len() as u32 - 1
    }

    /// For pieces that come from a program, whose digits are meant.
    pub fn add_exact_list(&mut self, list: &List, numbering: Numbering, format: String) -> u32 {
        self.shortening = Shortening::None;
        self.notes.push(format);
        self.add_list(PieceList { list: List { numbering, ..list.clone() }, ..PieceList::default() })
    }

    /// Adds a piece that was read, or the problem of one that was not.
    #[inline(always)]
    pub fn add(&mut self, list: u32, number: usize, id: Option<&str>, piece: Result<PieceRow, Error>) {
        let place = PiecePlace { list, row: number as u32 };
        match piece {
            Ok(piece) => self.pieces.push(PieceRow { place, ..piece }),
            Err(error) => self.reject(place, id, || error),
        }
    }

    /// A side of zero is left to the item's picture.
    pub fn row_of(&mut self, item: &Item) -> PieceRow {
        let sides = [if item.is_bar() { item.height() } else { item.width() }, item.height()];
        let picture =
            item.file().map(|file| NamedPicture::at(file, item.page(), sides.map(|side| side != Length::ZERO)));
        let piece = PieceRow {
            id: item.id().map(Box::from),
            is_bar: item.is_bar(),
            quantity: item.quantity(),
            rotate: item.rotate(),
            grain: Some(item.grain()).filter(|grain| *grain != Grain::None).map(WrittenGrain::Known),
            material: item.material().map_or(0, |name| self.materials.index_of(MaterialName::whole(name))),
            ..PieceRow::new(sides.map(Measure::from))
        };
        piece
            .with_details(
                item.value(),
                picture,
                item.extra().map(|(title, text)| (title.into(), text.into())).collect(),
            )
            .with_edges(Edges::of_item(item))
            .with_order(Order {
                run: item.run().map(|name| Membership::named(name).into()),
                stack: item.stack().map(|name| Membership::named(name).into()),
                is_optional: item.is_optional(),
                priority: item.priority(),
            })
    }

    pub fn reject(&mut self, place: PiecePlace, id: Option<&str>, error: impl FnOnce() -> Error) {
        let (list, row) = (&self.lists[place.list as usize].list, place.row as usize);
        self.problems.add(Some(row), || list.at(row, id, error()));
    }

    pub fn has_pictures(&self) -> bool {
        // Long lists without a column of files need no search.
        let may_have = |list: &PieceList| list.file_column.is_some() || list.list.numbering != Numbering::Lines;
        self.lists.iter().any(may_have) && self.pieces.iter().any(|piece| piece.picture().is_some())
    }

    /// How many of the pieces are cut from bars, or may be.
    pub fn bars(&self) -> Bars {
        let has_timber = self.materials.names.iter().any(|name| name.timber.is_some());
        if has_timber { Bars::Some } else { Bars::among(self.pieces.iter().map(|piece| piece.is_bar)) }
    }

    /// The defects of each row of the stock, or of the roll.
    pub fn all_flaws(&self) -> impl Iterator<Item = &Flaws> {
        self.stock.iter().map(|row| &row.flaws).chain(self.stock.is_empty().then_some(&self.flaws))
    }

    pub fn list(&self, place: PiecePlace) -> &PieceList {
        &self.lists[place.list as usize]
    }

    pub fn name_of(&self, place: PiecePlace, id: Option<&str>) -> Message {
        self.list(place).list.place(place.row as usize, id)
    }

    /// Whether the pieces are the items of a job file or of a program, whose names are meant as they stand.
    pub fn is_from_program(&self) -> bool {
        self.lists.iter().all(|each| each.list.numbering == Numbering::Items)
    }
}
