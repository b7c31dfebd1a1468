//! A piece has its item's size, turns only if it may, follows the grain, and lies within the margins.

use super::faults::Faults;
use crate::model::{FaultKind, Grain, Job, Ordinal, Placement, Stock};

/// `stock` is that of the piece's sheet.
pub(super) fn check(job: &Job, index: usize, placement: &Placement, stock: Option<&Stock>, faults: &mut Faults) {
    let Some(item) = job.items().get(placement.item()) else { return };
    let (width, height) =
        if placement.rotated() { (item.height(), item.width()) } else { (item.width(), item.height()) };
    if (placement.width(), placement.height()) != (width, height) {
        faults.add(FaultKind::WrongSize, &[index], || {
            format!("is {} x {} and should be {width} x {height}", placement.width(), placement.height())
        });
    }
    let own_grain = job.grain_of(item);
    let grain_as_placed = if placement.rotated() { own_grain.turned() } else { own_grain };
    // A sheet whose stock is not known is a fault of its own.
    let material_grain = stock.map_or(if job.is_on_stock() { Grain::None } else { Grain::Height }, Stock::grain);
    if own_grain == Grain::None {
        if placement.rotated() && !job.may_turn(item) {
            faults.add(FaultKind::MayNotTurn, &[index], || "is turned, which the job does not allow".into());
        }
    } else if material_grain == grain_as_placed.turned() {
        faults.add(FaultKind::AcrossGrain, &[index], || {
            format!("lies across the grain, with which its {} must run", own_grain.name())
        });
    }
    if stock.is_some_and(|stock| stock.is_bar() != item.is_bar()) {
        faults.add(FaultKind::WrongStock, &[index], || match item.is_bar() {
            true => "is cut from a bar, and lies on a sheet".into(),
            false => "is cut from a sheet, and lies on a bar".into(),
        });
    }
    let [left, start] = job.margins_on(stock);
    let right = stock.map_or(job.material.roll().map_or(left, |roll| roll.width), Stock::width) - left;
    let is_outside = placement.x() < left || placement.x() + placement.width() > right || placement.y() < start;
    if let Some(end) = stock.map(|stock| stock.height() - start) {
        if is_outside || placement.y() + placement.height() > end {
            faults.add(FaultKind::OutsideStrip, &[index], || {
                let sheet = Ordinal(placement.sheet());
                format!("is outside the usable part of sheet {sheet}, with x from {left} to {right} and y from {start} to {end}")
            });
        }
    } else if is_outside && !job.is_on_stock() {
        faults.add(FaultKind::OutsideStrip, &[index], || {
            format!("is outside the usable strip, which has x from {left} to {right} and y from {start}")
        });
    }
}
