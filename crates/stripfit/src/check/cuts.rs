//! Saws each sheet as the cuts say, in O(n log n).
//!
//! Pieces are not followed from part to part. If in the end each is a part of exactly its size, no cut has gone through
//! one.

use std::collections::BTreeMap;

use super::faults::Faults;
use super::parts::{Edges, Part};
use super::saw_rules::SawCheck;
use crate::model::{Cut, CutName, Direction, FaultKind, Layout, Length, Placement, SawingWork};

/// Returns the work, and the y at which the last strip of the last sheet ends.
pub(super) fn check(layout: &Layout, cuts: &[Cut], faults: &mut Faults) -> (SawingWork, Length) {
    let job = layout.job();
    let placements = layout.placements();
    if let Some(index) = cuts.iter().position(|cut| cut.sheet() >= layout.sheets().len()) {
        faults.add(FaultKind::WrongCut, &[], || {
            format!("{} is on a sheet that has no pieces", CutName(index, &cuts[index]))
        });
        return Default::default();
    }
    let mut pieces: Vec<u32> = (0..placements.len() as u32).collect();
    let sheet_of = |&index: &u32| placements[index as usize].sheet();
    pieces.sort_unstable_by_key(|index| (sheet_of(index), corner(&placements[*index as usize])));
    let mut order: Vec<usize> = (0..cuts.len()).collect();
    order.sort_by_key(|&index| cuts[index].sheet());
    let mut rest = &order[..];
    let mut tally = Tally::default();
    let mut saw_check = SawCheck::new(layout);
    for (sheet, pieces) in layout.each_sheet().zip(pieces.chunk_by(|first, second| sheet_of(first) == sheet_of(second)))
    {
        let own;
        (own, rest) = rest.split_at(rest.partition_point(|&index| cuts[index].sheet() == sheet.index()));
        let low = sheet.margins();
        let mut saw = Saw { layout, pieces, tally: &mut tally, parts: Vec::new(), by_span: BTreeMap::new() };
        let made_by = job.guillotine_on(sheet.stock()).and_then(|rules| rules.first_cut);
        saw.add([low, [sheet.width() - low[0], sheet.length() - low[1]]], None, u32::from(made_by.is_some()), made_by);
        let failure = own
            .iter()
            .find_map(|&index| Some(format!("{} {}", CutName(index, &cuts[index]), saw.cut(&cuts[index]).err()?)));
        if let Some(message) = failure {
            faults.add(FaultKind::WrongCut, &[], || message);
        } else if saw.check_result(job.final_cut() && !sheet.is_bar(), faults) && !sheet.is_bar() {
            saw_check.sheet(sheet, &saw.parts, own.iter().map(|&index| (index, &cuts[index])), faults);
        }
    }
    (tally.work, saw_check.last_end)
}

/// The work so far, and where the fence stands.
#[derive(Default)]
struct Tally {
    work: SawingWork,
    fence: Option<Length>,
}

impl Tally {
    /// A blade that only shaves an edge needs no `fence`.
    fn add(&mut self, stage: u32, is_turn: bool, fence: Option<Length>) {
        self.work.cuts += 1;
        self.work.stages = self.work.stages.max(stage);
        self.work.turns += usize::from(is_turn);
        self.work.fence_settings += usize::from(fence.is_some_and(|fence| self.fence.replace(fence) != Some(fence)));
    }
}

fn corner(piece: &Placement) -> [Length; 2] {
    [piece.y(), piece.x()]
}

struct Saw<'a> {
    layout: &'a Layout,
    /// The indices of the sheet's placements, by their corners.
    pieces: &'a [u32],
    tally: &'a mut Tally,
    parts: Vec<Part>,
    /// Each part that is not cut yet and is no piece, once for each axis: by the ends of a cut through it and its low
    /// edge, with its high edge and its index.
    by_span: BTreeMap<(usize, [Length; 3]), (Length, u32)>,
}

