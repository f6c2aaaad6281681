//! Making a graph from edges.

use crate::edges::{EdgeList, MOST_ELEMENTS, Merge};
use crate::graph::Graph;
use crate::names::Names;
use crate::vertex::VertexId;
use crate::weight::{NumberError, ToWeight, Weight};

/// Collects vertices and edges for a [`Graph`].
///
/// Repeated and opposite edges add up. [Self-loops](Graph::self_loops) count in modularity. Edges of weight
/// zero are dropped, but their vertices stay.
#[derive(Clone, Debug, Default)]
pub struct GraphBuilder {
    names: Names,
    edges: EdgeList,
    forbid_rounding: bool,
}

/// Why a [`GraphBuilder`] made no graph.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The weights would have to be rounded, and that was forbidden.
    #[error("the weights span too many digits to be held exactly; round them, or allow rounding")]
    WouldRound,
    /// There are more than two billion vertices or edges.
    #[error("a graph holds at most {MOST_ELEMENTS} vertices and {MOST_ELEMENTS} edges")]
    TooLarge,
}

impl GraphBuilder {
    /// A builder with no vertex.
    pub fn new() -> GraphBuilder {
        GraphBuilder::default()
    }

    /// The vertex with this name, which is added if it is new.
    pub fn add_vertex(&mut self, name: &str) -> VertexId {
        VertexId(self.names.intern(name))
    }

    /// Adds an edge, and its ends if they are new. The weight is an integer, decimal text or a
    /// float; a refused weight adds nothing.
    pub fn add_edge(&mut self, from: &str, to: &str, weight: impl ToWeight) -> Result<(), NumberError> {
        let weight = weight.to_weight()?;
        let (from, to) = (self.add_vertex(from), self.add_vertex(to));
        self.connect(from, to, weight);
        Ok(())
    }

    /// Adds an edge between two vertices of this builder, with no lookup of names.
    ///
    /// # Panics
    ///
    /// If a vertex is from elsewhere, and beyond the vertices of this builder.
    pub fn connect(&mut self, from: VertexId, to: VertexId, weight: Weight) {
        assert!(from.max(to).index() < self.names.len(), "the vertex is not from this builder");
        self.edges.push(from.0, to.0, weight);
    }

    /// Makes it an error if the weights would be [rounded](Graph::rounded_to).
    ///
    /// ```
    /// use predom_graph::{BuildError, GraphBuilder};
    ///
    /// let mut builder = GraphBuilder::new();
    /// builder.add_edge("a", "b", 1)?;
    /// builder.add_edge("b", "c", "1e-60")?;
    /// assert_eq!(builder.forbid_rounding(true).build(), Err(BuildError::WouldRound));
    /// # Ok::<(), predom_graph::NumberError>(())
    /// ```
    #[must_use = "this returns the builder"]
    pub fn forbid_rounding(self, forbid: bool) -> GraphBuilder {
        GraphBuilder { forbid_rounding: forbid, ..self }
    }

    /// The graph.
    pub fn build(self) -> Result<Graph, BuildError> {
        Ok(self.edges.into_graph(self.names, Merge::Sum, self.forbid_rounding)?.0)
    }
}
