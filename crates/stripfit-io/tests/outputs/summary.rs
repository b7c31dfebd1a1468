use stripfit::{Item, Job, Offcut, Options, Stock, Unit};
use stripfit_io::{progress_text, summary};

use crate::support::*;

#[test]
fn stock_is_summed_up_by_entry_material_and_pattern() {
    let expected = "\
Pieces       5
Stock needed 3 sheets of 1000 × 2000 mm, birch (full), at 42.50
             1 sheet of 500 × 800 mm, birch (rest), at 0.00, 2 at hand
             1 sheet of 1200 × 1000 mm, oak, at 10.125
Materials    birch: 4 sheets, cost 127.50, 75.0 % used
             oak: 1 sheet, cost 10.125, 40.0 % used
Patterns     3 × pattern 1, 1 × pattern 2, 1 × pattern 3
Offcuts      1 of 1200 × 600 mm, oak
             3 of 1000 × 500 mm, birch
             1 of 500 × 200 mm, birch
Cost         137.625 for 5 sheets
Utilisation  69.4 %
Lower bound  137.625 (exact search)
Result       optimal
Sawing       no cuts are planned, and pieces may lock each other; for a saw, pack with its kerf
Kerf         0, so nothing is allowed for the width of a blade
";
    assert_eq!(summary(&cabinet()), expected);
}

#[test]
fn without_prices_the_cost_is_an_area() {
    let lines = [
        "Materials    birch: 4 sheets, 6.400 m², 75.0 % used",
        "Cost         7.600 m² in 5 sheets",
        "Lower bound  7.600 m² (exact search)",
    ];
    assert_has_lines(&summary(&cabinet_of("birch", "full", false)), &lines);
}

#[test]
fn a_partial_layout_is_judged_by_what_it_places() {
    let lines = [
        "Left out     4 × seat, 100 × 50 cm",
        "Value placed 0.500 m²",
        "Result       at most 50.00 % below the greatest area that fits",
    ];
    let text = summary(&half_filled());
    assert_has_lines(&text, &lines);
    assert!(!text.contains("Lower bound"), "{text}");
}

#[test]
fn a_bound_of_zero_gives_no_percentage() {
    let verdict = |other_price: f64| {
        let stock = [Stock::new(10, 10).with_price(5.0), Stock::new(10, 10).with_price(other_price)];
        let job = Job::on_stock(stock, [Item::new(10, 10)]);
        let proposal = proposal(&job, [(0, 0, 0, 0)]).with_sheet_stock([0]).with_cost_bound(other_price);
        summary(&stripfit::verify(&job, proposal).unwrap())
    };
    assert_has_lines(&verdict(0.0), &["Result       not proven optimal"]);
    assert_has_lines(&verdict(3.0), &["Result       at most 66.67 % above the optimum"]);
}

#[test]
fn long_lists_are_cut_short_and_count_the_rest() {
    let items = (0..30).map(|index| Item::new(100, 51 + index).with_quantity(2));
    let job = Job::on_stock([Stock::new(100, 100).with_quantity(12)], items).with_partial(true);
    let height = |sheet: usize| 51 + sheet as i32 / 2;
    let offcuts = (0..12).map(|sheet| Offcut::new(sheet, 0, height(sheet), 100, 100 - height(sheet)));
    let proposal = proposal(&job, (0..12).map(|sheet| (sheet / 2, sheet, 0, 0))).with_offcuts(offcuts);
    let lines = [
        "Patterns     2 × pattern 1, 2 × pattern 2, 2 × pattern 3, and 3 more",
        "Left out     48 of the 60 pieces:",
        "             2 × item 15, 100 × 65",
        "             and 30 more",
        "Offcuts      2 of 100 × 49",
        "             and 6 more",
    ];
    assert_has_lines(&summary(&stripfit::verify(&job, proposal).unwrap()), &lines);
}

#[test]
fn each_material_has_the_length_and_cost_of_its_roll() {
    let lines = [
        "Rolls        vinyl: 2000 mm, cost 20.00, 100.0 % used",
        "             no material: 1000 mm, cost 10.00, 50.0 % used",
        "Cost         30.00 at 10 per m",
    ];
    assert_has_lines(&summary(&two_rolls()), &lines);
}

#[test]
fn a_cut_roll_has_patterns_only_if_sheets_repeat() {
    assert_has_lines(&summary(&cut_roll(20)), &["Patterns     20 × pattern 1"]);
    assert!(!summary(&cut_roll(1)).contains("Patterns"));
}

#[test]
fn names_cannot_steer_a_terminal() {
    let text = summary(&cabinet_of("a\u{1b}[2J\nb", &"x".repeat(1000), true));
    assert!(!text.contains('\u{1b}') && text.lines().all(|line| line.chars().count() < 140), "{text}");
    assert_eq!(text.lines().count(), summary(&cabinet()).lines().count());
}

#[test]
fn progress_on_stock_is_in_sheets_and_cost() {
    let last_line = |job: Job| {
        let mut line = String::new();
        let layout = stripfit::pack_with_progress(&job, &Options::new(), |progress| line = progress_text(progress));
        assert_eq!(layout.unwrap().failed_self_check(), None);
        line
    };
    let items = || [Item::new(48, 96).with_quantity(2)];
    let on = |stock: Stock| Job::on_stock([stock], items()).with_unit(Unit::Inch);
    assert_eq!(last_line(on(Stock::new(48, 96).with_price(62.5))), "2 sheets  cost 125.00  gap 0.00 %");
    assert_eq!(last_line(on(Stock::new(48, 96))), "2 sheets  cost 64.00 ft²  gap 0.00 %");
    let short = on(Stock::new(48, 96).with_quantity(1)).with_partial(true);
    assert_eq!(last_line(short), "1 sheet  some pieces left out  gap 0.00 %");
    assert_eq!(last_line(Job::new(48, items())), "best 192  bound 192  gap 0.00 %");
}
