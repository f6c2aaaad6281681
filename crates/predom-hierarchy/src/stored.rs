//! The serialized form of a hierarchy, and the checks that it has to pass.
//!
//! The type is the format. A change to it needs a new variant after the old ones.

use std::sync::Arc;

use predom_community::Check;
use predom_graph::internal::NONE;
use predom_graph::{Graph, Nesting};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::dendrogram::{Dendrogram, NodeData};
use crate::hierarchy::Hierarchy;
use crate::node::Node;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Hierarchy", rename_all = "lowercase", deny_unknown_fields)]
enum StoredHierarchy {
    V1 {
        graph: Graph,
        /// The breakpoint of each level, in lowest terms.
        alphas: Vec<String>,
        /// The parent, the first level and the source of each node.
        nodes: Vec<(Option<u32>, u32, u32)>,
    },
}

/// The form holds its version, the graph, the breakpoints and the nodes. Every later release reads it.
impl Serialize for Hierarchy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = |(node, &parent): (&NodeData, &u32)| {
            ((parent != NONE).then_some(parent), node.level, node.source)
        };
        let nodes = self.dendrogram.nodes.iter().zip(self.nesting().parents()).map(stored).collect();
        StoredHierarchy::V1 { graph: self.graph.clone(), alphas: alphas(self), nodes }.serialize(serializer)
    }
}

/// Each node is a proof of a community, and only flows can check those. So loading searches the graph
/// again, on the current rayon pool, and takes as long as [`Hierarchy::new`]. Anything but that
/// graph's hierarchy is refused. The nodes keep their indices and their sources.
impl<'de> Deserialize<'de> for Hierarchy {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Hierarchy, D::Error> {
        let StoredHierarchy::V1 { graph, alphas: stated, nodes: stored } =
            StoredHierarchy::deserialize(deserializer)?;
        let mut hierarchy = Hierarchy::new(&graph);
        let nodes = confirm(&hierarchy, &stored)
            .filter(|_| stated == alphas(&hierarchy))
            .ok_or_else(|| D::Error::custom("the levels and clusters are not the hierarchy of the graph"))?;
        let levels = hierarchy.dendrogram.levels.clone();
        let nesting =
            Nesting::new(stored.iter().map(|node| node.0.unwrap_or(NONE)).collect(), graph.vertex_count());
        hierarchy.dendrogram = Arc::new(Dendrogram { nodes, levels, nesting });
        Ok(hierarchy)
    }
}

fn alphas(hierarchy: &Hierarchy) -> Vec<String> {
    hierarchy.levels().map(|level| level.alpha().to_string()).collect()
}

/// The `stored` nodes, if they are those of `truth`. Another release may have chosen other sources,
/// and so another order within a level.
fn confirm(truth: &Hierarchy, stored: &[(Option<u32>, u32, u32)]) -> Option<Vec<NodeData>> {
    if stored.len() != truth.nodes().len() || !stored.is_sorted_by_key(|&(_, level, _)| level) {
        return None;
    }
    // Vertices match by index, and the parents of matching nodes match. That reaches every true
    // node, and there are as many stored ones, so the match is one to one.
    let mut matches: Vec<Option<Node<'_>>> =
        truth.nodes().map(|node| (node.size() == 1).then_some(node)).collect();
    let mut nodes = Vec::with_capacity(stored.len());
    for (at, &(parent, level, source)) in stored.iter().enumerate() {
        let node = matches[at]?;
        let same_parent = match (parent, node.parent()) {
            (Some(parent), Some(above)) => {
                matches.get_mut(parent as usize)?.get_or_insert(above).index() == above.index()
            }
            (parent, above) => parent.is_none() && above.is_none(),
        };
        if !same_parent || level as usize != node.first_level().index() || !is_source(truth, node, source) {
            return None;
        }
        nodes.push(NodeData { source, ..truth.dendrogram.nodes[node.index()] });
    }
    Some(nodes)
}

fn is_source(truth: &Hierarchy, node: Node<'_>, vertex: u32) -> bool {
    let Some(vertex) = truth.graph.vertex_at(vertex as usize) else { return false };
    vertex == node.source()
        || Check::new(&truth.graph, &node.community().members().iter().copied().collect())
            .is_ok_and(|check| check.sources().contains(&vertex))
}
