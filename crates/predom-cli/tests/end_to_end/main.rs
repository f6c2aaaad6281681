//! Runs the `predom` binary as its users do.

mod around;
mod failures;
mod files;
mod grades;
mod guarantees;
mod lists;
#[cfg(unix)]
mod manual;
mod reading;
mod report;
mod results;
mod sandbox;
mod scales;
#[cfg(target_os = "linux")]
mod system;
mod tables;
mod threads;
