use std::io::Write;

use anyhow::Result;
use clap::Args;
use predom::ExtremeSets;
use predom::parts::ExtremeSet;
use serde::Serialize;

use crate::input::GraphArgument;
use crate::print::json::{Array, Exact};
use crate::print::table::Column::{Left, Right};
use crate::print::{Style, table, text};
use crate::progress;

/// List all extreme sets
///
/// In an extreme set, each subgroup is tied more strongly to the rest of the set than to the outside.
/// Any two are nested or disjoint. The table has the largest first, each with the least set that it
/// lies within. For the best clustering into them, see `predom find --guarantee extreme`.
#[derive(Debug, Args)]
#[command(after_help = "Example:
  predom extreme testdata/lesmis.csv")]
pub struct Extreme {
    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

#[derive(Serialize)]
struct ExtremeJson<V, S> {
    vertices: V,
    sets: S,
}

#[derive(Serialize)]
struct SetJson {
    parent: Option<usize>,
    size: usize,
    cut: Exact,
}

impl Extreme {
    pub fn run(&self) -> Result<()> {
        let tree = self.graph.read()?.tree()?;
        let (graph, extreme) =
            (tree.graph(), &progress::watch("extreme sets", |_| ExtremeSets::from_tree(tree)));

        let set = |set: ExtremeSet<'_>| SetJson {
            parent: set.parent().map(ExtremeSet::index),
            size: set.size(),
            cut: Exact(set.cut()),
        };
        let json = || ExtremeJson {
            vertices: Array(|| graph.vertices().map(|vertex| graph.name(vertex))),
            sets: Array(move || extreme.sets().map(set)),
        };
        self.style.print(false, json, |out, room| {
            let groups = Vec::from_iter(extreme.sets().skip(graph.vertex_count()));
            writeln!(out, "{} of two or more", text::counted(groups.len(), "extreme set", "extreme sets"))?;
            let row = |set: ExtremeSet<'_>| {
                [
                    set.index().to_string(),
                    set.parent().map_or("-".to_owned(), |parent| parent.index().to_string()),
                    set.size().to_string(),
                    set.cut().to_string(),
                    text::list(graph, &set.members(), room),
                ]
            };
            let columns = [Right("set"), Right("within"), Right("size"), Right("cut"), Left("members")];
            table::write(out, columns, table::largest(&groups, ExtremeSet::size, room).map(row))?;
            table::write_omission(out, groups.len(), "sets", room)
        })
    }
}
