//! The result: checked placements, with a bound on how far from optimal they are.

use std::sync::{Arc, Mutex, PoisonError};

use super::attachment::{Attachment, Attachments};
use super::bound_source::BoundSource;
use super::certificate::Certificate;
use super::compared::ComparedWidth;
use super::cut::Cut;
use super::error::Error;
use super::item::Item;
use super::job::Job;
use super::kept::KeptIndices;
use super::length::Length;
use super::objective::Objective;
use super::offcut::Offcut;
use super::placement::Placement;
use super::placements::Placements;
use super::sawing_work::SawingWork;
use super::stock_use::StockUse;

/// A valid layout of a job. The only ways to get one are [`pack`](crate::pack) and [`verify`](crate::verify), and both
/// check it.
#[derive(Clone, Debug)]
pub struct Layout {
    pub(crate) job: Job,
    pub(crate) placements: Placements,
    pub(crate) sheets: Vec<Length>,
    pub(crate) sheet_starts: Vec<Length>,
    pub(crate) height: Length,
    pub(crate) objective: Objective,
    pub(crate) bound_source: BoundSource,
    pub(crate) certificate: Option<Certificate>,
    pub(crate) cuts: Arc<Vec<Cut>>,
    pub(crate) sawing_work: SawingWork,
    pub(crate) kept: Arc<KeptIndices>,
    /// The index of each item that has pieces left out, and their number.
    pub(crate) unplaced: Vec<(usize, u64)>,
    pub(crate) stock_use: Option<Box<StockUse>>,
    pub(crate) compared_widths: Vec<ComparedWidth>,
    pub(crate) failed_self_check: Option<Box<Error>>,
    pub(crate) remembered: Arc<Mutex<Attachments>>,
}

/// The sheets and the height follow from the placements.
impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        let claims = |layout: &Self| (layout.objective, layout.bound_source, layout.certificate);
        self.job == other.job
            && claims(self) == claims(other)
            && self.stock_use == other.stock_use
            && self.sheet_starts == other.sheet_starts
            && self.cuts == other.cuts
            && self.placements() == other.placements()
    }
}

impl Layout {
    /// The job that was packed.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// One placement for each copy. [`pack`](crate::pack) lists them in the order of the job's items.
    pub fn placements(&self) -> &[Placement] {
        self.placements.as_slice(&self.job)
    }

    /// The length of strip used, end margins included. Zero when there are no pieces. On stock, the sum of the
    /// sheets' full lengths.
    pub fn height(&self) -> Length {
        self.height
    }

    /// The length of each sheet, end margins included. They add up to the height, less any
    /// [scrap](Self::sheet_starts). A strip that is not cut is one sheet, and a layout without pieces has none.
    pub fn sheets(&self) -> &[Length] {
        &self.sheets
    }

    /// On a cut roll with defects, where each sheet begins on the roll, and else nothing. A sheet begins where the one
    /// before it ends, unless the roll is shorter with a stretch cut off as scrap.
    pub fn sheet_starts(&self) -> &[Length] {
        &self.sheet_starts
    }

    /// The indices of the placements that are the job's [kept pieces](Job::with_kept), in increasing order.
    pub fn kept(&self) -> &[usize] {
        &self.kept.sorted
    }

    /// The indices of the kept placements that are made already, in increasing order.
    pub fn done(&self) -> &[usize] {
        &self.kept.done
    }

    /// For each sheet, its rank among the job's sheets of kept pieces, if it is one.
    pub(crate) fn kept_ranks(&self) -> Vec<Option<usize>> {
        let mut ranks = vec![None; self.sheets.len()];
        for (rank, (_, pieces)) in self.job.kept.sheets().iter().enumerate() {
            ranks[self.placements()[self.kept.by_piece[pieces[0]]].sheet()] = Some(rank);
        }
        ranks
    }

    /// For a [guillotine](Job::with_guillotine) job, the cuts in the order of sawing. In the end each piece is a part
    /// of exactly its size.
    pub fn cuts(&self) -> &[Cut] {
        &self.cuts
    }

    /// What the [cuts](Self::cuts) ask of the person at the saw. Among layouts of equal cost, [`pack`](crate::pack)
    /// weighs this against the offcuts.
    pub fn sawing_work(&self) -> SawingWork {
        self.sawing_work
    }

    /// For each sheet, its index in the job's stock. Empty on a strip.
    pub fn sheet_stock(&self) -> &[usize] {
        self.stock_use.as_ref().map_or(&[], |used| &used.sheet_stock)
    }

    /// The remainders of stock sheets that are worth keeping. [`pack`](crate::pack) lists them sheet by sheet, the
    /// largest of each first.
    pub fn offcuts(&self) -> &[Offcut] {
        self.stock_use.as_ref().map_or(&[], |used| &used.offcuts)
    }

    /// The index of each item that has pieces left out, and their number: of [fillers](Item::with_optional), or in a
    /// [partial](Job::with_partial) job.
    pub fn unplaced(&self) -> &[(usize, u64)] {
        &self.unplaced
    }

