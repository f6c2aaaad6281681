//! CutC and the hierarchy against exhaustive search, under each tuning.

use std::collections::BTreeSet;

use predom_graph::internal::Progress;
use predom_sweep::internal::{Event, Job, Shortcut, Trials};
use predom_testkit::{
    Exhaustive, Family, Mask, Sample, Weights, assert_observable, bounding_graphs, config, lesmis, mask_of,
    medium_graphs, members_of, small_graphs, twin_graphs,
};
use proptest::prelude::*;

use crate::cut_clustering::cut_clustering_by;
use crate::tuning::{self, Tuning};
use crate::{Clustering, Hierarchy, cut_clustering_with_observer};

/// The search's thresholds for a trial.
fn tunings() -> impl Strategy<Value = Tuning> {
    let tiny =
        Tuning { lookahead_pieces: 0, lookahead_flows: 2, stalls: 0, stall_pieces: 0, ..Tuning::default() };
    prop_oneof![Just(Tuning::default()), Just(tiny), Just(Tuning { stalls: 2, ..tiny })]
}

/// Each way of a sweep towards drains was taken, but for the `others`.
fn assert_swept(trials: &Trials, others: &[Shortcut]) {
    use Event::*;
    assert_eq!(trials.missed(Shortcut::ALL), others);
    assert_eq!(trials.missed(&[Resumed, Overtaken, Restart, SaturatedHeights, PushToDrains, StampWrap]), []);
}

fn graphs() -> impl Strategy<Value = Sample> {
    prop_oneof![5 => small_graphs(), 1 => bounding_graphs(), 2 => twin_graphs(9)]
}

fn masks(clustering: &Clustering) -> BTreeSet<Mask> {
    clustering.clusters().map(|cluster| mask_of(cluster.members())).collect()
}

/// Every level, finest first. Going up from α = 0, a level ends where some cluster first costs as
/// much as a proper subset around each of its sources.
fn true_levels(truth: &Exhaustive) -> Vec<((i128, i128), BTreeSet<Mask>)> {
    let by_value = |a: &(i128, i128), b: &(i128, i128)| (a.0 * b.1).cmp(&(b.0 * a.1));
    let mut levels = Vec::new();
    let mut next = Some((0, 1));
    while let Some(alpha) = next {
        let clusters = truth.cut_clustering(alpha);
        let end = |&cluster: &Mask| {
            let against = |subset: Mask| {
                (truth.cut(subset) - truth.cut(cluster), (cluster ^ subset).count_ones().into())
            };
            let hold = |source: usize| {
                truth
                    .subsets(cluster)
                    .filter(|&subset| subset != cluster && subset >> source & 1 == 1)
                    .map(against)
                    .min_by(by_value)
            };
            members_of(cluster).filter_map(hold).max_by(by_value)
        };
        next = clusters.iter().filter_map(end).min_by(by_value);
        levels.insert(0, (alpha, clusters));
    }
    levels
}

fn modularity(sample: &Sample, truth: &Exhaustive, clusters: &BTreeSet<Mask>) -> f64 {
    let twice = 2.0 * sample.edges.iter().map(|edge| edge.2 as f64).sum::<f64>();
    let share = |&cluster: &Mask| {
        let volume = members_of(cluster).map(|member| truth.cut(1 << member)).sum::<i128>() as f64;
        (volume - truth.cut(cluster) as f64) / twice - (volume / twice).powi(2)
    };
    if twice == 0.0 { 0.0 } else { clusters.iter().map(share).sum() }
}

fn check_hierarchy(sample: &Sample, truth: &Exhaustive, hierarchy: &Hierarchy) -> Result<(), TestCaseError> {
    let levels = true_levels(truth);
    prop_assert_eq!(hierarchy.level_count(), levels.len());
    for (level, (alpha, clusters)) in hierarchy.levels().zip(&levels) {
        let clustering = level.clustering();
        let unclustered = clusters.iter().filter(|&&c| c.is_power_of_two() && truth.cut(c) > 0).count();
        prop_assert_eq!(level.alpha(), sample.alpha(*alpha));
        prop_assert_eq!(&masks(&clustering), clusters);
        prop_assert_eq!(level.cluster_count(), clusters.len());
        prop_assert_eq!([level.unclustered_count(), clustering.unclustered_count()], [unclustered; 2]);
        prop_assert_eq!(level.modularity(), clustering.modularity());
        prop_assert!((level.modularity() - modularity(sample, truth, clusters)).abs() < 1e-9);
        prop_assert!(level.modularity() <= hierarchy.best_level().modularity());
        for vertex in sample.graph.vertices() {
            let community = level.community_of(vertex);
            prop_assert_eq!(community.members(), clustering.cluster_of(vertex).members());
        }
    }
    let all: BTreeSet<_> = levels.iter().flat_map(|(_, clusters)| clusters).collect();
    prop_assert_eq!(hierarchy.nodes().len(), all.len());
    for node in hierarchy.nodes() {
        let set = mask_of(node.community().members());
        prop_assert_eq!(
            levels.iter().position(|(_, clusters)| clusters.contains(&set)),
            Some(node.first_level().index())
        );
        prop_assert_eq!(node.cut(), sample.weight(truth.cut(set)));
        prop_assert!(truth.sources(set) & mask_of(&[node.source()]) != 0);
        prop_assert!(node.parent().is_none_or(|parent| parent.index() > node.index()));
    }
    Ok(())
}

