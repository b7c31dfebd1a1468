//! Costs and values on stock, which are areas where the job states none.

use stripfit::Job;

use super::numbers::{Lengths, significant};

/// Sums of floats are exact to about this many digits.
pub(crate) const DIGITS: usize = 12;

/// Either all stock of a job has a price, or none has.
pub(crate) fn has_prices(job: &Job) -> bool {
    job.stock().first().is_some_and(|stock| stock.price().is_some())
}

/// With two decimal places, or with more if it has them.
pub(crate) fn money(amount: f64) -> String {
    let amount = significant(amount, DIGITS);
    let in_cents = format!("{amount:.2}");
    if in_cents.parse() == Ok(amount) { in_cents } else { amount.to_string() }
}

pub(crate) fn stock_cost(job: &Job, cost: f64) -> String {
    if has_prices(job) { money(cost) } else { Lengths::of(job).area(cost) }
}

pub(crate) fn has_values(job: &Job) -> bool {
    job.items().iter().any(|item| item.value().is_some())
}

pub(crate) fn value(job: &Job, value: f64) -> String {
    if has_values(job) { significant(value, DIGITS).to_string() } else { Lengths::of(job).area(value) }
}
