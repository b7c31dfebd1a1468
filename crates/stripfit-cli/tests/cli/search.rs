use std::io::Write;
use std::process::{Command, Stdio};

use crate::support::*;

fn with_roll() -> Folder {
    let folder = Folder::new();
    folder.run("generate roll --size 40 -o job.json").succeeds();
    folder
}

#[test]
fn a_fixed_effort_gives_one_layout_on_any_number_of_threads_and_nothing_on_a_pipe() {
    let folder = with_roll();
    let [one, three] =
        [1, 3].map(|threads| folder.run(&format!("pack job.json --effort 30 --json --threads {threads}")));
    assert_eq!((&one.output, one.errors.as_str()), (&three.output, ""));
    let first = folder.run("pack job.json --order fqw --json").json();
    assert!(one.json()["height"].as_i64() < first["height"].as_i64());
    folder.run("pack job.json --time-limit soon").refuses(&["soon", "500ms"]);
}

#[test]
fn a_start_layout_is_kept_and_must_suit_the_job() {
    let folder = with_roll();
    let saved = folder.run("pack job.json --effort 30 --json -o saved.json").json();
    assert_eq!(folder.run("pack job.json --effort 0 --start saved.json --json").json()["height"], saved["height"]);
    folder.run("pack job.json --start saved.json --spacing 3").refuses(&["saved.json", "no layout of the job"]);
}

#[test]
fn an_output_that_fails_late_does_not_stop_the_others() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("gone")).unwrap();
    let mut command = Command::new(PROGRAM);
    command.current_dir(folder.path("")).args("pack - -o gone/first.svg -o second.csv".split(' '));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds: once this is written, the outputs have been checked and the job is being read.
    let mut input = child.stdin.take().unwrap();
    write!(input, r#"{{"width": 5, "items": [{{"width": 2, "height": 3}}]{}}}"#, " ".repeat(1 << 21)).unwrap();
    std::fs::remove_dir(folder.path("gone")).unwrap();
    drop(input);
    let result = child.wait_with_output().unwrap();
    assert_eq!((result.status.code(), folder.names()), (Some(2), vec!["second.csv".to_owned()]));
    assert_mentions(&String::from_utf8_lossy(&result.stderr), &["gone/first.svg"]);
}

#[test]
fn verbose_ends_with_each_strategys_work_and_gains() {
    let folder = with_roll();
    let first = folder.run("pack job.json --order fqw --json").json()["height"].as_f64().unwrap();
    let run = folder.run("pack job.json --effort 30 --json --verbose");
    let totals: Vec<&str> = run.errors.lines().skip_while(|line| !line.contains("total of")).collect();
    assert_mentions(&totals.concat(), &["roll.beam_search", "roll.opening", "tasks=", "work="]);
    let gain =
        |line: &&str| line.split("length_gain=").nth(1).unwrap().split(' ').next().unwrap().parse::<f64>().unwrap();
    let gains: f64 = totals.iter().map(gain).sum();
    assert_eq!(first - gains, run.json()["height"].as_f64().unwrap());
}

#[test]
fn an_experiment_leaves_out_a_strategy_and_must_name_a_parameter() {
    let folder = with_roll();
    let log = |shares: &str| {
        let mut command = Command::new(PROGRAM);
        command.current_dir(folder.path("")).args("pack job.json --effort 30 -v --parameters".split(' ')).arg(shares);
        String::from_utf8(command.output().unwrap().stderr).unwrap()
    };
    let without = log("roll.beam_search=0, stock.dive=0.1");
    assert!(without.contains("roll.local_search") && !without.contains("beam_search"), "{without}");
    assert_mentions(&log("roll.beam=0"), &["error", "roll.beam_search"]);
    assert_mentions(&log("roll.bands=-1"), &["error", "roll.bands is \"-1\""]);
}
