//! A job's rules of a saw or a glass table, and its stacks.

use std::collections::HashMap;

use super::job::Job;
use super::length::Length;
use super::rules::{SawRules, StackPlace};
use super::stock::Stock;

impl Job {
    /// Asks for [guillotine cuts](Self::with_guillotine) whose strips of stages 1 and 2 are at least so wide. A strip is a
    /// part that holds pieces and gets no further cut in the stage that made it.
    #[must_use]
    pub fn with_least_strip(self, width: impl Into<Length>) -> Self {
        self.with_saw_rule(true, |rules| rules.least_strip = Some(width.into()))
    }

    /// Asks for [guillotine cuts](Self::with_guillotine) whose strips of stage 1 are at most so wide.
    #[must_use]
    pub fn with_max_strip(self, width: impl Into<Length>) -> Self {
        self.with_saw_rule(true, |rules| rules.max_strip = Some(width.into()))
    }

    /// Asks for [guillotine cuts](Self::with_guillotine) after which each part without a piece measures at least this
    /// much both ways. A blade that only shaves an edge leaves no part.
    ///
    /// ```
    /// use stripfit::{Item, Job, Options, Stock};
    ///
    /// let job = Job::on_stock([Stock::new(100, 50)], [Item::new(49, 50).with_quantity(2)]);
    /// assert_eq!(stripfit::pack(&job, &Options::new())?.sheets().len(), 1);
    /// assert_eq!(stripfit::pack(&job.with_least_waste(5), &Options::new())?.sheets().len(), 2);
    /// # Ok::<(), stripfit::Error>(())
    /// ```
    #[must_use]
    pub fn with_least_waste(self, side: impl Into<Length>) -> Self {
        self.with_saw_rule(true, |rules| rules.least_waste = Some(side.into()))
    }

    /// Asks for [guillotine cuts](Self::with_guillotine) of which none passes through a defect.
    #[must_use]
    pub fn with_avoid_defects(self, avoid_defects: bool) -> Self {
        self.with_saw_rule(avoid_defects, |rules| rules.avoid_defects = avoid_defects)
    }

    /// In place of trimming, a part of the last [stage](Self::with_stages) gets at most one more cut, and both its sides
    /// may be pieces.
    #[must_use]
    pub fn with_final_cut(self, final_cut: bool) -> Self {
        self.with_saw_rule(final_cut, |rules| rules.final_cut = final_cut)
    }

    /// Asks for [guillotine cuts](Self::with_guillotine) on sheets that are taken as the stock lists them. Where the
    /// [first cut](Self::with_first_cut) runs across, the last sheet costs only its share up to the end of its last
    /// strip.
    #[must_use]
    pub fn with_in_order(self, in_order: bool) -> Self {
        self.with_saw_rule(in_order, |rules| rules.in_order = in_order)
    }

    fn with_saw_rule(mut self, is_on: bool, change: impl FnOnce(&mut SawRules)) -> Self {
        change(&mut self.rules.saw);
        if is_on { self.with_guillotine(true) } else { self }
    }

    /// The least width of a strip of stage 1 or 2, if it is set.
    pub fn least_strip(&self) -> Option<Length> {
        self.rules.saw.least_strip
    }

    /// The greatest width of a strip of stage 1, if it is set.
    pub fn max_strip(&self) -> Option<Length> {
        self.rules.saw.max_strip
    }

    /// The least side of a part without a piece, if it is set.
    pub fn least_waste(&self) -> Option<Length> {
        self.rules.saw.least_waste
    }

    /// Whether no cut may pass through a defect.
    pub fn avoid_defects(&self) -> bool {
        self.rules.saw.avoid_defects
    }

    /// Whether [one final cut](Self::with_final_cut) takes the place of trimming.
    pub fn final_cut(&self) -> bool {
        self.rules.saw.final_cut
    }

    /// Whether sheets are [taken as listed](Self::with_in_order).
    pub fn in_order(&self) -> bool {
        self.rules.saw.in_order
    }

    /// The rules that some guillotine layout of this job could break. A job in which there are none is packed as a plain
    /// one.
    pub(crate) fn binding_saw_rules(&self) -> SawRules {
        let SawRules { least_strip, max_strip, least_waste, avoid_defects, final_cut, in_order } = self.rules.saw;
        let is_narrower =
            |least: &Length| self.items().iter().any(|item| !item.is_bar() && item.width().min(item.height()) < *least);
        let longest = self.stock().iter().map(Stock::height).max().or(self.max_length());
        let has_defects = || !self.defects().is_empty() || self.stock().iter().any(|stock| !stock.defects().is_empty());
        SawRules {
            least_strip: least_strip.filter(is_narrower),
            max_strip: max_strip.filter(|&most| longest.is_none_or(|longest| longest.max(self.width()) > most)),
            least_waste: least_waste.filter(|&least| least > Length::ZERO),
            avoid_defects: avoid_defects && has_defects(),
            final_cut: final_cut && self.stages().is_some(),
            in_order,
        }
    }

    /// Whether a [binding](Self::binding_saw_rules) rule or a stack restricts the cuts.
    pub(crate) fn has_saw_rules(&self) -> bool {
        self.guillotine() && (self.binding_saw_rules() != SawRules::default() || !self.stack_places().is_empty())
    }

    /// For each item, its place in a stack of several items. Empty if no item has one.
    pub(crate) fn stack_places(&self) -> Vec<Option<StackPlace>> {
        let mut stacks: HashMap<&str, (u32, usize)> = HashMap::new();
        for (name, index) in self.items().iter().zip(0..).filter_map(|(item, index)| Some((item.stack()?, index))) {
            stacks.entry(name).or_insert((index, 0)).1 += 1;
        }
        stacks.retain(|_, (_, items)| *items > 1);
        if stacks.is_empty() {
            return Vec::new();
        }
        let items = self.items().iter().zip(0..);
        items.map(|(item, rank)| Some(StackPlace { stack: stacks.get(item.stack()?)?.0, rank })).collect()
    }

    /// The lengths that the grid must measure for the saw's rules.
    pub(super) fn saw_lengths(&self) -> impl Iterator<Item = Length> {
        let SawRules { least_strip, max_strip, least_waste, .. } = self.binding_saw_rules();
        [self.has_saw_rules().then(|| self.spacing()), least_strip, max_strip, least_waste].into_iter().flatten()
    }
}
