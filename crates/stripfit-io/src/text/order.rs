//! Grain runs, stacks, fillers and priorities in words.

use std::collections::HashMap;

use stripfit::Job;

use super::quote::{brief, isolated};

/// What the label and the list of parts say of each item's place among the others.
pub(crate) struct OrderWords<'a> {
    job: &'a Job,
    /// For each item in a run, its place from 1 and the number of pieces.
    places: HashMap<usize, [usize; 2]>,
}

impl<'a> OrderWords<'a> {
    pub fn of(job: &'a Job) -> Self {
        let mut places = HashMap::new();
        for run in job.runs() {
            places.extend(run.iter().zip(1..).map(|(&item, place)| (item, [place, run.len()])));
        }
        Self { job, places }
    }

    /// Such as "run B1, 2 of 3" and "priority 1", and then the item's extra texts. Nothing is said twice.
    pub fn phrases(&self, index: usize) -> impl Iterator<Item = String> {
        let item = &self.job.items()[index];
        let is_unsaid = |name: &str| !item.extra().any(|(title, _)| title.eq_ignore_ascii_case(name));
        let run = item.run().zip(self.places.get(&index));
        let all = [
            run.map(|(name, [place, count])| format!("run {}, {place} of {count}", isolated(&brief(name)))),
            item.stack().filter(|_| is_unsaid("stack")).map(|name| format!("stack {}", isolated(&brief(name)))),
            item.priority().filter(|_| is_unsaid("priority")).map(|priority| format!("priority {priority}")),
            (item.is_optional() && is_unsaid("optional")).then(|| "optional".into()),
        ];
        let is_of_run = move |title: &str, text: &str| item.run() == Some(text) && title.to_lowercase().contains("run");
        let extra = item.extra().filter(move |(title, text)| !text.trim().is_empty() && !is_of_run(title, text));
        let phrase =
            |(title, text): (&str, &str)| format!("{}: {}", isolated(title.trim_end_matches(':')), isolated(text));
        all.into_iter().flatten().chain(extra.map(phrase))
    }
}
