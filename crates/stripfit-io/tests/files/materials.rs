//! Several materials in one job, and their names among the pieces and in the stock.

use stripfit_io::Reading;

use crate::support::*;

const PARTS: &str = "width,height,material,thickness\n6,4,Birch,18\n5,4,birch,18 mm\n4,4,MDF,6\n";

fn materials(reading: &Reading) -> Vec<&str> {
    reading.job().items().iter().map(|item| item.material().unwrap_or_default()).collect()
}

/// One sheet of 9 x 9 for each material, with no limit.
fn sheets(materials: &[&str]) -> String {
    materials.iter().fold("width;height;material\n".into(), |table, name| format!("{table}9;9;{name}\n"))
}

#[test]
fn only_a_job_that_keeps_materials_apart_names_them() {
    for settings in ["stock=9x9", "width=9 roll_per_material=yes"] {
        assert_eq!(materials(&try_read(PARTS, settings).unwrap()), ["Birch 18", "Birch 18", "MDF 6"]);
    }
    assert_eq!(materials(&try_read(PARTS, "stock=9x9 material=mdf").unwrap()), ["MDF 6"]);
    assert_eq!(materials(&read(PARTS, "material=mdf")), [""]);
    assert_refused(PARTS, "", &["--material", "--roll-per-material"]);
    assert_fails(try_read(format!("{PARTS}1,1,,\n"), "stock=9x9"), &["line 5", "no material"]);
}

#[test]
fn the_stock_may_spell_a_material_in_its_own_way() {
    for table in [
        sheets(&["18mm BIRCH", "mdf6"]),
        sheets(&["birch, 18,0 mm", "MDF (6 mm thick)"]),
        sheets(&["Birch", "MDF"]),
        "width,height,thickness\n9,9,18 mm\n9,9,6.0\n".into(),
        "width,height,material,thickness\n9,9,Birch 18mm,18\n9,9,mdf,6\n".into(),
        "name,width,height\nFull birch sheet 18 mm,9,9\nMDF sheet 2,9,9\n".into(),
        "Birch 18 mm: 9 x 9\nMDF 6 mm: 9 x 9\n".into(),
    ] {
        assert_eq!(stock(on_stock(PARTS, &[&table])), "9x9 [Birch 18]; 9x9 [MDF 6]", "in {table}");
    }
    let inches = "width,height,material,thickness\n6,4,Oak,\"3/4\"\"\"\n";
    assert_eq!(stock(on_stock(inches, &[&sheets(&["0.75 oak", "oak 19.05mm"])])), "9x9 [Oak 3/4\"]; 9x9 [Oak 3/4\"]");
}

#[test]
fn another_material_or_thickness_is_never_taken() {
    for other in ["Birch 12", "Oak 18", "birch veneer 18", "birch 18 in"] {
        let parts = PARTS.replace("Birch,18", "Birch,18mm");
        assert_fails(on_stock(parts, &[&sheets(&[other, "MDF 6"])]), &["line 2", "no sheet of \"Birch 18mm\"", other]);
    }
    let coloured = "width,height,material\n6,4,Black MDF\n";
    assert_fails(on_stock(coloured, &["name,width,height\nWhite MDF,9,9\n"]), &["no sheet of"]);
}

#[test]
fn what_one_side_leaves_open_is_filled_in_only_if_that_is_clear() {
    let birch = "width,height,material\n6,4,birch\n";
    let reading = on_stock(birch, &[&sheets(&["Birch 18", "MDF 6"])]).unwrap();
    assert_eq!(materials(&reading), ["Birch 18"]);
    assert!(reading.warnings()[0].contains("\"birch\" is taken to be \"Birch 18\""));
    assert_fails(on_stock(birch, &[&sheets(&["Birch 18", "Birch 6"])]), &["line 2", "\"Birch 18\" or \"Birch 6\""]);

    let woods = "width,height,material,thickness\n6,4,Birch,18\n6,4,Oak,18\n";
    assert_eq!(stock(on_stock(woods, &["width,height,thickness\n9,9,18\n"])), "9x9 [Birch 18]; 9x9 [Oak 18]");
    assert_fails(
        on_stock(woods, &["width,height,thickness,qty\n9,9,18,5\n"]),
        &["line 2", "\"Birch 18\" or \"Oak 18\""],
    );

    let unnamed = on_stock("width,height\n6,4\n", &[&sheets(&["Birch 18", "MDF 6"])]);
    assert_fails(unnamed, &["line 2", "no material", "\"Birch 18\" or \"MDF 6\""]);
}

#[test]
fn headings_name_the_materials_of_pieces_and_of_stock() {
    let [birch, mdf] = ["18 mm birch\n9 x 9 (2)\n", "6 mm MDF\n8 x 8\n"];
    let [side, back] = ["18 mm birch\nSide 6 x 4\n", "6 mm MDF\nBack 4 x 4\n"];
    for list in [
        format!("Stock:\n{birch}{mdf}Parts:\n{side}{back}"),
        format!("{side}{back}Stock:\nBirch 18 mm 9 x 9 (2)\nMDF 6 mm 8 x 8\n"),
        format!("{side}{back}Stock:\n{birch}{mdf}"),
        "18 mm birch\nStock:\n9 x 9 (2)\nParts:\nSide 6 x 4\n6 mm MDF\nStock:\n8 x 8\nParts:\nBack 4 x 4\n".into(),
    ] {
        let reading = try_read(&list, "");
        assert_eq!(materials(reading.as_ref().unwrap()), ["18 mm birch", "6 mm MDF"], "in {list}");
        assert_eq!(reading.as_ref().unwrap().warnings(), [""; 0], "in {list}");
        assert_eq!(stock(reading), "9x9:2 [18 mm birch]; 8x8 [6 mm MDF]", "in {list}");
    }
    assert_fails(try_read(format!("Stock:\n{birch}{mdf}Parts:\nSide 6 x 4\n"), ""), &["line 7", "no material"]);
}

