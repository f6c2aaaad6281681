//! How well and how fast `around` recovers a class from a few members, beside NetworKit and the seeds' neighbours.

use std::fmt::Write;
use std::fs;
use std::time::Instant;

use anyhow::{Result, bail, ensure};
use predom_guarantee::{AroundSearch, Graph, VertexSet};
use predom_leiden::internal::Random;

use crate::inputs::Input;
use crate::peers::{Driver, Outcome, PeerOptions};
use crate::quality::{classes_file, read_classes};
use crate::table::Column::Number;
use crate::table::{self, ABSENT, Table};
use crate::timing::Timer;

const METHODS: [&str; 5] = ["around", "neighbours", "PageRankNibble", "TCE", "LFMLocal"];
const QUERIES: usize = 24;
const SEEDS: usize = 3;
/// A smaller class is not asked for.
const LEAST_CLASS: usize = 10;

/// The time that a method took for a query, and its answer.
type Answer = (f64, VertexSet);

pub fn print(timer: &Timer<'_>, inputs: &[Input], options: &PeerOptions) -> Result<()> {
    let networkit = Driver::python("around.py", "networkit", options).map_err(anyhow::Error::msg)?;
    println!(
        "\nThe mean F1 and the median time of {QUERIES} queries, each from {SEEDS} random members of a class of {LEAST_CLASS} or\n\
         more. A graph with no NAME.classes gets the time of `around` alone, from the vertices of a short random walk.\n\
         The last three methods are those of NetworKit {}.\n",
        networkit.version
    );
    let (table, mut scores) =
        (Table::start(inputs.iter().map(|input| &input.name), &METHODS.map(Number)), Vec::new());
    for input in inputs {
        let (graph, mut random) = (input.graph()?, Random::new(1));
        let classes = classes_file(input).map(|path| read_classes(&graph, path)).transpose()?;
        let classes = classes.iter().flat_map(|classes| classes.clustering().clusters());
        let classes =
            Vec::from_iter(classes.filter(|class| class.size() >= LEAST_CLASS).map(|class| class.members()));
        if classes.is_empty() {
            let queries = Vec::from_iter((0..QUERIES).map(|_| walk(&graph, &mut random)));
            let time = table::time(median(&ours(&graph, &queries)?));
            table.row(input, [time].into_iter().chain(METHODS[1..].iter().map(|_| ABSENT.into())));
            continue;
        }
        let query = |_| {
            let mut class = random.pick(&classes).to_vec();
            random.shuffle(&mut class);
            (VertexSet::from_iter(class[..SEEDS].iter().copied()), VertexSet::from_iter(class))
        };
        let (queries, wanted): (Vec<_>, Vec<_>) = (0..QUERIES).map(query).unzip();
        let near = |seeds: &VertexSet| {
            timed(|| {
                seeds.iter().flat_map(|seed| graph.neighbors(seed).map(|one| one.0).chain([seed])).collect()
            })
        };
        let mut answers = [ours(&graph, &queries)?, queries.iter().map(near).collect()].concat();
        answers.extend(theirs(&networkit, &graph, &queries, timer)?);
        let row = Vec::from_iter(answers.chunks(QUERIES).map(|answers| {
            let f1 = |((_, found), wanted): (&Answer, &VertexSet)| {
                2.0 * found.iter().filter(|&one| wanted.contains(one)).count() as f64
                    / (found.len() + wanted.len()) as f64
            };
            (answers.iter().zip(&wanted).map(f1).sum::<f64>() / QUERIES as f64, median(answers))
        }));
        table.row(input, row.iter().map(|&(f1, seconds)| format!("{f1:.2}, {}", table::time(seconds))));
        scores.push(row);
    }
    if !scores.is_empty() {
        let mean = |at: usize| scores.iter().map(|row| row[at].0).sum::<f64>() / scores.len() as f64;
        table.summary("mean F1", (0..METHODS.len()).map(|at| format!("{:.2}", mean(at))));
    }
    Ok(())
}

fn walk(graph: &Graph, random: &mut Random) -> VertexSet {
    let first = graph.vertex_at(random.below(graph.vertex_count()));
    let step = |&vertex: &_| {
        graph.neighbors(vertex).nth(random.below(graph.neighbors(vertex).len())).map(|one| one.0)
    };
    std::iter::successors(first, step).take(SEEDS).collect()
}

fn timed<T>(job: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = job();
    (start.elapsed().as_secs_f64(), result)
}

fn median(answers: &[Answer]) -> f64 {
    let mut times = Vec::from_iter(answers.iter().map(|answer| answer.0));
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn ours(graph: &Graph, queries: &[VertexSet]) -> Result<Vec<Answer>> {
    let mut search = AroundSearch::new(graph);
    let answer = |seeds| {
        let (seconds, around) = timed(|| search.run(seeds));
        Ok((seconds, around?.set()))
    };
    queries.iter().map(answer).collect()
}

/// The answers of each of NetworKit's methods in turn.
fn theirs(
    networkit: &Driver,
    graph: &Graph,
    queries: &[VertexSet],
    timer: &Timer<'_>,
) -> Result<Vec<Answer>> {
    let mut text = String::new();
    for seeds in queries {
        writeln!(text, "{}", Vec::from_iter(seeds.iter().map(|seed| seed.index().to_string())).join(" "))?;
    }
    fs::write(timer.scratch.join("seeds.txt"), text)?;
    let answer = match networkit.run_on(graph, timer)? {
        Outcome::Answered { answer, .. } => answer,
        Outcome::Stopped => bail!("NetworKit passed the limit; raise --limit"),
        Outcome::Failed(message) => bail!("NetworKit failed: {message}"),
    };
    ensure!(answer.lines().count() == (METHODS.len() - 2) * QUERIES, "NetworKit left out a query");
    let parse = |line: &str| {
        let mut words = line.split(' ');
        let seconds = words.next().unwrap_or_default().parse()?;
        Ok((seconds, words.filter_map(|word| graph.vertex_at(word.parse().ok()?)).collect()))
    };
    answer.lines().map(parse).collect()
}
