//! The search for a clustering of high modularity in which every cluster meets a requirement.
//!
//! `docs/guarantees.md` describes the method, and `docs/quality.md` has what it reaches.

mod extreme;
mod groups;
mod lane;
mod leiden;
mod local;
mod mending;
mod nested;
mod objective;
mod quotient;
mod resolution;
mod rounds;
mod scratch;
mod width;

use bnum::types::I512;
use predom_graph::internal::Progress;
use predom_graph::{Cancelled, Clustering, Graph, Observer};

use self::local::Local;
use self::mending::Mending;
use self::objective::Objective;
use self::quotient::Quotient;
pub use self::resolution::Resolution;
use self::width::{Units, fits};
use crate::error::GuaranteeError;
use crate::guarantee::Guarantee;
use crate::quiet::Quiet;
use crate::repair::Repairer;
use crate::requirement::Requirement;

/// A search reports its progress in this many steps.
const STEPS: usize = 100;

/// Searches for the clustering of the highest modularity in which each cluster meets `requirement`.
///
/// The guarantee is exact, and is checked before the result is returned. The modularity is the best that a
/// multilevel search finds, with two promises:
///
/// - With [`Guarantee::Source`] alone, it is at least that of any level of the hierarchy, and that of the
///   best level extended.
/// - With [`Guarantee::Extreme`] alone, it is the optimum.
///
/// The same graph always gives the same result. For `source` and `extreme`, each cluster knows a
/// [source](crate::Cluster::source). [`LeastCut::LOG10`](crate::LeastCut::LOG10) is an error for a graph with
/// a weight that is no integer.
///
/// ```
/// use predom_guarantee::{Graph, Guarantee, Resolution, find};
///
/// // Two triangles, joined by one edge.
/// let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
/// let graph = Graph::from_edges(6, edges.map(|(from, to)| (from, to, 1)))?;
///
/// assert_eq!(find(&graph, Guarantee::Web, Resolution::ONE)?.labels(), [0, 0, 0, 1, 1, 1]);
/// assert_eq!(find(&graph, Guarantee::Web, "0.1".parse()?)?.cluster_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find(
    graph: &Graph,
    requirement: impl Into<Requirement>,
    resolution: Resolution,
) -> Result<Clustering, GuaranteeError> {
    find_with_observer(graph, requirement, resolution, &())
}

/// [`find`], which reports to `observer` and may be cancelled by it.
pub fn find_with_observer(
    graph: &Graph,
    requirement: impl Into<Requirement>,
    resolution: Resolution,
    observer: &dyn Observer,
) -> Result<Clustering, GuaranteeError> {
    let _span = tracing::info_span!("find").entered();
    let requirement = requirement.into();
    let repairer = Repairer::new(graph, requirement, observer)?;
    let (volume, term) = (2 * graph.rows().total(), resolution.numerator.max(resolution.denominator));
    let search = match (fits::<i64>(volume, term), fits::<i128>(volume, term)) {
        (true, _) => search::<i64>,
        (_, true) => search::<i128>,
        _ => search::<I512>,
    };
    let labels = search(graph, requirement, resolution, &repairer, observer)?;
    // The repair is the check: it keeps exactly those clusters whole that meet the requirement.
    let checked = repairer.repair(&labels, &Quiet(observer))?;
    debug_assert!(groups::are_same(&labels, &checked.labels), "the search broke its requirement");
    Ok(checked.into_clustering(graph))
}

/// Labels below the number of vertices.
fn search<U: Units>(
    original: &Graph,
    requirement: Requirement,
    resolution: Resolution,
    repairer: &Repairer,
    observer: &dyn Observer,
) -> Result<Vec<u32>, Cancelled> {
    let rows = original.rows();
    let objective = &Objective::<U>::new(rows.total(), resolution);
    if let Some(sets) = &repairer.extreme_sets {
        return extreme::search(sets, objective, repairer, &Quiet(observer));
    }
    let (graph, progress) = (&Quotient::new(rows), &Progress::new(observer, STEPS));
    let mending = Mending { original, graph, objective, repairer };
    if requirement.guarantee() == Guarantee::Source {
        return mending.search_sources(progress);
    }
    // A member of any cluster needs the min cut that a pair needs.
    let least =
        repairer.demands.iter().find(|demand| demand.least_size <= 2).map_or(1, |demand| demand.bound);
    let is_web = requirement.guarantee() == Guarantee::Web;
    let local =
        Local::new(graph, objective, rows, |degree| if is_web { least.max(degree / 2 + 1) } else { least });
    if repairer.demands.is_empty() {
        local.search(progress, STEPS)
    } else {
        mending.search_min_cut(&local, progress)
    }
}
