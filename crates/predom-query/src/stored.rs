//! An index's body, and the checks that it has to pass. `docs/index-file.md` describes it.
//!
//! These types are the format. A change to them needs a new version beside this one.

use std::borrow::Cow;

use bitvec::prelude::{BitVec, Lsb0};
use predom_cuttree::internal::{Row, Run, Shape};
use predom_cuttree::{CutTree, OppositeMatrix};
use predom_graph::Graph;
use predom_graph::internal::{NONE, Names, Rows, Units};
use serde::{Deserialize, Serialize};

/// What is wrong with a body.
pub(crate) type Flaw = &'static str;

/// What follows the body in version 2: each vertex that has a self-loop, with its weight in units.
pub(crate) type Loops = Vec<(u32, u128)>;

#[derive(Serialize, Deserialize)]
pub(crate) struct Body<'a> {
    #[serde(borrow)]
    graph: StoredGraph<'a>,
    tree: StoredTree<'a>,
    matrix: StoredMatrix,
}

#[derive(Serialize, Deserialize)]
struct StoredGraph<'a> {
    #[serde(borrow)]
    names: Vec<&'a str>,
    exponent: i32,
    rounded: bool,
    /// For each vertex, the number of its later neighbours.
    counts: Vec<u32>,
    /// For each of those, how many vertices lie between it and the one before, or the vertex itself.
    gaps: Vec<u32>,
    weights: StoredWeights,
}

#[derive(Serialize, Deserialize)]
enum StoredWeights {
    Ones,
    Narrow(Vec<u64>),
    Wide(Vec<u128>),
}

#[derive(Serialize, Deserialize)]
struct StoredTree<'a> {
    /// The vertices in preorder.
    vertices: Vec<u32>,
    /// For each position, that of its parent plus one. The root has 0.
    parents: Vec<u32>,
    weights: Cow<'a, [u128]>,
    flows: u32,
}

#[derive(Serialize, Deserialize)]
struct StoredMatrix {
    /// For each position, the index of its row plus one, or 0 for the common row.
    row_numbers: Vec<u32>,
    rows: Vec<StoredRow>,
    flows: u32,
}

#[derive(Serialize, Deserialize)]
enum StoredRow {
    Runs(Vec<(u32, u32)>),
    Window { start: u32, words: Vec<u32> },
}

impl Body<'_> {
    pub(crate) fn new(matrix: &OppositeMatrix) -> Body<'_> {
        let (tree, (row_indices, rows)) = (matrix.tree(), matrix.parts());
        let plus_one = |indices: &[u32]| indices.iter().map(|index| index.wrapping_add(1)).collect();
        Body {
            graph: StoredGraph::new(tree.graph()),
            tree: StoredTree {
                vertices: tree.shape().vertices.clone(),
                parents: plus_one(&tree.shape().parents),
                weights: Cow::Borrowed(&tree.shape().weights),
                flows: tree.flow_count() as u32,
            },
            matrix: StoredMatrix {
                row_numbers: plus_one(row_indices),
                rows: rows.iter().map(StoredRow::new).collect(),
                flows: matrix.flow_count() as u32,
            },
        }
    }

    pub(crate) fn restore(self, loops: &Loops) -> Result<OppositeMatrix, Flaw> {
        let Body { graph, tree, matrix } = self;
        let graph = graph.restore(loops)?;
        if tree.vertices.len() != graph.vertex_count()
            || tree.weights.iter().any(|&weight| weight > graph.rows().total())
        {
            return Err("the tree does not fit the graph");
        }
        let minus_one = |numbers: Vec<u32>| {
            numbers.into_iter().map(|number| number.checked_sub(1).unwrap_or(NONE)).collect()
        };
        let shape = Shape::from_preorder(tree.vertices, minus_one(tree.parents), tree.weights.into_owned())?;
        let rows = matrix.rows.into_iter().map(|row| row.restore(shape.len())).collect::<Result<_, _>>()?;
        let tree = CutTree::from_shape(&graph, shape, tree.flows as usize);
        OppositeMatrix::from_parts(tree, minus_one(matrix.row_numbers), rows, matrix.flows as usize)
    }
}

