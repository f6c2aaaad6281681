//! What the page knows, in the shape of the types in `page/script/data.js`.
//!
//! Exact numbers travel as text. The page shows them, and decides nothing with them.

use predom_graph::Graph;
use predom_hierarchy::{Hierarchy, Level, Node};
use predom_query::Index;
use predom_scales::Verdict;
use rayon::prelude::*;
use serde::Serialize;

use crate::given::Given;
use crate::layout::Point;
use crate::scales::Ladder;
use crate::tree::Tree;

/// More edges than this would slow the page's start, and could not be told apart on a screen.
const MOST_EDGES: usize = 500_000;

/// Coordinates are whole numbers, with this many to the least distance between two vertices.
const SPACING: f32 = 20.0;

#[derive(Serialize)]
pub(crate) struct Data<'a> {
    vertices: Vertices<'a>,
    edges: Edges,
    levels: Levels,
    nodes: Nodes,
    tree: Tree,
    #[serde(flatten)]
    opening: Opening<'a>,
    notes: &'a [String],
}

/// What the page shows before the hierarchy.
#[derive(Serialize)]
pub(crate) struct Opening<'a> {
    given: Vec<Given<'a>>,
    scales: Option<Ladder>,
    verdict: Option<Words>,
}

#[derive(Serialize)]
struct Words {
    name: &'static str,
    meaning: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Vertices<'a> {
    name: Vec<&'a str>,
    degree: Vec<usize>,
    components: usize,
    spacing: f32,
    are_placed: bool,
    x: Vec<i32>,
    y: Vec<i32>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Edges {
    total: usize,
    total_weight: String,
    rounded_to: Option<String>,
    from: Vec<u32>,
    to: Vec<u32>,
    thickness: Vec<u8>,
}

#[derive(Default, Serialize)]
struct Levels {
    best: usize,
    alpha: Vec<String>,
    /// log₁₀ α of all but the last level, whose α is 0.
    magnitude: Vec<f32>,
    modularity: Vec<f64>,
    unclustered: Vec<usize>,
}

#[derive(Default, Serialize)]
struct Nodes {
    parent: Vec<i64>,
    level: Vec<usize>,
    source: Vec<usize>,
    cut: Vec<String>,
}

impl<'a> Data<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        nested: Option<(&Hierarchy, &Index)>,
        points: &[Point],
        are_given: bool,
        opening: Opening<'a>,
        notes: &'a [String],
    ) -> Data<'a> {
        let parts = |(hierarchy, index)| (Levels::new(hierarchy), Nodes::new(hierarchy), Tree::new(index));
        let (levels, nodes, tree) = nested.map(parts).unwrap_or_default();
        Data {
            vertices: Vertices::new(graph, points, are_given),
            edges: Edges::new(graph, points, MOST_EDGES),
            levels,
            nodes,
            tree,
            opening,
            notes,
        }
    }
}

impl<'a> Opening<'a> {
    pub(crate) fn new(
        given: Vec<Given<'a>>,
        scales: Option<Ladder>,
        verdict: Option<Verdict>,
    ) -> Opening<'a> {
        let verdict = verdict.map(|verdict| Words { name: verdict.name(), meaning: verdict.meaning() });
        Opening { given, scales, verdict }
    }
}

impl<'a> Vertices<'a> {
    fn new(graph: &'a Graph, points: &[Point], are_placed: bool) -> Vertices<'a> {
        let on_grid = |coordinate: f32| (coordinate * SPACING).round() as i32;
        Vertices {
            name: graph.vertices().map(|vertex| graph.name(vertex)).collect(),
            degree: graph.vertices().map(|vertex| graph.neighbors(vertex).len()).collect(),
            components: graph.components().cluster_count(),
            spacing: SPACING,
            are_placed,
            x: points.iter().map(|point| on_grid(point.x)).collect(),
            y: points.iter().map(|point| on_grid(point.y)).collect(),
        }
    }
}

impl Edges {
    /// The `most` shortest edges, shortest first.
    fn new(graph: &Graph, points: &[Point], most: usize) -> Edges {
        let mean = graph.total_weight().to_f64() / graph.edge_count() as f64;
        let mut edges = Vec::from_iter(graph.edges().map(|(from, to, weight)| {
            let (from, to, weight) = (from.index() as u32, to.index() as u32, weight.to_f64());
            let length = (points[from as usize] - points[to as usize]).length();
            let thickness = [1.25, 2.5, 5.0].iter().filter(|&&times| weight > times * mean).count();
            // The bits of floats that are not negative are in the order of their values.
            (length.to_bits(), from, to, thickness as u8)
        }));
        edges.par_sort_unstable();
        edges.truncate(most);
        Edges {
            total: graph.edge_count(),
            total_weight: graph.total_weight().to_string(),
            rounded_to: graph.rounded_to().map(|step| step.to_string()),
            from: edges.iter().map(|edge| edge.1).collect(),
            to: edges.iter().map(|edge| edge.2).collect(),
            thickness: edges.iter().map(|edge| edge.3).collect(),
        }
    }
}

impl Levels {
    fn new(hierarchy: &Hierarchy) -> Levels {
        let levels = hierarchy.levels();
        let magnitude =
            |level: Level<'_>| level.alpha().to_f64().clamp(f64::MIN_POSITIVE, f64::MAX).log10() as f32;
        Levels {
            best: hierarchy.best_level().index(),
            alpha: levels.clone().map(|level| level.alpha().to_string()).collect(),
            magnitude: levels.clone().take(levels.len() - 1).map(magnitude).collect(),
            modularity: levels.clone().map(|level| (level.modularity() * 1e4).round() / 1e4).collect(),
            unclustered: levels.map(Level::unclustered_count).collect(),
        }
    }
}

impl Nodes {
    fn new(hierarchy: &Hierarchy) -> Nodes {
        let nodes = hierarchy.nodes();
        let parent = |node: Node<'_>| node.parent().map_or(-1, |parent| parent.index() as i64);
        Nodes {
            parent: nodes.clone().map(parent).collect(),
            level: nodes.clone().map(|node| node.first_level().index()).collect(),
            source: nodes.clone().map(|node| node.source().index()).collect(),
            cut: nodes.map(|node| node.cut().to_string()).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::lay_out;

    #[test]
    fn of_too_many_edges_the_shortest_are_kept_and_all_are_counted() {
        let graph = predom_testkit::karate();
        let points = lay_out(&Hierarchy::new(&graph));
        let length = |from: usize, to: usize| (points[from] - points[to]).length();
        let mut all = Vec::from_iter(graph.edges().map(|(from, to, _)| length(from.index(), to.index())));
        all.sort_by(f32::total_cmp);
        let edges = Edges::new(&graph, &points, 10);
        let kept = edges.from.iter().zip(&edges.to).map(|(&from, &to)| length(from as usize, to as usize));
        assert_eq!((Vec::from_iter(kept), edges.total), (all[..10].to_vec(), 78));
    }
}
