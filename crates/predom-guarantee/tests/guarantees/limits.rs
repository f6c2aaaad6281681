//! The smallest graphs, and the largest numbers.

use predom_guarantee::{Audit, Clustering, GlobalMinCut, Graph, Guarantee, LeastCut, Requirement, repair};
use predom_testkit::Sample;

use crate::definitions::requirements;

#[test]
fn graphs_with_no_edge_work() {
    for n in 0..4 {
        let graph = Sample::new(n, Vec::new(), 0).graph;
        let clustering = Clustering::from_labels(&graph, |_| ());
        let cut = GlobalMinCut::new(&graph).map(|cut| (cut.value().to_string(), cut.side().len()));
        assert_eq!(cut, (n > 1).then(|| ("0".to_owned(), 1)));

        let summary = Audit::new(&clustering).summary(2);
        assert_eq!((summary.tested().clusters(), summary.connected().share()), (usize::from(n > 1), 0.0));
        for requirement in requirements(&[None, Some(0.into()), Some(2.into()), Some(LeastCut::LOG10)]) {
            let repaired = repair(&clustering, requirement).unwrap();
            assert_eq!(repaired.clustering().cluster_count(), n);
            assert_eq!(repaired.let_go_count(), if n > 1 { n } else { 0 });
        }
    }
}

#[test]
fn one_unit_decides_at_the_bounds_of_each_integer_width() {
    let bounds = [i128::from(i32::MAX) / 4, i128::from(i64::MAX) / 4, i128::from(i64::MAX), (1 << 120) - 2];
    for total in bounds.into_iter().flat_map(|bound| [bound, bound + 1]) {
        // Two heavy pairs, and two edges between them that weigh `across` together.
        let (across, heavy) = (total / 4, total / 3);
        let edges = vec![(0, 1, heavy), (2, 3, total - heavy - across), (1, 2, across - 1), (3, 0, 1)];
        let sample = Sample::new(4, edges, 0);
        let clustering = Clustering::from_labels(&sample.graph, |_| ());
        let audit = Audit::new(&clustering);
        let cut = audit.cluster(0).unwrap().min_cut().unwrap();
        assert_eq!((cut.value(), cut.side()), (sample.weight(across), &sample.vertices(0b1100)[..]));
        for (least, parts) in [(across, 1), (across + 1, 2), (heavy + 1, 3), (total + 5, 4)] {
            for requirement in requirements(&[Some(sample.weight(least).into())]) {
                let repaired = repair(&clustering, requirement).unwrap();
                assert_eq!(repaired.clustering().cluster_count(), parts, "{total}: {requirement}");
            }
        }
    }
}

#[test]
fn a_min_cut_may_be_far_off_the_scale_of_the_weights() {
    let graph = Graph::from_edges(2, [(0, 1, 300)]).unwrap();
    for (least, parts) in [("1e-900", 1), ("899/3", 1), ("300", 1), ("901/3", 2), ("1e900", 2)] {
        let requirement = Requirement::new(Guarantee::Web).with_min_cut(least.parse::<LeastCut>().unwrap());
        let repaired = repair(&Clustering::from_labels(&graph, |_| ()), requirement).unwrap();
        assert_eq!(repaired.clustering().cluster_count(), parts, "{least}");
    }
}
