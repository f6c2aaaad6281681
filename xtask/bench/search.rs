//! The time of `find` and of our Leiden, beside other implementations.

use std::time::Instant;

use anyhow::{Result, bail};
use predom_guarantee::{Clustering, Effort, Graph, Guarantee, LeastCohesion, Resolution, Search};
use predom_leiden::Leiden;

use crate::guarantees::command;
use crate::inputs::Input;
use crate::modes::THREADS;
use crate::peers::{Driver, PeerOptions};
use crate::serial::share_alone;
use crate::table::Column::{Number, Text};
use crate::table::{self, ABSENT, Table};
use crate::timing::Timer;

/// The packages of `drivers/leiden.py`. The first is the yardstick.
const PEERS: [&str; 5] = ["igraph", "networkit", "leidenalg", "infomap", "sc-cluster-libreville"];

/// The calls of the command, and the same for the library.
fn searches(graph: &Graph) -> [(&'static str, Search<'_>); 5] {
    let search = Search::new(graph);
    [
        ("find", search),
        ("find --resolution 1", search.resolution(Resolution::ONE)),
        ("find --resolution 1 --effort quick", search.resolution(Resolution::ONE).effort(Effort::Quick)),
        ("find --cohesion auto", search.requirement(LeastCohesion::AUTO)),
        ("find --guarantee web", search.requirement(Guarantee::Web)),
    ]
}

pub fn print(timer: &Timer<'_>, inputs: &[Input], options: &PeerOptions) -> Result<()> {
    let mut peers = Vec::new();
    for peer in PEERS {
        match Driver::python("leiden.py", peer, options) {
            Ok(driver) => peers.push((format!("{peer} {}", driver.version), driver)),
            Err(reason) if peers.is_empty() => bail!(reason),
            Err(reason) => eprintln!("skipped: {reason}"),
        }
    }
    println!(
        "A `find` is the whole process, and any other row a call alone: the best of at least three runs, on {THREADS} threads\n\
         unless it says otherwise. igraph has one thread and two iterations. `serial` is the share of the time with work for\n\
         one thread only, and `bytes` the memory for each vertex and edge.\n"
    );
    let columns = [
        Text("what"),
        Number("time"),
        Number("igraph's over it"),
        Number("modularity"),
        Number("serial"),
        Number("bytes"),
    ];
    let table = Table::start(inputs.iter().map(|input| &input.name), &columns);
    let mut leads: Vec<(String, f64)> = Vec::new();
    for input in inputs {
        let (graph, mut rows) = (input.graph()?, Vec::new());
        for (name, driver) in &peers {
            // One that passes the limit counts with that time.
            let (seconds, found) = driver.clusterings(&graph, timer)?.unzip();
            let seconds = seconds.unwrap_or(timer.limit.as_secs_f64());
            rows.push((name.clone(), seconds, found.and_then(|mut found| found.pop()), [None, None]));
        }
        for (iterations, threads) in [(2, THREADS), (2, 1), (1, THREADS)] {
            let (seconds, clustering) = time_leiden(&graph, iterations, threads, timer.runs)?;
            rows.push((
                format!("`Leiden`, {iterations} iterations, {threads} threads"),
                seconds,
                Some(clustering),
                [None, None],
            ));
        }
        let usages =
            timer.take_turns(&searches(&graph).map(|(call, _)| command(timer, call, input, None)))?;
        for ((call, search), usage) in searches(&graph).into_iter().zip(usages) {
            let Some(usage) = usage else {
                bail!("`{call}` passed the limit on {}; raise --limit", input.name)
            };
            let clustering = search.run()?.clustering().clone();
            let serial = share_alone(command(timer, call, input, None), timer.limit)?
                .map(|share| format!("{:.0}%", 100.0 * share));
            let bytes = usage.bytes.map(|bytes| table::figure(bytes / (input.vertices + input.edges) as f64));
            rows.push((format!("`{call}`"), usage.seconds, Some(clustering), [serial, bytes]));
        }
        let yardstick = rows[0].1;
        leads.resize(rows.len(), (String::new(), 0.0));
        for ((name, seconds, clustering, more), lead) in rows.into_iter().zip(&mut leads) {
            let cells = [
                name.clone(),
                table::time(seconds),
                format!("{:.2}×", yardstick / seconds),
                clustering.map_or("stopped".into(), |found| format!("{:.4}", found.modularity())),
            ];
            table.row(input, cells.into_iter().chain(more.map(|cell| cell.unwrap_or(ABSENT.into()))));
            *lead = (name, lead.1 + (yardstick / seconds).ln() / inputs.len() as f64);
        }
    }
    for (name, logarithm) in leads {
        table.summary(
            "geometric mean",
            [
                name,
                String::new(),
                format!("{:.2}×", logarithm.exp()),
                String::new(),
                String::new(),
                String::new(),
            ],
        );
    }
    Ok(())
}

fn time_leiden(graph: &Graph, iterations: usize, threads: usize, runs: u32) -> Result<(f64, Clustering)> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
    let run = || {
        let start = Instant::now();
        let clustering = pool.install(|| Leiden::new(graph).iterations(iterations).run());
        (start.elapsed().as_secs_f64(), clustering)
    };
    let (first, clustering) = run();
    Ok(((1..runs).map(|_| run().0).fold(first, f64::min), clustering))
}
