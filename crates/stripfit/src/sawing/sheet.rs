//! The cuts of one sheet. Each stage makes every cut that it can, which takes the fewest stages. A part gets all its
//! cuts, and then each of its slabs is finished before the next is begun.

use std::ops::Range;

use super::rules::Edges;
use super::rules::Saw;
use super::search::{self, Found, Line, StackedPiece};
use crate::model::{Cut, Direction, Guillotine, Length, Placement, SawingWork, StackPlace};

pub(super) struct Piece {
    low: [Length; 2],
    high: [Length; 2],
    index: u32,
}

impl Piece {
    pub fn new(index: u32, piece: &Placement) -> Self {
        Self { low: [piece.x(), piece.y()], high: [piece.x() + piece.width(), piece.y() + piece.height()], index }
    }
}

#[derive(Default)]
pub(super) struct Sawing {
    pub cuts: Vec<Cut>,
    /// The empty parts that are worth keeping, after their trims.
    pub offcuts: Vec<Edges>,
    turns: usize,
    /// Whether some neighbours have stayed together for a common trim.
    pub has_joined: bool,
}

impl Sawing {
    /// The fence is left out of account.
    pub fn work(&self) -> SawingWork {
        let stages = self.cuts.iter().map(Cut::stage).max().unwrap_or(0);
        SawingWork { cuts: self.cuts.len(), stages, turns: self.turns, fence_settings: 0 }
    }
}

/// One way to saw a sheet.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub first: Direction,
    pub may_join: bool,
}

/// Why a part cannot be sawn, with the indices of the placements on the part.
pub(super) enum Stuck {
    Locked(Vec<usize>),
    TooDeep(Vec<usize>),
    /// No cuts were found for the sheet that keep the rules of the saw.
    Forbidden,
}

struct Part {
    edges: Edges,
    pieces: Range<usize>,
    /// The stage and the direction of the cut that made it.
    stage: u32,
    made_by: Option<Direction>,
    next: Direction,
    /// Whether it is known that no cut in the other direction parts its pieces.
    is_last_chance: bool,
}

/// Pieces between two neighbouring cuts, and the edges that they reach.
struct Slab {
    pieces: Range<usize>,
    edges: Edges,
    /// The number of slabs that it was joined from.
    members: usize,
}

/// `offcut_of` gives what is worth keeping of an empty part.
pub(super) fn saw(
    pieces: &mut [Piece],
    edges: Edges,
    Way { first, may_join }: Way,
    guillotine: Guillotine,
    kerf: Length,
    offcut_of: &dyn Fn(Edges) -> Option<Edges>,
) -> Result<Sawing, Stuck> {
    let mut sawing = Sawing::default();
    let made_by = guillotine.first_cut;
    let stage = u32::from(made_by.is_some());
    let mut parts = vec![Part { edges, pieces: 0..pieces.len(), stage, made_by, next: first, is_last_chance: false }];
    while let Some(part) = parts.pop() {
        let [low, high] = part.edges;
        let axis = part.next.axis();
        let stage = part.stage + u32::from(part.made_by != Some(part.next));
        let mut slabs = slabs(pieces, part.pieces.clone(), axis, kerf);
        if part.pieces.len() > 1 {
            let indices = || pieces[part.pieces.clone()].iter().map(|piece| piece.index as usize).collect();
            if slabs.len() == 1 && part.is_last_chance {
                return Err(Stuck::Locked(indices()));
            } else if stage > guillotine.max_stages() {
                return Err(Stuck::TooDeep(indices()));
            }
        }
        if may_join && stage.saturating_add(2) <= guillotine.max_stages() {
            join_equal(&mut slabs, &part, guillotine.stages.is_none());
            sawing.has_joined |= slabs.iter().any(|slab| slab.members > 1);
        }

        let cuts_before = sawing.cuts.len();
        let between = |from: Length, to: Length| {
            let mut edges = part.edges;
            edges[0][axis] = from;
            edges[1][axis] = to;
            edges
        };
        let mut empty = Vec::new();
        let mut keep = |edges @ [low, high]: Edges| {
            empty.extend((low[axis] < high[axis]).then(|| offcut_of(edges)).flatten().map(|offcut| (edges, offcut)))
        };
        let cut = |position| Cut::new(stage, part.next, position, low[1 - axis], high[1 - axis]);
        let mut start = low[axis];
        for Slab { edges: [from, to], .. } in &slabs {
            if from[axis] > start {
                sawing.cuts.push(cut(from[axis] - kerf));
                keep(between(start, from[axis] - kerf));
            }
            sawing.cuts.extend((to[axis] < high[axis]).then(|| cut(to[axis])));
            start = to[axis] + kerf;
        }
        keep(between(start, high[axis]));
        for (edges, offcut) in empty {
            sawing.cuts.extend(trims(edges, offcut, stage, part.next, kerf));
            sawing.offcuts.push(offcut);
        }

        sawing.turns += usize::from(sawing.cuts.len() > cuts_before && cuts_before > 0 && stage > part.stage);
        let (stage, made_by) =
            if sawing.cuts.len() > cuts_before { (stage, Some(part.next)) } else { (part.stage, part.made_by) };
        for slab in slabs.into_iter().rev() {
            let edges = between(slab.edges[0][axis], slab.edges[1][axis]);
            if slab.pieces.len() > 1 || edges != slab.edges {
                let is_last_chance = slab.members == 1;
                parts.push(Part {
                    edges,
                    pieces: slab.pieces,
                    stage,
                    made_by,
                    next: part.next.other(),
                    is_last_chance,
                });
            }
        }
    }
    Ok(sawing)
}

