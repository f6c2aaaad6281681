use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};
use predom::files::HierarchyFormat;
use predom::{Alpha, Level, Node};
use serde::Serialize;

use crate::input::GraphArgument;
use crate::print::json::{Array, Exact, Printed};
use crate::print::{Style, clustering, levels};
use crate::{destination, hint};

/// Find every level of the cut-clustering hierarchy
///
/// Level 0 is the single vertices, and the last level is the connected components. Each level comes
/// with the least alpha that gives it. The best, which has the highest modularity, is marked * and
/// listed below the table.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  predom hierarchy testdata/lesmis.csv
  predom hierarchy testdata/lesmis.csv -o lesmis.nwk")]
pub struct Hierarchy {
    /// Export the hierarchy as .nwk for Newick, or as .csv with a column for each level
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

#[derive(Serialize)]
struct HierarchyJson<V, L, C> {
    vertices: V,
    levels: L,
    best: usize,
    clusters: C,
}

#[derive(Serialize)]
struct LevelJson {
    alpha: Printed<Alpha>,
    clusters: usize,
    unclustered: usize,
    modularity: f64,
}

#[derive(Serialize)]
struct NodeJson<'a> {
    level: usize,
    parent: Option<usize>,
    size: usize,
    cut: Exact,
    source: &'a str,
}

impl Hierarchy {
    pub fn run(&self) -> Result<()> {
        let output = self.output.as_deref();
        destination::check_export(output, |path| HierarchyFormat::from_path(path), [self.graph.path()])?;
        let hierarchy = self.graph.read()?.hierarchy()?;
        destination::export(output, |path| predom::write_hierarchy(hierarchy, path).map(|()| Vec::new()))?;

        let (graph, best) = (hierarchy.graph(), hierarchy.best_level());
        let level = |level: Level<'_>| LevelJson {
            alpha: Printed(level.alpha()),
            clusters: level.cluster_count(),
            unclustered: level.unclustered_count(),
            modularity: level.modularity(),
        };
        let node = |node: Node<'_>| NodeJson {
            level: node.first_level().index(),
            parent: node.parent().map(Node::index),
            size: node.size(),
            cut: Exact(node.cut()),
            source: graph.name(node.source()),
        };
        let json = || HierarchyJson {
            vertices: Array(|| graph.vertices().map(|vertex| graph.name(vertex))),
            levels: Array(move || hierarchy.levels().map(level)),
            best: best.index(),
            clusters: Array(move || hierarchy.nodes().map(node)),
        };
        hint::on_best_level(hierarchy, "predom find");
        self.style.print(output.is_some(), json, |out, room| {
            levels::write(out, hierarchy, room)?;
            writeln!(out)?;
            clustering::write(out, &best.clustering(), &format!("* Best is level {}", best.index()), room)
        })
    }
}
