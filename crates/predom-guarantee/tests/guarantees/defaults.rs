//! What a search does when it is not told, its largest size, and the floors that it never falls below.

use predom_guarantee::{
    Clustering, Effort, Found, Graph, Guarantee, GuaranteeError, LeastCohesion, LeastCut, Objective,
    Requirement, Resolution, Scaling, Search, Share, Verdict, repair,
};
use predom_scales::Scales;
use predom_testkit::{Family, Weights, assert_observable, config, lesmis, medium_graphs, small_graphs};
use proptest::prelude::*;

fn run(search: Search<'_>) -> Found {
    search.run().unwrap()
}

/// A ring of `count` cliques of five, in which neighbours are joined by so many `bridges`.
fn ring(count: usize, bridges: usize) -> Graph {
    let cliques =
        (0..5 * count).flat_map(|vertex| (vertex / 5 * 5..vertex).map(move |other| (vertex, other, 1)));
    let ring = (0..5 * count)
        .filter(|vertex| vertex % 5 < bridges)
        .map(|vertex| (vertex, (vertex + 5) % (5 * count), 1));
    Graph::from_edges(5 * count, cliques.chain(ring)).unwrap()
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn the_default_is_the_best_level(sample in prop_oneof![small_graphs(), medium_graphs()]) {
        let (found, scales) = (run(Search::new(&sample.graph)), Scales::new(&sample.graph));
        prop_assert_eq!(found.clustering(), scales.best().clustering());
        prop_assert_eq!(found.objective().resolution(), scales.best().resolution());
        prop_assert_eq!((found.verdict(), found.stability()), (Some(scales.verdict()), scales.best().stability()));
    }

    #[test]
    fn a_largest_size_holds_with_any_requirement_and_objective(
        sample in medium_graphs(),
        guarantee in proptest::sample::select(Guarantee::ALL),
        (most, is_cpm, is_automatic, is_graded) in (1..9usize, any::<bool>(), any::<bool>(), any::<bool>()),
    ) {
        let requirement = Requirement::new(guarantee).with_cohesion(is_graded.then_some(LeastCohesion::AUTO));
        let objective = if is_cpm { Objective::Cpm(Resolution::ZERO) } else { Objective::default() };
        let search = Search::new(&sample.graph).requirement(requirement).objective(objective).effort(Effort::Quick);
        let search = if is_automatic { search.resolution(Scaling::Auto) } else { search };
        let found = run(search.max_size(most.try_into().unwrap()));
        prop_assert!(found.clustering().clusters().all(|cluster| cluster.size() <= most));
        prop_assert_eq!(repair(found.clustering(), found.requirement()).unwrap().changes().len(), 0);
    }

    #[test]
    fn components_that_qualify_are_never_better(sample in medium_graphs(), tenths in 0..=10u128, halves in 0..4u64) {
        let objective = Objective::from(Resolution::new(halves, 2).unwrap());
        let search = Search::new(&sample.graph).requirement(Share::new(tenths, 10).unwrap()).objective(objective);
        let found = run(search.effort(Effort::Quick));
        prop_assert!(objective.value(found.clustering()) >= objective.value(&sample.graph.components()) - 1e-12);
    }

    #[test]
    fn the_statement_counts_the_vertices_with_half_inside(sample in medium_graphs(), width in 1..9usize) {
        let graph = &sample.graph;
        let clustering = Clustering::from_labels(graph, |vertex| vertex.index() / width);
        let grades = predom_guarantee::Grades::new(&clustering);
        let tied = graph.vertices().filter(|&vertex| graph.neighbors(vertex).len() > 0).count();
        let held = graph.vertices().filter(|&vertex| grades.share(vertex) >= Share::HALF).count();
        let stated = clustering.statement().map(|text| text.split('%').next().unwrap().parse().unwrap());
        prop_assert_eq!(stated, (100 * held).checked_div(tied));
    }
}

