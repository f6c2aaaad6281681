//! Repeated runs of the `predom` binary.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use crate::inputs::Input;
use crate::stopwatch::{self, Usage};
use crate::table;

/// Short runs are the noisiest and the cheapest, so they repeat until they fill this many seconds.
const FILL_SECONDS: f64 = 0.2;

/// The best of several runs, or `None` past the limit.
type Best = Option<Usage>;

/// A command of `predom`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Work {
    /// Reading the graph, and little else
    Info,
    Hierarchy,
    Tree,
    Index,
}

impl Work {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

#[derive(Debug)]
pub struct Timer<'a> {
    pub binary: PathBuf,
    /// A second `predom`, to compare with.
    pub against: Option<PathBuf>,
    /// Whether times are CPU times.
    pub cpu: bool,
    pub scratch: &'a Path,
    pub runs: u32,
    pub limit: Duration,
}

impl Timer<'_> {
    pub fn method(&self) -> String {
        format!(
            "Times are {} times of the whole process, reading and writing included: the best run of at least {},\n\
             repeated until they fill {FILL_SECONDS} s. Memory is the largest resident set of those runs.",
            if self.cpu { "CPU" } else { "wall" },
            self.runs
        )
    }

    /// The least time and the most memory of `work` in each case, a graph and a thread count, or
    /// `None` past the limit. The cases take turns, so that a slow spell of the machine hits them alike.
    pub fn best<const N: usize>(
        &self,
        work: Work,
        cases: [(&Input, usize); N],
    ) -> Result<[Option<Usage>; N]> {
        let commands = cases.map(|(input, threads)| self.command(&self.binary, work, input, threads));
        let best = self.take_turns(&commands)?;
        Ok(std::array::from_fn(|case| best[case]))
    }

    /// As [`Timer::best`] for each count of `threads`, in turn with the second binary on the last
    /// count. That binary's usage comes second, if there is one.
    pub fn best_against<const N: usize>(
        &self,
        work: Work,
        input: &Input,
        threads: [usize; N],
    ) -> Result<([Best; N], Option<Best>)> {
        let ours = threads.iter().map(|&threads| self.command(&self.binary, work, input, threads));
        let theirs = self.against.iter().map(|binary| self.command(binary, work, input, threads[N - 1]));
        let best = self.take_turns(&Vec::from_iter(ours.chain(theirs)))?;
        Ok((std::array::from_fn(|case| best[case]), best.get(N).copied()))
    }

    /// As [`Timer::best`], for any commands.
    pub fn take_turns(&self, commands: &[Command]) -> Result<Vec<Option<Usage>>> {
        let mut best: Vec<Option<Usage>> = vec![None; commands.len()];
        let mut spent = vec![0.0; commands.len()];
        let mut open = Vec::from_iter(0..commands.len());
        let mut round = 0;
        while !open.is_empty() {
            for &case in &open {
                if let Some(usage) = stopwatch::measure(&commands[case], self.limit, self.cpu)? {
                    let so_far = best[case].unwrap_or(usage);
                    let bytes = so_far.bytes.zip(usage.bytes).map(|(before, now)| before.max(now));
                    best[case] = Some(Usage { seconds: so_far.seconds.min(usage.seconds), bytes });
                    spent[case] += usage.seconds;
                }
            }
            round += 1;
            open.retain(|&case| best[case].is_some() && (round < self.runs || spent[case] < FILL_SECONDS));
        }
        Ok(best)
    }

    pub fn command(&self, binary: &Path, work: Work, input: &Input, threads: usize) -> Command {
        let mut command = Command::new(binary);
        command.arg(work.name()).arg(&input.path).args(["--threads", &threads.to_string()]);
        if work == Work::Index {
            command.arg("-o").arg(self.index_file());
        }
        command
    }

    /// Where `index` writes.
    pub fn index_file(&self) -> PathBuf {
        self.scratch.join("index.predom")
    }

    /// A table's cell for the time of `usage`.
    pub fn time(&self, usage: Option<Usage>) -> String {
        table::time_within(usage.map(|usage| usage.seconds), self.limit)
    }
}
