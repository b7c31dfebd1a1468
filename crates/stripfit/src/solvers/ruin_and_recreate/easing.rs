//! Lays the pieces of some finished sheets again, so that they are easier to saw and leave a larger offcut.
//!
//! This is simulated annealing over single insertions. A piece may wait for a while, at a price.

use rand::Rng;

use super::attempt::Attempt;
use super::draft::Draft;
use super::open_sheets::{OpenSheets, PIECE_WORK, Slot};
use crate::model::{Direction, Guillotine};
use crate::placement::cut_tree::{EasySheet, has_cuts};
use crate::placement::open_sheet::{OpenSheet, SheetRules};
use crate::problem::{Placed, StockInstance};
use crate::runtime::Meter;

/// The temperature at the start of a run, in turns. It falls evenly to zero.
const TEMPERATURE: f64 = 0.4;
/// The turns that a piece costs while it waits, and those that a piece of the mean area costs besides.
const WAITING_TURNS: f64 = 3.0;
const WAITING_AREA_TURNS: f64 = 2.0;
/// The share of a run's work that may go to laying all pieces anew in few stages.
const RESTART_SHARE: f64 = 0.4;
/// The stages without the trims, for such a new beginning.
const RESTART_STAGES: u32 = 2;
/// The chance that a new beginning has the long rips first on every sheet.
const LONG_RIP_CHANCE: f64 = 0.8;
/// The percentage of the steps' work that is charged, so that an effort takes as long here as in other searches.
const WORK_PERCENT: u64 = 70;

/// Sheets without obstacles whose pieces may change places.
#[derive(Clone)]
pub(in crate::solvers) struct Easing {
    pub sheets: Vec<Draft>,
    /// The area of which an offcut counts as a share. It is infinite where offcuts are of no use.
    whole_area: f64,
    pub burden: f64,
}

impl Easing {
    /// The instance has guillotine cuts, and the sheets keep its rules.
    pub fn new(instance: &StockInstance, sheets: Vec<Draft>, whole_area: f64) -> Self {
        // Nothing is inserted here, so no room is of use.
        let rules = SheetRules { smallest: sheets[0].size, guillotine: instance.guillotine };
        let burden =
            sheets.iter().map(|sheet| EasySheet::open(rules, sheet.size, &sheet.pieces).burden(whole_area)).sum();
        Self { sheets, whole_area, burden }
    }

    /// Whether some sheet takes more stages than a new beginning would give it.
    pub fn is_deep(&self) -> bool {
        let few = Guillotine { stages: Some(RESTART_STAGES), first_cut: None };
        self.sheets.iter().any(|sheet| !has_cuts(&sheet.pieces, few))
    }

    pub fn piece_count(&self) -> u64 {
        self.sheets.iter().map(|sheet| sheet.pieces.len() as u64).sum()
    }

    /// One run in the work that is left. A run that `restarts` first tries to lay all pieces anew in few stages. Returns
    /// the sheets if they have become easier.
    pub fn run(
        &self,
        instance: &StockInstance,
        restarts: bool,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<Self> {
        let given = || Attempt::new(instance, self.sheets.clone(), Vec::new());
        let allowance = (RESTART_SHARE * meter.remaining() as f64) as u64;
        let anew = restarts.then(|| meter.within(allowance, |meter| in_few_stages(given(), random, meter)));
        let mut attempt = anew.flatten().unwrap_or_else(given);
        let (burden, best) = anneal(&attempt, self.whole_area, random, meter);
        attempt.sheets.iter_mut().zip(best).for_each(|(sheet, pieces)| sheet.pieces = pieces);
        let sheets = attempt
            .sheets
            .iter()
            .zip(attempt.pieces_by_sheet())
            .map(|(sheet, pieces)| sheet.clone().with_pieces(pieces));
        (burden < self.burden - f64::EPSILON.sqrt()).then(|| Self { sheets: sheets.collect(), burden, ..*self })
    }
}

/// `None` if not all pieces have found a place.
fn in_few_stages(mut attempt: Attempt, random: &mut impl Rng, meter: &mut Meter) -> Option<Attempt> {
    let rules = attempt.own.guillotine.unwrap_or_default();
    attempt.empty_sheets();
    let largest = attempt.sheets.iter().map(|sheet| sheet.size).max_by_key(|size| size.area())?;
    let long_rip = if largest.height >= largest.width { Direction::Along } else { Direction::Across };
    let first_cut = rules.first_cut.or(random.random_bool(LONG_RIP_CHANCE).then_some(long_rip));
    attempt.own.guillotine = Some(Guillotine { stages: Some(rules.max_stages().min(RESTART_STAGES)), first_cut });
    attempt.advance(false, random, meter);
    attempt.own.guillotine = Some(rules);
    attempt.is_done().then_some(attempt)
}

/// The least burden that is met with no piece waiting, and the pieces of each sheet then.
fn anneal(attempt: &Attempt, whole_area: f64, random: &mut impl Rng, meter: &mut Meter) -> (f64, Vec<Vec<Placed>>) {
    let own = &attempt.own;
    let rules = SheetRules::new(&own.types, own.guillotine);
    let opened = attempt.sheets.iter().map(|draft| (draft, EasySheet::open(rules, draft.size, &draft.pieces)));
    let mut sheets = OpenSheets::new(own, opened, Vec::new(), false);
    let mean_area = own.area() as f64 / own.piece_count() as f64;
    let weights = Vec::from_iter(
        own.types.iter().map(|each| WAITING_TURNS + WAITING_AREA_TURNS * each.size.rough_area() / mean_area),
    );
    let burden_of = |slot: &Slot<EasySheet>| slot.sheet.burden(whole_area);

    let mut burden: f64 = sheets.slots.iter().map(burden_of).sum();
    let mut waiting = 0.0;
    let mut best = (burden, sheets.slots.clone());
    let allowance = meter.remaining().max(1) as f64;
    while meter.spend(std::mem::take(&mut sheets.work) * WORK_PERCENT / 100) {
        // An exponential variable without a logarithm, which would differ from machine to machine.
        let chance = random.random::<f64>();
        let tolerance = TEMPERATURE * meter.remaining() as f64 / allowance * chance / (1.0 - chance).sqrt();
        sheets.begin_step(&weights, random);
        let after = sheets.recreate(&weights, waiting + tolerance + WAITING_TURNS, random);
        let rise = if after.is_finite() { sheets.rise_of(burden_of) } else { 0.0 };
        let is_kept = rise + after - waiting <= tolerance;
        sheets.end_step(is_kept);
        if is_kept {
            (burden, waiting) = (burden + rise, after);
        }
        if sheets.waiting.is_empty() && burden < best.0 - f64::EPSILON.sqrt() {
            best.0 = burden;
            best.1.clone_from(&sheets.slots);
            sheets.work += PIECE_WORK * sheets.slots.len() as u64;
        }
    }
    (best.0, best.1.iter().map(|slot| slot.sheet.pieces()).collect())
}
