//! The program behind `cargo xtask bench` and `cargo xtask generate`.

mod ablation;
mod agreement;
mod around;
mod binary_search;
mod classes;
mod cohesion;
mod compare;
mod generate;
mod guarantees;
mod inputs;
mod min_cut;
mod modes;
mod outputs;
mod peers;
mod quality;
mod scales;
mod search;
mod serial;
mod shortcuts;
mod stopwatch;
mod table;
mod targets;
mod times;
mod timing;
#[path = "../src/workspace.rs"]
mod workspace;

use clap::Parser;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    Bench(Box<modes::Options>),
    Generate(generate::Options),
    #[command(hide = true)]
    Stopwatch(stopwatch::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(options) => modes::run(&options),
        Task::Generate(options) => generate::run(&options),
        Task::Stopwatch(options) => stopwatch::run(&options),
    }
}
