//! GraphML in which a node's id and its label are both the vertex's name: networkx goes by the
//! one, and Gephi and igraph show the other.

use std::io::{self, Write};

use predom_cuttree::CutTree;
use predom_graph::{Clustering, Graph, VertexId, Weight};

use super::Out;

pub(super) fn clustering(clustering: &Clustering, out: &mut Out<'_>) -> io::Result<()> {
    document(clustering.graph(), Some(clustering), "undirected", clustering.graph().edges(), out)
}

pub(super) fn tree(tree: &CutTree, out: &mut Out<'_>) -> io::Result<()> {
    document(tree.graph(), None, "directed", super::tree_edges(tree), out)
}

fn document(
    graph: &Graph,
    clustering: Option<&Clustering>,
    direction: &str,
    edges: impl Iterator<Item = (VertexId, VertexId, Weight)>,
    out: &mut Out<'_>,
) -> io::Result<()> {
    let names: Vec<_> = graph.vertices().map(|vertex| escaped(graph.name(vertex))).collect();
    let mut keys = vec![("label", "node", "string"), ("weight", "edge", "double")];
    keys.extend(clustering.map(|_| ("cluster", "node", "int")));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for (name, owner, kind) in keys {
        writeln!(out, r#"  <key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#)?;
    }
    writeln!(out, r#"  <graph edgedefault="{direction}">"#)?;
    for (vertex, name) in graph.vertices().zip(&names) {
        write!(out, r#"    <node id="{name}"><data key="label">{name}</data>"#)?;
        if let Some(clustering) = clustering {
            write!(out, r#"<data key="cluster">{}</data>"#, clustering.cluster_of(vertex).index())?;
        }
        writeln!(out, "</node>")?;
    }
    for (source, target, weight) in edges {
        let (source, target) = (&names[source.index()], &names[target.index()]);
        writeln!(
            out,
            r#"    <edge source="{source}" target="{target}"><data key="weight">{weight}</data></edge>"#
        )?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

/// A parser turns the tabs and line ends of an attribute into spaces, unless they are references.
fn escaped(name: &str) -> String {
    quick_xml::escape::escape(name).replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
}
