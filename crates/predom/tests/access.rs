//! What a binding needs: arrays in, access by index, and results that cross threads.

use predom::errors::{ArrayError, NumberError};
use predom::{Alpha, Clustering, Graph, Hierarchy, ToWeight, Weight};
use predom_testkit::lesmis;

fn can_be_shared<T: Clone + Send + Sync + 'static>() {}

#[test]
fn results_are_owned_and_cross_threads() {
    can_be_shared::<Graph>();
    can_be_shared::<Clustering>();
    can_be_shared::<Hierarchy>();
    can_be_shared::<predom::Check>();
    can_be_shared::<predom::Community>();
    can_be_shared::<predom::Separation>();
    can_be_shared::<predom::Witness>();
    #[cfg(feature = "index")]
    {
        can_be_shared::<predom::CutTree>();
        can_be_shared::<predom::Index>();
        // The index has only its one pointer to copy.
        assert_eq!(size_of::<predom::Index>(), size_of::<usize>());
        can_be_shared::<predom::ExtremeSets>();
    }
    #[cfg(feature = "guarantee")]
    {
        can_be_shared::<predom::Audit>();
        can_be_shared::<predom::GlobalMinCut>();
        can_be_shared::<predom::Repair>();
    }
    #[cfg(feature = "io")]
    {
        can_be_shared::<predom::Attributes>();
        can_be_shared::<predom::files::LabelledClustering>();
    }

    let hierarchy = Hierarchy::new(&lesmis());
    let best = hierarchy.best_level().clustering();
    assert!(std::ptr::eq(best.labels(), best.clone().labels()));
    assert!(size_of::<Hierarchy>() <= 3 * size_of::<usize>());
    let copy = hierarchy.clone();
    drop(hierarchy);
    assert_eq!(std::thread::spawn(move || copy.best_level().clustering()).join().unwrap(), best);
}

#[test]
fn arrays_make_the_graph_that_names_make() {
    let named = lesmis();
    let edges = named.edges().map(|(from, to, weight)| (to.index(), from.index(), weight));
    let numbered = Graph::from_edges(named.vertex_count(), edges).unwrap();
    assert_eq!(numbered.find_vertex("76"), numbered.vertex_at(76));
    assert_eq!(numbered.find_vertex("77"), None);
    assert_eq!(numbered.with_names(named.vertices().map(|vertex| named.name(vertex))), Ok(named));
}

#[test]
fn bad_arrays_are_refused() {
    let path = || Graph::from_edges(3, [(0, 1, 1), (1, 2, 1)]).unwrap();
    assert!(matches!(
        Graph::from_edges(2, [(0, 1, 1), (2, 0, 1)]),
        Err(ArrayError::End { edge: 1, end: 2, .. })
    ));
    assert!(matches!(
        Graph::from_edges(2, [(0, 1, f64::NAN)]),
        Err(ArrayError::Weight { edge: 0, error: NumberError::NotFinite, .. })
    ));
    assert!(matches!(Graph::from_edges(usize::MAX, [(0, 1, 1)]), Err(ArrayError::Build(_))));
    assert!(matches!(path().with_names(["a", "b", "a"]), Err(ArrayError::RepeatedName { .. })));
    assert!(matches!(path().with_names(["a", "b"]), Err(ArrayError::Length { given: 2, .. })));
    assert!(matches!(
        Clustering::from_optional_labels(&path(), [Some(1); 4]),
        Err(ArrayError::Length { .. })
    ));
}

#[test]
fn indices_agree_with_iteration() {
    let graph = lesmis();
    let hierarchy = Hierarchy::new(&graph);
    for node in hierarchy.nodes() {
        assert_eq!(hierarchy.node(node.index()).unwrap().community(), node.community());
        let below =
            hierarchy.nodes().filter(|other| other.parent().is_some_and(|up| up.index() == node.index()));
        assert!(node.children().map(|child| child.index()).eq(below.map(|child| child.index())));
    }
    assert!(hierarchy.node(hierarchy.nodes().len()).is_none());

    let best = hierarchy.best_level().clustering();
    for (vertex, &label) in graph.vertices().zip(best.labels()) {
        assert!(best.cluster(label as usize).unwrap().members().contains(&vertex));
    }
    assert!(best.cluster(best.cluster_count()).is_none());
    let partial = best.labels().iter().map(|&label| (label < 3).then_some(label));
    assert_eq!(Clustering::from_optional_labels(&graph, partial), Ok(best.clone()));
}

#[test]
fn terms_are_those_that_print() {
    for text in ["0", "6", "0.6", "1e300", "25e-300", "12345678901234567890123456789012345.5"] {
        let weight: Weight = text.parse().unwrap();
        let terms = format!("{}/{}", weight.numerator(), weight.denominator());
        assert_eq!(terms.trim_end_matches("/1"), weight.fraction().to_string());
        let alpha: Alpha = format!("{text}/0.21").parse().unwrap();
        let terms = format!("{}/{}", alpha.numerator(), alpha.denominator());
        assert_eq!(terms.trim_end_matches("/1"), alpha.to_string());
    }
    assert_eq!(Weight::from(258u32).numerator().to_le_bytes(), [2, 1]);
}

#[test]
fn floats_and_weights_convert_as_their_spellings_do() {
    let near = |power: i32| (-3..4).map(move |step| 2f64.powi(power) + f64::from(step));
    let tenths = (1..2000).map(|count| f64::from(count) * 10f64.powi(count % 51 - 25));
    for float in [24, 25, 53, 54, 64].into_iter().flat_map(near).chain(tenths) {
        assert_eq!(float.to_weight(), format!("{float:e}").parse());
        assert_eq!((float as f32).to_weight(), format!("{:e}", float as f32).parse());
        assert_eq!(float.to_weight().unwrap().to_f64(), float);
    }
    assert_eq!((-1.0).to_weight(), Err(NumberError::Negative));
}
