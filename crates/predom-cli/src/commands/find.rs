use anyhow::Result;
use clap::Args;

use crate::input::GraphArgument;
use crate::print::clustering::ClusteringOutput;
use crate::requirement::SearchFlags;

/// Search for the best clustering in which every cluster has a guarantee
///
/// In a web community each member is tied more strongly to the rest than to the outside. In a source
/// community so is each subgroup without one member, the source, and in an extreme set each subgroup.
/// The guarantee is tested exactly. The modularity is the highest that a search finds, and for
/// extreme sets alone the highest there is.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  predom find testdata/lesmis.csv
  predom find testdata/lesmis.csv --guarantee source --min-cut 2 -o clusters.csv")]
pub struct Find {
    #[command(flatten)]
    search: SearchFlags,

    #[command(flatten)]
    output: ClusteringOutput,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Find {
    pub fn run(&self) -> Result<()> {
        self.output.check([self.graph.path()])?;
        let input = self.graph.read_keeping(self.output.needs_attributes())?;
        let clustering = self.search.find(input.graph())?;
        self.output.deliver(input, &clustering, &self.search.title(), None)
    }
}
