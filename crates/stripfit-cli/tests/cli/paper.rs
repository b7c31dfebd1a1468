use serde_json::json;

use crate::support::*;

fn example() -> Folder {
    let folder = Folder::new();
    folder.run("generate example -o example.json").succeeds();
    folder
}

#[test]
fn explain_tells_the_course_of_the_proof() {
    let folder = example();
    let text = folder.run("explain example.json -o figure.svg").succeeds();
    assert_mentions(
        &text,
        &["W (2): r14 r15", "r_T = r11, r_L = r8, r_B = r4", "[16, 22)  15/32", "not applicable", "25 ≤ 247/6"],
    );
    assert_mentions(&folder.read("figure.svg"), &["H14: 47 % (15/32)", "H′", "r11 = r_T"]);
    folder.run("explain example.json -o figure.csv").refuses(&["figure.csv", ".svg or .json"]);
}

#[test]
fn explain_has_the_same_facts_in_json() {
    let analysis = example().run("explain example.json --json").json();
    assert_eq!(analysis["sets"]["W"], json!([14, 15]));
    assert_eq!(analysis["pieces"][12]["left_supporters"], json!([5, 7]));
    assert_eq!(
        analysis["regions"][1],
        json!({"number": 8, "span": [8, 12], "occupation": {"exact": "3/4", "value": 0.75}})
    );
    let proof = &analysis["proof"];
    assert_eq!(json!([proof["case"], proof["r_T"], proof["program"]["lines"][0]["type"]]), json!(["main", 11, [7]]));
    assert_eq!(proof["chain"][2]["verdict"], "holds");
}

#[test]
fn another_order_has_regions_and_no_proof() {
    let analysis = example().run("explain example.json --json --order width-desc").json();
    assert!(analysis["proof"].is_null() && analysis["regions"].as_array().unwrap().len() > 1);
}

#[test]
fn generate_refuses_sizes_that_do_not_exist() {
    Folder::new().run("generate area --size 99").refuses(&["99", "overflow", "1 to 36"]);
    Folder::new().run("generate checkerboard --size 3").refuses(&["even"]);
}

#[test]
fn bench_says_what_each_ratio_is_against() {
    let folder = example().with("notes.txt", "not a job");
    folder.run("generate linear --size 10 -o linear.json").succeeds();
    let known = Folder::new().with("known.csv", "instance,bound,optimum\nlinear,154,154\n");
    let run = folder.run(&format!("bench --orders . --reference {}", known.path("known.csv").display()));
    assert_mentions(&run.errors, &["passed over", "notes.txt"]);
    let table = run.succeeds().split_whitespace().collect::<Vec<_>>().join(" ");
    assert_mentions(&table, &["| example | bound | 19 | 25 |", "3.571 | linear | optimum |", "optimum on 1 instances"]);
}
