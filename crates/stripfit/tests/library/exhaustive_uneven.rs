//! The optimum of a tiny job that may have defects or kept pieces, by trying every whole position. Spacing and margins
//! are as the user states them.

use std::collections::{BTreeMap, BTreeSet};

use stripfit::{Defect, Direction, Grain, Item, Job, Placement, Stock};

use crate::exhaustive::{piece, value_of};
use crate::support::{Size, whole};

/// Left, bottom, right and top.
type Edges = [i64; 4];

fn can_saw(job: &Job, kerf: i64, pieces: &[Edges], (stage, made_by): (u32, Option<Direction>)) -> bool {
    let cuts = [(Direction::Along, 0), (Direction::Across, 1)];
    pieces.len() < 2
        || cuts.into_iter().any(|(direction, axis)| {
            let stage = stage + u32::from(made_by != Some(direction));
            job.stages().is_none_or(|most| stage <= most)
                && pieces.iter().map(|piece| piece[axis + 2]).any(|at| {
                    let (before, after): (Vec<Edges>, Vec<Edges>) =
                        pieces.iter().partition(|piece| piece[axis + 2] <= at);
                    !after.is_empty()
                        && after.iter().all(|piece| piece[axis] >= at + kerf)
                        && [before, after].iter().all(|side| can_saw(job, kerf, side, (stage, Some(direction))))
                })
        })
}

fn edges(piece: &Placement) -> Edges {
    [piece.x(), piece.y(), piece.x() + piece.width(), piece.y() + piece.height()].map(whole)
}

/// A stock sheet, or a part of a roll.
pub struct Sheet<'a> {
    job: &'a Job,
    /// The side margin, the end margin and the spacing.
    gaps: [i64; 3],
    /// With the margins.
    size: Size,
    /// Measured from the sheet's corner.
    defects: Vec<Edges>,
    grain: Grain,
}

impl<'a> Sheet<'a> {
    pub fn of_roll(job: &'a Job, start: i64, length: i64) -> Self {
        Self::new(job, (whole(job.width()), length), job.defects(), start)
    }

    pub fn of_stock(job: &'a Job, stock: &Stock) -> Self {
        Self {
            grain: stock.grain(),
            ..Self::new(job, (whole(stock.width()), whole(stock.height())), stock.defects(), 0)
        }
    }

    fn new(job: &'a Job, size: Size, defects: &[Defect], start: i64) -> Self {
        let seen = |each: &Defect| {
            let y = each.y() - start.into();
            [each.x(), y, each.x() + each.width(), y + each.height()].map(whole)
        };
        let gaps = [job.side_margin(), job.end_margin(), job.spacing()].map(whole);
        Self { job, gaps, size, defects: defects.iter().map(seen).collect(), grain: Grain::Height }
    }

    /// The sizes that a piece can have here.
    pub fn shapes(&self, item: &Item) -> Vec<Size> {
        let (across, along, may_turn) = piece(self.job, item, self.grain);
        [(across, along), (along, across)][..1 + usize::from(may_turn)].to_vec()
    }

    /// Whether a piece of this width is turned here. A square is, if its grain needs that.
    pub fn is_turned(&self, item: &Item, width: i64) -> bool {
        let grains = [item.grain(), self.grain];
        width != whole(item.width()) || (!grains.contains(&Grain::None) && grains[0] != grains[1])
    }

    /// Whether the pieces keep every rule of the job where they lie.
    pub fn allows(&self, pieces: &[Placement]) -> bool {
        let pieces: Vec<Edges> = pieces.iter().map(edges).collect();
        (0..pieces.len()).all(|index| self.has_room(pieces[index], &pieces[..index])) && self.has_cuts(&pieces)
    }

    fn has_room(&self, [x, y, far_x, far_y]: Edges, placed: &[Edges]) -> bool {
        let [side, end, spacing] = self.gaps;
        let is_apart = |&[left, bottom, right, top]: &Edges| {
            (x - right).max(left - far_x).max(y - top).max(bottom - far_y) >= spacing
        };
        x.min(self.size.0 - far_x) >= side
            && y.min(self.size.1 - far_y) >= end
            && placed.iter().chain(&self.defects).all(is_apart)
    }

