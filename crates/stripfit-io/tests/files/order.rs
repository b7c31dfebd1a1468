//! Grain runs, fillers and priorities in lists.

use stripfit::Item;

use crate::support::*;

#[track_caller]
fn of_items<T>(list: &str, property: impl Fn(&Item) -> T) -> Vec<T> {
    read(list, "").job().items().iter().map(property).collect()
}

/// The runs of rows with these cells under a title, and the ids in the order of the items.
#[track_caller]
fn runs(title: &str, cells: &[&str]) -> String {
    let rows = cells.iter().zip('a'..).map(|(cell, id)| format!("{id};596;140;{cell}\n"));
    let list = format!("Part;Width;Height;{title}\n{}", String::from_iter(rows));
    of_items(&list, |item| format!("{}={}", item.id().unwrap(), item.run().unwrap_or("-"))).join(" ")
}

#[test]
fn a_run_is_read_from_its_column_or_from_a_note() {
    assert_eq!(runs("Grain run", &["B1", "", "b1", "7", "no"]), "a=B1 b=- c=B1 d=7 e=-");
    assert_eq!(runs("Run", &["B1 1/2", "B1 2/2"]), "a=B1 b=B1");
    assert_eq!(runs("Notes", &["grain run B1 1/2", "Sand. Grain match B1 (2 of 2)", "grain run C"]), "a=B1 b=B1 c=C");
}

#[test]
fn other_words_on_grain_and_on_runs_make_none() {
    let notes = ["grain runs along the length", "grain run L", "grain run vertical", "print run 1/2", "match grain"];
    assert_eq!(runs("Notes", &notes), "a=- b=- c=- d=- e=-");
    assert_eq!(runs("Run", &["1", "1"]), "a=- b=-");
    assert_eq!(runs("Grain match", &["yes", "yes"]), "a=- b=-");
}

#[test]
fn numbered_pieces_follow_their_numbers() {
    assert_eq!(runs("Notes", &["grain run B1 2/2", "", "grain run B1 1/2"]), "c=B1 b=- a=B1");
    let unnamed = ["grain run 1/2", "grain run 2/2", "grain run 1/2", "grain run 2/2"];
    assert_eq!(runs("Notes", &unnamed), "a=run b=run c=run (2) d=run (2)");
}

#[test]
fn a_run_with_two_quantities_is_refused_at_its_row() {
    assert_refused("Width,Height,Qty,Grain run\n596,140,1,B1\n596,284,2,B1\n", "", &["line 3", "quantity", "B1"]);
}

#[test]
fn priorities_are_numbers_words_or_ticks() {
    let priorities = |title: &str, cells: [&str; 3]| {
        of_items(
            &format!("Width,Height,{title}\n{}", cells.map(|cell| format!("60,40,{cell}\n")).concat()),
            Item::priority,
        )
    };
    assert_eq!(priorities("Priority", ["9", "", "P1"]), [Some(9), None, Some(1)]);
    assert_eq!(priorities("Priorität", ["hoch", "Low", "normal"]), [Some(2), Some(4), Some(3)]);
    assert_eq!(priorities("Rush", ["yes", "no", ""]), [Some(1), None, None]);
    assert_eq!(priorities("Priority", ["Monday", "1", "2"]), [None; 3]);
    let from_zero = "Width,Height,Priority\n60,40,0\n60,40,2\n";
    assert_fails(try_read(from_zero, "stock=99x99:1 partial=yes"), &["Priority", "extra=3"]);
    assert_refused(
        r#"{"items": [{"width": 6, "height": 4, "priority": 0}]}"#,
        "",
        &["priority", "1 for the most urgent"],
    );
}

#[test]
fn fillers_have_their_values_and_need_a_required_piece() {
    let list = "Width,Height,Optional,Value\n60,40,no,\n30,20,yes,5\n";
    assert_eq!(of_items(list, |item| (item.is_optional(), item.value())), [(false, None), (true, Some(5.0))]);
    assert_refused(format!("{list}10,10,x,\n"), "", &["line 4", "no value"]);
    assert_refused(format!("{list}10,10,maybe,1\n"), "", &["line 4", "maybe", "yes or no"]);
    assert_refused("Width,Height,Optional\n30,20,yes\n", "", &["every piece is optional"]);
    assert!(try_read("Width,Height,Optional\n30,20,yes\n", "stock=50x50:1@0 remnants_first=yes").is_ok());
}

#[test]
fn all_three_are_saved_and_read_back() {
    let reading = read("Width,Height,Grain run,Optional,Priority\n60,40,A,,1\n60,30,A,,1\n9,9,,yes,\n", "");
    let mut json = Vec::new();
    reading.write_json(&mut json).unwrap();
    assert_eq!(try_read(&json, "").unwrap().job(), reading.job());
}
