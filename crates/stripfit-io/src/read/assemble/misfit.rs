//! Why a piece fits no sheet, where the stock or the unit shows a likely slip.

use stripfit::{Grain, ItemProblem, Job, Length};

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::records::draft::Row;
use crate::read::records::stock_row::StockRow;
use crate::schema::settings::Setting;

pub(super) struct Misfits<'a> {
    pub job: &'a Job,
    /// One for each entry of the job's stock.
    pub rows: &'a [StockRow],
    /// Whether the pieces have no unit but that of the settings.
    pub is_unit_guessed: bool,
}

impl Misfits<'_> {
    /// The error about an item, with the likely cause after it.
    pub fn explain(&self, error: Error, index: usize, problem: &ItemProblem) -> Error {
        let cause = match problem {
            ItemProblem::FitsNoStock { .. } => self.slip_in_stock(index).or_else(|| self.guessed_unit()),
            ItemProblem::NoStockOfMaterial { .. } => self.slip_in_stock(index),
            _ => None,
        };
        match (cause, error.problems()) {
            (Some(cause), [only]) => Error::new(only.kind(), message![only.reason().clone(), "; ", cause]),
            _ => error,
        }
    }

    fn slip_in_stock(&self, index: usize) -> Option<Message> {
        let (job, item) = (self.job, &self.job.items()[index]);
        let holds = |width: Length, height: Length, grain: Grain| {
            let across = width - job.side_margin() - job.side_margin();
            let along = height - job.end_margin() - job.end_margin();
            job.shapes(item, grain).any(|[width, height]| width <= across && height <= along)
        };
        let sheets = || job.stock().iter().zip(self.rows).filter(|(sheet, _)| sheet.suits(item.material()));
        if let Some((_, row)) = sheets().find(|(sheet, _)| holds(sheet.width(), sheet.height(), sheet.grain())) {
            return Some(message!["the sheet that would hold it, ", row.place(), ", has the quantity 0"]);
        }
        let (sheet, row) = sheets().find(|(sheet, row)| {
            let grain = row.details.grain.of([sheet.height(), sheet.width()]);
            sheet.quantity() != Some(0) && holds(sheet.height(), sheet.width(), grain)
        })?;
        let swapped = format!(", would hold it as {}x{}, with its sides swapped", sheet.height(), sheet.width());
        Some(message!["the sheet, ", row.place(), swapped])
    }

    fn guessed_unit(&self) -> Option<Message> {
        let unit = self.job.unit().filter(|_| self.is_unit_guessed)?;
        Some(message![
            format!("the pieces have no unit and are taken as \"{unit}\"; if they are not, give "),
            Setting::Unit
        ])
    }
}

/// Many programs write 72 dpi into every file, which makes a picture far larger than it is meant to be.
pub(super) fn with_resolution(error: Error, row: &Row) -> Error {
    match (row.picture().and_then(|picture| picture.sized_at_dpi), error.problems()) {
        (Some(dpi), [only]) if only.kind() == ProblemKind::DoesNotFit => {
            let cause = format!("; that is its size at {dpi:.0} dpi, and a cut list can give it another");
            Error::new(only.kind(), message![only.reason().clone(), cause])
        }
        _ => error,
    }
}
