//! METIS partitions, which name no vertex: a line stands for a vertex by its place alone.

use std::io::{self, Write};

use predom_graph::{Clustering, Graph, VertexId};
use predom_io::internal::{Quoted, by_number};
use predom_io::{Note, Remedy, message, words};

use crate::output::Out;
use crate::{WriteError, WriteErrorKind};

/// The order of the lines of a METIS partition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PartOrder {
    /// `graph`: that of [`Graph::vertices`](crate::Graph::vertices), which for an edge list is by first mention.
    Graph,
    /// `numbers`: that of the numbers that the names are, as METIS's tools expect.
    Numbers,
}

words!(PartOrder { Graph: "graph", Numbers: "numbers" });

pub(crate) fn clustering(
    clustering: &Clustering,
    vertices: &[VertexId],
    out: &mut Out<'_>,
) -> io::Result<()> {
    vertices.iter().try_for_each(|&vertex| writeln!(out, "{}", clustering.cluster_of(vertex).index()))
}

/// The vertex of each line. It warns if the vertices are numbered and line i is not for the i-th number.
pub(crate) fn line_order(
    graph: &Graph,
    order: Option<PartOrder>,
    notes: &mut Vec<Note>,
) -> Result<Vec<VertexId>, WriteError> {
    let numbered = match (order, by_number(graph.names())) {
        (Some(PartOrder::Graph), _) | (None, Err(_)) => return Ok(graph.vertices().collect()),
        (Some(PartOrder::Numbers), Err(vertex)) => {
            let name = Quoted(graph.names().get(vertex));
            let message = message!(
                "the vertex {name} is no number; pass {} if it is a label, leave out {}, or write a .csv file",
                Remedy::NAMES.to("id"),
                Remedy::PART_ORDER
            );
            return Err(WriteError::new(WriteErrorKind::Unsupported, message));
        }
        (_, Ok(numbered)) => numbered,
    };
    let all = Vec::from_iter(graph.vertices());
    let vertices = Vec::from_iter(numbered.iter().map(|&(_, vertex)| all[vertex as usize]));
    if order.is_none() && !vertices.is_sorted() {
        notes.push(Note::Doubt(
            message!("the lines are in the order in which the input first mentions the vertices, but METIS's tools take \
             line i for vertex i; pass {} for that order, or {} to keep this one", Remedy::PART_ORDER.to("numbers"), Remedy::PART_ORDER.to("graph")),
        ));
        return Ok(all);
    }
    let first = numbered.first().map_or(0, |&(number, _)| number.min(1));
    if let Some((line, (_, vertex))) =
        (0..).zip(&numbered).find(|&(line, &(number, _))| number != first + line)
    {
        notes.push(Note::Doubt(message!(
            "the vertices' numbers do not count up from 0 or 1, so line {} is for the vertex {}; \
             a .csv file names each vertex",
            line + 1,
            Quoted(graph.names().get(*vertex))
        )));
    }
    Ok(vertices)
}
