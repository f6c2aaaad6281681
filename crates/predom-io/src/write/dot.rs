//! Graphviz's DOT language.

use std::io::{self, Write};

use predom_cuttree::CutTree;
use predom_graph::Clustering;

use super::Out;

/// Paul Tol's "light" scheme, which suits colour-blind readers and black text.
const CLUSTER_COLOURS: [&str; 8] =
    ["#77aadd", "#ee8866", "#eedd88", "#ffaabb", "#99ddff", "#44bb99", "#bbcc33", "#aaaa00"];
const SINGLE_COLOUR: &str = "#dddddd";

pub(super) fn clustering(clustering: &Clustering, out: &mut Out<'_>) -> io::Result<()> {
    let graph = clustering.graph();
    let ids: Vec<_> = graph.vertices().map(|vertex| quoted(graph.name(vertex))).collect();
    writeln!(out, "graph {{\n  node [style=filled];")?;
    for (vertex, id) in graph.vertices().zip(&ids) {
        let (cluster, label) = (clustering.cluster_of(vertex), label(graph.name(vertex)));
        let index = cluster.index();
        let colour =
            if cluster.size() == 1 { SINGLE_COLOUR } else { CLUSTER_COLOURS[index % CLUSTER_COLOURS.len()] };
        writeln!(out, "  {id} [label={label}, cluster={index}, fillcolor=\"{colour}\"];")?;
    }
    for cluster in clustering.clusters().filter(|cluster| cluster.size() > 1) {
        writeln!(out, "  subgraph cluster_{} {{", cluster.index())?;
        cluster.members().iter().try_for_each(|member| writeln!(out, "    {};", ids[member.index()]))?;
        writeln!(out, "  }}")?;
    }
    for (from, to, weight) in graph.edges() {
        writeln!(out, "  {} -- {} [weight=\"{weight}\"];", ids[from.index()], ids[to.index()])?;
    }
    writeln!(out, "}}")
}

pub(super) fn tree(tree: &CutTree, out: &mut Out<'_>) -> io::Result<()> {
    let graph = tree.graph();
    writeln!(out, "digraph {{")?;
    for name in graph.vertices().map(|vertex| graph.name(vertex)) {
        writeln!(out, "  {} [label={}];", quoted(name), label(name))?;
    }
    for (parent, child, weight) in super::tree_edges(tree) {
        let (parent, child) = (quoted(graph.name(parent)), quoted(graph.name(child)));
        writeln!(out, "  {parent} -> {child} [weight=\"{weight}\", label=\"{weight}\"];")?;
    }
    writeln!(out, "}}")
}

fn quoted(name: &str) -> String {
    format!(
        "\"{}\"",
        name.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n").replace('\r', "\\r")
    )
}

/// Graphviz expands HTML entities in any label.
fn label(name: &str) -> String {
    quoted(&name.replace('&', "&amp;"))
}
