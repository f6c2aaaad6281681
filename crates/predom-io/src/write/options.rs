//! Exports that go back into the user's data.

use std::io::Write;
use std::path::Path;

use predom_graph::{Clustering, Graph};

use super::{ClusteringFormat, TreeFormat, WritableTree, WriteError, WriteErrorKind};
use super::{buffered, csv, dot, graphml, partition, refuse_control_characters, to_file};
use crate::attributes::{Attributes, Tables};
use crate::choices::PartOrder;
use crate::note::Note;

/// How to export a clustering or a cut tree. Each option has an effect on one format only.
///
/// ```
/// use predom_io::{Clustering, ClusteringFormat, PartOrder, ReadOptions, WriteOptions};
///
/// let (graph, _) = ReadOptions::new().read("3 1\n1 2".as_bytes(), "path.txt")?;
/// let clustering = Clustering::from_labels(&graph, |vertex| graph.name(vertex) == "3");
/// let mut lines = Vec::new();
/// WriteOptions::new()
///     .part_order(PartOrder::Numbers)
///     .write_clustering_to(&clustering, ClusteringFormat::MetisPartition, &mut lines)?;
/// assert_eq!(lines, b"0\n0\n1\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    attributes: Option<Attributes>,
    part_order: Option<PartOrder>,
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

    /// Sets the order of the lines of a METIS partition. Unless it is set, they are in the graph's
    /// order, with a warning where that is not the order of the vertices' numbers.
    pub fn part_order(&mut self, order: PartOrder) -> &mut WriteOptions {
        self.part_order = Some(order);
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

    /// The same for a `writer`, which needs no buffer.
    pub fn write_clustering_to(
        &self,
        clustering: &Clustering,
        format: ClusteringFormat,
        mut writer: impl Write,
    ) -> Result<Vec<Note>, WriteError> {
        let (graph, mut notes) = (clustering.graph(), Vec::new());
        match format {
            ClusteringFormat::Csv => buffered(&mut writer, |out| csv::clustering(clustering, out)),
            ClusteringFormat::GraphMl => {
                let document = graphml::Document::new(graph, self.tables_of(graph)?)?;
                buffered(&mut writer, |out| document.clustering(clustering, &mut notes, out))
            }
            ClusteringFormat::Dot => {
                refuse_control_characters(graph)?;
                buffered(&mut writer, |out| dot::clustering(clustering, &mut notes, out))
            }
            ClusteringFormat::MetisPartition => {
                let vertices = partition::line_order(graph, self.part_order, &mut notes)?;
                buffered(&mut writer, |out| partition::clustering(clustering, &vertices, out))
            }
        }?;
        Ok(notes)
    }

    /// Writes a `CutTree` in the format that the extension names, and gives notes on what might
    /// surprise its reader. A failure leaves an older file whole.
    pub fn write_tree(
        &self,
        tree: &impl WritableTree,
        path: impl AsRef<Path>,
    ) -> Result<Vec<Note>, WriteError> {
        let format = TreeFormat::from_path(&path)?;
        to_file(path.as_ref(), |file| self.write_tree_to(tree, format, file))
    }

    /// The same for a `writer`, which needs no buffer.
    pub fn write_tree_to(
        &self,
        tree: &impl WritableTree,
        format: TreeFormat,
        mut writer: impl Write,
    ) -> Result<Vec<Note>, WriteError> {
        let (tree, mut notes) = (tree.itself(), Vec::new());
        match format {
            TreeFormat::Csv => buffered(&mut writer, |out| csv::tree(tree, out)),
            TreeFormat::GraphMl => {
                let document = graphml::Document::new(tree.graph(), self.tables_of(tree.graph())?)?;
                buffered(&mut writer, |out| document.tree(tree, &mut notes, out))
            }
            TreeFormat::Dot => {
                refuse_control_characters(tree.graph())?;
                buffered(&mut writer, |out| dot::tree(tree, &mut notes, out))
            }
        }?;
        Ok(notes)
    }

    fn tables_of(&self, graph: &Graph) -> Result<Option<&Tables>, WriteError> {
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
