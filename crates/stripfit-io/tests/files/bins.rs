//! The bins, trims, defects and parameters of packingsolver and of OR-Datasets.

use stripfit::{Direction, Item, Job, Length, Placement, Proposal};
use stripfit_io::{Error, Reading, Setting, frontend};

use crate::support::*;

const ITEMS: (&str, &str) = ("items", "ID,WIDTH,HEIGHT,COPIES,ORIENTED\n0,7,6,2,1\n");

fn packingsolver(files: &[(&str, &str)], settings: &[(Setting, &str)]) -> Result<Reading, Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = |kind: &str| folder.path().join(format!("a_{kind}.csv"));
    for (kind, contents) in files {
        std::fs::write(path(kind), contents).unwrap();
        assert!(frontend::input_files(path("items")).contains(&path(kind)));
    }
    stripfit_io::read_job(path("items"), &options(settings))
}

#[test]
fn one_bin_is_a_strip_with_its_defects() {
    let files = [ITEMS, ("bins", "ID,WIDTH,HEIGHT\n0,40,99\n"), ("defects", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,1,2,3,4\n")];
    let reading = packingsolver(&files, &[]).unwrap();
    assert_eq!((reading.job().width(), &*defects(reading.job().defects())), (40.into(), "1,2,3x4"));
    assert!(matches!(reading.warnings(), [only] if only.contains("--max-length 99")));
}

#[test]
fn a_strip_needs_no_warning() {
    let files = [
        ("items", "ID,WIDTH,HEIGHT,COPIES,ORIENTED\n0,7,6,2,1\n1,3,4,1,0\n"),
        ("bins", "ID,WIDTH,HEIGHT,COPIES,LEFT_TRIM\n0,40,99,5,0\n"),
        ("defects", "ID,BIN,X,Y,WIDTH,HEIGHT\n"),
        ("parameters", "NAME,VALUE\nobjective,open-dimension-y\n"),
    ];
    let reading = packingsolver(&files, &[]).unwrap();
    assert_eq!(
        (&*items(&reading), reading.job().stock(), reading.warnings()),
        ("0 7x6*2-; 1 3x4*1+", &[][..], &[][..])
    );
}

#[test]
fn several_bins_are_stock_unless_the_user_asks_for_a_roll() {
    let files = [
        ITEMS,
        ("bins", "ID,WIDTH,HEIGHT,COST,COPIES\r\n0,40,99,5.5,3\r\n1,30,50,-1,-1\r\n"),
        ("defects", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,1,1,2,3,4\n"),
    ];
    let reading = packingsolver(&files, &[]);
    assert_eq!((&*stock(reading.clone()), &*warnings(reading.clone())), ("40x99:3@5.5; 30x50@1500", ""));
    assert_eq!(defects(reading.unwrap().job().stock()[1].defects()), "1,2,3x4");
    let roll = packingsolver(&files, &[(Setting::MaxLength, "99")]);
    assert_eq!((&*stock(roll.clone()), roll.as_ref().unwrap().job().width()), ("", 40.into()));
    assert!(warnings(roll).contains("2 kinds of stock"));
    assert!(warnings(packingsolver(&files, &[(Setting::Stock, "9x9")])).contains("takes the place of a_bins.csv"));

    let bins = ("bins", "ID,WIDTH,HEIGHT\n0,40,99\n1,40,99\n2,30,50\n");
    assert_eq!(stock(packingsolver(&[ITEMS, bins], &[])), "40x99:1; 40x99:1; 30x50");
}

const BIN: (&str, &str) = ("bins", "ID,WIDTH,HEIGHT\n0,40,99\n");

fn with_parameters(lines: &str, more: &[(&str, &str)]) -> Result<Reading, Error> {
    packingsolver(&[&[ITEMS, BIN, ("parameters", &format!("NAME,VALUE\n{lines}\n"))], more].concat(), &[])
}

#[test]
fn a_knapsack_is_a_partial_job_whose_pieces_turn_unless_they_are_oriented() {
    let items = ("items", "ID,WIDTH,HEIGHT,PROFIT,STACK_ID\n\n0,7,6,12.5,0\n1,3,4,2,1\n");
    let files = [items, BIN, ("parameters", "NAME,VALUE\nobjective,knapsack\ncut_thickness,4\n")];
    let reading = packingsolver(&files, &[]);
    let job = reading.as_ref().unwrap().job();
    assert_eq!((job.partial(), job.items()[0].value(), job.spacing()), (true, Some(12.5), 4.into()));
    assert!(job.may_turn(&job.items()[0]));
    assert_eq!((&*stock(reading.clone()), &*warnings(reading)), ("40x99:1", ""));
    assert!(packingsolver(&files, &[(Setting::Stock, "9x9:1")]).unwrap().job().partial());

    let roll = packingsolver(&files, &[(Setting::Width, "50"), (Setting::Kerf, "1"), (Setting::NoRotate, "yes")]);
    let job = roll.as_ref().unwrap().job();
    assert_eq!((job.spacing(), job.may_turn(&job.items()[0])), (1.into(), false));
    assert!(warnings(roll).contains("objective \"knapsack\""));
}

#[test]
fn any_rule_of_cutting_brings_the_defaults_of_the_others() {
    let [across, along] = [Direction::Across, Direction::Along].map(Some);
    for (lines, expected) in [
        ("objective,bin-packing\nunloading_constraint,none", (false, None, None)),
        ("number_of_stages,2", (true, Some(2), along)),
        ("cut_type,non-exact", (true, Some(3), along)),
        ("min_waste,1\nmax1cut,-1", (true, Some(3), along)),
        ("first_stage_orientation,horizontal", (true, Some(3), across)),
        ("number_of_stages,2\nfirst_stage_orientation,any", (true, Some(2), None)),
        ("number_of_stages,u\ncut_type,exact", (true, None, None)),
        ("number_of_stages,unlimited\nfirst_stage_orientation,vertical", (true, None, along)),
    ] {
        let reading = with_parameters(lines, &[]).unwrap();
        let job = reading.job();
        assert_eq!((job.guillotine(), job.stages(), job.first_cut()), expected, "{lines}");
    }
}

#[test]
fn a_rule_that_cannot_be_kept_is_refused_with_its_line() {
    for line in [
        "cut_type,exact",
        "cut_type,homogenous",
        "max2cut,100",
        "min1cut,wide",
        "maximum_number_2_cuts,0",
        "number_of_stages,0",
        "unloading_constraint,only-x-movements",
    ] {
        assert_fails(with_parameters(line, &[]), &["a_parameters.csv, line 2", &line.replace(',', " "), "delete"]);
    }
    assert_fails(with_parameters("objective,open-dimension-x", &[]), &["line 2", "open-dimension-y"]);
    assert_fails(with_parameters("objective,feasibility", &[]), &["line 2", "feasibility", "knapsack"]);

    let on_two_bins = ("defects", "BIN,X,Y,WIDTH,HEIGHT\n0,1,2,3,4\n1,1,2,3,4\n");
    assert_fails(packingsolver(&[ITEMS, on_two_bins], &[(Setting::Width, "40")]), &["a_defects.csv", "2 bins"]);

    for title in ["COPIES_MIN", "MAXIMUM_WEIGHT"] {
        let bins = format!("WIDTH,HEIGHT,{title}\n40,99,0\n30,50,2\n");
        assert_fails(packingsolver(&[ITEMS, ("bins", &bins)], &[]), &["a_bins.csv, line 3", &format!("{title} is 2")]);
    }
    let least = ("items", "ID,WIDTH,HEIGHT,COPIES,COPIES_MIN\n0,7,6,2,1\n");
    assert_fails(with_parameters("objective,knapsack", &[least]), &["line 2", "COPIES_MIN is 1"]);
    assert_eq!(with_parameters("objective,bin-packing", &[least]).unwrap().job().piece_count(), 2);
}

#[test]
fn the_rules_of_a_saw_are_read() {
    let lines = "objective,bin-packing-with-leftovers\ncut_type,roadef2018\nmin1cut,5\nminimum_distance_2_cuts,5\nmax1cut,30\nmin_waste,2";
    let reading = with_parameters(lines, &[]).unwrap();
    let job = reading.job();
    assert_eq!([job.least_strip(), job.max_strip(), job.least_waste()], [5, 30, 2].map(|size| Some(size.into())));
    assert_eq!((job.final_cut(), job.in_order(), reading.warnings()), (true, true, &[][..]));

    let unequal = with_parameters("min1cut,5\nmin2cut,3", &[]);
    assert_eq!(unequal.as_ref().unwrap().job().least_strip(), Some(5.into()));
    assert!(warnings(unequal).contains("5 is kept in both"));

    let defects = ("defects", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,1,2,3,4\n");
    assert!(with_parameters("number_of_stages,2", &[defects]).unwrap().job().avoid_defects());
    assert!(!with_parameters("cut_through_defects,1", &[defects]).unwrap().job().avoid_defects());
    let trimmed = ("bins", "WIDTH,HEIGHT,LEFT_TRIM\n40,99,5\n");
    assert_fails(with_parameters("min_waste,2", &[trimmed]), &["trims differ", "--margin"]);
}

#[test]
fn stacks_are_read_in_both_forms() {
    for (items, expected) in [
        ("ID,WIDTH,HEIGHT,STACK_ID\n0,7,6,0\n1,3,4,-1\n2,3,5,0\n", [Some("0"), None, Some("0")]),
        ("ID,WIDTH,HEIGHT,NEWSTACK\n0,7,6,1\n1,3,4,0\n2,3,5,1\n", [Some("1"), Some("1"), Some("2")]),
    ] {
        let reading = packingsolver(&[("items", items), BIN], &[]).unwrap();
        assert_eq!(Vec::from_iter(reading.job().items().iter().map(Item::stack)), expected);
    }
}

#[test]
fn trims_that_no_margin_can_stand_for_are_refused() {
    let bins = ("bins", "WIDTH,HEIGHT,LEFT_TRIM,TOP_TRIM\n40,99,1,5\n30,50,2,5\n");
    assert_fails(packingsolver(&[ITEMS, bins], &[(Setting::Spacing, "3")]), &["1 and 2", "--side-margin 2"]);
    assert_fails(packingsolver(&[ITEMS, bins], &[(Setting::MaxLength, "99")]), &["top trim 5", "--end-margin 5"]);
}

#[test]
fn a_bad_bin_or_defect_names_its_file_and_line() {
    let with = |bins: &str, defect: &str| {
        let bins = format!("ID,WIDTH,HEIGHT,LEFT_TRIM\n0,40,99,0\n{bins}\n");
        packingsolver(&[ITEMS, ("bins", &bins), ("defects", &format!("ID,BIN,X,Y,WIDTH,HEIGHT\n{defect}\n"))], &[])
    };
    assert_fails(with("1,wide,9,0", ""), &["a_bins.csv, line 3", "width \"wide\""]);
    assert_fails(with("1,9,9,-2", ""), &["a_bins.csv, line 3", "trim is -2"]);
    assert_fails(with("", "0,1,1,1,1,1"), &["a_defects.csv, line 2", "BIN is 1"]);
    assert_fails(with("", "0,0,40,1,1,1"), &["a_defects.csv, line 2", "outside"]);
}

/// Whether the checker lets the job's one piece of 1 x 1 lie there.
fn has_room(job: &Job, x: i32, y: i32) -> bool {
    let proposal = Proposal::new([Placement::new(0, x, y, 1, 1)]);
    stripfit::verify(job, if job.stock().is_empty() { proposal } else { proposal.with_sheet_stock([0]) }).is_ok()
}

#[test]
fn trims_leave_exactly_their_room_whatever_the_spacing() {
    let items = ("items", "ID,WIDTH,HEIGHT,ORIENTED\n0,1,1,1\n");
    for (near, far, spacing) in [(2, 2, 1), (4, 1, 0), (1, 4, 2), (4, 0, 3), (2, 0, 3), (0, 2, 3), (3, 1, 3)] {
        for copies in [1, 2] {
            let bins = format!(
                "WIDTH,HEIGHT,COPIES,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM\n12,12,{copies},{near},{far},{near},{far}"
            );
            let reading =
                packingsolver(&[items, ("bins", &bins)], &[(Setting::Spacing, &spacing.to_string())]).unwrap();
            let job = reading.job();
            assert_eq!(
                (job.items(), job.stock().len()),
                (&[Item::new(1, 1).with_id("0").with_rotate(false)][..], copies - 1)
            );
            let across = Vec::from_iter((0..14).filter(|&x| has_room(job, x, near)));
            assert_eq!(across, Vec::from_iter(near..12 - far), "{bins} with {spacing}");
            let end = if job.stock().is_empty() { 14 } else { 12 - far };
            let along = Vec::from_iter((0..14).filter(|&y| has_room(job, near, y)));
            assert_eq!(along, Vec::from_iter(near..end), "{bins} with {spacing}");
        }
    }
}

#[test]
fn a_margin_of_the_user_replaces_the_trims() {
    let bins = ("bins", "ID,WIDTH,HEIGHT,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM\n0,40,99,2,3,1,1\n");
    let reading = packingsolver(&[ITEMS, bins], &[(Setting::SideMargin, "5")]).unwrap();
    let job = reading.job();
    assert_eq!((job.side_margin(), job.end_margin(), job.defects()), (5.into(), Length::from(1), &[][..]));
}

#[test]
fn or_datasets_has_stock_with_trims_and_defects() {
    let file = r#"{"Name": "a",
        "Objects": [{"Length": 12, "Height": 9, "Stock": 2, "Cost": 7, "Trim": 1, "Defects": [{"X": 1, "Y": 2, "Length": 3, "Height": 4}]},
                    {"Length": 8, "Height": 8, "Stock": null, "Trim": 1}],
        "Items": [{"Length": 5, "Height": 4, "Demand": 1, "DemandMax": 3, "Value": 7}]}"#;
    let reading = try_read(file, "");
    let job = reading.as_ref().unwrap().job();
    assert_eq!(stock(reading.clone()), "12x9:2@7; 8x8@64");
    assert_eq!(
        (job.side_margin(), job.end_margin(), &*defects(job.stock()[0].defects())),
        (1.into(), 1.into(), "1,2,3x4")
    );
    assert!(warnings(reading).starts_with("\"DemandMax\", \"Value\" of the items"));

    assert_fails(try_read(file, "partial=yes"), &["\"DemandMax\" is 3", "\"Demand\""]);
    assert_eq!(
        try_read(file.replace("\"DemandMax\": 3,", ""), "partial=yes").unwrap().job().items()[0].value(),
        Some(7.0)
    );
    assert_fails(try_read(file.replace("\"X\"", "\"Radius\""), ""), &["\"Defects\"", "Radius", "not understood"]);
    assert_fails(try_read(file.replace("\"Name\"", "\"Kerf\""), ""), &["\"Kerf\"", "not understood"]);
    let roll = try_read(file, "width=12");
    assert_eq!(defects(roll.as_ref().unwrap().job().defects()), "1,2,3x4");
    assert!(warnings(roll).contains("2 kinds of stock"));
}

#[test]
fn one_object_of_or_datasets_is_a_strip() {
    let plain = r#"{"Objects": [{"Length": 12, "Height": 9, "Stock": null, "Cost": 108, "Defects": []}],
        "Items": [{"Length": 5, "Height": 4, "Demand": 1, "DemandMax": null, "Value": 20}]}"#;
    assert!(warnings(try_read(plain, "")).contains("--max-length 9"));
    assert_eq!(warnings(try_read(plain, "max_length=9")), "");
}
