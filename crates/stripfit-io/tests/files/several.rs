//! Several cut lists in one job, and the plan of each.

use serde_json::json;
use stripfit::Grain;
use stripfit_io::{Error, Reading, Setting, plan_text, read_lists};

use crate::support::*;

const KITCHEN: (&str, &str) = ("kitchen.csv", "Name,Width,Length,Qty\nDoor,400,700,2\n");
const HALL: (&str, &str) = ("hall.txt", "3x Shelf 250 x 900\n");
const WIDTH: (Setting, &str) = (Setting::Width, "1370");

fn together(files: &[(&str, &str)], settings: &[(Setting, &str)]) -> Result<Reading, Error> {
    let folder = tempfile::tempdir().unwrap();
    let write = |(name, text): &(&str, &str)| {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).unwrap();
        path
    };
    read_lists(files.iter().map(write), &options(settings))
}

fn extras(reading: &Reading) -> Vec<String> {
    let texts = |item: &stripfit::Item| Vec::from_iter(item.extra().map(|(title, text)| format!("{title}={text}")));
    reading.job().items().iter().map(|item| texts(item).join(" ")).collect()
}

#[test]
fn each_piece_remembers_its_file() {
    let reading = together(&[KITCHEN, HALL, KITCHEN], &[WIDTH]).unwrap();
    assert_eq!(items(&reading), "Door 400x700*2; Shelf 250x900*3; Door 400x700*2");
    assert_eq!(extras(&reading), ["list=kitchen.csv", "list=hall.txt", "list=kitchen.csv"]);
    let namesakes = together(&[("a/parts.csv", "w,h,List\n1,2,x\n"), ("b/parts.csv", "w,h\n3,4\n")], &[WIDTH]).unwrap();
    assert_eq!(extras(&namesakes), ["list (2)=a/parts.csv List=x", "list (2)=b/parts.csv"]);
    assert_eq!(extras(&together(&[KITCHEN], &[WIDTH]).unwrap()), [""]);
}

#[test]
fn a_problem_names_its_file_and_its_row() {
    let lists = [KITCHEN, ("bad.csv", "w,h\n5,5\n2000,5\n"), ("odd.csv", "w,h,qty\n5,5,few\n")];
    assert_fails(together(&lists, &[WIDTH]), &["bad.csv, line 3", "2000", "odd.csv, line 2", "few"]);
}

#[test]
fn a_mend_for_one_list_leaves_the_others_alone() {
    let lists = [KITCHEN, ("other.csv", "Qzx,Width,Length\n4,100,200\n2,300,200\n")];
    assert_fails(together(&lists, &[WIDTH]), &["other.csv", "--columns quantity=Qzx"]);
    let reading = together(&lists, &[WIDTH, (Setting::Columns, "quantity=Qzx")]).unwrap();
    assert_eq!(items(&reading), "Door 400x700*2; 100x200*4; 300x200*2");
    assert_fails(together(&lists, &[WIDTH, (Setting::Rows, "2")]), &["--rows", "several lists"]);
}

#[test]
fn no_list_takes_its_unit_or_its_material_from_another() {
    let inches = ("inches.csv", "Width (in),Length (in)\n10,20\n5,5\n");
    assert_fails(together(&[inches, KITCHEN], &[WIDTH]), &["others have no unit", "--unit"]);
    let reading = together(&[inches, KITCHEN], &[WIDTH, (Setting::Unit, "mm")]).unwrap();
    assert_eq!(items(&reading), "254x508*1; 127x127*1; Door 400x700*2");
    let [oak, ash] = [("oak.csv", "w,h,material\n1,2,Oak\n"), ("ash.csv", "w,h,material\n3,4,Ash\n")];
    assert_fails(together(&[oak, ash], &[WIDTH]), &["\"Oak\", \"Ash\"", "--material"]);
    assert_eq!(items(&together(&[oak, ash], &[WIDTH, (Setting::Material, "ash")]).unwrap()), "3x4*1");
    assert_fails(together(&[oak, KITCHEN], &[WIDTH]), &["kitchen.csv, line 2", "no material"]);
}

#[test]
fn each_list_keeps_its_own_side_along_the_grain() {
    let other = ("tall.csv", "Length,Height\n300,200\n");
    let reading = together(&[KITCHEN, other], &[(Setting::Stock, "1220x2440")]).unwrap();
    let grains = Vec::from_iter(reading.job().items().iter().map(|item| reading.job().grain_of(item)));
    assert_eq!(grains, [Grain::Height, Grain::Width]);
}

#[test]
fn a_job_joins_only_without_settings_of_its_own() {
    let job = ("job.json", r#"{"width": 900, "unit": "cm", "items": [{"width": 1, "height": 2}]}"#);
    assert_fails(together(&[KITCHEN, job], &[]), &["job.json", "its own width", "--width"]);
    assert_eq!(items(&together(&[KITCHEN, job], &[WIDTH, (Setting::Unit, "mm")]).unwrap()), "Door 400x700*2; 10x20*1");
}

#[test]
fn the_plan_has_each_column_and_each_row() {
    let reading = read("Order 7\nTeil;Breite (cm);Länge (cm);Anzahl\nTür;40,5;70;2\nSumme;;;2\n", "");
    let column = |title, role, unit: Option<&str>, sample| json!({"title": title, "role": role, "unit": unit, "samples": [sample]});
    let run = |kind, row| json!({"kind": kind, "first": row, "last": row, "material": null});
    let expected = json!([{
        "file": null, "format": "semicolon-separated table", "encoding": "UTF-8", "worksheets": [], "worksheet": null,
        "decimal": "comma",
        "tables": [{
            "kind": "pieces", "header": 2, "length": "height",
            "columns": [
                column("Teil", "id", None, "Tür"),
                column("Breite (cm)", "width", Some("cm"), "40,5"),
                column("Länge (cm)", "height", Some("cm"), "70"),
                column("Anzahl", "quantity", None, "2"),
            ],
            "rows": [run("text", 1), run("header", 2), run("piece", 3), run("total", 4)],
        }],
    }]);
    assert_eq!(json!(reading.plans()), expected);
    let text = plan_text(&reading.plans()[0]);
    assert!(
        text.contains("Breite (cm)  width in cm, across") && text.contains("line 4  1 row of totals, skipped"),
        "{text}"
    );
}

#[test]
fn a_refusal_has_the_plan_too() {
    let error = try_read("Width,Height,Qzx\n6,4,3\n5,4,2\n", "width=9").unwrap_err();
    assert_eq!(json!(error.plans())[0]["tables"][0]["columns"][2]["role"], "extra");
}