/// As [`saw`], under the rules of a saw. No cut trims a defect off an offcut, since that could break them. `place_of` gives the place in
/// its stack for the index of a placement.
pub(super) fn saw_under_rules(
    (pieces, place_of): (&[Piece], &dyn Fn(usize) -> Option<StackPlace>),
    (edges, defects): (Edges, &[Edges]),
    first: Direction,
    rules: (Saw<Length>, Guillotine),
    offcut_of: &dyn Fn(Edges) -> Option<Edges>,
) -> Result<Sawing, Stuck> {
    let kerf = rules.0.kerf;
    let grown = |[low, high]: Edges| [low, high.map(|edge| edge + kerf)];
    let stacked =
        |piece: &Piece| StackedPiece { edges: grown([piece.low, piece.high]), place: place_of(piece.index as usize) };
    let (pieces, defects) =
        (Vec::from_iter(pieces.iter().map(stacked)), Vec::from_iter(defects.iter().copied().map(grown)));
    let Found { lines, waste, .. } =
        search::find(rules, first, grown(edges), &pieces, &defects).ok_or(Stuck::Forbidden)?;
    let cut = |&Line { stage, direction, at, span }: &Line<Length>| {
        Cut::new(stage, direction, at - kerf, span[0], span[1] - kerf)
    };
    let waste = waste.into_iter().map(|[low, high]| [low, high.map(|edge| edge - kerf)]);
    Ok(Sawing {
        cuts: lines.iter().map(cut).collect(),
        offcuts: waste.filter_map(offcut_of).collect(),
        turns: lines.windows(2).filter(|pair| (pair[0].stage, pair[0].span) != (pair[1].stage, pair[1].span)).count(),
        has_joined: false,
    })
}

/// The cuts that take an offcut out of an empty part, which a cut of this stage and direction has made.
fn trims(mut part: Edges, offcut: Edges, stage: u32, made_by: Direction, kerf: Length) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for (stage, direction) in [(stage, made_by), (stage + 1, made_by.other())] {
        let axis = direction.axis();
        for (side, position) in [offcut[0][axis] - kerf, offcut[1][axis]].into_iter().enumerate() {
            if offcut[side][axis] != part[side][axis] {
                cuts.push(Cut::new(stage, direction, position, part[0][1 - axis], part[1][1 - axis]));
                part[side][axis] = offcut[side][axis];
            }
        }
    }
    cuts
}

/// Sorts the pieces, and parts them wherever a blade has room.
fn slabs(pieces: &mut [Piece], range: Range<usize>, axis: usize, kerf: Length) -> Vec<Slab> {
    pieces[range.clone()].sort_unstable_by_key(|piece| (piece.low[axis], piece.index));
    let mut slabs: Vec<Slab> = Vec::new();
    for (index, piece) in range.clone().zip(&pieces[range]) {
        match slabs.last_mut().filter(|slab| piece.low[axis] < slab.edges[1][axis] + kerf) {
            Some(Slab { pieces, edges: [low, high], .. }) => {
                pieces.end = index + 1;
                *low = [0, 1].map(|axis| low[axis].min(piece.low[axis]));
                *high = [0, 1].map(|axis| high[axis].max(piece.high[axis]));
            }
            None => slabs.push(Slab { pieces: index..index + 1, edges: [piece.low, piece.high], members: 1 }),
        }
    }
    slabs
}

/// Neighbours that need the same trim stay together for it, which saves cuts and takes two more stages. With a limit on
/// the stages, only single pieces do.
fn join_equal(slabs: &mut Vec<Slab>, part: &Part, has_no_limit: bool) {
    let other = 1 - part.next.axis();
    let ends = |edges: Edges| edges.map(|corner| corner[other]);
    let may_join = |slab: &Slab| has_no_limit || slab.pieces.len() == slab.members;
    slabs.dedup_by(|next, slab| {
        let joins = ends(next.edges) == ends(slab.edges)
            && ends(slab.edges) != ends(part.edges)
            && may_join(slab)
            && may_join(next);
        if joins {
            slab.pieces.end = next.pieces.end;
            slab.edges[1] = next.edges[1];
            slab.members += 1;
        }
        joins
    });
}
