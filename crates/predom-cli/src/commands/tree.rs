use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};
use predom::TreeEdge;
use predom::files::TreeFormat;
use serde::Serialize;

use crate::destination;
use crate::input::GraphArgument;
use crate::print::json::{Array, Exact};
use crate::print::table::Column::{Left, Right};
use crate::print::{Style, table, text};

/// Find the cut tree, whose subtrees are source communities
///
/// It is a Gomory-Hu tree: the lightest edge on the way between two vertices gives a minimum cut
/// between them. The subtree of a child is its community against its parent. The table has the
/// largest subtrees first.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  predom tree testdata/lesmis.csv
  predom tree testdata/lesmis.csv -o tree.graphml")]
pub struct Tree {
    /// Export the tree as .csv, .graphml or .dot
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

#[derive(Serialize)]
struct TreeJson<'a, E> {
    root: Option<&'a str>,
    edges: E,
}

#[derive(Serialize)]
struct EdgeJson<'a> {
    parent: &'a str,
    child: &'a str,
    weight: Exact,
}

impl Tree {
    pub fn run(&self) -> Result<()> {
        let output = self.output.as_deref();
        destination::check_export(output, |path| TreeFormat::from_path(path), [self.graph.path()])?;
        let format = output.and_then(|path| TreeFormat::from_path(path).ok());
        let input = self.graph.read_keeping(format == Some(TreeFormat::GraphMl))?;
        let tree = input.tree()?;
        destination::export(output, |path| input.write_options().write_tree(tree, path))?;

        let graph = tree.graph();
        let edge = |edge: TreeEdge<'_>| EdgeJson {
            parent: graph.name(edge.parent()),
            child: graph.name(edge.child()),
            weight: Exact(edge.weight()),
        };
        let json = || TreeJson {
            root: tree.root().map(|root| graph.name(root)),
            edges: Array(move || tree.edges().map(edge)),
        };
        self.style.print(output.is_some(), json, |out, room| {
            let Some(root) = tree.root() else { return writeln!(out, "The tree is empty") };
            let edges = Vec::from_iter(tree.edges());
            let count = text::counted(edges.len(), "edge", "edges");
            writeln!(out, "Root {}, {count}", text::name(graph, root, room))?;
            let row = |edge: TreeEdge<'_>| {
                let [parent, child] = [edge.parent(), edge.child()].map(|end| text::name(graph, end, room));
                [parent, child, edge.weight().to_string(), edge.subtree_size().to_string()]
            };
            let columns = [Left("parent"), Left("child"), Right("weight"), Right("subtree")];
            table::write(out, columns, table::largest(&edges, TreeEdge::subtree_size, room).map(row))?;
            table::write_omission(out, edges.len(), "edges", room)
        })
    }
}
