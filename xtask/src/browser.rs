//! `cargo xtask browser`: runs the program in `xtask/browser/`, and hands it the command line.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::{cargo, executable, root};

pub fn run(arguments: &[OsString]) -> Result<()> {
    // With the whole workspace's features, this is the build that `cargo test --workspace` has made.
    let program = executable(cargo(root()).args(["build", "--quiet", "--workspace", "--example=browser"]))?;
    let status = Command::new(program).current_dir(root()).args(arguments).status()?;
    ensure!(status.success(), "the browser checks did not pass");
    Ok(())
}
