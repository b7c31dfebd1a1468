//! The bins, trims, defects and parameters of packingsolver and of OR-Datasets.

use stripfit::{Direction, Item, Job, Length, Placement, Proposal};
use stripfit_io::{Error, Reading, Setting};

use crate::support::*;

const ITEMS: (&str, &str) = ("items", "ID,WIDTH,HEIGHT,COPIES,ORIENTED\n0,7,6,2,1\n");

fn packingsolver(files: &[(&str, &str)], settings: &[(Setting, &str)]) -> Result<Reading, Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = |kind: &str| folder.path().join(format!("a_{kind}.csv"));
    for (kind, contents) in files {
        std::fs::write(path(kind), contents).unwrap();
        assert!(stripfit_io::input_files(path("items")).contains(&path(kind)));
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

#[test]
fn parameters_are_settings_and_the_rest_is_warned_of() {
    let parameters = "NAME,VALUE\nobjective,knapsack\ncut_thickness,4\nnumber_of_stages,3\n\
        first_stage_orientation,vertical\nmin1cut,100\n";
    let items = ("items", "ID,WIDTH,HEIGHT,PROFIT,STACK_ID\n\n0,7,6,12.5,0\n1,3,4,2,0\n");
    let files = [items, ("bins", "ID,WIDTH,HEIGHT\n0,40,99\n"), ("parameters", parameters)];
    let reading = packingsolver(&files, &[]);
    let job = reading.as_ref().unwrap().job();
    assert_eq!((job.partial(), job.items()[0].value(), job.spacing()), (true, Some(12.5), 4.into()));
    assert_eq!((job.stages(), job.first_cut(), &*stock(reading.clone())), (Some(3), Some(Direction::Along), "40x99:1"));
    let warned = warnings(reading);
    assert!(["min1cut 100", "--rotate", "STACK_ID"].iter().all(|words| warned.contains(words)), "{warned}");
    assert_eq!(warned.lines().count(), 3, "{warned}");

    let roll = packingsolver(&files, &[(Setting::Width, "50"), (Setting::Kerf, "1")]);
    assert_eq!(roll.as_ref().unwrap().job().spacing(), 1.into());
    assert!(warnings(roll).contains("objective \"knapsack\""));
}

#[test]
fn a_bad_bin_or_defect_names_its_file_and_line() {
    let with = |bins: &str, defect: &str| {
        let bins = format!("ID,WIDTH,HEIGHT,LEFT_TRIM\n0,40,99,0\n{bins}\n");
        packingsolver(&[ITEMS, ("bins", &bins), ("defects", &format!("ID,BIN,X,Y,WIDTH,HEIGHT\n{defect}\n"))], &[])
    };
    assert_fails(with("1,wide,9,0", ""), &["a_bins.csv, line 3", "WIDTH \"wide\""]);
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
    let file = r#"{"Name": "a", "Objective": "knapsack",
        "Objects": [{"Length": 12, "Height": 9, "Stock": 2, "Cost": 7, "Trim": 1, "Defects": [{"X": 1, "Y": 2, "Length": 3, "Height": 4}]},
                    {"Length": 8, "Height": 8, "Stock": null, "Trim": 1, "Defects": [{"Radius": 1}]}],
        "Items": [{"Length": 5, "Height": 4, "Demand": 1, "DemandMax": 3, "Value": 7}]}"#;
    let reading = try_read(file, "");
    let job = reading.as_ref().unwrap().job();
    assert_eq!(stock(reading.clone()), "12x9:2@7; 8x8@64");
    assert_eq!(
        (job.side_margin(), job.end_margin(), &*defects(job.stock()[0].defects())),
        (1.into(), 1.into(), "1,2,3x4")
    );
    let warned = warnings(reading);
    let words = ["\"Objective\" of the instance", "\"Defects\" of the stock", "\"DemandMax\", \"Value\" of the items"];
    assert!(warned.lines().count() == 3 && words.iter().all(|words| warned.contains(words)), "{warned}");

    assert_eq!(try_read(file, "partial=yes").unwrap().job().items()[0].value(), Some(7.0));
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
