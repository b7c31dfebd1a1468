//! `stripfit read`, and several cut lists in one job.

use crate::support::*;

fn lists() -> Folder {
    Folder::new()
        .with("kitchen.csv", "Name,Width,Length,Qty\nDoor,400,700,2\n")
        .with("hall.txt", "3x Shelf 250 x 900\n")
}

#[test]
fn read_shows_each_list_and_its_stock_without_a_width() {
    let folder = lists().with("rack.csv", "Width,Length,Price\n1220,2440,40\n");
    let shown = folder.run("read kitchen.csv hall.txt").succeeds();
    assert_mentions(&shown, &["kitchen.csv: comma-separated table", "hall.txt: typed list", "Pieces       5"]);
    assert_mentions(&folder.run("read kitchen.csv --stock rack.csv").succeeds(), &["rack.csv", "Price   price"]);
}

#[test]
fn the_job_that_read_prints_can_be_packed() {
    let folder = lists();
    let job = folder.run("read kitchen.csv hall.txt --width 1000 --json").succeeds();
    let layout = folder.run_with_input("pack - --json", &job).json();
    assert_eq!(layout, folder.run("pack kitchen.csv hall.txt --width 1000 --json").json());
}

#[test]
fn a_refusal_comes_with_the_plan() {
    let run = Folder::new().run_with_input("read -", "Width,Height,Lot\n6,4,3\n5,4,2\n");
    assert_eq!(run.status, 2);
    assert_mentions(&run.output, &["3       Lot"]);
    assert_mentions(&run.errors, &["--columns quantity=3"]);
}

#[test]
fn the_table_of_placements_names_each_list_and_no_list_is_overwritten() {
    let folder = lists().with("more.csv", "Width,Length\n100,200\n");
    folder.run("pack kitchen.csv hall.txt --width 1000 -o out.csv").succeeds();
    assert_eq!(["kitchen.csv", "hall.txt"].map(|name| folder.read("out.csv").matches(name).count()), [2, 3]);
    folder.run("pack kitchen.csv more.csv --width 1000 -o more.csv").refuses(&["more.csv", "is an input file"]);
    folder.run("pack kitchen.csv . --width 1000").refuses(&["kitchen.csv", "only cut lists"]);
}
