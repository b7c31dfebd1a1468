//! The checks that the defects of a job pass before it is packed.

use super::defect::Defect;
use super::error::Error;
use super::job::Job;
use super::length::Length;
use super::made_cuts::Slit;
use super::problems::DefectProblem;

impl Job {
    pub(super) fn check_defects(&self) -> Result<(), Error> {
        if let Some(defect) = self.defects().first().filter(|_| self.is_on_stock() || self.roll_per_material()) {
            let problem = if self.is_on_stock() { DefectProblem::OnStock } else { DefectProblem::OnSeveralRolls };
            return Err(Error::BadDefect { stock: None, index: 0, defect: Box::new(*defect), problem });
        }
        check(self.defects(), None, self.width(), None)?;
        let mut stock = self.stock().iter().enumerate();
        stock.try_for_each(|(index, stock)| check(stock.defects(), Some(index), stock.width(), Some(stock.height())))
    }

    /// The edges of the defects and the kept pieces, as the grid must measure them: from the margins, with the spacing.
    pub(super) fn obstacle_edges(&self) -> impl Iterator<Item = Length> + '_ {
        let on_roll =
            self.defects().iter().filter_map(|defect| defect.clipped(Length::ZERO, self.width(), Length::MAX));
        let on_stock = self.usable_stock().flat_map(|(_, stock)| {
            stock.defects().iter().filter_map(|defect| defect.clipped(Length::ZERO, stock.width(), stock.height()))
        });
        let defects = on_roll.chain(on_stock).map(|defect| [defect.x(), defect.y(), defect.width(), defect.height()]);
        let kept = self.kept().iter().map(|piece| [piece.x(), piece.y(), piece.width(), piece.height()]);
        let slits = self.slits().into_iter().flatten();
        let slits = slits.map(|Slit { low, high, .. }| [low[0], low[1], high[0] - low[0], high[1] - low[1]]);
        let edges = defects.chain(kept).chain(slits).flat_map(|[x, y, width, height]| {
            let [left, bottom] = [x - self.side_margin(), y - self.end_margin()];
            [left, bottom, left + width + self.spacing(), bottom + height + self.spacing()]
        });
        edges.chain(self.kept_sheet_starts().iter().copied().filter(|_| self.has_placed_sheets()))
    }
}

/// A roll has no `length`.
fn check(defects: &[Defect], stock: Option<usize>, width: Length, length: Option<Length>) -> Result<(), Error> {
    for (index, defect) in defects.iter().enumerate() {
        let problem = match length {
            _ if defect.width().min(defect.height()) <= Length::ZERO => DefectProblem::SizeNotPositive,
            _ if defect.clipped(Length::ZERO, width, length.unwrap_or(Length::MAX)).is_some() => continue,
            Some(length) => DefectProblem::OutsideSheet { width, length },
            None => DefectProblem::OutsideRoll { width },
        };
        return Err(Error::BadDefect { stock, index, defect: Box::new(*defect), problem });
    }
    Ok(())
}
