//! Pictures whose shape is not that of their piece.

use std::collections::BTreeSet;

use stripfit::{Layout, Placement};

use super::open::Survey;
use super::warnings::{Stretch, Warnings};
use crate::error::{Error, Message, Numbering};
use crate::images::Facts;
use crate::text::printable;

/// Sizes in a list are rounded, and less than this does not show.
const MAX_STRETCH: f64 = 0.01;

/// The width and the height of a part of a picture, in any one unit. Pixels need not be square.
pub(super) fn shape(facts: &Facts, size: [f64; 2]) -> [f64; 2] {
    let [across, down] = facts.units_per_inch.unwrap_or([1.0; 2]);
    [size[0] / across, size[1] / down]
}

/// None if a picture of this shape fills the piece well enough.
pub(super) fn stretch(piece: [f64; 2], [across, down]: [f64; 2]) -> Option<Stretch> {
    let excess = |ratio: f64| ratio.max(ratio.recip()) - 1.0;
    let widening = piece[0] / piece[1] * down / across;
    (excess(widening) > MAX_STRETCH).then(|| Stretch {
        share: excess(widening),
        is_wider: widening > 1.0,
        is_swapped: excess(piece[1] / piece[0] * down / across) <= MAX_STRETCH,
    })
}

/// Opens the pictures of a layout that was packed earlier, and warns of those that no longer have their pieces' shapes.
///
/// # Errors
/// If any is missing or broken by now.
#[doc(hidden)]
pub fn stretched_pictures(layout: &Layout) -> Result<Vec<Message>, Error> {
    let job = layout.job();
    let placed: BTreeSet<usize> = layout.placements().iter().map(Placement::item).collect();
    let named = || placed.iter().filter_map(|&index| Some((index, &job.items()[index], job.items()[index].file()?)));
    let survey = Survey::of(named().map(|(_, item, file)| (file, item.page())), false, job.trim(), None);
    let mut problems = Error::default();
    let mut warnings = Warnings::of_saved_layout();
    for (index, item, file) in named() {
        let name = printable(&file.to_string_lossy());
        match survey.get(file, item.page()) {
            Ok(facts) => {
                if let Some(stretch) =
                    stretch([item.width().to_f64(), item.height().to_f64()], shape(facts, facts.size))
                {
                    warnings.stretched(&name, stretch);
                }
            }
            Err(error) => problems.add(Some(index + 1), || {
                error.clone().without_file().within(&name).at(Numbering::Items, index + 1, None)
            }),
        }
    }
    problems.into_result().map(|()| warnings.into_messages())
}
