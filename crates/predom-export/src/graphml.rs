//! GraphML with the ids and attributes of the input. Where that has none, a node's id and its label
//! are both the vertex's name: networkx goes by the one, and Gephi and igraph show the other.

use std::fmt;
use std::io::{self, Write};

use predom_cuttree::CutTree;
use predom_graph::{Clustering, Graph, VertexId, Weight};
use predom_io::internal::{Kind, Quoted, Table, Tables};
use predom_io::{Note, message};

use crate::WriteError;
use crate::error::{is_control, refuse_control_characters, refuse_control_characters_in};
use crate::output::{Out, tree_edges};

/// Prints as XML text that reads back unchanged, also in an attribute, where a parser turns plain tabs
/// and line ends into spaces. What XML cannot hold at all becomes U+FFFD; names and ids have none of that.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = quick_xml::escape::escape(self.0);
        let mut written = 0;
        for (at, found) in text.match_indices(|c| c < ' ' || is_control(c)) {
            f.write_str(&text[written..at])?;
            f.write_str(match found {
                "\t" => "&#9;",
                "\n" => "&#10;",
                "\r" => "&#13;",
                _ => "\u{fffd}",
            })?;
            written = at + found.len();
        }
        f.write_str(&text[written..])
    }
}

/// The input's attributes of the nodes or of the edges.
struct Kept<'a> {
    owner: &'static str,
    table: &'a Table,
    /// A column that the export has in a form of its own.
    replaced: Option<u32>,
}

impl Kept<'_> {
    /// Declares the attributes. One that has the name of one of our `own` gets another, and a note.
    fn write_keys(&self, own: &[&str], notes: &mut Vec<Note>, out: &mut Out<'_>) -> io::Result<()> {
        let owner = self.owner;
        for (at, column) in (0..).zip(self.table.columns()).filter(|&(at, _)| Some(at) != self.replaced) {
            let mut name = column.name.clone();
            // Gephi takes names that differ in case for one.
            if own.iter().any(|own| own.eq_ignore_ascii_case(&name)) {
                while self.table.find(&name).is_some() {
                    name.insert_str(0, "input_");
                }
                let (old, new) = (Quoted(&column.name), Quoted(&name));
                notes.push(Note::Adapted(message!("kept the {owner}s' own attribute {old} as {new}")));
            }
            let (name, kind) = (Escaped(&name), column.kind.name());
            write!(out, r#"  <key id="{owner}{at}" for="{owner}" attr.name="{name}" attr.type="{kind}""#)?;
            match &column.default {
                Some(default) => writeln!(out, "><default>{}</default></key>", Escaped(default)),
                None => writeln!(out, "/>"),
            }?;
        }
        Ok(())
    }

    /// Writes the values on which all the `rows` agree.
    fn write_data(&self, mut rows: impl Iterator<Item = u32> + Clone, out: &mut Out<'_>) -> io::Result<()> {
        let Some(first) = rows.next() else { return Ok(()) };
        for (column, value) in self.table.row(first).filter(|&(column, _)| Some(column) != self.replaced) {
            if rows.clone().all(|row| self.table.value(row, column) == Some(value)) {
                write!(out, r#"<data key="{}{column}">{}</data>"#, self.owner, Escaped(value))?;
            }
        }
        Ok(())
    }
}

/// An attribute that the export gives each node: its name, its type and its value.
pub(crate) type Own<'a> = (&'a str, Kind, &'a dyn Fn(VertexId) -> String);

/// A graph whose names and ids GraphML can hold.
pub(crate) struct Document<'a> {
    graph: &'a Graph,
    tables: Option<&'a Tables>,
}

