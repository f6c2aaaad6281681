//! `cargo xtask bench`: Markdown tables of the release binary's time and memory.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs, thread};

use anyhow::{Result, ensure};
use clap::{ValueEnum, value_parser};
use predom_testkit::{Family, Weights};

use crate::generate::WeightOptions;
use crate::inputs::{self, Input, Inputs};
use crate::peers::{self, PeerOptions};
use crate::timing::{Timer, Work};
use crate::{
    ablation, around, binary_search, cohesion, compare, guarantees, min_cut, quality, scales, search,
    shortcuts, targets, times, workspace,
};

/// The threads of every measurement that does not compare thread counts.
pub const THREADS: usize = 2;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  cargo xtask bench
  cargo xtask bench --graphs dimacs --only power --commands hierarchy --peers
  cargo xtask bench growth --only path,ladder --commands index
  cargo xtask bench --against old/predom --graphs dimacs --min-edges 15000")]
pub struct Options {
    /// The table to print
    #[arg(value_enum, default_value_t = Mode::Times)]
    mode: Mode,
    /// Add the graph files in this directory
    #[arg(long, value_name = "DIR")]
    graphs: Vec<PathBuf>,
    /// Keep only these graphs: families, or file names without their extension
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
    /// Keep only the graphs with at least this many edges
    #[arg(long, value_name = "M", default_value_t = 0)]
    min_edges: usize,
    /// Time these commands [default: hierarchy and index; `times` adds tree; `huge` has info and hierarchy]
    #[arg(long, value_delimiter = ',')]
    commands: Vec<Work>,
    /// The size of the generated graphs [default: see the modes]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(10..))]
    vertices: Option<u32>,
    #[command(flatten)]
    weights: WeightOptions,
    /// Take the best of at least this many runs [default: 3, or 1 for `huge`]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    runs: Option<u32>,
    /// Stop any one run after this long [default: 120, or 1,200 for `huge`]
    #[arg(long, value_name = "SECONDS", value_parser = value_parser!(u32).range(1..))]
    limit: Option<u32>,
    /// Take CPU time in place of wall time, for a machine that has other work
    #[arg(long, conflicts_with = "peers")]
    cpu: bool,
    #[command(flatten)]
    peers: PeerOptions,
    /// Time this `predom`, and build none
    #[arg(long, value_name = "PATH")]
    binary: Option<PathBuf>,
    /// Time this second `predom` in turn with the first. In `times`, also compare their results, and
    /// with --graphs leave out the families
    #[arg(long, value_name = "PATH", conflicts_with = "peers")]
    against: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Mode {
    /// Levels, flows, time and memory on each graph (N = 30,000, or 1,000 with --peers)
    Times,
    /// The parametric search against a binary search on α (N = 500)
    BinarySearch,
    /// Each family at N/10 and at N vertices (N = 100,000)
    Growth,
    /// Integer and 17-digit weights against none (N = 100,000)
    Weights,
    /// Bytes for each vertex and edge, the gain from a second thread, and the serial share (N = 1,000,000)
    Scale,
    /// Reading and the hierarchy of one very large CSV file (N = 10,000,000)
    Huge,
    /// `audit` and `repair` beside `hierarchy`, and `find` beside Leiden; needs igraph (N = 100,000)
    Guarantees,
    /// `audit`, `repair`, `extreme` and `find` on each family at N/10 and at N vertices (N = 100,000)
    GuaranteeGrowth,
    /// The global min cut beside VieCut's; needs chszlablib (N = 100,000)
    MinCut,
    /// Each guarantee's modularity, coverage and agreement with NAME.classes, beside Leiden; needs igraph
    /// (N = 10,000)
    Quality,
    /// The agreement of `find` and of the levels of `scales` with NAME.classes, beside Leiden and Infomap; needs igraph
    /// and infomap
    Scales,
    /// How well and how fast `around` recovers NAME.classes, beside NetworKit's local methods; needs networkit
    /// (N = 100,000)
    Around,
    /// The cohesion that `auto` reaches, and how well cohesion tells vertices that are misplaced by NAME.classes; needs
    /// igraph (N = 10,000)
    Cohesion,
    /// The time of the grades beside the audit's, and its growth from N/10 to N vertices (N = 1,000,000)
    Grades,
    /// `find` and our Leiden beside igraph's, which it needs, and networkit, leidenalg, infomap and
    /// sc-cluster-libreville (N = 300,000)
    Search,
    /// The search without each of its heuristics in turn (N = 10,000)
    Ablation,
    /// The hierarchy and the index without each of their shortcuts in turn (N = 30,000)
    Shortcuts,
}

pub fn run(options: &Options) -> Result<()> {
    let mode = options.mode;
    // These call the library, and need no binary.
    let is_untimed =
        matches!(mode, Mode::Around | Mode::Scales | Mode::Quality | Mode::Cohesion | Mode::Ablation);
    let reads_files =
        !matches!(mode, Mode::Growth | Mode::Weights | Mode::Scale | Mode::Huge | Mode::GuaranteeGrowth);
    let weights = options.weights.chosen();
    let alone = options.peers.peers.is_empty();
    ensure!(reads_files || options.graphs.is_empty(), "this mode generates its graphs; leave out --graphs");
    ensure!(mode == Mode::Times || alone, "--peers belongs to the mode `times`");
    ensure!(mode != Mode::Weights || weights.is_none(), "this mode chooses its own weights");
    let compares = options.against.is_some();
    ensure!(
        !compares || matches!(mode, Mode::Times | Mode::Scale | Mode::Huge),
        "--against belongs to the modes `times`, `scale` and `huge`"
    );
    ensure!(mode == Mode::Times || options.min_edges == 0, "--min-edges belongs to the mode `times`");
    ensure!(mode != Mode::Scale || !options.cpu, "a speed-up is one of wall time; leave out --cpu");
    let times_calls = is_untimed
        || matches!(mode, Mode::Guarantees | Mode::MinCut | Mode::Search | Mode::Grades | Mode::Shortcuts);
    ensure!(!times_calls || !options.cpu, "this mode takes the wall clock or none; leave out --cpu");
    let chooses_commands = times_calls || mode == Mode::GuaranteeGrowth;
    ensure!(!chooses_commands || options.commands.is_empty(), "this mode chooses its own commands");

    let (families, vertices): (&[Family], u32) = match mode {
        Mode::Times if compares && !options.graphs.is_empty() => (&[], 30_000),
        Mode::Times => (&Family::ALL, if alone { 30_000 } else { 1000 }),
        Mode::Scales => (&[], 10_000),
        Mode::Around if !options.graphs.is_empty() => (&[], 100_000),
        Mode::Around => (&[Family::Social, Family::Planted, Family::Road, Family::Crowd], 100_000),
        Mode::Shortcuts => (&Family::ALL, 30_000),
        Mode::BinarySearch => (&Family::ALL, 500),
        Mode::Growth | Mode::GuaranteeGrowth => (&Family::ALL, 100_000),
        Mode::Guarantees | Mode::MinCut => (&[Family::Social, Family::Planted, Family::Road], 100_000),
        Mode::Quality | Mode::Cohesion | Mode::Ablation | Mode::Search if !options.graphs.is_empty() => {
            (&[], 10_000)
        }
        Mode::Quality | Mode::Cohesion | Mode::Ablation => {
            (&[Family::Social, Family::Planted, Family::Road], 10_000)
        }
        Mode::Search => (&[Family::Social, Family::Planted, Family::Road], 300_000),
        Mode::Weights => (&[Family::Social, Family::Planted, Family::Road], 100_000),
        Mode::Scale | Mode::Grades => (&[Family::Social, Family::Planted, Family::Road], 1_000_000),
        Mode::Huge => (&[Family::Crowd], 10_000_000),
    };
    let vertices = options.vertices.unwrap_or(vertices);
    let files = if reads_files { inputs::files(&options.graphs)? } else { Vec::new() };
    let scratch = tempfile::tempdir()?;
    let inputs = Inputs::select(files, families, &options.only, scratch.path())?;
    let (runs, limit) = if mode == Mode::Huge { (1, 1200) } else { (3, 120) };
    let (runs, limit) =
        (options.runs.unwrap_or(runs), Duration::from_secs(options.limit.unwrap_or(limit).into()));
    rayon::ThreadPoolBuilder::new().num_threads(THREADS).build_global()?;

    if mode == Mode::BinarySearch {
        let kinds = weights.map_or(vec![Weights::Ones, Weights::Decimals], |weights| vec![weights]);
        let graphs = inputs.all(vertices, &kinds)?;
        print_setting();
        return binary_search::print(&graphs, limit);
    }

    let binary = match &options.binary {
        Some(binary) => binary.clone(),
        None if is_untimed || matches!(mode, Mode::Grades | Mode::Shortcuts) => PathBuf::new(),
        None => workspace::executable(workspace::cargo(workspace::root()).args([
            "build",
            "--release",
            "--package",
            "predom-cli",
        ]))?,
    };
    let timer = Timer {
        binary,
        against: options.against.clone(),
        cpu: options.cpu,
        scratch: scratch.path(),
        runs,
        limit,
    };
    let works = match &options.commands[..] {
        [] if mode == Mode::Times && !compares => &[Work::Hierarchy, Work::Tree, Work::Index][..],
        [] if mode == Mode::Huge => &[Work::Info, Work::Hierarchy],
        [] => &[Work::Hierarchy, Work::Index],
        chosen => chosen,
    };
    let weights = weights.unwrap_or(Weights::Ones);
    print_setting();
    let all = || inputs.all(vertices, &[weights]);
    match mode {
        Mode::MinCut => return min_cut::print(&timer, &all()?, &options.peers),
        Mode::Quality => return quality::print(&timer, &all()?, &options.peers),
        Mode::Scales => return scales::print(&timer, &all()?, &options.peers),
        Mode::Around => return around::print(&timer, &all()?, &options.peers),
        Mode::Cohesion => return cohesion::print(&timer, &all()?, &options.peers),
        Mode::Ablation => return ablation::print(&all()?),
        Mode::Shortcuts => return shortcuts::print(&all()?, runs),
        Mode::Grades => println!(),
        _ => println!("{}\n", timer.method()),
    }
    let plan = targets::Plan { timer: &timer, inputs: &inputs, works, vertices, weights };
    match mode {
        Mode::Growth => targets::growth(plan),
        Mode::Weights => targets::weights(plan),
        Mode::Scale => targets::scale(plan),
        Mode::Huge => targets::huge(plan),
        Mode::Grades => cohesion::speed(plan),
        Mode::Search => search::print(&timer, &all()?, &options.peers),
        Mode::Guarantees => guarantees::beside_leiden(&timer, &all()?, &options.peers),
        Mode::GuaranteeGrowth => guarantees::growth(plan),
        _ => {
            let mut graphs: Vec<Input> = all()?;
            graphs.retain(|graph| graph.edges >= options.min_edges);
            if let Some(against) = &timer.against {
                return compare::print(&timer, against, &graphs, works);
            }
            times::print(&timer, &graphs, works)?;
            peers::print(&timer, &graphs, works, &options.peers)
        }
    }
}

/// Prints the command and the hardware, which belong with any table that is quoted.
fn print_setting() {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model =
        cpuinfo.lines().find_map(|line| Some(line.strip_prefix("model name")?.split_once(':')?.1.trim()));
    println!(
        "`cargo xtask {}` on {}, {} cores, {}.",
        Vec::from_iter(env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned())).join(" "),
        model.unwrap_or(env::consts::ARCH),
        thread::available_parallelism().map_or(1, usize::from),
        env::consts::OS,
    );
}
