//! The edges of the generated families. They may repeat, and be loops.

use std::f64::consts::TAU;

use fastrand::Rng;

/// Rows of `width` vertices, each tied to the next in its row and in its column.
pub(crate) fn mesh(n: u32, width: u32) -> impl Iterator<Item = (u32, u32)> {
    let across = (1..n).filter(move |vertex| vertex % width != 0).map(|vertex| (vertex - 1, vertex));
    across.chain((width..n).map(move |vertex| (vertex - width, vertex)))
}

fn clique(members: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    (0..members.len()).flat_map(move |last| members[..last].iter().map(move |&other| (other, members[last])))
}

pub(crate) fn caves(n: u32, random: &mut Rng) -> Vec<(u32, u32)> {
    let mut ends = Vec::new();
    let mut vertices = 0..n;
    loop {
        let cave: Vec<_> = vertices.by_ref().take(random.u8(5..=15).into()).collect();
        let Some(&exit) = cave.last() else { return ends };
        ends.extend(clique(&cave));
        ends.push((exit, (exit + 1) % n));
    }
}

pub(crate) fn planted(n: u32, random: &mut Rng) -> Vec<(u32, u32)> {
    const BLOCK: u32 = 300;
    let edge = |_| {
        let from = random.u32(..n);
        let start = from - from % BLOCK;
        let range = if random.bool() { start..n.min(start + BLOCK) } else { 0..n };
        (from, random.u32(range))
    };
    (0..5 * u64::from(n)).map(edge).collect()
}

pub(crate) fn social(n: u32, random: &mut Rng) -> Vec<(u32, u32)> {
    const RECENT: usize = 40;
    let draw = |from: &[u32], random: &mut Rng| from[random.u32(..from.len() as u32) as usize];
    // An author stands here once for each paper, so a uniform draw prefers the prolific.
    let mut credits = vec![0];
    let mut newcomers = 1..n;
    let mut ends = Vec::new();
    while !newcomers.is_empty() {
        let lead = draw(&credits, random);
        let mut authors = vec![lead];
        while authors.len() == 1 || (authors.len() < 8 && random.bool()) {
            authors.push(match random.u32(..100) {
                ..55 => newcomers.next().unwrap_or(lead),
                55..82 => draw(&credits[credits.len().saturating_sub(RECENT)..], random),
                82..91 => draw(&credits, random),
                _ => lead,
            });
        }
        ends.extend(clique(&authors));
        credits.extend(authors);
    }
    ends
}

/// Groups of 5 to 30. Each member has about four ties: some within the group, and the others to
/// vertices whose degrees follow a power law of exponent 2.5.
pub(crate) fn crowd(n: u32, random: &mut Rng) -> Vec<(u32, u32)> {
    let [mut by_group, mut by_fame] = [(); 2].map(|()| Vec::from_iter(0..n));
    random.shuffle(&mut by_group);
    random.shuffle(&mut by_fame);
    let mut ends = Vec::new();
    let mut rest = &by_group[..];
    while !rest.is_empty() {
        let group;
        (group, rest) = rest.split_at(rest.len().min(random.u8(5..=30).into()));
        for &member in group {
            for _ in 0..random.u8(1..=8) {
                let other = match random.u8(..100) {
                    ..65 => group[random.u32(..group.len() as u32) as usize],
                    _ => by_fame[(random.f64().powi(3) * f64::from(n)) as usize],
                };
                ends.push((member, other));
            }
        }
    }
    ends
}

/// Cycles of `length` vertices in a row. Each shares one corner with the next, as far as can be from
/// the one that it shares with the last.
pub(crate) fn chain_of_cycles(n: u32, length: u32) -> Vec<(u32, u32)> {
    let corners = (0..n).step_by(length as usize - 1);
    let cycle = move |first: u32| {
        let rungs = (0..length - 2).map(move |step| (first + step, first + step + 2));
        rungs.chain([(first, first + 1), (first + length - 2, first + length - 1)])
    };
    corners.flat_map(cycle).filter(|&(_, to)| to < n).collect()
}

