//! A clustering, as every command gives it.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use predom::files::{LabelledClustering, PartOrder};
use predom::{
    Alpha, AuditTable, Cluster, Clustering, ClusteringFormat, Found, Grades, Level, Requirement, Resolution,
    Share, Verdict,
};
use serde::Serialize;

use super::json::{Array, Exact, Names, Printed};
use super::table::Column::{Left, Right};
use super::{Out, Room, Style, grades, scales, table, text};
use crate::failure::Misuse;
use crate::input::Input;
use crate::{destination, messages};

#[derive(Debug, Args)]
pub struct ClusteringOutput {
    /// Export the clustering as .csv, .tsv, .graphml, .dot, or .part for METIS
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// The order of a .part file's lines: the graph's, or that of the vertices' numbers, which METIS's
    /// tools expect [default: numbers if those count up from 0 or 1, and else graph]
    #[arg(long, value_name = "ORDER", requires = "output")]
    #[arg(value_parser = PossibleValuesParser::new(["graph", "numbers"]).try_map(|order| order.parse::<PartOrder>()))]
    part_order: Option<PartOrder>,

    /// In a .csv or .tsv file, give -1 for each vertex that is alone, in place of a number of its own
    #[arg(long, requires = "output")]
    noise: bool,

    #[command(flatten)]
    style: Style,
}

/// Gives the label of the cluster that each one came from.
pub type Labeller<'a> = &'a dyn Fn(Cluster<'_>) -> Option<&'a str>;

/// What is given of a clustering beyond its clusters.
#[derive(Clone, Copy, Default)]
pub struct Extras<'a> {
    /// The level of the hierarchy that it stems from.
    pub level: Option<Level<'a>>,
    pub label: Option<Labeller<'a>>,
    /// The labels that a table gives in place of numbers.
    pub kept_labels: Option<&'a LabelledClustering>,
    /// What it was made to meet.
    pub requirement: Option<Requirement>,
    /// The search that it is the result of.
    pub found: Option<&'a Found>,
    /// The grades of that search, if each vertex is to get a row.
    pub vertices: Option<&'a Grades>,
}

#[derive(Serialize)]
struct ClusteringJson<C, V> {
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alpha: Option<Printed<Alpha>>,
    modularity: f64,
    unclustered: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    cohesion: Option<Option<Printed<Share>>>,
    #[serde(flatten)]
    scale: Option<ScaleJson>,
    clusters: C,
    #[serde(skip_serializing_if = "Option::is_none")]
    vertices: Option<V>,
}

#[derive(Serialize)]
struct ScaleJson {
    resolution: Printed<Resolution>,
    stability: Option<f64>,
    verdict: Option<&'static str>,
}

#[derive(Serialize)]
struct ClusterJson<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<Option<&'a str>>,
    source: Option<&'a str>,
    cut: Exact,
    members: Names<'a>,
}

