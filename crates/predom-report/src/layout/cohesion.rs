//! Keeps each cluster in a disc of its own while the forces act.

use std::ops::Range;

use super::forest::Forest;
use super::pack::{Disc, Grid};
use super::point::Point;

/// A cluster often grows by a few vertices a level, over thousands of levels. One that has more
/// than this share of the next disc around it gets none, which keeps the nesting O(log n) deep.
const MOST_SHARE: f32 = 0.87;

/// The bounds on a disc's squared radius, for each member after the first. With no lower one,
/// nested discs would squeeze each other to a point.
const ROOM: (f32, f32) = (0.55, 1.0);

/// How far other bodies stay from a disc.
const GAP: f32 = 0.7;

/// A cluster of this size or more moves bodies by less than the forces do, or it would heap them on
/// its rim faster than they can spread. A smaller one may move them further.
const SMALL: f32 = 64.0;

#[derive(Default)]
pub(super) struct Cohesion {
    /// The bodies of each cluster within one component, before the clusters inside it.
    clusters: Vec<Range<usize>>,
    /// No member gets further from its disc's centre than so many radii, and no other body nearer than
    /// the inverse.
    tether: f32,
}

impl Cohesion {
    pub(super) fn new(forest: &Forest, root: u32, tether: f32) -> Cohesion {
        let first = forest.places(root).start;
        let mut clusters = Vec::new();
        let mut work = vec![(root, forest.size(root))];
        while let Some((node, mut around)) = work.pop() {
            let places = forest.places(node);
            if places.len() as f32 <= MOST_SHARE * around as f32 {
                clusters.push(places.start - first..places.end - first);
                around = places.len();
            }
            // The small come after the large, and so can mend what those have torn.
            let children = forest.children(node).iter().rev().filter(|&&child| forest.size(child) > 1);
            work.extend(children.map(|&child| (child, around)));
        }
        Cohesion { clusters, tether }
    }

    /// Moves stray members into their cluster's disc, and all other bodies out of it. `step` is how
    /// far the forces have just moved them.
    pub(super) fn enforce(&self, points: &mut [Point], step: f32) {
        if self.clusters.is_empty() {
            return;
        }
        let mut grid = Grid::new(points.len(), 3.0);
        points.iter().enumerate().for_each(|(body, &center)| grid.insert(body, Disc { center, radius: 0.0 }));
        for bodies in &self.clusters {
            let reach = (0.4 * step + 0.05) * (SMALL / bodies.len() as f32).max(1.0);
            let Disc { center, radius } = gather(&mut points[bodies.clone()], reach, self.tether);
            let clear = Disc { center, radius: radius + GAP };
            for other in grid.near(clear).filter(|other| !bodies.contains(other)) {
                let distance = (points[other] - center).length();
                if distance < clear.radius {
                    let wanted = clear.radius.min(distance + reach).max(radius / self.tether);
                    points[other] = points[other].at_distance(center, wanted);
                }
            }
        }
    }
}

/// Scales `members` to a disc that suits their number, draws the rest in by `reach`, and returns it.
fn gather(members: &mut [Point], reach: f32, tether: f32) -> Disc {
    let (center, size) = (Point::middle(members), members.len() as f32);
    // Evenly spread over a disc, points have half its squared radius as their mean square.
    let spread = 2.0 * members.iter().map(|&point| (point - center).square()).sum::<f32>() / size;
    let radius = spread.clamp(ROOM.0 * (size - 1.0), ROOM.1 * (size - 1.0)).sqrt();
    let growth = (radius / spread.sqrt()).min(2.0);
    for point in members {
        let distance = growth * (*point - center).length();
        *point = point.at_distance(center, radius.clamp(distance - reach, distance).min(tether * radius));
    }
    Disc { center, radius }
}
