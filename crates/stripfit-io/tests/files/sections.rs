//! Files with several tables, headings and prose.

use crate::support::*;

const HEADER: &str = "id,width,height,qty\n";
const ROWS: &str = "Tür,600,412.5,3\nShelf,250,1200,2\n";

#[test]
fn stock_is_not_packed_and_is_counted() {
    let board = "Board,1250,2500,4\n";
    let files = [
        format!("[STOCK]\n{HEADER}{board}\n[PARTS]\n{HEADER}{ROWS}"),
        format!("Parts\n{HEADER}{ROWS}\nAvailable sheets:\nlength,width,price\n2500,1250,40\n"),
        format!("{HEADER}# Stock on hand\n{board}# Pieces\n{ROWS}"),
        "Type,id,width,height,qty\nStock,B,1250,2500,4\nPart,Tür,600,412.5,3\nPart,Shelf,250,1200,2\n".into(),
        format!("Stock,Length,Width\nBirch,2500,1250\n\n{HEADER}{ROWS}"),
        "Lager:\n1250 x 2500 (4)\n\nTeile:\n3x Tür 600 x 412.5\n2x Shelf 250 x 1200\n".into(),
    ];
    for text in files {
        assert_reads(&text, "", LIST);
        assert!(read(&text, "").description().contains("1 of stock"), "in {text}");
    }
    assert_reads(format!("Sheets\n{HEADER}{ROWS}"), "", LIST);
}

#[test]
fn each_table_is_read_by_its_own_header() {
    assert_reads(format!("{HEADER}Tür,600,412.5,3\n\nqty,length,width,name\n2,1200,250,Shelf\n"), "", LIST);
    let with_hardware = format!("{HEADER}{ROWS}\nItem,Qty,Price\nHinge,6,2\n");
    assert_reads(&with_hardware, "", LIST);
    assert_silent(&with_hardware);
    let with_sheets = format!("Sheet width,Sheet length,Qty\n1250,2500,4\n\n{HEADER}{ROWS}");
    assert_reads(&with_sheets, "", LIST);
    assert_silent(&with_sheets);
    assert_reads("Name,Size,,Qty\n,Width,Length,\nTür,600,412.5,3\nShelf,250,1200,2\n", "", LIST);
}

#[test]
fn headings_and_comments_name_materials() {
    let table = |rows: &str| {
        format!("| id | width | height | qty |\n|---|---|---|---|\n|{}", rows.replace(',', "|").replace("\nS", "\n|S"))
    };
    let files = [
        format!("# Desk\n\n## 18 mm birch\n\n{}\n## 6 mm back board\n\n{}", table(ROWS), table("Back,900,800,1\n")),
        format!("{HEADER}18 mm birch\n{ROWS}6 mm back board,,,\nBack,900,800,1\n"),
        format!("# 18 mm birch\n{ROWS}# 6 mm back board\nBack,900,800,1\n"),
        "18 mm birch\nTür 600 x 412.5 (3)\nShelf 250 x 1200 (2)\n\n6 mm back board:\nBack 900 x 800\n".into(),
    ];
    for text in files {
        assert_refused(&text, "", &["18 mm birch", "6 mm board", "--material"]);
        assert_reads(&text, "material=birch", LIST);
    }
    assert_refused("w,h,material\n# 18 mm\n1,2,Oak\n# 6 mm\n3,4,Oak\n", "", &["Oak 18 mm", "Oak 6 mm"]);
    assert_silent(&format!("Oak desk\n{HEADER}{ROWS}"));
}

#[test]
fn headings_that_may_be_materials_are_named() {
    let text = format!("Zebrano\n{HEADER}{ROWS}\nWenge\n{HEADER}Back,900,800,1\n");
    assert_refused(&text, "", &["Wenge", "Zebrano", "--material"]);
    assert_reads(&text, "material=zebrano", LIST);
}

#[test]
fn prose_and_comments_are_no_headers_and_no_pieces() {
    let markdown = "Check each width and height.\n\n| qty | width | height |\n|--|--|--|\n| 2 | 3 | 4 |\n\n12 mm is left over on each side.\n";
    assert_reads(markdown, "", "3x4*2");
    assert_reads("# the roll's width is 900, its length is open\n30,40,2\n", "", "30x40*2");
    assert_reads("# Panels (width height quantity)\n320 870 3\n", "", "320x870*3");
    assert_reads("# quantity height width\n3 870 320\n", "", "320x870*3");
    assert_reads("# Name Width Height\n1 a 320 870\n", "", "a 320x870*1");
    assert_reads("# height, width\n870,320,3\n", "", "320x870*3");
}
