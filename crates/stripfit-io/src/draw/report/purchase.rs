//! What to buy, and the other widths that might have been bought.

use stripfit::{Job, Layout, Length, Tape};

use super::table::{ReportColumn, ReportRow, ReportTable};
use crate::text::amounts::{money, roll_cost, roll_price};
use crate::text::comparison::figures;
use crate::text::defects::with_defects;
use crate::text::sheets::is_on_stock;
use crate::text::totals::{StockNeeded, material_totals, stock_needed};
use crate::text::{Lengths, banding, isolated};

const TITLE: &str = "What to buy";

pub(super) fn table(layout: &Layout) -> ReportTable {
    if is_on_stock(layout.job()) { sheets(layout, TITLE, |needed| needed.to_buy) } else { rolls(layout) }
}

pub(super) fn at_hand(layout: &Layout) -> ReportTable {
    sheets(layout, "From the stock at hand", |needed| needed.count - needed.to_buy)
}

fn sheets(layout: &Layout, title: &str, count_of: fn(&StockNeeded) -> usize) -> ReportTable {
    let job = layout.job();
    let needs = Vec::from_iter(stock_needed(layout).into_iter().filter(|needed| count_of(needed) > 0));
    let row = |needed @ &StockNeeded { stock, material, .. }| {
        let count = count_of(needed);
        let name = stock.id().filter(|&id| Some(id) != material).map(isolated).unwrap_or_default();
        let name = name + &with_defects(stock).unwrap_or_default();
        ReportRow::to_tick([
            count.to_string(),
            Lengths::of(job).of_stock(stock),
            material.unwrap_or_default().into(),
            name.trim_start_matches([',', ' ']).into(),
            stock.quantity().map(|quantity| quantity.to_string()).unwrap_or_default(),
            stock.price().map(|price| money(job, price)).unwrap_or_default(),
            stock.price().map(|price| money(job, price * count as f64)).unwrap_or_default(),
        ])
    };
    let mut rows: Vec<ReportRow> = needs.iter().map(row).collect();
    let cost = needs.iter().map(|needed| Some(needed.stock.price()? * count_of(needed) as f64)).sum::<Option<f64>>();
    add_total(&mut rows, needs.iter().map(count_of).sum::<usize>().to_string(), cost.map(|cost| money(job, cost)));
    let columns = [
        ReportColumn::figures(if needs.iter().any(|needed| needed.stock.is_bar()) { "Count" } else { "Sheets" }),
        ReportColumn::figures("Size"),
        ReportColumn::words("Material"),
        ReportColumn::words("Name"),
        ReportColumn::figures("At hand"),
        ReportColumn::figures("Price"),
        ReportColumn::figures("Cost"),
    ];
    ReportTable::new(title, columns, rows)
}

fn rolls(layout: &Layout) -> ReportTable {
    let job = layout.job();
    let totals = material_totals(layout);
    let rows = totals.iter().map(|total| {
        // The scrap between sheets is bought too.
        let length = if totals.len() == 1 { layout.height() } else { total.length };
        ReportRow::to_tick([
            length_to_buy(job, length),
            Lengths::of(job).with_unit(job.width()),
            total.material.unwrap_or_default().into(),
            job.max_length().map(|_| total.sheets.to_string()).unwrap_or_default(),
            job.price().map(|price| roll_price(job, price)).unwrap_or_default(),
            job.price().map(|price| roll_cost(job, price * length.to_f64())).unwrap_or_default(),
        ])
    });
    let mut rows: Vec<ReportRow> = rows.collect();
    add_total(&mut rows, length_to_buy(job, layout.height()), layout.cost().map(|cost| roll_cost(job, cost)));
    let columns = [
        ReportColumn::figures("Length"),
        ReportColumn::figures("Roll width"),
        ReportColumn::words("Material"),
        ReportColumn::figures("Sheets"),
        ReportColumn::figures("Price"),
        ReportColumn::figures("Cost"),
    ];
    ReportTable::new(TITLE, columns, rows)
}

/// Under several rows, with the amount first and the cost last.
fn add_total(rows: &mut Vec<ReportRow>, amount: String, cost: Option<String>) {
    let [first, _, ..] = &rows[..] else { return };
    let mut cells = vec![amount, "in all".into()];
    cells.resize(first.cells.len() - 1, String::new());
    cells.extend(cost);
    rows.push(ReportRow { is_set_off: true, ..ReportRow::of(cells) });
}

/// Also in the unit that rolls are sold in, rounded up.
fn length_to_buy(job: &Job, length: Length) -> String {
    let [exact, as_sold] = [Lengths::with_unit, Lengths::as_sold].map(|show| show(Lengths::of(job), length));
    if exact == as_sold { exact } else { format!("{exact} ({as_sold})") }
}

pub(super) fn tapes(layout: &Layout) -> ReportTable {
    let (job, totals) = (layout.job(), layout.tapes());
    let lengths = Lengths::of(job);
    let cost = |&(tape, length): &(&Tape, Length)| Some(tape.price()? * length.to_f64());
    let row = |total @ &(tape, length): &(&Tape, Length)| {
        ReportRow::to_tick([
            lengths.as_sold(length),
            isolated(&banding::name(job, tape)),
            if tape.thickness() > Length::ZERO { lengths.with_unit(tape.thickness()) } else { String::new() },
            tape.price().map(|price| roll_price(job, price)).unwrap_or_default(),
            cost(total).map(|cost| roll_cost(job, cost)).unwrap_or_default(),
        ])
    };
    let mut rows: Vec<ReportRow> = totals.iter().map(row).collect();
    let whole_cost = totals.iter().map(cost).sum::<Option<f64>>().map(|cost| roll_cost(job, cost));
    add_total(&mut rows, lengths.as_sold(totals.iter().map(|(_, length)| *length).sum()), whole_cost);
    let columns = [ReportColumn::figures("Length"), ReportColumn::words("Tape")];
    ReportTable::new(
        "Edge banding",
        columns.into_iter().chain(["Thickness", "Price", "Cost"].map(ReportColumn::figures)),
        rows,
    )
    .with_note("The lengths are those of the finished edges. Add what your machine trims off.".into())
}

pub(super) fn widths(layout: &Layout) -> ReportTable {
    let job = layout.job();
    let lengths = Lengths::of(job);
    let piece_area = layout.utilization() * job.width().to_f64() * layout.height().to_f64();
    let rows = layout.compared_widths().iter().map(|compared| {
        let price = compared.price.map(|price| roll_price(job, price)).unwrap_or_default();
        let mut cells = vec![lengths.with_unit(compared.width), price];
        let Some(height) = compared.height else {
            cells.extend(<[String; 4]>::default().into_iter().chain(["does not suit the pieces".into()]));
            return ReportRow::of(cells);
        };
        let used = piece_area / (compared.width.to_f64() * height.to_f64());
        cells.extend(figures(job, [compared.width, height], used, compared.price.map(|price| price * height.to_f64())));
        cells.extend(match compared.is_of(job, layout.height()) {
            true => Some("chosen".into()),
            false => compared
                .lower_bound
                .filter(|&least| least < height)
                .map(|least| format!("needs at least {}", lengths.with_unit(least))),
        });
        ReportRow::of(cells)
    });
    let titles = ["Roll width", "Price", "Length", "Area", "Waste", "Cost"];
    ReportTable::new(
        "Widths compared",
        titles.map(ReportColumn::figures).into_iter().chain([ReportColumn::words("")]),
        rows,
    )
}
