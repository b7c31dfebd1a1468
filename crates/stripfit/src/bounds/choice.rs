//! The one way to a bound from outside this folder. Each is used only where its scope covers the problem.

use super::either_axis::EitherAxis;
use super::exact::{self, ExactSearch, MAX_PIECES};
use super::sheet_sets::{self, SheetSets};
use super::sheets::{self, SheetBounds};
use super::slices::{self, SliceRelaxation};
use super::stock::{BarCovers, Suggestion};
use super::sums::{self, SubsetSums};
use super::{among_obstacles, cut_trees, dual_feasible, obstacles, paper, stock, widths};
use crate::model::{BoundSource, Guillotine};
use crate::problem::{
    Bound, Catalogue, Features, Instance, ItemType, Material, Pattern, Placed, Plan, Sheets, Size, StockBound,
    StockInstance, Stretch,
};
use crate::runtime::Meter;

/// The work that width reductions and dual feasible functions may each take.
const QUICK_WORK: u64 = 10_000_000;
/// The work of applying one dual feasible function to one item type.
const SCALE_WORK: u64 = 20;

/// The best bound that takes no longer than sorting the pieces.
pub(crate) fn first(instance: &Instance) -> Bound {
    if instance.saw.is_some() {
        return first(&instance.without_saw_rules());
    }
    if !instance.uneven.is_empty() && obstacles::SCOPE.covers(instance.features()) {
        let even = instance.even();
        return first(&even).or_better(obstacles::best(instance, &even));
    }
    if paper::SCOPE.covers(instance.features()) {
        return paper::best(instance);
    }
    for_sheets(instance, &[]).map_or(Bound::ZERO, |bounds| bounds.total_length(first(&instance.uncut())))
}

/// The bound against which the ratio 13/6 is proven, if the theorem applies. `first` is the instance's [`first`] bound,
/// which is the same unless pieces may turn.
pub(crate) fn for_certificate(instance: &Instance, first: Bound) -> Option<i64> {
    paper::CERTIFICATE_SCOPE.covers(instance.features()).then(|| match instance.turning_pieces() {
        0 => first.value,
        _ => paper::fixed(instance.width(), &instance.sizes()).value,
    })
}

pub(crate) fn for_sheets(instance: &Instance, types: &[ItemType]) -> Option<SheetBounds> {
    let Material::CutRoll(sheets) = instance.material else { return None };
    sheets::SCOPE.covers(instance.features()).then(|| SheetBounds::new(instance, sheets, types))
}

/// The best of the bounds that take a few milliseconds.
pub(crate) fn quick(catalogue: &Catalogue, meter: &mut Meter) -> Bound {
    let Catalogue { width, features, ref types, .. } = *catalogue;
    let mut best = Bound::ZERO;
    if widths::SCOPE.covers(features) {
        let scale = meter.within(QUICK_WORK, |meter| widths::scale(width, types, meter));
        best = best.or_better(Bound { value: scale.bound(types), source: BoundSource::WidthReduction });
    }
    if dual_feasible::SCOPE.covers(features) {
        meter.within(QUICK_WORK, |meter| {
            for scale in
                dual_feasible::scales(width, types).take_while(|_| meter.spend(SCALE_WORK * types.len() as u64))
            {
                best = best.or_better(Bound { value: scale.bound(types), source: BoundSource::DualFeasible });
            }
        });
    }
    best
}

pub(crate) fn first_on_stock(instance: &StockInstance) -> StockBound {
    match instance.features() {
        features if stock::SCOPE.covers(features) => stock::first(instance),
        features if stock::in_order::SCOPE.covers(features) => {
            stock::in_order::by_area(instance, stock::first(instance))
        }
        _ => StockBound::ZERO,
    }
}

pub(crate) fn quick_on_stock(instance: &StockInstance, meter: &mut Meter) -> StockBound {
    if stock::SCOPE.covers(instance.features()) { stock::quick(instance, meter) } else { StockBound::ZERO }
}

/// The bound of the slice relaxation on stock, and whether the work was enough to finish.
pub(crate) fn slices_on_stock(instance: &StockInstance, meter: &mut Meter) -> (StockBound, bool) {
    if stock::SCOPE.covers(instance.features()) { stock::by_slices(instance, meter) } else { (StockBound::ZERO, true) }
}

/// The pattern bound, which is at least `known`, and patterns that hold more than the suggestion expects.
pub(crate) fn patterns_on_stock(
    instance: &StockInstance,
    suggestion: &Suggestion,
    known: StockBound,
    meter: &mut Meter,
) -> (StockBound, Vec<Pattern>) {
    if stock::SCOPE.covers(instance.features()) {
        // The proof does without the obstacles and the rules of a saw, and so do its patterns.
        let (bound, mut patterns) = stock::by_patterns(instance, suggestion, known, meter);
        patterns.retain(|pattern| instance.obstacles(pattern.sheet_type).is_empty() && instance.allows(pattern));
        (bound, patterns)
    } else {
        (known, Vec::new())
    }
}

