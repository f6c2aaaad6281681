//! Lists of neighbours, which are not read, and which an edge list's reader could take for its own.

use std::collections::{HashMap, HashSet};

use super::detect::{describes_table, unread};
use super::rule::TOP_ROWS;
use super::table::decimal::looks_numeric;
use super::text::{Words, is_digits, lines};
use crate::error::{Fault, ReadErrorKind};
use crate::options::ReadOptions;

const ADJACENCY_LIST: &str = "an adjacency list";

fn first_lines(text: &str) -> impl Iterator<Item = &str> {
    lines(text).map(str::trim).filter(|line| !line.is_empty()).take(TOP_ROWS)
}

fn first_rows(text: &str) -> Vec<Vec<&str>> {
    let cells = |line| {
        str::split(line, [' ', '\t', ',', ';']).filter(|cell| !cell.is_empty()).take(TOP_ROWS).collect()
    };
    let rows = first_lines(text).filter(|line| !line.starts_with(['#', '%'])).map(cells);
    rows.filter(|row: &Vec<_>| !row.is_empty()).collect()
}

/// The kind of list that `text` is, if it is one.
pub(super) fn kind(text: &str) -> Option<&'static str> {
    let (top, rows) = (Vec::from_iter(first_lines(text)), first_rows(text));
    // networkx starts its adjacency lists with the command, the time and the graph's name. Its other kind has a vertex
    // and its degree, and then a neighbour a line.
    let is_by_networkx = top.get(1).is_some_and(|time| time.starts_with("# GMT "))
        || matches!(&rows[..], [vertex, next, ..] if matches!(vertex[..], [_, degree] if is_digits(degree))
            && next.get(1).is_some_and(|attributes| attributes.starts_with('{')));
    let mut content = top.iter().filter(|line| !line.starts_with(['#', '%']));
    let is_list = is_by_networkx
        || !rows.is_empty() && content.all(|line| has_colon(line))
        || is_symmetric(&rows, top.len() < TOP_ROWS);
    if is_lgl(&top) { Some("an LGL file") } else { is_list.then_some(ADJACENCY_LIST) }
}

/// Whether the `lines` are in blocks like LGL's: `# vertex`, and then a neighbour a line, with or without a weight.
fn is_lgl(lines: &[&str]) -> bool {
    let (mut vertices, mut neighbors) = (Vec::new(), HashSet::new());
    // An edge list with comments between its sections has two whole numbers on each line.
    let (mut has_weight, mut is_no_edge) = (false, false);
    for line in lines {
        match *Words(line).take(3).collect::<Vec<_>>() {
            ["#", vertex] => vertices.push(vertex),
            [neighbor, ref rest @ ..]
                if rest.len() <= 1
                    && rest.iter().all(|weight| looks_numeric(weight))
                    && vertices.last().is_some_and(|&vertex| vertex != neighbor)
                    && !neighbor.contains(['#', ',', ';', '|']) =>
            {
                neighbors.insert(neighbor);
                has_weight |= !rest.is_empty();
                is_no_edge |= rest.first().is_none_or(|weight| !is_digits(weight));
            }
            _ => return false,
        }
    }
    is_no_edge && !has_weight
        || vertices.len() > 1 && (is_no_edge || vertices.iter().any(|vertex| neighbors.contains(vertex)))
}

/// Whether `line` is like `a: b c` or `1:2,3`.
fn has_colon(line: &str) -> bool {
    line.split_once(':').is_some_and(|(vertex, neighbors)| {
        let is_numbered =
            is_digits(vertex) && neighbors.chars().all(|c| c.is_ascii_digit() || matches!(c, ',' | ' '));
        !vertex.trim_end().contains([' ', '\t', ',', ';', '|', '"', '{'])
            && (is_numbered || neighbors.chars().next().is_none_or(char::is_whitespace))
    })
}

/// Whether each listed vertex lists the first of that row back, in the second column and in later ones.
/// Unless the `rows` are the `whole` file, some vertices have none.
fn is_symmetric(rows: &[Vec<&str>], whole: bool) -> bool {
    let lists: HashMap<_, _> = rows.iter().map(|row| (row[0], &row[1..])).collect();
    let mut answers = [0; 2];
    for row in rows {
        for (at, name) in row[1..].iter().enumerate() {
            match lists.get(name) {
                Some(list) if *name != row[0] && list.contains(&row[0]) && !row[1..=at].contains(name) => {
                    answers[at.min(1)] += 1
                }
                None if !whole => {}
                _ => return false,
            }
        }
    }
    lists.len() == rows.len() && rows.len() > 3 && answers[0] > 0 && answers[1] >= 2
}

/// What to say of a `text` that had this `fault` as an edge list. It is an adjacency list if no vertex starts two
/// lines, and either the lines have many lengths, or they list only vertices that start one.
pub(super) fn explain(fault: Fault, text: &str, options: &ReadOptions) -> Fault {
    let rows = first_rows(text);
    let (vertices, lengths): (HashSet<_>, HashSet<_>) = rows.iter().map(|row| (row[0], row.len())).unzip();
    let listed = rows.iter().flat_map(|row| &row[1..]);
    let (known, listed) = (listed.clone().filter(|name| vertices.contains(*name)).count(), listed.count());
    let is_list =
        matches!(fault.kind(), ReadErrorKind::Malformed | ReadErrorKind::Weight | ReadErrorKind::Ambiguous)
            && options.format.is_none()
            && !describes_table(options)
            && vertices.len() == rows.len().max(3)
            && lengths.iter().any(|&length| length > 2)
            && lengths.len() > 1
            && (lengths.len() > 2
                && (rows.iter().flatten().all(|name| is_digits(name)) || 2 * known > listed)
                || known == listed);
    if is_list { unread(ADJACENCY_LIST) } else { fault }
}
