//! Threads, progress and cancellation.

use predom_cuttree::ExtremeSets;
use predom_guarantee::{
    Audit, Clustering, GlobalMinCut, GuaranteeError, LeastCut, Repair, repair, repair_with_observer,
};
use predom_testkit::{Family, Sample, Weights, assert_observable};

use crate::definitions::requirements;

/// Four rings with a few edges between them, on which flows find the min cut.
fn rings(size: usize) -> Sample {
    let around = (0..4 * size).flat_map(|v| [1, 2].map(|step| (v, v / size * size + (v + step) % size, 1)));
    Sample::new(
        4 * size,
        around.chain((0..9).map(|at| (at * size / 3, at * size / 3 + size, 1))).collect(),
        0,
    )
}

#[test]
fn no_result_depends_on_the_threads() {
    let social = Family::Social.generate(5000, Weights::UpTo(3)).graph();
    for graph in [social, rings(1500).graph] {
        let clustering = Clustering::from_labels(&graph, |vertex| vertex.index().saturating_sub(4500) / 50);
        let on = |threads| {
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
                let mut results = format!("{:?} {:?}", Audit::new(&clustering), GlobalMinCut::new(&graph));
                for requirement in requirements(&[None, Some(4.into()), Some(LeastCut::LOG10)]) {
                    let repaired = repair(&clustering, requirement).unwrap();
                    let sources: Vec<_> =
                        repaired.clustering().clusters().map(|part| part.source()).collect();
                    results += &format!("{:?} {sources:?}", repaired.clustering().labels());
                }
                results + &format!("{:?}", ExtremeSets::new(&graph))
            })
        };
        assert!(on(1) == on(5));
    }
}

#[test]
fn each_job_reports_and_can_be_cancelled() {
    let graph = rings(40).graph;
    let clustering = Clustering::from_labels(&graph, |vertex| vertex.index() < 10);
    assert_observable(|observer| Audit::with_observer(&clustering, observer).is_ok());
    assert_observable(|observer| GlobalMinCut::with_observer(&graph, observer).is_ok());
    assert_observable(|observer| ExtremeSets::with_observer(&graph, observer).is_ok());
    for requirement in requirements(&[None, Some(4.into())]) {
        assert_observable(|observer| match repair_with_observer(&clustering, requirement, observer) {
            Err(GuaranteeError::Cancelled(_)) => false,
            result => result.unwrap().clustering() == repair(&clustering, requirement).unwrap().clustering(),
        });
    }
}

#[test]
fn results_are_owned_and_can_be_shared() {
    fn is_shareable<T: Clone + Send + Sync + 'static>() {}
    is_shareable::<(Audit, Repair, GlobalMinCut, ExtremeSets)>();
}
