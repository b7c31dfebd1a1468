use std::collections::{BTreeMap, BTreeSet};

use rand::Rng;
use stripfit::analysis::{Analysis, Case, Set, explain};
use stripfit::{Family, Order};

use crate::support::*;

fn analyse(width: i64, sizes: &[Size]) -> Analysis {
    explain(&job_of(width, sizes), &Order::Fqw).unwrap()
}

/// A steep first row and many pieces of like width, so that Q climbs a staircase before it reaches the left edge.
fn staircase_job(random: &mut impl Rng) -> (i64, Vec<Size>) {
    let width = random.random_range(12..=60);
    let (widest, tallest) = (width / random.random_range(2..=6), random.random_range(2..=12));
    let mut sizes: Vec<Size> = (0..random.random_range(1..8))
        .map(|_| (random.random_range(1..=width / 3), random.random_range(tallest..=3 * tallest)))
        .collect();
    sizes.extend(
        (0..random.random_range(2..25))
            .map(|_| (random.random_range(widest / 2..=widest), random.random_range(1..=tallest))),
    );
    sizes.extend(
        (0..random.random_range(0..3))
            .map(|_| (random.random_range(width / 2..=width), random.random_range(1..=tallest))),
    );
    (width, sizes)
}

fn mixed_jobs(seed: u64, count: usize) -> impl Iterator<Item = (i64, Vec<Size>)> {
    let mut random = random(seed);
    (0..count).map(move |round| if round % 4 == 0 { random_sizes(&mut random, 14) } else { staircase_job(&mut random) })
}

/// Left, bottom, right and top of each piece, in the order of placing.
fn boxes(analysis: &Analysis) -> Vec<[i64; 4]> {
    analysis
        .pieces
        .iter()
        .map(|piece| [piece.x, piece.y, piece.x + piece.width, piece.y + piece.height].map(whole))
        .collect()
}

fn covered(boxes: &[[i64; 4]], y: i64) -> i64 {
    boxes.iter().filter(|piece| piece[1] <= y && y < piece[3]).map(|piece| piece[2] - piece[0]).sum()
}

#[test]
fn the_example_has_the_papers_values() {
    let analysis = explain(&Family::Example.generate(1, 0).unwrap(), &Order::Fqw).unwrap();
    let count = |set| analysis.pieces.iter().filter(|piece| piece.set == set).count();
    assert_eq!([Set::F, Set::Q, Set::W].map(count), [6, 7, 2]);
    let regions: Vec<_> = analysis.regions.iter().map(|region| (region.number, whole(region.span.end))).collect();
    assert_eq!(regions, [(7, 8), (8, 12), (10, 15), (11, 16), (14, 22), (15, 24), (16, 25)]);
    let landmarks = analysis.proof.unwrap().landmarks.unwrap();
    assert_eq!([landmarks.top, landmarks.left, landmarks.bottom].map(|piece| piece + 1), [11, 8, 4]);
    assert_eq!(landmarks.h_prime, [0.into()..6.into(), 16.into()..22.into()]);
}

#[test]
fn the_one_third_job_nearly_meets_the_programs_bound() {
    let proof = explain(&Family::OneThird.generate(1_000_000, 0).unwrap(), &Order::Fqw).unwrap().proof.unwrap();
    let program = proof.program.unwrap();
    assert_eq!((program.terms[0].alpha, program.terms[0].beta), (1_000_001.into(), 999_998.into()));
    assert!((0.9999..=1.0).contains(&(program.objective.to_f64() / program.bound.to_f64())));
}

#[test]
fn supporters_and_occupations_match_brute_force() {
    for ((width, sizes), (_, order)) in mixed_jobs(6, 600).zip(Order::NAMED.iter().cycle()) {
        let analysis = explain(&job_of(width, &sizes), order).unwrap();
        assert_eq!(analysis.proof.is_some(), *order == Order::Fqw);
        let boxes = boxes(&analysis);
        for (index, piece) in analysis.pieces.iter().enumerate() {
            for (axis, found) in [&piece.left_supporters, &piece.bottom_supporters].into_iter().enumerate() {
                let (own, along) = (boxes[index], 1 - axis);
                let touches = |other: [i64; 4]| {
                    other[axis + 2] == own[axis] && other[along] < own[along + 2] && own[along] < other[along + 2]
                };
                let mut expected: Vec<usize> = (0..index).filter(|&other| touches(boxes[other])).collect();
                expected.sort_by_key(|&other| boxes[other][along]);
                assert_eq!((found, found.is_empty()), (&expected, own[axis] == 0));
            }
        }
        let mut level = 0;
        for region in &analysis.regions {
            let (start, end) = (whole(region.span.start), whole(region.span.end));
            assert_eq!(
                (start, boxes.iter().position(|piece| piece[1] > start).unwrap_or(boxes.len()) + 1),
                (level, region.number)
            );
            let share = (start..end).map(|y| covered(&boxes, y)).sum::<i64>() as f64 / (width * (end - start)) as f64;
            assert!((region.occupation.to_f64() - share).abs() < 1e-12);
            level = end;
        }
        assert_eq!(level, whole(analysis.height));
    }
}