fn key([low, high]: Edges, axis: usize) -> (usize, [Length; 3]) {
    (axis, [low[1 - axis], high[1 - axis], low[axis]])
}

impl Saw<'_> {
    fn add(&mut self, edges @ [low, high]: Edges, parent: Option<u32>, stage: u32, made_by: Option<Direction>) {
        let placement = |&index: &u32| &self.layout.placements()[index as usize];
        let found = self.pieces.binary_search_by_key(&[low[1], low[0]], |index| corner(placement(index))).ok();
        let piece = found.filter(|&place| {
            let piece = placement(&self.pieces[place]);
            [piece.x() + piece.width(), piece.y() + piece.height()] == high
        });
        if piece.is_none() {
            self.by_span.extend([0, 1].map(|axis| (key(edges, axis), (high[axis], self.parts.len() as u32))));
        }
        self.parts.push(Part {
            edges,
            parent,
            stage,
            made_by,
            cut_by: None,
            piece: piece.map(|place| self.pieces[place]),
        });
    }

    /// The error says what is wrong with the cut.
    fn cut(&mut self, cut: &Cut) -> Result<(), String> {
        let axis = cut.direction().axis();
        let blade = [cut.position(), cut.position() + self.layout.job().spacing()];
        let found = self.by_span.range(..(axis, [cut.from(), cut.to(), blade[1]])).next_back();
        let is_met = |&(&(own_axis, [from, to, _]), &(high, _)): &(&(usize, [Length; 3]), &(Length, u32))| {
            (own_axis, from, to) == (axis, cut.from(), cut.to()) && blade[0] < high
        };
        let Some((&(_, [from, to, low]), &(high, index))) = found.filter(is_met) else {
            return Err("does not run from edge to edge of a part that is still to be cut".into());
        };
        let edges = |low, high| if axis == 0 { [[low, from], [high, to]] } else { [[from, low], [to, high]] };
        let part = &mut self.parts[index as usize];
        part.cut_by = Some(cut.direction());
        let stage = part.stage + u32::from(part.made_by != Some(cut.direction()));
        if cut.stage() != stage {
            return Err(format!("states stage {} and is of stage {stage}", cut.stage()));
        }
        self.tally.add(stage, part.parent.is_some() && stage > part.stage, (blade[0] > low).then(|| blade[0] - low));
        for axis in [0, 1] {
            self.by_span.remove(&key(edges(low, high), axis));
        }
        for (low, high) in [(low, blade[0]), (blade[1], high)].into_iter().filter(|(low, high)| low < high) {
            self.add(edges(low, high), Some(index), stage, Some(cut.direction()));
        }
        Ok(())
    }

    /// Returns whether every piece is free. The rules of the saw see to the stages if there is a final cut.
    fn check_result(&self, has_final_cut: bool, faults: &mut Faults) -> bool {
        let most_stages = self.layout.job().stages().filter(|_| !has_final_cut);
        // For each part, one of its pieces.
        let mut held: Vec<Option<u32>> = self.parts.iter().map(|part| part.piece).collect();
        for (index, part) in self.parts.iter().enumerate().rev() {
            let (Some(parent), Some(piece)) = (part.parent, held[index]) else { continue };
            if let Some(other) = held[parent as usize].replace(piece)
                && let Some(most) = most_stages.filter(|&most| part.stage > most)
            {
                faults.add(FaultKind::TooManyStages, &[piece as usize, other as usize], || {
                    format!("are parted by a cut of stage {}, and the job allows {most}", part.stage)
                });
            }
        }
        let mut freed = Vec::from_iter(self.parts.iter().filter_map(|part| part.piece));
        if freed.len() == self.pieces.len() {
            return true;
        }
        freed.sort_unstable();
        for &index in self.pieces.iter().filter(|index| freed.binary_search(index).is_err()) {
            faults.add(FaultKind::WrongCut, &[index as usize], || {
                "is not a part of exactly its size after the cuts".into()
            });
        }
        false
    }
}
