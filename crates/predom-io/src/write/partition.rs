//! METIS partitions, which name no vertex: a line stands for a vertex by its place alone.

use std::io::{self, Write};

use predom_graph::{Clustering, Graph, VertexId};

use super::{Out, WriteError, WriteErrorKind};
use crate::choices::PartOrder;
use crate::note::Note;
use crate::numbered::by_number;
use crate::quoted::Quoted;

pub(super) fn clustering(
    clustering: &Clustering,
    vertices: &[VertexId],
    out: &mut Out<'_>,
) -> io::Result<()> {
    vertices.iter().try_for_each(|&vertex| writeln!(out, "{}", clustering.cluster_of(vertex).index()))
}

/// The vertex of each line. It warns if the vertices are numbered and line i is not for the i-th number.
pub(super) fn line_order(
    graph: &Graph,
    order: Option<PartOrder>,
    notes: &mut Vec<Note>,
) -> Result<Vec<VertexId>, WriteError> {
    let numbered = match (order, by_number(graph)) {
        (Some(PartOrder::Graph), _) | (None, Err(_)) => return Ok(graph.vertices().collect()),
        (Some(PartOrder::Numbers), Err(vertex)) => {
            let name = Quoted(graph.name(vertex));
            let message = format!(
                "the vertex {name} is no number; pass --names id if it is a label, leave out --part-order, or write a .csv file"
            );
            return Err(WriteError::new(WriteErrorKind::Unsupported, message));
        }
        (_, Ok(numbered)) => numbered,
    };
    let vertices = Vec::from_iter(numbered.iter().map(|&(_, vertex)| vertex));
    if order.is_none() && !vertices.is_sorted() {
        notes.push(Note::Suspicion(
            "the lines are in the order in which the input first mentions the vertices, but METIS's tools take \
             line i for vertex i; pass --part-order numbers for that order, or --part-order graph to keep this one"
                .to_owned(),
        ));
        return Ok(graph.vertices().collect());
    }
    let first = numbered.first().map_or(0, |&(number, _)| number.min(1));
    if let Some((line, (_, vertex))) =
        (0..).zip(&numbered).find(|&(line, &(number, _))| number != first + line)
    {
        notes.push(Note::Suspicion(format!(
            "the vertices' numbers do not count up from 0 or 1, so line {} is for the vertex {}; \
             a .csv file names each vertex",
            line + 1,
            Quoted(graph.name(*vertex))
        )));
    }
    Ok(vertices)
}
