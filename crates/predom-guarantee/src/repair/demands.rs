//! A least min cut in a graph's own units.

use predom_graph::{Alpha, Graph, Weight};

use crate::error::GuaranteeError;
use crate::least_cut::{LeastCut, check_integer_weights, least_log10_cut};
use crate::min_cut::Demand;

/// What `min_cut` demands of a connected set, by rising bound and size.
pub(super) fn demands(graph: &Graph, min_cut: Option<LeastCut>) -> Result<Vec<Demand>, GuaranteeError> {
    let demand = |cut, least_size| Demand { bound: least_units(graph, cut), least_size };
    let mut demands = match min_cut.map(LeastCut::number) {
        None => Vec::new(),
        Some(Some(cut)) => vec![demand(cut, 2)],
        Some(None) => {
            check_integer_weights(graph)?;
            let sizes = std::iter::successors(Some(10usize), |size| size.checked_mul(10));
            let cut = |size| Weight::from(least_log10_cut(size)).into();
            sizes
                .take_while(|&size| size <= graph.vertex_count())
                .map(|size| demand(cut(size), size))
                .collect()
        }
    };
    demands.retain(|demand| demand.bound > 1);
    Ok(demands)
}

/// The fewest units that weigh `cut` or more, or one more than the graph has.
fn least_units(graph: &Graph, cut: Alpha) -> u128 {
    let (mut low, mut high) = (0, graph.rows().total() + 1);
    while low < high {
        let middle = low.midpoint(high);
        if Alpha::from(graph.rows().weight(middle)) < cut {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}
