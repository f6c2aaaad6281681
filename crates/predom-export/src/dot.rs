//! Graphviz's DOT language.

use std::io::{self, Write};

use predom_cuttree::CutTree;
use predom_graph::{Clustering, VertexId, Weight};
use predom_io::{Note, message};

use crate::output::{Out, tree_edges};

/// Paul Tol's "light" scheme, which suits colour-blind readers and black text.
const CLUSTER_COLOURS: [&str; 8] =
    ["#77aadd", "#ee8866", "#eedd88", "#ffaabb", "#99ddff", "#44bb99", "#bbcc33", "#aaaa00"];
const SINGLE_COLOUR: &str = "#dddddd";

/// Graphviz adds up multiples of the weights in 32 bits, so their sum has to stay far below 2^31.
const MOST_TOTAL_WEIGHT: f64 = 1e6;
/// The weight of the heaviest edge, where the weights are scaled.
const HEAVIEST_SCALED: f64 = 100.0;

/// Writes the `weight` of edges, which to Graphviz is an integer that steers the layout.
struct Weights {
    /// What a weight is divided by, if they are too large as they are, or not all whole.
    unit: Option<f64>,
}

impl Weights {
    fn of(edges: impl Iterator<Item = (VertexId, VertexId, Weight)>, notes: &mut Vec<Note>) -> Weights {
        let (mut total, mut heaviest, mut has_fraction) = (0.0, f64::MIN_POSITIVE, false);
        for (.., weight) in edges {
            let rounded = weight.to_f64().min(f64::MAX);
            (total, heaviest) = (total + rounded, rounded.max(heaviest));
            has_fraction |= rounded.fract() != 0.0;
        }
        let is_scaled = has_fraction || (total > MOST_TOTAL_WEIGHT && heaviest > HEAVIEST_SCALED);
        notes.extend(is_scaled.then(|| {
            Note::Adapted(message!(
                "Graphviz takes only small whole weights, so each edge has its own as exact_weight, \
                 and a weight from 1 to {HEAVIEST_SCALED}"
            ))
        }));
        Weights { unit: is_scaled.then_some(heaviest / HEAVIEST_SCALED) }
    }

    fn attributes(&self, weight: Weight) -> String {
        let Some(unit) = self.unit else { return format!("weight=\"{weight}\"") };
        let scaled = (weight.to_f64() / unit).round().clamp(1.0, HEAVIEST_SCALED);
        format!("weight={scaled}, exact_weight=\"{weight}\"")
    }
}

pub(crate) fn clustering(
    clustering: &Clustering,
    notes: &mut Vec<Note>,
    out: &mut Out<'_>,
) -> io::Result<()> {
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
    let weights = Weights::of(graph.edges_and_loops(), notes);
    for (from, to, weight) in graph.edges_and_loops() {
        writeln!(out, "  {} -- {} [{}];", ids[from.index()], ids[to.index()], weights.attributes(weight))?;
    }
    writeln!(out, "}}")
}

pub(crate) fn tree(tree: &CutTree, notes: &mut Vec<Note>, out: &mut Out<'_>) -> io::Result<()> {
    let graph = tree.graph();
    writeln!(out, "digraph {{")?;
    for name in graph.vertices().map(|vertex| graph.name(vertex)) {
        writeln!(out, "  {} [label={}];", quoted(name), label(name))?;
    }
    let weights = Weights::of(tree_edges(tree), notes);
    for (parent, child, weight) in tree_edges(tree) {
        let (parent, child) = (quoted(graph.name(parent)), quoted(graph.name(child)));
        writeln!(out, "  {parent} -> {child} [{}, label=\"{weight}\"];", weights.attributes(weight))?;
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
