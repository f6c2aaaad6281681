//! The flags that say what each cluster has to be, and how to search for such clusters.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{Args, ValueEnum, ValueHint};
use predom::parts::Advice;
use predom::{
    ClusteringOptions, Effort, Found, Graph, Guarantee, LeastCohesion, LeastCut, Objective, Requirement,
    Resolution, Scaling, Search, Verdict,
};

use crate::failure::Misuse;
use crate::input::{self, GraphArgument};
use crate::print::text;
use crate::{clusters, messages, progress};

#[derive(Debug, Default, PartialEq, Args)]
pub struct RequirementFlags {
    /// What each cluster of two or more has to be: connected, web, source or extreme [default: connected]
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
    pub fn for_repair(&self) -> Requirement {
        Requirement::for_repair(self.guarantee, self.cohesion, self.min_cut, self.min_size)
    }

    fn for_search(&self) -> Requirement {
        Requirement::for_search(self.guarantee, self.cohesion, self.min_cut, self.min_size)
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

    /// The objective's resolution, as in Leiden: a larger one gives smaller clusters, and auto takes the best scale
    /// [default: auto for connected clusters with no --start, and else 1]
    #[arg(long, value_name = "R", allow_hyphen_values = true, required_if_eq("objective", "cpm"))]
    resolution: Option<Scaling>,

    /// Split each larger cluster at ever higher resolutions, until its parts fit
    #[arg(long, value_name = "N")]
    max_size: Option<NonZeroUsize>,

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

    /// Refuses sizes that no cluster can have, and a start that cannot be read, before the graph is.
    pub fn check(&self, graph: &GraphArgument) -> Result<()> {
        if let Some((least, most)) = self.requirement.min_size.zip(self.max_size)
            && least > most.get()
        {
            bail!(Misuse(format!(
                "--min-size {least} is above --max-size {most}; lower the one or raise the other"
            )));
        }
        input::check_standard_input(self.files().into_iter().chain([graph.path()]))?;
        self.files().map_or(Ok(()), input::check_exists)
    }

    /// Searches in `graph`, and prints any advice. The `options` are for reading the start.
    pub fn find(&self, graph: &Graph, options: &ClusteringOptions) -> Result<Found> {
        let start = self.files().map(|path| clusters::read_file(graph, path, options)).transpose()?;
        let search = start.as_ref().map_or(Search::new(graph), |start| Search::improving(start.clustering()));
        let mut search = search.requirement(self.requirement.for_search());
        if self.objective == Some(ObjectiveName::Cpm) {
            search = search.objective(Objective::Cpm(Resolution::ONE));
        }
        search = self.resolution.map_or(search, |resolution| search.resolution(resolution));
        search = self.max_size.map_or(search, |size| search.max_size(size));
        let search = search.effort(self.effort.unwrap_or_default()).seed(self.seed.unwrap_or_default());
        let found = progress::watch("searching", |observer| search.run_with_observer(observer))?;
        tell(found.advice());
        Ok(found)
    }

    /// A heading for what was `found`.
    pub fn title(&self, found: &Found) -> String {
        let objective = match found.objective() {
            objective @ Objective::Cpm(resolution) => {
                let value = text::figure(objective.value(found.clustering()));
                format!(", of CPM value {value} at resolution {resolution}")
            }
            _ if found.verdict() == Some(Verdict::None) => String::new(),
            _ if found.verdict().is_none() && self.resolution.is_none() => String::new(),
            objective => format!(" at resolution {}", objective.resolution()),
        };
        title(found.requirement()) + &objective
    }
}
