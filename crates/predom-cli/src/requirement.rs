//! The flags that say what each cluster has to be, and how to search for such clusters.

use anyhow::Result;
use clap::Args;
use predom::{Clustering, Graph, Guarantee, LeastCut, Requirement, Resolution};

use crate::progress;

#[derive(Debug, Default, PartialEq, Args)]
pub struct RequirementFlags {
    /// What each cluster of two or more has to be: connected, web, source or extreme [default: web]
    #[arg(long)]
    guarantee: Option<Guarantee>,

    /// Each also has to cost at least K to split; with log10, more than log10 of its size
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    min_cut: Option<LeastCut>,
}

impl RequirementFlags {
    pub fn requirement(&self) -> Requirement {
        Requirement::new(self.guarantee.unwrap_or_default()).with_min_cut(self.min_cut)
    }

    /// A heading for clusters that meet the requirement.
    pub fn title(&self) -> String {
        let clusters = match self.requirement().guarantee() {
            Guarantee::Web => "Web communities",
            Guarantee::Source => "Source communities",
            Guarantee::Extreme => "Extreme sets",
            _ => "Connected clusters",
        };
        match self.min_cut.map(LeastCut::number) {
            None => clusters.to_owned(),
            Some(Some(number)) => format!("{clusters} with a min cut of at least {number}"),
            Some(None) => format!("{clusters} with a min cut above log10 of the size"),
        }
    }
}

#[derive(Debug, Default, PartialEq, Args)]
pub struct SearchFlags {
    #[command(flatten)]
    requirement: RequirementFlags,

    /// Modularity's resolution, as in Leiden: a larger one gives smaller clusters [default: 1]
    #[arg(long, value_name = "R", allow_hyphen_values = true, value_parser = crate::parse_exact::<Resolution>)]
    resolution: Option<Resolution>,
}

impl SearchFlags {
    pub fn find(&self, graph: &Graph) -> Result<Clustering> {
        let (requirement, resolution) = (self.requirement.requirement(), self.resolution.unwrap_or_default());
        Ok(progress::watch("searching", |observer| {
            predom::find_with_observer(graph, requirement, resolution, observer)
        })?)
    }

    /// A heading for what is found.
    pub fn title(&self) -> String {
        let resolution = self.resolution.map(|resolution| format!(", at resolution {resolution}"));
        self.requirement.title() + &resolution.unwrap_or_default()
    }
}
