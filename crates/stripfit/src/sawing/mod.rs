//! Finds the guillotine cuts of any layout from its placements alone, so that no solver needs to keep them.

mod rules;
mod search;
mod sheet;

use std::cmp::Reverse;

pub(crate) use rules::{Edges, Saw};
pub(crate) use search::{Found, StackedPiece, find};
use sheet::{Piece, Sawing, Stuck, Way, saw, saw_under_rules};

use crate::check::{Faults, Subject, check, with_cuts};
use crate::model::{
    Cut, Direction, Error, FaultKind, Guillotine, Job, Layout, Length, Offcut, Ordinal, PLAIN_STAGES, Proposal, Slit,
    StackPlace,
};

/// A larger part that is locked is named with all its pieces.
const MAX_PIECES_TO_NARROW: usize = 2000;

/// Checks a proposal against a job that is known to be valid. If the job asks for guillotine cuts and the proposal has
/// none, they are found first.
pub(crate) fn checked(job: &Job, mut proposal: Proposal) -> Result<Layout, Error> {
    let stated = proposal.cuts.take();
    let cost_claims = job.in_order().then(|| proposal.take_cost_claims());
    let layout = check(job, proposal, Subject::Layout)?;
    let Some(guillotine) = job.rules.guillotine else { return Ok(layout) };
    if let Some(cuts) = stated {
        return with_cuts(layout, cuts, None, cost_claims);
    }
    let (cuts, offcuts) = find_cuts(&layout, guillotine, Subject::Layout)?;
    with_cuts(layout, cuts, Some(offcuts), cost_claims)
}

/// As [`Job::validate`], and checks the kept pieces too.
pub(crate) fn validate_with_kept(job: &Job) -> Result<(), Error> {
    job.validate()?;
    kept_alone(job).map(drop)
}

/// The kept pieces of a job that is valid apart from them, as a layout of their own. Its sheets are those that have
/// pieces.
pub(crate) fn kept_alone(job: &Job) -> Result<Layout, Error> {
    let sheets = job.kept.sheets();
    let placements = job.kept.on_sheets(&Vec::from_iter(0..if job.has_sheets() { sheets.len() } else { 0 }));
    let numbers = || sheets.iter().map(|(number, _)| *number);
    let proposal = Proposal {
        sheet_stock: numbers().map(|number| job.kept_sheet_stock().get(number).copied()).collect(),
        sheet_starts: numbers().map(|number| job.kept_sheet_starts().get(number).copied()).collect(),
        ..Proposal::new(placements)
    };
    let layout = check(job, proposal, Subject::KeptPieces)?;
    job.rules.guillotine.map(|guillotine| find_cuts(&layout, guillotine, Subject::KeptPieces)).transpose()?;
    Ok(layout)
}

fn find_cuts(layout: &Layout, guillotine: Guillotine, subject: Subject) -> Result<(Vec<Cut>, Vec<Offcut>), Error> {
    let placements = layout.placements();
    let mut order: Vec<u32> = (0..placements.len() as u32).collect();
    let sheet_of = |&index: &u32| placements[index as usize].sheet();
    order.sort_by_key(sheet_of);
    let mut faults = Faults::new(layout.job(), placements, subject);
    let mut cuts = Vec::new();
    let mut offcuts = Vec::new();
    let slits = if subject == Subject::Layout { layout.job().slits() } else { Vec::new() };
    let ranks = if slits.is_empty() { Vec::new() } else { layout.kept_ranks() };
    let (rules, places) = (Saw::of(layout.job(), |length| length), layout.job().stack_places());
    for (sheet, indices) in order.chunk_by(|first, second| sheet_of(first) == sheet_of(second)).enumerate() {
        let mut pieces: Vec<Piece> =
            indices.iter().map(|&index| Piece::new(index, &placements[index as usize])).collect();
        let slits = ranks.get(sheet).copied().flatten().map_or(&[][..], |rank| &slits[rank]);
        let is_bar = layout.sheet(sheet).is_some_and(|sheet| sheet.is_bar());
        let mut sawn = |rules| best_sawing(layout, sheet, slits, &mut pieces, (rules, &places));
        // Pieces that no guillotine parts are named as they are without the rules.
        let result = match sawn(rules.filter(|_| !is_bar)) {
            Err(Stuck::Forbidden) => sawn(None).and(Err(Stuck::Forbidden)),
            result => result,
        };
        match result {
            Ok((sawing, own_offcuts)) => {
                cuts.extend(sawing.cuts.into_iter().map(|cut| cut.with_sheet(sheet)));
                offcuts.extend(own_offcuts);
            }
            Err(Stuck::Forbidden) => faults.add(FaultKind::NoCutsFound, &[], || {
                format!(
                    "no cuts were found that free the pieces of sheet {} and keep the rules of the saw",
                    Ordinal(sheet)
                )
            }),
            Err(Stuck::Locked(indices)) => {
                faults.add(FaultKind::NotGuillotine, &fewest_locked(layout, indices), || {
                    "lock each other: no cut from edge to edge parts them".into()
                })
            }
            Err(Stuck::TooDeep(indices)) => faults.add(FaultKind::TooManyStages, &indices, || {
                let first = guillotine
                    .first_cut
                    .map(|first| format!(", with the first cut {}", first.name()))
                    .unwrap_or_default();
                format!(
                    "still share a part after stage {}, the last that the job allows{first}",
                    guillotine.max_stages()
                )
            }),
        }
    }
    faults.into_result()?;
    Ok((cuts, offcuts))
}

