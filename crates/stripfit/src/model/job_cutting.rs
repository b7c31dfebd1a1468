//! A job's rules for guillotine cuts.

use super::cut::Direction;
use super::item::Item;
use super::job::Job;
use super::rules::{Guillotine, SawRules};
use super::stock::Stock;

impl Job {
    /// Makes every cut run from edge to edge of the part in hand, as on a panel saw. The layout then has its
    /// [cuts](crate::Layout::cuts), and the spacing is the kerf. Switching it off also drops the stages, the first
    /// cut, the rules of the saw and the items' stacks.
    #[must_use]
    pub fn with_guillotine(mut self, guillotine: bool) -> Self {
        if !guillotine {
            self.rules.saw = SawRules::default();
            if self.items().iter().any(|item| item.stack().is_some()) {
                self = self.with_items(self.items().iter().cloned().map(Item::without_stack).collect());
            }
        }
        self.with_cutting(|cutting| guillotine.then_some(cutting))
    }

    /// Asks for [guillotine cuts](Self::with_guillotine) in at most so many stages. Cuts after that may only trim a
    /// part that holds one piece.
    #[must_use]
    pub fn with_stages(self, stages: u32) -> Self {
        self.with_cutting(|cutting| Some(Guillotine { stages: Some(stages), ..cutting }))
    }

    /// Asks for [guillotine cuts](Self::with_guillotine) whose stage 1 has this direction. By default it has whichever
    /// is better on each sheet.
    #[must_use]
    pub fn with_first_cut(self, direction: Direction) -> Self {
        self.with_cutting(|cutting| Some(Guillotine { first_cut: Some(direction), ..cutting }))
    }

    fn with_cutting(mut self, change: impl FnOnce(Guillotine) -> Option<Guillotine>) -> Self {
        self.rules.guillotine = change(self.rules.guillotine.unwrap_or_default());
        self
    }

    /// The rules for the cuts on sheets of this stock, or on the roll. A bar is only ever cut across.
    pub(crate) fn guillotine_on(&self, stock: Option<&Stock>) -> Option<Guillotine> {
        self.rules.guillotine.map(|rules| if stock.is_some_and(Stock::is_bar) { Guillotine::OF_BARS } else { rules })
    }

    /// Whether every cut runs from edge to edge.
    pub fn guillotine(&self) -> bool {
        self.rules.guillotine.is_some()
    }

    /// The most stages of guillotine cuts, if there is a limit.
    pub fn stages(&self) -> Option<u32> {
        self.rules.guillotine?.stages
    }

    /// The direction of stage 1, if it is set.
    pub fn first_cut(&self) -> Option<Direction> {
        self.rules.guillotine?.first_cut
    }
}
