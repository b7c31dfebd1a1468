//! Columns that have no bearing on the layout travel with the pieces.

use stripfit::{Job, Options, Order};
use stripfit_io::{Format, ReadOptions, parse_job, parse_layout};

use crate::support::*;

const LIST: &str =
    "Order,Name,Width,Height,Edge,Edge,Empty,x\nA-0042,Door,600,400,L1,W2,,=1+1\nA-7,Shelf,500,300,,W1,,\n";

fn extra(job: &Job) -> Vec<String> {
    let texts = |item: &stripfit::Item| Vec::from_iter(item.extra().map(|(title, text)| format!("{title}={text}")));
    job.items().iter().map(|item| texts(item).join(" ")).collect()
}

fn written(job: &Job, format: Format) -> String {
    let layout = crate::common::pack_soundly(job, &Options::new().with_order(Order::Input));
    let mut bytes = Vec::new();
    stripfit_io::write_layout(&layout, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn each_filled_column_is_kept_under_a_title_of_its_own() {
    let expected = ["Order=A-0042 Edge=L1 Edge (2)=W2 x==1+1", "Order=A-7 Edge= Edge (2)=W1 x="];
    assert_eq!(extra(read(LIST, "").job()), expected);
    assert_eq!(extra(read(LIST, "columns=skip=x,skip=5,skip=6").job()), ["Order=A-0042", "Order=A-7"]);
    assert_eq!(extra(read(LIST, "columns=-,id,width,height,extra,-,-,-").job()), ["Edge=L1", "Edge="]);
}

#[test]
fn they_survive_a_job_file_and_a_layout_file() {
    let (reading, mut saved) = (read(LIST, ""), Vec::new());
    reading.write_json(&mut saved).unwrap();
    assert_eq!(extra(parse_job(&saved, &ReadOptions::new()).unwrap().job()), extra(reading.job()));
    let layout = parse_layout(written(reading.job(), Format::Json).as_bytes()).unwrap().into_layout().unwrap();
    assert_eq!(extra(layout.job()), extra(reading.job()));
}

#[test]
fn they_follow_the_columns_of_a_csv_file_as_text() {
    let table = written(read(LIST, "").job(), Format::Csv);
    let lines: Vec<&str> = table.lines().collect();
    assert_eq!(lines[0], "item,id,x,y,width,height,rotated,Order,Edge,Edge (2),x (2)");
    assert_eq!(lines[1], "0,Door,0,0,600,400,false,A-0042,L1,W2,\"'=1+1\"");
}

#[test]
fn anything_but_texts_and_numbers_is_refused() {
    for value in [r#""x""#, "[1]", r#"{"a": {"b": 1}}"#] {
        assert_refused(
            format!(r#"{{"items": [{{"width": 1, "height": 1, "extra": {value}}}]}}"#),
            "",
            &["item 1", "extra"],
        );
    }
}

#[test]
fn a_column_of_dates_is_not_taken_for_materials() {
    assert_silent("Width,Height,Zeitpunkt\n6,4,2027-01-05\n5,4,5.1.27\n");
    assert_refused("Width,Height,Zeitpunkt\n6,4,teak\n5,4,larch\n", "", &["\"teak\", \"larch\""]);
}

#[test]
fn a_number_with_leading_zeros_is_not_advised_as_a_side() {
    assert_refused("00455\tOpen sign\t400\t250\t2\n", "", &["width=3,height=4"]);
}
