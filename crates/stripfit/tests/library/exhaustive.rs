//! The optimum of a tiny job by trying every whole position, with the rules as the user states them.

use std::collections::BTreeSet;

use stripfit::{Direction, Grain, Item, Job, Stock};

use crate::support::whole;

/// Width, height, and whether it may turn.
pub type Piece = (i64, i64, bool);

/// How a piece may lie on material with this grain.
pub fn piece(job: &Job, item: &Item, material: Grain) -> Piece {
    let (width, height) = (whole(item.width()), whole(item.height()));
    match item.grain() {
        Grain::None => (width, height, job.may_turn(item)),
        _ if material == Grain::None => (width, height, true),
        own if own == material => (width, height, false),
        _ => (height, width, false),
    }
}

fn fits(pieces: &[Piece], placed: &mut Vec<[i64; 4]>, width: i64, height: i64, spacing: i64) -> bool {
    let Some((&(across, along, may_turn), rest)) = pieces.split_first() else { return true };
    for (across, along) in [(across, along), (along, across)].into_iter().take(1 + usize::from(may_turn)) {
        for (x, y) in (0..=height - along).flat_map(|y| (0..=width - across).map(move |x| (x, y))) {
            let is_apart = |&[left, bottom, right, top]: &[i64; 4]| {
                (x - right).max(left - x - across).max(y - top).max(bottom - y - along) >= spacing
            };
            if placed.iter().all(is_apart) {
                placed.push([x, y, x + across, y + along]);
                let found = fits(rest, placed, width, height, spacing);
                placed.pop();
                if found {
                    return true;
                }
            }
        }
    }
    false
}

/// Tries every cut at every whole position, with every way to share the pieces between its two sides. `made_by` is the
/// stage and the direction of the cut that made the part.
fn can_saw(job: &Job, pieces: &[Piece], size: (i64, i64), made_by: (u32, Option<Direction>)) -> bool {
    let area: i64 = pieces.iter().map(|(width, height, _)| width * height).sum();
    match *pieces {
        [] => return true,
        [(width, height, may_turn)] => {
            return (width <= size.0 && height <= size.1) || (may_turn && height <= size.0 && width <= size.1);
        }
        _ if area > size.0 * size.1 => return false,
        _ => {}
    }
    let kerf = whole(job.spacing());
    [Direction::Across, Direction::Along].into_iter().any(|direction| {
        let stage = made_by.0 + u32::from(made_by.1 != Some(direction));
        let is_across = direction == Direction::Across;
        let length = if is_across { size.1 } else { size.0 };
        let can_saw = |pieces: &[Piece], length| {
            can_saw(job, pieces, if is_across { (size.0, length) } else { (length, size.1) }, (stage, Some(direction)))
        };
        job.stages().is_none_or(|most| stage <= most)
            && (1..1_usize << (pieces.len() - 1)).any(|set| {
                let side = |bit| {
                    (0..pieces.len())
                        .filter(|index| set >> index & 1 == bit)
                        .map(|index| pieces[index])
                        .collect::<Vec<_>>()
                };
                // The second side is best off with all that the first does not need.
                (1..length - kerf)
                    .find(|&position| can_saw(&side(1), position))
                    .is_some_and(|position| can_saw(&side(0), length - kerf - position))
            })
    })
}

fn holds_on_sheet(job: &Job, pieces: &[Piece], width: i64, height: i64) -> bool {
    match job.guillotine() {
        true => can_saw(job, pieces, (width, height), (u32::from(job.first_cut().is_some()), job.first_cut())),
        false => fits(pieces, &mut Vec::new(), width, height, whole(job.spacing())),
    }
}

/// The least length of a job without sheets.
pub fn optimum(job: &Job) -> i64 {
    optima_by_sheets(job)[1].unwrap()
}

