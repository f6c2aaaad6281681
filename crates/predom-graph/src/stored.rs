//! The serialized forms of graphs and clusterings, and the checks that they have to pass.
//!
//! These types are the format. A change to one needs a new variant after the old ones.

use std::borrow::Cow;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::arrays::distinct_names;
use crate::clustering::Clustering;
use crate::edges::{EdgeList, Merge};
use crate::graph::Graph;
use crate::weight::{MAX_EXPONENT, Weight};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Graph", rename_all = "lowercase", deny_unknown_fields)]
enum StoredGraph<'a> {
    V1 {
        names: Vec<Cow<'a, str>>,
        /// Each edge and each self-loop once, as positions in `names`, in rising order.
        ends: Vec<[u32; 2]>,
        /// The weight of each edge in units, or none if each weighs one unit.
        weights: Option<Vec<u128>>,
        /// A unit is ten to this power.
        exponent: i32,
        /// The power of ten to whose multiples the weights were rounded.
        rounded_to: Option<i32>,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Clustering", rename_all = "lowercase", deny_unknown_fields)]
enum StoredClustering<'a> {
    V1 { graph: Graph, labels: Cow<'a, [u32]> },
}

/// The form holds its version, and every later release reads it.
impl Serialize for Graph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows = self.rows();
        let mut edges =
            Vec::from_iter(rows.edges().chain(rows.loops().map(|(vertex, units)| (vertex, vertex, units))));
        edges.sort();
        let units = || edges.iter().map(|edge| edge.2);
        StoredGraph::V1 {
            names: self.vertices().map(|vertex| self.name(vertex).into()).collect(),
            ends: edges.iter().map(|&(from, to, _)| [from, to]).collect(),
            weights: units().any(|units| units != 1).then(|| units().collect()),
            exponent: rows.exponent(),
            rounded_to: self.rounded_to().map(|step| step.parts().1),
        }
        .serialize(serializer)
    }
}

/// Names, ends and weights are checked.
impl<'de> Deserialize<'de> for Graph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Graph, D::Error> {
        let StoredGraph::V1 { names, ends, weights, exponent, rounded_to } =
            StoredGraph::deserialize(deserializer)?;
        let names = distinct_names(names).map_err(D::Error::custom)?;
        if !ends.is_sorted_by(|a, b| a < b)
            || ends.iter().any(|&[from, to]| from > to || to as usize >= names.len())
        {
            return Err(D::Error::custom("the edges are not rising pairs of the graph's vertices"));
        }
        if weights.as_ref().is_some_and(|weights| weights.len() != ends.len() || weights.contains(&0)) {
            return Err(D::Error::custom("each edge needs one positive weight"));
        }
        let in_range = |power: i32| power.unsigned_abs() <= 2 * MAX_EXPONENT.unsigned_abs();
        if !in_range(exponent) || rounded_to.is_some_and(|step| !in_range(step) || step > exponent) {
            return Err(D::Error::custom("the weights are out of range"));
        }
        let mut edges = EdgeList::default();
        for (edge, [from, to]) in ends.into_iter().enumerate() {
            edges.push(from, to, Weight::new(weights.as_ref().map_or(1, |weights| weights[edge]), exponent));
        }
        let (graph, _) = edges.into_graph(names, Merge::Sum, true).map_err(D::Error::custom)?;
        let (names, rows) = graph.into_parts();
        Ok(Graph::from_parts(names, rows, rounded_to.map(|step| Weight::new(1, step))))
    }
}

/// The form holds its version, the graph and the labels.
///
/// It leaves out the sources, because a source is a proof that only flows could check. In a loaded
/// clustering, `Community::try_from` tests a cluster and finds its source again.
impl Serialize for Clustering {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredClustering::V1 { graph: self.graph().clone(), labels: self.labels().into() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Clustering {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Clustering, D::Error> {
        let StoredClustering::V1 { graph, labels } = StoredClustering::deserialize(deserializer)?;
        Clustering::from_optional_labels(&graph, labels.iter().map(Some)).map_err(D::Error::custom)
    }
}
