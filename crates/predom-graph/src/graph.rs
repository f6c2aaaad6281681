//! The immutable graph.

use std::fmt;
use std::sync::{Arc, OnceLock};

use xxhash_rust::xxh3::Xxh3;

use crate::names::{Names, UnknownVertex};
use crate::rows::Rows;
use crate::vertex::{VertexId, VertexSet};
use crate::weight::Weight;

/// An undirected graph with named vertices and exact, positive edge weights.
///
/// It is immutable, and a clone shares its memory. Two graphs are equal when they have the same
/// names in the same order and the same edges. That is decided by a 128-bit hash, which each graph
/// computes once.
#[derive(Clone)]
pub struct Graph(Arc<Shared>);

struct Shared {
    names: Names,
    rows: Rows,
    rounded_to: Option<Weight>,
    fingerprint: OnceLock<u128>,
}

impl Graph {
    /// Not public interface: see [`crate::internal`].
    #[doc(hidden)]
    pub fn from_rows(names: Names, rows: Rows, rounded: bool) -> Graph {
        assert_eq!(names.len(), rows.len(), "each row needs a name");
        let rounded_to = rounded.then(|| rows.weight(1));
        Graph::from_parts(names, rows, rounded_to)
    }

    pub(crate) fn from_parts(names: Names, rows: Rows, rounded_to: Option<Weight>) -> Graph {
        Graph(Arc::new(Shared { names, rows, rounded_to, fingerprint: OnceLock::new() }))
    }

    /// The names and the rows, which are copied only if a clone shares them.
    pub(crate) fn into_parts(self) -> (Names, Rows) {
        Arc::try_unwrap(self.0)
            .map_or_else(|shared| (shared.names.clone(), shared.rows.clone()), |own| (own.names, own.rows))
    }

    /// Not public interface: see [`crate::internal`].
    #[doc(hidden)]
    #[inline]
    pub fn rows(&self) -> &Rows {
        &self.0.rows
    }

    /// Not public interface: see [`crate::internal`].
    #[doc(hidden)]
    pub fn names(&self) -> &Names {
        &self.0.names
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.rows().len()
    }

    /// The number of edges, without self-loops.
    pub fn edge_count(&self) -> usize {
        self.rows().arc_count() / 2
    }

    /// The number of connected components, found in O(n + m).
    pub fn component_count(&self) -> usize {
        self.rows().components().1
    }

    /// The sum of the edge weights, without self-loops.
    pub fn total_weight(&self) -> Weight {
        self.rows().weight(self.rows().total())
    }

    /// The step to which the weights were rounded, if they were.
    ///
    /// Weights are held as integers on one decimal grid, and their sum times the vertex count has
    /// to stay below 2^123. Where they span more digits than that allows (1 beside 1e-60), each is
    /// rounded on the finest grid that fits, and none to zero. Results are exact for those weights.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.0.rounded_to
    }

    /// The vertices, in the order in which they were added.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = VertexId> + DoubleEndedIterator + Clone + use<> {
        (0..self.vertex_count() as u32).map(VertexId)
    }

    /// The vertex with this name. The error suggests the nearest names, which takes a scan of them
    /// all; where a miss is no fault, use [`Graph::find_vertex`].
    pub fn vertex(&self, name: &str) -> Result<VertexId, UnknownVertex> {
        self.find_vertex(name).ok_or_else(|| self.0.names.unknown(name))
    }

    /// The vertex with this name, if there is one. A hit and a miss both take one hash lookup.
    pub fn find_vertex(&self, name: &str) -> Option<VertexId> {
        self.0.names.find(name).map(VertexId)
    }

    /// The vertex with this [index](VertexId::index), if there is one.
    pub fn vertex_at(&self, index: usize) -> Option<VertexId> {
        (index < self.vertex_count()).then_some(VertexId(index as u32))
    }

    /// The set of the vertices with these names.
    pub fn vertex_set(&self, names: impl IntoIterator<Item: AsRef<str>>) -> Result<VertexSet, UnknownVertex> {
        names.into_iter().map(|name| self.vertex(name.as_ref())).collect()
    }

    /// The name of `vertex`.
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one.
    pub fn name(&self, vertex: VertexId) -> &str {
        self.0.names.get(vertex.0)
    }

    /// The neighbours of `vertex` in the graph's order, each with the weight of its edge.
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one.
    pub fn neighbors(&self, vertex: VertexId) -> impl ExactSizeIterator<Item = (VertexId, Weight)> + '_ {
        self.rows().arcs(vertex.0).map(|(head, units)| (VertexId(head), self.rows().weight(units)))
    }

    /// Each edge once, with its earlier end first.
    pub fn edges(&self) -> impl Iterator<Item = (VertexId, VertexId, Weight)> + '_ {
        self.rows().edges().map(|(from, to, units)| (VertexId(from), VertexId(to), self.rows().weight(units)))
    }

    /// Each vertex that has a self-loop, with its weight.
    ///
    /// A loop counts in modularity and in the CPM. It crosses no cut, and is no part of a degree or a share, so the other
    /// methods leave it out.
    pub fn self_loops(&self) -> impl Iterator<Item = (VertexId, Weight)> + '_ {
        self.rows().loops().map(|(vertex, units)| (VertexId(vertex), self.rows().weight(units)))
    }

    /// The [edges](Graph::edges) and then the self-loops, which is all that a copy of this graph needs.
    pub fn edges_and_loops(&self) -> impl Iterator<Item = (VertexId, VertexId, Weight)> + '_ {
        self.edges().chain(self.self_loops().map(|(vertex, weight)| (vertex, vertex, weight)))
    }

    /// The sum of the weights of the edges at `vertex`.
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one.
    pub fn weighted_degree(&self, vertex: VertexId) -> Weight {
        self.rows().weight(self.rows().degree(vertex.0))
    }

    /// The sum of the weights of the edges that leave `set`.
    ///
    /// # Panics
    ///
    /// If `set` is from another graph, and has a member beyond the vertices of this one.
    pub fn cut(&self, set: &VertexSet) -> Weight {
        let arcs = set.iter().flat_map(|vertex| self.rows().arcs(vertex.0));
        self.rows().weight(arcs.filter(|&(head, _)| !set.contains(VertexId(head))).map(|arc| arc.1).sum())
    }

    fn fingerprint(&self) -> u128 {
        *self.0.fingerprint.get_or_init(|| {
            let mut hasher = Xxh3::new();
            hasher.update(&self.vertex_count().to_le_bytes());
            for name in self.0.names.iter() {
                hasher.update(&name.len().to_le_bytes());
                hasher.update(name.as_bytes());
            }
            for (from, to, weight) in self.edges_and_loops() {
                let (mantissa, exponent) = weight.parts();
                hasher.update([from.0, to.0, exponent as u32].map(u32::to_le_bytes).as_flattened());
                hasher.update(&mantissa.to_le_bytes());
            }
            hasher.digest128()
        })
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Graph) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.fingerprint() == other.fingerprint()
    }
}

impl Eq for Graph {}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graph")
            .field("vertices", &self.vertex_count())
            .field("edges", &self.edge_count())
            .field("weight", &self.total_weight())
            .finish()
    }
}
