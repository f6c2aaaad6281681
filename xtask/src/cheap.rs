//! Builds without optimisation, for the checks of the packages.

use std::path::PathBuf;
use std::process::Command;

use crate::workspace::root;

/// All of them build here, so that they share their dependencies, also from one run to the next.
pub fn cheap_target() -> PathBuf {
    root().join("target/install")
}

/// Gives the builds that `command` starts the cheapest profile, and their shared folder.
pub fn cheaply(command: &mut Command) -> &mut Command {
    command.env("CARGO_TARGET_DIR", cheap_target()).env("CARGO_INCREMENTAL", "0");
    command.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false")
}
