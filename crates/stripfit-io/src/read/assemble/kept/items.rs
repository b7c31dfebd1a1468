//! Finds the item of each piece to keep, in a list that may have gained, lost or reordered items.

use std::collections::{HashMap, HashSet, VecDeque};

use stripfit::{Item, Job, Length, Placement};

use super::mismatch;
use super::piece::{Piece, materials_agree};
use crate::error::{Error, Message, Numbering};

/// What a piece and an item have in common. Each part is left out where it is not compared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key<'a> {
    id: Option<&'a str>,
    sides: Option<[Length; 2]>,
    material: Option<&'a str>,
}

struct Matching<'a> {
    job: &'a Job,
    pieces: &'a [Piece<'a>],
    placements: Vec<Option<Placement>>,
    /// The copies of each item that no piece has taken.
    left: Vec<u64>,
}

/// The placements in the order of the pieces, and a warning if some may be of other items than those found. All pieces try
/// the surer signs before any tries the weaker, so that a guess never takes the copy that another piece names.
pub(super) fn find(pieces: &[Piece], job: &Job) -> Result<(Vec<Placement>, Option<Message>), Error> {
    let left = job.items().iter().map(Item::quantity).collect();
    let mut matching = Matching { job, pieces, placements: vec![None; pieces.len()], left };
    matching.by_index(|piece, item| piece.id() == item.id() || (piece.id().is_none() && piece.sides.is_none()));
    matching.by_id_and_size();
    matching.by_id_alone();
    matching.by_index(|piece, _| piece.id().is_none());
    matching.by_size();

    let mut problems = Error::default();
    for (piece, number) in matching.open().map(|index| (&pieces[index], index + 1)) {
        problems.add(Some(number), || mismatch::explain(piece, job).at(Numbering::Placements, number, piece.id()));
    }
    problems.into_result()?;
    let placements: Vec<Placement> = matching.placements.into_iter().flatten().collect();
    let doubt = mismatch::doubt(pieces, &placements, job);
    Ok((placements, doubt))
}

impl<'a> Matching<'a> {
    fn open(&self) -> impl Iterator<Item = usize> + use<> {
        Vec::from_iter((0..self.pieces.len()).filter(|&index| self.placements[index].is_none())).into_iter()
    }

    fn take(&mut self, piece: usize, item: usize) {
        if let Some(placement) = self.pieces[piece].as_copy_of(item, self.job).filter(|_| self.left[item] > 0) {
            self.left[item] -= 1;
            self.placements[piece] = Some(placement);
        }
    }

    fn by_index(&mut self, ids_agree: impl Fn(&Piece, &Item) -> bool) {
        for index in self.open() {
            let piece = &self.pieces[index];
            let agrees =
                |item: &Item| ids_agree(piece, item) && materials_agree(piece.row.material.as_deref(), item.material());
            if let Some(item) = piece.row.item.filter(|&item| self.job.items().get(item).is_some_and(agrees)) {
                self.take(index, item);
            }
        }
    }

    fn by_id_and_size(&mut self) {
        self.by_keys(true, |piece| piece.id().is_some());
    }

    /// An id that items of several sizes share does not say which is meant.
    fn by_id_alone(&mut self) {
        let mut open = self.open().filter(|&index| self.pieces[index].sides.is_none()).peekable();
        if open.peek().is_none() {
            return;
        }
        let items = self.job.items();
        let mut named = self.queues(|item| Key { id: item.id(), sides: None, material: None });
        let sides = |index: usize| [items[index].width(), items[index].height()];
        named.retain(|key, queue| key.id.is_some() && queue.iter().all(|&item| sides(item) == sides(queue[0])));
        for index in open {
            self.take_first(index, named.get_mut(&Key { id: self.pieces[index].id(), sides: None, material: None }));
        }
    }

    /// A piece whose own item is still in the list is one too many of that, and no copy of another.
    fn by_size(&mut self) {
        if self.open().next().is_none() {
            return;
        }
        let sorted = |[width, height]: [Length; 2]| [width.min(height), width.max(height)];
        let known: HashSet<_> = self
            .job
            .items()
            .iter()
            .filter_map(|item| Some((item.id()?, sorted([item.width(), item.height()]))))
            .collect();
        self.by_keys(false, |piece| piece.id().zip(piece.sides.map(sorted)).is_none_or(|own| !known.contains(&own)));
    }

    /// Items of the piece's own material come first, and those that lie as it says before those that lie the other way.
    fn by_keys(&mut self, compares_ids: bool, takes_part: impl Fn(&Piece) -> bool) {
        for (compares_materials, is_reversed) in [(true, false), (true, true), (false, false), (false, true)] {
            let pieces = self.pieces;
            let mut open = self.open().filter(|&index| takes_part(&pieces[index])).peekable();
            if open.peek().is_none() {
                return;
            }
            let key = |id: Option<&'a str>, sides, material: Option<&'a str>| Key {
                id: id.filter(|_| compares_ids),
                sides,
                material: material.filter(|_| compares_materials),
            };
            let mut queues = self.queues(|item| key(item.id(), Some([item.width(), item.height()]), item.material()));
            for index in open {
                let piece = &pieces[index];
                let sides = piece
                    .unturned_sides()
                    .map(|[first, second]| if is_reversed { [second, first] } else { [first, second] });
                self.take_first(index, queues.get_mut(&key(piece.id(), sides, piece.row.material.as_deref())));
            }
        }
    }

    /// The items by their keys. Those that may turn come last, since only they suit a turned piece.
    fn queues(&self, key: impl Fn(&'a Item) -> Key<'a>) -> HashMap<Key<'a>, VecDeque<usize>> {
        let mut queues: HashMap<Key, VecDeque<usize>> = HashMap::new();
        for may_turn in [false, true] {
            let items = self.job.items().iter().enumerate();
            for (index, item) in items.filter(|(_, item)| item.quantity() > 0 && self.job.may_turn(item) == may_turn) {
                queues.entry(key(item)).or_default().push_back(index);
            }
        }
        queues
    }

    fn take_first(&mut self, piece: usize, queue: Option<&mut VecDeque<usize>>) {
        let Some(queue) = queue else { return };
        while queue.front().is_some_and(|&item| self.left[item] == 0) {
            queue.pop_front();
        }
        while queue.back().is_some_and(|&item| self.left[item] == 0) {
            queue.pop_back();
        }
        for &item in queue.front().into_iter().chain(queue.back()) {
            if self.placements[piece].is_none() {
                self.take(piece, item);
            }
        }
    }
}
