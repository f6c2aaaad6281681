//! The ways in for a clustering of a graph that is already read.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use predom_graph::Graph;
use predom_graph::internal::Names;

use crate::attributes::Attributes;
use crate::choices::{Encoding, Matching};
use crate::error::{Fault, ReadError};
use crate::labelled::LabelledClustering;
use crate::options::ReadOptions;
use crate::read::clustering;

/// Reads a clustering of `graph`, and finds out which kind of file it is in.
///
/// - A table with a column of vertices and one of clusters, as Leiden, Infomap, Gephi and
///   `write_clustering` write it, or with a cluster's members on each line.
/// - A partition with a line for each vertex: METIS's `.part`, or Pajek's `.clu`.
/// - Infomap's `.tree` and `.ftree`, which stand for their top modules.
/// - JSON, or what Python prints: a clustering as the `predom` command prints it, or its hierarchy, which stands
///   for the best level; lists of members; records of vertices; a map from vertices to labels; a list of labels.
///
/// A vertex that is missing, or labelled `NA` or `-1`, is unclustered. An unknown vertex, or one with
/// two labels, is an error. So is another [`Matching`] that fits the edges clearly better.
/// [`ClusteringOptions`] settles that, picks a table's columns, and reads from any reader.
pub fn read_clustering(graph: &Graph, path: impl AsRef<Path>) -> Result<LabelledClustering, ReadError> {
    ClusteringOptions::new().read_path(graph, path)
}

/// How to [read a clustering](read_clustering). What is not set is found from the file.
///
/// ```
/// use predom_io::{ClusteringOptions, ReadOptions};
///
/// let (graph, _) = ReadOptions::new().read("Ada Bo\nBo Cy".as_bytes(), "friends.txt")?;
/// let table = "name,town,club\nAda,Rome,chess\nBo,Oslo,chess\nCy,Oslo,golf\n";
/// let clubs = ClusteringOptions::new().cluster_column("club").read(&graph, table.as_bytes(), "people.csv")?;
/// assert_eq!(clubs.label(clubs.clustering().cluster_of(graph.vertex("Bo")?)), Some("chess"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ClusteringOptions {
    pub(crate) vertex_column: Option<String>,
    pub(crate) cluster_column: Option<String>,
    pub(crate) matching: Option<Matching>,
    pub(crate) skips_unknown: bool,
    pub(crate) ids: Option<Arc<Names>>,
    pub(crate) text: ReadOptions,
}

impl ClusteringOptions {
    /// Options that leave everything to be found from the file.
    pub fn new() -> ClusteringOptions {
        ClusteringOptions::default()
    }

    /// Picks a table's column of vertices, by its name or its number, counted from 1.
    pub fn vertex_column(&mut self, column: impl Into<String>) -> &mut ClusteringOptions {
        self.vertex_column = Some(column.into());
        self
    }

    /// Picks a table's column of clusters, by its name or its number, counted from 1.
    pub fn cluster_column(&mut self, column: impl Into<String>) -> &mut ClusteringOptions {
        self.cluster_column = Some(column.into());
        self
    }

    /// Says how the entries find their vertices.
    pub fn matching(&mut self, matching: Matching) -> &mut ClusteringOptions {
        self.matching = Some(matching);
        self
    }

    /// Passes over the entries for vertices that the graph lacks, as an edge list does those with no edge.
    pub fn skip_unknown(&mut self, skip: bool) -> &mut ClusteringOptions {
        self.skips_unknown = skip;
        self
    }

    /// Gives the [ids](Self::ids) that the vertices have in the graph's file, if it has any.
    pub fn attributes(&mut self, attributes: &Attributes) -> &mut ClusteringOptions {
        match attributes.tables().ids.as_ref().or(attributes.tables().numbers.as_ref()) {
            Some(ids) => self.ids(ids.iter()),
            None => self,
        }
    }

    /// Gives the id of each vertex, in the graph's order, for [`Matching::Ids`]. They count only if each has its own.
    pub fn ids(&mut self, ids: impl IntoIterator<Item: AsRef<str>>) -> &mut ClusteringOptions {
        let mut names = Names::default();
        ids.into_iter().for_each(|id| _ = names.intern(id.as_ref()));
        self.ids = Some(Arc::new(names));
        self
    }

    /// Sets the encoding of a file that has no byte-order mark.
    pub fn encoding(&mut self, encoding: Encoding) -> &mut ClusteringOptions {
        self.text.encoding(encoding);
        self
    }

    /// Reads the clustering of `graph` in a file.
    pub fn read_path(&self, graph: &Graph, path: impl AsRef<Path>) -> Result<LabelledClustering, ReadError> {
        let name = path.as_ref().to_string_lossy();
        let file = File::open(&path).map_err(|error| Fault::from(error).in_file(&name))?;
        self.read(graph, file, &name)
    }

    /// Reads `reader` to its end; it needs no buffer. `name` stands for it in errors.
    pub fn read(
        &self,
        graph: &Graph,
        mut reader: impl Read,
        name: &str,
    ) -> Result<LabelledClustering, ReadError> {
        clustering::read(graph, &mut reader, name, self).map_err(|fault| fault.in_file(name))
    }
}
