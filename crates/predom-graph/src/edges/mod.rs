//! From lists of edges in any order to sorted, symmetric rows, on all threads.

mod bundles;
mod loops;
mod sort;

use self::bundles::{Bundles, Thinning};
use self::loops::Loops;
use self::sort::Sorted;
use crate::builder::BuildError;
use crate::column::WeightColumn;
use crate::graph::Graph;
use crate::grid::Grid;
use crate::names::Names;
use crate::rows::Rows;
use crate::weight::Weight;

/// The most vertices, and the most edges, of a graph: arcs are numbered in 32 bits.
pub const MOST_ELEMENTS: usize = 2_000_000_000;

/// A list is written both ways if so many in ten of its edges have a mirror image.
const MIRRORED_TENTHS: usize = 9;

/// Edges as they were given. Those of weight zero are left out of the graph.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct EdgeList {
    ends: Vec<[u32; 2]>,
    weights: WeightColumn,
    /// Whether the graph is to have no self-loop, from this list or any other.
    pub ignores_loops: bool,
}

/// What becomes of several edges between the same two vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Merge {
    Sum,
    Heaviest,
    /// If nine in ten edges pair off with opposite ones of equal weight, or nearly so, only the lighter of each pair is summed.
    SumUnlessMirrored,
}

/// How many of the given edges were merged away.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Merged {
    pub mirror_images: usize,
    /// Whether some of those differed from their edges in the last digits.
    pub are_inexact: bool,
    pub repeats: usize,
}

impl EdgeList {
    /// The edges with these `ends`, and one of the `weights` each.
    pub fn new(ends: Vec<[u32; 2]>, weights: WeightColumn) -> EdgeList {
        assert_eq!(ends.len(), weights.len(), "each edge needs a weight");
        EdgeList { ends, weights, ..EdgeList::default() }
    }

    #[inline]
    pub fn push(&mut self, from: u32, to: u32, weight: Weight) {
        self.ends.push([from, to]);
        self.weights.push(weight);
    }

    /// The ends of the edges so far.
    pub fn ends(&self) -> &[[u32; 2]] {
        &self.ends
    }

    /// As [`graph_from_lists`].
    pub fn into_graph(
        self,
        names: Names,
        merge: Merge,
        forbid_rounding: bool,
    ) -> Result<(Graph, Merged), BuildError> {
        graph_from_lists(names, vec![self], merge, forbid_rounding)
    }
}

/// The graph on `names`, which every end must be an index into, with the edges of all `lists`.
pub fn graph_from_lists(
    names: Names,
    lists: Vec<EdgeList>,
    merge: Merge,
    forbid_rounding: bool,
) -> Result<(Graph, Merged), BuildError> {
    let ignores_loops = lists.iter().any(|list| list.ignores_loops);
    let (ends, weights): (Vec<_>, Vec<_>) = lists.into_iter().map(|list| (list.ends, list.weights)).unzip();
    if names.len().max(ends.iter().map(Vec::len).sum()) > MOST_ELEMENTS {
        return Err(BuildError::TooLarge);
    }
    let weights = WeightColumn::concat(weights);
    let mut loops = Loops::among(if ignores_loops { &[] } else { &ends }, &weights);
    let Sorted { mut bundles, mut weights, findings } = sort::sort(names.len(), ends, weights)?;
    let given = bundles.heads.len() / 2;
    // A pair of edges has a marked arc at each end, so there are as many of those as edges that pair off.
    let is_mirrored = merge == Merge::SumUnlessMirrored && 10 * findings.images >= MIRRORED_TENTHS * given;
    let mirror_images = if is_mirrored { findings.images / 2 } else { 0 };
    if mirror_images > 0 {
        weights = bundles.thin(weights, Thinning::DropImages);
    } else if findings.images > 0 {
        bundles.unmark();
    }
    if merge == Merge::Heaviest && findings.has_parallels {
        weights = bundles.thin(weights, Thinning::KeepLast);
    }
    // A list that has each edge both ways may have each loop once or twice.
    if merge == Merge::Heaviest || mirror_images > 0 {
        loops.keep_heaviest();
    }
    loops.append_to(&mut weights);
    let (mut units, grid) = weights.into_units(names.len(), forbid_rounding)?;
    let loops = loops.take_from(&mut units);
    if findings.has_parallels && bundles.has_parallels() {
        units = bundles.sum(units);
    }
    let Bundles { first, heads } = bundles;
    let are_inexact = mirror_images > 0 && findings.has_near_pairs;
    let merged = Merged { mirror_images, are_inexact, repeats: given - mirror_images - heads.len() / 2 };
    Ok((
        assemble(
            names,
            Rows::new(first, heads, units, grid.exponent).and_then(|rows| rows.with_loops(&loops)),
            grid,
        )?,
        merged,
    ))
}

/// The graph with these rows and a weight for each arc, of which the caller vouches what
/// [`Rows::new`] asks.
pub fn graph_from_arcs(
    names: Names,
    first: Vec<u32>,
    heads: Vec<u32>,
    weights: WeightColumn,
    forbid_rounding: bool,
) -> Result<Graph, BuildError> {
    let (units, grid) = weights.into_units(names.len(), forbid_rounding)?;
    assemble(names, Rows::new(first, heads, units, grid.exponent), grid)
}

fn assemble(names: Names, rows: Option<Rows>, grid: Grid) -> Result<Graph, BuildError> {
    Ok(Graph::from_rows(names, rows.ok_or(BuildError::TooLarge)?, !grid.exact))
}
