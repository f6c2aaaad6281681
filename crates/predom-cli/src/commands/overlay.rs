use anyhow::Result;
use clap::Args;

use crate::input::GraphArgument;
use crate::list::{self, List};
use crate::print::clustering::ClusteringOutput;
use crate::progress;

/// Overlay the maximal clusterings of several source communities
///
/// Each set is one cluster, and they must not overlap. Two other vertices share a cluster if they do
/// so in the maximal clustering of every set. Such a cluster need not be a source community, unless
/// you --refine.
#[derive(Debug, Args)]
#[command(after_help = "Example:
  predom overlay testdata/lesmis.csv --set Myriel,MmeMagloire --set Child1,Child2 --refine")]
pub struct Overlay {
    /// One of the communities: names as in a,b,"c, d", or @FILE with a name a line
    #[arg(long = "set", value_name = "LIST", required = true, allow_hyphen_values = true)]
    sets: Vec<String>,

    /// Split each cluster that is no source community into its maximal ones
    #[arg(long)]
    refine: bool,

    #[command(flatten)]
    output: ClusteringOutput,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Overlay {
    pub fn run(&self) -> Result<()> {
        self.output.check(list::files(&self.sets).chain([self.graph.path()]))?;
        let lists = List::read_all("--set", &self.sets, &self.graph)?;
        let input = self.graph.read_keeping(self.output.needs_attributes())?;
        let communities = list::communities(&lists, input.graph())?;
        if self.refine {
            let clustering = progress::watch("refining", |observer| {
                predom::refined_overlay_with_observer(input.graph(), &communities, observer)
            })?;
            self.output.deliver(input, &clustering, "Refined overlay", None)
        } else {
            self.output.deliver(input, &input.index()?.overlay(&communities)?, "Overlay", None)
        }
    }
}
