//! How close the default and the best level come to known classes, beside Leiden and Infomap.

use anyhow::{Context, Result, ensure};
use predom_guarantee::Clustering;
use predom_scales::Scales;

use crate::classes::Agreement;
use crate::inputs::Input;
use crate::peers::{Driver, PeerOptions};
use crate::quality::{classes_file, read_classes};
use crate::table::Column::{Number, Text};
use crate::table::Table;
use crate::timing::Timer;

/// Below a peer by this much, a graph counts as lost.
const CLEAR_GAP: f64 = 0.05;

pub fn print(timer: &Timer<'_>, inputs: &[Input], options: &PeerOptions) -> Result<()> {
    let driver = |package| Driver::python("scales.py", package, options).map_err(anyhow::Error::msg);
    let peers = [driver("igraph")?, driver("infomap")?];
    let inputs = Vec::from_iter(inputs.iter().filter_map(|input| Some((input, classes_file(input)?))));
    ensure!(!inputs.is_empty(), "this mode needs --graphs, with a NAME.classes beside each graph");
    println!(
        "\nThe adjusted Rand index. Leiden is a mean of five seeded runs of igraph {}, each of two iterations.\n\
         Infomap is the top level of infomap {}. `any level` is the closest of the levels of `scales`.\n",
        peers[0].version, peers[1].version
    );
    let titles = ["Leiden", "Infomap", "find", "any level", "resolution"];
    let columns = Vec::from_iter(titles.map(Number).into_iter().chain([Text("verdict")]));
    let (table, mut rows) = (Table::start(inputs.iter().map(|input| &input.0.name), &columns), Vec::new());
    for (input, classes) in inputs {
        let graph = input.graph()?;
        let classes = read_classes(&graph, classes)?;
        let index = |clustering: &Clustering| Agreement::new(clustering, &classes).rand_index.unwrap_or(0.0);
        let mean = |peer: &Driver| {
            let runs = peer
                .clusterings(&graph, timer)?
                .with_context(|| format!("a peer passed the limit on {}", input.name))?
                .1;
            anyhow::Ok(runs.iter().map(index).sum::<f64>() / runs.len() as f64)
        };
        let scales = Scales::new(&graph);
        let any = scales.levels().iter().map(|level| index(level.clustering())).fold(f64::MIN, f64::max);
        let row = [mean(&peers[0])?, mean(&peers[1])?, index(scales.best().clustering()), any];
        let more = [scales.best().resolution().to_string(), scales.verdict().to_string()];
        table.row(input, row.map(|index| format!("{index:.2}")).into_iter().chain(more));
        rows.push(row);
    }
    let mean = |at: usize| format!("{:.3}", rows.iter().map(|row| row[at]).sum::<f64>() / rows.len() as f64);
    table.summary("mean", (0..4).map(mean).chain([String::new(), String::new()]));
    for (peer, title) in titles.iter().enumerate().take(peers.len()) {
        let ahead =
            |one: usize, other: usize| rows.iter().filter(|row| row[one] >= row[other] + CLEAR_GAP).count();
        println!(
            "\n`find` is {CLEAR_GAP} or more above {title} on {} graphs, and below on {}.",
            ahead(2, peer),
            ahead(peer, 2)
        );
    }
    Ok(())
}
