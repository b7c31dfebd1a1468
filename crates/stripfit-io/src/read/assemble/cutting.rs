//! The stages and the first cut. Either asks for guillotine cuts.

use stripfit::{Direction, Job};

use crate::error::{Error, Part, ProblemKind, message};
use crate::read::options::ReadOptions;
use crate::schema::cuts::parse_stage;
use crate::schema::settings::Setting;

/// The user's word beats the file's, and a user who switches guillotine cuts off drops the file's rules for them.
pub(super) fn apply(mut job: Job, user: &ReadOptions, file: &ReadOptions) -> Result<Job, Error> {
    let sources = if user.switch(Setting::Guillotine)? == Some(false) { &[user][..] } else { &[file, user] };
    for source in sources {
        let rule = [Setting::Stages, Setting::FirstCut].into_iter().find(|&rule| source.has(rule));
        if let (Some(rule), Some(false)) = (rule, source.switch(Setting::Guillotine)?) {
            let fault = " asks for guillotine cuts, and ";
            let reason =
                message![Part::Key(rule), fault, Part::Key(Setting::Guillotine), " is false; keep one of them"];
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
