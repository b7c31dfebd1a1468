//! The checks that the rules of a saw pass before a job is packed, alone and with the rest of the job.

use std::collections::HashMap;

use super::error::{Error, ItemError, ItemProblem};
use super::item::Item;
use super::job::Job;
use super::length::Length;
use super::problems::SawProblem;
use super::rules::SawRules;

impl Job {
    pub(super) fn check_saw_rules(&self) -> Result<(), Error> {
        let SawRules { least_strip, max_strip, least_waste, .. } = self.rules.saw;
        for (setting, value) in [("least strip", least_strip), ("least waste", least_waste)] {
            if let Some(value) = value.filter(|&value| value < Length::ZERO) {
                return Err(Error::NegativeSetting { setting, value });
            }
        }
        let problem = match (least_strip, max_strip) {
            (_, Some(max_strip)) if max_strip <= Length::ZERO => Some(SawProblem::MaxStripNotPositive { max_strip }),
            (Some(least_strip), Some(max_strip)) if max_strip < least_strip => {
                Some(SawProblem::MaxBelowLeast { max_strip, least_strip })
            }
            _ if self.has_saw_rules() => self.unserved_combination(),
            _ => None,
        };
        problem.map_or(Ok(()), |problem| Err(Error::BadSawRules(problem)))
    }

    fn unserved_combination(&self) -> Option<SawProblem> {
        let rules = self.binding_saw_rules();
        let first = |names: &[(bool, &'static str)]| names.iter().find(|(is_set, _)| *is_set).map(|(_, name)| *name);
        let order = first(&[(rules.in_order, "sheets in order"), (!self.stack_places().is_empty(), "stacks")]);
        let final_cut = rules.final_cut.then_some("a final cut");
        let avoid_defects = rules.avoid_defects.then_some("cuts that avoid defects");
        let of_sizes = first(&[
            (rules.least_waste.is_some(), "a least waste"),
            (rules.least_strip.is_some(), "a least strip"),
            (rules.max_strip.is_some(), "a maximum strip"),
        ]);
        let any = of_sizes.or(avoid_defects).or(final_cut).or(order);

        let items = || self.items().iter();
        let mut materials = items().filter_map(Item::material);
        let has_materials = materials.next().is_some_and(|first| materials.any(|other| other != first));
        let conflicts = [
            (any, !self.kept().is_empty(), "kept or pinned pieces"),
            (any, self.has_auto_width(), "an auto width"),
            (any, self.has_fillers() && !self.is_on_stock(), "fillers on a roll"),
            (if items().all(Item::is_bar) { any } else { order }, items().any(Item::is_bar), "bars"),
            (order, self.has_fillers(), "fillers"),
            (order, items().any(|item| item.priority().is_some()), "priorities"),
            (order.or(final_cut), self.has_runs(), "grain runs"),
            (avoid_defects, self.has_runs() && self.stages().is_some(), "grain runs in limited stages"),
            (order.filter(|_| rules.in_order), has_materials, "several materials"),
        ];
        let (rule, _, other) = conflicts.into_iter().find(|&(rule, is_set, _)| rule.is_some() && is_set)?;
        Some(SawProblem::NotWith { rule: rule?, other })
    }

    /// The faults of items that are valid but for the rules of the saw.
    pub(super) fn saw_errors(&self) -> Vec<ItemError> {
        let error = |index: usize, problem| ItemError::new(index, &self.items()[index], problem);
        let mut errors = Vec::new();
        let mut materials = HashMap::new();
        for (index, item) in self.items().iter().enumerate() {
            if let Some(stack) = item.stack()
                && *materials.entry(stack).or_insert(item.material()) != item.material()
            {
                errors.push(error(index, ItemProblem::UnlikeItsStack { stack: stack.into() }));
            }
        }

        // A run is packed as one piece, and parted afterwards by cuts that no solver sees.
        let SawRules { least_strip, least_waste, .. } = self.binding_saw_rules();
        let least = least_strip.max(least_waste).unwrap_or_default();
        for run in self.runs().into_iter().filter(|run| !self.items()[run[0]].is_bar()) {
            let widest = self.joined_item(&run).width();
            let breaks_rules = |&index: &usize| {
                let [across, along] = self.sides_in_run(&self.items()[index]);
                let waste = widest - across - self.spacing();
                across.min(along) < least || (waste > Length::ZERO && Some(waste) < least_waste)
            };
            let name = self.items()[run[0]].run().unwrap_or_default();
            let thin = run.iter().copied().find(breaks_rules);
            errors.extend(thin.map(|index| error(index, ItemProblem::ThinInRun { run: name.into(), least })));
        }
        errors
    }
}