impl ClusteringOutput {
    pub fn check<'a>(&self, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
        destination::check_export(self.output.as_deref(), |path| ClusteringFormat::from_path(path), inputs)?;
        if self.part_order.is_some() && self.format() != Some(ClusteringFormat::MetisPartition) {
            bail!(Misuse(
                "--part-order is for a .part file; leave it out, or give -o such a name".to_owned()
            ));
        }
        self.check_table("--noise", self.noise)
    }

    /// Refuses a `flag` that `is_given` for an export that is no table.
    pub fn check_table(&self, flag: &str, is_given: bool) -> Result<()> {
        if is_given && !matches!(self.format(), None | Some(ClusteringFormat::Csv | ClusteringFormat::Tsv)) {
            bail!(Misuse(format!("{flag} is for a .csv or .tsv file; leave it out, or give -o such a name")));
        }
        Ok(())
    }

    fn format(&self) -> Option<ClusteringFormat> {
        ClusteringFormat::from_path(self.output.as_ref()?).ok()
    }

    /// Whether the export has room for the ids and attributes of the input's nodes.
    pub fn needs_attributes(&self) -> bool {
        self.format() == Some(ClusteringFormat::GraphMl)
    }

    /// Exports or prints `clustering`, which may stem from a `level` of the hierarchy.
    pub fn deliver(
        &self,
        input: &Input,
        clustering: &Clustering,
        title: &str,
        level: Option<Level<'_>>,
    ) -> Result<()> {
        self.deliver_with(input, clustering, Extras { level, ..Extras::default() }, |out, room| {
            write(out, clustering, title, room)
        })
    }

    /// Exports `clustering`, or prints it as JSON or as this `text`.
    pub fn deliver_with(
        &self,
        input: &Input,
        clustering: &Clustering,
        Extras { level, label, kept_labels, requirement, found, vertices }: Extras<'_>,
        text: impl FnOnce(&mut Out, Room) -> io::Result<()>,
    ) -> Result<()> {
        let mut options = input.write_options();
        if let Some(order) = self.part_order {
            options.part_order(order);
        }
        if let Some(labels) = kept_labels {
            options.labels(labels);
        }
        options.noise(self.noise);
        let number = |cluster: Cluster<'_>| (cluster.size() > 1).then(|| cluster.index().to_string());
        destination::export(self.output.as_deref(), |path| match vertices {
            None => options.write_clustering(clustering, path),
            Some(grades) => {
                let numbers = Vec::from_iter(clustering.clusters().map(number));
                AuditTable::of_vertices(grades)
                    .labels(numbers.iter().map(Option::as_deref))
                    .save(path)
                    .map(|()| Vec::new())
            }
        })?;
        let graph = clustering.graph();
        let cluster = |cluster| ClusterJson {
            label: label.map(|label| label(cluster)),
            source: Cluster::source(cluster).map(|source| graph.name(source)),
            cut: Exact(cluster.cut()),
            members: Names(graph, cluster.members()),
        };
        let json = || ClusteringJson {
            level: level.map(Level::index),
            alpha: level.map(|level| Printed(level.alpha())),
            modularity: clustering.modularity(),
            unclustered: clustering.unclustered_count(),
            cohesion: requirement.map(|_| clustering.cohesion().map(Printed)),
            scale: found.map(|found| ScaleJson {
                resolution: Printed(found.objective().resolution()),
                stability: found.stability(),
                verdict: found.verdict().map(Verdict::name),
            }),
            clusters: Array(move || clustering.clusters().map(cluster)),
            vertices: vertices.map(|grades| grades::json(grades, number)),
        };
        let promise = requirement.and_then(Requirement::cohesion).and_then(|_| grades::sentence(clustering));
        let remarks = [
            ("Verdict", found.and_then(|found| Some(scales::verdict(found.verdict()?, found.stability()?)))),
            ("Grades", found.filter(|_| promise.is_none()).and_then(|_| clustering.statement())),
            ("Guarantee", promise),
        ];
        let remarks =
            Vec::from_iter(remarks.into_iter().filter_map(|(title, remark)| Some((title, remark?))));
        for (title, remark) in remarks.iter().filter(|_| !self.prints_text()) {
            messages::note(format_args!("{}: {remark}", title.to_lowercase()));
        }
        self.style.print(self.output.is_some(), json, |out, room| {
            text(out, room)?;
            if remarks.is_empty() {
                return Ok(());
            }
            writeln!(out)?;
            remarks.iter().try_for_each(|(title, remark)| writeln!(out, "{title}: {remark}."))?;
            match vertices {
                Some(grades) => grades::write_all(out, grades, &number, room),
                None => grades::write_doubtful(out, &Grades::new(clustering), &number, room),
            }
        })
    }

    pub fn prints_text(&self) -> bool {
        self.style.prints_text(self.output.is_some())
    }
}

/// Writes a summary, the clusters of two or more, and then the single vertices.
pub fn write(out: &mut impl Write, clustering: &Clustering, title: &str, room: Room) -> io::Result<()> {
    write_labelled(out, clustering, title, None, room)
}

/// As [`write`], with a column for the `label` of each cluster.
pub fn write_labelled(
    out: &mut impl Write,
    clustering: &Clustering,
    title: &str,
    label: Option<Labeller<'_>>,
    room: Room,
) -> io::Result<()> {
    let graph = clustering.graph();
    writeln!(
        out,
        "{title}: {}, modularity {}",
        text::clusters(clustering),
        text::modularity(clustering.modularity())
    )?;

    let group_count = clustering.group_count();
    let groups = clustering.clusters().take(group_count);
    let has_sources = groups.clone().any(|cluster| cluster.source().is_some());
    let [source, unknown] = if has_sources { ["source", "(none known)"] } else { [""; 2] };
    let row = |cluster: Cluster<'_>| {
        [
            cluster.index().to_string(),
            label.and_then(|label| label(cluster)).map_or(String::new(), |label| text::label(label, room)),
            cluster.size().to_string(),
            cluster.cut().to_string(),
            cluster.source().map_or(unknown.to_owned(), |source| text::name(graph, source, room)),
            text::list(graph, cluster.members(), room),
        ]
    };
    let label = Left(if label.is_some() { "label" } else { "" });
    let columns = [Right("cluster"), label, Right("size"), Right("cut"), Left(source), Left("members")];
    table::write(out, columns, groups.clone().take(room.rows).map(row))?;
    table::write_omission(out, group_count, "clusters of two or more", room)?;

    let singles = clustering.clusters().skip(group_count).map(|cluster| cluster.members()[0]);
    let (isolated, unclustered): (Vec<_>, Vec<_>) =
        singles.partition(|&vertex| graph.neighbors(vertex).len() == 0);
    for (kind, vertices) in [("unclustered", unclustered), ("isolated", isolated)] {
        if !vertices.is_empty() {
            writeln!(out, "{} {kind}: {}", vertices.len(), text::list(graph, &vertices, room))?;
        }
    }
    Ok(())
}
