//! A roll searched as stock: sheets or rows of many lengths, each priced by its length.

use super::stock;
use crate::model::{Guillotine, MAX_STEPS_ON_STOCK};
use crate::placement::rows::fill_in_rows;
use crate::problem::{Catalogue, Placed, Plan, Size, StockBound, StockInstance};
use crate::runtime::{Limits, Statistics};

/// With more pieces, only the last plan is handed on, and not each better one.
const MAX_PIECES_TO_TELL_OFTEN: usize = 20_000;

pub(super) struct ByLength<'a> {
    pub catalogue: &'a Catalogue,
    /// The greatest holds every piece.
    pub lengths: Vec<i64>,
    /// What a sheet costs beyond its length.
    pub overhead: i64,
    pub guillotine: Option<Guillotine>,
}

impl ByLength<'_> {
    /// Tells `on_news` the sheets of better plans, and bounds that hold for these lengths alone.
    pub fn search(
        mut self,
        limits: Limits,
        mut on_news: impl FnMut(Option<Vec<Vec<Placed>>>, StockBound),
    ) -> Statistics {
        let Self { catalogue, overhead, guillotine, .. } = self;
        self.lengths.sort_unstable_by_key(|&length| -length);
        self.lengths.dedup();
        if limits.is_spent() || catalogue.width.max(self.lengths[0]) > MAX_STEPS_ON_STOCK {
            return Statistics::default();
        }
        let priced =
            self.lengths.iter().map(|&length| (Size::new(catalogue.width, length), (length + overhead).into()));
        let instance = StockInstance::unlimited(catalogue.types.clone(), &priced.collect::<Vec<_>>(), guillotine);
        let sheets = |plan: &Plan| plan.sheets().map(<[Placed]>::to_vec).collect();
        let start = fill_in_rows(&instance, instance.counts(), instance.quantities());
        let mut least = start.score(&instance);
        let limits = Limits { to_beat: i128::MAX, ..limits };
        let outcome = stock::improve_by_program(&instance, start, limits, &mut |news| {
            let is_told = news.cost < least && catalogue.piece_count() <= MAX_PIECES_TO_TELL_OFTEN;
            least = news.cost;
            on_news(is_told.then(|| sheets(&(news.solution)()[0])), news.bound);
        });
        on_news(Some(sheets(&outcome.solution[0])), outcome.bound);
        outcome.statistics
    }
}
