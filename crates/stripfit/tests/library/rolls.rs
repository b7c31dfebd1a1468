//! A roll for each material.

use stripfit::{BoundSource, Error, FaultKind, Item, Job, Length, Options, Placement, Proposal};

use crate::support::*;

const MATERIALS: [Option<&str>; 3] = [Some("vinyl"), None, Some("mesh")];

fn mixed_job() -> Job {
    let plain = shop_job(&mut random(1), 12, 3);
    let named = plain.items().iter().zip(MATERIALS.iter().cycle());
    Job::new(1370, named.map(|(item, material)| material.map_or(item.clone(), |name| item.clone().with_material(name))))
}

#[test]
fn each_material_gets_the_layout_that_it_would_get_alone() {
    assert!(matches!(mixed_job().validate(), Err(Error::SeveralMaterials { .. })));
    for job in [mixed_job().with_margin(5), mixed_job().with_max_length(700)] {
        let of = |material| {
            let items = job.items().iter().filter(|item| item.material() == material).cloned();
            pack_with_effort(&job.clone().with_items_of(&Job::new(1, items)), 5)
        };
        let alone = MATERIALS.map(of);
        let layout = pack_with_effort(&job.with_roll_per_material(true), 5);
        assert_eq!(layout.sheets(), alone.iter().flat_map(|layout| layout.sheets()).copied().collect::<Vec<_>>());
        assert_eq!(layout.lower_bound(), alone.iter().fold(Length::ZERO, |sum, layout| sum + layout.lower_bound()));

        let again = try_pack(layout.job(), &Options::new().with_effort(0).with_start(&layout)).unwrap();
        assert_eq!(again.height(), layout.height());
        let verified =
            stripfit::verify(layout.job(), Proposal::from(&layout).with_lower_bound(layout.lower_bound())).unwrap();
        assert!(verified.lower_bound() >= layout.lower_bound());
    }
}

#[test]
fn a_roll_holds_one_material_and_a_material_has_one_roll() {
    let items = [Item::new(4, 3).with_material("vinyl").with_quantity(2), Item::new(2, 2)];
    let job = Job::new(10, items).with_roll_per_material(true);
    let proposal =
        |places: [(i32, i32, usize); 3]| {
            let pieces = [(0, 4, 3), (0, 4, 3), (1, 2, 2)].into_iter().zip(places);
            Proposal::new(pieces.map(|((item, width, height), (x, y, sheet))| {
                Placement::new(item, x, y, width, height).with_sheet(sheet)
            }))
        };
    let fault = |proposal| match stripfit::verify(&job, proposal) {
        Err(Error::InvalidLayout(faults)) => faults[0].kind(),
        other => panic!("{other:?}"),
    };
    let layout = stripfit::verify(&job, proposal([(0, 0, 0), (4, 0, 0), (0, 0, 1)])).unwrap();
    assert_eq!((layout.is_optimal(), layout.bound_source()), (true, BoundSource::EachRoll));
    assert_eq!(fault(proposal([(0, 0, 0), (4, 0, 0), (8, 0, 0)])), FaultKind::WrongMaterial);
    assert_eq!(fault(proposal([(0, 0, 0), (0, 0, 2), (0, 0, 1)])), FaultKind::WrongSheet);
    assert_eq!(fault(proposal([(0, 0, 0), (0, 3, 0), (0, 0, 1)]).with_lower_bound(8)), FaultKind::RefutedBound);
}

#[test]
fn widths_are_compared_over_all_materials() {
    let job = Job::new(10, ["vinyl", "mesh"].map(|name| Item::new(4, 3).with_quantity(2).with_material(name)));
    let jobs = [3, 10, 8].map(|width| job.clone().with_width(width).with_roll_per_material(true));
    let comparison = try_compare(&jobs, &Options::new().with_effort(5)).unwrap();
    assert_eq!((comparison.best_index(), comparison.best().sheets()), (2, &[3.into(), 3.into()][..]));
}
