//! Follows a sheet's cuts as a saw does: where its fence stands, and which parts come off.

use std::collections::BTreeMap;

use stripfit::{Cut, Direction, Job, Length, Sheet};

/// The parts that are not cut yet, each once for each axis. A part is found by the axis, the ends of a cut through it and
/// its low edge, and gives its high edge.
type Parts = BTreeMap<(usize, [Length; 3]), Length>;

/// What one cut does.
#[derive(Default)]
#[cfg_attr(not(feature = "pdf"), expect(dead_code))]
pub(crate) struct Sawn {
    /// The size of the part that it takes off below or left of the blade. There is none where the blade only shaves
    /// that edge.
    pub fence: Option<Length>,
    /// The x, y, width and height of the part in hand.
    pub whole: [Length; 4],
    /// The x, y, width and height of the part on either side of the blade.
    pub parts: [[Length; 4]; 2],
}

/// The fence and the parts for each of a sheet's checked cuts.
pub(crate) fn saw<'a>(job: &Job, sheet: Sheet, cuts: impl IntoIterator<Item = &'a Cut>) -> Vec<Sawn> {
    let [side, end] = sheet.margins();
    let mut parts = Parts::new();
    add(&mut parts, 0, [end, sheet.length() - end], [side, sheet.width() - side]);
    let mut follow = |cut: &Cut| {
        let is_across = cut.direction() == Direction::Across;
        let axis = usize::from(is_across);
        let [from, to, beyond] = [cut.from(), cut.to(), cut.position() + job.spacing()];
        let (&(_, [_, _, low]), &high) = parts.range(..(axis, [from, to, beyond])).next_back()?;
        parts.remove(&(axis, [from, to, low]));
        parts.remove(&(1 - axis, [low, high, from]));
        let sides = [[low, cut.position()], [beyond, high]];
        sides.into_iter().for_each(|side| add(&mut parts, axis, [from, to], side));
        let rectangle = |[low, high]: [Length; 2]| match is_across {
            true => [from, low, to - from, high - low],
            false => [low, from, high - low, to - from],
        };
        let fence = (cut.position() > low).then(|| cut.position() - low);
        Some(Sawn { fence, whole: rectangle([low, high]), parts: sides.map(rectangle) })
    };
    cuts.into_iter().map(|cut| follow(cut).unwrap_or_default()).collect()
}

fn add(parts: &mut Parts, axis: usize, [from, to]: [Length; 2], [low, high]: [Length; 2]) {
    if low < high {
        parts.extend([((axis, [from, to, low]), high), ((1 - axis, [low, high, from]), to)]);
    }
}
