//! What a program reads from a layout: its objective, and each of its sheets.

use stripfit::{Item, Job, Length, Objective, Stock};

use crate::support::{length, pack_with_effort, random, shop_job_on, with_random_cuts};

#[test]
fn each_kind_of_job_has_its_own_objective() {
    let items = [Item::new(6, 6).with_quantity(2)];
    let objective = |job: Job| pack_with_effort(&job, 5).objective();
    let one_sheet = [Stock::new(10, 10).with_quantity(1)];
    assert_eq!(objective(Job::new(10, items.clone())), Objective::Length { length: 12.into(), bound: 12.into() });
    assert_eq!(
        objective(Job::on_stock([Stock::new(10, 10).with_price(2.5)], items.clone())),
        Objective::Cost { cost: 5.into(), bound: 5.into() }
    );
    assert_eq!(
        objective(Job::on_stock(one_sheet, items.clone()).with_partial(true)),
        Objective::Value { value: 36.into(), bound: 36.into() }
    );
    let area = objective(Job::in_least_box(items));
    assert!(matches!(area, Objective::Area { .. }));
    assert_eq!((area.reached(), area.bound(), area.gap()), (72.0, 72.0, 0.0));
}

#[test]
fn the_sheets_share_out_the_pieces_the_cuts_and_the_offcuts() {
    let random = &mut random(1);
    let stock = [Stock::new(1000, 1200), Stock::new(1220, 2440)];
    for _ in 0..10 {
        let layout = pack_with_effort(&with_random_cuts(shop_job_on(&stock, random, 12, 4), random), 1);
        assert!(layout.sheet(layout.sheets().len()).is_none());
        for (index, sheet) in layout.each_sheet().enumerate() {
            let entry = &stock[layout.sheet_stock()[index]];
            assert_eq!((sheet.width(), sheet.length()), (entry.width(), entry.height()));
            assert!(sheet.placements().eq(layout.placements().iter().filter(|piece| piece.sheet() == index)));
        }
        assert!(layout.each_sheet().flat_map(|sheet| sheet.cuts()).eq(layout.cuts()));
        assert_eq!(layout.each_sheet().flat_map(|sheet| sheet.offcuts()).count(), layout.offcuts().len());
    }
}

#[test]
fn a_sheet_has_a_material_only_where_materials_are_kept_apart() {
    let job = Job::new(10, ["oak", "ash"].map(|material| Item::new(4, 4).with_material(material)));
    let materials = |job: &Job| -> Vec<Option<String>> {
        pack_with_effort(job, 0).each_sheet().map(|sheet| sheet.material().map(Into::into)).collect()
    };
    assert_eq!(materials(&job.with_roll_per_material(true)), [Some("oak".into()), Some("ash".into())]);
    assert_eq!(materials(&Job::new(10, [Item::new(4, 4).with_material("oak")])), [None]);
}

#[test]
fn only_a_whole_length_in_range_becomes_an_integer() {
    assert_eq!(u32::try_from(Length::from(7)).ok(), Some(7));
    assert_eq!(i64::try_from(length("-7")).ok(), Some(-7));
    for text in ["7.5", "-7", "4294967296"] {
        assert!(u32::try_from(length(text)).is_err(), "{text}");
    }
}

#[test]
fn an_attachment_travels_with_the_job_into_its_layout() {
    #[derive(Debug, PartialEq)]
    struct Customer(&'static str);

    let plain = Job::new(10, [Item::new(4, 4)]);
    let job = plain.clone().with_attachment(Some(Customer("a shop")));
    assert_ne!(job, plain);
    assert_eq!(pack_with_effort(&job, 1).job().attachment(), Some(&Customer("a shop")));
}
