//! Where the fence of a saw stands for each cut.

use std::collections::BTreeMap;

use stripfit::{Cut, Direction, Job, Length};

use super::sheets::Sheet;

/// The parts that are not cut yet, each once for each axis. A part is found by the axis, the ends of a cut through it and
/// its low edge, and gives its high edge.
type Parts = BTreeMap<(usize, [Length; 3]), Length>;

/// For each of a sheet's checked cuts, the size of the part that it takes off below or left of the blade. There is none
/// where the blade only shaves that edge.
pub(crate) fn fences<'a>(job: &Job, sheet: &Sheet, cuts: impl IntoIterator<Item = &'a Cut>) -> Vec<Option<Length>> {
    let [side, end] = [job.side_margin(), job.end_margin()];
    let mut parts = Parts::new();
    add(&mut parts, 0, [end, sheet.length - end], [side, sheet.width - side]);
    let saw = |cut: &Cut| {
        let axis = usize::from(cut.direction() == Direction::Across);
        let [from, to, beyond] = [cut.from(), cut.to(), cut.position() + job.spacing()];
        let (&(_, [_, _, low]), &high) = parts.range(..(axis, [from, to, beyond])).next_back()?;
        parts.remove(&(axis, [from, to, low]));
        parts.remove(&(1 - axis, [low, high, from]));
        add(&mut parts, axis, [from, to], [low, cut.position()]);
        add(&mut parts, axis, [from, to], [beyond, high]);
        (cut.position() > low).then(|| cut.position() - low)
    };
    cuts.into_iter().map(saw).collect()
}

fn add(parts: &mut Parts, axis: usize, [from, to]: [Length; 2], [low, high]: [Length; 2]) {
    if low < high {
        parts.extend([((axis, [from, to, low]), high), ((1 - axis, [low, high, from]), to)]);
    }
}
