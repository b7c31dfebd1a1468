use rand::seq::SliceRandom;
use stripfit::{Error, Item, Job, Options, Order};

use crate::support::*;

fn naive_sequence(name: &str, strip_width: i64, sizes: &[Size]) -> Vec<usize> {
    let [mut first_row, narrow, wide] = naive_partition(strip_width, sizes);
    if name.starts_with("fqw") {
        if name == "fqw-increasing" {
            first_row.sort_by_key(|&piece| (sizes[piece].1, piece));
        }
        return [first_row, narrow, wide].concat();
    }
    let mut sequence: Vec<usize> = (0..sizes.len()).collect();
    sequence.sort_by_key(|&piece| {
        let (width, height) = sizes[piece];
        let key = match name.split('-').next().unwrap() {
            "input" => 0,
            "width" => width,
            "height" => height,
            "area" => width * height,
            "perimeter" => 2 * (width + height),
            "diagonal" => width * width + height * height,
            other => panic!("no oracle for {other}"),
        };
        if name.ends_with("-desc") { -key } else { key }
    });
    sequence
}

#[test]
fn every_order_matches_brute_force() {
    let random = &mut random(2);
    let mut under_a_roof = 0;
    for _ in 0..250 {
        let (width, sizes) = random_sizes(random, 22);
        let mut shuffled: Vec<usize> = (0..sizes.len()).collect();
        shuffled.shuffle(random);
        let named = Order::NAMED.iter().map(|(name, order)| (order.clone(), naive_sequence(name, width, &sizes)));
        for (order, sequence) in named.chain([(Order::Sequence(shuffled.clone()), shuffled)]) {
            let expected = naive_bottom_left(width, &sizes, &sequence);
            assert_eq!(
                positions(&pack_in(&job_of(width, &sizes), order.clone())),
                expected,
                "{order:?} {width} {sizes:?}"
            );
            let is_roof = |roof: usize, piece: usize| sizes[roof].0 == width && expected[roof].1 > expected[piece].1;
            under_a_roof += (0..sequence.len())
                .filter(|&at| sequence[..at].iter().any(|&roof| is_roof(roof, sequence[at])))
                .count();
        }
    }
    assert!(under_a_roof > 100, "only {under_a_roof} pieces went into closed holes");
}

#[test]
fn the_papers_example_is_reproduced() {
    let sizes = [
        (3, 11),
        (2, 10),
        (1, 9),
        (5, 8),
        (3, 6),
        (1, 5),
        (8, 4),
        (7, 3),
        (7, 4),
        (5, 4),
        (3, 6),
        (3, 4),
        (2, 4),
        (11, 2),
        (14, 1),
    ];
    let expected = [
        (0, 0),
        (3, 0),
        (5, 0),
        (6, 0),
        (11, 0),
        (14, 0),
        (6, 8),
        (0, 12),
        (7, 12),
        (0, 15),
        (5, 16),
        (8, 16),
        (14, 5),
        (0, 22),
        (0, 24),
    ];
    let layout = pack_in(&job_of(16, &sizes), Order::Fqw);
    assert_eq!(positions(&layout), expected);
    assert_eq!(layout.height(), 25.into());
}

#[test]
fn the_papers_one_third_packing_is_reproduced() {
    let layout = pack_in(&job_of(9, &[(3, 5), (4, 4), (4, 4), (4, 1), (4, 4)]), Order::Fqw);
    assert_eq!(positions(&layout), [(0, 0), (3, 0), (3, 4), (0, 8), (4, 8)]);
}

#[test]
fn the_certificate_has_the_papers_bound_and_holds() {
    let random = &mut random(3);
    for _ in 0..3000 {
        let (width, mut sizes) = random_sizes(random, 14);
        // With a unit square, the library's grid is the one that the area bound is rounded to here.
        sizes.push((1, 1));
        let [_, narrow, wide] = naive_partition(width, &sizes);
        let bounds = [
            (sizes.iter().map(|size| size.0 * size.1).sum::<i64>() + width - 1) / width,
            sizes.iter().map(|size| size.1).max().unwrap(),
            narrow.iter().chain(&wide).map(|&piece| 2 * sizes[piece].1).max().unwrap_or(0),
            sizes.iter().filter(|size| 2 * size.0 > width).map(|size| size.1).sum(),
        ];
        let bound = bounds.into_iter().max().unwrap();
        let layout = pack_in(&job_of(width, &sizes), Order::Fqw);
        let certificate = layout.certificate().unwrap();
        assert_eq!((certificate.height(), whole(certificate.bound())), (layout.height(), bound));
        assert!(6 * whole(layout.height()) <= 13 * bound && certificate.holds(), "{width} {sizes:?}");
    }
}

#[test]
fn a_sequence_lists_each_copy_once() {
    let job = Job::new(3, [Item::new(1, 1).with_quantity(2), Item::new(1, 2)]);
    assert_eq!(positions(&pack_in(&job, Order::Sequence(vec![0, 1, 0]))), [(0, 0), (2, 0), (1, 0)]);
    for (items, words) in [
        (vec![0, 1], "index 0 is in the order 1 times"),
        (vec![0, 0, 1, 1], "index 1 is in the order 2 times"),
        (vec![0, 0, 7], "index 7"),
    ] {
        let result = try_pack(&job, &Options::new().with_order(Order::Sequence(items)));
        assert!(matches!(&result, Err(Error::BadOrder(message)) if message.to_string().contains(words)), "{result:?}");
    }
}
