//! What is left after a job, as tables of stock that the next job can read.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::Path;

use stripfit::{Grain, Job, Layout, Length, Stock};

use super::csv::{extra_cell, mark_encoding, text_cell};
use crate::error::{Error, ProblemKind, message};
use crate::read::{ASSUMED_GRAIN, DEFECT_SEPARATOR, is_remnant};
use crate::schema::settings::Setting;
use crate::text::amounts::has_prices;
use crate::text::extra::ExtraTitles;
use crate::text::rack::{is_offcut_id, job_code, lasting_id, remnant_key};
use crate::text::totals::{OffcutKind, Offcuts};

/// The new offcuts, and the job's remnants. One that is used up has the quantity 0, so that the table it came from does
/// not offer it again. An offcut has that only once, and a remnant of the user's own for good.
pub(super) fn write_offcuts(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    let is_long_gone = |before: &Stock| before.quantity() == Some(0) && before.id().is_some_and(is_offcut_id);
    let left = left_of_stock(layout).zip(layout.job().stock()).filter(|(_, before)| !is_long_gone(before));
    let mut remnants: Vec<Stock> = left.map(|(entry, _)| entry).filter(is_remnant).collect();
    let mut listed: HashSet<_> = remnants.iter().filter(|entry| entry.quantity() != Some(0)).map(remnant_key).collect();
    remnants.retain(|entry| entry.quantity() != Some(0) || listed.insert(remnant_key(entry)));
    write_table(layout, &Vec::from_iter(new_offcuts(layout).chain(remnants)), writer)
}

/// All stock that remains, and the new offcuts. Sheets that are bought stay with the quantity 0 when they run out.
pub(super) fn write_stock(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    let left = left_of_stock(layout).filter(|entry| entry.quantity() != Some(0) || !is_remnant(entry));
    write_table(layout, &Vec::from_iter(left.chain(new_offcuts(layout))), writer)
}

/// Refuses to replace a table that has the offcuts of further jobs, which this job's stock lacks. Those of one job may
/// be of an earlier run of this one.
///
/// # Errors
/// If there are such offcuts.
pub fn check_rack(job: &Job, path: &Path) -> Result<(), Error> {
    let table = std::fs::read(path).unwrap_or_default();
    let table = String::from_utf8_lossy(&table);
    let known: HashSet<&str> = job.stock().iter().filter_map(|entry| job_code(entry.id()?)).collect();
    let codes = table.lines().filter_map(|row| job_code(row.split([',', ';']).next()?));
    if codes.filter(|code| !known.contains(code)).collect::<HashSet<_>>().len() > 1 {
        let fault = "this table has the offcuts of other jobs, which would be lost; pack the new pieces with it as ";
        let reason = message![fault, Setting::Stock, ", or choose another name"];
        return Err(Error::new(ProblemKind::Unwritable, reason).in_file(path));
    }
    Ok(())
}

/// Each entry of the job's stock, less the sheets that the layout takes.
fn left_of_stock(layout: &Layout) -> impl Iterator<Item = Stock> {
    let mut used = vec![0; layout.job().stock().len()];
    layout.sheet_stock().iter().for_each(|&entry| used[entry] += 1);
    layout.job().stock().iter().zip(used).map(|(entry, used)| match entry.quantity() {
        Some(quantity) => entry.clone().with_quantity(quantity - used),
        None => entry.clone(),
    })
}

fn new_offcuts(layout: &Layout) -> impl Iterator<Item = Stock> {
    // Offcuts are paid for. They have a price only beside priced stock, since a job cannot mix the two kinds.
    let price = has_prices(layout.job()).then_some(0.0);
    Offcuts::of(layout).kinds.into_iter().map(
        move |OffcutKind { id, width, height, material, stock, is_trimmed, count }| {
            let entry = if stock.is_bar() { Stock::bar(height) } else { Stock::new(width, height) };
            let entry = entry.with_id(id).with_quantity(count as u64).with_trimmed(is_trimmed);
            let entry = entry.with_grain(stock.grain()).with_grained(stock.is_grained());
            material.into_iter().fold(price.into_iter().fold(entry, Stock::with_price), Stock::with_material)
        },
    )
}

