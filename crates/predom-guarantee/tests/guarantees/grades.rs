//! Shares, cohesions and the repairs for them.

use std::collections::BTreeSet;

use bnum::types::I256;
use predom_guarantee::{
    Advice, Audit, Clustering, Grades, Graph, Guarantee, LeastCohesion, LeastCut, Requirement, Share, repair,
};
use predom_testkit::{Exhaustive, Mask, Sample, config, mask_of, medium_graphs, members_of};
use proptest::prelude::*;

use crate::definitions::{clustered_graphs, has, maximal, min_cut};

fn fraction(part: i128, whole: i128) -> Share {
    Share::new(part as u128, whole.max(1) as u128).unwrap()
}

/// The part of the weight of `vertex` that goes to `set`.
fn share(truth: &Exhaustive, vertex: usize, set: Mask) -> Share {
    fraction(truth.between(1 << vertex, set & !(1 << vertex)), truth.cut(1 << vertex))
}

fn cohesion(truth: &Exhaustive, set: Mask) -> Share {
    members_of(set).map(|member| share(truth, member, set)).min().unwrap()
}

fn volume(truth: &Exhaustive, set: Mask) -> i128 {
    members_of(set).map(|member| truth.cut(1 << member)).sum()
}

/// The modularity of these sets, times a constant.
fn score(truth: &Exhaustive, sets: &BTreeSet<Mask>) -> I256 {
    let volume = |set| I256::from(volume(truth, set));
    sets.iter()
        .map(|&set| {
            volume(truth.all) * (volume(set) - I256::from(truth.cut(set))) - volume(set) * volume(set)
        })
        .sum()
}

fn sets(clustering: &Clustering) -> BTreeSet<Mask> {
    clustering.clusters().map(|cluster| mask_of(cluster.members())).collect()
}

/// A graph as [`clustered_graphs`] gives it, or with its weights scaled up to the most that a graph holds.
fn graphs() -> impl Strategy<Value = (Sample, Clustering)> {
    (clustered_graphs(), 0..4).prop_map(|((sample, clustering), kind)| {
        if kind > 0 || sample.edges.is_empty() {
            return (sample, clustering);
        }
        let unit =
            ((1 << 123) / sample.n as i128 - 64) / sample.edges.iter().map(|edge| edge.2).sum::<i128>();
        let edges = sample.edges.iter().zip(0..).map(|(&(u, v, weight), at)| (u, v, weight * unit + at % 2));
        let heavy = Sample::new(sample.n, edges.collect(), 0);
        let clustering = Clustering::from_labels(&heavy.graph, |vertex| clustering.labels()[vertex.index()]);
        (heavy, clustering)
    })
}

/// The repair by the definitions, with the least min cut `least`.
fn expected(
    truth: &Exhaustive,
    clustering: &Clustering,
    requirement: Requirement,
    least: Option<i128>,
) -> BTreeSet<Mask> {
    let share = requirement.cohesion().and_then(LeastCohesion::share).unwrap_or(Share::ZERO);
    maximal(truth, clustering, |set| {
        set.count_ones() == 1
            || set.count_ones() as usize >= requirement.min_size()
                && cohesion(truth, set) >= share
                && min_cut(truth, set) >= least
                && has(truth, set, requirement.guarantee())
    })
}

