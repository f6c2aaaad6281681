//! Where each vertex is drawn.
//!
//! Each component gets a force layout in which the clusters of all levels hold together. Nothing
//! here bears on a result, so floats are welcome. Each sum has a fixed order, which keeps the bytes
//! the same for any number of threads.

mod cohesion;
mod forces;
mod forest;
mod given;
mod pack;
mod point;
mod repulsion;
mod springs;
#[cfg(test)]
mod tests;

use predom_graph::{Clustering, Graph};
use predom_hierarchy::Hierarchy;
use rayon::prelude::*;

use self::cohesion::Cohesion;
use self::forest::Forest;
pub(crate) use self::given::scaled;
use self::pack::Disc;
pub(crate) use self::point::Point;
use self::springs::Springs;

/// What differs between the picture of a hierarchy and that of a few clusterings.
struct Manner {
    /// The picture is as wide as its place on the page.
    stretch: Point,
    /// The most that an edge gains in stiffness for lying in a small cluster, as a multiple of its own.
    grip: f64,
    /// How far a member may stray from its cluster's disc, or another vertex into it, as a factor of the radius.
    tether: f32,
}

/// The clusters of a level lie within those of the next, so they must not drift far apart.
const NESTED: Manner = Manner { stretch: Point { x: 1.25, y: 0.8 }, grip: 1.0, tether: f32::INFINITY };
/// With little nesting to keep, each cluster can be held firmly.
const FLAT: Manner = Manner { stretch: Point { x: 1.1, y: 0.92 }, grip: 3.0, tether: 1.15 };

/// The room that a component keeps clear around its outermost vertices.
const MARGIN: f32 = 1.3;

/// A point for each vertex, such that all levels hold together. No two are closer than 1.
pub(crate) fn lay_out(hierarchy: &Hierarchy) -> Vec<Point> {
    lay_out_forest(hierarchy.graph(), &Forest::of_hierarchy(hierarchy), &NESTED)
}

/// As [`lay_out`], for a few clusterings of `graph`, each of which lies within the next.
pub(crate) fn lay_out_levels(graph: &Graph, levels: &[&Clustering]) -> Vec<Point> {
    lay_out_forest(graph, &Forest::of_levels(graph, levels), &FLAT)
}

fn lay_out_forest(graph: &Graph, forest: &Forest, &Manner { stretch, grip, tether }: &Manner) -> Vec<Point> {
    let _span = tracing::info_span!("layout").entered();
    let component = |&root: &u32| {
        forces::lay_out(
            Springs::of_component(graph, forest, root, grip),
            &Cohesion::new(forest, root, tether),
        )
    };
    let components: Vec<_> = forest.roots().par_iter().map(component).collect();

    let disc =
        |point: Point| Disc { center: Point { x: stretch.x * point.x, y: stretch.y * point.y }, radius: 0.5 };
    let mut discs = Vec::from_iter(side_by_side(&components).map(disc));
    pack::spread(&mut discs, 0.1, (1_000_000 / graph.vertex_count().max(1)).clamp(4, 30));
    pack::separate(&mut discs);
    (0..discs.len() as u32).map(|vertex| discs[forest.places(vertex).start].center).collect()
}

/// The points of all components. The first is in the middle, and the others wind round it.
fn side_by_side(components: &[Vec<Point>]) -> impl Iterator<Item = Point> {
    let (mut covered, mut inner) = (0.0f32, 0.0);
    let discs = components.iter().zip(Point::directions()).enumerate().map(|(at, (points, way))| {
        let radius = points.iter().map(|point| point.length()).fold(0.0, f32::max) + MARGIN;
        let distance = if at == 0 { 0.0 } else { covered.sqrt().max(inner + radius) };
        (covered, inner) =
            if at == 0 { (radius * radius, radius) } else { (covered + 1.6 * radius * radius, inner) };
        Disc { center: way * distance, radius }
    });
    let mut discs = Vec::from_iter(discs);
    pack::separate(&mut discs);
    components
        .iter()
        .zip(discs)
        .flat_map(|(points, disc)| points.iter().map(move |&point| point + disc.center))
}
