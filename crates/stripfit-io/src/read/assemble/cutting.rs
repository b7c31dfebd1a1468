//! Whether a job has guillotine cuts. The stages, the first cut and a kerf on stock each ask for them.

use stripfit::{Direction, Job};

use crate::error::{Error, Part, ProblemKind, message};
use crate::read::settings::options::ReadOptions;
use crate::schema::cuts::parse_stage;
use crate::schema::settings::Setting;

/// The user's word beats the file's, and a user who switches guillotine cuts off drops the file's rules for them.
pub(super) fn apply(mut job: Job, user: &ReadOptions, file: &ReadOptions) -> Result<Job, Error> {
    let is_off = |source: &ReadOptions| {
        Ok::<_, Error>(
            source.switch(Setting::Guillotine)? == Some(false) || source.switch(Setting::NoGuillotine)? == Some(true),
        )
    };
    // A job file's kerf is its spacing and no more, so that saved jobs keep their meaning.
    if user.has(Setting::Kerf) && !job.stock().is_empty() {
        job = job.with_guillotine(true);
    }
    let sources = if is_off(user)? { &[user][..] } else { &[file, user] };
    if is_off(user)? || (is_off(file)? && file.has(Setting::NoGuillotine) && !user.has(Setting::Guillotine)) {
        job = job.with_guillotine(false);
    }
    for source in sources {
        let is_on = source.switch(Setting::Guillotine)? == Some(true);
        let rule = [Setting::Stages, Setting::FirstCut].into_iter().find(|&rule| source.has(rule));
        if let Some(rule) = rule.or(is_on.then_some(Setting::Guillotine))
            && is_off(source)?
        {
            let off = match source.has(Setting::NoGuillotine) {
                true => message![Part::Key(Setting::NoGuillotine), " forbids them"],
                false => message![Part::Key(Setting::Guillotine), " is false"],
            };
            let reason = message![Part::Key(rule), " asks for guillotine cuts, and ", off, "; keep one of them"];
            return Err(Error::new(ProblemKind::Ambiguous, reason));
        }
        let stages = |text: &str| parse_stage(text).filter(|&stages| stages > 0);
        if let Some(stages) = source.parse(Setting::Stages, "a whole number of 1 or more, such as 3", stages)? {
            job = job.with_stages(stages);
        }
        let direction = |text: &str| Direction::from_name(&text.to_lowercase());
        if let Some(direction) = source.parse(Setting::FirstCut, "across or along", direction)? {
            job = job.with_first_cut(direction);
        }
    }
    Ok(job)
}
