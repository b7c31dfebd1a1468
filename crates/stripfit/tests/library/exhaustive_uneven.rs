//! The optimum of a tiny job with defects or kept pieces, by trying every whole position. Spacing and margins are as
//! the user states them.

use stripfit::{Defect, Direction, Job};

use crate::support::whole;

/// Left, bottom, right and top.
type Edges = [i64; 4];
/// Width, height, and whether it may turn.
type Piece = (i64, i64, bool);

fn can_saw(job: &Job, pieces: &[Edges], (stage, made_by): (u32, Option<Direction>)) -> bool {
    let cuts = [(Direction::Along, 0), (Direction::Across, 1)];
    pieces.len() < 2
        || cuts.into_iter().any(|(direction, axis)| {
            let stage = stage + u32::from(made_by != Some(direction));
            job.stages().is_none_or(|most| stage <= most)
                && pieces.iter().map(|piece| piece[axis + 2]).any(|at| {
                    let (before, after): (Vec<Edges>, Vec<Edges>) =
                        pieces.iter().partition(|piece| piece[axis + 2] <= at);
                    !after.is_empty()
                        && after.iter().all(|piece| piece[axis] >= at + whole(job.spacing()))
                        && [before, after].iter().all(|side| can_saw(job, side, (stage, Some(direction))))
                })
        })
}

/// Whether the pieces can join those that are `placed` on a sheet of a size, margins included, that begins at `start`.
fn fits(
    job: &Job,
    pieces: &[Piece],
    placed: &mut Vec<Edges>,
    defects: &[Defect],
    start: i64,
    size: (i64, i64),
) -> bool {
    if job.guillotine() && !can_saw(job, placed, (u32::from(job.first_cut().is_some()), job.first_cut())) {
        return false;
    }
    let Some((&(across, along, may_turn), rest)) = pieces.split_first() else { return true };
    let [side, end, spacing] = [job.side_margin(), job.end_margin(), job.spacing()].map(whole);
    let flaws =
        defects.iter().map(|each| [each.x(), each.y(), each.x() + each.width(), each.y() + each.height()].map(whole));
    let flaws: Vec<Edges> =
        flaws.map(|[left, bottom, right, top]| [left, bottom - start, right, top - start]).collect();
    for (across, along) in [(across, along), (along, across)].into_iter().take(1 + usize::from(may_turn)) {
        for (x, y) in (end..=size.1 - end - along).flat_map(|y| (side..=size.0 - side - across).map(move |x| (x, y))) {
            let is_apart = |&[left, bottom, right, top]: &Edges| {
                (x - right).max(left - x - across).max(y - top).max(bottom - y - along) >= spacing
            };
            if placed.iter().chain(&flaws).all(is_apart) {
                placed.push([x, y, x + across, y + along]);
                let found = fits(job, rest, placed, defects, start, size);
                placed.pop();
                if found {
                    return true;
                }
            }
        }
    }
    false
}

fn open_pieces(job: &Job) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (index, item) in job.items().iter().enumerate() {
        let open = item.quantity() as usize - job.kept().iter().filter(|piece| piece.item() == index).count();
        pieces.extend(vec![(whole(item.width()), whole(item.height()), job.may_turn(item)); open]);
    }
    pieces.sort_by_key(|piece| -piece.0 * piece.1);
    pieces
}

fn kept_on(job: &Job, sheet: usize) -> Vec<Edges> {
    let kept = job.kept().iter().filter(|piece| piece.sheet() == sheet);
    kept.map(|piece| [piece.x(), piece.y(), piece.x() + piece.width(), piece.y() + piece.height()].map(whole)).collect()
}

fn members(pieces: &[Piece], set: usize) -> Vec<Piece> {
    (0..pieces.len()).filter(|index| set >> index & 1 == 1).map(|index| pieces[index]).collect()
}

/// The least length up to `most` of a sheet that begins at `start`.
fn least_length(job: &Job, pieces: &[Piece], mut kept: Vec<Edges>, start: i64, most: i64) -> Option<i64> {
    let least = kept.iter().map(|piece| piece[3] + whole(job.end_margin())).max().unwrap_or(1);
    (least..=most).find(|&length| fits(job, pieces, &mut kept, job.defects(), start, (whole(job.width()), length)))
}

/// On a roll that is not cut, if it is at most `most`.
pub fn on_roll(job: &Job, most: i64) -> Option<i64> {
    least_length(job, &open_pieces(job), kept_on(job, 0), 0, most)
}

/// On at most so many sheets of a cut roll without kept pieces, where any scrap may be cut off. It is known to be at
/// most `most`.
pub fn on_cut_roll(job: &Job, sheets: usize, most: i64) -> i64 {
    let pieces = open_pieces(job);
    let max_length = whole(job.max_length().unwrap());
    let all = (1 << pieces.len()) - 1;
    // For each set of pieces, the earliest end of the sheets that hold it.
    let mut ends: Vec<i64> = (0..=all).map(|set| if set == 0 { 0 } else { most }).collect();
    for _ in 0..sheets {
        for set in (1..=all).rev() {
            for part in (1..=set).filter(|part| part & set == *part) {
                for start in ends[set ^ part]..ends[set] {
                    let length = least_length(
                        job,
                        &members(&pieces, part),
                        Vec::new(),
                        start,
                        max_length.min(ends[set] - start - 1),
                    );
                    ends[set] = length.map_or(ends[set], |length| start + length);
                }
            }
        }
    }
    ends[all]
}

/// The least cost with every piece, for a job without materials. Prices are whole numbers.
pub fn on_stock(job: &Job) -> Option<i64> {
    let pieces = open_pieces(job);
    let all = (1 << pieces.len()) - 1;
    let mut costs: Vec<Option<i64>> = (0..=all).map(|set| (set == 0).then_some(0)).collect();
    let kept_sheets = (0..job.kept_sheet_stock().len()).filter(|&sheet| !kept_on(job, sheet).is_empty());
    for (entry, stock) in job.stock().iter().enumerate() {
        let size = (whole(stock.width()), whole(stock.height()));
        let price = stock.price().map_or(size.0 * size.1, |price| price as i64);
        let mut sheets: Vec<Vec<Edges>> = kept_sheets
            .clone()
            .filter(|&sheet| job.kept_sheet_stock()[sheet] == entry)
            .map(|sheet| kept_on(job, sheet))
            .collect();
        sheets.resize(stock.quantity().map_or(sheets.len() + pieces.len(), |quantity| quantity as usize), Vec::new());
        for mut kept in sheets {
            let is_optional = kept.is_empty();
            let held: Vec<usize> = (0..=all)
                .filter(|&set| fits(job, &members(&pieces, set), &mut kept, stock.defects(), 0, size))
                .collect();
            let with_sheet = |set: usize| {
                held.iter()
                    .filter(|&&part| part & set == part)
                    .filter_map(|&part| Some(costs[set ^ part]? + price))
                    .min()
            };
            costs = (0..=all)
                .map(|set| with_sheet(set).into_iter().chain(costs[set].filter(|_| is_optional)).min())
                .collect();
        }
    }
    costs[all]
}