/// For each number of sheets from zero on, the least length on exactly so many.
pub fn optima_by_sheets(job: &Job) -> Vec<Option<i64>> {
    let mut pieces: Vec<Piece> = Vec::new();
    for item in job.items() {
        pieces.extend(vec![piece(job, item, Grain::Height); item.quantity() as usize]);
    }
    pieces.sort_by_key(|piece| -piece.0 * piece.1);
    let (width, ends) = (whole(job.width()) - 2 * whole(job.side_margin()), 2 * whole(job.end_margin()));
    let one_sheet = |set: usize| {
        let chosen: Vec<Piece> =
            (0..pieces.len()).filter(|index| set >> index & 1 == 1).map(|index| pieces[index]).collect();
        (1..=job.max_length().map_or(i64::MAX, whole)).find(|length| holds_on_sheet(job, &chosen, width, length - ends))
    };
    let all = (1 << pieces.len()) - 1;
    if job.max_length().is_none() {
        return vec![None, one_sheet(all)];
    }
    let lengths: Vec<Option<i64>> = (0..=all).map(one_sheet).collect();
    // For each set of pieces, its least length on as many sheets as there have been rounds.
    let mut best: Vec<Option<i64>> = (0..=all).map(|set| (set == 0).then_some(0)).collect();
    let mut optima = vec![None];
    for _ in &pieces {
        let split = |set: usize, part: usize| Some(best[set ^ part]? + lengths[part]?);
        let parts = |set: usize| (1..=set).filter(move |part| part & set == *part);
        best = (0..=all).map(|set| parts(set).filter_map(|part| split(set, part)).min()).collect();
        optima.push(best[all]);
    }
    optima
}

/// What a plan on stock is ranked by: the value and the number of the pieces left out, the cost, and the number of
/// sheets.
pub type StockScore = (i64, usize, i64, usize);

/// Prices and values are whole numbers.
pub fn best_on_stock(job: &Job) -> StockScore {
    let copies = |item| std::iter::repeat_n(item, Item::quantity(item) as usize);
    let mut pieces: Vec<&Item> = job.items().iter().flat_map(copies).collect();
    pieces.sort_by_key(|item| -whole(item.width()) * whole(item.height()));
    let members =
        |set: usize| pieces.iter().enumerate().filter(move |(index, _)| set >> index & 1 == 1).map(|(_, item)| *item);
    let holds = |stock: &Stock, set: usize| {
        let materials: BTreeSet<String> = members(set)
            .filter_map(Item::material)
            .map(String::from)
            .chain(stock.material().map(String::from))
            .collect();
        let chosen: Vec<Piece> = members(set).map(|item| piece(job, item, stock.grain())).collect();
        let trims = 2 * i64::from(!stock.is_trimmed());
        let width = whole(stock.width()) - trims * whole(job.side_margin());
        let height = whole(stock.height()) - trims * whole(job.end_margin());
        materials.len() <= 1 && holds_on_sheet(job, &chosen, width, height)
    };
    let all = (1 << pieces.len()) - 1;
    // For each set of pieces, its least cost and number of sheets on the stock seen so far.
    let mut best: Vec<Option<(i64, usize)>> = (0..=all).map(|set| (set == 0).then_some((0, 0))).collect();
    for stock in job.stock() {
        let price = stock.price().map_or(whole(stock.width()) * whole(stock.height()), |price| price as i64);
        let held: Vec<usize> = (1..=all).filter(|&set| holds(stock, set)).collect();
        for _ in 0..stock.quantity().unwrap_or(pieces.len() as u64) {
            let with = |set: usize, part: usize| best[set ^ part].map(|(cost, sheets)| (cost + price, sheets + 1));
            let parts = |set: usize| held.iter().filter(move |&&part| part & set == part);
            best = (0..=all).map(|set| parts(set).filter_map(|&part| with(set, part)).chain(best[set]).min()).collect();
        }
    }
    let score = |set: usize| {
        let (cost, sheets) = best[set]?;
        Some((members(all ^ set).map(value_of).sum(), members(all ^ set).count(), cost, sheets))
    };
    (0..=all).filter_map(score).min().unwrap()
}

pub fn value_of(item: &Item) -> i64 {
    item.value().map_or(whole(item.width()) * whole(item.height()), |value| value as i64)
}
