//! Kinds of lists in which a reader could go wrong without a word.

use crate::support::*;

#[test]
fn a_total_is_no_piece_in_any_language() {
    for word in ["Razem", "Итого", "Yhteensä", "合計", "Összesen"] {
        assert_reads(format!("id;w;h;qty\na;60;40;2\nb;30;20;3\n{word};90;60;5\n"), "", "a 60x40*2; b 30x20*3");
    }
    assert_refused("id;w;h;qty\na;60;40;2\nb;30;20;3\nQzx;90;60;5\n", "", &["line 4", "total", "--rows 2-3"]);
}

#[test]
fn columns_of_edges_are_no_quantities_and_a_lone_code_may_be() {
    assert_silent("Name,Length,Width,L1,L2,W1,W2\nDoor,700,400,1,1,0,1\nSide,720,560,1,0,0,0\n");
    for titles in ["L1,L2,W1,W2", "Top,Bottom,Left,Right"] {
        let list = format!("Name,Length,Width,{titles}\nDoor,700,400,2,2,0,2\nSide,720,560,2,0,0,0\n");
        assert_reads(list, "sizes=cut", "Door 400x700*1; Side 560x720*1");
    }
    assert_refused("Name,Length,Width,N1\nDoor,700,400,12\nSide,720,560,20\n", "", &["\"N1\" may hold"]);
    assert_reads(
        "Name,Length,Width,No. to cut\nDoor,700,400,12\nSide,720,560,20\n",
        "",
        "Door 400x700*12; Side 560x720*20",
    );
}

#[test]
fn commas_that_may_part_cells_are_not_taken_for_decimals() {
    let list = "2,1380x615,5\n7,940x320,1\n";
    assert_refused(list, "", &["--columns", "--decimal comma"]);
    assert_reads(list, "columns=id,size,quantity", "2 1380x615*5; 7 940x320*1");
}

#[test]
fn a_summary_and_its_detail_are_not_both_cut() {
    let list = "Name,Width,Height,Qty\nDoor,400,700,2\n\nNo.,Part,Width,Height\n1,Door,400,700\n2,Door,400,700\n";
    assert_refused(list, "", &["line 5", "cut twice", "--rows 2,"]);
    assert_reads(list, "rows=2", "Door 400x700*2");
    assert_reads(
        "Name,Width,Height,Qty\nDoor,400,700,2\n\nName,Width,Height,Qty\nDoor,400,700,1\n",
        "",
        "Door 400x700*2; Door 400x700*1",
    );
}

#[test]
fn a_material_is_picked_under_every_heading_that_names_it() {
    let table = |row: &str| format!("| Part | Width | Length |\n|--|--|--|\n| {row} |\n");
    let [side, back, shelf] = ["Side | 15 | 41", "Back | 27 | 41", "Shelf | 4 | 27"].map(table);
    let long = "1/4\" ply (rear) — about half of one sheet, so buy just one of them";
    let list = format!("## Carcass - 3/4\" ply\n{side}## {long}\n{back}## Shelves (3/4\" ply)\n{shelf}");
    assert_reads(&list, "material=0.75", "Side 15x41*1; Shelf 4x27*1");
    assert_refused(&list, "", &["2 materials", "1/4\" ply"]);
    assert_reads("w,h,material,thickness\n1,2,Birch,18\n3,4,birch,\n5,6,MDF,6\n", "material=birch", "1x2*1; 3x4*1");
    assert_refused("w,h,material,thickness\n1,2,Birch,18\n3,4,birch,\n5,6,Birch,6\n", "material=18", &["line 3"]);
}

#[test]
fn a_heading_about_the_job_is_no_material() {
    assert_silent("Name,Width,Height\nFlat 3 kitchen\nDoor,400,700\nFlat 4 bathroom\nLid,300,200\n");
}

#[test]
fn materials_in_names_or_under_timber_sizes_are_not_mixed() {
    let named = "Name,Width,Height\nBottom (MDF),400,700\nBack (HDF),300,200\n";
    assert_refused(named, "", &["\"hdf\", \"mdf\"", "--columns material=none"]);
    assert_reads(named, "material=all", "Bottom (MDF) 400x700*1; Back (HDF) 300x200*1");
    assert_refused(
        "part,stock,width,length\nRib,2x4,3.5,40\nRail,2x6,5.5,80\nDeck,plywood,39,37\n",
        "",
        &["\"2x4\"", "plywood"],
    );
}

#[test]
fn hardware_tape_and_timber_are_skipped_and_counted() {
    let list = "Designation;Quantity;Length;Width;Thickness;Material type;Material name\n\
                Side;2;720;560;18;Sheet Goods;Birch\nHinge;4;;;;Hardware;Blum\n\
                Tape;6;720;22;1;Edge Banding;ABS\nLeg;4;700;45;45;Solid Wood;Oak\n";
    assert_reads(list, "", "Side 560x720*2");
    assert!(read(list, "").description().contains("2 of hardware, tape or veneer; 1 row of timber skipped"));
    assert_reads(list, "material=oak", "Leg 45x700*4");
    assert_reads("Name,Width,Length,Qty\nSide,560,720,2\nHinges,,,4\n", "", "Side 560x720*2");
}

#[test]
fn the_length_of_a_size_runs_along() {
    assert_reads("Деталь;Д×Ш×Т\nБок;720×560×16\n", "", "Бок 560x720*1");
}

#[test]
fn a_thickness_that_changes_its_column_is_refused() {
    assert_refused("Length,Width,Height\n230,2231,19\n19,2231,613\n1502,19,613\n", "", &["from row to row"]);
}

#[test]
fn a_length_may_be_repeated_in_another_unit() {
    assert_reads("Width;Height\n24 in (610 mm);12 in\n", "unit=in", "24x12*1");
    assert_refused("Width;Height\n24 in (600 cm);12 in\n", "", &["line 2", "24 in (600 cm)"]);
}

#[test]
fn a_number_after_a_named_size_may_count_something_else() {
    assert_refused("Deck 110 x 160 - 59 holes\n", "", &["could be a quantity or something else"]);
    assert_reads("110 x 160 2 decks\n", "", "decks 110x160*2");
}

#[test]
fn a_skipped_column_has_no_effect() {
    assert_reads("Width,Height,Rotation\n6,4,yes\n", "columns=skip=Rotation", "6x4*1");
}

#[test]
fn stock_may_have_its_titles_in_camel_case() {
    let table = "name;sheetLength;sheetWidth;costPerSheet;qtyInStock\nFull;2800;2070;61,99;4\n";
    assert_eq!(stock(on_stock("w,h\n6,4\n", &[table])), "2070x2800:4@61.99");
}
