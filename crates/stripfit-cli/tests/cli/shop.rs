use serde_json::{Value, json};

use crate::support::*;

/// Two pieces fit across 1000 or more, and one across 600.
const POSTERS: &str = "id,width (mm),height (mm),quantity\nposter,500,700,4\n";

fn posters() -> Folder {
    Folder::new().with("list.csv", POSTERS)
}

#[test]
fn sheets_are_listed_and_verified() {
    let (folder, flags) = (posters(), "--width 1020 --margin 10 --max-length 1m");
    let layout = folder.run(&format!("pack list.csv {flags} --json -o layout.json -o layout.csv")).json();
    assert_eq!(json!([layout["sheets"], layout["height"], layout["optimal"]]), json!([[720, 720], 1440, true]));
    let mut places: Vec<String> = layout["placements"]
        .as_array()
        .unwrap()
        .iter()
        .map(|piece| format!("{} {}", piece["sheet"], piece["y"]))
        .collect();
    places.sort();
    assert_eq!(places, ["0 10", "0 10", "1 10", "1 10"]);
    assert_mentions(&folder.read("layout.csv"), &["rotated,sheet\n", "false,1\n"]);

    folder.run(&format!("verify list.csv layout.json {flags}")).succeeds();
    let uncut = folder.run("verify list.csv layout.json --width 1020 --margin 10");
    assert_eq!(uncut.status, 1);
    assert_mentions(&uncut.output, &["poster", "\"sheet\": 1", "--max-length"]);
    folder
        .run("pack list.csv --width 1020 --margin 10 --max-length 710")
        .refuses(&["line 2", "poster", "too long", "690"]);
}

#[test]
fn the_width_with_least_material_is_kept_and_one_too_narrow_is_passed_over() {
    let (folder, widths) = (posters(), "--width 1370 --width 40cm --width 1000 --width 600");
    let run = folder.run(&format!("pack list.csv {widths} -o layout.json"));
    assert_mentions(&run.errors, &["width 400 is passed over", "poster"]);
    let summary = run.succeeds();
    let row = |width: &str| {
        let line = summary.lines().find(|line| line.trim_start().starts_with(width)).unwrap();
        line.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(row("1000 mm"), "1000 mm 1400 mm 1.400 m² 0.0 % chosen");
    assert_eq!(row("600 mm"), "600 mm 2800 mm 1.680 m² 16.7 %");
    folder.run(&format!("verify list.csv layout.json {widths}")).succeeds();
    folder.run("pack list.csv --width 300 --width 400").refuses(&["poster", "400"]);
    folder.run("explain list.csv --width 600 --width 700").refuses(&["2 widths"]);
}

#[test]
fn prices_decide_between_widths() {
    let folder = posters();
    let layout = folder.run("pack list.csv --width 1000 --price 12,50/m --width 600 --price €0.05/cm --json").json();
    assert_eq!(json!([layout["width"], layout["cost"]]), json!([600, 14]));
    assert_mentions(&folder.run("pack list.csv --width 1000 --price 0.0125/mm").succeeds(), &["17.50 at 12.5 per m"]);
    let job = r#"{"width": [10, 5], "price": [3, 1], "items": [{"width": 5, "height": 2, "quantity": 2}]}"#;
    assert_eq!(folder.run_with_input("pack - --json", job).json()["cost"], 4);
    assert_eq!(folder.run_with_input("pack - --json --width 5 --width 10", job).json()["cost"], 4);
    folder.run_with_input("pack - --width 6", job).refuses(&["no price for the width 6"]);

    folder.run("pack list.csv --width 1000 --width 600 --price 3/m").refuses(&["1 price for 2 widths"]);
    folder.run("pack list.csv --width 1000 --price 12.50").refuses(&["--price 12.5/m", "--price 12.5/mm"]);
    folder.run("pack list.csv --width 1000 --price -3").refuses(&["--price", "-3"]);
    folder.run("pack list.csv --width 1000 --price 3/kg").refuses(&["3/kg", "12.50/m"]);
    folder.run_with_input("pack - --width 10 --price 3/m", job).refuses(&["3/m", "--unit"]);
}

#[test]
fn people_see_fractions_and_programs_decimals() {
    let folder = Folder::new().with("list.csv", "width,height\n10 1/2,23 1/4\n");
    let summary = folder.run("pack list.csv --width 22in -o layout.svg -o layout.csv").succeeds();
    assert_mentions(&summary, &["23 1/4 in"]);
    assert_mentions(&folder.read("layout.svg"), &["10 1/2 × 23 1/4"]);
    assert_mentions(&folder.read("layout.csv"), &["10.5,23.25"]);
    assert_mentions(
        &folder.run_with_input("pack - --width 22in", "width,height\n10.5,23.25\n").succeeds(),
        &["23.25 in"],
    );
}

#[test]
fn render_writes_what_pack_wrote() {
    let job = r#"{"name": "n", "unit": "in", "width": 0.75, "spacing": "1/16", "end_margin": 0.1, "max_length": 2, "price": "7/yd",
        "items": [{"width": 9, "height": 9, "quantity": 0}, {"id": "é", "width": 1, "height": 0.3, "quantity": 5, "rotate": true}]}"#;
    let (folder, endings) = (Folder::new(), ["json", "csv", "svg", "cut.svg"]);
    let outputs = |name: &str| endings.map(|ending| format!("-o {name}.{ending}")).join(" ");
    folder.run_with_input(&format!("pack - {}", outputs("packed")), job).succeeds();
    folder.run(&format!("render packed.json {}", outputs("rendered"))).succeeds();
    for ending in endings {
        assert_eq!(folder.read(&format!("rendered.{ending}")), folder.read(&format!("packed.{ending}")));
    }
    let mut broken: Value = serde_json::from_str(&folder.read("packed.json")).unwrap();
    broken["placements"][1] = broken["placements"][0].clone();
    folder.run_with_input("render - -o broken.svg", &broken.to_string()).refuses(&["not valid", "overlap"]);
}

