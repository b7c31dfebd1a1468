//! A cut tree that knows the work of sawing it, and prefers the places where a piece adds least to that.

use rand::Rng;

use super::sheet::CutTree;
use super::tree::{NodeIndex, Place, seen};
use crate::model::{PLAIN_STAGES, SawingWork};
use crate::placement::open_sheet::{OpenSheet, SheetRules};
use crate::problem::{Placed, Size};

/// In the misfit of a room, a turn counts as this share of the sheet.
const TURN_MISFIT: f64 = 0.1;
/// In the misfit of a room, a stage beyond the plain ones counts as so many turns.
const STAGE_TURNS: f64 = 6.0;
/// The turns that it counts to begin with the short cuts of a sheet, whose parts are then too wide for the fence.
const SHORT_RIP_TURNS: f64 = 0.5;
/// The chance that a step takes out so many times as many pieces, which lets a whole strip be laid anew.
const LARGE_RUIN_CHANCE: f64 = 0.2;
const LARGE_RUIN_FACTOR: usize = 3;

pub(crate) struct EasySheet(CutTree);

impl Clone for EasySheet {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn clone_from(&mut self, other: &Self) {
        self.0.clone_from(&other.0);
    }
}

impl EasySheet {
    /// The [burden](SawingWork::burden) of the sheet, where its offcut counts as a share of `whole_area`.
    pub fn burden(&self, whole_area: f64) -> f64 {
        let CutTree { ref tree, rules, size, .. } = self.0;
        let [sheet, used] = [size, tree.root().size].map(|size| seen(size, tree.is_root_upward));
        let sawn = |part: Size, mut work: SawingWork| {
            self.add_work(tree.root_index(), part, tree.is_root_upward, work.stages + 1, &mut work);
            work
        };
        let share = |offcut: Size| offcut.rough_area() / whole_area;
        let beyond = share(Size::new(sheet.width, sheet.height - used.height));
        let in_strips = sawn(sheet, SawingWork::default()).burden(beyond);
        let short_rips = |is_short: bool| if is_short && tree.root().pieces > 0 { SHORT_RIP_TURNS } else { 0.0 };
        let in_strips = in_strips + short_rips(sheet.width < sheet.height);

        // One cut may first take off what lies beside all strips.
        let guillotine = rules.guillotine.unwrap_or_default();
        if used.width == sheet.width || guillotine.first_cut.is_some() || tree.root().stages >= guillotine.max_stages()
        {
            return in_strips;
        }
        let beside = share(Size::new(sheet.width - used.width, sheet.height));
        let first = SawingWork { cuts: 1, stages: 1, turns: 1, fence_settings: 1 };
        in_strips.min(
            sawn(Size::new(used.width, sheet.height), first).burden(beside) + short_rips(sheet.height < sheet.width),
        )
    }

    /// Adds the cuts that free the pieces of a group from a part, which is given as the group sees it.
    fn add_work(&self, group: NodeIndex, part: Size, is_upward: bool, stage: u32, work: &mut SawingWork) {
        let tree = &self.0.tree;
        work.stages = work.stages.max(stage);
        let mut before = Size::default();
        for child in tree.children(group) {
            let size = seen(tree[child].size, is_upward);
            work.cuts += 1;
            work.fence_settings += usize::from(size.height != before.height);
            if tree[child].item_type().is_none() {
                work.turns += 1;
                self.add_work(child, Size::new(size.height, part.width), !is_upward, stage + 1, work);
            } else if size.width < part.width {
                work.turns += 1;
                work.cuts += 1;
                work.fence_settings += usize::from(size.width != before.width);
                work.stages = work.stages.max(stage + 1);
            }
            before = size;
        }
        work.cuts -= usize::from(seen(tree[group].size, is_upward).height == part.height);
    }

    /// About the turns that a piece adds in a room.
    fn turns_for(&self, room: usize, size: Size) -> f64 {
        let (tree, room) = (&self.0.tree, &self.0.rooms[room]);
        let (Place::After(node) | Place::Beside(node) | Place::BesideRest(node)) = room.place;
        // The stage of the cuts that part the piece from its new neighbours.
        let stage = std::iter::successors(Some(node), |&node| tree.parent(node)).count() as u32;
        let [width, snug] = [size, room.snug].map(|size| seen(size, tree.is_root_upward == (stage % 2 == 1)).width);
        let turns = match room.place {
            _ if width == snug => 0.0,
            // The piece is trimmed, or else the neighbours are that had the width of the strip.
            Place::After(group) if width > snug => tree.children(group).count() as f64,
            _ => 1.0,
        };
        let last_stage = stage + u32::from(width != snug);
        let is_new_group = matches!(room.place, Place::BesideRest(_));
        turns + f64::from(is_new_group) + STAGE_TURNS * f64::from(last_stage.saturating_sub(PLAIN_STAGES))
    }
}

impl OpenSheet for EasySheet {
    /// The pieces have cuts that keep the rules.
    fn open(rules: SheetRules, size: Size, pieces: &[Placed]) -> Self {
        let firsts = rules.guillotine.unwrap_or_default().first_cuts();
        let sheets = firsts.filter_map(|first| CutTree::with_first_cut(rules, size, pieces, Some(first)).map(Self));
        let burden = |sheet: &Self| sheet.burden(size.rough_area());
        sheets
            .min_by(|first, second| burden(first).total_cmp(&burden(second)))
            .expect("the pieces have guillotine cuts")
    }

    fn piece_count(&self) -> usize {
        self.0.piece_count()
    }

    fn ruin(&mut self, count: usize, random: &mut impl Rng, removed: &mut Vec<u32>) {
        let factor = if random.random_bool(LARGE_RUIN_CHANCE) { LARGE_RUIN_FACTOR } else { 1 };
        self.0.ruin(factor * count, random, removed);
    }

    #[inline]
    fn rooms(&self) -> impl Iterator<Item = Size> {
        self.0.rooms()
    }

    #[inline]
    fn misfit(&self, room: usize, size: Size) -> f64 {
        self.0.misfit(room, size) + TURN_MISFIT * self.0.size.rough_area() * self.turns_for(room, size)
    }

    fn taken(&self, room: usize, size: Size) -> f64 {
        self.0.taken(room, size)
    }

    fn insert(&mut self, room: usize, item_type: u32, size: Size, random: &mut impl Rng) {
        self.0.insert(room, item_type, size, random);
    }

    fn pieces(&self) -> Vec<Placed> {
        self.0.pieces()
    }

    fn take_work(&mut self) -> u64 {
        self.0.take_work()
    }
}
