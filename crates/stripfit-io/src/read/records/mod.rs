//! From what is written to records of pieces, sheets and defects. Each record knows its list and its row.

mod bins;
pub(super) mod companion;
mod cutting;
mod draft;
mod edges;
mod entry;
pub(super) mod given;
pub(super) mod job_json;
pub(super) mod kept;
mod kept_row;
pub(super) mod list;
mod makeup;
mod material_name;
mod or_datasets;
mod origin;
pub(super) mod packingsolver;
mod picture;
mod purpose;
mod remarks;
mod research;
pub(super) mod roadef;
mod rows;
mod shorthand;
mod stand_ins;
mod table;

pub(super) use draft::{Draft, Materials, PieceList};
pub(super) use edges::{Edges, WrittenTape};
pub(crate) use entry::{ASSUMED_GRAIN, DEFECT_SEPARATOR};
pub(super) use kept_row::KeptRow;
pub(super) use material_name::MaterialName;
pub(super) use origin::{List, Origin, PiecePlace};
pub(super) use picture::NamedPicture;
pub(super) use purpose::Purpose;
pub(super) use rows::{DefectRow, Flaws, OpenCell, Order, Owner, PieceRow, StockRow};
