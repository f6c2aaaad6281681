//! The wall time and peak memory of a process.
//!
//! On Linux a child's peak memory starts at its parent's, and the benchmark holds large graphs. So
//! each measurement starts a fresh, small copy of this program, which starts the process.

use std::env;
use std::ffi::OsString;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use wait_timeout::ChildExt;

/// What a finished process took.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    /// By the wall clock, or by the processors' if that was asked for.
    pub seconds: f64,
    /// The peak resident set, on systems that tell it.
    pub bytes: Option<f64>,
}

#[derive(Debug, clap::Args)]
pub struct Options {
    limit_milliseconds: u64,
    #[arg(long)]
    cpu: bool,
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

/// Runs `command` with its results discarded. `None` if it had to be stopped at `limit`.
/// With `cpu`, the time is the user and system time of all its threads.
pub fn measure(command: &Command, limit: Duration, cpu: bool) -> Result<Option<Usage>> {
    let output = Command::new(env::current_exe()?)
        .args(["stopwatch", &limit.as_millis().to_string()])
        .args(cpu.then_some("--cpu"))
        .arg("--")
        .arg(command.get_program())
        .args(command.get_args())
        .output()?;
    if !output.status.success() {
        bail!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr).trim_end());
    }
    let usage: Option<(f64, Option<f64>)> = serde_json::from_slice(&output.stdout)?;
    Ok(usage.map(|(seconds, bytes)| Usage { seconds, bytes }))
}

/// The small copy's side of [`measure`].
pub fn run(options: &Options) -> Result<()> {
    let mut command = Command::new(&options.command[0]);
    command.args(&options.command[1..]).stdout(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn().context("cannot start the program")?;
    let usage = match wait_or_stop(&mut child, Duration::from_millis(options.limit_milliseconds))? {
        Some(status) if status.success() => {
            let (wall, usage) = (start.elapsed().as_secs_f64(), usage_of_children());
            let seconds =
                if options.cpu { usage.context("this system tells no CPU time")?.seconds } else { wall };
            Some((seconds, usage.and_then(|usage| usage.bytes)))
        }
        Some(status) => bail!("{status}"),
        None => None,
    };
    println!("{}", serde_json::to_string(&usage)?);
    Ok(())
}

/// How `child` ended, or `None` if it had to be stopped at `limit`.
pub fn wait_or_stop(child: &mut Child, limit: Duration) -> Result<Option<ExitStatus>> {
    let status = child.wait_timeout(limit)?;
    if status.is_none() {
        child.kill()?;
        child.wait()?;
    }
    Ok(status)
}

#[cfg(unix)]
fn usage_of_children() -> Option<Usage> {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).ok()?;
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    let seconds = (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6;
    Some(Usage { seconds, bytes: Some(usage.max_rss() as f64 * unit) })
}

#[cfg(not(unix))]
fn usage_of_children() -> Option<Usage> {
    None
}
