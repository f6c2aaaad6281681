//! A clustering from elsewhere, in a file of its own or in the graph's.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use predom::files::{LabelledClustering, Matching};
use predom::{ClusteringOptions, Graph};

use crate::failure::Misuse;
use crate::input::{self, GraphArgument, Input, input_name, is_standard_stream};
use crate::progress;

#[derive(Debug, Args)]
pub struct ClustersArgument {
    /// The clustering: a table of vertex and cluster, a partition file or JSON; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, groups = ["given", "table"])]
    clusters: Option<PathBuf>,

    /// Take the clustering from this attribute of the nodes of a GraphML, GML, GEXF or JSON graph
    #[arg(long, value_name = "NAME", group = "given", conflicts_with_all = ["vertex_column", "cluster_column", "matching", "skip_unknown"])]
    attribute: Option<String>,

    #[command(flatten)]
    pub columns: ColumnFlags,
}

/// How to read the file in the group `table`.
#[derive(Debug, Args)]
pub struct ColumnFlags {
    /// The clustering's column of vertices, by name or by number from 1
    #[arg(long, value_name = "COLUMN", requires = "table")]
    vertex_column: Option<String>,

    /// The clustering's column of clusters, by name or by number from 1
    #[arg(long, value_name = "COLUMN", requires = "table")]
    cluster_column: Option<String>,

    /// How the clustering's entries find their vertices: by their names or ids, or in the graph's order or that of
    /// their numbers
    #[arg(long = "match", value_name = "WAY", requires = "table")]
    #[arg(value_parser = PossibleValuesParser::new(["names", "ids", "order", "numbers"]).try_map(|way| way.parse::<Matching>()))]
    matching: Option<Matching>,

    /// Pass over the clustering's vertices that the graph lacks
    #[arg(long, requires = "table")]
    skip_unknown: bool,
}

impl ClustersArgument {
    /// The files that are read: the clustering's, and the graph's.
    pub fn files<'a>(&'a self, graph: &'a GraphArgument) -> impl Iterator<Item = &'a Path> {
        self.clusters.as_deref().into_iter().chain([graph.path()])
    }

    /// What a heading calls the clustering.
    pub fn name(&self) -> Option<String> {
        self.attribute.clone().or_else(|| input::file_name(self.clusters.as_deref()?))
    }

    /// Reads the graph and its clustering, if one is given, and prints the readers' notes. If
    /// `attributes` is set, those of the nodes are kept even where the clustering does not need them.
    pub fn read(
        &self,
        graph: &GraphArgument,
        attributes: bool,
    ) -> Result<(&'static Input, Option<LabelledClustering>)> {
        input::check_standard_input(self.files(graph))?;
        self.clusters.as_deref().map_or(Ok(()), input::check_exists)?;
        let input = graph.read_keeping(attributes || self.attribute.is_some() || self.clusters.is_some())?;
        let name = input_name(graph.path());
        let labelled = match (&self.clusters, &self.attribute, input.attributes()) {
            (Some(path), ..) => {
                return Ok((
                    input,
                    Some(read_file(input.graph(), path, &self.columns.options(graph, input))?),
                ));
            }
            (_, Some(attribute), Some(attributes)) => {
                attributes.clustering(attribute).context(name.clone())?
            }
            (_, Some(_), None) => {
                bail!(Misuse(format!(
                    "{name} is a saved index, which has no attributes; give the graph's file"
                )))
            }
            (None, None, _) => return Ok((input, None)),
        };
        input::tell(&name, labelled.notes());
        Ok((input, Some(labelled)))
    }

    /// [`ClustersArgument::read`], for a command that requires the group `given`.
    pub fn read_required(
        &self,
        graph: &GraphArgument,
        attributes: bool,
    ) -> Result<(&'static Input, LabelledClustering)> {
        let (input, given) = self.read(graph, attributes)?;
        Ok((input, given.expect("the parser asks for a clustering")))
    }
}

impl ColumnFlags {
    pub fn options(&self, graph: &GraphArgument, input: &Input) -> ClusteringOptions {
        let mut options = ClusteringOptions::new();
        options.skip_unknown(self.skip_unknown);
        if let Some(matching) = self.matching {
            options.matching(matching);
        }
        if let Some(attributes) = input.attributes() {
            options.attributes(attributes);
        }
        if let Some(encoding) = graph.encoding() {
            options.encoding(encoding);
        }
        if let Some(column) = &self.vertex_column {
            options.vertex_column(column);
        }
        if let Some(column) = &self.cluster_column {
            options.cluster_column(column);
        }
        options
    }
}

/// Reads the clustering at `path`, and prints the reader's notes.
pub fn read_file(graph: &Graph, path: &Path, options: &ClusteringOptions) -> Result<LabelledClustering> {
    let name = input_name(path);
    let labelled = progress::watch("reading the clusters", |_| match is_standard_stream(path) {
        true => options.read(graph, io::stdin().lock(), &name),
        false => options.read_path(graph, path),
    })?;
    input::tell(&name, labelled.notes());
    Ok(labelled)
}
