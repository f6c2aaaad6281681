//! The push of all bodies on each, in O(n log n): a far group acts as one body (Barnes and Hut).

use predom_graph::internal::parallel;
use rayon::prelude::*;

use super::point::Point;

/// The bodies of a leaf share one walk of the tree.
const LEAF: usize = 16;

#[derive(Clone, Copy)]
struct Body {
    at: Point,
    mass: f32,
    id: u32,
}

/// A node of a k-d tree, stored in preorder.
#[derive(Clone, Default)]
struct Cell {
    center: Point,
    mass: f32,
    radius: f32,
    first: usize,
    count: usize,
}

/// The size of the tree over so many bodies. All its leaves but the last are full.
fn cell_count(bodies: usize) -> usize {
    2 * bodies.div_ceil(LEAF) - 1
}

/// For each body, the sum over the others of their mass over their distance, pointing away from them.
pub(super) fn field(points: &[Point], masses: &[f32]) -> Vec<Point> {
    let bodies = points.iter().zip(masses).zip(0..).map(|((&at, &mass), id)| Body { at, mass, id });
    let mut bodies = Vec::from_iter(bodies);
    let mut cells = vec![Cell::default(); cell_count(bodies.len())];
    split(&mut bodies, 0, &mut cells);
    let leaves = Vec::from_iter(cells.iter().filter(|cell| cell.count <= LEAF));
    let pushes: Vec<_> =
        leaves.par_iter().with_min_len(16).map(|leaf| push_on(leaf, &cells, &bodies)).collect();
    let mut field = vec![Point::ZERO; points.len()];
    for (leaf, [xs, ys]) in leaves.into_iter().zip(pushes) {
        for (at, body) in bodies[leaf.first..][..leaf.count].iter().enumerate() {
            field[body.id as usize] = Point { x: xs[at], y: ys[at] };
        }
    }
    field
}

/// Halves `bodies` along their longer side, so the recursion is O(log n) deep.
fn split(bodies: &mut [Body], first: usize, cells: &mut [Cell]) {
    let center = Point::mean(bodies.iter().map(|body| (body.at, body.mass)));
    let (mut mass, mut square, mut width) = (0.0, 0.0f32, 0.0);
    for body in bodies.iter() {
        let offset = body.at - center;
        mass += body.mass;
        square = square.max(offset.square());
        width += offset.x.abs() - offset.y.abs();
    }
    let count = bodies.len();
    cells[0] = Cell { center, mass, radius: square.sqrt(), first, count };
    if count > LEAF {
        let half = count.div_ceil(2 * LEAF) * LEAF;
        let along = |body: &Body| if width > 0.0 { body.at.x } else { body.at.y };
        bodies.select_nth_unstable_by(half, |one, other| along(one).total_cmp(&along(other)));
        let (bodies, cells) = (bodies.split_at_mut(half), cells[1..].split_at_mut(cell_count(half)));
        let mut halves = (|| split(bodies.0, first, cells.0), || split(bodies.1, first + half, cells.1));
        _ = if count > parallel::ROWS_A_TASK {
            parallel::join(halves.0, halves.1)
        } else {
            (halves.0(), halves.1())
        };
    }
}

fn push_on(leaf: &Cell, cells: &[Cell], bodies: &[Body]) -> [[f32; LEAF]; 2] {
    let own = |at: usize| bodies[leaf.first + at % leaf.count].at;
    let (xs, ys): ([f32; LEAF], [f32; LEAF]) =
        (std::array::from_fn(|at| own(at).x), std::array::from_fn(|at| own(at).y));
    let mut sums = [[0.0; LEAF]; 2];
    let mut push = |from: Point, mass: f32| {
        for at in 0..LEAF {
            let (x, y) = (xs[at] - from.x, ys[at] - from.y);
            let strength = mass / (x * x + y * y + 1e-4);
            sums[0][at] += x * strength;
            sums[1][at] += y * strength;
        }
    };
    let mut at = 0;
    while let Some(cell) = cells.get(at) {
        let reach = leaf.radius + 1.5 * cell.radius;
        let is_far = (cell.center - leaf.center).square() > reach * reach;
        if is_far {
            push(cell.center, cell.mass);
        } else if cell.count <= LEAF {
            bodies[cell.first..][..cell.count].iter().for_each(|body| push(body.at, body.mass));
        }
        at += if is_far { cell_count(cell.count) } else { 1 };
    }
    sums
}
