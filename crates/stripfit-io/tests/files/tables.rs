use crate::support::*;

const CLEAN: &str = "id,width,height,quantity\nTür,600,412.5,3\nShelf,250,1200,2\n";

#[test]
fn every_delimiter_and_line_end_gives_the_same_list() {
    for delimiter in [",", ";", "\t", "|", " | ", ", ", "   ", " "] {
        for end in ["\n", "\r\n", "\r", "\n\n"] {
            assert_reads(CLEAN.replace(',', delimiter).replace('\n', end), "", LIST);
        }
    }
    assert_reads(format!("sep=:\n{}", CLEAN.replace(',', ":")), "", LIST);
    assert_reads("| **id** | width | height | qty |\n|:--|--:|--:|--:|\n| a\\|b | 2 | 3 | 4 |\n", "", "a|b 2x3*4");
    assert_reads(
        "\"id\", \"width\", \"height\"\n\"two\nlines, \"\"quoted\"\"\", \"2\", 3\n",
        "",
        "two\nlines, \"quoted\" 2x3*1",
    );
}

#[test]
fn every_encoding_gives_the_same_list() {
    let text = format!("\u{feff}{CLEAN}");
    assert_reads(&text, "", LIST);
    assert_reads(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "", LIST);
    assert_reads(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "", LIST);
    assert_reads(encoding_rs::WINDOWS_1252.encode(CLEAN).0, "", LIST);
    assert_reads(encoding_rs::MACINTOSH.encode(CLEAN).0, "encoding=macintosh", LIST);
    assert_reads(encoding_rs::WINDOWS_1252.encode("w,h\n3½,¾\n").0, "encoding=windows-1252", "3.5x0.75*1");
    assert_reads(encoding_rs::WINDOWS_1251.encode("id,w,h\nБольшая полка,2,3\n").0, "", "Большая полка 2x3*1");
}

#[test]
fn headers_are_known_in_seven_languages() {
    let headers = [
        " PART NAME ;Part Width;partHeight;Qty.",
        "Bezeichnung;Breite;Länge;Stück",
        "Désignation;Largeur de la pièce;Hauteur;Qté",
        "Nombre;Ancho;Largo;Cantidad",
        "Nome;Larghezza;Altezza;Quantità",
        "Omschrijving;Breedte;Lengte;Aantal",
        "Descrição;Largura;Comprimento;Qtde",
        "Label;Length;Height;Qty needed",
        "Ref;B;L;No. off",
    ];
    for header in headers {
        assert_reads(format!("{header}\nTür;600;412,5;3\nShelf;250;1200;2\n"), "", LIST);
    }
}

#[test]
fn the_right_columns_are_chosen_among_many() {
    assert_reads("Notes,Qty,Length,No.,Width,Name,Roll width\nx,2,30,7,20,a,99\n", "", "a 20x30*2");
    assert_reads("Finished width,Finished length,Rohbreite,Cut length\n1,2,3,4\n", "", "3x4*1");
    assert_reads("Name,Size,Qty\na,600 x 400,2\nb,30×20,1\n", "", "a 600x400*2; b 30x20*1");
    assert_reads("Size (L x W)\n600x400\n", "", "400x600*1");
    assert_reads("item,id,x,y,width,height\n0,a,5,6,2,3\n", "", "a 2x3*1");
    assert_refused("Cut width,Width,Length\n1,2,3\n", "", &["raw", "--columns"]);
    assert_refused("Length,Width,Height\n1,2,3\n", "", &["\"Width\", \"Length\", \"Height\"", "--columns"]);
    assert_refused("Width,Height,Width\n1,2,3\n", "", &["column 1", "column 3", "--columns"]);
}

#[test]
fn a_possible_quantity_is_never_passed_over_in_silence() {
    assert_refused("Width,Height,No.\n10,10,4\n20,20,2\n", "", &["No.", "--columns quantity=3"]);
    assert_refused("width,height,size\n10,10,2\n20,20,1\n", "", &["--columns quantity=3"]);
    assert_refused("Width,Height,Batch\n10,10,4\n20,20,2\n", "", &["--columns quantity=3"]);
    assert_refused("Width,Height,Qty\n10,10,\n5,5,2\n", "", &["line 2", "no quantity", "write 1, or 0"]);
    assert_reads("Width,Height,Qty\n10,10,\n", "", "10x10*1");
}

#[test]
fn columns_overrides_any_guess() {
    assert_reads("Length,Width,Height\n1,2,3\n", "columns=width=length,height=2", "1x2*1");
    assert_reads("Kod;Sz;Wy;Qty\na;2;3;4\n", "columns=id=A,width=Sz,height=Wy", "a 2x3*4");
    assert_reads("Kod;Sz;Wy\na;2;3\n", "columns=id,width,height", "a 2x3*1");
    assert_reads("4,x,600,400\n", "columns=quantity,-,width,height", "600x400*4");
    assert_refused(CLEAN, "columns=width=Breite", &["Breite", "\"quantity\""]);
    assert_refused("Kod;Sz;Wy\na;2;3\n", "", &["Sz", "--columns"]);
}

