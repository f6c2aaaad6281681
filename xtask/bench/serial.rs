//! How much of a run has work for one thread only, from the threads' states in Linux's `/proc`.

use std::fs;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

const SAMPLE_EVERY: Duration = Duration::from_millis(1);

/// The share of the wall time of `command` in which at most one thread runs or is ready to. `None` if
/// the system does not tell, or if the command had to be stopped at `limit`.
pub fn share_alone(mut command: Command, limit: Duration) -> Result<Option<f64>> {
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let start = Instant::now();
    let (mut last, mut alone, mut sampled) = (start, Duration::ZERO, Duration::ZERO);
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break status;
        }
        if start.elapsed() > limit {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        }
        thread::sleep(SAMPLE_EVERY);
        // Samples come later while all cores are busy, so each counts for the time since the last.
        let now = Instant::now();
        if let Some(running) = running_threads(child.id()) {
            sampled += now - last;
            alone += if running <= 1 { now - last } else { Duration::ZERO };
        }
        last = now;
    };
    ensure!(status.success(), "{command:?} failed ({status})");
    Ok((!sampled.is_zero()).then(|| alone.div_duration_f64(sampled)))
}

fn running_threads(process: u32) -> Option<usize> {
    let threads = fs::read_dir(format!("/proc/{process}/task")).ok()?;
    let lines = threads.filter_map(|thread| fs::read_to_string(thread.ok()?.path().join("stat")).ok());
    // The state follows the thread's name, which may itself hold parentheses.
    Some(lines.filter(|line| line.rsplit_once(") ").is_some_and(|(_, rest)| rest.starts_with('R'))).count())
}
