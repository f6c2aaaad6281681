//! Edges and tables that are in memory already, under the same rule and policy as those of a file.

use std::borrow::Cow;

use predom_graph::internal::{MOST_ELEMENTS, Names};
use predom_graph::{BuildError, Graph, Weight};

use super::draft::{Direction, Draft};
use super::table;
use super::table::checks::refuse_two_kinds;
use super::weights::WeightChoice;
use crate::choices::Delimiter;
use crate::error::{Fault, ReadError, ReadErrorKind};
use crate::note::Note;
use crate::options::ReadOptions;
use crate::quoted::Quoted;

/// What some edges were taken from, which decides some of the notes on them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// An undirected graph.
    Undirected,
    /// A directed graph.
    Directed,
    /// A matrix, where it goes without saying that an edge may be there both ways.
    Matrix,
    /// A table, whose columns of ends have these names.
    Table([String; 2]),
}

/// How a table holds a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TableLayout {
    /// It has an edge in each row. Columns are counted from 0.
    Edges {
        /// The columns of the sources and of the targets.
        ends: [usize; 2],
        /// The column of the weights, if there is one.
        weight: Option<usize>,
        /// The other columns that could be picked for the weights.
        spare_weights: Vec<usize>,
    },
    /// It is a matrix.
    Matrix {
        /// Whether its last row or column holds totals.
        has_totals: bool,
    },
}

impl ReadOptions {
    /// The layout of a data frame, from its header and its rows as CSV. Of one that is longer than
    /// it is wide, rows from all over will do. [`read_edges`](Self::read_edges) then takes its columns.
    ///
    /// ```
    /// use predom_io::{ReadOptions, TableLayout};
    ///
    /// let layout = ReadOptions::new().table_layout("day,to,from\nMon,Ada,Bo")?;
    /// assert_eq!(layout, TableLayout::Edges { ends: [2, 1], weight: None, spare_weights: vec![] });
    /// # Ok::<(), predom_io::ReadError>(())
    /// ```
    pub fn table_layout(&self, csv: &str) -> Result<TableLayout, ReadError> {
        let options = ReadOptions { header: Some(true), delimiter: Some(Delimiter::COMMA), ..self.clone() };
        table::layout(csv, &mut Draft::new(&options)).map_err(|fault| fault.in_file("the table"))
    }

    /// The one of these `names` that the edges of a graph in memory are weighted by, as those of a file would be.
    pub fn weight_attribute(&self, names: &[String]) -> Result<(Option<String>, Vec<Note>), ReadError> {
        let (mut choice, mut draft) = (WeightChoice::new(self), Draft::new(self));
        names.iter().for_each(|name| _ = choice.offer(name));
        Ok((choice.finish(&mut draft).map_err(|fault| fault.in_file("the graph"))?, draft.into_notes()))
    }

    /// The graph on the vertices 0 to `vertex_count` − 1. The first have the `names`, and the others their numbers. An
    /// edge is its two ends and its weight, if it has one.
    ///
    /// Unlike [`Graph::from_edges`], this treats repeats, loops and missing weights as in a file of this `origin`, and
    /// gives the same notes. Options about formats and tables have no effect.
    ///
    /// ```
    /// use predom_io::{Note, Origin, ReadOptions};
    ///
    /// let edges = [(0, 1, None), (1, 0, None)];
    /// let (graph, notes) = ReadOptions::new().read_edges(&Origin::Undirected, 3, &["a", "b"], edges)?;
    /// assert_eq!(graph.total_weight().to_string(), "1");
    /// assert_eq!(notes, [Note::Mirrored(1)]);
    /// # Ok::<(), predom_io::ReadError>(())
    /// ```
    pub fn read_edges(
        &self,
        origin: &Origin,
        vertex_count: usize,
        names: &[impl AsRef<str>],
        edges: impl IntoIterator<Item = (usize, usize, Option<Weight>)>,
    ) -> Result<(Graph, Vec<Note>), ReadError> {
        let read = || {
            let mut draft = Draft::new(self);
            draft.names = named(vertex_count, names)?;
            for (edge, (from, to, weight)) in edges.into_iter().enumerate() {
                let end = from.max(to);
                if end >= vertex_count {
                    let message = format!(
                        "edge {edge} ends at {end}, but there are {vertex_count} vertices, numbered from 0"
                    );
                    return Err(Fault::new(ReadErrorKind::Malformed, message));
                }
                draft.add_edge(from as u32, to as u32, weight.filter(|_| !self.unweighted));
            }
            finish(draft, origin)
        };
        read().map_err(|fault| fault.in_file("the edges"))
    }
}

fn named(count: usize, given: &[impl AsRef<str>]) -> Result<Names, Fault> {
    if count > MOST_ELEMENTS {
        return Err(BuildError::TooLarge.into());
    } else if given.is_empty() {
        return Ok(Names::numbered(0..count));
    }
    let mut names = Names::default();
    for vertex in 0..count {
        let name =
            given.get(vertex).map_or_else(|| vertex.to_string().into(), |name| Cow::from(name.as_ref()));
        if names.intern(&name) as usize != vertex {
            let message = format!("two vertices have the name {}; give each its own", Quoted(&name));
            return Err(Fault::new(ReadErrorKind::Malformed, message));
        }
    }
    Ok(names)
}

fn finish(mut draft: Draft<'_>, origin: &Origin) -> Result<(Graph, Vec<Note>), Fault> {
    match origin {
        Origin::Directed => draft.direction = Direction::Stated,
        Origin::Matrix => draft.direction = Direction::ByEntries,
        Origin::Table([sources, targets]) if draft.options.two_mode.is_none() => {
            refuse_two_kinds([sources, targets], draft.ends().iter(), &draft.names)?;
        }
        _ => {}
    }
    let (graph, mut notes) = draft.finish()?;
    notes.retain(|note| !matches!((origin, note), (Origin::Matrix, Note::Mirrored(_))));
    Ok((graph, notes))
}
