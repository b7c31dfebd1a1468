use crate::support::*;

#[test]
fn lines_are_read_as_people_type_them() {
    let lines = [
        ("4x4 6", "4x4*6"),
        ("3 × 3.5", "3x3.5*1"),
        ("600 x 400 100", "600x400*100"),
        ("600x400 x3", "600x400*3"),
        ("600x400, 3 pcs", "600x400*3"),
        ("- Door: 600 x 412,5 (3)", "Door 600x412.5*3"),
        ("Shelf 2: 60x40 qty 5", "Shelf 2 60x40*5"),
        ("2x 600 x 400 Door", "Door 600x400*2"),
        ("3 4x4", "4x4*3"),
        ("2 @ 11 1/2\" x 2'", "11.5x24*2"),
        ("3 x 3 1/2 4", "3x3.5*4"),
        ("door,600x400,3,", "door 600x400*3"),
    ];
    for (line, expected) in lines {
        assert_reads(format!("# list\n{line}\n"), "", expected);
    }
    assert_reads("Gang sheet\n60 x 40 cm 2\n3 x 3,5 mm\n", "unit=mm", "600x400*2; 3x3.5*1");
}

#[test]
fn a_number_with_two_meanings_is_refused() {
    for line in ["600x400x18", "2 x 600 x 400", "1 200 x 400", "600 x 1 200", "Shelf 2 60x40", "60x40 Shelf 2"] {
        assert_refused(format!("1x1\n{line}\n"), "", &["line 2", line]);
    }
    assert_refused("600x400,3\n", "", &["--decimal"]);
    assert_reads("600x400,3\n", "decimal=point", "600x400*3");
    assert_reads("600x400,3\n", "decimal=comma", "600x400.3*1");
}

#[test]
fn a_number_sign_starts_a_name_or_a_comment() {
    assert_reads("Door 4x4\n#2 Door 5x5 (3)\n#6x6 2\n# old 7x7\n", "", "Door 4x4*1; #2 Door 5x5*3");
}

#[test]
fn a_count_is_found_wherever_it_stands() {
    let lines = [
        ("3x Gable 710 x 330", "Gable 710x330*3"),
        ("3 × Gable, 710 x 330", "Gable 710x330*3"),
        ("2 lids 420 x 260", "lids 420x260*2"),
        ("4 pcs Rail 800x60", "Rail 800x60*4"),
        ("Apron (4): 21\" x 5\"", "Apron 21x5*4"),
        ("Apron x4 - 21 x 5", "Apron 21x5*4"),
        ("Apron (4 pcs) 21 x 5", "Apron 21x5*4"),
        ("600 x 400 Door x3", "Door 600x400*3"),
        ("Door 600 x 400, cut 2", "Door 600x400*2"),
        ("(18) 3 1/2\" x 6 1/2\" rectangles", "rectangles 3.5x6.5*18"),
        ("Cut 8 squares 3\" x 3\"", "squares 3x3*8"),
        ("12- 2 1/2″ squares", "2.5x2.5*12"),
        ("Two sides 13 1/2 x 12", "sides 13.5x12*2"),
        ("2 x 493mm x 85mm", "493x85*2"),
        ("Side, 2, 600 x 400", "Side 600x400*2"),
        ("1. Door 600 x 400", "1. Door 600x400*1"),
        ("A4 flyer 210 x 297", "A4 flyer 210x297*1"),
        ("Полка 600х400 - 3 шт", "Полка 600x400*3"),
    ];
    for (line, expected) in lines {
        assert_reads(format!("{line}\n"), "", expected);
        assert_silent(&format!("{line}\n"));
    }
}

#[test]
fn every_number_on_a_line_is_accounted_for() {
    for line in ["Door 3 left 60x40", "3x Door 60x40 (2)", "2026 poster 60x40", "a pair of 60x40", "60x40 and 30x20"] {
        assert_refused(format!("1x1\n{line}\n"), "", &["line 2", line]);
    }
    assert_refused("1 Door 6x4\n2 Lid 5x3\n3 Top 9x2\n", "", &["could number them"]);
    assert_refused("2 x 480mm\n", "", &["a count and a length"]);
    assert_reads("- 1 Panel: 30\" high x 20\" wide\n", "", "Panel 20x30*1");
    assert_refused("2 lids 420 x 260 (3)\n", "", &["could be a quantity"]);
    assert_refused("1x1\nDoor\n", "", &["line 2", "has no size"]);
}

#[test]
fn thicknesses_on_typed_lines_are_not_mixed() {
    let text = "Side (2) 600 x 400 x 18\nBack (1) 6 mm 900 x 800\n";
    assert_refused(text, "", &["2 materials or thicknesses"]);
    assert_reads(text, "material=18", "Side 600x400*2");
    assert_reads("Shelf: 3/4 x 11 x 30\n", "", "Shelf 11x30*1");
    let named = "Door 600x400 oak\nBack 900x800 MDF\n";
    assert_refused(named, "", &["--material oak", "--material all"]);
    assert_eq!(read(named, "material=all").job().items().len(), 2);
}
