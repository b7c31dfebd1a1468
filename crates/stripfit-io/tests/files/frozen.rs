//! Files that have been saved open, whole, in every later release. The samples are never edited: a new format version
//! gets new ones.

use serde_json::Value;
use stripfit::{Grain, Item, Job, Length, Rotation, Stock, Unit};
use stripfit_io::{Format, ReadOptions, parse_job, parse_layout};

const JOB: &[u8] = include_bytes!("samples/job-1.json");
const LAYOUTS: [&[u8]; 2] = [include_bytes!("samples/layout-1.json"), include_bytes!("samples/layout-1-uncut.json")];
const JOB_2: &[u8] = include_bytes!("samples/job-2.json");
const LAYOUTS_2: [&[u8]; 7] = [
    include_bytes!("samples/layout-2.json"),
    include_bytes!("samples/layout-2-partial.json"),
    include_bytes!("samples/layout-2-rolls.json"),
    include_bytes!("samples/layout-2-cuts.json"),
    include_bytes!("samples/layout-2-kept.json"),
    include_bytes!("samples/layout-2-kept-stock.json"),
    include_bytes!("samples/layout-2-sawn-grain.json"),
];

#[test]
fn a_job_of_version_1_opens_whole_and_is_written_back() {
    let length = |text: &str| text.parse::<Length>().unwrap();
    let front = Item::new(length("10.5"), 26).with_id("front").with_quantity(3).with_rotate(false);
    let job = Job::new(22, [front, Item::new(24, 10)])
        .with_name("Frozen «sample»")
        .with_unit(Unit::Inch)
        .with_spacing(length("0.25"))
        .with_side_margin(length("0.5"))
        .with_end_margin(1)
        .with_max_length(30)
        .with_fractions(true)
        .with_rotation(Rotation::Allowed);
    let expected = [job.clone().with_price(0.25), job.with_width(24).with_price(10.8 / 36.0)];

    let (reading, mut written) = (parse_job(JOB, &ReadOptions::new()).unwrap(), Vec::new());
    assert_eq!(reading.jobs(), expected);
    reading.write_json(&mut written).unwrap();
    assert_eq!(parse_job(&written, &ReadOptions::new()).unwrap().jobs(), expected);
}

#[test]
fn a_job_with_a_currency_and_extra_texts_opens_whole() {
    let reading = parse_job(include_bytes!("samples/job-2-extra.json"), &ReadOptions::new()).unwrap();
    let extra = Vec::from_iter(reading.job().items()[0].extra());
    assert_eq!((reading.job().currency(), extra), (Some("€"), vec![("Order", "0042"), ("Edge", "L1")]));
}

#[test]
fn layouts_of_version_1_open_whole() {
    for sample in LAYOUTS.into_iter().chain([&include_bytes!("samples/layout-1-extra.json")[..]]) {
        let (layout, mut written) = (parse_layout(sample).unwrap().into_layout().unwrap(), Vec::new());
        stripfit_io::write_layout(&layout, Format::Json, &mut written).unwrap();
        let [before, after] = [sample, &written].map(|json| serde_json::from_slice::<Value>(json).unwrap());
        for (key, value) in before.as_object().unwrap().iter().filter(|(key, _)| *key != "format") {
            assert_eq!(&after[key], value, "{key}");
        }
        assert_eq!(parse_layout(&written).unwrap().into_layout().unwrap().job(), layout.job());
    }
    let (reading, saved) = (parse_job(JOB, &ReadOptions::new()).unwrap(), parse_layout(LAYOUTS[0]).unwrap());
    assert_eq!(stripfit::verify(reading.job_for(&saved), saved.into_proposal()).unwrap().height(), 56.into());
}

#[test]
fn a_layout_of_version_1_is_saved_with_a_job_that_keeps_its_bound_true() {
    let saved_again = |lower_bound: u32| {
        // Turned, the piece would take a length of 2. Item 0 has no copies.
        let old = serde_json::json!({"format": "stripfit-layout/1", "width": 10, "lower_bound": lower_bound,
            "placements": [{"item": 1, "x": 0, "y": 0, "width": 2, "height": 10}]});
        let (layout, mut written) =
            (parse_layout(old.to_string().as_bytes()).unwrap().into_layout().unwrap(), Vec::new());
        stripfit_io::write_layout(&layout, Format::Json, &mut written).unwrap();
        let layout = parse_layout(&written).unwrap().into_layout().unwrap();
        (layout.lower_bound(), layout.job().may_turn(&layout.job().items()[1]))
    };
    assert_eq!([10, 2].map(saved_again), [(10.into(), false), (2.into(), true)]);
}

