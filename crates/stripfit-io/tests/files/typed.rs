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
