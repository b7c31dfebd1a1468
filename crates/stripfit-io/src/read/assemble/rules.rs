//! Gives a job its settings.

use stripfit::{Direction, Job, Length};

use super::{prices, printing};
use crate::error::{Error, Message, Part, ProblemKind, message};
use crate::read::numbers::{Conversion, Rounding};
use crate::read::records::StockRow;
use crate::read::settings::{Given, Settings, Value};
use crate::schema::settings::{Setting, Target};
use crate::text::printing::PrintSettings;

/// The job with these settings, once for each width. Without a width or stock, it gets a width that every piece fits.
pub(super) fn apply(
    mut job: Job,
    settings: &Settings,
    stock: &[StockRow],
    conversion: &mut Conversion,
) -> Result<Vec<Job>, Error> {
    check_switches(settings, &job)?;
    let mut widths = Vec::new();
    for given in Setting::ALL.iter().flat_map(|&setting| settings.all(setting)) {
        let mut convert = |measure, rounding| conversion.convert(measure, rounding, || given.label());
        job = match (given.setting.target(), &given.value) {
            (Target::Text { set, .. }, Value::Text(text)) => set(job, text.clone()),
            (Target::Switch { set, .. }, &Value::Switch(is_on)) => set(job, is_on),
            (Target::Room { set, .. }, &Value::Length(length)) => set(job, convert(length, Rounding::Down)?),
            (Target::Gap { set, .. } | Target::Least { set, .. }, &Value::Length(length)) => {
                set(job, convert(length, Rounding::Up)?)
            }
            (Target::Size { set, .. }, &Value::Size([width, height])) => {
                set(job, convert(width, Rounding::Up)?, convert(height, Rounding::Up)?)
            }
            (Target::Rotation(rotation), Value::Switch(true)) => job.with_rotation(rotation),
            (Target::Widths, &Value::Length(width)) => {
                widths.push(convert(width, Rounding::Down)?);
                job
            }
            (Target::Alias, &Value::Length(kerf)) => {
                check_kerf(
                    conversion.uncounted().convert(kerf, Rounding::Up, || given.label())?,
                    given,
                    &job,
                    settings,
                )?;
                job
            }
            (_, &Value::Stages(stages)) => job.with_stages(stages),
            (_, &Value::FirstCut(direction)) => job.with_first_cut(direction),
            (_, &Value::Grain(grain)) => job.with_grain(grain),
            (_, &Value::Dpi(dpi)) if given.setting == Setting::Dpi => job.with_dpi(dpi),
            (_, &Value::Dpi(dpi)) => job.with_print_dpi(dpi),
            _ => job,
        };
    }
    // A job file's kerf is its spacing and no more, so that saved jobs keep their meaning.
    let is_free =
        settings.is_on(Setting::NoGuillotine) || (settings.is_users(Setting::Guillotine) && !job.guillotine());
    if settings.is_users(Setting::Kerf) && !stock.is_empty() && !is_free {
        job = job.with_guillotine(true);
    } else if is_free {
        job = job.with_guillotine(false);
    }
    // Only strips that run across leave the end of the last sheet for the next job.
    if settings.is_users(Setting::InOrder) && job.in_order() && job.first_cut().is_none() {
        job = job.with_first_cut(Direction::Across);
    }
    let tape_prices = settings.tapes().filter_map(|tape| tape.price.as_ref());
    let terms =
        settings.prices().chain(tape_prices).map(|price| &price.terms).chain(stock.iter().map(|row| &row.terms));
    let currency = prices::currency(terms.filter_map(|terms| terms.currency.as_deref()))?;
    job = currency.filter(|_| !settings.is_users(Setting::Currency)).into_iter().fold(job, Job::with_currency);
    job = printing::apply(conversion.unit.into_iter().fold(job, Job::with_unit))?;
    if !stock.is_empty() || settings.has(Setting::Stock) || settings.has_auto_width() {
        // The job's own check refuses a price of length.
        return Ok(vec![if settings.has(Setting::Price) { job.with_price(0.0) } else { job }]);
    }
    if widths.is_empty() {
        let longest = job.items().iter().map(|item| item.width().max(item.height())).fold(1.into(), Length::max);
        let edges = job.defects().iter().map(|defect| defect.x() + defect.width());
        widths.push(edges.fold(longest + job.side_margin() + job.side_margin(), Length::max));
    }
    let prices = prices::of_rolls(&widths, settings, conversion)?;
    let with_width = |(index, width): (usize, &Length)| {
        prices.get(index).copied().into_iter().fold(job.clone().with_width(*width), Job::with_price)
    };
    Ok(widths.iter().enumerate().map(with_width).collect())
}

/// Refuses switches that exclude each other. The user's have replaced the file's, so both are from one source.
fn check_switches(settings: &Settings, job: &Job) -> Result<(), Error> {
    let rules = Setting::ALL.iter().copied().filter(|setting| setting.is_rule_of_cutting());
    let cuts = rules.chain([Setting::Guillotine]).find(|&rule| settings.is_on(rule)).map(|rule| Part::Key(rule).into());
    // So far, only a stack can have asked for them. The user may overrule that, as any rule of a file.
    let is_overruled = settings.is_users(Setting::Guillotine) || settings.is_users(Setting::NoGuillotine);
    let cuts = cuts.or((job.guillotine() && !is_overruled).then(|| Message::from("a stack")));
    let asks = |rule: Message| message![rule, " asks for guillotine cuts, and "];
    let fault = match cuts {
        Some(rule) if settings.is_on(Setting::NoGuillotine) => {
            message![asks(rule), Part::Key(Setting::NoGuillotine), " forbids them"]
        }
        Some(rule) if settings.switch(Setting::Guillotine) == Some(false) => {
            message![asks(rule), Part::Key(Setting::Guillotine), " is false"]
        }
        _ if settings.is_on(Setting::Rotate) && settings.is_on(Setting::NoRotate) => {
            message![Part::Key(Setting::Rotate), " and ", Part::Key(Setting::NoRotate), " are both set"]
        }
        _ => return Ok(()),
    };
    Err(Error::new(ProblemKind::Ambiguous, message![fault, "; keep one of them"]))
}

fn check_kerf(kerf: Length, given: &Given, job: &Job, settings: &Settings) -> Result<(), Error> {
    let Some(spacing) = settings.get(Setting::Spacing).filter(|_| job.spacing() != kerf) else { return Ok(()) };
    let mend = format!(" is {}; they are two names for one setting, so keep one of them", job.spacing());
    let reason = message![given.label(), format!(" is {kerf} and "), spacing.label(), mend];
    Err(Error::new(ProblemKind::Ambiguous, reason).with_value(kerf))
}
