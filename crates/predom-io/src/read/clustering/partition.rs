//! Partitions, which name no vertex: the label of each stands at its position.
//!
//! Predom's export lists the vertices in the graph's order, and METIS's tools by their numbers. The
//! two differ for an edge list that mentions its vertices out of order, and nothing in the file tells
//! which it has. The edges do: in the wrong order, the clusters are random sets.

use predom_graph::Graph;

use super::{Given, Labels};
use crate::error::{Fault, ReadErrorKind};
use crate::labelled::as_label;
use crate::numbered::by_number;
use crate::quoted::counted;
use crate::read::draft::Draft;
use crate::read::text::{Words, starts_with_ignoring_case, uncommented_lines};

fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    uncommented_lines(text).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn is_pajek_heading(line: &str) -> bool {
    ["*vertices", "*partition"].iter().any(|heading| starts_with_ignoring_case(line, heading))
}

pub(super) fn is_pajek(text: &str) -> bool {
    content_lines(text).next().is_some_and(is_pajek_heading)
}

pub(super) fn parse_pajek(labels: &mut Labels<'_>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let mut list = Vec::new();
    for line in content_lines(labels.text).skip_while(|line| is_pajek_heading(line)) {
        let mut words = Words(line);
        match (words.next(), words.next()) {
            (Some(word), None) if !word.starts_with('*') => {
                list.push(Given { label: word.into(), place: word })
            }
            _ => {
                let message = "a Pajek partition has one cluster on each line; save it alone, as a .clu file";
                return Err(Fault::malformed(line, message));
            }
        }
    }
    assign(list, labels, draft)
}

/// Gives each vertex the label at its position in `list`.
pub(super) fn assign<'a>(
    list: Vec<Given<'a>>,
    labels: &mut Labels<'a>,
    draft: &mut Draft<'_>,
) -> Result<(), Fault> {
    let graph = labels.graph;
    if list.len() != graph.vertex_count() {
        let message = format!(
            "the partition has {} for the graph's {}; give each vertex one, or write a table of vertex and cluster",
            counted(list.len(), "label", "labels"),
            counted(graph.vertex_count(), "vertex", "vertices")
        );
        let fault = Fault::new(ReadErrorKind::Malformed, message);
        return Err(match list.get(graph.vertex_count()).or(list.last()) {
            Some(given) => fault.at(given.place),
            None => fault,
        });
    }
    let in_order: Vec<_> = (0..list.len()).collect();
    let is_same = |ranks: &[usize]| ranks.iter().zip(&list).all(|(&rank, own)| list[rank].label == own.label);
    let (positions, order) = match ranks_by_number(graph).filter(|ranks| !is_same(ranks)) {
        None => (in_order, "the graph's order"),
        Some(ranks) => {
            let mut readings =
                [(in_order, "the graph's order"), (ranks, "the order of the vertices' numbers")]
                    .map(|(positions, order)| (weight_inside(graph, &list, &positions), positions, order));
            readings.sort_by_key(|&(inside, ..)| std::cmp::Reverse(inside));
            let [(more, positions, order), (less, _, other)] = readings;
            let total = graph.rows().total();
            let is_clear = more > less && (more >= 2 * less || total - less >= 2 * (total - more));
            draft.suspect((!is_clear).then(|| {
                format!(
                    "took the lines in {order}, but {other} fits the edges nearly as well; \
                     a table of vertex and cluster leaves no doubt"
                )
            }));
            (positions, order)
        }
    };
    draft.guess(format!("a partition in {order}"));
    labels.given = positions.into_iter().map(|position| Some(list[position].clone())).collect();
    Ok(())
}

/// The place of each vertex in the order of their numbers, if all names are numbers.
fn ranks_by_number(graph: &Graph) -> Option<Vec<usize>> {
    let numbered = by_number(graph).ok()?;
    let mut ranks = vec![0; numbered.len()];
    numbered.iter().enumerate().for_each(|(rank, &(_, vertex))| ranks[vertex.index()] = rank);
    Some(ranks)
}

/// The weight of the edges within clusters, if each vertex has the label at its position.
fn weight_inside(graph: &Graph, list: &[Given<'_>], positions: &[usize]) -> u128 {
    let labels: Vec<_> = positions.iter().map(|&position| as_label(&list[position].label)).collect();
    let label = |vertex: u32| labels[vertex as usize];
    let inside =
        graph.rows().edges().filter(|&(from, to, _)| label(from).is_some() && label(from) == label(to));
    inside.map(|(.., units)| units).sum()
}
