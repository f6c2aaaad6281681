//! The exports, through the public interface.

mod attributes;
mod formats;
#[allow(dead_code, reason = "the tests of the readers use the rest")]
#[path = "../../../predom-io/tests/files/support.rs"]
mod support;

use predom_graph::{Graph, GraphBuilder};

fn graph_of(edges: &[(&str, &str, &str)]) -> Graph {
    let mut builder = GraphBuilder::new();
    edges.iter().for_each(|(from, to, weight)| builder.add_edge(from, to, weight).unwrap());
    builder.build().unwrap()
}
