use predom_graph::{Cluster, Graph, VertexId};
use predom_guarantee::{Guarantee, Resolution, find};
use predom_scales::{Level, Scales};
use predom_testkit::{Family, Weights, config, karate, lesmis, medium_graphs};
use proptest::prelude::*;

use super::*;

fn graphs() -> Vec<Graph> {
    let shapes = Family::ALL.into_iter();
    let generated = shapes
        .flat_map(|shape| [Weights::Ones, Weights::UpTo(100)].map(|weights| shape.generate(200, weights)));
    generated.map(|generated| generated.graph()).chain([karate(), lesmis()]).collect()
}

fn distance(points: &[Point], one: VertexId, other: VertexId) -> f32 {
    (points[one.index()] - points[other.index()]).length()
}

/// The members that are not linked to the first by a chain of short steps between members.
fn strays(points: &[Point], members: &[VertexId]) -> Vec<VertexId> {
    let (mut reached, mut rest) = (vec![members[0]], members[1..].to_vec());
    while let Some(member) = reached.pop() {
        reached.extend(rest.extract_if(.., |&mut other| distance(points, member, other) < 6.0));
    }
    rest
}

/// How many vertices lie apart from the rest of their cluster.
fn astray(points: &[Point], clustering: &Clustering) -> usize {
    let apart = |cluster: Cluster<'_>| {
        let count = strays(points, cluster.members()).len();
        count.min(cluster.size() - count)
    };
    clustering.clusters().map(apart).sum()
}

#[test]
fn clusters_of_every_level_are_in_one_piece_with_few_others_among_them() {
    // Long edges to all sides tear these clusters apart, if only the forces act.
    let tangled =
        [Family::Planted, Family::Social].map(|shape| shape.generate(1500, Weights::UpTo(9)).graph());
    for graph in graphs().into_iter().chain(tangled) {
        let hierarchy = Hierarchy::new(&graph);
        let points = lay_out(&hierarchy);
        let (mut members, mut astray, mut surrounded) = (0, 0, 0);
        for cluster in
            hierarchy.nodes().filter(|node| (2..=200).contains(&node.size())).map(|node| node.community())
        {
            members += cluster.size();
            let apart = strays(&points, cluster.members()).len();
            astray += apart.min(cluster.size() - apart);
            for &member in cluster.members() {
                let mut others = Vec::from_iter(graph.vertices().filter(|&other| other != member));
                others.select_nth_unstable_by_key(3, |&other| distance(&points, member, other).to_bits());
                surrounded += usize::from(!others[..4].iter().any(|&other| cluster.contains(other)));
            }
        }
        assert!(50 * (astray + surrounded) <= members, "{astray} + {surrounded} of {members} in {graph:?}");
    }
}

#[test]
fn a_given_cluster_is_in_one_piece_however_its_edges_pull() {
    for shape in [Family::Planted, Family::Social] {
        let graph = shape.generate(1500, Weights::UpTo(9)).graph();
        let found = find(&graph, Guarantee::Connected, Resolution::ONE).unwrap();
        // One vertex in twenty is in a cluster that has nothing to do with it.
        let clustering = Clustering::from_labels(&graph, |vertex| {
            if vertex.index() % 20 == 0 { 0 } else { found.labels()[vertex.index()] }
        });
        let points = lay_out_levels(&graph, &[&clustering]);
        let astray = astray(&points, &clustering);
        assert!(astray <= 7, "{astray} in {graph:?}");
    }
}

#[test]
fn the_clusters_of_each_scale_are_in_one_piece() {
    for shape in [Family::Planted, Family::Social] {
        let graph = shape.generate(1500, Weights::UpTo(9)).graph();
        let scales = Scales::new(&graph);
        let levels = Vec::from_iter(scales.levels().iter().map(Level::clustering));
        let points = lay_out_levels(&graph, &levels);
        for level in levels {
            assert!(50 * astray(&points, level) <= 1500, "{} in {level:?}", astray(&points, level));
        }
    }
}

#[test]
fn neighbours_are_nearer_than_other_vertices() {
    // The leaves of a star cannot all be near its hub, so trees are left out.
    for graph in graphs().into_iter().filter(|graph| graph.edge_count() != graph.vertex_count() - 1) {
        let points = lay_out(&Hierarchy::new(&graph));
        let linked: f32 = graph.edges().map(|(from, to, _)| distance(&points, from, to)).sum();
        let any: f32 =
            points.iter().flat_map(|&one| points.iter().map(move |&other| (one - other).length())).sum();
        let ratio = (linked / graph.edge_count() as f32) / (any / points.len().pow(2) as f32);
        assert!(ratio < 0.7, "edges have {ratio} of the mean distance in {graph:?}");
    }
}

#[test]
fn a_heap_opens_into_a_disc() {
    let mut discs = vec![Disc { center: Point::ZERO, radius: 0.5 }; 900];
    pack::separate(&mut discs);
    let furthest = discs.iter().map(|disc| disc.center.length()).fold(0.0, f32::max);
    assert!(furthest < 30.0, "one lies {furthest} from the middle");
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn vertices_keep_their_distance(sample in medium_graphs()) {
        let points = lay_out(&Hierarchy::new(&sample.graph));
        prop_assert_eq!(points.len(), sample.n);
        for (at, &point) in points.iter().enumerate() {
            prop_assert!(points[..at].iter().all(|&other| (point - other).length() > 0.999), "{:?}", point);
        }
    }
}
