//! What each shortcut of the hierarchy and the index is worth: the time that is lost when it is barred.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use anyhow::Result;
use predom_cuttree::internal as cuttree;
use predom_graph::internal::Progress;
use predom_graph::{Graph, Observer};
use predom_hierarchy::{Hierarchy, internal as hierarchy};
use predom_sweep::internal::{Job, Shortcut, Way};

use crate::inputs::Input;

/// A run without a shortcut is stopped once it has taken so many times as long.
const MOST_RATIO: u32 = 4;
/// A shorter job is too noisy to compare.
const LEAST_TIME: Duration = Duration::from_millis(15);

/// A shortcut of any crate.
#[derive(Clone, Copy, Debug)]
struct Bit(u32);

impl Way for Bit {
    fn bit(self) -> u32 {
        self.0
    }
}

fn named(ways: &[impl Way]) -> Vec<(String, Bit)> {
    ways.iter().map(|&way| (format!("{way:?}"), Bit(way.bit()))).collect()
}

struct Deadline(Option<Instant>);

impl Observer for Deadline {
    fn is_cancelled(&self) -> bool {
        self.0.is_some_and(|end| Instant::now() > end)
    }
}

/// One run: its time, or `limit` if it was stopped there, and whether it took each of the `ways`.
fn run(
    graph: &Graph,
    is_index: bool,
    barred: Bit,
    limit: Option<Duration>,
    ways: &[(String, Bit)],
) -> (Duration, Vec<bool>) {
    let start = Instant::now();
    let deadline = Deadline(limit.map(|limit| start + limit));
    let progress = Progress::new(&deadline, 3 * graph.vertex_count());
    let jobs = [(); 2].map(|()| Job::new(&progress).without(barred));
    let is_done = match is_index {
        true => cuttree::tree_with_opposites_by(graph, Default::default(), jobs.each_ref()).is_ok(),
        false => Hierarchy::by(graph, Default::default(), &jobs[0]).is_ok(),
    };
    let time = limit.filter(|_| !is_done).unwrap_or(start.elapsed());
    (time, ways.iter().map(|&(_, way)| jobs.iter().any(|job| job.has_taken(way))).collect())
}

/// Each time is the best of so many `runs`.
pub fn print(inputs: &[Input], runs: u32) -> Result<()> {
    let mut ratios = BTreeMap::<String, Vec<(f64, String)>>::new();
    for input in inputs {
        let graph = input.graph()?;
        for (job, own) in
            [("hierarchy", named(hierarchy::Shortcut::ALL)), ("index", named(cuttree::Shortcut::ALL))]
        {
            let ways = [named(Shortcut::ALL), own].concat();
            let once = |barred, limit| run(&graph, job == "index", barred, limit, &ways);
            let (first, taken) = once(Bit(0), None);
            let whole = (0..runs).map(|_| once(Bit(0), None).0).fold(first, Duration::min);
            let limit = MOST_RATIO * whole;
            for ((name, way), _) in
                ways.iter().zip(taken).filter(|&(_, is_taken)| is_taken && whole >= LEAST_TIME)
            {
                let times = (0..runs).map(|_| once(*way, Some(limit)).0).take_while(|&time| time < limit);
                let ratio = times.min().unwrap_or(limit).div_duration_f64(whole);
                eprintln!("{job} on {} without {name}: {ratio:.2}×", input.name);
                ratios.entry(name.clone()).or_default().push((ratio, format!("`{job}`, {}", input.name)));
            }
        }
    }
    println!(
        "\nThe time of the call without each shortcut, over that with all. A run stops at {MOST_RATIO}×.\n"
    );
    println!("| without | most | on | next | on | least | on |\n| --- |{}", " ---: | --- |".repeat(3));
    for (name, mut ratios) in ratios {
        ratios.sort_by(|one, other| other.0.total_cmp(&one.0));
        let cells = [0, 1, usize::MAX].map(|at| &ratios[at.min(ratios.len() - 1)]);
        println!("| {name} | {} |", cells.map(|(ratio, place)| format!("{ratio:.2}× | {place}")).join(" | "));
    }
    Ok(())
}
