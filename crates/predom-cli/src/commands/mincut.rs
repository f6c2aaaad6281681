use std::io::Write;

use anyhow::Result;
use clap::Args;
use predom::GlobalMinCut;
use serde::Serialize;

use crate::input::GraphArgument;
use crate::print::json::{Exact, Names};
use crate::print::table::Column::{Left, Right};
use crate::print::{Style, table, text};
use crate::progress;

/// Find the cheapest way to split the graph in two
///
/// It prints the cost of a global minimum cut, and its smaller side. A graph in several pieces has a
/// cut of 0, which parts a largest piece from the others. For a cut between chosen vertices, see
/// `predom community`.
#[derive(Debug, Args)]
#[command(after_help = "Example:
  predom mincut testdata/karate.csv")]
pub struct Mincut {
    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

#[derive(Serialize)]
struct MinCutJson<'a> {
    cut: Option<Exact>,
    side: Names<'a>,
}

impl Mincut {
    pub fn run(&self) -> Result<()> {
        let graph = self.graph.read()?.graph();
        let found = progress::watch("min cut", |observer| GlobalMinCut::with_observer(graph, observer))?;
        let (cut, side) =
            (found.as_ref().map(GlobalMinCut::value), found.as_ref().map_or(&[][..], |cut| cut.side()));

        let json = || MinCutJson { cut: cut.map(Exact), side: Names(graph, side) };
        self.style.print(false, json, |out, room| {
            let Some(cut) = cut else {
                return writeln!(out, "A graph of fewer than two vertices has no cut");
            };
            let rows = [
                ["cut".to_owned(), cut.to_string(), String::new()],
                ["side".to_owned(), side.len().to_string(), text::list(graph, side, room)],
            ];
            table::write(out, [Left(""), Right(""), Left("")], rows)
        })
    }
}