#[test]
fn a_table_needs_no_header() {
    assert_reads("Tür,600,412.5,3\nShelf,250,1200,2\n", "", LIST);
    assert_reads("My order\n600\t400\n250\t100\n", "", "600x400*1; 250x100*1");
    assert_reads("412,5 600\n80,25 40\n", "", "412.5x600*1; 80.25x40*1");
    assert_reads("1;50;60\n2;70;80\n3;90;10\n", "", "1 50x60*1; 2 70x80*1; 3 90x10*1");
    assert_refused("3,600,400\n2,250,1200\n", "", &["may not come last", "--columns width=2,height=3,quantity=1"]);
    assert_refused("600,3,400\n250,2,1200\n", "", &["quantity=2, or else --columns width=1,height=2,quantity=3"]);
}

#[test]
fn rows_that_are_no_pieces_are_skipped_and_counted() {
    let table = "Order 7\n\nid,width,height,qty,enabled\n# old,1,1,1,yes\nTür,600,412.5,3,yes\nSpare,9,9,9,no\n,,,,\n\
                 id,width,height,qty,enabled\nShelf,250,1200,2,yes\nTotal,,,5,\n";
    assert_reads(table, "", LIST);
    let skipped = "rows skipped: 2 of text, 1 of totals, 1 disabled";
    assert!(read(table, "").description().contains(skipped));
    assert_reads(format!("```csv\n{CLEAN}```\n"), "", LIST);
    assert_reads("qty,w,h,id\n2,3,4,a\n2,,,Total\n", "", "a 3x4*2");
    assert_reads(format!("{CLEAN},,,5\n"), "", LIST);
    assert_reads(format!("{CLEAN}Total,850,1612.5,5\n"), "", LIST);
    assert_reads("id,w,h\n#1,2,3\nTotal logo,6,7\n", "", "#1 2x3*1; Total logo 6x7*1");
    assert_refused("id,w,h\n#1,2,3\nTotal,4,5\n", "", &["line 3", "reads like a comment or a total"]);
    assert_silent(&format!("{CLEAN}Doors,,,\n"));
    assert_refused(format!("{CLEAN}Door,,,2\n"), "", &["line 4 (\"Door\")", "width is empty", "--rows 2-3"]);
}

#[test]
fn a_broken_row_cannot_shift_or_swallow_values() {
    assert_refused("id,width,height,qty\na,412,5,600,3\n", "", &["line 2", "more cells"]);
    assert_refused("width,height,notes\n1,2,\"open\n3,4,\n5,6,\n", "", &["line 2", "not closed"]);
    assert_refused("width,height\n#REF!,2\n", "", &["#REF!"]);
}

#[test]
fn rotation_is_read_in_its_usual_spellings() {
    assert_reads("w,h,Can rotate\n1,2,Yes\n1,2,nein\n1,2,\n1,2,x\n", "", "1x2*1+; 1x2*1-; 1x2*1; 1x2*1+");
    assert_reads("w,h,Grain\n1,2,Length\n1,2,none\n1,2,yes\n", "", "1x2*1-; 1x2*1+; 1x2*1-");
    assert_reads("WIDTH,HEIGHT,COPIES,ORIENTED\n1,2,3,1\n1,2,3,0\n", "", "1x2*3-; 1x2*3+");
    assert_refused("w,h,rotate\n1,2,maybe\n", "", &["line 2", "maybe", "yes or no"]);
}

#[test]
fn materials_are_not_mixed() {
    let table = "w,h,Material,Thickness\n1,2,Oak,18\n3,4,oak,18.0\n5,6,Oak,12\n7,8,MDF,6\n";
    assert_refused(table, "", &["3 materials", "\"MDF 6\"", "--material"]);
    assert_refused(table, "material=oak", &["2 materials", "Oak 12"]);
    assert_refused(table, "material=ash", &["ash", "MDF"]);
    assert_reads(table, "material=18", "1x2*1; 3x4*1");
    assert_reads(table, "material=mdf", "7x8*1");
    assert_refused(format!("{table}9,9,,\n"), "material=mdf", &["line 6", "material is empty"]);
}

#[test]
fn bad_rows_are_reported_together_by_line() {
    let table = format!("w,h\n\n9999,1\nabc,1\n{}", "1,-1\n".repeat(40));
    let error = try_read(table, "width=10").unwrap_err();
    let rows: Vec<usize> = error.problems().iter().filter_map(|problem| problem.row()).collect();
    assert_eq!(rows, (3..28).collect::<Vec<_>>());
    assert!(error.to_string().starts_with("42 problems") && error.to_string().ends_with("and 17 more"));
}