#[test]
fn the_resolution_is_chosen_for_connected_clusters_with_no_start() {
    let graph = ring(60, 1);
    let (search, start) = (Search::new(&graph).effort(Effort::Quick), graph.components());
    for chosen in [
        search,
        search.requirement(LeastCohesion::AUTO),
        search.requirement(Guarantee::Web).resolution(Scaling::Auto),
        search.objective(Objective::Cpm(Resolution::ONE)).resolution(Scaling::Auto),
        Search::improving(&start).resolution(Scaling::Auto),
    ] {
        let found = run(chosen);
        assert_eq!(
            (found.verdict(), found.clustering().cluster_count()),
            (Some(Verdict::Clear), 60),
            "{chosen:?}"
        );
    }
    for given in
        [search.requirement(Guarantee::Web), search.resolution(Resolution::ONE), Search::improving(&start)]
    {
        let found = run(given);
        assert_eq!((found.verdict(), found.objective()), (None, Objective::default()));
        assert!(found.clustering().cluster_count() < 45);
    }
    assert_observable(|observer| search.run_with_observer(observer).is_ok());
}

#[test]
fn a_repair_with_no_condition_takes_an_automatic_cohesion() {
    assert_eq!(Requirement::for_repair(None, None, None, None), LeastCohesion::AUTO.into());
    assert_eq!(Requirement::for_repair(None, None, None, Some(2)), Guarantee::Connected.into());
    assert_eq!(Requirement::for_search(None, None, None, None), Guarantee::Connected.into());
}

#[test]
fn sizes_that_contradict_each_other_are_refused() {
    let graph = lesmis();
    let search = Search::new(&graph).requirement(Requirement::default().with_min_size(5));
    assert!(matches!(search.max_size(4.try_into().unwrap()).run(), Err(GuaranteeError::NoSizeFits { .. })));
}

#[test]
fn cycles_and_paths_are_kept_whole_where_their_pieces_fail() {
    let cycles =
        Graph::from_edges(280, (0..280).map(|vertex| (vertex, vertex / 140 * 140 + (vertex + 1) % 140, 1)))
            .unwrap();
    let cut = Requirement::default().with_min_cut(LeastCut::from(2));
    for search in [Search::new(&cycles), Search::new(&cycles).resolution(Resolution::ONE)] {
        assert_eq!(run(search.requirement(cut)).clustering(), &cycles.components());
    }
    let paths = (0..4000).filter(|vertex| vertex % 400 > 0).map(|vertex| (vertex - 1, vertex, 1));
    let paths = Graph::from_edges(4000, paths).unwrap();
    assert!(
        run(Search::new(&paths).requirement(Guarantee::Web).effort(Effort::Quick)).clustering().modularity()
            >= 0.9
    );
}

/// Each clique fails a cohesion of 9/10, and at their scale one cluster is worth less than single vertices.
#[test]
fn a_requirement_that_no_fine_scale_meets_falls_back_on_resolution_1() {
    let graph = ring(40, 1);
    let found = run(Search::new(&graph).requirement(Share::new(9, 10).unwrap()));
    assert_eq!((found.objective(), found.clustering().cluster_count()), (Objective::default(), 1));
    assert!(run(Search::new(&graph)).objective().resolution().to_f64() > 1.0);
}

/// No part of either ring of cliques has the cohesion, and one edge ties the two.
#[test]
fn one_cluster_that_stands_apart_is_found_at_a_high_cohesion() {
    let (large, small) = (ring(40, 5), ring(8, 5));
    let shifted = |graph: &Graph, by| {
        Vec::from_iter(graph.edges().map(|edge| (edge.0.index() + by, edge.1.index() + by, 1)))
    };
    let graph =
        Graph::from_edges(240, [shifted(&large, 0), shifted(&small, 200), vec![(0, 200, 1)]].concat())
            .unwrap();
    let search = Search::new(&graph)
        .requirement(Share::new(6, 7).unwrap())
        .resolution(Resolution::ONE)
        .effort(Effort::Quick);
    let sizes = |search| Vec::from_iter(run(search).clustering().clusters().map(|cluster| cluster.size()));
    assert_eq!(sizes(search), [200, 40]);
    assert_eq!(sizes(search.without(predom_guarantee::Heuristic::Coarsening))[..2], [40, 1]);
}

#[test]
fn an_automatic_cohesion_keeps_the_gain_over_one_cluster() {
    let graph = Family::Road.generate(3000, Weights::Ones).graph();
    let objective = Objective::from(Resolution::new(1, 20).unwrap());
    let gain = |requirement: Requirement| {
        objective.value(run(Search::new(&graph).requirement(requirement).objective(objective)).clustering())
            - 0.95
    };
    let free = gain(Requirement::default());
    assert!(free > 0.0 && gain(LeastCohesion::AUTO.into()) >= 0.95 * free);
}
