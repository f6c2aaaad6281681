//! What each guarantee costs: modularity, coverage and agreement with known classes, beside Leiden.

use std::path::PathBuf;

use anyhow::{Context, Result};
use predom_guarantee::{
    Clustering, Graph, Guarantee, LeastCohesion, LeastCut, Requirement, Resolution, find, repair,
};
use predom_hierarchy::Hierarchy;
use predom_io::{ClusteringOptions, LabelledClustering, Matching};

use crate::classes::{Agreement, ratio};
use crate::inputs::Input;
use crate::peers::{Driver, PeerOptions};
use crate::table::Column::Number;
use crate::table::{ABSENT, Table};
use crate::timing::Timer;

/// The clusterings of each graph, in the order of [`clusterings`].
const METHODS: [&str; 9] =
    ["best level", "extreme", "source", "web", "log10", "auto", "connected", "Leiden", "Leiden, repaired"];
const LEIDEN: usize = 7;

/// A value for each method, where it has one.
type Row = [Option<f64>; METHODS.len()];

struct Measured<'a> {
    input: &'a Input,
    modularity: Row,
    coverage: Row,
    /// The adjusted Rand index and the purity, for a graph with classes.
    agreement: Option<[Row; 2]>,
}

pub fn print(timer: &Timer<'_>, inputs: &[Input], options: &PeerOptions) -> Result<()> {
    let leiden = Driver::python("quality.py", "igraph", options).map_err(anyhow::Error::msg)?;
    println!(
        "\nA guarantee's column is `find` for it at resolution 1, `log10` is `connected` with that min cut, and `auto` that cohesion.\n\
         Leiden is the best of five\n\
         seeded runs of igraph {}, each of ten iterations. The last column is its repair for `web`.",
        leiden.version
    );
    let measure = |input| measure(input, &leiden, timer).with_context(|| format!("on {}", input.name));
    let graphs = inputs.iter().map(measure).collect::<Result<Vec<_>>>()?;
    let (decimal, percent) = (|value| format!("{value:.3}"), |share| format!("{:.0}%", 100.0 * share));

    let rows = |row: fn(&Measured<'_>) -> Option<Row>| {
        Vec::from_iter(graphs.iter().filter_map(|graph| Some((graph.input, row(graph)?))))
    };
    let table = print_table("Modularity", &rows(|graph| Some(graph.modularity)), decimal);
    let shares = rows(|graph| {
        let leiden = graph.modularity[LEIDEN]?;
        Some(graph.modularity.map(|ours| ratio(ours?, leiden)))
    });
    table.summary("mean share of Leiden's", cells(means(&shares), |share| format!("{:.1}%", 100.0 * share)));
    print_table(
        "The share of the vertices in clusters of two or more",
        &rows(|graph| Some(graph.coverage)),
        percent,
    );
    if graphs.iter().any(|graph| graph.agreement.is_some()) {
        print_table("The adjusted Rand index", &rows(|graph| Some(graph.agreement?[0])), decimal);
        print_table(
            "The purity of the clustered vertices",
            &rows(|graph| Some(graph.agreement?[1])),
            percent,
        );
    }
    Ok(())
}

fn measure<'a>(input: &'a Input, leiden: &Driver, timer: &Timer<'_>) -> Result<Measured<'a>> {
    let graph = input.graph()?;
    let clusterings = clusterings(&graph, leiden_clustering(&graph, leiden, timer)?)?;
    let row =
        |value: &dyn Fn(&Clustering) -> Option<f64>| clusterings.each_ref().map(|one| value(one.as_ref()?));
    let classes = classes_file(input).map(|path| read_classes(&graph, path)).transpose()?;
    let count = graph.vertex_count();
    Ok(Measured {
        input,
        modularity: row(&|clustering| Some(clustering.modularity())),
        coverage: row(&|clustering| ratio((count - clustering.unclustered_count()) as f64, count as f64)),
        agreement: classes.map(|classes| {
            [
                row(&|clustering| Agreement::new(clustering, &classes).rand_index),
                row(&|clustering| Agreement::new(clustering, &classes).purity),
            ]
        }),
    })
}

/// There is none for `log10` on a graph whose weights are not all integers.
fn clusterings(graph: &Graph, leiden: Clustering) -> Result<[Option<Clustering>; METHODS.len()]> {
    let found = |guarantee: Guarantee| find(graph, guarantee, Resolution::ONE).map(Some);
    let well_connected = Requirement::new(Guarantee::Connected).with_min_cut(LeastCut::LOG10);
    let repaired = repair(&leiden, Guarantee::Web)?.clustering().clone();
    Ok([
        Some(Hierarchy::new(graph).best_level().clustering()),
        found(Guarantee::Extreme)?,
        found(Guarantee::Source)?,
        found(Guarantee::Web)?,
        find(graph, well_connected, Resolution::ONE).ok(),
        Some(find(graph, LeastCohesion::AUTO, Resolution::ONE)?),
        found(Guarantee::Connected)?,
        Some(leiden),
        Some(repaired),
    ])
}

pub fn leiden_clustering(graph: &Graph, leiden: &Driver, timer: &Timer<'_>) -> Result<Clustering> {
    Ok(leiden.clusterings(graph, timer)?.context("Leiden passed the limit; raise --limit")?.1.swap_remove(0))
}

/// `NAME.classes` beside the graph's file, if it is there.
pub fn classes_file(input: &Input) -> Option<PathBuf> {
    Some(input.path.with_file_name(format!("{}.classes", input.name))).filter(|path| path.is_file())
}

/// Such a file names its vertices, even where the classes happen to fit better in another way.
pub fn read_classes(graph: &predom_io::Graph, path: PathBuf) -> Result<LabelledClustering> {
    Ok(ClusteringOptions::new().matching(Matching::Names).read_path(graph, path)?)
}

fn print_table(title: &str, rows: &[(&Input, Row)], cell: impl Fn(f64) -> String) -> Table {
    println!("\n{title}:\n");
    let table = Table::start(rows.iter().map(|(input, _)| &input.name), &METHODS.map(Number));
    rows.iter().for_each(|&(input, row)| table.row(input, cells(row, &cell)));
    table.summary("mean", cells(means(rows), &cell));
    table
}

/// Each method's mean over the graphs on which it has a value.
fn means(rows: &[(&Input, Row)]) -> Row {
    std::array::from_fn(|method| {
        let values = Vec::from_iter(rows.iter().filter_map(|(_, row)| row[method]));
        ratio(values.iter().sum(), values.len() as f64)
    })
}

fn cells(row: Row, cell: impl Fn(f64) -> String) -> [String; METHODS.len()] {
    row.map(|value| value.map_or(ABSENT.into(), &cell))
}
