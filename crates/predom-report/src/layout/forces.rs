//! A multilevel force layout of one component.

use predom_graph::internal::parallel;

use super::cohesion::Cohesion;
use super::point::Point;
use super::repulsion;
use super::springs::Springs;

/// The share of the bodies' repulsion that the springs hold. A pull to the middle holds the rest,
/// which evens out the density and keeps loose ends from straying.
const SPRING_SHARE: f64 = 0.35;

/// In a sparse network, springs that held their full share would crush the vertices together.
const MOST_SCALE: f64 = 10.0;

/// A point for each body, with the longer side level. They fill a disc about the origin, with a
/// radius near the root of their number.
pub(super) fn lay_out(springs: Springs, cohesion: &Cohesion) -> Vec<Point> {
    let mut finer = Vec::new();
    let mut springs = springs;
    while springs.len() > 1 {
        let (coarse, groups) = springs.coarsen();
        finer.push((std::mem::replace(&mut springs, coarse), groups));
    }
    let size = finer.first().map_or(1, |(finest, _)| finest.len());
    let mut points = vec![Point::ZERO];
    for (springs, groups) in finer.into_iter().rev() {
        points = unfold(&points, &groups, &springs.masses);
        let affordable = 4_000_000 / (springs.len() + springs.arc_count() / 8);
        let cohesion = if springs.len() == size { cohesion } else { &Cohesion::default() };
        relax(&springs, cohesion, &mut points, affordable.min(10 * size).clamp(25, 300));
    }
    level_out(&mut points);
    points
}

/// Starts the bodies of each group in a spiral round its point. A hub's group can be most of the graph.
fn unfold(coarse: &[Point], groups: &[u32], masses: &[f32]) -> Vec<Point> {
    let mut covered = vec![0.0f32; coarse.len()];
    let starts = groups.iter().zip(masses).zip(Point::directions()).map(|((&group, mass), way)| {
        let covered = &mut covered[group as usize];
        let distance = (*covered + mass / 4.0).sqrt();
        *covered += mass;
        coarse[group as usize] + way * (0.8 * distance)
    });
    starts.collect()
}

/// Moves each body along its force, in steps that shrink from round to round.
fn relax(springs: &Springs, cohesion: &Cohesion, points: &mut [Point], rounds: usize) {
    let mass: f64 = springs.masses.iter().copied().map(f64::from).sum();
    let pairs = (mass * mass - springs.masses.iter().map(|&mass| f64::from(mass * mass)).sum::<f64>()) / 2.0;
    let spacing = (mass / springs.len() as f64).sqrt();
    for round in 0..rounds {
        let pull_on = |body: usize| {
            springs.at(body).fold((Point::ZERO, 0.0), |(pull, tension), (head, stiffness)| {
                let way = points[head] - points[body];
                let strength = stiffness * way.length();
                (pull + way * strength, tension + f64::from(strength * way.square()) / 2.0)
            })
        };
        let pulls = || parallel::tabulate(springs.len(), parallel::ROWS_A_TASK, pull_on);
        let (field, pulls): (_, Vec<(Point, f64)>) =
            parallel::join(|| repulsion::field(points, &springs.masses), pulls);
        // At rest, force times distance sums to zero (the virial theorem). That fixes the springs'
        // scale, so that every network at every coarseness fills about the same disc.
        let tension: f64 = pulls.iter().map(|pull| pull.1).sum();
        let scale = (SPRING_SHARE * pairs / tension.max(1e-9)).min(MOST_SCALE * spacing) as f32;
        let left = 1.0 - round as f32 / rounds as f32;
        let step = 2.0 * spacing as f32 * (left * left + 0.01);
        for (body, point) in points.iter_mut().enumerate() {
            let force = (field[body] - *point * (1.0 - SPRING_SHARE) as f32) * springs.masses[body];
            *point += (force + pulls[body].0 * scale).unit().unwrap_or(Point::ZERO) * step;
        }
        cohesion.enforce(points, step);
    }
}

/// Centres the points and turns their principal axis level, since screens are wide.
fn level_out(points: &mut [Point]) {
    let center = Point::middle(points);
    // Squared as complex numbers, opposite points agree, at twice the angle of their axis.
    let doubled = Point::mean(points.iter().map(|&point| ((point - center).turned(point - center), 1.0)));
    let halved = doubled.unit().and_then(|way| (way + Point::RIGHT).unit());
    let axis = halved.unwrap_or(Point { x: 0.0, y: 1.0 });
    points.iter_mut().for_each(|point| *point = (*point - center).turned(Point { x: axis.x, y: -axis.y }));
}
