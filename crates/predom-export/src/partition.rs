//! METIS partitions, which name no vertex: a line stands for a vertex by its place alone.

use std::io::{self, Write};

use predom_graph::{Clustering, Graph, VertexId};
use predom_io::internal::{Quoted, by_number, has_no_gaps};
use predom_io::{Note, Remedy, UnknownChoice, message};

use crate::output::Out;
use crate::{WriteError, WriteErrorKind};

/// The order of the lines of a METIS partition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = UnknownChoice, parse_err_fn = UnknownChoice::among::<PartOrder>)]
#[non_exhaustive]
pub enum PartOrder {
    /// `graph`: that of [`Graph::vertices`](crate::Graph::vertices), which for an edge list is by first mention.
    Graph,
    /// `numbers`: that of the numbers that the names are, as METIS's tools expect.
    Numbers,
}

pub(crate) fn clustering(
    clustering: &Clustering,
    vertices: &[VertexId],
    out: &mut Out<'_>,
) -> io::Result<()> {
    vertices.iter().try_for_each(|&vertex| writeln!(out, "{}", clustering.cluster_of(vertex).index()))
}

/// The vertex of each line. A note tells if the vertices are numbered and line i is not for the number i.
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
    let (all, has_gaps) = (Vec::from_iter(graph.vertices()), !has_no_gaps(&numbered));
    let is_by_number = order.is_some() || !has_gaps;
    notes.extend(has_gaps.then(|| {
        let order = if is_by_number { "their order" } else { "the order in which the input first mentions them" };
        Note::Adapted(message!("the vertices' numbers do not count up from 0 or 1, so the lines are in {order}; a .csv file names each vertex"))
    }));
    Ok(if is_by_number { numbered.iter().map(|&(_, vertex)| all[vertex as usize]).collect() } else { all })
}
