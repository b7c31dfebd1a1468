//! Rows of timber. They are cut from bars where the stock has any.

use crate::read::records::{Draft, MaterialName, Materials};
use crate::text::counted;

/// Without bars, timber among sheet goods is skipped. A form shows it all the same, since its stock may come later.
pub(super) fn settle(draft: &mut Draft, is_for_form: bool) {
    if draft.materials.names.iter().all(|name| name.timber.is_none()) {
        return;
    }
    let has_bars = draft.stock.iter().any(|row| row.is_bar);
    let Materials { names, problems, .. } = std::mem::take(&mut draft.materials);
    // For each material that is cut: its new index, and which side of its pieces is the length if they are bars.
    let fate = |(name, problems): (MaterialName, _)| {
        let (name, axis) = match name.timber.clone() {
            Some(timber) if has_bars || (is_for_form && timber.is_set_aside) => (name.of_bars(), Some(timber.axis)),
            Some(timber) if timber.is_set_aside => return None,
            _ => (MaterialName { timber: None, ..name }, None),
        };
        let index = draft.materials.index_of(name);
        draft.materials.problems[index as usize].merge(problems);
        Some((index, axis))
    };
    let fates = Vec::from_iter(names.into_iter().zip(problems).map(fate));
    let count = draft.pieces.len();
    draft.pieces.retain_mut(|piece| {
        let Some((material, axis)) = fates[piece.material as usize] else { return false };
        piece.material = material;
        if let Some(axis) = axis {
            (piece.sides, piece.is_bar) = ([piece.sides[axis]; 2], true);
            piece.details.iter_mut().for_each(|details| details.edges = None);
        }
        true
    });
    let skipped = count - draft.pieces.len();
    draft
        .notes
        .extend((skipped > 0).then(|| format!("{} of timber skipped, with no bars in stock", counted(skipped, "row"))));
}
