//! The rules of a saw or a glass table, checked on the parts that the cuts leave.

use std::collections::HashMap;

use super::faults::Faults;
use super::parts::{Edges, Part};
use crate::model::{Cut, CutName, Direction, FaultKind, Job, Layout, Length, Ordinal, SawRules, Sheet};

pub(super) struct SawCheck<'a> {
    layout: &'a Layout,
    job: &'a Job,
    has_stacks: bool,
    /// For each stack, the placement of the latest item that has come off.
    latest: HashMap<&'a str, usize>,
    /// The y at which the last strip of the latest sheet ends.
    pub last_end: Length,
}

impl<'a> SawCheck<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let job = layout.job();
        let has_stacks = job.items().iter().any(|item| item.stack().is_some());
        Self { layout, job, has_stacks, latest: HashMap::new(), last_end: Length::ZERO }
    }

    /// Checks the next sheet, whose cuts have freed every piece. Each cut has its index in the layout.
    pub fn sheet<'c>(
        &mut self,
        sheet: Sheet,
        parts: &[Part],
        cuts: impl Iterator<Item = (usize, &'c Cut)>,
        faults: &mut Faults,
    ) {
        if self.job.rules.saw == SawRules::default() && !self.has_stacks {
            return;
        }
        // For each part, the number of its pieces, and one of them.
        let mut held = Vec::from_iter(parts.iter().map(|part| (usize::from(part.piece.is_some()), part.piece)));
        for (index, parent) in parts.iter().enumerate().rev().filter_map(|(index, part)| Some((index, part.parent?))) {
            let ((count, piece), parent) = (held[index], &mut held[parent as usize]);
            *parent = (parent.0 + count, piece.or(parent.1));
        }
        self.last_end = Length::ZERO;
        for (part, &(_, piece)) in parts.iter().zip(&held) {
            match piece {
                Some(piece) if part.cut_by.is_none() || part.cut_by != part.made_by => self.strip(part, piece, faults),
                None if part.cut_by.is_none() => self.waste(sheet, part.edges, faults),
                _ => {}
            }
            self.final_cut(sheet, part, faults);
        }
        if self.job.avoid_defects() {
            self.defects(sheet, cuts, faults);
        }
        if self.has_stacks {
            self.stacks(parts, &held, faults);
        }
    }

    fn strip(&mut self, part: &Part, piece: u32, faults: &mut Faults) {
        if part.stage <= 1 {
            self.last_end = self.last_end.max(part.edges[1][1]);
        }
        let Some(axis) = part.made_by.map(Direction::axis) else { return };
        let (stage, width) = (part.stage, part.edges[1][axis] - part.edges[0][axis]);
        let least = self.job.least_strip().filter(|&least| stage <= 2 && width < least).map(|least| ("least", least));
        let most = self.job.max_strip().filter(|&most| stage == 1 && width > most).map(|most| ("maximum", most));
        if let Some((name, limit)) = least.or(most) {
            faults.add(FaultKind::WrongStrip, &[piece as usize], || {
                format!("is in a strip of stage {stage} that is {width} wide, and the {name} strip is {limit}")
            });
        }
    }

    fn waste(&self, sheet: Sheet, [low, high]: Edges, faults: &mut Faults) {
        let [width, height] = [high[0] - low[0], high[1] - low[1]];
        if let Some(least) = self.job.least_waste().filter(|&least| width.min(height) < least) {
            faults.add(FaultKind::ThinWaste, &[], || {
                let ([x, y], sheet) = (low, Ordinal(sheet.index()));
                format!("sheet {sheet} has a waste of {width} x {height} at ({x}, {y}), and the least waste is {least}")
            });
        }
    }

    fn final_cut(&self, sheet: Sheet, part: &Part, faults: &mut Faults) {
        let is_cut_again = |&last: &u32| self.job.final_cut() && part.stage > last && part.cut_by.is_some();
        if let Some(last) = self.job.stages().filter(is_cut_again) {
            faults.add(FaultKind::TooManyStages, &[], || {
                let ([x, y], sheet) = (part.edges[0], Ordinal(sheet.index()));
                format!("the part at ({x}, {y}) of sheet {sheet} is cut again after the one cut that may follow stage {last}")
            });
        }
    }

    fn defects<'c>(&self, sheet: Sheet, cuts: impl Iterator<Item = (usize, &'c Cut)>, faults: &mut Faults) {
        let mut defects = Vec::from_iter(sheet.defects());
        defects.sort_by_key(|defect| defect.y());
        let tallest = defects.iter().map(|defect| defect.height()).max().unwrap_or_default();
        for (index, cut) in cuts {
            let (blade, span) = ([cut.position(), cut.position() + self.job.spacing()], [cut.from(), cut.to()]);
            let [[left, right], [bottom, top]] =
                if cut.direction() == Direction::Across { [span, blade] } else { [blade, span] };
            let near = &defects[defects.partition_point(|defect| defect.y() + tallest <= bottom)..];
            let crossed = near.iter().take_while(|defect| defect.y() < top).find(|defect| {
                bottom < defect.y() + defect.height() && defect.x() < right && left < defect.x() + defect.width()
            });
            if let Some(defect) = crossed {
                faults.add(FaultKind::CutThroughDefect, &[], || {
                    format!("{} passes through the defect {defect}", CutName(index, cut))
                });
            }
        }
    }

    fn stacks(&mut self, parts: &[Part], held: &[(usize, Option<u32>)], faults: &mut Faults) {
        // For each part, the turn of its next piece.
        let mut turns = vec![0; parts.len()];
        let mut coming_off = vec![0; held[0].0];
        for (index, part) in parts.iter().enumerate() {
            if let Some(parent) = part.parent {
                turns[index] = turns[parent as usize];
                turns[parent as usize] += held[index].0;
            }
            part.piece.into_iter().for_each(|piece| coming_off[turns[index]] = piece as usize);
        }
        let item_of = |piece: usize| self.layout.placements()[piece].item();
        for piece in coming_off {
            let Some(stack) = self.job.items()[item_of(piece)].stack() else { continue };
            if let Some(earlier) = self.latest.insert(stack, piece).filter(|&other| item_of(other) > item_of(piece)) {
                faults.add(FaultKind::OutOfTurn, &[earlier, piece], || {
                    format!("come off in this order, and the stack {stack:?} lists them the other way round")
                });
            }
        }
    }
}
