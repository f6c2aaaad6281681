//! The `predom` command, which the package brings.

use std::ffi::OsString;
use std::io::{self, Write};

use pyo3::prelude::*;

/// Runs the command in a process that ends with it, and gives its exit code.
#[pyfunction]
pub(crate) fn run_command(arguments: Vec<OsString>) -> u8 {
    crate::memory::exit_when_full();
    let code = predom_cli::run(arguments);
    // Rust does this at the end of a program of its own.
    let _ = io::stdout().flush();
    code
}