    /// On a strip, the height times the job's price, if it has one. On stock, the sum of the sheets' prices, or of
    /// their areas if they have none.
    pub fn cost(&self) -> Option<f64> {
        match &self.stock_use {
            Some(used) => Some(used.cost.to_f64()),
            None => self.job.price().map(|price| price * self.height.to_f64()),
        }
    }

    /// On stock, if no piece but a filler is left out: no valid layout of the job costs less than this.
    pub fn cost_bound(&self) -> Option<f64> {
        matches!(self.objective, Objective::Cost { .. }).then(|| self.objective.bound())
    }

    /// On stock, the [cost](Self::cost) with every digit.
    pub fn stock_cost(&self) -> Option<Length> {
        self.stock_use.as_ref().map(|used| used.cost)
    }

    /// Where sheets are [taken in order](Job::with_in_order), the length of the last sheet that counts towards the cost.
    pub fn length_used_of_last_sheet(&self) -> Option<Length> {
        self.stock_use.as_ref()?.last_end
    }

    /// The widths among which this one was chosen, if it is the best of a [comparison](crate::compare).
    pub fn compared_widths(&self) -> &[ComparedWidth] {
        &self.compared_widths
    }

    /// In a partial job, the value of the pieces placed. Fillers do not count.
    pub fn value(&self) -> Option<f64> {
        self.stock_use.as_ref()?.value.map(Length::to_f64)
    }

    /// If pieces other than fillers are left out: no valid layout of the job has more value than this.
    pub fn value_bound(&self) -> Option<f64> {
        matches!(self.objective, Objective::Value { .. }).then(|| self.objective.bound())
    }

    /// What was optimised, how far this layout has come, and the bound on any layout of the job.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// No valid layout of the job is shorter than this. On stock, the [objective](Self::objective) has the bound, and
    /// this one is zero.
    ///
    /// Where the spacing is more than two end margins, each further cut would save a little length. The bound then
    /// speaks of the layouts on no more sheets than this one.
    pub fn lower_bound(&self) -> Length {
        self.objective.length_bound()
    }

    /// What proves the bound. If that is [`BoundSource::Stated`], nothing does: the bound was only read.
    pub fn bound_source(&self) -> BoundSource {
        self.bound_source
    }

    /// Whether the height equals the lower bound. On stock, whether the cost or the value equals its bound.
    pub fn is_optimal(&self) -> bool {
        self.objective.is_met()
    }

    /// How far the height is above the lower bound, as a share of it: 0.02 means at most 2 % above the optimum. On
    /// stock, the same for the cost, and 1 if its bound is zero; or how far the value is below its bound.
    pub fn gap(&self) -> f64 {
        self.objective.gap()
    }

    /// The share of the used strip or sheets that the pieces cover, from 0 to 1.
    pub fn utilization(&self) -> f64 {
        if self.sheets.is_empty() {
            return 0.0;
        }
        let area = |width: Length, height: Length| width.to_f64() * height.to_f64();
        if self.job.is_on_stock() {
            let pieces = self.placements().iter().map(|piece| area(piece.width(), piece.height()));
            let sheets = self.sheet_stock().iter().map(|&index| &self.job.stock()[index]);
            let last = sheets.clone().next_back().zip(self.length_used_of_last_sheet());
            let kept = last.map_or(0.0, |(sheet, used)| area(sheet.width(), sheet.height() - used));
            let taken = sheets.map(|sheet| area(sheet.width(), sheet.height())).sum::<f64>() - kept;
            return (pieces.sum::<f64>() / taken).min(1.0);
        }
        let of_copies = |item: &Item, count: u64| area(item.width(), item.height()) * count as f64;
        let all: f64 = self.job.items().iter().map(|item| of_copies(item, item.quantity())).sum();
        let left_out: f64 = self.unplaced.iter().map(|&(item, count)| of_copies(&self.job.items()[item], count)).sum();
        ((all - left_out) / area(self.job.width(), self.height)).min(1.0)
    }

    /// The certificate of the FQW pass that this layout comes from, if it comes from one. With sheets there is none.
    pub fn certificate(&self) -> Option<Certificate> {
        self.certificate
    }

    /// What `work_out` says of this layout. That is asked once for each type of answer, and clones share the answers.
    pub fn remembered<T: Attachment + Clone>(&self, work_out: impl FnOnce(&Self) -> T) -> T {
        let answers = || self.remembered.lock().unwrap_or_else(PoisonError::into_inner);
        let known = answers().get().cloned();
        known.unwrap_or_else(|| {
            let answer = work_out(self);
            answers().set(Some(answer.clone()));
            answer
        })
    }

    /// The layout's job, in which only the items that the layout itself turns may turn.
    pub(crate) fn job_with_own_turns(&self) -> Job {
        let mut items: Vec<Item> = self.job.items().iter().map(|item| item.clone().with_rotate(false)).collect();
        for placement in self.placements().iter().filter(|placement| placement.rotated()) {
            items[placement.item()] = self.job.items()[placement.item()].clone();
        }
        self.job.with_items(items)
    }

    /// An [`Error::SelfCheck`] if a later layout of the search failed its check, and this one stands in for it.
    pub fn failed_self_check(&self) -> Option<&Error> {
        self.failed_self_check.as_deref()
    }
}