#[test]
fn if_some_names_of_sheets_are_materials_so_are_the_others() {
    let signs = "width,height,material\n6,4,Acrylic\n";
    for table in ["name,width,height\nAcrylic,9,9\nCorrex,8,8\n", "Acrylic 9x9\nCorrex 8x8\n"] {
        assert_eq!(stock(on_stock(signs, &[table])), "9x9 [Acrylic]; 8x8 [Correx]", "in {table}");
    }
    let panes = "width,height,material,thickness\n6,4,Float,4\n";
    let table = "name,width,height\nFloat 4 offcut 2,9,9\nFloat 6,8,8\nToughened,7,7\n";
    assert_eq!(stock(on_stock(panes, &[table])), "9x9:1 [Float 4]; 8x8 [Float 6]; 7x7 [Toughened]");
    let boards = "name,thickness,width,height\nBirch,18,9,9\nMDF,6,8,8\nEgger W1000,18,7,7\n";
    assert_eq!(stock(on_stock(PARTS, &[boards])), "9x9 [Birch 18]; 8x8 [MDF 6]; 7x7 [Egger W1000 18]");
}

#[test]
fn a_name_that_is_more_than_a_label_is_a_material() {
    let signs = "width,height,material\n6,4,Acrylic\n";
    let labelled = "name,width,height\nAcrylic,9,9\nSheet 3,8,8\nOffcut,7,7\n";
    assert_eq!(stock(on_stock(signs, &[labelled])), "9x9 [Acrylic]; 8x8; 7x7:1");
    assert_fails(on_stock(signs, &["Lumex 9x9\n"]), &["no sheet of \"Acrylic\"", "\"Lumex\""]);
    assert_eq!(stock(on_stock("width,height\n6,4\n", &["Lumex 9x9\nRack 8x8\n"])), "9x9; 8x8");
    assert_eq!(warnings(on_stock(signs, &["name,width,height\nFull,9,9\nR12,8,8\n"])), "");
}

#[test]
fn glaziers_have_their_own_title_for_the_material() {
    let panes = "Breite;Höhe;Glasart;Dicke\n6;4;Float;4\n";
    let rack = "Glasart;Dicke;Breite;Höhe\nFloat;4;9;9\nOrnament;4;8;8\n";
    assert_eq!(stock(on_stock(panes, &[rack])), "9x9 [Float 4]; 8x8 [Ornament 4]");
}

#[test]
fn a_gauge_a_glass_or_a_colour_keeps_sheets_apart() {
    for (title, first, second) in [("Gauge", "16", "18"), ("Glass", "Clear", "Bronze"), ("Colour", "red", "blue")] {
        let list = format!("width,height,{title}\n6,4,{first}\n5,4,{second}\n");
        let reading = on_stock(&list, &[&format!("width,height,{title}\n9,9,{second}\n8,8,{first}\n")]).unwrap();
        let sheets = Vec::from_iter(reading.job().stock().iter().rev().map(|sheet| sheet.material().unwrap()));
        assert!(materials(&reading) == sheets && sheets[0] != sheets[1], "{title}: {sheets:?}");
        assert_refused(&list, "", &["--material", "--roll-per-material"]);
        assert_reads(&list, "columns=extra=3", "6x4*1; 5x4*1");
    }
    let vinyl = "width,height,material,colour\n6,4,Vinyl,red\n5,4,Vinyl,blue\n";
    assert_eq!(stock(on_stock(vinyl, &[&sheets(&["Red vinyl", "Vinyl blue"])])), "9x9 [Vinyl red]; 9x9 [Vinyl blue]");
}

#[test]
fn among_several_materials_a_remnant_must_name_its_own() {
    let table = "width,height,qty,price,material\n9,9,,50,Birch 18\n9,9,,20,MDF 6\n7,7,1,0,\n";
    assert_fails(on_stock(PARTS, &[table]), &["line 4", "no material", "\"Birch 18\" or \"MDF 6\""]);
    assert_fails(on_stock(PARTS, &["9x9@5", "7x7@0"]), &["\"7x7@0\"", "in a table of stock"]);
    assert_eq!(stock(on_stock(PARTS, &["9x9"])), "9x9");
}

#[test]
fn thicknesses_that_differ_by_rounding_are_one() {
    let reading = try_read("width,height,thickness\n6,4,0.7499\n5,4,0.75\n4,4,0.71875\n", "stock=9x9").unwrap();
    let [first, second, third] = materials(&reading)[..] else { panic!() };
    assert!(first == second && first != third, "{first}, {second}, {third}");
}

#[test]
fn a_material_keeps_the_name_that_it_is_given() {
    let reading = try_read("width,height,material\n6,4,Board A\n5,4,Board B\n", "stock=9x9").unwrap();
    assert_eq!(materials(&reading), ["Board A", "Board B"]);
}

#[test]
fn counted_sheets_are_not_taken_to_have_the_colour_of_the_pieces() {
    let panes = "width,height,material,colour\n6,4,Float,Bronze\n";
    assert_fails(on_stock(panes, &["width,height,qty,material\n9,9,5,Float\n"]), &["\"Float Bronze\"", "extra="]);
}

#[test]
fn a_gauge_is_the_same_with_its_unit() {
    let reading = on_stock("width,height,gauge\n6,4,16ga\n5,4,16 GA.\n", &["width,height,qty,gauge\n9,9,2,16\n"]);
    assert_eq!(stock(reading), "9x9:2 [16]");
}
