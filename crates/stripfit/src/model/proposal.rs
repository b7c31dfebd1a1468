//! A layout before it is checked.

use std::collections::{HashMap, HashSet};

use super::bound_source::BoundSource;
use super::certificate::Certificate;
use super::compared::ComparedWidth;
use super::cut::Cut;
use super::job::Job;
use super::kept::Kept;
use super::layout::Layout;
use super::length::Length;
use super::number::Number;
use super::offcut::Offcut;
use super::placement::Placement;

/// A layout that has not been checked yet: placements, and whatever else its maker claims.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proposal {
    pub(crate) placements: Vec<Placement>,
    pub(crate) width: Option<Length>,
    pub(crate) height: Option<Length>,
    pub(crate) sheets: Option<Vec<Length>>,
    pub(crate) lower_bound: Option<Length>,
    pub(crate) bound_source: Option<BoundSource>,
    pub(crate) optimal: Option<bool>,
    pub(crate) certificate: Option<Certificate>,
    pub(crate) bound_check: BoundCheck,
    pub(crate) sheet_stock: Option<Vec<usize>>,
    pub(crate) sheet_starts: Option<Vec<Length>>,
    pub(crate) cuts: Option<Vec<Cut>>,
    /// The cuts of a layout, which are no claim, and which count as made if its pieces are.
    pub(crate) planned_cuts: Vec<Cut>,
    pub(crate) offcuts: Vec<Offcut>,
    pub(crate) unplaced: Option<Vec<(usize, u64)>>,
    pub(crate) cost: Option<Number>,
    pub(crate) cost_bound: Option<Number>,
    pub(crate) value_bound: Option<Number>,
    pub(crate) compared_widths: Vec<ComparedWidth>,
}

/// What [`verify`](crate::verify) does about a stated lower bound that is above the ones that are quick to prove.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BoundCheck {
    /// A short search tries to prove it or to refute it.
    #[default]
    Search,
    /// A short search in which only the items that the layout itself turns may turn, for a job that may allow more
    /// rotation than the one that was packed.
    SearchWithOwnTurns,
    /// The bound and the certificate are taken as proven: for a layout that your own program has packed and stored.
    Trust,
}

impl Proposal {
    /// Placements with no further claims.
    pub fn new(placements: impl IntoIterator<Item = Placement>) -> Self {
        Self { placements: placements.into_iter().collect(), ..Self::default() }
    }

    /// Claims the width of the strip.
    #[must_use]
    pub fn with_width(self, width: impl Into<Length>) -> Self {
        Self { width: Some(width.into()), ..self }
    }

    /// Claims the length of strip used.
    #[must_use]
    pub fn with_height(self, height: impl Into<Length>) -> Self {
        Self { height: Some(height.into()), ..self }
    }

    /// Claims the length of each sheet.
    #[must_use]
    pub fn with_sheets(self, lengths: impl IntoIterator<Item = Length>) -> Self {
        Self { sheets: Some(lengths.into_iter().collect()), ..self }
    }

    /// Says for each sheet which entry of the job's stock it is. A job with one entry does not need this.
    #[must_use]
    pub fn with_sheet_stock(self, indices: impl IntoIterator<Item = usize>) -> Self {
        Self { sheet_stock: Some(indices.into_iter().collect()), ..self }
    }

    /// Says where each sheet begins on a cut roll with defects. Without this, each begins where the one before it ends.
    #[must_use]
    pub fn with_sheet_starts(self, starts: impl IntoIterator<Item = Length>) -> Self {
        Self { sheet_starts: Some(starts.into_iter().collect()), ..self }
    }

    /// Claims that these cuts, in this order, free the pieces. Without them, [`verify`](crate::verify) looks for cuts
    /// itself. They are looked at only if the job asks for guillotine cuts.
    #[must_use]
    pub fn with_cuts(self, cuts: impl IntoIterator<Item = Cut>) -> Self {
        Self { cuts: Some(cuts.into_iter().collect()), ..self }
    }

    /// Claims these remainders of stock sheets.
    #[must_use]
    pub fn with_offcuts(self, offcuts: impl IntoIterator<Item = Offcut>) -> Self {
        Self { offcuts: offcuts.into_iter().collect(), ..self }
    }

    /// Claims the index of each item that has pieces left out, and their number.
    #[must_use]
    pub fn with_unplaced(self, unplaced: impl IntoIterator<Item = (usize, u64)>) -> Self {
        Self { unplaced: Some(unplaced.into_iter().collect()), ..self }
    }

    /// Claims the cost of the stock used. On a strip it is not looked at.
    #[must_use]
    pub fn with_cost(self, cost: f64) -> Self {
        Self { cost: Some(Number(cost)), ..self }
    }

    /// Claims a bound on the cost of the stock.
    #[must_use]
    pub fn with_cost_bound(self, bound: f64) -> Self {
        Self { cost_bound: Some(Number(bound)), ..self }
    }

    /// Claims a bound on the value, where pieces are left out.
    #[must_use]
    pub fn with_value_bound(self, bound: f64) -> Self {
        Self { value_bound: Some(Number(bound)), ..self }
    }

    /// Claims a lower bound.
    #[must_use]
    pub fn with_lower_bound(self, lower_bound: impl Into<Length>) -> Self {
        Self { lower_bound: Some(lower_bound.into()), ..self }
    }

    /// Says what proved the lower bound.
    #[must_use]
    pub fn with_bound_source(self, source: BoundSource) -> Self {
        Self { bound_source: Some(source), ..self }
    }

    /// Says how the lower bound is checked.
    #[must_use]
    pub fn with_bound_check(self, bound_check: BoundCheck) -> Self {
        Self { bound_check, ..self }
    }

