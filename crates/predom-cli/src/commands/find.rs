use anyhow::Result;
use clap::Args;

use crate::clusters::ColumnFlags;
use crate::input::GraphArgument;
use crate::print::clustering::{self, ClusteringOutput, Extras};
use crate::requirement::SearchFlags;

/// Search for the best clustering in which every cluster has a guarantee
///
/// In a web community each member is tied more strongly to the rest than to the outside. In a source
/// community so is each subgroup without one member, the source, and in an extreme set each subgroup.
/// On a large graph those often cost too much, and --cohesion auto gives the strongest graded guarantee that does not.
/// The guarantee is tested exactly. The objective is the highest that a search finds, and for
/// extreme sets alone the highest there is.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  predom find testdata/lesmis.csv --cohesion auto
  predom find testdata/lesmis.csv --guarantee source --min-cut 2 -o clusters.csv
  predom find testdata/lesmis.csv --cohesion 1/3 --objective cpm --resolution 0.5 --min-size 5")]
pub struct Find {
    #[command(flatten)]
    search: SearchFlags,

    #[command(flatten)]
    columns: ColumnFlags,

    #[command(flatten)]
    output: ClusteringOutput,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Find {
    pub fn run(&self) -> Result<()> {
        self.output.check(self.search.files().into_iter().chain([self.graph.path()]))?;
        self.search.check(&self.graph)?;
        let input =
            self.graph.read_keeping(self.output.needs_attributes() || self.search.files().is_some())?;
        let found = self.search.find(input.graph(), &self.columns.options(&self.graph, input))?;
        let extras = Extras { requirement: Some(found.requirement()), ..Extras::default() };
        self.output.deliver_with(input, found.clustering(), extras, |out, room| {
            clustering::write(out, found.clustering(), &self.search.title(&found), room)
        })
    }
}