    fn has_cuts(&self, pieces: &[Edges]) -> bool {
        let first = self.job.first_cut();
        !self.job.guillotine() || can_saw(self.job, self.gaps[2], pieces, (u32::from(first.is_some()), first))
    }

    /// Whether the pieces can join those that are placed, which keep the rules.
    fn fits(&self, pieces: &[&Item], placed: &[Placement]) -> bool {
        let places = |item: &&Item| {
            let everywhere = |(across, along): Size| {
                (0..self.size.1).flat_map(move |y| (0..self.size.0).map(move |x| [x, y, x + across, y + along]))
            };
            self.shapes(item).into_iter().flat_map(everywhere).collect()
        };
        self.has_choice(&Vec::from_iter(pieces.iter().map(places)), &mut placed.iter().map(edges).collect())
    }

    /// Whether one of each piece's places can join those that are taken.
    fn has_choice(&self, places: &[Vec<Edges>], taken: &mut Vec<Edges>) -> bool {
        let mut open = Vec::new();
        for own in places {
            let may_join =
                |piece: &Edges| self.has_room(*piece, taken) && self.has_cuts(&[taken, &[*piece][..]].concat());
            open.push(Vec::from_iter(own.iter().copied().filter(may_join)));
            if open.last().is_some_and(Vec::is_empty) {
                return false;
            }
        }
        let Some((first, rest)) = open.split_first_mut() else { return true };
        first.iter().any(|&piece| {
            taken.push(piece);
            let found = self.has_choice(rest, taken);
            taken.pop();
            // Copies can change places, so none needs a place that has failed for this one.
            let is_copy = |own: &&mut Vec<Edges>| own.first() == Some(&piece) && first.ends_with(own);
            rest.iter_mut().filter(is_copy).for_each(|own| drop(own.drain(..1)));
            found
        })
    }
}

fn open_pieces(job: &Job) -> Vec<&Item> {
    let mut pieces = Vec::new();
    for (index, item) in job.items().iter().enumerate() {
        let open = item.quantity() as usize - job.kept().iter().filter(|piece| piece.item() == index).count();
        pieces.extend(vec![item; open]);
    }
    pieces.sort_by_key(|item| -whole(item.width()) * whole(item.height()));
    pieces
}

/// The pieces of each sheet that has any, by its number.
pub fn by_sheet(pieces: &[Placement]) -> BTreeMap<usize, Vec<Placement>> {
    let mut sheets: BTreeMap<usize, Vec<Placement>> = BTreeMap::new();
    pieces.iter().for_each(|piece| sheets.entry(piece.sheet()).or_default().push(*piece));
    sheets
}

fn members<'a>(pieces: &[&'a Item], set: usize) -> Vec<&'a Item> {
    (0..pieces.len()).filter(|index| set >> index & 1 == 1).map(|index| pieces[index]).collect()
}

/// The least length up to `most` of a sheet that begins at `start`.
fn least_length(job: &Job, pieces: &[&Item], kept: &[Placement], start: i64, most: i64) -> Option<i64> {
    let least = kept.iter().map(|piece| edges(piece)[3] + whole(job.end_margin())).max().unwrap_or(1);
    let fits = |length: i64| Sheet::of_roll(job, start, length).fits(pieces, kept);
    fits(most).then(|| (least..=most).find(|&length| fits(length)))?
}

/// Where the last defect or kept piece of a roll no longer matters.
fn clear_from(job: &Job) -> i64 {
    let defects = job.defects().iter().map(|each| each.y() + each.height());
    let tops = defects.chain(job.kept().iter().map(|piece| piece.y() + piece.height()));
    whole(tops.max().unwrap_or_default() + job.spacing())
}

