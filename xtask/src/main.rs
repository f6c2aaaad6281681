//! The project's chores, a module for each: `cargo xtask TASK`.

mod bench;
mod browser;
mod cheap;
mod environment;
mod install;
mod python;
mod release;
mod workspace;

use clap::Parser;

/// Predom's chores.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time the release binary, alone or beside other libraries, and print Markdown tables
    Bench(bench::Options),
    /// Drive the HTML report in headless Chromium and Firefox, and check what it shows
    #[command(disable_help_flag = true)]
    Browser {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<std::ffi::OsString>,
    },
    /// Print one of the benchmark's seeded graphs as a METIS file
    Generate(bench::Options),
    /// Install the product in each way that users do, and check its answers
    Install,
    /// Build the Python package, and test it
    Python {
        #[command(subcommand)]
        check: Option<python::Check>,
    },
    /// Build the wheel, the sdist and the crates into dist/
    Release,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(options) => bench::run("bench", &options),
        Task::Browser { arguments } => browser::run(&arguments),
        Task::Generate(options) => bench::run("generate", &options),
        Task::Install => install::run(),
        Task::Python { check } => python::run(check.unwrap_or_default()),
        Task::Release => release::run(),
    }
}
