//! The order in which METIS's tools list the vertices.

use predom_graph::{Graph, VertexId};

/// The vertices with the numbers that their names are, least first, or else one whose name is no number.
pub(crate) fn by_number(graph: &Graph) -> Result<Vec<(u64, VertexId)>, VertexId> {
    let numbered = graph.vertices().map(|vertex| Ok((graph.name(vertex).parse().or(Err(vertex))?, vertex)));
    let mut numbered = numbered.collect::<Result<Vec<_>, VertexId>>()?;
    numbered.sort_unstable();
    Ok(numbered)
}