/// A cycle whose weights go through three periods of a sine.
pub(crate) fn wave(n: u32) -> Vec<(u32, u32, u64)> {
    let weight = |vertex| f64::from(n) * (1.0 + (3.0 * TAU * f64::from(vertex) / f64::from(n)).sin());
    (0..n).map(|vertex| (vertex, (vertex + 1) % n, 1 + weight(vertex).round() as u64)).collect()
}

/// A square mesh, weighted by a sum of plane waves.
pub(crate) fn field(n: u32, random: &mut Rng) -> Vec<(u32, u32, u64)> {
    let width = n.isqrt();
    let waves =
        [(); 18].map(|()| (0.09 * normal(random.f64()), 0.09 * normal(random.f64()), TAU * random.f64()));
    let weight = |vertex: u32| {
        let (x, y) = (f64::from(vertex % width), f64::from(vertex / width));
        let height: f64 =
            waves.iter().map(|(across, down, phase)| (across * x + down * y + phase).sin()).sum();
        1 + (1000.0 * (height / 3.0).exp()).round() as u64
    };
    mesh(n, width).map(|(from, to)| (from, to, weight(from))).collect()
}

/// A Gaussian cloud in the plane, each point tied to its eight nearest in the cells around it.
pub(crate) fn nearest(n: u32, random: &mut Rng) -> Vec<(u32, u32, u64)> {
    const NEIGHBOURS: usize = 8;
    // Cells of equal probability hold about four points each, in the fringe as in the middle.
    let side = (n as usize / 4).isqrt().max(1);
    let mut cells = vec![Vec::new(); side * side];
    for vertex in 0..n {
        let uniform = [random.f64(), random.f64()];
        let [column, row] = uniform.map(|share| (share * side as f64) as usize);
        cells[row * side + column].push((vertex, uniform.map(normal)));
    }
    let around = |at: usize| at.saturating_sub(1)..side.min(at + 2);
    let mut edges = Vec::new();
    for (at, cell) in cells.iter().enumerate() {
        let block =
            around(at / side).flat_map(|row| around(at % side).map(move |column| row * side + column));
        let points = Vec::from_iter(block.flat_map(|near| &cells[near]));
        for &(vertex, [x, y]) in cell {
            let others = points.iter().filter(|point| point.0 != vertex);
            let mut near = Vec::from_iter(others.map(|&&(other, [u, v])| ((x - u).hypot(y - v), other)));
            near.sort_by(|a, b| a.0.total_cmp(&b.0));
            let tie =
                |&(distance, other): &(f64, u32)| (vertex, other, (distance.recip().round() as u64).max(1));
            edges.extend(near.iter().take(NEIGHBOURS).map(tie));
        }
    }
    edges
}

/// Close to the normal distribution's quantile of `share`: that of Tukey's lambda distribution.
fn normal(share: f64) -> f64 {
    4.91 * (share.powf(0.14) - (1.0 - share).powf(0.14))
}

/// A path whose i-th edge weighs i, and whose last vertex is in a clique of heavier edges.
pub(crate) fn hanging(n: u32) -> Vec<(u32, u32, u64)> {
    let first = n.saturating_sub(30);
    let clique = (first..n).flat_map(|to| (first..to).map(move |from| (from, to, n.into())));
    (0..first).map(|from| (from, from + 1, u64::from(from) + 1)).chain(clique).collect()
}

/// A path or a ring whose i-th edge weighs 10i, and `hubs` further vertices with an edge of 1 to each of its own.
pub(crate) fn with_hubs(n: u32, hubs: u32, is_ring: bool) -> Vec<(u32, u32, u64)> {
    let rim = n.saturating_sub(hubs);
    let chain = (1..rim + u32::from(is_ring)).map(|to| (to - 1, to % rim, 10 * u64::from(to)));
    chain.chain((rim..n).flat_map(|hub| (0..rim).map(move |vertex| (vertex, hub, 1)))).collect()
}

/// A path whose i-th edge weighs i, with a heavy clique of `size` vertices before each `gap` others.
pub(crate) fn beads(n: u32, size: u32, gap: u32) -> Vec<(u32, u32, u64)> {
    let ties = |to: u32| match to % (size + gap) {
        place if (1..size).contains(&place) => (to - place..to, n),
        _ => (to - 1..to, to),
    };
    let edges = |to| ties(to).0.map(move |from| (from, to, ties(to).1.into()));
    (1..n).flat_map(edges).collect()
}