#[test]
fn an_output_that_cannot_hold_the_job_is_refused_before_the_search() {
    let folder = Folder::new();
    let job = r#"{"width": 9, "items": [{"width": 2, "height": 3, "quantity": 300000}]}"#;
    folder.run_with_input("pack - -o first.csv -o report.pdf", job).refuses(&["report.pdf", "250000", ".csv"]);
    folder.run_with_input("pack - -o first.csv -o a.plot.pdf --width 9", "2x3").refuses(&["a.plot.pdf", "--unit"]);
    assert!(folder.names().is_empty());
}

#[test]
fn a_layout_is_optimal_only_if_no_other_width_can_do_better() {
    // One pass reaches the bound of the wider strip. With the last piece turned, the narrower one has no waste.
    let folder = Folder::new().with("list.csv", "width,height\n4,5\n4,5\n1,4\n");
    let figures = |flags: &str| {
        let layout = folder.run(&format!("pack list.csv --width 9.5 --width 4 --rotate --json {flags}")).json();
        json!([layout["width"], layout["height"], layout["bound_source"] == "all widths", layout["optimal"]])
    };
    assert_eq!(figures("--order fqw"), json!([9.5, 5, true, false]));
    assert_eq!(figures(""), json!([4, 11, false, true]));
}

#[test]
fn a_plot_that_is_too_wide_or_too_long_gets_a_warning() {
    let folder = Folder::new();
    let warning = |list, width| folder.run_with_input(&format!("pack - --width {width} -o a.plot.pdf"), list).errors;
    assert_mentions(&warning("1 x 1", "5.1m"), &["wider than 5.08 m"]);
    assert_mentions(&warning("1 x 201", "200in"), &["longer than 5.08 m", "--max-length"]);
    assert_eq!(warning("1 x 200", "200in"), "");
}