/// For each number of sheets from zero on, the least length of one roll on exactly so many. Any scrap may be cut off.
pub fn on_roll(job: &Job) -> Vec<Option<i64>> {
    let pieces = open_pieces(job);
    let Some(max_length) = job.max_length().map(whole) else {
        let longest = |item: &&Item| whole(item.width().max(item.height()) + job.spacing());
        let enough = clear_from(job) + pieces.iter().map(longest).sum::<i64>() + 2 * whole(job.end_margin());
        return vec![None, least_length(job, &pieces, job.kept(), 0, enough)];
    };
    let kept = Vec::from_iter(by_sheet(job.kept()));
    let all = (1 << pieces.len()) - 1;
    let mut lengths = BTreeMap::new();
    let mut length = |part: usize, rank: Option<usize>, start: i64| {
        let own = rank.map_or(&[][..], |rank| &kept[rank].1);
        let start = if job.defects().is_empty() { 0 } else { start.min(clear_from(job)) };
        *lengths
            .entry((part, rank, start))
            .or_insert_with(|| least_length(job, &members(&pieces, part), own, start, max_length))
    };
    // For each set of pieces and number of kept sheets, the earliest end of as many sheets as there have been rounds.
    let mut ends = BTreeMap::from([((0, 0), 0)]);
    let mut optima = Vec::new();
    while !ends.is_empty() {
        optima.push(ends.get(&(all, kept.len())).copied());
        for ((set, done), end) in std::mem::take(&mut ends) {
            let last_start = if job.defects().is_empty() { end } else { end.max(clear_from(job)) };
            let pinned = kept.get(done).and_then(|(number, _)| job.kept_sheet_starts().get(*number));
            let kept_start =
                Some(pinned.copied().map_or(end, whole)).filter(|&start| start >= end && done < kept.len());
            for part in (0..=all).filter(|part| part & set == 0) {
                let new = (end..=last_start).filter(|_| part > 0).map(|start| (None, start));
                for (rank, start) in new.chain(kept_start.map(|start| (Some(done), start))) {
                    let Some(length) = length(part, rank, start) else { continue };
                    let known = ends.entry((set | part, done + usize::from(rank.is_some()))).or_insert(i64::MAX);
                    *known = (start + length).min(*known);
                }
            }
        }
    }
    optima
}

/// The least value and number of the pieces left out, and then the least cost. Prices and values are whole numbers.
pub fn on_stock(job: &Job) -> (i64, usize, i64) {
    let pieces = open_pieces(job);
    let all = (1 << pieces.len()) - 1;
    let mut costs: Vec<Option<i64>> = (0..=all).map(|set| (set == 0).then_some(0)).collect();
    for (entry, stock) in job.stock().iter().enumerate() {
        let sheet = Sheet::of_stock(job, stock);
        let price = stock.price().map_or(sheet.size.0 * sheet.size.1, |price| price as i64);
        let held_with = |kept: &[Placement]| -> Vec<usize> {
            let holds = |&set: &usize| {
                let items =
                    members(&pieces, set).into_iter().chain(kept.iter().map(|piece| &job.items()[piece.item()]));
                let materials: BTreeSet<&str> = items.filter_map(Item::material).chain(stock.material()).collect();
                materials.len() <= 1 && sheet.fits(&members(&pieces, set), kept)
            };
            (0..=all).filter(holds).collect()
        };
        let kept = by_sheet(job.kept()).into_iter().filter(|(number, _)| job.kept_sheet_stock()[*number] == entry);
        let mut sheets: Vec<(bool, Vec<usize>)> = kept.map(|(_, kept)| (false, held_with(&kept))).collect();
        let count = stock.quantity().map_or(sheets.len() + pieces.len(), |quantity| quantity as usize);
        sheets.resize(count, (true, held_with(&[])));
        for (is_optional, held) in sheets {
            let with_sheet = |set: usize| {
                let parts = held.iter().filter(|&&part| part & set == part);
                parts.filter_map(|&part| Some(costs[set ^ part]? + price)).min()
            };
            costs = (0..=all)
                .map(|set| with_sheet(set).into_iter().chain(costs[set].filter(|_| is_optional)).min())
                .collect();
        }
    }
    let score = |set: usize| {
        let missing = members(&pieces, all ^ set);
        Some((missing.iter().copied().map(value_of).sum(), missing.len(), costs[set]?))
    };
    (0..=all).filter_map(score).min().unwrap()
}
