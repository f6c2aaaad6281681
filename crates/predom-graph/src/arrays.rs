//! Graphs whose vertices are given by number.

use crate::builder::BuildError;
use crate::edges::{EdgeList, MOST_ELEMENTS, Merge};
use crate::graph::Graph;
use crate::names::Names;
use crate::weight::{NumberError, ToWeight};

/// Why some arrays make no graph or clustering. Positions count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ArrayError {
    /// An end of an edge is not below the number of vertices.
    #[error("edge {edge} ends at {end}, but there are {vertex_count} vertices, numbered from 0")]
    #[non_exhaustive]
    End {
        /// The position of the edge.
        edge: usize,
        /// The end that is too large.
        end: usize,
        /// The number of vertices.
        vertex_count: usize,
    },
    /// The weight of an edge is refused.
    #[error("the weight of edge {edge} is {error}")]
    #[non_exhaustive]
    Weight {
        /// The position of the edge.
        edge: usize,
        /// What is wrong with its weight.
        error: NumberError,
    },
    /// There is not one label, or name, for each vertex.
    #[error("there are {given} entries for {vertex_count} vertices; give one for each")]
    #[non_exhaustive]
    Length {
        /// The number of entries.
        given: usize,
        /// The number of vertices.
        vertex_count: usize,
    },
    /// Two vertices would have one name.
    #[error("two vertices are named {name:?}")]
    #[non_exhaustive]
    RepeatedName {
        /// That name.
        name: String,
    },
    /// The edges make no graph.
    #[error(transparent)]
    Build(#[from] BuildError),
}

impl ArrayError {
    pub(crate) fn unless_one_each(graph: &Graph, given: usize) -> Result<(), ArrayError> {
        let vertex_count = graph.vertex_count();
        if given == vertex_count { Ok(()) } else { Err(ArrayError::Length { given, vertex_count }) }
    }
}

impl Graph {
    /// The graph on the vertices 0 to `vertex_count` − 1 with these edges, each given as its two ends
    /// and its weight. No name is looked up, and each vertex is named by its number.
    ///
    /// As in a [`GraphBuilder`](crate::GraphBuilder), repeated and opposite edges add up, and
    /// edges of weight zero are dropped.
    ///
    /// ```
    /// use predom_graph::Graph;
    ///
    /// let (tails, heads, weights) = ([0, 1, 1], [1, 2, 0], [0.1, 2.0, 0.2]);
    /// let graph = Graph::from_edges(4, (0..3).map(|edge| (tails[edge], heads[edge], weights[edge])))?;
    /// assert_eq!((graph.vertex_count(), graph.edge_count()), (4, 2));
    /// assert_eq!(graph.total_weight().to_string(), "2.3");
    /// # Ok::<(), predom_graph::ArrayError>(())
    /// ```
    pub fn from_edges<W: ToWeight>(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, W)>,
    ) -> Result<Graph, ArrayError> {
        if vertex_count > MOST_ELEMENTS {
            return Err(BuildError::TooLarge.into());
        }
        let mut list = EdgeList::default();
        for (edge, (from, to, weight)) in edges.into_iter().enumerate() {
            let end = from.max(to);
            if end >= vertex_count {
                return Err(ArrayError::End { edge, end, vertex_count });
            }
            let weight = weight.to_weight().map_err(|error| ArrayError::Weight { edge, error })?;
            list.push(from as u32, to as u32, weight);
        }
        Ok(list.into_graph(Names::numbered(0..vertex_count), Merge::Sum, false)?.0)
    }

    /// The same graph with these distinct names for its vertices, in order.
    pub fn with_names(self, names: impl IntoIterator<Item: AsRef<str>>) -> Result<Graph, ArrayError> {
        let names = distinct_names(names)?;
        ArrayError::unless_one_each(&self, names.len())?;
        let rounded_to = self.rounded_to();
        Ok(Graph::from_parts(names, self.into_parts().1, rounded_to))
    }
}

pub(crate) fn distinct_names(given: impl IntoIterator<Item: AsRef<str>>) -> Result<Names, ArrayError> {
    let mut names = Names::default();
    for (vertex, name) in given.into_iter().enumerate() {
        if names.intern(name.as_ref()) as usize != vertex {
            return Err(ArrayError::RepeatedName { name: name.as_ref().to_owned() });
        }
    }
    Ok(names)
}
