//! Edges on whole pixels, along one axis.

use std::ops::Range;

use stripfit::Length;

/// By how many pixels an edge may be pushed on, so that a picture keeps its own pixels.
const MAX_PUSH: usize = 1;

/// Where a piece lies on the axis.
pub(super) struct Span {
    pub start: Length,
    pub end: Length,
    /// The piece's size in pixels, if any other would mean scaling it.
    pub wanted: Option<usize>,
}

/// The pixels of each span, of `total`. Edges keep their order, so spans that were apart stay apart.
pub(super) fn snap(spans: &[Span], scale: f64, total: usize) -> Vec<Range<usize>> {
    let mut edges: Vec<Length> = spans.iter().flat_map(|span| [span.start, span.end]).collect();
    edges.sort_unstable();
    edges.dedup();
    let index = |edge: Length| edges.partition_point(|&other| other < edge);
    let mut by_end: Vec<&Span> = spans.iter().collect();
    by_end.sort_unstable_by_key(|span| span.end);
    let mut by_end = by_end.into_iter().peekable();
    let mut pixels: Vec<usize> = Vec::with_capacity(edges.len());
    for &edge in &edges {
        let nearest = (edge.to_f64() * scale).round() as usize;
        let mut pixel = nearest.max(pixels.last().copied().unwrap_or(0));
        while let Some(span) = by_end.next_if(|span| span.end == edge) {
            pixel = pixel.max(pixels[index(span.start)] + span.wanted.unwrap_or(1));
        }
        pixels.push(pixel.min(nearest + MAX_PUSH).min(total));
    }
    let snapped = |span: &Span| {
        let [start, end] = [span.start, span.end].map(|edge| pixels[index(edge)]);
        start..span.wanted.map_or(end, |wanted| end.min(start + wanted))
    };
    spans.iter().map(snapped).collect()
}

#[test]
fn pieces_stay_apart_and_near_their_places_and_keep_their_pixels() {
    use rand::{Rng, SeedableRng};

    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let scale = 300.0 / 25.4;
    for _ in 0..200 {
        let mut end = Length::ZERO;
        let spans = Vec::from_iter((0..12).map(|_| {
            // As a list would have it, to a hundredth of a millimetre.
            let wanted = random.random_range(1..500_usize);
            let size = Length::from_decimal((wanted as f64 / scale * 100.0).round() as i128, -2).unwrap();
            let start = end;
            end = start + size;
            Span { start, end, wanted: Some(wanted) }
        }));
        let snapped = snap(&spans, scale, usize::MAX);
        assert!(snapped.windows(2).all(|pair| pair[0].end <= pair[1].start));
        for (span, pixels) in spans.iter().zip(snapped) {
            assert_eq!(Some(pixels.len()), span.wanted);
            assert!((pixels.start as f64 - span.start.to_f64() * scale).abs() <= 1.5);
        }
    }
}
