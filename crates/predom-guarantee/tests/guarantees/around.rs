//! The community around some seeds: its grades and guarantees against the definitions, and its size on known graphs.

use predom_guarantee::{Around, AroundSearch, Grades, Graph, GuaranteeError, Share, VertexId, VertexSet};
use predom_testkit::{Family, Weights, assert_observable, config, medium_graphs, small_graphs};
use proptest::prelude::*;

/// A ring of `count` cliques of eight, and one vertex with no edge.
fn ring(count: usize) -> Graph {
    let cliques =
        (0..8 * count).flat_map(|vertex| (vertex / 8 * 8..vertex).map(move |other| (vertex, other, 1)));
    let ring = (0..8 * count).step_by(8).map(|vertex| (vertex, (vertex + 9) % (8 * count), 1));
    Graph::from_edges(8 * count + 1, cliques.chain(ring)).unwrap()
}

fn set(graph: &Graph, indices: impl IntoIterator<Item = usize>) -> VertexSet {
    indices.into_iter().filter_map(|index| graph.vertex_at(index % graph.vertex_count())).collect()
}

fn order(around: &Around) -> Vec<VertexId> {
    around.members().iter().map(|member| member.vertex).collect()
}

fn subsets(of: &VertexSet) -> impl Iterator<Item = VertexSet> {
    (0..1u32 << of.len())
        .map(|mask| of.iter().zip(0..).filter(|one| mask >> one.1 & 1 == 1).map(|one| one.0).collect())
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_grades_are_those_in_the_whole_graph(sample in medium_graphs(), seeds in prop::collection::vec(0..99usize, 1..4)) {
        let (graph, seeds) = (&sample.graph, set(&sample.graph, seeds));
        let around = AroundSearch::new(graph).run(&seeds).unwrap();
        let (clustering, members) = (around.clustering(), around.members());
        let (grades, cluster) = (Grades::new(&clustering), clustering.cluster_of(members[0].vertex));
        prop_assert_eq!(VertexSet::from_iter(order(&around).into_iter().take(seeds.len())), seeds);
        prop_assert_eq!((around.cut(), around.conductance()), (cluster.cut(), cluster.conductance()));
        for member in members {
            prop_assert_eq!((member.share, member.cohesion), (grades.share(member.vertex), grades.cohesion(member.vertex)));
        }
    }

    #[test]
    fn the_guarantees_are_those_of_exhaustive_search(
        sample in small_graphs(),
        seeds in prop::collection::vec(0..9usize, 1..3),
        (size, sixths) in (2..9usize, 1..=6u128),
    ) {
        let (graph, least) = (&sample.graph, Share::new(sixths, 6).unwrap());
        let (seeds, search) = (set(graph, seeds), || AroundSearch::new(graph).size(size));
        let whole = search().run(&seeds).unwrap().set();
        let is_cohesive = |set: &VertexSet| {
            let grades = Grades::new(&predom_guarantee::Clustering::from_labels(graph, |vertex| set.contains(vertex)));
            set.iter().all(|vertex| grades.share(vertex) >= least)
        };
        let trimmed = search().cohesion(least).run(&seeds).unwrap();
        prop_assert_eq!(Some(trimmed.set()), subsets(&whole).filter(is_cohesive).max_by_key(VertexSet::len));
        prop_assert!(seeds.iter().all(|seed| trimmed.loose_seeds().contains(&seed) != trimmed.set().contains(seed)));

        let holds_seeds = |set: &VertexSet| seeds.iter().all(|seed| set.contains(seed));
        let cheapest = subsets(&whole).filter(holds_seeds).min_by_key(|set| (graph.cut(set), set.len()));
        prop_assert_eq!(Some(search().source_community(true).run(&seeds).unwrap().set()), cheapest);

        let both = search().cohesion(least).source_community(true).run(&seeds).unwrap().set();
        let is_rival = |set: &VertexSet| *set != both && both.iter().all(|one| set.contains(one) || !seeds.contains(one));
        prop_assert!(is_cohesive(&both) && subsets(&both).filter(is_rival).all(|set| graph.cut(&set) > graph.cut(&both)));
    }
}

#[test]
fn the_seeds_tell_the_size() {
    let graph = ring(40);
    let mut search = AroundSearch::new(&graph);
    let one = search.run(&set(&graph, [82, 83, 84])).unwrap();
    assert_eq!((one.set(), one.stray_seeds()), (set(&graph, 80..88), &[][..]));
    let three = search.run(&set(&graph, [74, 82, 90])).unwrap().set();
    assert!(set(&graph, 72..96).iter().all(|vertex| three.contains(vertex)) && three.len() <= 40);
    assert!(one.other_sizes().len() == 2 && !one.other_sizes().contains(&8));
}

#[test]
fn any_size_is_a_prefix_of_one_ranking() {
    let graph = ring(400);
    let of = |size: usize| order(&AroundSearch::new(&graph).size(size).run(&set(&graph, [3, 4])).unwrap());
    let all = of(5000);
    assert_eq!(all.len(), 3200);
    for size in [2, 8, 30, 1000] {
        assert_eq!(of(size), all[..size]);
    }
    assert!(matches!(
        AroundSearch::new(&graph).size(1).run(&set(&graph, [3, 4])),
        Err(GuaranteeError::TooManySeeds { .. })
    ));
    assert_eq!(AroundSearch::new(&graph).run(&VertexSet::new()), Err(GuaranteeError::NoSeed));
}

#[test]
fn a_far_seed_and_an_isolated_one_are_named() {
    let graph = ring(400);
    let mut search = AroundSearch::new(&graph);
    for stray in [1600, 3200] {
        let around = search.run(&set(&graph, [2, 3, 4, stray])).unwrap();
        assert_eq!(around.stray_seeds(), [graph.vertex_at(stray).unwrap()]);
        assert!(
            set(&graph, 0..8).iter().all(|vertex| around.set().contains(vertex))
                && around.members().len() <= 16
        );
    }
    let alone = search.run(&set(&graph, [3200])).unwrap();
    assert_eq!((alone.set(), alone.conductance()), (set(&graph, [3200]), None));
}

#[test]
fn a_hub_gets_its_star_and_separate_seeds_their_components() {
    for count in [50, 100_000] {
        let star = Graph::from_edges(count, (1..count).map(|leaf| (0, leaf, 1))).unwrap();
        assert_eq!(AroundSearch::new(&star).run(&set(&star, [0])).unwrap().members().len(), count);
    }
    let triangles =
        Graph::from_edges(30, (0..30).map(|vertex| (vertex, vertex / 3 * 3 + (vertex + 1) % 3, 1))).unwrap();
    let around = AroundSearch::new(&triangles).run(&set(&triangles, [0, 3])).unwrap();
    assert_eq!((around.set(), around.stray_seeds().len()), (set(&triangles, 0..6), 2));
}

#[test]
fn many_queries_give_what_each_gives_alone() {
    let graph = Family::Social.generate(2000, Weights::UpTo(3)).graph();
    let queries = Vec::from_iter((0..12).map(|at| set(&graph, [100 * at, 100 * at + 1])));
    let alone = Vec::from_iter(queries.iter().map(|seeds| AroundSearch::new(&graph).run(seeds).unwrap()));
    assert_eq!(AroundSearch::new(&graph).run_each(&queries, &()), Ok(alone));
    assert_observable(|observer| AroundSearch::new(&graph).run_each(&queries, observer).is_ok());
}
