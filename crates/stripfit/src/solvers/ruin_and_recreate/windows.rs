//! Among obstacles, waste cannot be moved to the sides of a box, so a step opens windows anywhere in it. The pieces
//! that stay are obstacles to the beam that fills them.

use rand::Rng;

use crate::placement::bottom_left::place_in_box;
use crate::placement::view::View;
use crate::problem::{Obstacle, Obstacles, Placed, Point, Size, Spot};
use crate::runtime::exponential;

/// The number of random places that are tried for a focus.
const TRIES: usize = 12;

/// Among obstacles, the fewest pieces that the windows of a step take out.
const MIN_WINDOW_PIECES: f32 = 4.0;
/// The logarithm of the ratio between the most pieces that the windows of a step take out and the fewest.
const WINDOW_RANGE: f32 = 1.8;
/// The logarithm of the most by which a window is longer one way than the other.
const WINDOW_STRETCH: f32 = 1.5;
/// The share of its sides by which a window reaches beyond the pieces taken out, to take in the free room round them.
const WINDOW_BORDER: f64 = 0.15;

/// Where a step works: at a place that a waiting piece of the given size could take, or else at a point that no piece
/// covers.
pub(crate) fn focus(
    sheet: Size,
    pieces: &[Placed],
    obstacles: &Obstacles,
    waiting: Option<Size>,
    random: &mut impl Rng,
) -> Spot {
    let mut anywhere = |size: Size| {
        let position = Point {
            y: random.random_range(0..=sheet.height - size.height),
            x: random.random_range(0..=sheet.width - size.width),
        };
        Spot { position, size }
    };
    if let Some(size) = waiting.filter(|size| size.fits(sheet)) {
        let around = Size::new(sheet.width.min(2 * size.width), sheet.height.min(2 * size.height));
        let place = |area: Spot| {
            let fixed: Vec<Spot> = obstacles.over(area).map(|each| each.spot.seen_from(area.position)).collect();
            let Point { y, x } = place_in_box(around, &fixed, &[size]).next()??;
            Some(Spot { position: Point { y: area.position.y + y, x: area.position.x + x }, size })
        };
        if let Some(spot) = std::iter::repeat_with(|| anywhere(around)).take(TRIES).find_map(place) {
            return spot;
        }
    }
    let is_free = |point: &Spot| !obstacles.hit(*point) && pieces.iter().all(|piece| !piece.spot.overlaps(*point));
    let mut points = std::iter::repeat_with(|| anywhere(Size::new(1, 1)));
    points.by_ref().take(TRIES).find(is_free).or(points.next()).unwrap_or_default()
}

/// Takes out the pieces on and near the focus, appends their item types to `removed`, and returns a box that has their
/// room. `share` is the window's share of the step.
pub(crate) fn open(
    sheet: Size,
    pieces: &mut Vec<Placed>,
    focus: Spot,
    share: f32,
    removed: &mut Vec<u32>,
    random: &mut impl Rng,
) -> Spot {
    let count = MIN_WINDOW_PIECES * share * exponential(WINDOW_RANGE * random.random::<f32>());
    let stretch = f64::from(exponential(WINDOW_STRETCH * (random.random::<f32>() - random.random::<f32>())));
    let distance = |spot: Spot| {
        let across = (spot.position.x - focus.right() + 1).max(focus.position.x - spot.right() + 1).max(0);
        let along = (spot.position.y - focus.top() + 1).max(focus.position.y - spot.top() + 1).max(0);
        (across as f64 * stretch).max(along as f64)
    };
    let mut distances: Vec<f64> = pieces.iter().map(|piece| distance(piece.spot)).collect();
    let whole = Spot { position: Point::default(), size: sheet };
    if distances.len() <= count as usize + 1 {
        removed.extend(pieces.drain(..).map(|piece| piece.item_type));
        return whole;
    }
    let reach = *distances.select_nth_unstable_by(count as usize, f64::total_cmp).1;
    let mut window = focus;
    for piece in pieces.extract_if(.., |piece| distance(piece.spot) <= reach) {
        window = window.hull(piece.spot);
        removed.push(piece.item_type);
    }
    let border = |side: i64| (side as f64 * WINDOW_BORDER) as i64;
    let [across, along] = [window.size.width, window.size.height].map(border);
    let low = Point { y: window.position.y - along, x: window.position.x - across };
    Spot::between(low, Point { y: window.top() + along, x: window.right() + across }).within(whole)
}

/// What is in the way in a window, as a view of it shows it.
pub(crate) fn in_the_way(window: Spot, view: View, pieces: &[Placed], obstacles: &Obstacles) -> Obstacles {
    let staying = pieces.iter().map(|piece| piece.spot).filter(|spot| spot.overlaps(window));
    let all = obstacles.over(window).chain(staying.map(|spot| Obstacle { spot, is_piece: true }));
    let seen =
        |spot: Spot| view.enter(Placed { item_type: 0, spot: spot.within(window).seen_from(window.position) }).spot;
    Obstacles::new(all.map(|each| Obstacle { spot: seen(each.spot), ..each }))
}
