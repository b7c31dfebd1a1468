use stripfit::{Error, Family, Job, Order};

use crate::support::*;

fn height(job: &Job, order: Order) -> i64 {
    whole(pack_in(job, order).height())
}

fn area_bound(job: &Job) -> f64 {
    let area: f64 =
        job.items().iter().map(|item| item.width().to_f64() * item.height().to_f64() * item.quantity() as f64).sum();
    area / job.width().to_f64()
}

fn stacked_height(job: &Job) -> i64 {
    job.items().iter().map(|item| whole(item.height())).sum()
}

#[test]
fn the_checkerboard_has_its_known_ratios() {
    for (size, expected) in [(4, [1.432, 2.191, 1.657]), (8, [1.607, 2.447, 1.767]), (12, [1.701, 2.579, 1.822])] {
        let [squares, tall] =
            [Family::Checkerboard, Family::CheckerboardTall].map(|family| family.generate(size, 0).unwrap());
        let heights = [height(&squares, Order::Fqw), height(&tall, Order::WidthDescending), height(&tall, Order::Fqw)];
        for (height, expected) in heights.into_iter().zip(expected) {
            assert!((height as f64 / area_bound(&squares) - expected).abs() < 0.001, "{size}: {height}");
        }
    }
}

#[test]
fn the_area_family_meets_the_formula() {
    for size in 1..=36 {
        let job = Family::Area.generate(size, 0).unwrap();
        let (count, harmonic) = (size as f64, (1..=size).map(|index| 1.0 / index as f64).sum::<f64>());
        let unit = job.items()[0].height().to_f64();
        for order in [Order::AreaDescending, Order::AreaAscending, Order::Power { p: 3, q: 3 }] {
            assert_eq!(height(&job, order), stacked_height(&job));
        }
        assert!((stacked_height(&job) as f64 / unit - count * (count + 1.0) / 2.0 - count / harmonic).abs() < 1e-9);
        assert!((height(&job, Order::Fqw) as f64 / unit - count - count / harmonic).abs() < 1e-9);
    }
}

#[test]
fn the_linear_family_meets_the_formula() {
    for size in 2..40_i64 {
        let job = Family::Linear.generate(size as u64, 0).unwrap();
        let unit = size * (size - 1) / 2;
        let expected = (1..size).map(|index| unit + index).sum::<i64>() + size * size;
        assert_eq!(
            [Order::PerimeterDescending, Order::Linear { a: 7, b: 7 }].map(|order| height(&job, order)),
            [expected; 2]
        );
        assert_eq!(height(&job, Order::Fqw), unit + size - 1 + size * size);
    }
}

#[test]
fn the_diagonal_family_meets_the_formula() {
    for size in (2..40).chain([2000]) {
        let job = Family::Diagonal.generate(size, 0).unwrap();
        assert_eq!(height(&job, Order::DiagonalDescending), stacked_height(&job));
        let (count, epsilon) = (size as f64, (1..size).map(|index| (index as f64).sqrt()).sum::<f64>().powi(-2));
        let flat = count * (count * epsilon).sqrt();
        let tall = |index: u64| (1.0 + index as f64 * epsilon).sqrt();
        let [stacked, best] =
            [stacked_height(&job), height(&job, Order::Fqw)].map(|height| height as f64 / job.width().to_f64());
        assert!((stacked / ((1..size).map(tall).sum::<f64>() + flat) - 1.0).abs() < 1e-3);
        assert!((best / (tall(size - 1) + flat) - 1.0).abs() < 1e-3);
    }
}

/// The paper's last inequality has 1/√k for √k, and so claims a ratio of about k. It is about 0.4 k.
#[test]
fn the_diagonal_ratio_grows_more_slowly_than_the_paper_says() {
    let job = Family::Diagonal.generate(1000, 0).unwrap();
    assert_eq!(height(&job, Order::DiagonalDescending) / height(&job, Order::Fqw), 400);
}

#[test]
fn decreasing_height_and_increasing_width_are_unbounded() {
    for size in 2..=5 {
        let ratio = |family: Family, order| {
            let job = family.generate(size, 0).unwrap();
            height(&job, order) as f64 / area_bound(&job)
        };
        assert!((ratio(Family::Height, Order::HeightDescending) - (size + 2) as f64 / 3.0).abs() < 0.01);
        assert!((ratio(Family::Width, Order::WidthAscending) - size as f64).abs() < 0.01);
    }
}

#[test]
fn tilings_fill_their_rectangle_and_follow_the_seed() {
    for size in [1, 2, 5, 25, 1000] {
        let job = Family::Tiling.generate(size, 7).unwrap();
        assert_eq!((job.piece_count(), area_bound(&job)), (size, 600.0));
        assert_eq!(job, Family::Tiling.generate(size, 7).unwrap());
    }
    assert_ne!(Family::Tiling.generate(25, 7), Family::Tiling.generate(25, 8));
}

#[test]
fn sizes_that_would_overflow_are_refused_and_the_largest_are_valid() {
    let largest = [
        (Family::CheckerboardTall, 192),
        (Family::Area, 36),
        (Family::Linear, 1_000_000),
        (Family::Height, 6),
        (Family::OneThird, 10_u64.pow(17)),
    ];
    for (family, size) in largest {
        assert_eq!(family.generate(size, 0).unwrap().validate(), Ok(()));
        assert!(matches!(family.generate(size + 2, 0), Err(Error::BadSize { sizes, .. }) if *sizes.end() == size));
    }
    assert!(Family::Checkerboard.generate(5, 0).is_err());
}

#[test]
fn powers_and_sums_are_compared_exactly() {
    let side = 10_i64.pow(17);
    let job = job_of(3 * side, &[(side - 1, side + 1), (side, side)]);
    let first = |order| positions(&pack_in(&job, order)).iter().position(|&position| position == (0, 0));
    assert_eq!(
        [Order::Power { p: 9, q: 9 }, Order::Power { p: -1, q: -1 }, Order::Power { p: 1, q: 2 }].map(first),
        [Some(1), Some(0), Some(0)]
    );
    assert_eq!(
        [Order::Linear { a: i64::MAX, b: i64::MAX - 1 }, Order::Linear { a: 1, b: 1 }].map(first),
        [Some(1), Some(0)]
    );
}
