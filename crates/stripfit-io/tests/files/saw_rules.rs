//! Stacks in lists, the rules of a saw among other settings, and the files of ROADEF/EURO 2018.

use stripfit::{Direction, Item, Job, Options};
use stripfit_io::{Error, Reading, Setting, parse_job};

use crate::support::*;

const SHEETS: (Setting, &str) = (Setting::Stock, "1000x2000");

fn job_of(text: &str, settings: &[(Setting, &str)]) -> Job {
    parse_job(text.as_bytes(), &options(settings)).unwrap().job().clone()
}

fn stacks(job: &Job) -> String {
    let words = |item: &Item| format!("{}:{}", item.id().unwrap_or_default(), item.stack().unwrap_or("-"));
    Vec::from_iter(job.items().iter().map(words)).join(" ")
}

#[test]
fn a_list_names_stacks_and_may_number_their_pieces() {
    let list = "Name,Width,Height,Stack,Sequence\nlid,300,400,Rack A,2\nloose,200,300,-,\nbase,310,410,rack a,1\n";
    let job = job_of(list, &[SHEETS]);
    assert_eq!((&*stacks(&job), job.guillotine()), ("base:Rack A loose:- lid:Rack A", true));
    let mut file = Vec::new();
    stripfit_io::write_job(&job, &mut file).unwrap();
    assert_eq!(job_of(str::from_utf8(&file).unwrap(), &[]), job);

    let free = job_of(list, &[SHEETS, (Setting::NoGuillotine, "yes")]);
    assert_eq!((&*stacks(&free), free.guillotine()), ("base:- loose:- lid:-", false));
    assert_eq!(
        stacks(&job_of("Name,Width,Height,Stack\nlid,300,400,yes\nbase,310,410,no\n", &[SHEETS])),
        "lid:- base:-"
    );
}

#[test]
fn a_rule_asks_for_guillotine_cuts_and_only_the_user_overrules_it() {
    let file =
        |keys: &str, stack: &str| format!(r#"{{"width": 50, {keys}, "items": [{{"width": 5, "height": 6{stack}}}]}}"#);
    let ruled = file(r#""least_waste": 3"#, "");
    assert!(job_of(&ruled, &[]).guillotine());
    assert_eq!(job_of(&ruled, &[(Setting::NoGuillotine, "yes")]).least_waste(), None);
    let free = file(r#""guillotine": false"#, "");
    assert!(job_of(&free, &[(Setting::FinalCut, "yes")]).guillotine());
    for (text, rule) in [
        (file(r#""guillotine": false, "max_strip": 9"#, ""), "max_strip"),
        (file(r#""guillotine": false"#, r#", "stack": 1"#), "a stack"),
    ] {
        assert_fails(parse_job(text.as_bytes(), &options(&[])), &[rule, "asks for guillotine cuts"]);
    }
}

#[test]
fn the_flag_for_sheets_in_order_turns_the_first_cut_across_unless_that_is_given() {
    let first_cut =
        |more: &[_]| job_of("w,h\n300,400\n", &[&[SHEETS, (Setting::InOrder, "yes")], more].concat()).first_cut();
    assert_eq!(first_cut(&[]), Some(Direction::Across));
    assert_eq!(first_cut(&[(Setting::FirstCut, "along")]), Some(Direction::Along));
    let on_roll = parse_job(b"w,h\n300,400\n", &options(&[(Setting::Width, "900"), (Setting::InOrder, "yes")]));
    assert_fails(on_roll, &["--in-order", "stock sheets"]);
}

const BATCH: (&str, &str) =
    ("T1_batch.csv", "ITEM_ID;LENGTH_ITEM;WIDTH_ITEM;STACK;SEQUENCE\n0;900;400;0;2\n1;700;600;0;1\n");
const DEFECTS: &str = "DEFECT_ID;PLATE_ID;X;Y;WIDTH;HEIGHT\r\n0;2;5000.0;100.0;2.0;3.0\r\n";

fn challenge(files: &[(&str, &str)]) -> Result<Reading, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in [BATCH].iter().chain(files) {
        std::fs::write(folder.path().join(name), contents).unwrap();
    }
    stripfit_io::read_job(folder.path().join(BATCH.0), &options(&[]))
}

#[test]
fn a_batch_of_the_challenge_has_its_plates_defects_and_rules() {
    let reading = challenge(&[("T1_defects.csv", DEFECTS)]);
    assert_eq!((&*stock(reading.clone()), &*warnings(reading.clone())), ("3210x6000:2; 3210x6000:1; 3210x6000:97", ""));
    let job = reading.unwrap().job().clone();
    assert_eq!((&*defects(job.stock()[1].defects()), &*stacks(&job)), ("100,5000,3x2", "1:0 0:0"));
    assert_eq!([job.least_strip(), job.max_strip(), job.least_waste()], [100, 3500, 20].map(|size| Some(size.into())));
    assert_eq!((job.stages(), job.first_cut()), (Some(3), Some(Direction::Across)));
    assert!(job.final_cut() && job.avoid_defects() && job.in_order() && job.may_turn(&job.items()[0]));
    // Both pieces lie in one strip, of 600.
    assert_eq!(crate::common::pack_soundly(&job, &Options::new().with_effort(5)).cost(), Some(600.0 * 3210.0));
    assert!(warnings(challenge(&[])).contains("no defects"));
    assert!(job_of("Stack,Item ID,Length item,Width item,Note\n0,0,900,400,first\n", &[]).in_order());
}

#[test]
fn the_challenges_own_parameters_count_and_its_bad_files_are_refused() {
    let parameters = ("global_param.csv", "NAME;VALUE\nnPlates;3\nwidthPlates;5500\nheightPlates;3000\nminWaste;30\n");
    let reading = challenge(&[("T1_defects.csv", DEFECTS), parameters]);
    assert_eq!(stock(reading.clone()), "3000x5500:2; 3000x5500:1");
    assert_eq!(reading.unwrap().job().least_waste(), Some(30.into()));

    assert_fails(
        challenge(&[("global_param.csv", "NAME;VALUE\nmax2Cut;900\n")]),
        &["global_param.csv, line 2", "max2Cut"],
    );
    assert_fails(challenge(&[("T1_defects.csv", &DEFECTS.replace("0;2;", "0;100;"))]), &["line 2", "PLATE_ID", "100"]);
    assert_fails(challenge(&[("T1_defects.csv", "0;2;5000;100;2;3\n")]), &["T1_defects.csv", "titles"]);
}
