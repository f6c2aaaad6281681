//! The flags that say what each cluster has to be, and how to search for such clusters.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum, ValueHint};
use predom::{
    Advice, ClusteringOptions, Effort, Found, Graph, Guarantee, LeastCohesion, LeastCut, Objective,
    Requirement, Resolution, Search,
};

use crate::input::{self, GraphArgument};
use crate::print::text;
use crate::{clusters, messages, progress};

#[derive(Debug, Default, PartialEq, Args)]
pub struct RequirementFlags {
    /// What each cluster of two or more has to be: connected, web, source or extreme [default: web, or connected
    /// with --cohesion]
    #[arg(long)]
    guarantee: Option<Guarantee>,

    /// Each member needs at least the share P of its ties inside; auto takes the highest that keeps 95% of the
    /// objective
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    cohesion: Option<LeastCohesion>,

    /// Each also has to cost at least K to split; with log10, more than log10 of its size
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    min_cut: Option<LeastCut>,

    /// Smaller clusters become single vertices
    #[arg(long, value_name = "N")]
    min_size: Option<usize>,
}

impl RequirementFlags {
    pub fn requirement(&self) -> Requirement {
        let usual = self.cohesion.map_or_else(Requirement::default, Requirement::from);
        let requirement = usual.with_guarantee(self.guarantee.unwrap_or(usual.guarantee()));
        requirement.with_min_cut(self.min_cut).with_min_size(self.min_size.unwrap_or(0))
    }
}

/// A heading for clusters that meet `requirement`. Their cohesion gets a sentence of its own.
pub fn title(requirement: Requirement) -> String {
    let clusters = match requirement.guarantee() {
        Guarantee::Web => "Web communities",
        Guarantee::Source => "Source communities",
        Guarantee::Extreme => "Extreme sets",
        _ => "Connected clusters",
    };
    let conditions = requirement.with_cohesion(None).conditions();
    conditions.map_or(clusters.to_owned(), |conditions| format!("{clusters} with {conditions}"))
}

/// Passes on the library's `advice`, with the flag that follows it.
pub fn tell(advice: Option<&Advice>) {
    match advice {
        Some(advice @ Advice::CostlyWeb { .. }) => {
            messages::note(format_args!(
                "{advice}; `--cohesion auto` gives the strongest guarantee that costs little"
            ));
        }
        Some(advice) => messages::note(advice),
        None => {}
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum ObjectiveName {
    Modularity,
    Cpm,
}

#[derive(Debug, Default, PartialEq, Args)]
pub struct SearchFlags {
    #[command(flatten)]
    requirement: RequirementFlags,

    /// What is made as high as can be; cpm is the Constant Potts Model, and needs --resolution [default: modularity]
    #[arg(long, value_name = "NAME")]
    objective: Option<ObjectiveName>,

    /// The objective's resolution, as in Leiden: a larger one gives smaller clusters [default: 1]
    #[arg(long, value_name = "R", allow_hyphen_values = true, value_parser = crate::parse_exact::<Resolution>)]
    #[arg(required_if_eq("objective", "cpm"))]
    resolution: Option<Resolution>,

    /// How much work is done: quick, normal or thorough [default: normal]
    #[arg(long)]
    effort: Option<Effort>,

    /// Draw other random numbers [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Start from the clustering in this file; the result is never worse than its repair, before --cohesion auto
    /// trades any of it
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, group = "table")]
    start: Option<PathBuf>,
}

impl SearchFlags {
    /// The files that are read beside the graph's.
    pub fn files(&self) -> Option<&Path> {
        self.start.as_deref()
    }

    /// Refuses a start that cannot be read, before the graph is.
    pub fn check(&self, graph: &GraphArgument) -> Result<()> {
        input::check_standard_input(self.files().into_iter().chain([graph.path()]))?;
        self.files().map_or(Ok(()), input::check_exists)
    }

    pub fn objective(&self) -> Objective {
        let resolution = self.resolution.unwrap_or_default();
        if self.objective == Some(ObjectiveName::Cpm) {
            Objective::Cpm(resolution)
        } else {
            resolution.into()
        }
    }

    /// Searches in `graph`, and prints any advice. The `options` are for reading the start.
    pub fn find(&self, graph: &Graph, options: &ClusteringOptions) -> Result<Found> {
        let start = self.files().map(|path| clusters::read_file(graph, path, options)).transpose()?;
        let search = start.as_ref().map_or(Search::new(graph), |start| Search::improving(start.clustering()));
        let search = search.requirement(self.requirement.requirement()).objective(self.objective());
        let search = search.effort(self.effort.unwrap_or_default()).seed(self.seed.unwrap_or_default());
        let found = progress::watch("searching", |observer| search.run_with_observer(observer))?;
        tell(found.advice());
        Ok(found)
    }

    /// A heading for what was `found`.
    pub fn title(&self, found: &Found) -> String {
        let objective = match self.objective() {
            objective @ Objective::Cpm(resolution) => {
                format!(
                    ", of CPM value {} at resolution {resolution}",
                    text::figure(objective.value(found.clustering()))
                )
            }
            _ => {
                self.resolution.map(|resolution| format!(", at resolution {resolution}")).unwrap_or_default()
            }
        };
        title(found.requirement()) + &objective
    }
}
