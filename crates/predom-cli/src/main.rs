//! The `predom` command as a program of its own.

use std::process::ExitCode;

use predom_cli::{Allocator, exit_for_lack_of_memory};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator { when_full: || exit_for_lack_of_memory() };

fn main() -> ExitCode {
    predom_cli::run(std::env::args_os().collect()).into()
}
