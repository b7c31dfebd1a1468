//! The sheets of the stock that have kept pieces. Each is a supply of its own, which costs nothing more.

use crate::model::{Error, Job, Length};
use crate::problem::grid::Grid;
use crate::problem::obstacles::{Obstacle, Obstacles};
use crate::sawing::kept_alone;

pub(super) struct KeptSheet {
    /// The index of the sheet's entry in the job's stock.
    pub entry: usize,
    /// The material of the stock entry, or else of the sheet's pieces.
    pub material: Option<String>,
    /// The kept pieces, and the cuts that are made.
    pub pieces: Vec<Obstacle>,
}

/// The sheets of kept pieces in the order of their numbers, for a job that is valid apart from its kept pieces.
pub(super) fn kept_sheets(job: &Job, step: i128) -> Result<Vec<KeptSheet>, Error> {
    let layout = kept_alone(job)?;
    let mut slits = job.slits().into_iter();
    let sheet = |((_, indices), &entry): ((usize, Vec<usize>), &usize)| {
        let pieces = indices.iter().map(|&index| &job.kept()[index]);
        let of_pieces = pieces.clone().find_map(|piece| job.items()[piece.item()].material());
        let grid = Grid::new(job, job.stock().get(entry), step);
        let lines = slits.next().into_iter().flatten().map(|slit| grid.slit(&slit));
        KeptSheet {
            entry,
            material: job.stock()[entry].material().or(of_pieces).map(str::to_owned),
            pieces: pieces.map(|piece| grid.kept(piece)).chain(lines).collect(),
        }
    };
    Ok(job.kept.sheets().into_iter().zip(layout.sheet_stock()).map(sheet).collect())
}

/// The defects of an entry of the stock, and some kept pieces.
pub(super) fn obstacles(job: &Job, step: i128, entry: usize, kept: &[Obstacle]) -> Obstacles {
    let stock = &job.stock()[entry];
    let size: [Length; 2] = [stock.width(), stock.height()];
    let defects = stock.defects().iter().filter_map(|defect| Grid::new(job, Some(stock), step).defect(defect, size));
    Obstacles::new(defects.chain(kept.iter().copied()))
}
