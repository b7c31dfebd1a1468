use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use stripfit::{Length, Unit};

use crate::support::*;

fn table(heights: &[&str]) -> String {
    heights.iter().fold("w\th\n".into(), |table, height| format!("{table}1\t{height}\n"))
}

#[test]
fn each_spelling_is_read_exactly_in_a_cell_and_in_a_flag() {
    let spellings = [
        ("412,5", "412.5"),
        ("1,200.50", "1200.5"),
        ("1.200,50", "1200.5"),
        ("1 200", "1200"),
        ("1\u{202f}200,5", "1200.5"),
        ("1'200", "1200"),
        ("1.200.000", "1200000"),
        ("1,2E+03", "1200"),
        ("0,125", "0.125"),
        ("23 1/4", "23.25"),
        ("12-3/4", "12.75"),
        ("3½", "3.5"),
        ("1 1⁄64″", "1.015625"),
        ("2'", "24"),
        ("2' 6 1/2\"", "30.5"),
        ("2 ft 6 in", "30"),
        ("5'-3''", "63"),
        ("25.4 mm", "1"),
        ("~ 2,54cm", "1"),
        ("412.49999999999994", "412.5"),
        ("0.30000000000000004", "0.3"),
    ];
    for (text, expected) in spellings {
        assert_reads(table(&[text]), "unit=in", &format!("1x{expected}*1"));
        let options = stripfit_io::ReadOptions::new()
            .with(stripfit_io::Setting::Width, "9")
            .with(stripfit_io::Setting::Unit, "in");
        let reading = stripfit_io::parse_job(b"w,h\n1,1", &options.with(stripfit_io::Setting::Spacing, text)).unwrap();
        assert_eq!((reading.job().spacing().to_string().as_str(), reading.warnings()), (expected, &[][..]));
    }
}

#[test]
fn near_misses_are_refused() {
    for text in ["1,2,3", "12 34", "1/0", "3 5/4", "1/2/2024", "5 kg", "10-12", "1e", "NaN", "--5", "5 5 mm"] {
        assert_refused(table(&[text]), "", &["line 2", text]);
    }
    assert_refused(table(&[&"1".repeat(101)]), "", &["limit of 100"]);
}

#[test]
fn three_digits_after_a_mark_follow_the_rest_of_the_file() {
    assert_reads(table(&["1,200", "0.5"]), "", "1x1200*1; 1x0.5*1");
    assert_reads(table(&["1.200", "0,5"]), "", "1x1200*1; 1x0.5*1");
    assert_reads(table(&["11.125", "12"]), "", "1x11.125*1; 1x12*1");
    assert_reads(table(&["1,200"]), "decimal=comma", "1x1.2*1");
    for heights in [&["1,200"][..], &["1.200", "600"], &["1.200", "0,5", "0.5"]] {
        assert_refused(table(heights), "", &[heights[0], "--decimal"]);
    }
}

#[test]
fn what_cannot_be_exact_is_rounded_safely_with_a_warning() {
    let reading = read("w,h\n1/3,333.333333333333\n", "width=2/3");
    assert_eq!(
        (items(&reading), reading.job().width().to_string()),
        ("0.333334x333.333334*1".into(), "0.666666".into())
    );
    assert!(reading.warnings()[0].contains("line 2") && reading.warnings()[0].contains("2 more"));
}

