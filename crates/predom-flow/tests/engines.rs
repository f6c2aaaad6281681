//! Each engine against exhaustive search, and against a textbook flow.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use predom_flow::{Engine, MaxFlow, Observer, TerminalError};
use predom_testkit::{config, karate, mask_of, medium_graphs, small_graphs};
use proptest::collection::vec;
use proptest::prelude::*;

const ENGINES: [Engine; 3] = [Engine::Automatic, Engine::Local, Engine::PushRelabel];

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn sets_get_the_value_and_both_least_sides(sample in small_graphs(), picks in vec(any::<[usize; 4]>(), 12)) {
        let truth = sample.exhaustive();
        for engine in ENGINES {
            let mut flow = MaxFlow::with_engine(&sample.graph, engine);
            for [a, b, c, d] in &picks {
                let sources = a & b & truth.all;
                let sinks = c & d & truth.all & !sources;
                let result = flow.min_cut(sample.vertices(sources), sample.vertices(sinks));
                if sources == 0 || sinks == 0 {
                    prop_assert_eq!(result.unwrap_err(), TerminalError::Empty);
                    continue;
                }
                let mut cut = result.unwrap();
                let (value, side) = truth.least_side(sources, sinks);
                prop_assert_eq!(cut.value(), sample.weight(value));
                prop_assert_eq!(mask_of(&cut.sink_side()), truth.least_side(sinks, sources).1);
                prop_assert_eq!(mask_of(&cut.source_side()), side);
            }
        }
    }

    #[test]
    fn pairs_agree_with_a_textbook_flow(sample in medium_graphs(), pairs in vec(any::<[usize; 2]>(), 5)) {
        let plain = sample.plain_flow();
        let indices = |side: Vec<predom_flow::VertexId>| side.iter().map(|v| v.index()).collect::<Vec<_>>();
        let mut flows = ENGINES.map(|engine| MaxFlow::with_engine(&sample.graph, engine));
        for [s, t] in pairs.iter().map(|pair| pair.map(|v| v % sample.n)).filter(|[s, t]| s != t) {
            let ((value, side), (_, opposite)) = (plain.least_side(s, t), plain.least_side(t, s));
            for flow in &mut flows {
                let mut cut = flow.min_cut([sample.vertex(s)], [sample.vertex(t)]).unwrap();
                prop_assert_eq!(cut.value(), sample.weight(value));
                prop_assert_eq!(&indices(cut.source_side()), &side);
                prop_assert_eq!(&indices(cut.sink_side()), &opposite);
            }
        }
    }
}

#[test]
fn a_vertex_on_both_sides_is_named() {
    let graph = karate();
    let [a, b] = ["1", "34"].map(|name| graph.vertex(name).unwrap());
    let mut flow = MaxFlow::new(&graph);
    assert!(matches!(flow.min_cut([a, b], [b]), Err(TerminalError::Shared { name, .. }) if name == "34"));
    assert_eq!(flow.min_cut([b, b], [a, a]).unwrap().value().to_string(), "10");
}

#[test]
fn a_flow_can_be_cancelled_and_leaves_no_trace() {
    /// Cancels once it has been asked so many times.
    struct After(AtomicUsize);

    impl Observer for After {
        fn is_cancelled(&self) -> bool {
            self.0.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err()
        }
    }

    let graph = karate();
    let [a, b] = ["1", "34"].map(|name| graph.vertex(name).unwrap());
    let mut flow = MaxFlow::with_engine(&graph, Engine::PushRelabel);
    for asked in [0, 1] {
        let result = flow.min_cut_with_observer([a], [b], &After(asked.into()));
        assert!(matches!(result, Err(TerminalError::Cancelled(_))));
        assert_eq!(flow.min_cut([b], [a]).unwrap().value().to_string(), "10");
    }
}
