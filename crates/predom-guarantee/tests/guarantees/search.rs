//! The builder's settings, and graphs that are large enough for the budget to bind.

use predom_guarantee::{
    Audit, Clustering, Effort, Graph, Guarantee, LeastCohesion, LeastCut, Objective, Requirement, Search,
    Share, repair,
};
use predom_testkit::{Family, Weights, config, lesmis, medium_graphs};
use proptest::prelude::*;

fn found(search: Search<'_>) -> Clustering {
    search.run().unwrap().clustering().clone()
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn any_conditions_hold_and_the_start_is_never_beaten(
        sample in medium_graphs(),
        guarantee in proptest::sample::select(Guarantee::ALL),
        (thirds, cut, min_size, width) in (0..3u128, 0..3i128, 0..7usize, 3..20usize),
        (is_cpm, seed) in (any::<bool>(), any::<u64>()),
    ) {
        let requirement = Requirement::new(guarantee)
            .with_cohesion(LeastCohesion::from(Share::new(thirds, 3).unwrap()))
            .with_min_cut((cut > 0).then(|| sample.weight(cut + 1).into()))
            .with_min_size(min_size);
        let resolution = format!("{}/9", sample.weight(1)).parse().unwrap();
        let objective = if is_cpm { Objective::Cpm(resolution) } else { Objective::default() };
        let good = found(Search::new(&sample.graph).requirement(requirement).objective(objective).effort(Effort::Quick));
        for start in [Clustering::from_labels(&sample.graph, |vertex| vertex.index() / width), good] {
            let search = Search::improving(&start).requirement(requirement).objective(objective).seed(seed);
            let clustering = found(search.effort(Effort::Quick));
            prop_assert_eq!(repair(&clustering, requirement).unwrap().changes().len(), 0);
            let repaired = objective.value(repair(&start, requirement).unwrap().clustering());
            prop_assert!(objective.value(&clustering) >= repaired - 1e-12 * repaired.abs());
        }
    }
}

#[test]
fn auto_keeps_95_percent_at_no_less_than_a_peeling_gives() {
    for graph in [lesmis(), Family::Social.generate(1500, Weights::UpTo(3)).graph()] {
        let search = Search::new(&graph).objective(Objective::default());
        let free = found(search);
        let auto = search.requirement(LeastCohesion::AUTO).run().unwrap();
        let clustering = auto.clustering();
        assert!(clustering.modularity() >= 0.95 * free.modularity());
        assert!(clustering.cohesion() >= repair(&free, LeastCohesion::AUTO).unwrap().clustering().cohesion());
        assert_eq!(auto.requirement().cohesion(), clustering.cohesion().map(LeastCohesion::from));
    }
}

/// Half of the edges run between the blocks, so no block is a web community, and Leiden's clusters unravel.
#[test]
fn a_large_graph_with_weak_groups_has_no_cliff() {
    let graph = Family::Planted.generate(100_000, Weights::Ones).graph();
    let web = Search::new(&graph).requirement(Guarantee::Web).run().unwrap();
    assert!(web.clustering().modularity() > 0.25, "{}", web.clustering().modularity());
    assert!(web.advice().unwrap().to_string().contains("of the unconstrained modularity"));
    let auto = found(Search::new(&graph).requirement(LeastCohesion::AUTO));
    assert!(auto.modularity() > 0.45 && auto.cohesion() > Share::new(1, 5).ok());
}

#[test]
fn a_grid_is_halved_for_any_seed() {
    let side = 100;
    let rows = (0..side * side).filter(|vertex| vertex % side > 0).map(|vertex| (vertex - 1, vertex, 1));
    let grid = Graph::from_edges(
        side * side,
        rows.chain((side..side * side).map(|vertex| (vertex - side, vertex, 1))),
    )
    .unwrap();
    for seed in 0..2 {
        assert!(found(Search::new(&grid).requirement(Guarantee::Web).seed(seed)).modularity() > 0.4);
    }
}

/// No triangle is a source community, but the hub holds half of them.
#[test]
fn a_hub_takes_the_groups_that_pay() {
    let count = 9000;
    let edges =
        (0..count).flat_map(|vertex| [(vertex, vertex / 3 * 3 + (vertex + 1) % 3, 1), (vertex, count, 1)]);
    let graph = Graph::from_edges(count + 1, edges).unwrap();
    // With the share x of them, its cluster adds x − (1/4 + 3x/4)², which is 1/9 at most.
    let modularity =
        found(Search::new(&graph).requirement(Guarantee::Source).effort(Effort::Quick)).modularity();
    assert!(modularity > 0.11, "{modularity}");
}

#[test]
fn well_connected_clusters_of_a_least_size_beat_a_repair_of_leiden() {
    let graph = Family::Social.generate(4000, Weights::Ones).graph();
    let objective = Objective::Cpm("0.01".parse().unwrap());
    let requirement = Requirement::new(Guarantee::Connected).with_min_cut(LeastCut::LOG10).with_min_size(11);
    let search = Search::new(&graph).objective(objective).effort(Effort::Quick);
    let (ours, free) =
        (found(search.requirement(requirement)), found(search.requirement(Guarantee::Connected)));
    let audit = Audit::new(&ours);
    assert_eq!(audit.summary(11).well_connected(), Some(audit.summary(2).tested()));
    assert!(objective.value(&ours) > objective.value(repair(&free, requirement).unwrap().clustering()));
}

#[test]
fn clusters_that_are_too_small_are_merged_and_not_lost() {
    // A ring of 24 cliques of 10. In fours they have a modularity of 0.828.
    let cliques = (0..240).flat_map(|vertex| (vertex / 10 * 10..vertex).map(move |other| (other, vertex, 1)));
    let ring = Graph::from_edges(
        240,
        cliques.chain((0..240).step_by(10).map(|first| (first, (first + 11) % 240, 1))),
    )
    .unwrap();
    for requirement in
        [Guarantee::Connected.into(), Guarantee::Web.into(), Requirement::from(LeastCohesion::AUTO)]
    {
        for min_size in [11, 21, 31] {
            let search =
                Search::new(&ring).requirement(requirement.with_min_size(min_size)).effort(Effort::Quick);
            assert!(found(search).modularity() > 0.75, "{requirement}, {min_size}");
        }
    }
}

#[test]
fn the_seed_changes_the_result_and_the_threads_do_not() {
    let graph = Family::Social.generate(6000, Weights::UpTo(3)).graph();
    for requirement in [Guarantee::Web.into(), Requirement::from(LeastCohesion::AUTO)] {
        let on = |threads, seed| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                found(Search::new(&graph).requirement(requirement).effort(Effort::Quick).seed(seed))
            })
        };
        assert!(on(1, 0) == on(3, 0) && on(3, 0) != on(3, 1));
    }
}
