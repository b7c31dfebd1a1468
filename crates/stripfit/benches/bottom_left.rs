//! The speed of one Bottom-Left pass through the public API, sorting and checking included.
//!
//! `cargo bench -p stripfit -- [peer] [growth] [FAMILY...] [ORDER...]`; without words, everything is run.

use std::cmp::Reverse;
use std::process::Command;
use std::time::Instant;

use binpack2d::Dimension;
use binpack2d::maxrects::{Heuristic, MaxRectsBin};
use stripfit::{Family, Job, Length, Options, Order};

const FAMILIES: [&str; 6] = ["small", "roll", "wide", "any", "skewed", "few"];

fn main() {
    let words: Vec<String> = std::env::args().skip(1).collect();
    if let [command, family, order, count] = &words[..]
        && command == "once"
    {
        return println!("{}", time_stripfit(1, &generate(family, count.parse().unwrap()), order).0);
    }
    let parts = chosen(&words, ["peer", "growth"]);
    if parts.contains(&"peer") {
        against_binpack2d();
    }
    if parts.contains(&"growth") {
        growth(&chosen(&words, FAMILIES), &chosen(&words, Order::NAMED.iter().map(|(name, _)| *name)));
    }
}

/// The names that the command line mentions, or all of them if it mentions none.
fn chosen<'a>(words: &[String], names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let (mentioned, others): (Vec<_>, Vec<_>) =
        names.into_iter().partition(|name| words.iter().any(|word| word == name));
    if mentioned.is_empty() { others } else { mentioned }
}

fn generate(family: &str, count: u64) -> Job {
    Family::from_name(family).unwrap().generate(count, 0).unwrap()
}

/// The least time in seconds of several runs, and the height they gave.
fn fastest(runs: usize, mut run: impl FnMut() -> Length) -> (f64, Length) {
    let timed = (0..runs).map(|_| {
        let start = Instant::now();
        let height = run();
        (start.elapsed(), height)
    });
    timed.min().map(|(time, height)| (time.as_secs_f64(), height)).unwrap()
}

fn time_stripfit(runs: usize, job: &Job, order: &str) -> (f64, Length) {
    let options = Options::new().with_order(Order::from_name(order).unwrap());
    fastest(runs, || stripfit::pack(job, &options).unwrap().height())
}

fn time_binpack2d(job: &Job) -> (f64, Length) {
    let whole = |length: Length| length.to_f64() as i32;
    let mut sizes: Vec<_> = job.items().iter().map(|item| (whole(item.width()), whole(item.height()))).collect();
    sizes.sort_by_key(|&(width, _)| Reverse(width));
    fastest(3, || {
        let mut bin = MaxRectsBin::new(whole(job.width()), i32::MAX / 2);
        let tops = sizes.iter().map(|&(width, height)| {
            bin.insert(&Dimension::new(width, height), Heuristic::BottomLeftRule).unwrap().y() + height
        });
        tops.max().unwrap().into()
    })
}

fn against_binpack2d() {
    println!("| family | pieces | stripfit | binpack2d | ratio |\n| --- | --: | --: | --: | --: |");
    for (family, count) in [("small", 20_000), ("wide", 8_000)] {
        let job = generate(family, count);
        let ((ours, height), (theirs, their_height)) = (time_stripfit(3, &job, "width-desc"), time_binpack2d(&job));
        assert_eq!(height, their_height);
        println!("| {family} | {count} | {:.1} ms | {:.0} ms | {:.0} |", 1e3 * ours, 1e3 * theirs, theirs / ours);
    }
    println!();
}

/// Times one pass in a new process. In a used one, small jobs would get their memory warm and large ones would not.
fn time_in_new_process(family: &str, order: &str, count: u64) -> f64 {
    let program = std::env::current_exe().unwrap();
    let output = Command::new(program).args(["once", family, order, &count.to_string()]).output().unwrap();
    String::from_utf8(output.stdout).unwrap().trim().parse().unwrap()
}

/// Seconds for a million pieces, and in brackets how many times that is of the time for 100,000.
fn growth(families: &[&str], orders: &[&str]) {
    println!("| order | {} |\n| --- |{}", families.join(" | "), " --: |".repeat(families.len()));
    for order in orders {
        print!("| `{order}` |");
        for family in families {
            let start = Instant::now();
            let repeats = (0..5).take_while(|_| start.elapsed().as_secs() < 8);
            let run = |_| [100_000, 1_000_000].map(|count| time_in_new_process(family, order, count));
            let runs: Vec<[f64; 2]> = repeats.map(run).collect();
            let [tenth, whole] = [0, 1].map(|size| median(runs.iter().map(|run| run[size]).collect()));
            print!(" {whole:.2} s ({:.1}) |", whole / tenth);
        }
        println!();
    }
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    (times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2.0
}
