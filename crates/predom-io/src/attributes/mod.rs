//! What a file says about its nodes and edges, beyond the graph.

mod table;

use std::fmt;
use std::sync::Arc;

use predom_graph::internal::Names;
use predom_graph::{Graph, VertexId};

pub use self::table::{Kind, Table};
use crate::labelled::LabelledClustering;
use crate::quoted::{Quoted, quoted_list};

/// The ids and attributes that a graph's nodes have in a GraphML, GML, GEXF or node-link file. Other
/// formats have none. A clone shares its memory.
///
/// [`ReadOptions::read_with_attributes`](crate::ReadOptions::read_with_attributes) gives them, and
/// `WriteOptions::attributes` of `predom-export` carries them into an export.
///
/// ```
/// let gml = r#"graph [
///     node [ id 1 label "Ada" club "chess" ]
///     node [ id 2 label "Bo" club "chess" ]
///     node [ id 3 label "Cy" ]
/// ]"#;
/// let (graph, attributes, _) = predom_io::ReadOptions::new().read_with_attributes(gml.as_bytes(), "-")?;
/// let bo = graph.vertex("Bo")?;
/// assert_eq!((attributes.id(bo), attributes.value(bo, "club")), ("2", Some("chess")));
/// assert_eq!(attributes.clustering("club")?.clustering().cluster_of(bo).size(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Attributes {
    graph: Graph,
    tables: Arc<Tables>,
}

/// The attributes of a file that is still being read.
#[derive(Default)]
pub struct Tables {
    /// The id of each vertex, if the format has ids.
    pub ids: Option<Names>,
    /// The number of each vertex of a Pajek file, which is its id to a clustering but not in an export.
    pub numbers: Option<Names>,
    /// A row for each vertex.
    pub nodes: Table,
    /// A row for each edge of the file, before any is merged or dropped.
    pub edges: Table,
    /// The ends of each of those edges, the earlier first, and its row. They are sorted.
    pub edge_rows: Vec<([u32; 2], u32)>,
    /// The attribute of the edges that gave the weights.
    pub weight: Option<String>,
}

impl Tables {
    pub fn id(&self, vertex: VertexId) -> Option<&str> {
        self.ids.as_ref().map(|ids| ids.get(vertex.index() as u32))
    }

    /// The rows of the file's edges between an `earlier` and a `later` vertex.
    pub fn rows_between(&self, earlier: VertexId, later: VertexId) -> impl Iterator<Item = u32> + Clone {
        let ends = [earlier, later].map(|end| end.index() as u32);
        let rest = &self.edge_rows[self.edge_rows.partition_point(|&(other, _)| other < ends)..];
        rest.iter().take_while(move |&&(other, _)| other == ends).map(|&(_, row)| row)
    }
}

/// A name that no attribute of the nodes has. It prints those that there are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no node has the attribute {}; {mend}", Quoted(.name))]
pub struct UnknownAttribute {
    name: String,
    mend: String,
}

impl Attributes {
    pub(crate) fn new(graph: Graph, tables: Tables) -> Attributes {
        Attributes { graph, tables: Arc::new(tables) }
    }

    #[doc(hidden)]
    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    /// The graph that was read with these attributes.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The id of the node of `vertex`, or its name if the file has no nodes.
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one.
    pub fn id(&self, vertex: VertexId) -> &str {
        self.tables.id(vertex).unwrap_or_else(|| self.graph.name(vertex))
    }

    /// The names of the nodes' attributes, in the order of the file.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.tables.nodes.columns().iter().map(|column| column.name.as_str())
    }

    /// The value that `vertex` has for the attribute `name`, or else the attribute's default.
    pub fn value(&self, vertex: VertexId, name: &str) -> Option<&str> {
        self.tables.nodes.value(vertex.index() as u32, self.tables.nodes.find_or_alias(name)?)
    }

    /// The clustering whose labels are the values of the attribute `name`, which may be in another
    /// case if only one attribute fits, or be the id of its declaration. [`LabelledClustering::from_labels`] says which values are no label.
    pub fn clustering(&self, name: &str) -> Result<LabelledClustering, UnknownAttribute> {
        let mut alike = self.names().filter(|other| other.eq_ignore_ascii_case(name));
        let name = alike.next().filter(|_| alike.next().is_none()).unwrap_or(name);
        let nodes = &self.tables.nodes;
        let column = nodes.find_or_alias(name).ok_or_else(|| {
            let mend = match (&self.tables.ids, nodes.columns()) {
                (None, _) => "only GraphML, GML, GEXF and node-link files have attributes".to_owned(),
                (_, []) => "the nodes of this file have none".to_owned(),
                _ => format!("there are {}", quoted_list(self.names())),
            };
            UnknownAttribute { name: name.to_owned(), mend }
        })?;
        Ok(LabelledClustering::from_labels(&self.graph, |vertex| nodes.value(vertex.index() as u32, column)))
    }
}

impl fmt::Debug for Attributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Attributes")
            .field("graph", &self.graph)
            .field("names", &Vec::from_iter(self.names()))
            .finish()
    }
}
