//! Names the pieces that the rules of the saw let no plan free, and the rule that is to blame.

use crate::model::{Error, ItemError, ItemProblem, Job, SawRules};

/// Tries each of some items alone on clean material. `has_plan` says whether a first pass places the piece of such a job.
pub(super) fn check_each_alone(
    job: &Job,
    items: impl Iterator<Item = usize>,
    has_plan: fn(&Job) -> bool,
) -> Result<(), Error> {
    let stock = || job.stock().iter().map(|entry| entry.clone().with_defects([])).collect();
    let clean =
        if job.is_on_stock() { job.with_stock(stock()) } else { job.clone() }.with_defects([]).with_in_order(false);
    let error = |index: usize| {
        let item = &job.items()[index];
        let alone = clean.with_items(vec![item.clone().with_quantity(1)]);
        let is_mended_by = |rules: &SawRules| {
            let mut relaxed = alone.clone();
            relaxed.rules.saw = *rules;
            has_plan(&relaxed)
        };
        let rules = clean.rules.saw;
        if item.quantity() == 0 || is_mended_by(&rules) {
            return None;
        }
        let without_one = [
            rules
                .least_waste
                .map(|least| (format!("a least waste of {least}"), SawRules { least_waste: None, ..rules })),
            rules
                .least_strip
                .map(|least| (format!("a least strip of {least}"), SawRules { least_strip: None, ..rules })),
            rules.max_strip.map(|most| (format!("a maximum strip of {most}"), SawRules { max_strip: None, ..rules })),
            rules.final_cut.then(|| ("one final cut".into(), SawRules { final_cut: false, ..rules })),
        ];
        let to_blame = without_one.into_iter().flatten().find(|(_, rules)| is_mended_by(rules));
        let rule = to_blame.map_or("the rules of the saw".into(), |(words, _)| words);
        Some(ItemError::new(
            index,
            item,
            ItemProblem::CannotBeFreed { width: item.width(), height: item.height(), rule },
        ))
    };
    let errors = Vec::from_iter(items.filter_map(error));
    if errors.is_empty() { Ok(()) } else { Err(Error::BadItems(errors)) }
}
