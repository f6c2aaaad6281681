//! Conversions to and from petgraph's graphs.

use std::fmt::Display;

use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef};
use predom_graph::{BuildError, Graph, GraphBuilder, NumberError, ToWeight, Weight};

use crate::quoted::Quoted;

/// Why a petgraph graph gave no [`Graph`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PetgraphError {
    /// Two nodes were given one name.
    #[error("two nodes are named {}; give each a name of its own, such as its index", Quoted(.name))]
    #[non_exhaustive]
    RepeatedName {
        /// The name.
        name: String,
    },
    /// An edge's weight is refused.
    #[error("the weight of the edge from {} to {} is {reason}", Quoted(.from), Quoted(.to))]
    #[non_exhaustive]
    Weight {
        /// The name of the edge's source.
        from: String,
        /// The name of the edge's target.
        to: String,
        /// What is wrong with the weight.
        reason: NumberError,
    },
    /// The graph is too large.
    #[error(transparent)]
    Build(#[from] BuildError),
}

/// Copies any petgraph graph, with a distinct `name` for each node and a `weight` for each edge.
///
/// Vertices come in the order of the nodes. As in a [`GraphBuilder`], direction is ignored,
/// repeated and opposite edges add up.
///
/// ```
/// use petgraph::graph::UnGraph;
///
/// let ring = UnGraph::<(), f64>::from_edges([(0, 1, 0.1), (1, 2, 0.2), (2, 0, 0.3)]);
/// let graph = predom_io::from_petgraph(&ring, |(node, _)| node.index(), |edge| *edge.weight())?;
/// assert_eq!(graph.total_weight().to_string(), "0.6");
/// # Ok::<(), predom_io::PetgraphError>(())
/// ```
pub fn from_petgraph<G, N: Display, W: ToWeight>(
    graph: G,
    mut name: impl FnMut(G::NodeRef) -> N,
    mut weight: impl FnMut(G::EdgeRef) -> W,
) -> Result<Graph, PetgraphError>
where
    G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable,
{
    let mut builder = GraphBuilder::new();
    let mut vertices = vec![None; graph.node_bound()];
    for (count, node) in graph.node_references().enumerate() {
        let name = name(node).to_string();
        let vertex = builder.add_vertex(&name);
        if vertex.index() != count {
            return Err(PetgraphError::RepeatedName { name });
        }
        vertices[graph.to_index(node.id())] = Some((vertex, name));
    }
    for edge in graph.edge_references() {
        let ends = [edge.source(), edge.target()].map(|end| &vertices[graph.to_index(end)]);
        // A filtered graph may show an edge of a node that it hides.
        let [Some(from), Some(to)] = ends else { continue };
        let refused = |reason| PetgraphError::Weight { from: from.1.clone(), to: to.1.clone(), reason };
        builder.connect(from.0, to.0, weight(edge).to_weight().map_err(refused)?);
    }
    Ok(builder.build()?)
}

/// Copies `graph` with its names and exact weights. A node has the [index] of its vertex.
///
/// [index]: predom_graph::VertexId::index
pub fn to_petgraph(graph: &Graph) -> UnGraph<String, Weight> {
    let mut copy = UnGraph::with_capacity(graph.vertex_count(), graph.edge_count());
    for vertex in graph.vertices() {
        copy.add_node(graph.name(vertex).to_owned());
    }
    for (from, to, weight) in graph.edges_and_loops() {
        copy.add_edge(NodeIndex::new(from.index()), NodeIndex::new(to.index()), weight);
    }
    copy
}
