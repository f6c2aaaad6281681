use std::slice;

use anyhow::Result;
use clap::Args;

use crate::input::GraphArgument;
use crate::list::{self, List};
use crate::print::clustering::ClusteringOutput;

/// Find the maximal clustering around one source community
///
/// The set is one cluster. Each other cluster is a source community that is as large as it can be
/// without touching the set. A set that is no source community is refused, with the reason.
#[derive(Debug, Args)]
#[command(after_help = "Example:
  predom maximal testdata/lesmis.csv --set Myriel,MlleBaptistine,MmeMagloire")]
pub struct Maximal {
    /// The community: names as in a,b,"c, d", or @FILE with a name a line
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    set: String,

    #[command(flatten)]
    output: ClusteringOutput,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Maximal {
    pub fn run(&self) -> Result<()> {
        let sets = slice::from_ref(&self.set);
        self.output.check(list::files(sets).chain([self.graph.path()]))?;
        let lists = List::read_all("--set", sets, &self.graph)?;
        let input = self.graph.read_keeping(self.output.needs_attributes())?;
        let communities = list::communities(&lists, input.graph())?;
        let clustering = input.index()?.maximal_clustering(&communities[0])?;
        self.output.deliver(input, &clustering, "Maximal clustering", None)
    }
}