#[test]
fn json_floats_are_literal_until_they_would_overflow() {
    let job = |width: u32| format!(r#"{{"width": {width}, "items": [{{"width": 0.30000000000000004, "height": 1}}]}}"#);
    assert_eq!(items(&try_read(job(2), "").unwrap()), "0.30000000000000004x1*1");
    assert_eq!(items(&try_read(job(2000), "").unwrap()), "0.3x1*1");
}

#[test]
fn units_are_converted_exactly_or_asked_for() {
    let cases = [
        ("Width (cm),Height [mm]\n60,400\n", "width=2m", "600x400*1", Unit::Millimetre),
        ("w,h\ncm,cm\n60,40\n", "width=54in", "60x40*1", Unit::Centimetre),
        ("Width in inches,H\"\n2,3\n", "width=1m", "50.8x76.2*1", Unit::Millimetre),
        ("Size,Unit\n2x3,ft\n2x3 in,ft\n", "width=60", "24x36*1; 2x3*1", Unit::Inch),
        ("w,h\n600,120 cm\n", "width=1370 unit=mm", "600x1200*1", Unit::Millimetre),
        (
            r#"{"unit": "cm", "width": 9, "items": [{"width": 6, "height": "4 mm"}]}"#,
            "width=90 unit=mm",
            "60x4*1",
            Unit::Millimetre,
        ),
    ];
    for (file, settings, expected, unit) in cases {
        let reading = read(file, settings);
        assert_eq!((items(&reading).as_str(), reading.job().unit()), (expected, Some(unit)), "{file}");
    }
    assert_refused("w,h\n600,120 cm\n250,300\n", "", &["--unit"]);
    assert_refused("w,h\n600 mm,120 cm\n", "", &["--unit"]);
}

#[test]
fn numbers_survive_a_round_trip_in_every_notation() {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..500 {
        let value = Length::from_decimal(
            random.random_range(1..10_i128.pow(12)) >> random.random_range(0..30) | 1,
            -random.random_range(0..6),
        )
        .unwrap();
        let plain = value.to_string();
        let (whole, decimals) = plain.split_once('.').unwrap_or((&plain, "0"));
        let groups: Vec<&str> = whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
        for (separator, mark, name) in
            [("", ".", "point"), (",", ".", "point"), (".", ",", "comma"), (" ", ",", "comma")]
        {
            assert_reads(
                table(&[&format!("{}{mark}{decimals}", groups.join(separator))]),
                &format!("decimal={name}"),
                &format!("1x{plain}*1"),
            );
        }
        let (inches, sixty_fourths) = (random.random_range(0..100), random.random_range(1..64));
        let expected = f64::from(inches) + f64::from(sixty_fourths) / 64.0;
        assert_reads(table(&[&format!("{inches} {sixty_fourths}/64")]), "", &format!("1x{expected}*1"));
    }
}

#[test]
fn a_unit_that_is_only_guessed_is_not_taken_silently() {
    let (bare, warnings) = ("width,height\n24,36\n", |list: &str, settings| read(list, settings).warnings().concat());
    assert_eq!(warnings(bare, "width=54in spacing=1"), "");
    assert_eq!(warnings(bare, "width=1370 spacing=3mm"), "");
    assert_fails(try_read(bare, "width=54 spacing=3mm"), &["--spacing has a unit", "--unit"]);
    assert_fails(try_read(format!("Sizes in inches\n{bare}"), "width=1370mm"), &["mentions \"in\"", "--unit"]);
    assert_fails(try_read("width (px),height (px)\n24,36\n", "width=1370mm"), &["mentions \"px\""]);
    assert_fails(try_read(bare, "width=1067,1370"), &["one width or two"]);
    assert_refused(bare, "max_length=2m", &["--max-length", "--unit"]);
}

#[test]
fn the_stated_decimal_mark_counts_for_strings_in_json_and_not_for_numbers() {
    let job = r#"{"items": [{"width": "1.200", "height": 1.125}]}"#;
    assert_reads(job, "decimal=comma", "1200x1.125*1");
    assert_refused(job, "", &["item 1", "\"1.200\"", "decimals or thousands"]);
    assert_reads(job, "unit=in", "1.2x1.125*1");
}

#[test]
fn a_bare_kerf_or_sheet_does_not_take_a_unit_that_it_cannot_have() {
    let list = |unit: &str| format!("width ({unit}),height ({unit})\n7,4\n");
    assert_fails(try_read(list("mm"), "stock=4x8ft kerf=1/8 unit=mm"), &["--kerf", "0.125 mm"]);
    assert_fails(try_read(list("in"), "stock=4x8ft kerf=3"), &["--kerf", "3 in"]);
    assert_fails(try_read(list("cm"), "stock=2440x1220"), &["--stock", "2440 cm"]);
    assert!(
        try_read(list("in"), "stock=4x8ft kerf=1/8").is_ok() && try_read(list("in"), "stock=4x8ft kerf=3in").is_ok()
    );
}
