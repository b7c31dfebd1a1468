//! Prices, costs and values. On stock they are areas where the job states none.

use stripfit::Job;

use super::numbers::{Lengths, significant};
use super::quote::brief;
use super::sheets::{has_bars_and_sheets, has_only_bars};

/// Sums of floats are exact to about this many digits.
pub(crate) const DIGITS: usize = 12;

/// Either all stock of a job has a price, or none has.
pub(crate) fn has_prices(job: &Job) -> bool {
    job.stock().first().is_some_and(|stock| stock.price().is_some())
}

/// In the job's currency, with two decimal places, or with more if it has them.
pub(crate) fn money(job: &Job, amount: f64) -> String {
    let amount = significant(amount, DIGITS);
    let in_cents = format!("{amount:.2}");
    with_currency(job, if in_cents.parse() == Ok(amount) { in_cents } else { amount.to_string() })
}

/// A sign stands before the amount, and letters after it.
fn with_currency(job: &Job, amount: String) -> String {
    match job.currency().map(brief).filter(|currency| !currency.is_empty()) {
        Some(letters) if letters.ends_with(|last: char| last.is_alphabetic() || last == '.') => {
            format!("{amount} {letters}")
        }
        Some(sign) => format!("{sign}{amount}"),
        None => amount,
    }
}

/// A length of a roll costs fractions of a cent, which nobody pays.
pub(crate) fn roll_cost(job: &Job, cost: f64) -> String {
    with_currency(job, format!("{cost:.2}"))
}

/// "€12.50 per m", for the price of one of the job's units.
pub(crate) fn roll_price(job: &Job, price: f64) -> String {
    let (rate, unit) = Lengths::of(job).rate(price);
    let amount = if job.currency().is_some() { money(job, rate) } else { rate.to_string() };
    format!("{amount} per {unit}")
}

/// `None` for bars and sheets without prices, where it is the sum of lengths and areas.
pub(crate) fn stock_cost(job: &Job, cost: f64) -> Option<String> {
    if has_prices(job) { Some(money(job, cost)) } else { amount(job, cost) }
}

fn amount(job: &Job, area: f64) -> Option<String> {
    (!has_bars_and_sheets(job)).then(|| Lengths::of(job).on_bar(has_only_bars(job)).area(area))
}

pub(crate) fn has_values(job: &Job) -> bool {
    job.items().iter().any(|item| item.value().is_some())
}

pub(crate) fn value(job: &Job, value: f64) -> Option<String> {
    if has_values(job) { Some(significant(value, DIGITS).to_string()) } else { amount(job, value) }
}
