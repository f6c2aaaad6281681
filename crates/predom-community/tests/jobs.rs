//! Progress, cancellation, and what can be done with the results.

use predom_community::{
    Check, Clustering, Community, CommunityError, Separation, VertexSet, Witness, extend_with_observer,
    refined_overlay_with_observer,
};
use predom_testkit::{assert_observable, lesmis};

fn has_ended<T>(result: Result<T, CommunityError>) -> bool {
    assert!(matches!(result, Ok(_) | Err(CommunityError::Cancelled(_))));
    result.is_ok()
}

#[test]
fn each_job_reports_and_can_be_cancelled() {
    let graph = lesmis();
    let others: VertexSet = graph.vertices().skip(1).collect();
    assert_observable(|observer| has_ended(Check::with_observer(&graph, &others, observer)));

    let valjean = Community::new(&graph, &graph.vertex_set(["Valjean"]).unwrap()).unwrap();
    assert_observable(|observer| has_ended(refined_overlay_with_observer(&graph, [&valjean], observer)));

    let clustering = Clustering::from_labels(&graph, |vertex| vertex.index().max(20));
    assert_observable(|observer| extend_with_observer(&clustering, observer).is_ok());
}

#[test]
fn results_are_owned_and_clones_share_their_lists() {
    fn is_shareable<T: Clone + Send + Sync + 'static>() {}
    is_shareable::<(Check, Community, CommunityError, Separation, Witness)>();

    let graph = lesmis();
    let (valjean, javert) = (graph.vertex("Valjean").unwrap(), graph.vertex_set(["Javert"]).unwrap());
    let separation = Separation::new(&graph, valjean, &javert).unwrap();
    let copy = separation.clone();
    assert!(std::ptr::eq(separation.community().members(), copy.community().members()));
    assert!(std::ptr::eq(separation.opposite(), copy.opposite()));
}