impl<'a> Document<'a> {
    pub(crate) fn new(graph: &'a Graph, tables: Option<&'a Tables>) -> Result<Document<'a>, WriteError> {
        refuse_control_characters(graph)?;
        refuse_control_characters_in(
            tables.iter().flat_map(|tables| &tables.ids).flat_map(|ids| ids.iter()),
        )?;
        Ok(Document { graph, tables })
    }

    pub(crate) fn clustering(
        &self,
        clustering: &Clustering,
        notes: &mut Vec<Note>,
        out: &mut Out<'_>,
    ) -> io::Result<()> {
        let cluster: Own<'_> =
            ("cluster", Kind::Int, &|vertex| clustering.cluster_of(vertex).index().to_string());
        self.write(
            &Vec::from_iter(self.graph.vertices()),
            &[cluster],
            self.graph.edges_and_loops(),
            notes,
            out,
        )
    }

    /// The subgraph of the `vertices`, with our `own` columns.
    #[cfg(feature = "guarantee")]
    pub(crate) fn subgraph(
        &self,
        vertices: &[VertexId],
        own: &[Own<'_>],
        notes: &mut Vec<Note>,
        out: &mut Out<'_>,
    ) -> io::Result<()> {
        let set = predom_graph::VertexSet::from_iter(vertices.iter().copied());
        let edges =
            self.graph.edges_and_loops().filter(|&(from, to, _)| set.contains(from) && set.contains(to));
        self.write(vertices, own, edges, notes, out)
    }

    pub(crate) fn tree(&self, tree: &CutTree, notes: &mut Vec<Note>, out: &mut Out<'_>) -> io::Result<()> {
        self.write(&Vec::from_iter(self.graph.vertices()), &[], tree_edges(tree), notes, out)
    }

    /// With columns of our `own` the `edges` are the graph's, and otherwise a tree's.
    fn write(
        &self,
        vertices: &[VertexId],
        own: &[Own<'_>],
        edges: impl Iterator<Item = (VertexId, VertexId, Weight)>,
        notes: &mut Vec<Note>,
        out: &mut Out<'_>,
    ) -> io::Result<()> {
        let none = Tables::default();
        let of_nodes = Kept { owner: "node", table: &self.tables.unwrap_or(&none).nodes, replaced: None };
        let tables = self.tables.filter(|_| !own.is_empty()).unwrap_or(&none);
        let weight = tables.weight.as_deref().filter(|name| name.eq_ignore_ascii_case("weight"));
        let replaced = weight.and_then(|name| tables.edges.find(name));
        let of_edges = Kept { owner: "edge", table: &tables.edges, replaced };
        let lacks_labels = !of_nodes.table.has_any_case("label");

        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
        let keys =
            [lacks_labels.then_some(("label", "node", Kind::Text)), Some(("weight", "edge", Kind::Double))];
        for (name, owner, kind) in
            keys.into_iter().flatten().chain(own.iter().map(|own| (own.0, "node", own.1)))
        {
            writeln!(
                out,
                r#"  <key id="{name}" for="{owner}" attr.name="{name}" attr.type="{}"/>"#,
                kind.name()
            )?;
        }
        of_nodes.write_keys(&Vec::from_iter(own.iter().map(|own| own.0)), notes, out)?;
        of_edges.write_keys(&["weight"], notes, out)?;
        writeln!(
            out,
            r#"  <graph edgedefault="{}">"#,
            if own.is_empty() { "directed" } else { "undirected" }
        )?;

        let ids = Vec::from_iter(self.graph.vertices().map(|vertex| Escaped(self.id(vertex)).to_string()));
        for &vertex in vertices {
            write!(out, r#"    <node id="{}">"#, ids[vertex.index()])?;
            if lacks_labels {
                write!(out, r#"<data key="label">{}</data>"#, Escaped(self.graph.name(vertex)))?;
            }
            for (name, _, value) in own {
                write!(out, r#"<data key="{name}">{}</data>"#, value(vertex))?;
            }
            of_nodes.write_data([vertex.index() as u32].into_iter(), out)?;
            writeln!(out, "</node>")?;
        }
        for (from, to, weight) in edges {
            let (source, target) = (&ids[from.index()], &ids[to.index()]);
            write!(
                out,
                r#"    <edge source="{source}" target="{target}"><data key="weight">{weight}</data>"#
            )?;
            of_edges.write_data(tables.rows_between(from, to), out)?;
            writeln!(out, "</edge>")?;
        }
        writeln!(out, "  </graph>\n</graphml>")
    }

    fn id(&self, vertex: VertexId) -> &str {
        self.tables.and_then(|tables| tables.id(vertex)).unwrap_or_else(|| self.graph.name(vertex))
    }
}