#[test]
fn a_job_of_version_2_opens_whole_and_is_written_back() {
    let full = Stock::new(1220, 2440).with_id("full").with_quantity(2).with_price(42.5).with_material("birch 18");
    let side = Item::new(1200, 2000).with_id("side").with_quantity(2).with_material("birch 18").with_value(5.0);
    let back = Item::new(580, 880).with_material("MDF 6").with_value(1.5);
    let job = Job::on_stock([full, Stock::new(600, 900).with_price(0.0)], [side, back])
        .with_unit(Unit::Millimetre)
        .with_spacing(3)
        .with_margin(10)
        .with_partial(true)
        .with_least_offcut(300, 200);

    let (reading, mut written) = (parse_job(JOB_2, &ReadOptions::new()).unwrap(), Vec::new());
    assert_eq!(reading.job(), &job);
    reading.write_json(&mut written).unwrap();
    assert_eq!(parse_job(&written, &ReadOptions::new()).unwrap().job(), &job);
}

#[test]
fn layouts_of_version_2_open_whole() {
    for sample in LAYOUTS_2 {
        let (layout, mut written) = (parse_layout(sample).unwrap().into_layout().unwrap(), Vec::new());
        stripfit_io::write_layout(&layout, Format::Json, &mut written).unwrap();
        let [before, after] = [sample, &written].map(|json| serde_json::from_slice::<Value>(json).unwrap());
        // A later release may prove the same bound by another argument.
        for (key, value) in before.as_object().unwrap().iter().filter(|(key, _)| *key != "bound_source") {
            assert_eq!(&after[key], value, "{key}");
        }
        assert_eq!(parse_job(sample, &ReadOptions::new()).unwrap().job(), layout.job());
    }
}

#[test]
fn a_layout_with_pictures_opens_whole_without_them_and_is_saved_back() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path().canonicalize().unwrap();
    let folder = root.join("order");
    std::fs::create_dir(&folder).unwrap();
    let sample = include_bytes!("samples/layout-2-pictures.json");
    std::fs::write(folder.join("old.json"), sample).unwrap();

    let layout = stripfit_io::read_layout(folder.join("old.json")).unwrap().into_layout().unwrap();
    let pictures: Vec<_> = layout.job().items().iter().map(|item| (item.file().unwrap(), item.page())).collect();
    assert_eq!(pictures, [(&*folder.join("art/logo «1».png"), None), (&*root.join("cards.pdf"), Some(2))]);
    stripfit_io::save_layout(&layout, folder.join("new.json")).unwrap();
    let written = std::fs::read(folder.join("new.json")).unwrap();
    let [before, after] = [&sample[..], &written].map(|json| serde_json::from_slice::<Value>(json).unwrap());
    for (key, value) in before.as_object().unwrap().iter().filter(|(key, _)| *key != "bound_source") {
        assert_eq!(&after[key], value, "{key}");
    }
}

#[test]
fn a_least_box_opens_whole_with_its_width_and_its_job() {
    let sample = include_bytes!("samples/layout-2-box.json");
    let (layout, mut written) = (parse_layout(sample).unwrap().into_layout().unwrap(), Vec::new());
    stripfit_io::write_layout(&layout, Format::Json, &mut written).unwrap();
    let [before, after] = [&sample[..], &written].map(|json| serde_json::from_slice::<Value>(json).unwrap());
    for key in ["width", "height", "job", "placements"] {
        assert_eq!(after[key], before[key], "{key}");
    }
    assert!(after["area_bound"].as_f64().unwrap() >= before["area_bound"].as_f64().unwrap());
}

#[test]
fn a_table_of_offcuts_without_a_grain_opens_whole() {
    let list = "width (mm),height (mm),material\n500,900,Birch 18\n";
    let reading = crate::support::on_stock(list, &[include_str!("samples/offcuts-1.csv")]).unwrap();
    let offcut = |id: &str, width: i32, height: i32, quantity, material: &str| {
        Stock::new(width, height).with_id(id).with_quantity(quantity).with_price(0.0).with_material(material)
    };
    let expected = [offcut("offcut 1", 1220, 937, 2, "Birch 18"), offcut("offcut 2", 1220, 437, 1, "MDF 6")];
    assert_eq!(reading.job().stock(), expected);
}

#[test]
fn a_table_of_the_stock_that_remains_opens_whole() {
    let reading = crate::support::on_stock("width,height\n90,90\n", &[include_str!("samples/stock-1.csv")]).unwrap();
    let [full, offcuts @ ..] = reading.job().stock() else { panic!("there is no stock") };
    let expected = Stock::new(2440, 1220).with_id("full").with_quantity(2).with_price(42.5).with_extra("Shelf", "A");
    assert_eq!(full, &expected.with_grain(Grain::Width).with_grained(true));
    assert!(
        !offcuts.is_empty()
            && offcuts.iter().all(|offcut| offcut.grain() == Grain::Width && offcut.price() == Some(0.0))
    );
}
