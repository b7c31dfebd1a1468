//! The beam over the levels of the tree.

use super::candidates::{Candidate, LEVEL_AREA, RING};
use super::expansion::{Expansion, Parent};
use super::guide::Guide;
use super::state::{History, NONE, State};
use super::subproblem::{Laid, Subproblem};
use super::tree::Tree;
use crate::runtime::{FastMap, Meter};

/// The work of setting up for each piece, shape and sheet, of a level, and of making a state.
const SET_UP_WORK: u64 = 60;
const LEVEL_WORK: u64 = 100;
const STATE_WORK: u64 = 200;
/// About the whole work of a state, and what each chain adds to it, until the beam has measured that.
const USUAL_STATE_WORK: u64 = 800;
const CHAIN_WORK: u64 = 25;
/// The most bytes that the levels of one search take, and about what a state's candidates add to it.
const MAX_BYTES: usize = 100_000_000;
const CANDIDATE_BYTES: usize = 100;
/// The candidates of a level for each of its states, since some turn out to be behind another.
const CANDIDATES_PER_STATE: f32 = 1.3;
/// The most states with the same pieces that a new one is compared with.
const MAX_RIVALS: usize = 8;
/// A move is not offered if it scores this much more than the worst state of its parent's level, unless that parent is one
/// of so many leaders. This spares the levels far ahead, whose own thresholds are not known yet.
const CUTOFF_MARGIN: f32 = 0.17;
const LEADERS: usize = 4;

/// About the work of a beam for each unit of its width.
pub(crate) fn work_per_width(pieces: usize, chains: usize) -> u64 {
    (pieces as f32 / LEVEL_AREA) as u64 * usual_work(chains)
}

fn usual_work(chains: usize) -> u64 {
    USUAL_STATE_WORK + CHAIN_WORK * chains as u64
}

/// The pieces of most value that a beam finds room for, on the least material. The beam is as wide as the work allows, and
/// at least 1. Nothing is placed if the search is stopped.
pub(super) fn search(subproblem: &Subproblem, guide: Guide, meter: &mut Meter) -> Vec<Laid> {
    let pieces = subproblem.piece_count();
    if pieces == 0 {
        return Vec::new();
    }
    let tree = &Tree::new(subproblem, guide);
    meter.charge(SET_UP_WORK * (pieces + 2 * subproblem.offers.len() + subproblem.blanks.len()) as u64);
    let chains = tree.chains.starts.len();
    let room: f64 = subproblem.blanks.iter().map(|blank| blank.size.rough_area()).sum();
    let last_level =
        ((room * f64::from(tree.chains.scale * tree.chains.scale)).min(pieces as f64) as f32 / LEVEL_AREA) as usize;
    let max_width = MAX_BYTES / RING / (size_of::<State>() + size_of::<u32>() * chains + CANDIDATE_BYTES);

    let mut beam = Beam {
        tree,
        ring: Default::default(),
        history: History::default(),
        latest: FastMap::default(),
        rivals: Vec::new(),
    };
    beam.ring[0] = Level { states: vec![tree.root()], progress: tree.chains.starts.clone(), worst: 0.0 };
    let mut expansion = Expansion::new(tree);
    let (mut expanded, began) = (0, meter.spent());
    for level in 0.. {
        let work_per_state = (meter.spent() - began + usual_work(chains)) / (expanded + 1);
        let levels_left = (last_level.saturating_sub(level) + RING / 2) as u64;
        let width = (meter.remaining() / work_per_state / levels_left).clamp(1, max_width as u64) as usize;
        expansion.most = (width as f32 * CANDIDATES_PER_STATE) as usize + 1;
        if level > 0 {
            expansion.work += beam.fill(level % RING, expansion.ring[level % RING].take(expansion.most), width);
        }
        let Level { states, progress, worst } = &beam.ring[level % RING];
        for (index, (state, progress)) in states.iter().zip(progress.chunks_exact(chains)).enumerate() {
            let cutoff =
                if index < LEADERS || 2 * states.len() < width { f32::INFINITY } else { worst + CUTOFF_MARGIN };
            expansion.expand(Parent { state, progress, level, index, cutoff });
            if !meter.charge(std::mem::take(&mut expansion.work)) {
                return Vec::new();
            }
        }
        expanded += states.len() as u64;
        if expansion.ring.iter().all(|candidates| candidates.list.is_empty()) {
            break;
        }
        if beam.history.is_worth_collecting() {
            let lasts = beam.ring.iter_mut().flat_map(|level| &mut level.states).map(|state| &mut state.last_move);
            beam.history.collect(lasts.chain([&mut expansion.record.before]).collect());
        }
    }
    let mut path = beam.history.path(expansion.record.before);
    path.extend(expansion.record.last);
    tree.replay(&path)
}

/// States that have placed about the same area, the best first.
#[derive(Default)]
struct Level {
    states: Vec<State>,
    /// For each state in turn, the next link of each chain.
    progress: Vec<u32>,
    /// The score of the last state.
    worst: f32,
}

struct Beam<'a> {
    tree: &'a Tree<'a>,
    ring: [Level; RING],
    history: History,
    /// While a level is filled: for each set of pieces the latest state that has it, and for each state the one before it.
    latest: FastMap<u32>,
    rivals: Vec<u32>,
}

impl Beam<'_> {
    /// Makes a level of the best candidates whose fronts are not beyond that of a better one with the same pieces. Returns
    /// the work.
    fn fill(&mut self, place: usize, candidates: impl Iterator<Item = Candidate>, width: usize) -> u64 {
        let Self { tree, ring, history, latest, rivals } = self;
        let chains = tree.chains.starts.len();
        let Level { mut states, mut progress, mut worst } = std::mem::take(&mut ring[place]);
        states.clear();
        latest.clear();
        rivals.clear();
        let mut work = LEVEL_WORK;
        for Candidate { score, parent, parent_level, chosen } in candidates {
            let (parents, start) = (&ring[usize::from(parent_level)], states.len() * chains);
            progress.truncate(start);
            progress.extend_from_slice(&parents.progress[parent as usize * chains..][..chains]);
            let (child, _) = tree.child(&parents.states[parent as usize], &mut progress[start..], chosen);
            work += STATE_WORK;
            let first_rival = latest.entry(child.hash).or_insert(NONE);
            let some = |index: u32| (index != NONE).then_some(index as usize);
            let same_pieces = std::iter::successors(some(*first_rival), |&rival| some(rivals[rival]));
            if same_pieces.take(MAX_RIVALS).any(|rival| states[rival].has_used_less_than(&child)) {
                continue;
            }
            rivals.push(std::mem::replace(first_rival, states.len() as u32));
            states.push(State { last_move: history.add(child.last_move, chosen), ..child });
            worst = score;
            if states.len() == width {
                break;
            }
        }
        ring[place] = Level { states, progress, worst };
        work
    }
}
