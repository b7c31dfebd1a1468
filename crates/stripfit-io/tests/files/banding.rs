//! Edge banding as lists have it, and what comes off the sizes.

use stripfit::{Edge, Item, Job, Options, Tape};
use stripfit_io::{Format, Reading};

use crate::support::*;

const DOOR: &str = "Part,Length,Width,Qty,Edge L1,Edge L2,Edge W1,Edge W2\nDoor,716,396,1,2mm,2mm,2mm,2mm\n";

/// The thickness on each banded edge of each item.
fn edges(reading: &Reading) -> String {
    let of_item = |item: &Item| {
        Vec::from_iter(item.tapes().map(|(edge, tape)| format!("{}:{}", edge.name(), tape.thickness()))).join(" ")
    };
    Vec::from_iter(reading.job().items().iter().map(of_item)).join("; ")
}

fn saved(job: &Job) -> Vec<u8> {
    let mut file = Vec::new();
    stripfit_io::write_job(job, &mut file).unwrap();
    file
}

#[test]
fn a_list_with_thicknesses_is_refused_until_something_says_what_its_sizes_are() {
    assert_refused(DOOR, "", &["--sizes finished", "--sizes cut"]);
    assert_reads(DOOR, "sizes=finished", "Door 392x712*1");
    assert_reads(DOOR, "sizes=cut", "Door 396x716*1");
    let titled = |word: &str| DOOR.replace("Length,Width", &format!("{word} length,{word} width"));
    assert_reads(titled("Finished"), "", "Door 392x712*1");
    assert_reads(titled("Finished"), "sizes=cut", "Door 396x716*1");
    for word in ["Raw", "Cut"] {
        assert_reads(titled(word), "", "Door 396x716*1");
    }
}

#[test]
fn each_form_of_columns_names_the_same_edges() {
    for (titles, cells) in [
        ("Edge L1,Edge L2,Edge W1,Edge W2", "2,,2,2"),
        ("L1,L2,W1,W2", "2,0,2.0E+00,2.0"),
        ("Kante L1,Kante L2,Kante B1,Kante B2", "ABS 2 mm,-,ABS 2 mm,abs 2mm"),
        ("Edge Length 1,Edge Length 2,Edge Width 1,Edge Width 2", "ABS (2 mm x 23 mm),,Oak 23x2,PVC 2"),
        ("Top band,Left band,Bottom band,Right band", "2,2,,2"),
        ("Edge L1,Edge L2,Edge W1,Edge W2,Edge material", "x,,yes,1,ABS 2mm"),
        ("Long edges,Short edges,Edge thickness", "1,2,2"),
        ("Edge L,Edge W,Tape", "1,2,ABS 2 mm"),
        ("Edge long 1,Edge long 2,Edge short 1,Edge short 2", "2,,2,2"),
        ("Banding,Edge type", "2W-1L,2 mm"),
        ("Edges,Tape", "L1 W1 W2,2 mm"),
        ("Edges,Tape", "1 long 2 short,2 mm"),
    ] {
        let list = format!("Name,Length,Width,Qty,{titles}\nDoor,716,396,1,{cells}\n");
        let reading = read(&list, "sizes=finished");
        assert_eq!((&*edges(&reading), &*items(&reading)), ("left:2 bottom:2 top:2", "Door 394x712*1"), "{list}");
    }
}

#[test]
fn long_edges_follow_each_row_and_directions_follow_a_width_and_a_height() {
    let counts = "Length,Width,Qty,Long edges,Short edges\n700,300,1,1,0\n140,596,1,2,1\n";
    assert_eq!(edges(&read(counts, "")), "left:0; left:0 bottom:0 top:0");
    assert_eq!(edges(&read("Width,Height,Edge top,Edge left\n600,400,2,0.8\n", "sizes=cut")), "left:0.8 top:2");
    assert_eq!(
        edges(&read("Width,Height,a,b\n600,400,2,1\n", "sizes=cut columns=width,height,edge_right,-")),
        "right:2"
    );
}

#[test]
fn ticks_change_no_size_and_cannot_come_off_a_finished_one() {
    let ticks = "Part,Length,Width,Edge L1,Edge L2,Edge W1,Edge W2\nSide,720,560,1,0,0,1\n";
    assert_reads(ticks, "", "Side 560x720*1");
    assert_refused(ticks, "sizes=finished", &["thickness", "--tape", "edge tape=1mm"]);
    assert_reads(ticks, "sizes=finished tapes=edgetape=0.5mm", "Side 559.5x719.5*1");
}

