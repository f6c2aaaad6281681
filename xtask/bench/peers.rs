//! Other libraries on the same graphs, by the drivers in `drivers/`.
//!
//! A driver is called as `DRIVER GRAPH ANSWER`. `GRAPH` has the vertex count, and then a line of
//! two ends and a weight for each edge. The driver loads it and prints a line, on which the time
//! limit starts. It writes to `ANSWER` a line with the seconds of the library's call, and then the
//! result as `agreement` reads it. Called with no arguments, it prints the library's version.

use std::ffi::OsString;
use std::fmt::Write;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use predom_hierarchy::{Clustering, Graph, Hierarchy};
use predom_query::CutTree;

use crate::inputs::Input;
use crate::modes::THREADS;
use crate::table::Column::{Number, Text};
use crate::table::{self, ABSENT, Table};
use crate::timing::{Timer, Work};
use crate::{agreement, stopwatch, workspace};

#[derive(Debug, clap::Args)]
pub struct PeerOptions {
    /// Also run other libraries, all or those named, and compare their answers with ours
    #[arg(long, num_args = 0..=1, require_equals = true, value_delimiter = ',')]
    #[arg(default_missing_value = "networkit,lemon,igraph")]
    pub peers: Vec<Peer>,
    /// The Python that has NetworKit, igraph or chszlablib
    #[arg(long, value_name = "PATH", env = "PYTHON", default_value = "python3")]
    python: PathBuf,
    /// The C++ compiler for LEMON
    #[arg(long, value_name = "PATH", env = "CXX", default_value = "c++")]
    compiler: PathBuf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Peer {
    Networkit,
    Lemon,
    Igraph,
}

impl Peer {
    /// The library, its call, and the command of ours that does the same.
    fn describe(self) -> (&'static str, &'static str, Work) {
        match self {
            Peer::Networkit => ("NetworKit", "CutClustering.getClusterHierarchy", Work::Hierarchy),
            Peer::Lemon => ("LEMON", "GomoryHu", Work::Tree),
            Peer::Igraph => ("igraph", "gomory_hu_tree", Work::Tree),
        }
    }
}

/// A peer that is installed.
#[derive(Debug)]
pub struct Driver {
    command: Vec<OsString>,
    pub version: String,
}

pub enum Outcome {
    Answered { seconds: f64, answer: String },
    Stopped,
    Failed(String),
}

pub fn print(timer: &Timer<'_>, inputs: &[Input], works: &[Work], options: &PeerOptions) -> Result<()> {
    let wanted = Vec::from_iter(options.peers.iter().filter(|peer| works.contains(&peer.describe().2)));
    if !wanted.is_empty() {
        println!();
    }
    let mut drivers = Vec::new();
    for &peer in wanted {
        let (library, call, work) = peer.describe();
        match Driver::prepare(peer, options, timer.scratch) {
            Ok(driver) => {
                println!("- `{}` against `{call}` of {library} {}.", work.name(), driver.version);
                drivers.push((peer, driver));
            }
            Err(advice) => println!("- {library} is skipped: {advice}."),
        }
    }
    if drivers.is_empty() {
        return Ok(());
    }
    println!(
        "\nA peer's time is one run of that call alone, on 1 thread, without start-up or reading. Ours is the whole\n\
         process on {THREADS} threads, measured just before.\n"
    );
    let table = Table::start(
        inputs.iter().map(|input| &input.name),
        &[
            Text("command"),
            Number("Predom"),
            Text("peer"),
            Number("its time"),
            Number("ratio"),
            Text("its answer"),
        ],
    );
    for input in inputs {
        let graph = input.graph()?;
        for (peer, driver) in &drivers {
            let (library, _, work) = peer.describe();
            let [ours] = timer.best(work, [(input, THREADS)])?;
            let (time, seconds, verdict) = match driver.run_on(&graph, timer)? {
                Outcome::Answered { seconds, answer } => {
                    let verdict = match work {
                        _ if ours.is_none() => Ok(ABSENT.into()),
                        Work::Hierarchy => agreement::of_hierarchy(&Hierarchy::new(&graph), &answer),
                        _ => agreement::of_tree(&CutTree::new(&graph), &answer),
                    };
                    let verdict =
                        verdict.with_context(|| format!("in {library}'s answer for {}", input.name))?;
                    (table::time(seconds), Some(Some(seconds)), verdict)
                }
                Outcome::Stopped => (table::time_within(None, timer.limit), Some(None), ABSENT.into()),
                Outcome::Failed(message) => (ABSENT.into(), None, format!("**fails**: {message}")),
            };
            let ratio =
                ours.zip(seconds).map(|(ours, theirs)| table::lead(ours.seconds, theirs, timer.limit));
            let ratio = ratio.unwrap_or(ABSENT.into());
            table.row(input, [work.name(), timer.time(ours), library.into(), time, ratio, verdict]);
        }
    }
    Ok(())
}

fn numbered_edges(graph: &Graph) -> String {
    let mut text = format!("{}\n", graph.vertex_count());
    for (from, to, weight) in graph.edges() {
        _ = writeln!(text, "{} {} {weight}", from.index(), to.index());
    }
    text
}

impl Driver {
    /// The driver, or how to install what it needs.
    fn prepare(peer: Peer, options: &PeerOptions, scratch: &Path) -> Result<Driver, String> {
        if peer != Peer::Lemon {
            return Driver::python("python.py", &peer.describe().0.to_lowercase(), options);
        }
        let program = scratch.join("lemon");
        let mut compile = Command::new(&options.compiler);
        compile.args(["-std=c++17", "-O3", "-DNDEBUG", "-o"]).arg(&program).arg(source("lemon.cpp"));
        let advice = "install a C++ compiler and LEMON's headers (on Debian, `apt install g++ liblemon-dev`)";
        succeed(&mut compile).and_then(|_| Driver::new(vec![program.into()])).ok_or(advice.into())
    }