fn write_table(layout: &Layout, stock: &[Stock], writer: &mut impl Write) -> io::Result<()> {
    let job = layout.job();
    let in_brackets = |text: &str| format!(" ({text})");
    let unit = job.unit().map(|unit| in_brackets(unit.symbol())).unwrap_or_default();
    let side = |title: &str, is_of_bars: bool, side: fn(&Stock) -> Length| {
        let cell = |entry: &Stock| if entry.is_bar() == is_of_bars { number(side(entry)) } else { String::new() };
        job.stock()
            .iter()
            .any(|entry| entry.is_bar() == is_of_bars)
            .then(|| column(&format!("{title}{unit}"), stock, cell))
    };
    let sides =
        [side("width", false, Stock::width), side("height", false, Stock::height), side("length", true, Stock::height)];
    let mut columns = vec![column("id", stock, |entry| text_cell(&lasting_id(entry)).into())];
    columns.extend(sides.into_iter().flatten());
    columns.push(column("quantity", stock, |entry| {
        entry.quantity().map_or("unlimited".into(), |count| count.to_string())
    }));
    let price_title = format!("price{}", job.currency().map(in_brackets).unwrap_or_default());
    let optional = [
        column(&price_title, stock, |entry| entry.price().map(number).unwrap_or_default()),
        column("material", stock, |entry| text_cell(entry.material().unwrap_or_default()).into()),
        column("grain", stock, grain),
        column("defects", stock, defects),
        column("trimmed", stock, |entry| if entry.is_trimmed() { "yes".into() } else { String::new() }),
    ];
    columns.extend(optional.into_iter().filter(|cells| cells[1..].iter().any(|cell| !cell.is_empty())));
    let extra = ExtraTitles::among(stock.iter().flat_map(Stock::extra));
    let texts: Vec<Vec<&str>> = stock.iter().map(|entry| extra.cells(entry.extra())).collect();
    for (index, title) in extra.beside(columns.iter().map(|cells| &*cells[0])).iter().enumerate() {
        let cells = texts.iter().map(|texts| extra_cell(texts[index]).into());
        columns.push([text_cell(title).into()].into_iter().chain(cells).collect());
    }
    mark_encoding(columns.iter().flatten().map(String::as_str), writer)?;
    (0..=stock.len())
        .try_for_each(|row| writeln!(writer, "{}", Vec::from_iter(columns.iter().map(|cells| &*cells[row])).join(",")))
}

/// The title, and a cell for each entry.
fn column(title: &str, stock: &[Stock], cell: impl Fn(&Stock) -> String) -> Vec<String> {
    [text_cell(title).into()].into_iter().chain(stock.iter().map(cell)).collect()
}

/// With exactly three decimals, a number could pass for thousands.
fn number(value: impl ToString) -> String {
    let text = value.to_string();
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) { text + "0" } else { text }
}

fn grain(stock: &Stock) -> String {
    match (stock.grain(), stock.is_grained()) {
        (Grain::Height, false) => String::new(),
        (Grain::Width, false) => format!("{}{ASSUMED_GRAIN}", Grain::Width.name()),
        (grain, _) => grain.name().into(),
    }
}

fn defects(stock: &Stock) -> String {
    let texts = stock.defects().iter().map(|defect| {
        let [x, y, width, height] = [defect.x(), defect.y(), defect.width(), defect.height()].map(number);
        format!("{x}; {y}; {width}x{height}")
    });
    let cell = Vec::from_iter(texts).join(&format!(" {DEFECT_SEPARATOR} "));
    // A blank keeps a leading minus from being taken for a formula.
    if cell.is_empty() { cell } else { format!("\"{}{cell}\"", if cell.starts_with('-') { " " } else { "" }) }
}
