use anyhow::{Context, Result};
use clap::Args;
use predom::{Alpha, Level};

use crate::input::GraphArgument;
use crate::print::clustering::ClusteringOutput;
use crate::{hint, progress};

/// Cluster the graph at one resolution
///
/// Each cluster is a source community. A larger alpha gives smaller clusters. Vertices that belong
/// to no cluster clearly enough stay unclustered, and --extend gathers those that it can.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  predom cluster testdata/lesmis.csv --alpha 7/3
  predom cluster testdata/lesmis.csv --best --extend -o clusters.csv")]
pub struct Cluster {
    #[command(flatten)]
    resolution: Resolution,

    /// Keep the clusters of two or more, and gather the other vertices into the largest communities
    /// that avoid them
    #[arg(long)]
    extend: bool,

    #[command(flatten)]
    output: ClusteringOutput,

    #[command(flatten)]
    graph: GraphArgument,
}

#[derive(Debug, Args)]
#[group(required = true, multiple = false)]
struct Resolution {
    /// Cluster at this alpha, a decimal or a fraction such as 7/3, without finding the hierarchy
    #[arg(long, value_name = "A", allow_hyphen_values = true, value_parser = crate::parse_exact::<Alpha>)]
    alpha: Option<Alpha>,

    /// Take this level of the hierarchy, counted from 0, finest first
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    level: Option<usize>,

    /// Take the level of the highest modularity
    #[arg(long)]
    best: bool,
}

impl Cluster {
    pub fn run(&self) -> Result<()> {
        self.output.check([self.graph.path()])?;
        let input = self.graph.read_keeping(self.output.needs_attributes())?;
        let mut hierarchy = None;
        let (mut clustering, mut title, level) = if let Some(alpha) = self.resolution.alpha {
            let clustering = progress::watch("clustering", |observer| {
                predom::cut_clustering_with_observer(input.graph(), alpha, observer)
            })?;
            (clustering, format!("Alpha {alpha}"), None)
        } else {
            let level = self.resolution.level_of(hierarchy.insert(input.hierarchy()?))?;
            (level.clustering(), format!("Level {} ({})", level.index(), alpha_range(level)), Some(level))
        };
        if self.extend {
            clustering =
                progress::watch("extending", |observer| predom::extend_with_observer(&clustering, observer))?;
            title.push_str(", extended");
        }
        if let Some(hierarchy) = hierarchy.filter(|_| self.resolution.best && !self.extend) {
            hint::on_best_level(hierarchy, "predom find");
        }
        self.output.deliver(input, &clustering, &title, level)
    }
}

impl Resolution {
    fn level_of<'a>(&self, hierarchy: &'a predom::Hierarchy) -> Result<Level<'a>> {
        let Some(index) = self.level else { return Ok(hierarchy.best_level()) };
        let last = hierarchy.level_count() - 1;
        hierarchy
            .level(index)
            .with_context(|| format!("there is no level {index}; this graph has levels 0 to {last}"))
    }
}

fn alpha_range(level: Level<'_>) -> String {
    match level.alpha_limit() {
        Some(limit) => format!("{} <= alpha < {limit}", level.alpha()),
        None => format!("alpha >= {}", level.alpha()),
    }
}
