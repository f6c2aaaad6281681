//! `cargo xtask generate`: a benchmark graph as a file, to profile on.

use std::io::{self, ErrorKind};

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use predom_testkit::{Family, Weights};

#[derive(Debug, clap::Args)]
pub struct Options {
    /// The shape
    #[arg(value_parser = family())]
    family: Family,
    /// The number of vertices
    vertices: u32,
    #[command(flatten)]
    weights: WeightOptions,
    /// Print a CSV file of edges
    #[arg(long)]
    csv: bool,
}

#[derive(Debug, clap::Args)]
pub struct WeightOptions {
    /// Generate integer weights from 1 to this bound
    #[arg(long, value_name = "WEIGHT", value_parser = clap::value_parser!(u64).range(1..))]
    heaviest: Option<u64>,
    /// Generate decimal weights of 17 digits
    #[arg(long, conflicts_with = "heaviest")]
    decimals: bool,
}

impl WeightOptions {
    pub fn chosen(&self) -> Option<Weights> {
        self.heaviest.map(Weights::UpTo).or(self.decimals.then_some(Weights::Decimals))
    }
}

fn family() -> impl TypedValueParser<Value = Family> {
    PossibleValuesParser::new(Family::ALL.map(Family::name))
        .try_map(|name| Family::ALL.into_iter().find(|family| family.name() == name).ok_or("no such family"))
}

pub fn run(options: &Options) -> Result<()> {
    let weights = options.weights.chosen().unwrap_or(Weights::Ones);
    let (graph, out) = (options.family.generate(options.vertices, weights), io::stdout().lock());
    let written = if options.csv { graph.write_csv(out) } else { graph.write_metis(out) };
    match written {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => Ok(result?),
    }
}