#[test]
fn spellings_of_one_thickness_are_one_tape() {
    let reading = read("Length,Width,L1,L2,W1,W2\n700,300,2,2.0,2 mm,2.0E+00\n", "sizes=cut");
    assert!(reading.job().items()[0].tapes().map(|(_, tape)| tape.id()).eq(["2"; 4]));
}

#[test]
fn a_code_or_a_width_is_no_thickness() {
    for name in ["W980 ST2", "Tape 2", "22", "Oak 22 mm", "U708"] {
        assert_eq!(edges(&read(format!("Length,Width,Edge L1\n700,300,{name}\n"), "")), "left:0", "{name}");
    }
}

#[test]
fn a_thickness_on_unnamed_edges_is_refused_unless_nothing_comes_off() {
    let list = "Length,Width,Edging\n700,300,2mm oak where it shows\n";
    assert_refused(list, "", &["\"Edging\"", "--sizes cut"]);
    assert_refused(list, "sizes=finished", &["\"Edging\""]);
    assert_reads(list, "sizes=cut", "300x700*1");
}

#[test]
fn a_tape_in_millimetres_leaves_the_unit_of_the_list_alone() {
    let list = |tape: &str| format!("Length (cm),Width (cm),Edge L1\n70,30,{tape}\n");
    assert_reads(list("2mm"), "sizes=finished", "29.8x70*1");
    assert_refused(list("2"), "sizes=finished", &["2 cm thick", "2=2mm"]);
    assert_reads("Length (in),Width (in),Edge L1\n30,12,1.27mm\n", "sizes=finished", "11.95x30*1");
}

#[test]
fn bad_tapes_and_counts_are_named() {
    assert_refused(DOOR, "sizes=cut tapes=2mm@0.9", &["0.9/m"]);
    assert_refused(DOOR, "sizes=cut tapes=2mm=-1", &["thickness -1"]);
    assert_refused(DOOR, "sizes=both", &["finished or cut"]);
    assert_refused("Length,Width,n\n700,300,3\n", "columns=height,width,long_edges", &["line 2", "0, 1 or 2"]);
    assert_refused(r#"{"items": [{"width": 5, "height": 5, "edges": {"front": "a"}}]}"#, "", &["item 1", "front"]);
}

#[test]
fn a_job_is_saved_with_the_sizes_that_it_was_written_with() {
    let job = r#"{"unit": "mm", "width": 900, "sizes": "finished",
        "tapes": [{"id": "ABS", "thickness": 2, "price": "0.90/m"}, {"id": "spare", "thickness": 1}],
        "items": [{"width": 596, "height": 140, "quantity": 3, "edges": {"left": "ABS", "top": "ABS"}}]}"#;
    let reading = try_read(job, "").unwrap();
    assert_eq!(items(&reading), "594x138*3");
    let file = saved(reading.job());
    let written: serde_json::Value = serde_json::from_slice(&file).unwrap();
    assert_eq!((&written["items"][0]["width"], &written["tapes"][1]["id"]), (&596.into(), &"spare".into()));
    assert_eq!(try_read(&file, "").unwrap().job(), reading.job());

    let layout = stripfit::pack(reading.job(), &Options::new().with_effort(1)).unwrap();
    assert!(stripfit_io::summary(&layout).contains("Edge tape    2.21 m of ABS, 1.99 at 0.9 per m"));
    let mut json = Vec::new();
    stripfit_io::write_layout(&layout, Format::Json, &mut json).unwrap();
    let written: serde_json::Value = serde_json::from_slice(&json).unwrap();
    assert_eq!(written["tapes"], serde_json::json!([{"id": "ABS", "length": 3 * (596 + 140)}]));
}

#[test]
fn the_items_of_a_program_keep_their_size_to_cut() {
    let item = Item::new(100, 50).with_tape(Edge::Top, &Tape::new("oak", 2)).less_tapes();
    let job = Job::new(200, [item]);
    assert_eq!(try_read(saved(&job), "").unwrap().job().items(), job.items());
    assert_eq!(job.items()[0].height(), 48.into());
}

#[test]
fn a_row_of_totals_does_not_hide_the_counts_of_edges() {
    let list = "Part,Cut length,Cut width,Qty,Long edges,Tape\nA,700,400,2,2,ABS 1 mm\nB,600,300,3,1,ABS 1 mm\n";
    let with_total = format!("{list}Total,,,5,3,\n");
    assert_eq!(on_stock(&with_total, &["1220x2440"]).unwrap().job(), on_stock(list, &["1220x2440"]).unwrap().job());
}