    /// Claims the two sides of a [`Certificate`]. It is dropped unless the job's FQW pass has them, and is no shorter.
    #[must_use]
    pub fn with_certificate(self, height: Length, bound: Length) -> Self {
        Self { certificate: Some(Certificate { height, bound }), ..self }
    }

    /// Claims that the layout does, or does not, meet its bound.
    #[must_use]
    pub fn with_optimal(self, optimal: bool) -> Self {
        Self { optimal: Some(optimal), ..self }
    }

    /// States the widths among which this one was chosen. They are dropped unless one of them is the layout's own.
    #[must_use]
    pub fn with_compared_widths(self, compared_widths: Vec<ComparedWidth>) -> Self {
        Self { compared_widths, ..self }
    }

    /// The proposal with only the sheets that are listed, in that order. It has no claims but its width and offcuts.
    pub(crate) fn with_sheets_in_order(self, sheets: &[usize]) -> Self {
        let numbers: HashMap<usize, usize> = sheets.iter().copied().zip(0..).collect();
        let offcut = |each: &Offcut| {
            Some(Offcut::new(*numbers.get(&each.sheet())?, each.x(), each.y(), each.width(), each.height()))
        };
        let mut offcuts = Vec::from_iter(self.offcuts.iter().filter_map(offcut));
        offcuts.sort_by_key(Offcut::sheet);
        Self {
            width: self.width,
            sheet_stock: self.sheet_stock.map(|entries| sheets.iter().map(|&sheet| entries[sheet]).collect()),
            sheet_starts: self.sheet_starts.map(|starts| sheets.iter().map(|&sheet| starts[sheet]).collect()),
            offcuts,
            ..Self::new(
                self.placements.iter().filter_map(|piece| Some(piece.with_sheet(*numbers.get(&piece.sheet())?))),
            )
        }
    }

    /// Moves the claims on the cost and its bound into a proposal of their own.
    pub(crate) fn take_cost_claims(&mut self) -> Self {
        Self {
            cost: self.cost.take(),
            cost_bound: self.cost_bound.take(),
            value_bound: self.value_bound.take(),
            optimal: self.optimal.take(),
            ..Self::default()
        }
    }

    /// A proposal of only where the pieces lie, with no claims.
    pub(crate) fn without_claims(&self) -> Self {
        Self {
            sheet_stock: self.sheet_stock.clone(),
            sheet_starts: self.sheet_starts.clone(),
            ..Self::new(self.placements.iter().copied())
        }
    }
}

/// The placements of a layout, with its stock and offcuts, and no claims on its bound.
impl From<&Layout> for Proposal {
    fn from(layout: &Layout) -> Self {
        let sheet_stock = layout.stock_use.as_ref().map(|used| used.sheet_stock.clone());
        let sheet_starts = Some(layout.sheet_starts.clone()).filter(|starts| !starts.is_empty());
        Self {
            sheet_stock,
            sheet_starts,
            planned_cuts: layout.cuts().iter().chain(layout.job().made_cuts()).copied().collect(),
            offcuts: layout.offcuts().to_vec(),
            ..Self::new(layout.placements().iter().copied())
        }
    }
}

impl Job {
    /// Keeps these placements exactly where they are, and packs the job's other pieces round them. They count towards
    /// the quantities of their items, and the bound and [`is_optimal`](Layout::is_optimal) hold given them.
    ///
    /// The pieces are made already, so they are [done](Layout::done), and are not printed, cut or labelled again.
    ///
    /// Its cuts are made too, so in a job with guillotine cuts no further piece lies across one.
    ///
    /// Of the proposal only these, the placements and the stock and starts of their sheets are used. A sheet keeps its
    /// number, unless too few others are needed to come before it.
    ///
    /// ```
    /// use stripfit::{Item, Job, Options};
    ///
    /// let printed = stripfit::pack(&Job::new(10, [Item::new(6, 4)]), &Options::new())?;
    /// let job = Job::new(10, [Item::new(6, 4), Item::new(4, 3)]).with_kept(&printed);
    /// let layout = stripfit::pack(&job, &Options::new())?;
    /// assert_eq!((layout.placements()[0], layout.height()), (printed.placements()[0], 4.into()));
    /// # Ok::<(), stripfit::Error>(())
    /// ```
    #[must_use]
    pub fn with_kept(self, kept: impl Into<Proposal>) -> Self {
        self.with_kept_where(kept, |_| true)
    }

    /// As [`with_kept`](Self::with_kept), for pieces that are still to be made.
    #[must_use]
    pub fn with_pinned(self, pinned: impl Into<Proposal>) -> Self {
        self.with_kept_where(pinned, |_| false)
    }

    /// As [`with_kept`](Self::with_kept), where `is_done` says for the index of each placement whether it is made.
    #[must_use]
    pub fn with_kept_where(mut self, kept: impl Into<Proposal>, is_done: impl Fn(usize) -> bool) -> Self {
        let Proposal { placements, sheet_stock, sheet_starts, cuts, planned_cuts, .. } = kept.into();
        let is_done = Vec::from_iter((0..placements.len()).map(is_done));
        let done = placements.iter().zip(&is_done).filter(|(_, is_done)| **is_done);
        let sawn: HashSet<usize> = done.map(|(piece, _)| piece.sheet()).collect();
        let mut made_cuts = cuts.unwrap_or(planned_cuts);
        made_cuts.retain(|cut| sawn.contains(&cut.sheet()));
        self.kept = Kept {
            is_done,
            made_cuts,
            placements,
            sheet_stock: sheet_stock.unwrap_or_default(),
            sheet_starts: sheet_starts.unwrap_or_default(),
        }
        .into();
        self
    }
}
