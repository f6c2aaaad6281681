use anyhow::Result;
use clap::Args;
use predom::{Alpha, Clustering, TreeEdge};

use crate::input::GraphArgument;
use crate::print::clustering::ClusteringOutput;

/// Find the maximal components, whose members no cheap cut separates
///
/// Two vertices share a component if every cut between them costs at least K, counting the edges of
/// the whole graph. With no weights these are the K-edge-connected components. Without K they are the
/// connected components.
#[derive(Debug, Args)]
#[command(after_help = "Example:
  predom components testdata/lesmis.csv --connectivity 20")]
pub struct Components {
    /// The least cost of a cut between two members, a decimal or a fraction
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = crate::parse_exact::<Alpha>)]
    connectivity: Option<Alpha>,

    #[command(flatten)]
    output: ClusteringOutput,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Components {
    pub fn run(&self) -> Result<()> {
        self.output.check([self.graph.path()])?;
        let input = self.graph.read_keeping(self.output.needs_attributes())?;
        let Some(least) = self.connectivity else {
            return self.output.deliver(input, &input.graph().components(), "Connected components", None);
        };
        let tree = input.tree()?;
        // A fraction need not be a weight, but the next weight of the tree gives the same components.
        let clustering = match tree.edges().map(TreeEdge::weight).filter(|&cut| least <= cut.into()).min() {
            Some(bound) => tree.components(bound),
            None => Clustering::from_labels(tree.graph(), |vertex| vertex),
        };
        self.output.deliver(input, &clustering, &format!("Components of connectivity {least}"), None)
    }
}
