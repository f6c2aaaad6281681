//! The global min cut beside VieCut's exact one.
//!
//! Most networks have a vertex that hangs by one edge, which is a minimum cut at once. So the cuts
//! are those of their cores.

use std::time::Instant;

use anyhow::Result;
use predom_guarantee::{Clustering, GlobalMinCut, Graph, Guarantee, repair};

use crate::inputs::Input;
use crate::modes::THREADS;
use crate::peers::{Driver, Outcome, PeerOptions};
use crate::table::Column::{Number, Text};
use crate::table::{self, ABSENT, Table};
use crate::timing::Timer;

const CORES: [usize; 3] = [2, 5, 10];
/// A smaller core takes too little time to measure.
const LEAST_VERTICES: usize = 1000;

pub fn print(timer: &Timer<'_>, inputs: &[Input], options: &PeerOptions) -> Result<()> {
    let viecut = Driver::python("guarantees.py", "chszlablib", options).map_err(anyhow::Error::msg)?;
    println!(
        "The largest component of each k-core of {LEAST_VERTICES} vertices or more. Both times are of the library's call alone.\n\
         Predom's is the best of {} runs on {THREADS} threads. VieCut's is `mincut(algorithm=\"exact\")` of chszlablib {}, the best\n\
         of three runs on 1 thread and three on {THREADS}.\n",
        timer.runs, viecut.version
    );
    let table = Table::start(
        inputs.iter().map(|input| &input.name),
        &[
            Number("k"),
            Number("min cut"),
            Number("Predom"),
            Number("VieCut"),
            Number("ratio"),
            Text("its answer"),
        ],
    );
    for input in inputs {
        let mut graph = input.graph()?;
        for k in CORES {
            let Some(core) = core(&graph, k)?.filter(|core| core.vertex_count() >= LEAST_VERTICES) else {
                continue;
            };
            if k > CORES[0] && core.vertex_count() == graph.vertex_count() {
                continue;
            }
            graph = core;
            let (mut ours, mut cut) = (f64::MAX, String::new());
            for _ in 0..timer.runs {
                let start = Instant::now();
                let found = GlobalMinCut::new(&graph).expect("the core has two vertices");
                (ours, cut) = (ours.min(start.elapsed().as_secs_f64()), found.value().to_string());
            }
            let (theirs, verdict) = match viecut.run_on(&graph, timer)? {
                Outcome::Answered { seconds, answer } if answer.trim() == cut => {
                    (Some(Some(seconds)), "the same".into())
                }
                Outcome::Answered { seconds, answer } => {
                    (Some(Some(seconds)), format!("**{}**", answer.trim()))
                }
                Outcome::Stopped => (Some(None), ABSENT.into()),
                Outcome::Failed(message) => (None, format!("**fails**: {message}")),
            };
            let time = theirs.map_or(ABSENT.into(), |theirs| table::time_within(theirs, timer.limit));
            let ratio = theirs.map_or(ABSENT.into(), |theirs| table::lead(ours, theirs, timer.limit));
            let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
            let row = Input { name: input.name.clone(), path: input.path.clone(), vertices, edges };
            table.row(&row, [k.to_string(), cut, table::time(ours), time, ratio, verdict]);
        }
    }
    Ok(())
}

/// The largest component of what is left when vertices with fewer than `k` neighbours are peeled off.
fn core(graph: &Graph, k: usize) -> Result<Option<Graph>> {
    let mut degrees = Vec::from_iter(graph.vertices().map(|vertex| graph.neighbors(vertex).len()));
    let mut falling = Vec::from_iter(graph.vertices().filter(|vertex| degrees[vertex.index()] < k));
    while let Some(vertex) = falling.pop() {
        for (neighbor, _) in graph.neighbors(vertex) {
            degrees[neighbor.index()] -= 1;
            falling.extend((degrees[neighbor.index()] + 1 == k).then_some(neighbor));
        }
    }
    let rest = Clustering::from_labels(graph, |vertex| (degrees[vertex.index()] < k).then_some(vertex));
    let pieces = repair(&rest, Guarantee::Connected)?;
    let Some(largest) = pieces.clustering().cluster(0).filter(|piece| piece.size() > 1) else {
        return Ok(None);
    };
    let place = |vertex| largest.members().binary_search(&vertex).ok();
    let edges = graph.edges().filter_map(|(from, to, weight)| Some((place(from)?, place(to)?, weight)));
    Ok(Some(Graph::from_edges(largest.size(), edges)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_core_loses_its_tails_and_its_smaller_pieces() {
        let edges = [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4), (4, 5), (6, 7), (7, 8), (8, 6)];
        let graph = Graph::from_edges(9, edges.map(|(from, to)| (from, to, 1))).unwrap();
        let size = |k| core(&graph, k).unwrap().map(|core| (core.vertex_count(), core.edge_count()));
        assert_eq!([1, 2, 3].map(size), [Some((6, 6)), Some((4, 4)), None]);
    }
}
