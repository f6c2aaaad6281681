//! The time of `audit`, `repair` and `find`: beside the hierarchy and Leiden, and as the graph grows.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail};

use crate::inputs::Input;
use crate::modes::THREADS;
use crate::peers::{Driver, Outcome, PeerOptions};
use crate::table::Column::{Number, Text};
use crate::table::{self, Table};
use crate::targets::{Plan, TIME_GROWTH, quotient, seconds};
use crate::timing::Timer;

/// An audit or a repair may cost this many times the hierarchy, and a search this many times Leiden.
const MOST_COST: f64 = 3.0;

/// The calls that take a clustering.
const GIVEN: [&str; 8] = [
    "audit",
    "repair --guarantee connected",
    "repair --guarantee web",
    "repair --guarantee source",
    "repair --guarantee extreme",
    "repair --guarantee connected --min-cut log10",
    "repair --guarantee web --min-cut 3",
    "repair --guarantee source --min-cut 3",
];

const SEARCHES: [&str; 3] = ["find --guarantee web", "find --guarantee source", "find --guarantee extreme"];

/// Audits and repairs Leiden's clustering of each graph, and searches for one of our own.
pub fn beside_leiden(timer: &Timer<'_>, inputs: &[Input], options: &PeerOptions) -> Result<()> {
    let leiden = Driver::python("guarantees.py", "igraph", options).map_err(anyhow::Error::msg)?;
    println!(
        "On {THREADS} threads. Leiden is the call `community_leiden` of igraph {} alone, for modularity and with two\n\
         iterations: the best of three runs on 1 thread. Its clustering is the one that is audited and repaired.\n\
         Bold marks more than {MOST_COST}×.\n",
        leiden.version
    );
    let table = Table::start(
        inputs.iter().map(|input| &input.name),
        &[Text("command"), Number("time"), Text("beside"), Number("its time"), Number("ratio")],
    );
    let clusters = timer.scratch.join("leiden.part");
    for input in inputs {
        let (leiden_seconds, labels) = match leiden.run_on(&input.graph()?, timer)? {
            Outcome::Answered { seconds, answer } => (seconds, answer),
            Outcome::Stopped => bail!("Leiden passed the limit on {}; raise --limit", input.name),
            Outcome::Failed(message) => bail!("Leiden failed on {}: {message}", input.name),
        };
        fs::write(&clusters, labels)?;
        let mut commands = vec![command(timer, "hierarchy", input, None)];
        commands.extend(GIVEN.map(|call| command(timer, call, input, Some(&clusters))));
        commands.extend(SEARCHES.map(|call| command(timer, call, input, None)));
        let usages = timer.take_turns(&commands)?;
        let yardsticks = GIVEN.map(|call| (call, "hierarchy", seconds(usages[0]))).into_iter();
        let yardsticks = yardsticks.chain(SEARCHES.map(|call| (call, "Leiden", Some(leiden_seconds))));
        for ((call, other, theirs), &ours) in yardsticks.zip(&usages[1..]) {
            let ratio = quotient(seconds(ours), theirs, "×", ..=MOST_COST);
            let theirs = table::time_within(theirs, timer.limit);
            table.row(input, [call.into(), timer.time(ours), other.into(), theirs, ratio]);
        }
    }
    Ok(())
}

/// Each family at two sizes. Large clusters are the dear ones, so it is cut into only one or two.
pub fn growth(Plan { timer, inputs, vertices, weights, .. }: Plan<'_>) -> Result<()> {
    println!(
        "On {THREADS} threads. A cell has the time at n, and its growth from n/10. The clusters are the whole graph, or the two\n\
         halves of its vertices in their order. `log10` is a repair with that min cut alone. Bold marks more than {TIME_GROWTH}×.\n"
    );
    let calls = [
        ("audit, whole", "audit", Some(1)),
        ("audit, halves", "audit", Some(2)),
        ("web, halves", "repair --guarantee web", Some(2)),
        ("source, halves", "repair --guarantee source", Some(2)),
        ("log10, whole", "repair --guarantee connected --min-cut log10", Some(1)),
        ("extreme sets", "extreme", None),
        ("find for web", "find --guarantee web", None),
    ];
    let names = inputs.families.iter().map(|family| family.name());
    let table = Table::start(names, &calls.map(|(title, ..)| Number(title)));
    for &family in &inputs.families {
        let small = inputs.generate(family, vertices / 10, weights)?;
        let large = inputs.generate(family, vertices, weights)?;
        let mut cells = Vec::new();
        for (_, call, parts) in calls {
            let mut commands = Vec::new();
            for input in [&small, &large] {
                let clusters = input.path.with_extension("part");
                if let Some(parts) = parts {
                    let label = |vertex| format!("{}\n", vertex * parts / input.vertices);
                    fs::write(&clusters, String::from_iter((0..input.vertices).map(label)))?;
                }
                commands.push(command(timer, call, input, parts.map(|_| &*clusters)));
            }
            let usages = timer.take_turns(&commands)?;
            let growth = quotient(seconds(usages[1]), seconds(usages[0]), "×", ..=TIME_GROWTH);
            cells.push(format!("{}, {growth}", timer.time(usages[1])));
        }
        table.row(&large, cells);
    }
    Ok(())
}

pub fn command(timer: &Timer<'_>, call: &str, input: &Input, clusters: Option<&Path>) -> Command {
    let mut command = Command::new(&timer.binary);
    command.args(call.split(' ')).arg(&input.path).args(["--threads", &THREADS.to_string()]);
    if let Some(clusters) = clusters {
        command.arg("--clusters").arg(clusters);
    }
    command
}
