//! Signs of a misread table that show only once all of it is read.

use predom_graph::internal::{Names, TryVec};
use predom_graph::{BuildError, Graph, VertexId, Weight};
use rayon::prelude::*;

use super::body::Part;
use super::decimal::looks_numeric;
use super::head::Head;
use super::layout::Layout;
use super::vocabulary::are_two_kinds;
use crate::quoted::{Quoted, counted, quoted_list};
use crate::read::text::is_digits;

/// With fewer edges than this, nothing is unusual.
const FEWEST_EDGES: usize = 4;

/// An edge that touches no other is unusual if at most one in so many is like it.
const RARITY: usize = 10;

/// How MySQL's dumps and BioGRID write a missing id.
const MISSING_IDS: [&str; 2] = ["\\N", "-"];

/// The two names of the first edge, quoted, if its row holds no number and so may be a header.
pub(super) fn names_among_words(head: &Head<'_>, ends: [usize; 2]) -> Option<String> {
    let row = head.edges.first()?;
    let names = [row.get(ends[0])?.text(), row.get(ends[1])?.text()];
    (names[0] != names[1] && !row.iter().any(|cell| looks_numeric(cell.raw))).then(|| quoted_list(names))
}

/// Whether the first two vertices have an edge that touches no other, in a graph where few do. A
/// header that is read as an edge makes such a pair.
pub(in crate::read) fn starts_with_stray_edge(graph: &Graph) -> bool {
    let is_leaf = |vertex: VertexId| graph.neighbors(vertex).len() == 1;
    if graph.edge_count() < FEWEST_EDGES || !graph.vertices().take(2).all(is_leaf) {
        return false;
    }
    let strays = || graph.edges().filter(|&(from, to, _)| is_leaf(from) && is_leaf(to));
    strays().any(|(from, to, _)| from.index().max(to.index()) == 1)
        && (strays().count() - 1) * RARITY < graph.edge_count()
}

/// Whether the first of `edge_count` rows could as well be the numbers of vertices and of edges.
pub(super) fn starts_with_counts(head: &Head<'_>, edge_count: usize, vertex_count: usize) -> bool {
    let Some([vertices, edges]) = head.edges.first().map(Vec::as_slice) else { return false };
    let (Ok(vertices), Ok(edges)) = (vertices.raw.parse::<usize>(), edges.raw.parse::<usize>()) else {
        return false;
    };
    // Read as an edge, the row has added up to two vertices.
    edges > 0 && edges == edge_count - 1 && vertices.saturating_add(2) >= vertex_count
}

fn each_name(names: &Names) -> impl IndexedParallelIterator<Item = &str> {
    (0..names.len() as u32).into_par_iter().with_min_len(1 << 15).map(|vertex| names.get(vertex))
}

/// What to say if there are names like both `1` and `1.0`, or `100000` and `1e+05`. pandas writes a
/// column of whole numbers as floats once it has had a gap, and R writes the shorter form.
pub(super) fn numbers_spelled_twice(names: &Names) -> Option<String> {
    let twins = || each_name(names).filter_map(|float| Some((names.find(&as_integer(float)?)?, float)));
    // The table of names is built here, where no task waits for it.
    each_name(names).find_map_any(as_integer).inspect(|integer| _ = names.find(integer))?;
    let (integer, float) = twins().min()?;
    Some(format!(
        "{} and {} are two vertices, because names are text ({} in all); if they are one, write both columns as integers",
        Quoted(names.get(integer)),
        Quoted(float),
        counted(twins().count(), "such pair", "such pairs")
    ))
}

/// The `12` of `12.0`, or the `100000` of `1e+05`.
fn as_integer(name: &str) -> Option<String> {
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let (sign, number) = name.split_at(usize::from(name.starts_with('-')));
    let digits = match number.contains('+') && number.starts_with(|c: char| c.is_ascii_digit()) {
        true => number.parse::<Weight>().ok()?.to_string().into(),
        false => {
            std::borrow::Cow::from(number.strip_suffix('0')?.trim_end_matches('0').strip_suffix(['.', ','])?)
        }
    };
    is_digits(&digits).then(|| format!("{sign}{digits}"))
}

/// What to say if the mark of a missing id has become a vertex, in a table that has other columns to offer.
pub(super) fn missing_ids(layout: &Layout<'_>, names: &Names) -> Option<String> {
    if layout.head.width <= 3 {
        return None;
    }
    let mark = each_name(names).find_first(|name| MISSING_IDS.contains(name))?;
    Some(format!(
        "{} is a vertex, but may stand for missing ids; remove those rows, or pick columns with no gaps",
        Quoted(mark)
    ))
}

/// What to say if the ends are named as two kinds of thing, and a number stands for one of each.
pub(super) fn sides_collide(
    layout: &Layout<'_>,
    parts: &[Part<'_>],
    names: &Names,
) -> Result<Option<String>, BuildError> {
    let Layout { head, roles, options, .. } = layout;
    let has_loops = parts.iter().any(|part| part.tally.has_loops());
    if options.two_mode.is_some() || !are_two_kinds(roles.ends.map(|end| head.name(end)), has_loops) {
        return Ok(None);
    }
    let mut sides = Vec::try_filled([false; 2], names.len())?;
    for &[source, target] in parts.iter().flat_map(|part| &part.ends) {
        sides[source as usize][0] = true;
        sides[target as usize][1] = true;
    }
    let on_both = names.iter().zip(sides).filter(|(name, sides)| *sides == [true; 2] && looks_numeric(name));
    let mut on_both = on_both.map(|(name, _)| name);
    Ok(on_both.next().map(|name| {
        format!(
            "{} and {} seem to number different things, but {} in both is one vertex ({} in all); \
             pass --two-mode to keep them apart, or else --one-mode",
            head.title(roles.ends[0]),
            head.title(roles.ends[1]),
            Quoted(name),
            counted(1 + on_both.count(), "such number", "such numbers")
        )
    }))
}
