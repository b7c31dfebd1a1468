use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::runs::place_in_runs;
use super::*;

/// Bottom-Left by its definition: try every row and column of a grid of unit squares.
fn on_grid(strip_width: i64, fixed: &[Spot], pieces: &[Size]) -> Vec<Point> {
    let mut rows = vec![0_u128; pieces.iter().map(|piece| piece.height as usize).sum::<usize>() + 200];
    for spot in fixed {
        let covered = &mut rows[spot.position.y as usize..spot.top() as usize];
        covered.iter_mut().for_each(|row| *row |= ((1 << spot.size.width) - 1) << spot.position.x);
    }
    let place = |piece: &Size| {
        let mask = (1_u128 << piece.width) - 1;
        for y in 0.. {
            let covered = &mut rows[y..y + piece.height as usize];
            let taken = covered.iter().fold(0, |taken, row| taken | row);
            if let Some(x) = (0..=strip_width - piece.width).find(|x| taken & (mask << x) == 0) {
                covered.iter_mut().for_each(|row| *row |= mask << x);
                return Point { y: y as i64, x };
            }
        }
        unreachable!()
    };
    pieces.iter().map(place).collect()
}

#[test]
fn both_indexes_match_the_definition_in_any_order() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for round in 0..1200 {
        let strip_width = random.random_range(1..=120);
        let widest = random.random_range(1..=strip_width);
        let tallest = random.random_range(1..=20);
        let narrowest = if round % 4 == 0 { random.random_range(1..=widest) } else { 1 };
        // Long jobs grow an index of several levels.
        let count = if round % 200 == 0 { 1500 } else { random.random_range(0..120) };
        let mut pieces: Vec<Size> = (0..count)
            .map(|_| Size::new(random.random_range(narrowest..=widest), random.random_range(1..=tallest)))
            .collect();
        match round % 3 {
            0 => pieces.sort_by_key(|piece| -piece.width),
            1 => pieces.sort_by_key(|piece| -piece.area()),
            _ => {}
        }
        let expected = on_grid(strip_width, &[], &pieces);
        let start = random.random_range(0..=count);
        for shrinking in [0..0, 0..count, start..random.random_range(start..=count)] {
            let positions = place_in_runs(Cells::<i32>::new(strip_width, 0), shrinking, pieces.clone(), &mut || true);
            assert_eq!(positions.unwrap(), expected, "round {round}");
        }
    }
}

/// Too many for the grid: more sizes than grades, many chunks and turns, and a box that fills up.
#[test]
fn the_indexes_agree_on_long_jobs_with_fine_sizes_beyond_32_bits() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    for round in 0..8 {
        let longest: i64 = if round < 4 { 1 << 40 } else { 1000 };
        let mut side = || random.random_range(1..=longest) / random.random_range(1..4) + 1;
        let mut pieces: Vec<Size> = (0..6000).map(|_| Size::new(side(), side())).collect();
        match round % 4 {
            0 => pieces.sort_by_key(|piece| -piece.area()),
            1 => pieces.sort_by_key(|piece| -piece.height),
            _ => {}
        }
        let size = Size::new(5 * longest, if round % 4 == 3 { 60 * longest } else { i64::MAX });
        let [mixed, shrinking] = [0..0, 0..pieces.len()]
            .map(|run| place_in_runs(Cells::<i64>::around(size, [], 0), run, pieces.clone(), &mut || true).unwrap());
        assert!(
            mixed == shrinking && Some(&mixed) == place_round(size, &[], pieces, || true).as_ref(),
            "round {round}"
        );
        assert_eq!(mixed.contains(&NOWHERE), round % 4 == 3);
    }
}

#[test]
fn pieces_are_placed_around_fixed_ones_that_float() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for round in 0..1000 {
        let pieces: Vec<Size> =
            (0..40).map(|_| Size::new(random.random_range(1..=8), random.random_range(1..=4))).collect();
        let spots = place_all(20, &[], pieces.clone())
            .into_iter()
            .zip(&pieces)
            .map(|(position, &size)| Spot { position, size });
        let mut fixed: Vec<Spot> = spots.filter(|_| random.random()).collect();
        fixed.reverse();
        assert_eq!(place_among(20, &fixed, &pieces, || true).unwrap(), on_grid(20, &fixed, &pieces), "round {round}");
    }
}

#[test]
fn pieces_are_placed_around_spots_that_overlap_and_are_passed_over_in_a_full_box() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for round in 0..2000 {
        let pieces: Vec<Size> =
            (0..25).map(|_| Size::new(random.random_range(1..=8), random.random_range(1..=6))).collect();
        let spot = |_| {
            let position = Point { y: random.random_range(0..30), x: random.random_range(0..20) };
            Spot {
                position,
                size: Size::new(
                    random.random_range(1..=20 - position.x).min(1 + round % 20),
                    random.random_range(1..=9),
                ),
            }
        };
        let fixed: Vec<Spot> = (0..round % 23).map(spot).collect();
        assert_eq!(place_among(20, &fixed, &pieces, || true).unwrap(), on_grid(20, &fixed, &pieces), "round {round}");

        let mut taken = fixed.clone();
        for (&size, position) in pieces.iter().zip(place_in_box(Size::new(20, 16), &fixed, &pieces)) {
            let lowest = Spot { position: on_grid(20, &taken, &[size])[0], size };
            assert_eq!(position, (lowest.top() <= 16).then_some(lowest.position), "round {round}");
            taken.extend(position.map(|_| lowest));
        }
    }
}
