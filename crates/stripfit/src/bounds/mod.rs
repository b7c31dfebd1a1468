//! Lower bounds on the cost of an instance. Each states its scope, and [`choice`] picks among them.

mod among_obstacles;
mod boxes;
mod choice;
mod cut_trees;
mod dual_feasible;
mod either_axis;
mod exact;
mod obstacles;
mod paper;
mod ranges;
mod scale;
mod sheet_sets;
mod sheets;
mod slices;
mod stock;
mod subsets;
mod sums;
#[cfg(test)]
mod tests;
mod widths;

pub(crate) use boxes::{WidthRange, is_symmetric, width_ranges};
pub(crate) use choice::{
    allows_cut_tree_search, allows_exact_search, allows_exact_search_on_stock, allows_exact_search_on_uneven_roll,
    allows_profile_beam, covers_of_bars, cut_trees_on_roll, exact_search, exact_search_on_either_axis,
    exact_search_on_sheets, exact_search_on_stock, exact_search_on_uneven_roll, first, first_on_stock, for_certificate,
    for_sheets, patterns_on_stock, possible_heights, quick, quick_on_stock, slice_relaxation, slices_on_stock,
};
pub(crate) use either_axis::EitherAxis;
pub(crate) use exact::{ExactSearch, Verdict};
pub(crate) use sheet_sets::SheetSets;
pub(crate) use slices::{Pattern, SliceRelaxation};
pub(crate) use stock::{BarCovers, Suggestion};
pub(crate) use sums::SubsetSums;