#[test]
fn types_and_betas_match_their_definitions() {
    let mut sparse_lines = 0;
    for (width, sizes) in mixed_jobs(7, 3000) {
        let analysis = analyse(width, &sizes);
        let Some(program) = &analysis.proof.as_ref().unwrap().program else { continue };
        let (boxes, mut line_type, mut betas) = (boxes(&analysis), BTreeSet::new(), BTreeMap::new());
        let first_row = analysis.pieces.iter().filter(|piece| piece.set == Set::F).count();
        for lines in &program.lines {
            line_type.retain(|piece| !lines.ended.contains(piece));
            line_type.extend(lines.joined.iter().copied());
            for y in whole(lines.span.start)..whole(lines.span.end) {
                let before = &boxes[..boxes.iter().position(|piece| piece[1] > y).unwrap()];
                let expected: BTreeSet<usize> =
                    (first_row..before.len()).filter(|&piece| covered(&before[piece..=piece], y) > 0).collect();
                assert_eq!((&line_type, lines.order), (&expected, expected.len()));
                let beta: &mut i64 = betas.entry(lines.order).or_default();
                if 2 * covered(before, y) < width {
                    *beta =
                        (*beta).max(width - 2 * covered(&before[first_row..], y) - covered(&before[..first_row], y));
                    sparse_lines += 1;
                }
            }
        }
        assert_eq!(program.terms.iter().map(|term| (term.order, whole(term.beta))).collect::<BTreeMap<_, _>>(), betas);
    }
    assert!(sparse_lines > 100, "{sparse_lines}");
}

#[test]
fn every_statement_holds_and_is_put_to_the_test() {
    let (mut applied, mut main_cases, mut highest_order) = (BTreeMap::new(), 0, 0);
    for (width, sizes) in mixed_jobs(8, 12_000) {
        let proof = analyse(width, &sizes).proof.unwrap();
        for check in proof.lemmas.iter().chain(&proof.chain) {
            assert_ne!(check.holds(), Some(false), "{check:?} on {width} {sizes:?}");
            *applied.entry(check.statement).or_insert(0) += usize::from(check.holds().is_some());
        }
        main_cases += usize::from(proof.case == Case::Main);
        highest_order = proof
            .program
            .iter()
            .flat_map(|program| &program.terms)
            .map(|term| term.order)
            .fold(highest_order, usize::max);
    }
    assert!(applied.values().all(|&count| count >= 100) && main_cases > 5000 && highest_order >= 5, "{applied:#?}");
}

#[test]
fn lemma_7_needs_its_exception_for_h_prime() {
    let analysis = analyse(8, &[(6, 8), (5, 3), (3, 8)]);
    assert_eq!((analysis.regions.last().unwrap().number, covered(&boxes(&analysis), 12)), (4, 3));
    assert!(analysis.proof.unwrap().lemmas.iter().all(|lemma| lemma.holds() != Some(false)));
}

#[test]
fn lemma_16_needs_different_leftmost_pieces() {
    let sizes = [(1, 4), (6, 3), (3, 3), (3, 2), (2, 1), (2, 1), (2, 1)];
    let positions = naive_bottom_left(8, &sizes, &naive_partition(8, &sizes).concat());
    assert_eq!(positions, [(0, 0), (1, 0), (1, 3), (4, 3), (4, 5), (6, 5), (0, 6)]);
    // F ends at y = 4, so the lines above that of order 2 and of order 3 both have the first gap from x = 0 to r3.
    let program = analyse(8, &sizes).proof.unwrap().program.unwrap();
    let lines: Vec<_> =
        program.lines.iter().map(|lines| (whole(lines.span.end), lines.order, lines.leftmost)).collect();
    assert_eq!(lines, [(5, 2, 2), (6, 3, 2)]);
}

#[test]
fn h_prime_can_overlap_the_regions_of_the_program() {
    let proof = analyse(8, &[(5, 5), (1, 1), (3, 4), (3, 4)]).proof.unwrap();
    let (lines, [lower, upper]) = (&proof.program.unwrap().lines, proof.landmarks.unwrap().h_prime);
    assert!(
        lines.iter().any(|lines| [&lower, &upper]
            .iter()
            .any(|band| lines.span.start < band.end && band.start < lines.span.end))
    );
}

#[test]
fn squares_stay_within_2_and_the_increasing_first_row_within_3() {
    let mut worst = [0.0_f64; 2];
    for (width, sizes) in mixed_jobs(9, 5000).filter(|(_, sizes)| !sizes.is_empty()) {
        let squares: Vec<Size> = sizes.iter().map(|size| (size.0, size.0)).collect();
        let layouts =
            [pack_in(&job_of(width, &squares), Order::Fqw), pack_in(&job_of(width, &sizes), Order::FqwIncreasing)];
        for ((layout, limit), worst) in layouts.iter().zip([2, 3]).zip(&mut worst) {
            assert!(whole(layout.height()) <= limit * whole(layout.lower_bound()), "{width} {sizes:?}");
            *worst = worst.max(1.0 + layout.gap());
        }
    }
    assert!(worst.iter().all(|&ratio| ratio >= 1.5), "{worst:?}");
}