impl StoredGraph<'_> {
    fn new(graph: &Graph) -> StoredGraph<'_> {
        let rows = graph.rows();
        let (mut counts, mut gaps) = (Vec::with_capacity(rows.len()), Vec::with_capacity(graph.edge_count()));
        for tail in 0..rows.len() as u32 {
            let (heads, mut before) = (rows.heads(tail), tail);
            let later = &heads[heads.partition_point(|&head| head < tail)..];
            gaps.extend(later.iter().map(|&head| head - 1 - std::mem::replace(&mut before, head)));
            counts.push(later.len() as u32);
        }
        let units = || rows.edges().map(|(_, _, units)| units);
        let weights = if rows.total() == gaps.len() as u128 {
            StoredWeights::Ones
        } else if units().all(|units| u64::try_from(units).is_ok()) {
            StoredWeights::Narrow(units().map(|units| units as u64).collect())
        } else {
            StoredWeights::Wide(units().collect())
        };
        let names = graph.vertices().map(|vertex| graph.name(vertex)).collect();
        StoredGraph {
            names,
            exponent: rows.exponent(),
            rounded: graph.rounded_to().is_some(),
            counts,
            gaps,
            weights,
        }
    }

    fn restore(self, loops: &Loops) -> Result<Graph, Flaw> {
        const MISFIT: Flaw = "the graph's edges do not fit its vertices";
        let mut names = Names::default();
        if !self.names.iter().zip(0..).all(|(name, vertex)| names.intern(name) == vertex) {
            return Err("two vertices have one name");
        }
        let edge_count: u64 = self.counts.iter().copied().map(u64::from).sum();
        if self.counts.len() != names.len()
            || edge_count != self.gaps.len() as u64
            || edge_count > u64::from(u32::MAX / 2)
        {
            return Err(MISFIT);
        }
        let mut ends = Vec::with_capacity(self.gaps.len());
        let mut first = vec![0u32; names.len() + 1];
        for (&count, tail) in self.counts.iter().zip(0u32..) {
            let mut head = tail;
            for &gap in &self.gaps[ends.len()..][..count as usize] {
                head =
                    gap.checked_add(head + 1).filter(|&head| (head as usize) < names.len()).ok_or(MISFIT)?;
                ends.push([tail, head]);
                first[tail as usize + 1] += 1;
                first[head as usize + 1] += 1;
            }
        }
        (0..names.len()).for_each(|vertex| first[vertex + 1] += first[vertex]);
        let units = match self.weights {
            StoredWeights::Ones => Units::Ones,
            StoredWeights::Narrow(weights) => Units::Narrow(weights_by_arc(&first, &ends, &weights)?),
            StoredWeights::Wide(weights) => Units::Wide(weights_by_arc(&first, &ends, &weights)?),
        };
        let heads = by_arc(&first, &ends, |edge| [ends[edge][1], ends[edge][0]]);
        let rows = Rows::new(first, heads, units, self.exponent)
            .and_then(|rows| rows.with_loops(loops))
            .ok_or("the weights are out of range")?;
        Ok(Graph::from_rows(names, rows, self.rounded))
    }
}

/// Spreads two values for each edge over its two arcs. Edges come sorted, so each row ends up sorted.
fn by_arc<T: Copy + Default>(first: &[u32], ends: &[[u32; 2]], values: impl Fn(usize) -> [T; 2]) -> Vec<T> {
    let (mut next, mut arcs) = (first.to_vec(), vec![T::default(); 2 * ends.len()]);
    for (edge, ends) in ends.iter().enumerate() {
        for (&end, value) in ends.iter().zip(values(edge)) {
            arcs[next[end as usize] as usize] = value;
            next[end as usize] += 1;
        }
    }
    arcs
}

fn weights_by_arc<T: Copy + Default + Eq>(
    first: &[u32],
    ends: &[[u32; 2]],
    weights: &[T],
) -> Result<Vec<T>, Flaw> {
    if weights.len() != ends.len() || weights.contains(&T::default()) {
        return Err("an edge has no weight");
    }
    Ok(by_arc(first, ends, |edge| [weights[edge]; 2]))
}

impl StoredRow {
    fn new(row: &Row) -> StoredRow {
        match row {
            Row::Runs(runs) => StoredRow::Runs(runs.iter().map(|run| (run.start, run.end)).collect()),
            Row::Window { start, bits } => {
                StoredRow::Window { start: *start, words: bits.as_raw_slice().to_vec() }
            }
        }
    }

    fn restore(self, count: u32) -> Result<Row, Flaw> {
        const MISFIT: Flaw = "an opposite community is no set of vertices";
        let runs: Vec<Run> = match self {
            StoredRow::Runs(runs) => runs.into_iter().map(|(start, end)| start..end).collect(),
            StoredRow::Window { start, words } => {
                let mut bits = BitVec::<u32, Lsb0>::try_from_vec(words).map_err(|_| MISFIT)?;
                bits.truncate(bits.last_one().map_or(0, |last| last + 1));
                if u64::from(start) + bits.len() as u64 > u64::from(count) {
                    return Err(MISFIT);
                }
                Row::Window { start, bits }.runs()
            }
        };
        let rising =
            runs.iter().all(|run| !run.is_empty()) && runs.windows(2).all(|pair| pair[0].end < pair[1].start);
        if rising && runs.last().is_some_and(|last| last.end <= count) {
            Ok(Row::new(runs))
        } else {
            Err(MISFIT)
        }
    }
}
