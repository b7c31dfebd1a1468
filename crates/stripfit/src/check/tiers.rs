//! No sheet is bought for fillers alone, and the sheets of urgent pieces come first.

use super::faults::{Faults, Subject};
use crate::model::{Error, FaultKind, Layout, Ordinal};

pub(super) fn check(layout: &Layout) -> Result<(), Error> {
    let mut faults = Faults::new(layout.job(), layout.placements(), Subject::Layout);
    for (sheet, _) in layout.sheets_bought_for_fillers().into_iter().enumerate().filter(|(_, is_bought)| *is_bought) {
        faults.add(FaultKind::BoughtForFillers, &[], || {
            format!("sheet {} holds only optional pieces, which may cost nothing more; leave it out", Ordinal(sheet))
        });
    }
    let movable = layout.urgency_of_sheets().into_iter().enumerate().filter_map(|(sheet, own)| Some((sheet, own?)));
    for pair in Vec::from_iter(movable).windows(2).filter(|pair| pair[1].1 < pair[0].1) {
        faults.add(FaultKind::OutOfTurn, &[], || {
            let [earlier, later] = [pair[0].0, pair[1].0].map(Ordinal);
            format!("sheet {later} has a piece of priority {}, and must come before sheet {earlier}", pair[1].1)
        });
    }
    faults.into_result()
}
