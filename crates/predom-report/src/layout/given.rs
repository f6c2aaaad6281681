//! The user's own positions, moved and scaled to the page's units.

use super::point::Point;

/// No picture is wider than so many spacings, which keeps its coordinates exact on the page's grid.
const MOST_SPACINGS: f64 = 100_000.0;

/// The `positions`, which are finite, with y pointing down and with neighbours about 1 apart.
pub(crate) fn scaled(positions: &[[f64; 2]]) -> Vec<Point> {
    // Halves, so that no difference overflows.
    let bound = |axis: usize, pick: fn(f64, f64) -> f64| {
        positions.iter().map(|at| at[axis] / 2.0).reduce(pick).unwrap_or(0.0)
    };
    let (low, high) = ([0, 1].map(|axis| bound(axis, f64::min)), [0, 1].map(|axis| bound(axis, f64::max)));
    let extent = (high[0] - low[0]).max(high[1] - low[1]).max(f64::MIN_POSITIVE);
    let in_square = Vec::from_iter(
        positions.iter().map(|at| [(at[0] / 2.0 - low[0]) / extent, (high[1] - at[1] / 2.0) / extent]),
    );
    let spacing = usual_gap(&in_square).max(1.0 / MOST_SPACINGS);
    in_square.iter().map(|at| Point { x: (at[0] / spacing) as f32, y: (at[1] / spacing) as f32 }).collect()
}

/// The lower median distance between `points` of the unit square that follow each other along a Z-order curve.
fn usual_gap(points: &[[f64; 2]]) -> f64 {
    let place = |point: &[f64; 2]| {
        let [x, y] = point.map(|coordinate| (coordinate * f64::from(1 << 24)) as u64);
        (0..=24).map(|bit| (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1)).sum::<u64>()
    };
    let mut points = points.to_vec();
    points.sort_by_cached_key(place);
    let gaps = points.windows(2).map(|pair| (pair[0][0] - pair[1][0]).hypot(pair[0][1] - pair[1][1]));
    let mut gaps = Vec::from_iter(gaps.filter(|&gap| gap > 0.0));
    gaps.sort_unstable_by(f64::total_cmp);
    gaps.get(gaps.len().saturating_sub(1) / 2).copied().unwrap_or(1.0)
}
