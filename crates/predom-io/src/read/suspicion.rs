//! Signs of a misread that show in the names and the edges, wherever they came from.

use predom_graph::internal::{Names, TryVec, parallel};
use predom_graph::{BuildError, Graph, VertexId, Weight};

use super::table::decimal::looks_numeric;
use super::table::vocabulary::are_two_kinds;
use super::text::is_digits;
use crate::quoted::{Quoted, counted};
use crate::remedy::Remedy;
use crate::{Message, message};

/// With fewer edges than this, nothing is unusual.
const FEWEST_EDGES: usize = 4;

/// An edge that touches no other is unusual if at most one in so many is like it.
const RARITY: usize = 10;

/// Whether the first two vertices have an edge that touches no other, in a graph where few do. A
/// header that is read as an edge makes such a pair.
pub(super) fn starts_with_stray_edge(graph: &Graph) -> bool {
    let is_leaf = |vertex: VertexId| graph.neighbors(vertex).len() == 1;
    if graph.edge_count() < FEWEST_EDGES || !graph.vertices().take(2).all(is_leaf) {
        return false;
    }
    let strays = || graph.edges().filter(|&(from, to, _)| is_leaf(from) && is_leaf(to));
    strays().any(|(from, to, _)| from.index().max(to.index()) == 1)
        && (strays().count() - 1) * RARITY < graph.edge_count()
}

/// What `pick` makes of the names that it picks, in their order.
pub(super) fn pick_names<'a, T: Send>(
    names: &'a Names,
    pick: impl Fn(&'a str) -> Option<T> + Sync,
) -> impl Iterator<Item = T> {
    let lots = parallel::lots(names.len(), parallel::ITEMS_A_TASK);
    parallel::map(lots, |lot| Vec::from_iter(lot.filter_map(|vertex| pick(names.get(vertex as u32)))))
        .into_iter()
        .flatten()
}

/// What to say if there are names like both `1` and `1.0`, or `100000` and `1e+05`. pandas writes a
/// column of whole numbers as floats once it has had a gap, and R writes the shorter form.
pub(super) fn numbers_spelled_twice(names: &Names) -> Option<String> {
    let floats = Vec::from_iter(pick_names(names, |name| as_integer(name).map(|_| name)));
    let twins = || floats.iter().filter_map(|&float| Some((names.find(&as_integer(float)?)?, float)));
    let (integer, float) = twins().min()?;
    Some(format!(
        "{} and {} are two vertices, because names are text ({} in all); if they are one, write both columns as integers",
        Quoted(names.get(integer)),
        Quoted(float),
        counted(twins().count(), "such pair", "such pairs")
    ))
}

/// The `12` of `12.0`, or the `100000` of `1e+05`.
pub(crate) fn as_integer(name: &str) -> Option<String> {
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

/// What to say if the `columns` of the `ends` are named as two kinds of thing, and a number stands for one of each.
pub(super) fn sides_collide<'e>(
    columns: [&str; 2],
    ends: impl Iterator<Item = &'e [u32; 2]>,
    has_loops: bool,
    names: &Names,
) -> Result<Option<Message>, BuildError> {
    if !are_two_kinds(columns, has_loops) {
        return Ok(None);
    }
    let mut sides = Vec::try_filled([false; 2], names.len())?;
    for &[source, target] in ends {
        sides[source as usize][0] = true;
        sides[target as usize][1] = true;
    }
    let on_both = names.iter().zip(sides).filter(|(name, sides)| *sides == [true; 2] && looks_numeric(name));
    let (mut on_both, [sources, targets]) = (on_both.map(|(name, _)| name), columns.map(Quoted));
    Ok(on_both.next().map(|name| {
        message!(
            "{sources} and {targets} seem to number different things, but {} in both is one vertex ({} in all); \
             pass {} to keep them apart, or else {}",
            Quoted(name),
            counted(1 + on_both.count(), "such number", "such numbers"),
            Remedy::TWO_MODE,
            Remedy::ONE_MODE
        )
    }))
}
