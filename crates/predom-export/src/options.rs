//! Exports that go back into the user's data.

use std::io::Write;
use std::path::Path;

use predom_cuttree::CutTree;
use predom_graph::{Clustering, Graph, VertexId};
use predom_io::internal::Tables;
use predom_io::{Attributes, LabelledClustering, Note};

use crate::csv::CsvCell;
use crate::error::refuse_control_characters;
use crate::output::{buffered, to_file};
use crate::{ClusteringFormat, PartOrder, TreeFormat, WriteError, WriteErrorKind};
use crate::{csv, dot, graphml, partition};

/// How to export a clustering or a cut tree. Each option has an effect on one kind of file only.
///
/// ```
/// use predom_export::{Clustering, PartOrder, WriteOptions};
/// use predom_io::ReadOptions;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("path.part");
/// let (graph, _) = ReadOptions::new().read("3 1\n1 2".as_bytes(), "path.txt")?;
/// let clustering = Clustering::from_labels(&graph, |vertex| graph.name(vertex) == "3");
/// WriteOptions::new().part_order(PartOrder::Graph).write_clustering(&clustering, &path)?;
/// assert_eq!(std::fs::read(path)?, b"1\n0\n0\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    attributes: Option<Attributes>,
    part_order: Option<PartOrder>,
    labels: Option<LabelledClustering>,
    noise: bool,
}

impl WriteOptions {
    /// The options of [`write_clustering`](crate::write_clustering) and [`write_tree`](crate::write_tree).
    pub fn new() -> WriteOptions {
        WriteOptions::default()
    }

    /// Makes GraphML keep the ids and attributes of the file that the graph was read from.
    pub fn attributes(&mut self, attributes: &Attributes) -> &mut WriteOptions {
        self.attributes = Some(attributes.clone());
        self
    }

    /// Sets the order of the lines of a METIS partition. Unless it is set, they are in the order of the
    /// vertices' numbers where those count up from 0 or 1, and else in the graph's.
    pub fn part_order(&mut self, order: PartOrder) -> &mut WriteOptions {
        self.part_order = Some(order);
        self
    }

    /// Makes a CSV or TSV file give −1 for each vertex that is alone, as scikit-learn marks noise, in place of a
    /// number of its own.
    pub fn noise(&mut self, noise: bool) -> &mut WriteOptions {
        self.noise = noise;
        self
    }

    /// Makes a CSV or TSV file give each cluster its label here, in place of its index. A cluster that has none
    /// gets an empty cell. The clustering that is written has to be this one.
    pub fn labels(&mut self, labels: &LabelledClustering) -> &mut WriteOptions {
        self.labels = Some(labels.clone());
        self
    }

    /// Writes `clustering` in the format that the extension names, and gives notes on what might
    /// surprise its reader. A failure leaves an older file whole.
    pub fn write_clustering(
        &self,
        clustering: &Clustering,
        path: impl AsRef<Path>,
    ) -> Result<Vec<Note>, WriteError> {
        let format = ClusteringFormat::from_path(&path)?;
        to_file(path.as_ref(), |file| self.write_clustering_to(clustering, format, file))
    }

    pub(crate) fn write_clustering_to(
        &self,
        clustering: &Clustering,
        format: ClusteringFormat,
        writer: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        let (graph, mut notes) = (clustering.graph(), Vec::new());
        match format {
            ClusteringFormat::Csv | ClusteringFormat::Tsv => {
                let (cell, delimiter) =
                    (self.cells(clustering)?, if format == ClusteringFormat::Csv { ',' } else { '\t' });
                buffered(writer, |out| {
                    csv::by_vertex(graph, ["cluster"].iter(), |vertex| [(cell(vertex), 1)], delimiter, out)
                })
            }
            ClusteringFormat::GraphMl => {
                let document = graphml::Document::new(graph, self.tables_of(graph)?)?;
                buffered(writer, |out| document.clustering(clustering, &mut notes, out))
            }
            ClusteringFormat::Dot => {
                refuse_control_characters(graph)?;
                buffered(writer, |out| dot::clustering(clustering, &mut notes, out))
            }
            ClusteringFormat::MetisPartition => {
                let vertices = partition::line_order(graph, self.part_order, &mut notes)?;
                buffered(writer, |out| partition::clustering(clustering, &vertices, out))
            }
        }?;
        Ok(notes)
    }

    /// Writes a `CutTree` in the format that the extension names, and gives notes on what might
    /// surprise its reader. A failure leaves an older file whole.
    pub fn write_tree(&self, tree: &CutTree, path: impl AsRef<Path>) -> Result<Vec<Note>, WriteError> {
        let format = TreeFormat::from_path(&path)?;
        let mut notes = Vec::new();
        to_file(path.as_ref(), |writer| match format {
            TreeFormat::Csv => buffered(writer, |out| csv::tree(tree, ',', out)),
            TreeFormat::Tsv => buffered(writer, |out| csv::tree(tree, '\t', out)),
            TreeFormat::GraphMl => {
                let document = graphml::Document::new(tree.graph(), self.tables_of(tree.graph())?)?;
                buffered(writer, |out| document.tree(tree, &mut notes, out))
            }
            TreeFormat::Dot => {
                refuse_control_characters(tree.graph())?;
                buffered(writer, |out| dot::tree(tree, &mut notes, out))
            }
        })?;
        Ok(notes)
    }

    /// What a table gives as the cluster of each vertex.
    fn cells(&self, clustering: &Clustering) -> Result<impl Fn(VertexId) -> String, WriteError> {
        if self.labels.as_ref().is_some_and(|labels| labels.clustering() != clustering) {
            let message = "the labels are those of another clustering; write the one that they belong to";
            return Err(WriteError::new(WriteErrorKind::OtherGraph, message.to_owned()));
        }
        Ok(|vertex| match (clustering.cluster_of(vertex), &self.labels) {
            (cluster, _) if self.noise && cluster.size() == 1 => "-1".to_owned(),
            (cluster, Some(labels)) => {
                labels.label(cluster).map(|label| CsvCell(label).to_string()).unwrap_or_default()
            }
            (cluster, None) => cluster.index().to_string(),
        })
    }

    pub(crate) fn tables_of(&self, graph: &Graph) -> Result<Option<&Tables>, WriteError> {
        match &self.attributes {
            Some(attributes) if attributes.graph() != graph => Err(WriteError::new(
                WriteErrorKind::OtherGraph,
                "the attributes are those of another graph; give those that were read with this one"
                    .to_owned(),
            )),
            attributes => Ok(attributes.as_ref().map(Attributes::tables)),
        }
    }
}