#[test]
fn the_hierarchy_has_every_level() {
    let trials = Trials::default();
    proptest!(config(800), |(sample in graphs(), tuning in tunings())| {
        let truth = sample.exhaustive();
        for hierarchy in trials.each(sample.n, |job| Hierarchy::by(&sample.graph, tuning, job)) {
            check_hierarchy(&sample, &truth, &hierarchy?)?;
        }
    });
    assert_swept(&trials, &[]);
    assert_eq!(trials.missed(tuning::Shortcut::ALL), []);
}

#[test]
fn cut_clustering_is_right_on_and_just_below_each_breakpoint() {
    let trials = Trials::default();
    proptest!(config(300), |(sample in graphs())| {
        let (truth, hierarchy) = (sample.exhaustive(), Hierarchy::new(&sample.graph));
        let breakpoints = true_levels(&truth).into_iter().map(|(alpha, _)| alpha);
        let near = |(p, q): (i128, i128)| [(p, q), (p * 1000 - 1, q * 1000), (p * 7 + 1, q * 7), (p * 100, q)];
        for (p, q) in breakpoints.flat_map(near).filter(|&(p, _)| p >= 0) {
            let clustering = hierarchy.level_at(sample.alpha((p, q))).clustering();
            prop_assert_eq!(masks(&clustering), truth.cut_clustering((p, q)));
            for found in trials.each(sample.n, |job| cut_clustering_by(&sample.graph, sample.alpha((p, q)), job)) {
                let found = found?;
                prop_assert_eq!(&found, &clustering);
                for cluster in found.clusters() {
                    prop_assert!(truth.sources(mask_of(cluster.members())) & mask_of(&cluster.source()) != 0);
                }
            }
            for cluster in clustering.clusters() {
                // The paper's inequality (1).
                let set = mask_of(cluster.members());
                let size = |set: Mask| i128::from(set.count_ones());
                prop_assert!(truth.cut(set) * q <= p * size(truth.all & !set));
                for part in truth.subsets(set) {
                    prop_assert!(p * size(part).min(size(set & !part)) <= truth.between(part, set & !part) * q);
                }
            }
        }
    });
    assert_swept(&trials, &[Shortcut::Spawned]);
}

#[test]
fn no_tuning_changes_a_larger_hierarchy() {
    let trials = Trials::default();
    proptest!(config(150), |(sample in prop_oneof![2 => medium_graphs(), 1 => twin_graphs(40)], tuning in tunings())| {
        let levels = trials.each(sample.n, |job| {
            let hierarchy = Hierarchy::by(&sample.graph, tuning, job).unwrap();
            Vec::from_iter(hierarchy.levels().map(|level| (level.alpha(), level.clustering())))
        });
        prop_assert!(levels.iter().all(|other| other == &levels[0]));
    });
}

#[test]
fn regions_change_no_level_of_a_long_chain() {
    for family in [Family::Beads, Family::Hanging, Family::Tail] {
        let (graph, progress) = (family.generate(3000, Weights::Ones).graph(), Progress::new(&(), 6000));
        let jobs = [Job::new(&progress), Job::new(&progress).without(Shortcut::Regions)];
        let [found, plain] =
            jobs.each_ref().map(|job| Hierarchy::by(&graph, Tuning::default(), job).unwrap());
        assert!(jobs[0].has_taken(Shortcut::Regions), "{family:?}");
        assert_eq!(format!("{found:?}"), format!("{plain:?}"));
    }
}

#[test]
fn each_job_reports_and_can_be_cancelled() {
    let graph = lesmis();
    assert_observable(|observer| Hierarchy::with_observer(&graph, observer).is_ok());
    assert_observable(|observer| {
        cut_clustering_with_observer(&graph, "4".parse().unwrap(), observer).is_ok()
    });
}