/// Some of the pieces that lock each other, of which none can be taken away without freeing the rest.
fn fewest_locked(layout: &Layout, mut locked: Vec<usize>) -> Vec<usize> {
    let edges = [[Length::ZERO; 2], [Length::MAX; 2]];
    let way = Way { first: Direction::Across, may_join: false };
    for spared in if locked.len() <= MAX_PIECES_TO_NARROW { locked.clone() } else { Vec::new() } {
        let rest = locked.iter().filter(|&&index| index != spared);
        let mut pieces: Vec<Piece> = rest.map(|&index| Piece::new(index as u32, &layout.placements()[index])).collect();
        let sawing = saw(&mut pieces, edges, way, Guillotine::default(), layout.job().spacing(), &|_| None);
        if let Err(Stuck::Locked(fewer)) = sawing {
            locked = fewer;
        }
    }
    locked
}

/// The sawing with the least [burden](crate::SawingWork::burden). Of equal ones it has the long rips first.
fn best_sawing(
    layout: &Layout,
    sheet: usize,
    slits: &[Slit],
    pieces: &mut [Piece],
    (rules, places): (Option<Saw<Length>>, &[Option<StackPlace>]),
) -> Result<(Sawing, Vec<Offcut>), Stuck> {
    let job = layout.job();
    let stock = layout.sheet_stock().get(sheet).map(|&entry| &job.stock()[entry]);
    let guillotine = job.guillotine_on(stock).unwrap_or_default();
    let low = job.margins_on(stock);
    let high = [stock.map_or_else(|| job.width(), |stock| stock.width()) - low[0], layout.sheets()[sheet] - low[1]];
    let kerf = job.spacing();
    let defects = stock.into_iter().flat_map(|stock| stock.defects()).map(|defect| {
        [
            [defect.x() - kerf, defect.y() - kerf],
            [defect.x() + defect.width() + kerf, defect.y() + defect.height() + kerf],
        ]
    });
    let spoilt =
        Vec::from_iter(slits.iter().filter(|_| stock.is_some()).map(|slit| [slit.low, slit.high]).chain(defects));
    let least = stock.map(|stock| job.least_offcut_of(stock));
    let is_worth_keeping = |[width, height]: [Length; 2]| {
        least.is_some_and(|(first, second)| {
            width.min(height) >= first.min(second) && width.max(height) >= first.max(second)
        })
    };
    let offcut_of = |edges: Edges| {
        let clear @ [low, high] = spoilt.iter().fold(edges, clear_of);
        (low[0] < high[0] && low[1] < high[1] && is_worth_keeping([high[0] - low[0], high[1] - low[1]]))
            .then_some(clear)
    };
    let area = |offcut: &Offcut| offcut.width().to_f64() * offcut.height().to_f64();
    let mut sawn = |way: Way| {
        let sawing = match rules {
            Some(rules) => {
                let place_of = |index: usize| *places.get(layout.placements()[index].item())?;
                let flaws = layout.sheet(sheet).into_iter().flat_map(|sheet| sheet.defects());
                let flaws = Vec::from_iter(
                    flaws.map(|each| [[each.x(), each.y()], [each.x() + each.width(), each.y() + each.height()]]),
                );
                saw_under_rules((pieces, &place_of), ([low, high], &flaws), way.first, (rules, guillotine), &offcut_of)?
            }
            None => saw(pieces, [low, high], way, guillotine, kerf, &offcut_of)?,
        };
        let offcut = |[low, high]: Edges| Offcut::new(sheet, low[0], low[1], high[0] - low[0], high[1] - low[1]);
        let mut offcuts: Vec<Offcut> = sawing.offcuts.iter().copied().map(offcut).collect();
        offcuts.sort_by(|first, second| area(second).total_cmp(&area(first)));
        Ok((sawing, offcuts))
    };
    let mut sawings: Vec<Result<(Sawing, Vec<Offcut>), Stuck>> = Vec::new();
    for first in guillotine.first_cuts() {
        let joined = sawn(Way { first, may_join: true });
        let is_deep = joined.as_ref().is_ok_and(|(sawing, _)| sawing.has_joined && sawing.work().stages > PLAIN_STAGES);
        sawings.push(joined);
        sawings.extend(is_deep.then(|| sawn(Way { first, may_join: false })));
    }
    let [width, height] = [0, 1].map(|axis| (high[axis] - low[axis]).to_f64());
    let rank = |result: &Result<(Sawing, Vec<Offcut>), Stuck>| match result {
        Ok((sawing, offcuts)) => {
            let first_length = sawing.cuts.first().map(|cut| cut.to() - cut.from());
            (sawing.work().burden(offcuts.first().map_or(0.0, area) / (width * height)), Reverse(first_length))
        }
        Err(_) => (f64::INFINITY, Reverse(None)),
    };
    let best = sawings.into_iter().reduce(|best, other| if rank(&other) < rank(&best) { other } else { best });
    best.expect("stage 1 has a direction")
}

/// The largest part of a remainder that one cut frees of a spoilt rectangle. It may be empty.
fn clear_of(edges: Edges, &[from, to]: &Edges) -> Edges {
    if (0..2).any(|axis| edges[1][axis] <= from[axis] || to[axis] <= edges[0][axis]) {
        return edges;
    }
    let with_edge = |corner: usize, axis: usize, position: Length| {
        let mut part = edges;
        part[corner][axis] = position;
        part
    };
    let area = |[low, high]: &Edges| (0..2).map(|axis| (high[axis] - low[axis]).to_f64().max(0.0)).product::<f64>();
    let sides = (0..2).flat_map(|axis| [with_edge(1, axis, from[axis]), with_edge(0, axis, to[axis])]);
    sides.max_by(|first, second| area(first).total_cmp(&area(second))).unwrap_or(edges)
}