    /// The driver of `package` in the Python `script`, or how to install that package.
    pub fn python(script: &str, package: &str, options: &PeerOptions) -> Result<Driver, String> {
        let python = &options.python;
        Driver::new(vec![python.into(), "-B".into(), source(script).into(), package.into()]).ok_or_else(
            || {
                format!(
                    "run `{} -m pip install {package}`, or name another Python with --python",
                    python.display()
                )
            },
        )
    }

    fn new(command: Vec<OsString>) -> Option<Driver> {
        let mut driver = Driver { command, version: String::new() };
        driver.version = succeed(&mut driver.command())?;
        Some(driver)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.command[0]);
        // The peers' flows are sequential, and idle OpenMP threads only slow NetworKit down.
        command.args(&self.command[1..]).env("OMP_NUM_THREADS", "1");
        command
    }

    /// The time, and a clustering for each column of an answer with a row for each vertex. There are none if the
    /// peer passed the limit.
    pub fn clusterings(&self, graph: &Graph, timer: &Timer<'_>) -> Result<Option<(f64, Vec<Clustering>)>> {
        let (seconds, answer) = match self.run_on(graph, timer)? {
            Outcome::Answered { seconds, answer } => (seconds, answer),
            Outcome::Stopped => return Ok(None),
            Outcome::Failed(message) => bail!("{:?} failed: {message}", self.command),
        };
        let rows = Vec::from_iter(answer.lines().map(|line| Vec::from_iter(line.split(' '))));
        ensure!(rows.len() == graph.vertex_count(), "{:?} gave {} labels", self.command, rows.len());
        let column = |at: usize| Clustering::from_labels(graph, |vertex| rows[vertex.index()].get(at));
        Ok(Some((seconds, (0..rows.first().map_or(1, Vec::len)).map(column).collect())))
    }

    pub fn run_on(&self, graph: &Graph, timer: &Timer<'_>) -> Result<Outcome> {
        let edges = timer.scratch.join("edges.txt");
        fs::write(&edges, numbered_edges(graph))?;
        let (answer, log) = (timer.scratch.join("answer.txt"), timer.scratch.join("log.txt"));
        let mut command = self.command();
        let mut child =
            command.arg(edges).arg(&answer).stdout(Stdio::piped()).stderr(File::create(&log)?).spawn()?;
        BufReader::new(child.stdout.as_mut().context("no pipe")?).read_line(&mut String::new())?;
        let Some(status) = stopwatch::wait_or_stop(&mut child, timer.limit)? else {
            return Ok(Outcome::Stopped);
        };
        if !status.success() {
            let log = fs::read_to_string(log)?;
            return Ok(Outcome::Failed(log.lines().next_back().map_or(status.to_string(), String::from)));
        }
        let text = fs::read_to_string(answer)?;
        let Some((seconds, answer)) = text.split_once('\n') else { bail!("{command:?} wrote no answer") };
        Ok(Outcome::Answered { seconds: seconds.trim().parse()?, answer: answer.into() })
    }
}

fn source(name: &str) -> PathBuf {
    workspace::root().join("xtask/bench/drivers").join(name)
}

/// The output of `command`, if it starts and succeeds.
fn succeed(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().into())
}
