//! The `predom` command. It reads, calls the library and prints, and holds no algorithm.
//!
//! It is a library so that the Python package can bring it too. That is no public interface, and changes in any
//! release.

#![doc(hidden)]

mod allocator;
mod clusters;
mod commands;
mod destination;
mod failure;
mod flags;
mod hint;
mod input;
mod interrupt;
mod list;
mod memory;
mod messages;
mod print;
mod progress;
mod requirement;

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::str::FromStr;

use anyhow::{Context, Result, bail};
use clap::Parser;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use predom::errors::NumberError;
use tracing_subscriber::fmt::format::FmtSpan;

pub use crate::allocator::Allocator;
use crate::commands::Command;
use crate::failure::Misuse;
pub use crate::memory::exit_for_lack_of_memory;

/// Finds, tests and repairs communities in a network, with exact guarantees
///
/// Start with `predom find GRAPH`. It chooses the scale, grades each vertex, and says when there are no
/// communities. GRAPH is an edge list, a matrix, an Excel workbook, a SIF,
/// METIS, Matrix Market, GML, GraphML, GEXF, node-link JSON or Pajek file, or a saved index.
#[derive(Debug, Parser)]
#[command(name = "predom", version, max_term_width = 110)]
#[command(after_help = "Examples:
  predom find testdata/lesmis.csv
  predom scales testdata/lesmis.csv
  predom audit testdata/karate.csv --clusters testdata/karate-clubs.csv")]
struct Call {
    #[command(subcommand)]
    command: Command,

    /// Work on N threads; results are the same for any N [default: one for each core]
    #[arg(long, global = true, help_heading = "General", value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    /// Show each step on standard error, with its flows and its time
    #[arg(short, long, global = true, help_heading = "General")]
    verbose: bool,

    /// Show no notes and no progress bar
    #[arg(short, long, global = true, help_heading = "General")]
    quiet: bool,
}

/// Runs the command with these `arguments`, its name first, and gives its exit code. It takes the process for its
/// own: it sets signal handlers, frees nothing, and may exit.
pub fn run(arguments: Vec<OsString>) -> u8 {
    parse(arguments).and_then(execute).map_or_else(|error| failure::report(&error), |()| 0)
}

fn parse(arguments: Vec<OsString>) -> Result<Call> {
    Call::try_parse_from(arguments).or_else(|error| match error.get(ContextKind::InvalidSubcommand) {
        Some(ContextValue::String(word))
            if error.kind() == ErrorKind::InvalidSubcommand
                && (word.contains(['.', '/']) || Path::new(word).is_file()) =>
        {
            bail!(Misuse(format!(
                "a command comes before the file; try `predom find {word}`, or see `predom --help`"
            )))
        }
        _ => error.exit(),
    })
}

/// Reads the value of a flag that takes an exact number.
fn parse_exact<T: FromStr<Err = NumberError>>(text: &str) -> Result<T, String> {
    text.parse()
        .map_err(|error| format!("{error}; give a decimal or a fraction of 0 or more, such as 0.5 or 7/3"))
}

fn execute(call: Call) -> Result<()> {
    messages::configure(call.quiet, call.verbose);
    if call.verbose {
        tracing_subscriber::fmt()
            .with_writer(io::stderr)
            .log_internal_errors(false)
            .with_span_events(FmtSpan::CLOSE)
            .with_timer(tracing_subscriber::fmt::time::uptime())
            .with_target(false)
            .with_level(false)
            .init();
    }
    // As a member of the pool, this thread starts on a job at once. With the global pool it would
    // first wait for the others to be up.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(call.threads.map_or(0, usize::from))
        .use_current_thread()
        .build()
        .context("cannot start the threads (ask for fewer with --threads)")?;
    keep(pool).install(|| call.command.run())
}

/// Keeps `value` to the end of the process, which frees it faster than a drop does.
fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
