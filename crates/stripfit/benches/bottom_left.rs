//! The time and memory of one Bottom-Left pass through the public API, sorting and checking included.
//!
//! `cargo bench -p stripfit -- [TABLE...] [FAMILY...] [ORDER...]` prints tables in Markdown. Where no word of a kind is
//! given, all are taken.

use std::cmp::Reverse;
use std::process::Command;
use std::time::Instant;

use binpack2d::Dimension;
use binpack2d::maxrects::{Heuristic, MaxRectsBin};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use stripfit::{Family, Item, Job, Length, Options, Order};

const TABLES: [&str; 6] = ["peer", "speed", "orders", "growth", "memory", "worst"];
const FAMILIES: [&str; 6] = ["small", "roll", "wide", "any", "skewed", "few"];
const MILLION: u64 = 1_000_000;
/// The size at which orders are compared.
const MIDDLE: u64 = 400_000;
/// Each figure is from the quickest of so many runs.
const RUNS: usize = 3;

fn main() {
    let words: Vec<String> = std::env::args().skip(1).collect();
    if let [command, family, order, count] = &words[..]
        && command == "once"
    {
        return once(family, order, count.parse().unwrap());
    }
    let families = &chosen(&words, FAMILIES);
    let orders = chosen(&words, Order::NAMED.iter().map(|(name, _)| *name));
    let seconds = |family: &str, order: &str, count| quickest(|| in_new_process(family, order, count)[0]);
    for table in chosen(&words, TABLES) {
        match table {
            "peer" => against_binpack2d(),
            "speed" => against_sorting(families),
            "orders" => {
                let fqw: Vec<f64> = families.iter().map(|family| seconds(family, "fqw", MIDDLE)).collect();
                let others: Vec<&str> = orders.iter().copied().filter(|&order| order != "fqw").collect();
                by_order(families, &others, |index, order| {
                    format!("{:.1}", seconds(families[index], order, MIDDLE) / fqw[index])
                });
            }
            "growth" => by_order(families, &usual(&orders), |index, order| {
                format!(
                    "{:.1}",
                    seconds(families[index], order, MILLION) / seconds(families[index], order, MILLION / 10)
                )
            }),
            "memory" => by_order(families, &usual(&orders), |index, order| {
                format!("{:.0}", in_new_process(families[index], order, MILLION)[1] / MILLION as f64)
            }),
            _ => staircases(),
        }
    }
}

/// The names that the command line mentions, or all of them if it mentions none.
fn chosen<'a>(words: &[String], names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let (mentioned, others): (Vec<_>, Vec<_>) =
        names.into_iter().partition(|name| words.iter().any(|word| word == name));
    if mentioned.is_empty() { others } else { mentioned }
}

/// Of all orders, the three that most people use.
fn usual<'a>(orders: &[&'a str]) -> Vec<&'a str> {
    if orders.len() < Order::NAMED.len() { orders.to_vec() } else { vec!["fqw", "input", "area-desc"] }
}

fn generate(family: &str, count: u64) -> Job {
    Family::from_name(family).unwrap().generate(count, 0).unwrap()
}

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed().as_secs_f64(), result)
}

fn quickest(mut run: impl FnMut() -> f64) -> f64 {
    (0..RUNS).map(|_| run()).fold(f64::INFINITY, f64::min)
}

fn height(job: &Job, order: &str) -> Length {
    stripfit::pack(job, &Options::new().with_order(Order::from_name(order).unwrap())).unwrap().height()
}

/// A figure of this process in bytes, as Linux reports it. NaN elsewhere.
fn memory(name: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.lines().find_map(|line| line.strip_prefix(name)?.split_whitespace().next()?.parse().ok());
    1024.0 * kilobytes.unwrap_or(f64::NAN)
}

/// Prints the seconds of one pass, and the most bytes that it takes beside the job.
fn once(family: &str, order: &str, count: u64) {
    let job = generate(family, count);
    let before = memory("VmRSS:");
    let (seconds, _) = timed(|| height(&job, order));
    println!("{seconds} {}", memory("VmHWM:") - before);
}

/// In a used process, small jobs would get their memory warm and large ones would not.
fn in_new_process(family: &str, order: &str, count: u64) -> Vec<f64> {
    let program = std::env::current_exe().unwrap();
    let output = Command::new(program).args(["once", family, order, &count.to_string()]).output().unwrap();
    String::from_utf8(output.stdout).unwrap().split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn print_heading(columns: &[&str]) {
    println!("| {} |\n| --- |{}", columns.join(" | "), " --: |".repeat(columns.len() - 1));
}

/// `cell` gets the index of the family.
fn by_order(families: &[&str], orders: &[&str], cell: impl Fn(usize, &str) -> String) {
    let names: Vec<String> = families.iter().map(|family| format!("`{family}`")).collect();
    print_heading(&Vec::from_iter(["order"].into_iter().chain(names.iter().map(String::as_str))));
    for order in orders {
        println!("| `{order}` | {} |", Vec::from_iter((0..families.len()).map(|index| cell(index, order))).join(" | "));
    }
}

fn against_sorting(families: &[&str]) {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(0);
    let mut side = || random.random_range(1..=MILLION as i64);
    let pairs: Vec<(i64, i64)> = (0..MILLION).map(|_| (side(), side())).collect();
    print_heading(&["family", "seconds", "times as long as the sort"]);
    for family in families {
        let mut sort = f64::INFINITY;
        let pass = quickest(|| {
            let mut unsorted = pairs.clone();
            sort = sort.min(timed(|| std::hint::black_box(&mut unsorted).sort()).0);
            in_new_process(family, "fqw", MILLION)[0]
        });
        println!("| `{family}` | {pass:.2} | {:.0} |", pass / sort);
    }
}

fn height_by_binpack2d(job: &Job) -> Length {
    let whole = |length: Length| length.to_f64() as i32;
    let mut sizes: Vec<_> = job.items().iter().map(|item| (whole(item.width()), whole(item.height()))).collect();
    sizes.sort_by_key(|&(width, _)| Reverse(width));
    let mut bin = MaxRectsBin::new(whole(job.width()), i32::MAX / 2);
    let tops = sizes.iter().map(|&(width, height)| {
        bin.insert(&Dimension::new(width, height), Heuristic::BottomLeftRule).unwrap().y() + height
    });
    tops.max().unwrap().into()
}

fn against_binpack2d() {
    print_heading(&["family", "pieces", "stripfit, ms", "binpack2d, ms", "ratio"]);
    for (family, count) in [("small", 20_000), ("wide", 8_000)] {
        let job = generate(family, count);
        let (theirs, their_height) = timed(|| height_by_binpack2d(&job));
        assert_eq!(height(&job, "width-desc"), their_height);
        let ours = quickest(|| timed(|| height(&job, "width-desc")).0);
        println!("| `{family}` | {count} | {:.1} | {:.0} | {:.0} |", 1e3 * ours, 1e3 * theirs, theirs / ours);
    }
}

/// The first row is a staircase of sticks. The second fills it from the right, each stick beside all steps that are
/// left.
fn staircases() {
    print_heading(&["pieces", "seconds"]);
    for count in [4_000, 8_000, 16_000, 32_000] {
        let job = Job::new(count / 2, (0..count).map(|index| Item::new(1, 2 * count - index)));
        println!("| {count} | {:.2} |", timed(|| height(&job, "fqw")).0);
    }
}