pub(crate) fn covers_of_bars(instance: &StockInstance) -> Option<BarCovers> {
    (stock::SCOPE.covers(instance.features()) && instance.is_of_plain_bars()).then(|| BarCovers::new(instance))
}

/// The heights up to `limit` that an optimal packing can have.
pub(crate) fn possible_heights(catalogue: &Catalogue, limit: i64, meter: &mut Meter) -> Option<SubsetSums> {
    sums::SCOPE.covers(catalogue.features).then(|| {
        let heights = SubsetSums::new(&catalogue.types, |size| size.height, limit);
        meter.charge(heights.cost(&catalogue.types));
        heights
    })
}

/// `None` too if the program would be too large.
pub(crate) fn slice_relaxation(catalogue: &Catalogue) -> Option<SliceRelaxation> {
    slices::SCOPE.covers(catalogue.features).then(|| SliceRelaxation::new(catalogue.width, &catalogue.types))?
}

pub(crate) fn allows_exact_search(catalogue: &Catalogue) -> bool {
    exact::SCOPE.covers(catalogue.features) && catalogue.piece_count() <= MAX_PIECES
}

pub(crate) fn allows_profile_beam(catalogue: &Catalogue, ceiling: i64) -> bool {
    allows_exact_search(catalogue)
        && exact::profile_beam::suits(Size::new(catalogue.width, ceiling), catalogue.piece_count())
}

/// An exact search of a catalogue that [allows one](allows_exact_search), or `None` if some piece does not fit under
/// the ceiling at all.
pub(crate) fn exact_search(catalogue: &Catalogue, ceiling: i64, is_transposed: bool) -> Option<ExactSearch> {
    assert!(allows_exact_search(catalogue), "the exact search would prove nothing here");
    ExactSearch::new(catalogue, ceiling, is_transposed)
}

/// An exact search along both axes in turn, of a catalogue that [allows one](allows_exact_search).
pub(crate) fn exact_search_on_either_axis(catalogue: &Catalogue, ceiling: i64, meter: &mut Meter) -> EitherAxis {
    assert!(allows_exact_search(catalogue), "the exact search would prove nothing here");
    EitherAxis::new(catalogue, ceiling, meter)
}

/// `None` too if there are too many pieces.
pub(crate) fn exact_search_on_sheets(catalogue: &Catalogue, sheets: Sheets) -> Option<SheetSets> {
    sheet_sets::SCOPE.covers(catalogue.features).then(|| SheetSets::new(catalogue, sheets))?
}

pub(crate) fn allows_cut_tree_search(features: Features, types: &[ItemType]) -> bool {
    cut_trees::SCOPE.covers(features) && cut_trees::is_small(types)
}

/// The sheets of the best packing that costs less than `to_beat`, if there is one, for a job that [allows the
/// search](allows_cut_tree_search). A roll that is not cut has no `sheets`, and gets one. The outer `None` means that
/// the work is spent.
pub(crate) fn cut_trees_on_roll(
    catalogue: &Catalogue,
    sheets: Option<Sheets>,
    guillotine: Guillotine,
    to_beat: i64,
    meter: &mut Meter,
) -> Option<Option<Vec<Vec<Placed>>>> {
    assert!(cut_trees::SCOPE.covers(catalogue.features), "the search would prove nothing here");
    cut_trees::on_roll(catalogue, sheets, guillotine, to_beat, meter)
}

pub(crate) fn allows_exact_search_on_uneven_roll(catalogue: &Catalogue) -> bool {
    among_obstacles::SCOPE.covers(catalogue.features)
        && among_obstacles::is_small(&catalogue.types, catalogue.uneven.obstacle_count())
}

/// The best packing of a job that [allows the search](allows_exact_search_on_uneven_roll), unless the work is spent.
/// Some packing costs `incumbent`.
pub(crate) fn exact_search_on_uneven_roll(
    catalogue: &Catalogue,
    guillotine: Option<Guillotine>,
    incumbent: i64,
    meter: &mut Meter,
) -> Option<Vec<Stretch>> {
    assert!(allows_exact_search_on_uneven_roll(catalogue), "the search would prove nothing here");
    among_obstacles::on_roll(catalogue, guillotine, incumbent, meter)
}

pub(crate) fn allows_exact_search_on_stock(instance: &StockInstance) -> bool {
    match instance.obstructions.iter().map(|each| each.obstacles.all().len()).max() {
        Some(most) => {
            among_obstacles::SCOPE.covers(instance.features()) && among_obstacles::is_small(&instance.types, most)
        }
        None => instance.guillotine.is_some() && allows_cut_tree_search(instance.features(), &instance.types),
    }
}

/// The best plan and its bound for a job that [allows the search](allows_exact_search_on_stock), unless the work is
/// spent.
pub(crate) fn exact_search_on_stock(instance: &StockInstance, meter: &mut Meter) -> Option<(Plan, StockBound)> {
    assert!(allows_exact_search_on_stock(instance), "the search would prove nothing here");
    match instance.obstructions.is_empty() {
        true => cut_trees::on_stock(instance, instance.plain_guillotine()?, meter),
        false => among_obstacles::on_stock(instance, meter),
    }
}
