//! Gives each grain run and each stack a name of its own, and its pieces the order in which they are numbered.

use std::collections::{HashMap, HashSet};

use crate::read::records::{Draft, Order, PieceRow};
use crate::read::words::fold;
use crate::read::words::runs::Membership;
use crate::text::extra::distinct;

/// The name of a run whose pieces only have their places.
const UNNAMED: &str = "run";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Run,
    Stack,
}

impl Group {
    fn of(self, piece: &mut PieceRow) -> Option<&mut Membership> {
        let Order { run, stack, .. } = &mut piece.details.as_mut()?.order;
        if self == Self::Run { run.as_deref_mut() } else { stack.as_deref_mut() }
    }
}

pub(super) fn settle(draft: &mut Draft) {
    for group in [Group::Stack, Group::Run] {
        let groups = members(draft, group);
        name_and_sort(draft, group, groups);
    }
}

/// The index and the place of each piece of one group.
type Members = Vec<(usize, Option<u64>)>;

/// A name starts a new group in each file, and a new run whenever a place comes again, as in 1/2, 2/2, 1/2, 2/2.
fn members(draft: &mut Draft, group: Group) -> Vec<Members> {
    let mut groups: Vec<Members> = Vec::new();
    let mut latest = HashMap::new();
    for (index, piece) in draft.pieces.iter_mut().enumerate() {
        let file = draft.lists[piece.place.list as usize].file;
        let Some(Membership { name, place }) = group.of(piece) else { continue };
        let own = latest.entry((file, fold(name))).or_insert(groups.len());
        let has_place = |members: &Members| members.iter().any(|(_, other)| other == place);
        if group == Group::Run && place.is_some() && groups.get(*own).is_some_and(has_place) {
            *own = groups.len();
        }
        groups.resize(groups.len().max(*own + 1), Vec::new());
        groups[*own].push((index, *place));
    }
    groups
}

fn name_and_sort(draft: &mut Draft, group: Group, groups: Vec<Members>) {
    let (mut taken, mut counts) = (HashSet::new(), HashMap::new());
    for members in groups {
        let written = group.of(&mut draft.pieces[members[0].0]).map(|own| &*own.name).filter(|name| !name.is_empty());
        let written = written.unwrap_or(UNNAMED).to_owned();
        let name = match *counts.entry(written.clone()).and_modify(|count| *count += 1).or_insert(1_usize) {
            1 => distinct(&written, &mut taken),
            count => distinct(&format!("{written} ({count})"), &mut taken),
        };
        let mut sorted = Vec::from_iter(members.iter().map(|&(index, place)| (place, draft.pieces[index].clone())));
        if sorted.iter().all(|(place, _)| place.is_some()) {
            sorted.sort_by_key(|(place, _)| *place);
        }
        for (&(index, _), (_, mut piece)) in members.iter().zip(sorted) {
            group.of(&mut piece).into_iter().for_each(|own| *own = Membership::named(&name));
            draft.pieces[index] = piece;
        }
    }
}
