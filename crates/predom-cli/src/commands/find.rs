use anyhow::Result;
use clap::Args;

use crate::clusters::ColumnFlags;
use crate::input::GraphArgument;
use crate::print::clustering::{self, ClusteringOutput, Extras};
use crate::requirement::SearchFlags;

/// Find communities at the best scale, and say whether there are any
///
/// With no flag, it chooses the resolution, gives each vertex a connected cluster, and tests the result against
/// chance. --cohesion auto also lets go of the vertices that are held most loosely, and states a guarantee for the rest.
///
/// In a web community each member is tied more strongly to the rest than to the outside. In a source
/// community so is each subgroup without one member, the source, and in an extreme set each subgroup.
/// Grades and guarantees are exact. The objective is the highest that a search finds, and for
/// extreme sets alone the highest there is.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  predom find testdata/lesmis.csv
  predom find testdata/lesmis.csv --cohesion auto -o clusters.csv
  predom find testdata/lesmis.csv --guarantee source --min-cut 2
  predom find testdata/lesmis.csv --cohesion 1/3 --objective cpm --resolution 0.5 --min-size 5")]
pub struct Find {
    #[command(flatten)]
    search: SearchFlags,

    /// Give a row for each vertex: its cluster, its share, its cohesion, and its strongest rival
    #[arg(long, conflicts_with = "noise")]
    vertices: bool,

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
        self.output.check_table("--vertices", self.vertices)?;
        self.search.check(&self.graph)?;
        let input =
            self.graph.read_keeping(self.output.needs_attributes() || self.search.files().is_some())?;
        let found = self.search.find(input.graph(), &self.columns.options(&self.graph, input))?;
        let (requirement, vertices) = (Some(found.requirement()), self.vertices.then(|| found.grades()));
        let extras = Extras { requirement, found: Some(&found), vertices, ..Extras::default() };
        self.output.deliver_with(input, found.clustering(), extras, |out, room| {
            clustering::write(out, found.clustering(), &self.search.title(&found), room)
        })
    }
}
