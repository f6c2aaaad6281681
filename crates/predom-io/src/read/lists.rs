//! Lists of neighbours, which are not read, and which an edge list's reader could take for its own.

use std::collections::{HashMap, HashSet};

use super::table::decimal::looks_numeric;
use super::text::{Words, is_digits, lines};

/// How many lines are looked at, and how many words of each.
const SAMPLE_SIZE: usize = 200;

/// How much a text is like one of these formats.
pub(super) enum Likeness {
    /// It may as well be an edge list.
    Doubtful,
    Plain,
}

fn first_lines(text: &str) -> impl Iterator<Item = &str> {
    lines(text).map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE_SIZE)
}

fn first_rows(text: &str) -> Vec<Vec<&str>> {
    let cells = |line| {
        str::split(line, [' ', '\t', ',', ';']).filter(|cell| !cell.is_empty()).take(SAMPLE_SIZE).collect()
    };
    let rows = first_lines(text).filter(|line| !line.starts_with(['#', '%'])).map(cells);
    rows.filter(|row: &Vec<_>| !row.is_empty()).collect()
}

/// Whether `text` is in blocks like LGL's: `# vertex`, and then a neighbour a line, with or without a weight.
pub(super) fn lgl(text: &str) -> Option<Likeness> {
    let (mut vertices, mut neighbors) = (Vec::new(), HashSet::new());
    // An edge list with comments between its sections has two names on each line.
    let (mut has_lone_name, mut has_weight, mut has_fraction) = (false, false, false);
    for line in first_lines(text) {
        match *Words(line).take(3).collect::<Vec<_>>() {
            ["#", vertex] => vertices.push(vertex),
            [neighbor, ref rest @ ..]
                if rest.len() <= 1
                    && rest.iter().all(|weight| looks_numeric(weight))
                    && vertices.last().is_some_and(|&vertex| vertex != neighbor)
                    && !neighbor.contains(['#', ',', ';', '|']) =>
            {
                neighbors.insert(neighbor);
                has_lone_name |= rest.is_empty();
                has_weight |= !rest.is_empty();
                has_fraction |= rest.iter().any(|weight| !is_digits(weight));
            }
            _ => return None,
        }
    }
    let recurring = vertices.iter().filter(|vertex| neighbors.contains(*vertex)).count();
    let is_like = has_lone_name && !has_weight
        || vertices.len() > 1 && (has_lone_name || recurring > 0 || has_fraction);
    let may_be_edges = !has_lone_name && !has_fraction && neighbors.iter().all(|name| is_digits(name));
    is_like.then_some(if may_be_edges { Likeness::Doubtful } else { Likeness::Plain })
}

/// Whether `text` is an adjacency list: with a vertex and its neighbours on each line.
pub(super) fn adjacency_list(text: &str) -> Option<Likeness> {
    let rows = first_rows(text);
    if has_networkx_stamp(text) || has_colons(text) || is_multiline(&rows) {
        return Some(Likeness::Plain);
    }
    // A list of cycles is as good a list of weighted edges.
    let has_triples = rows.iter().all(|row| row.len() == 3);
    is_symmetric(&rows, is_short(text)).then_some(if has_triples {
        Likeness::Doubtful
    } else {
        Likeness::Plain
    })
}

fn is_short(text: &str) -> bool {
    first_lines(text).count() < SAMPLE_SIZE
}

/// Whether the `rows` start like networkx's other kind: a vertex and its degree, then a neighbour a line.
fn is_multiline(rows: &[Vec<&str>]) -> bool {
    matches!(rows, [vertex, neighbor, ..] if matches!(vertex[..], [_, degree] if is_digits(degree))
        && neighbor.get(1).is_some_and(|attributes| attributes.starts_with('{')))
}

/// Whether a `text` that is no edge list may be an adjacency list: no vertex starts two lines, and
/// either the lines have many lengths, or they list only vertices that start one.
pub(super) fn may_be_adjacency_list(text: &str) -> bool {
    let rows = first_rows(text);
    let vertices: HashSet<_> = rows.iter().map(|row| row[0]).collect();
    let lengths: HashSet<_> = rows.iter().map(Vec::len).collect();
    let (listed, known) = (rows.iter().flat_map(|row| &row[1..]), |name: &&&str| vertices.contains(**name));
    let is_numbered = rows.iter().flatten().all(|name| is_digits(name));
    let (known, listed) = (listed.clone().filter(known).count(), listed.count());
    vertices.len() == rows.len()
        && rows.len() >= 3
        && lengths.iter().any(|&length| length > 2)
        && (lengths.len() > 2 && (is_numbered || 2 * known > listed) || known == listed)
}

/// networkx starts its adjacency lists with the command, the time and the graph's name.
fn has_networkx_stamp(text: &str) -> bool {
    matches!(*first_lines(text).take(3).collect::<Vec<_>>(),
        [command, time, name] if command.starts_with('#') && time.starts_with("# GMT ") && name.starts_with('#'))
}

/// Whether the first lines are all like `a: b c` or `1:2,3`.
fn has_colons(text: &str) -> bool {
    let is_list = |line: &str| {
        line.split_once(':').is_some_and(|(vertex, neighbors)| {
            let vertex = vertex.trim_end();
            let is_numbered =
                is_digits(vertex) && neighbors.chars().all(|c| c.is_ascii_digit() || matches!(c, ',' | ' '));
            !vertex.contains([' ', '\t', ',', ';', '|', '"', '{'])
                && (is_numbered || neighbors.chars().next().is_none_or(char::is_whitespace))
        })
    };
    let mut content = first_lines(text).filter(|line| !line.starts_with(['#', '%'])).peekable();
    content.peek().is_some() && content.all(is_list)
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
                    answers[at.min(1)] += 1;
                }
                None if !whole => {}
                _ => return false,
            }
        }
    }
    lists.len() == rows.len() && rows.len() > 3 && answers[0] > 0 && answers[1] >= 2
}