/// Each guarantee with a least size, with and without the min cut of some subset.
fn conditions(sample: &Sample, pick: usize, min_size: usize) -> Vec<(Requirement, Option<i128>)> {
    let truth = sample.exhaustive();
    let cut = min_cut(&truth, pick % truth.all + 1).unwrap_or(1).max(1);
    let with = |guarantee, least: Option<i128>| {
        let min_cut = least.map(|least| LeastCut::from(sample.weight(least)));
        (Requirement::new(guarantee).with_min_cut(min_cut).with_min_size(min_size), least)
    };
    Guarantee::ALL.iter().flat_map(|&guarantee| [with(guarantee, None), with(guarantee, Some(cut))]).collect()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn each_grade_is_as_defined((sample, clustering) in graphs()) {
        let (truth, audit) = (sample.exhaustive(), Audit::new(&clustering));
        let grades = audit.grades();
        for tested in audit.clusters() {
            let (cluster, set) = (tested.cluster(), mask_of(tested.cluster().members()));
            prop_assert_eq!([tested.cohesion(), cluster.cohesion(), tested.check().cohesion()], [cohesion(&truth, set); 3]);
            let lesser = volume(&truth, set).min(volume(&truth, truth.all & !set));
            prop_assert_eq!(cluster.conductance(), (lesser > 0).then(|| fraction(truth.cut(set), lesser)));
            let webs = truth.subsets(set).filter(|&subset| subset.count_ones() > 1 && has(&truth, subset, Guarantee::Web));
            prop_assert_eq!(tested.web_members(), webs.fold(0, |all, web| all | web).count_ones() as usize);

            for &vertex in cluster.members() {
                let holding = truth.subsets(set).filter(|subset| subset >> vertex.index() & 1 == 1);
                prop_assert_eq!(grades.share(vertex), share(&truth, vertex.index(), set));
                prop_assert_eq!(Some(grades.cohesion(vertex)), holding.map(|subset| cohesion(&truth, subset)).max());
                for least in [1, 2] {
                    let others = clustering.clusters().filter(|other| other.index() != cluster.index() && other.size() >= least);
                    let shares = others.map(|other| (other.index(), share(&truth, vertex.index(), mask_of(other.members()))));
                    let strongest = shares.rev().max_by_key(|rival| rival.1).filter(|rival| rival.1 > Share::ZERO);
                    let rival = grades.rival(vertex, |cluster| cluster.size() >= least);
                    prop_assert_eq!(rival.map(|(rival, share)| (rival.index(), share)), strongest);
                }
            }
        }
        let groups = Vec::from_iter(sets(&clustering)).into_iter().filter(|set| set.count_ones() > 1);
        prop_assert_eq!(clustering.cohesion(), groups.clone().map(|set| cohesion(&truth, set)).min());
        let mut members = sample.vertices(groups.sum());
        members.sort_by_key(|&member| (grades.cohesion(member), grades.share(member)));
        members.truncate(3);
        prop_assert_eq!(grades.most_doubtful(3), members);
    }

    #[test]
    fn a_repair_is_the_maximal_subsets_that_meet_all_conditions((sample, clustering) in graphs(), pick: [usize; 2], min_size in 0..5usize) {
        let truth = sample.exhaustive();
        // Some subset's own cohesion, so that ties with it are common.
        let shares = BTreeSet::from_iter(truth.subsets(truth.all).map(|set| cohesion(&truth, set)));
        let share = *shares.iter().nth(pick[0] % shares.len()).unwrap();
        for (requirement, least) in conditions(&sample, pick[1], min_size) {
            let requirement = requirement.with_cohesion(LeastCohesion::from(share));
            let repaired = repair(&clustering, requirement).unwrap();
            prop_assert_eq!(sets(repaired.clustering()), expected(&truth, &clustering, requirement, least), "{}", requirement);
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn auto_is_the_highest_cohesion_that_keeps_95_percent((sample, _) in graphs(), pick: usize, min_size in 0..4usize, start in 0..3u64) {
        let truth = sample.exhaustive();
        // A random clustering seldom has a positive modularity.
        let leiden = predom_leiden::Leiden::new(&sample.graph).run();
        let clustering = Clustering::from_labels(&sample.graph, |vertex| leiden.labels()[vertex.index()].min(start as u32 + 1));
        let shares = BTreeSet::from_iter(sets(&clustering).iter().flat_map(|&set| truth.subsets(set)).map(|set| cohesion(&truth, set)));
        for (requirement, least) in conditions(&sample, pick, min_size) {
            let at = |share: Share| expected(&truth, &clustering, requirement.with_cohesion(LeastCohesion::from(share)), least);
            let whole = score(&truth, &at(Share::ZERO));
            let highest = shares.iter().rev().copied().find(|&share| whole.is_positive() && I256::from(20) * (whole - score(&truth, &at(share))) <= whole);

            let repaired = repair(&clustering, requirement.with_cohesion(LeastCohesion::AUTO)).unwrap();
            prop_assert_eq!(repaired.requirement(), requirement.with_cohesion(highest.map(LeastCohesion::from)));
            prop_assert_eq!(sets(repaired.clustering()), at(highest.unwrap_or(Share::ZERO)));
            prop_assert_eq!(repaired.advice(), (!whole.is_positive()).then_some(&Advice::NothingToTrade));
            prop_assert!(highest.is_none() || repaired.clustering().cohesion() == highest);
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    /// The repair peels in its own way, so on larger graphs each checks the other.
    #[test]
    fn grades_and_ladder_agree_with_the_repairs(sample in medium_graphs(), width in 5..60usize, min_size in 0..6usize) {
        let clustering = Clustering::from_labels(&sample.graph, |vertex| vertex.index() / width);
        let grades = Grades::new(&clustering);
        for rung in grades.ladder(min_size) {
            let whole = repair(&clustering, rung.cohesion()).unwrap();
            for vertex in sample.graph.vertices() {
                prop_assert_eq!(whole.clustering().cluster_of(vertex).size() > 1, grades.cohesion(vertex) >= rung.cohesion());
            }
            let large = repair(&clustering, Requirement::from(rung.cohesion()).with_min_size(min_size)).unwrap();
            prop_assert_eq!(rung.vertices(), Audit::new(large.clustering()).summary(2).tested().vertices());
            prop_assert!((rung.modularity() - large.clustering().modularity()).abs() < 1e-12);
        }
    }

    #[test]
    fn auto_with_cuts_is_what_raising_the_cohesion_step_by_step_gives(sample in medium_graphs(), is_source: bool) {
        prop_assume!(sample.n < 100 && sample.edges.iter().all(|edge| edge.2 < 2000));
        let clustering = predom_leiden::Leiden::new(&sample.graph).run();
        let cut = LeastCut::from(sample.weight(2));
        let requirement = if is_source { Guarantee::Source.into() } else { Requirement::new(Guarantee::Connected).with_min_cut(cut) };
        let mut repaired = repair(&clustering, requirement).unwrap().clustering().clone();
        let (floor, mut highest) = (0.95 * repaired.modularity(), None);
        while let Some(least) = repaired.cohesion().filter(|_| floor > 0.0) {
            highest = if repaired.modularity() >= floor { Some(least.into()) } else { highest };
            let Ok(above) = Share::new((least.numerator() << 60) + 1, least.denominator() << 60) else { break };
            repaired = repair(&repaired, requirement.with_cohesion(LeastCohesion::from(above))).unwrap().clustering().clone();
        }
        let auto = repair(&clustering, requirement.with_cohesion(LeastCohesion::AUTO)).unwrap();
        prop_assert_eq!(auto.requirement().cohesion(), highest);
    }
}

#[test]
fn a_bad_cohesion_is_refused() {
    for text in ["1.5", "-0.1", "half", "1/0", ""] {
        assert!(text.parse::<LeastCohesion>().unwrap_err().to_string().contains("from 0 to 1"), "{text}");
    }
}

#[test]
fn web_communities_that_cost_much_come_with_advice() {
    // Along a path, each end of a stretch has half of its ties outside, so the stretches unravel.
    let path = Graph::from_edges(30, (1..30).map(|vertex| (vertex - 1, vertex, 1))).unwrap();
    let stretches = Clustering::from_labels(&path, |vertex| vertex.index() / 5);
    let advice =
        |requirement: Requirement| repair(&stretches, requirement).unwrap().advice().map(Advice::to_string);
    let told = "web communities keep 0% of the unconstrained modularity, and leave 30 of the 30 vertices unclustered";
    assert_eq!(advice(Guarantee::Web.into()).as_deref(), Some(told));
    assert_eq!([advice(LeastCohesion::AUTO.into()), advice(Guarantee::Source.into())], [None, None]);
    assert_eq!(repair(&path.components(), Guarantee::Web).unwrap().advice(), None);
}
