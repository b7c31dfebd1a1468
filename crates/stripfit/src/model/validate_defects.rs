//! The checks that the defects of a job pass before it is packed.

use super::defect::Defect;
use super::error::Error;
use super::job::Job;
use super::length::Length;
use super::made_cuts::Slit;
use super::problems::DefectProblem;
use super::stock::Stock;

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
        let flaws = |stock: Option<&Stock>, defect: &Defect| {
            let [width, length] = stock.map_or([self.width(), Length::MAX], |stock| [stock.width(), stock.height()]);
            let defect = defect.clipped(Length::ZERO, width, length)?;
            Some((self.margins_on(stock), [defect.x(), defect.y(), defect.width(), defect.height()]))
        };
        let on_roll = self.defects().iter().filter_map(move |defect| flaws(None, defect));
        let on_stock = (self.usable_stock())
            .flat_map(move |(_, stock)| stock.defects().iter().filter_map(move |defect| flaws(Some(stock), defect)));
        let margins_of = |sheet: usize| self.margins_on(self.stock_of_kept(sheet));
        let kept = (self.kept().iter())
            .map(move |piece| (margins_of(piece.sheet()), [piece.x(), piece.y(), piece.width(), piece.height()]));
        let slits = self.slits().into_iter().zip(self.kept.sheets()).flat_map(move |(slits, (number, _))| {
            let rectangle = |Slit { low, high, .. }| [low[0], low[1], high[0] - low[0], high[1] - low[1]];
            slits.into_iter().map(move |slit| (margins_of(number), rectangle(slit)))
        });
        let edges = on_roll.chain(on_stock).chain(kept).chain(slits).flat_map(|(margins, [x, y, width, height])| {
            let [left, bottom] = [x - margins[0], y - margins[1]];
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
