//! The stock that remains, from job to job.

use std::collections::BTreeMap;

use rand::{Rng, SeedableRng};
use stripfit::{Layout, Options, Stock};
use stripfit_io::Format;

use crate::support::*;

const BOARDS: &str =
    "id,width,height,quantity,price,material\nfull,1220,2440,40,50,Birch\nleft over,700,900,2,0,Birch\n";

fn table(layout: &Layout, format: Format) -> String {
    let mut file = Vec::new();
    stripfit_io::write_layout(layout, format, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

fn pack(list: &str, stock: &[&str]) -> Layout {
    crate::common::pack_soundly(on_stock(list, stock).unwrap().job(), &Options::new().with_effort(2))
}

/// How many free sheets there are of each size.
type Rack = BTreeMap<String, i64>;

fn rack_of(stock: &[Stock]) -> Rack {
    let mut rack = Rack::new();
    for entry in stock.iter().filter(|entry| entry.price() == Some(0.0) && entry.quantity() != Some(0)) {
        *rack.entry(format!("{}x{}", entry.width(), entry.height())).or_default() += entry.quantity().unwrap() as i64;
    }
    rack
}

/// Packs twelve jobs, each on what `next` makes of the layouts so far, and keeps the books by hand.
fn assert_books_balance(next: impl Fn(&[Layout]) -> Vec<String>) {
    let random = &mut rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let (mut books, mut layouts, mut reused) = (Rack::from([("700x900".into(), 2)]), Vec::new(), 0);
    for _ in 0..12 {
        let row = |_| format!("{},{}\n", random.random_range(100..900), random.random_range(100..1200));
        let list = format!("width,height\n{}", String::from_iter((0..4).map(row)));
        let tables = if layouts.is_empty() { vec![BOARDS.into()] } else { next(&layouts) };
        let layout = pack(&list, &Vec::from_iter(tables.iter().map(String::as_str)));
        assert_eq!(rack_of(layout.job().stock()), books, "{tables:#?}");
        for entry in layout.sheet_stock().iter().map(|&entry| &layout.job().stock()[entry]) {
            if entry.price() == Some(0.0) {
                *books.get_mut(&format!("{}x{}", entry.width(), entry.height())).unwrap() -= 1;
                reused += 1;
            }
        }
        for offcut in layout.offcuts() {
            *books.entry(format!("{}x{}", offcut.width(), offcut.height())).or_default() += 1;
        }
        books.retain(|_, count| *count != 0);
        layouts.push(layout);
    }
    assert!(reused > 5, "{reused}");
}

#[test]
fn the_latest_offcuts_beside_the_first_table_lose_and_repeat_no_remnant() {
    assert_books_balance(|layouts| vec![BOARDS.into(), table(layouts.last().unwrap(), Format::OffcutsCsv)]);
}

#[test]
fn all_tables_of_offcuts_together_lose_and_repeat_no_remnant() {
    assert_books_balance(|layouts| {
        [BOARDS.into()].into_iter().chain(layouts.iter().map(|layout| table(layout, Format::OffcutsCsv))).collect()
    });
}

#[test]
fn the_latest_table_of_stock_alone_loses_and_repeats_no_remnant() {
    assert_books_balance(|layouts| vec![table(layouts.last().unwrap(), Format::StockCsv)]);
}

#[test]
fn what_remains_keeps_all_that_its_table_said() {
    let boards = "Name,Length (in),Width (in),Qty,Price ($),Material,Grain,Defects,Shelf\n\
        =full,96,48.125,3,42.125,Oak 3/4,L,,A 1\nknotty,30,20,1,9,Ash,none,\"1,2,3x4 | 5,6,1x1\",\"B, top\"\nany,9,9,,1,Elm,,,\n";
    let layout = pack("Length (in),Width (in),Material\n96,48.125,Oak 3/4\n", &[boards]);
    let mut expected = layout.job().stock().to_vec();
    expected[0] = expected[0].clone().with_quantity(2);
    let list = "Length (in),Width (in),Material\n9,9,Oak 3/4\n";
    assert_eq!(on_stock(list, &[&table(&layout, Format::StockCsv)]).unwrap().job().stock(), expected);
}

#[test]
fn the_ids_of_offcuts_differ_from_job_to_job_and_last() {
    let first = pack("width,height\n1220,1000\n", &["1220x2440@50"]);
    let rack = table(&first, Format::StockCsv);
    let second = pack("width,height\n1220,2000\n", &[&rack]);
    let ids = |table: &str| Vec::from_iter(table.lines().filter(|row| row.starts_with("offcut")).map(String::from));
    let [before, after] = [ids(&rack), ids(&table(&second, Format::StockCsv))];
    assert!(before.len() == 1 && after.len() == 2 && after[0] == before[0], "{after:?}");
    assert_ne!(after[0].split(',').next(), after[1].split(',').next());
}
