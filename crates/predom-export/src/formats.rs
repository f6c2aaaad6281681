//! Results for other tools: which formats there are, and which extension names each.

use std::io::Write;
use std::path::Path;

use predom_cuttree::CutTree;
use predom_graph::Clustering;
use predom_hierarchy::Hierarchy;
use predom_io::internal::is_digits;

use crate::output::{buffered, to_file};
use crate::{WriteError, WriteErrorKind, WriteOptions, csv, newick};

/// A format that a [`Clustering`] is exported in. A cluster is written as its
/// [index](predom_graph::Cluster::index).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClusteringFormat {
    /// `.csv`: the columns `vertex` and `cluster`.
    Csv,
    /// `.graphml`: the graph, with each node's `cluster` as an attribute.
    GraphMl,
    /// `.dot` or `.gv`: the graph for Graphviz, with its clusters boxed and coloured.
    Dot,
    /// `.part` or `.part.N`: a METIS partition, with the cluster of each vertex on a line.
    MetisPartition,
    /// `.tsv`: as CSV, with tabs.
    Tsv,
}

/// A format that a hierarchy is exported in. A cluster is written as the index of its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HierarchyFormat {
    /// `.nwk`, `.newick` or `.tre`: a dendrogram whose branch lengths count levels.
    Newick,
    /// `.csv`: a row for each vertex and a column for each level, up to 200 million cells.
    Csv,
    /// `.tsv`: as CSV, with tabs.
    Tsv,
}

/// A format for several clusterings of one graph: the column `vertex`, and a named column for each clustering.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LevelsFormat {
    /// `.csv`: a row for each vertex, with the [index](predom_graph::Cluster::index) of each of its clusters.
    Csv,
    /// `.tsv`: as CSV, with tabs.
    Tsv,
}

/// A format that a cut tree is exported in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TreeFormat {
    /// `.csv`: the columns `parent`, `child` and `weight`.
    Csv,
    /// `.graphml`: a directed graph from parents to children.
    GraphMl,
    /// `.dot` or `.gv`: the same for Graphviz.
    Dot,
    /// `.tsv`: as CSV, with tabs.
    Tsv,
}

impl ClusteringFormat {
    /// The format that the extension of `path` names.
    pub fn from_path(path: impl AsRef<Path>) -> Result<ClusteringFormat, WriteError> {
        use ClusteringFormat::{Csv, Dot, GraphMl, MetisPartition, Tsv};
        let formats = [
            ("csv", Csv),
            ("tsv", Tsv),
            ("graphml", GraphMl),
            ("dot", Dot),
            ("gv", Dot),
            ("part", MetisPartition),
        ];
        by_extension(path.as_ref(), "a clustering", &formats)
    }

    /// Writes `clustering` to `writer`, which needs no buffer.
    pub fn write(self, clustering: &Clustering, mut writer: impl Write) -> Result<(), WriteError> {
        WriteOptions::new().write_clustering_to(clustering, self, &mut writer).map(drop)
    }
}

impl HierarchyFormat {
    /// The format that the extension of `path` names.
    pub fn from_path(path: impl AsRef<Path>) -> Result<HierarchyFormat, WriteError> {
        use HierarchyFormat::{Csv, Newick, Tsv};
        by_extension(
            path.as_ref(),
            "a hierarchy",
            &[("nwk", Newick), ("newick", Newick), ("tre", Newick), ("csv", Csv), ("tsv", Tsv)],
        )
    }
}

impl LevelsFormat {
    /// The format that the extension of `path` names.
    pub fn from_path(path: impl AsRef<Path>) -> Result<LevelsFormat, WriteError> {
        by_extension(path.as_ref(), "levels", &[("csv", LevelsFormat::Csv), ("tsv", LevelsFormat::Tsv)])
    }
}

impl TreeFormat {
    /// The format that the extension of `path` names.
    pub fn from_path(path: impl AsRef<Path>) -> Result<TreeFormat, WriteError> {
        use TreeFormat::{Csv, Dot, GraphMl, Tsv};
        by_extension(
            path.as_ref(),
            "a tree",
            &[("csv", Csv), ("tsv", Tsv), ("graphml", GraphMl), ("dot", Dot), ("gv", Dot)],
        )
    }
}

/// Writes `clustering` in the [`ClusteringFormat`] that the extension names. A failure leaves an
/// older file whole. [`WriteOptions`] keeps the input's attributes, and returns notes.
pub fn write_clustering(clustering: &Clustering, path: impl AsRef<Path>) -> Result<(), WriteError> {
    WriteOptions::new().write_clustering(clustering, path).map(drop)
}

/// Writes several clusterings of one graph, each with the name of its column, in the [`LevelsFormat`] that the
/// extension names. A failure leaves an older file whole.
pub fn write_levels(columns: &[(String, &Clustering)], path: impl AsRef<Path>) -> Result<(), WriteError> {
    let format = LevelsFormat::from_path(&path)?;
    if columns.windows(2).any(|pair| pair[0].1.graph() != pair[1].1.graph()) {
        let message = "the clusterings are of different graphs; write a file for each graph";
        return Err(WriteError::new(WriteErrorKind::OtherGraph, message));
    }
    let delimiter = if format == LevelsFormat::Csv { ',' } else { '\t' };
    to_file(path.as_ref(), |file| buffered(file, |out| csv::levels(columns, delimiter, out)))
}

/// Writes a `Hierarchy` in the [`HierarchyFormat`] that the extension names. A failure leaves an
/// older file whole.
pub fn write_hierarchy(hierarchy: &Hierarchy, path: impl AsRef<Path>) -> Result<(), WriteError> {
    let format = HierarchyFormat::from_path(&path)?;
    to_file(path.as_ref(), |file| {
        if format != HierarchyFormat::Newick {
            csv::refuse_oversized(hierarchy)?;
        }
        buffered(file, |out| match format {
            HierarchyFormat::Newick => newick::hierarchy(hierarchy, out),
            HierarchyFormat::Csv => csv::hierarchy(hierarchy, ',', out),
            HierarchyFormat::Tsv => csv::hierarchy(hierarchy, '\t', out),
        })
    })
}

/// Writes a `CutTree` in the [`TreeFormat`] that the extension names. A failure leaves an older
/// file whole.
pub fn write_tree(tree: &CutTree, path: impl AsRef<Path>) -> Result<(), WriteError> {
    WriteOptions::new().write_tree(tree, path).map(drop)
}

pub(crate) fn by_extension<F: Copy>(
    path: &Path,
    result: &str,
    formats: &[(&str, F)],
) -> Result<F, WriteError> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let extension = match *name.rsplit('.').collect::<Vec<_>>() {
        // METIS puts the number of parts last.
        [count, "part", _, ..] if is_digits(count) => "part",
        [extension, _, ..] => extension,
        _ => "",
    };
    formats.iter().find_map(|&(known, format)| (known == extension).then_some(format)).ok_or_else(|| {
        let known: Vec<_> = formats.iter().map(|(known, _)| format!(".{known}")).collect();
        let message = format!("the extension names no format for {result}; use one of {}", known.join(", "));
        WriteError::new(WriteErrorKind::UnknownExtension, message).in_file(path)
    })
}
