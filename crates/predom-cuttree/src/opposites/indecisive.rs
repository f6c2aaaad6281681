//! The second stage of an opposite community: how far a child's largest side reaches above its parent.
//!
//! If the side of a child s does not hold all that is above the parent t, it can still hold some of
//! the vertices that are indecisive between t and the parent of t. Here the flow that left the family
//! is carried on through those vertices, which are mostly few or none. Along a cycle they can be many,
//! but then they are the same for one parent after another, and so are the answers.

use foldhash::HashMap;
use predom_flow::internal::{Capacity, Network, Sinks, Solver};
use predom_graph::Cancelled;
use predom_sweep::internal::Job;

use super::OppositeMatrix;
use super::row::{Run, coalesce, find, rising, without};
use crate::tuning::Shortcut;

/// The nodes of the network. Each indecisive subtree, and each other indecisive vertex, has one after these.
const SOURCE: u32 = 0;
const SINK: u32 = 1;
const ROOT_PIECE: u32 = 2;

/// What is indecisive between a vertex and its parent.
#[derive(Debug, PartialEq)]
pub(super) struct Indecisive {
    /// The runs and the cut of the community around the component's top, if that is indecisive. It
    /// joins a side as a whole, and is usually most of the graph, so it is never searched.
    root_piece: Option<(Vec<Run>, u128)>,
    /// The other indecisive positions.
    runs: Vec<Run>,
}

impl Indecisive {
    /// What is indecisive above `parent`, whose row and those of its ancestors are finished.
    pub(super) fn new(matrix: &OppositeMatrix, parent: u32) -> Indecisive {
        let shape = matrix.tree.shape();
        let component = shape.component(parent);
        let mut decided = matrix.runs(parent);
        let mut edge = parent;
        while matrix.top(edge) != component.start {
            edge = matrix.top(edge);
        }
        let root_piece = (edge != parent).then(|| (matrix.runs(edge), shape.weight(edge)));
        decided.push(shape.subtree(parent));
        decided.extend(root_piece.iter().flat_map(|(runs, _)| runs.iter().cloned()));
        Indecisive { root_piece, runs: without(component, decided) }
    }

    fn is_in_root_piece(&self, position: u32) -> bool {
        self.root_piece.as_ref().is_some_and(|(runs, _)| find(runs, position).is_some())
    }
}

/// The flows through one set of indecisive vertices.
#[derive(Debug)]
pub(super) struct Passage<C> {
    pub(super) indecisive: Indecisive,
    /// The positions of each node after the root piece.
    pieces: Vec<Run>,
    /// The edges among those nodes and the root piece.
    inner: Vec<(u32, u32, C)>,
    /// The edges from one of those nodes to a decided position.
    border: Vec<(u32, u32, C)>,
    /// Each position with ties to the root piece, and the sum of those up to it. It is made once the
    /// sides that were scanned for such ties have had as many positions as it takes.
    root_ties: Option<Vec<(u32, C)>>,
    scanned: usize,
    /// What joins a side, by the edges of the border that lead into it and by its ties to the root piece.
    answers: HashMap<(Vec<u32>, u128), Vec<Run>>,
}

fn arcs<C: Capacity>(matrix: &OppositeMatrix, position: u32) -> impl Iterator<Item = (u32, C)> {
    let (shape, rows) = (matrix.tree.shape(), matrix.tree.graph().rows());
    rows.arcs(shape.vertices[position as usize])
        .map(|(head, units)| (shape.positions[head as usize], C::from_units(units)))
}

/// The arcs that leave some subtrees, by their tops.
pub(super) type Borders<C> = HashMap<u32, Vec<(u32, C)>>;

impl<C: Capacity> Passage<C> {
    /// A subtree is a community, so it joins a side as a whole or not at all.
    pub(super) fn new(
        matrix: &OppositeMatrix,
        indecisive: Indecisive,
        borders: &mut Borders<C>,
    ) -> Passage<C> {
        let (mut pieces, mut inner, mut border) = (Vec::new(), Vec::new(), Vec::new());
        for Run { mut start, end } in indecisive.runs.iter().cloned() {
            while start < end {
                let next = Some(matrix.tree.shape().subtree(start).end)
                    .filter(|&next| next <= end)
                    .unwrap_or(start + 1);
                pieces.push(std::mem::replace(&mut start, next)..next);
            }
        }
        for (piece, node) in pieces.iter().zip(ROOT_PIECE + 1..) {
            let mut add = |(head, capacity): (u32, C)| match find(&pieces, head) {
                Some(at) => {
                    inner.extend((head < piece.start).then_some((node, at as u32 + ROOT_PIECE + 1, capacity)))
                }
                None if indecisive.is_in_root_piece(head) => inner.push((node, ROOT_PIECE, capacity)),
                None => border.push((node, head, capacity)),
            };
            let leaving = piece
                .clone()
                .flat_map(|position| arcs(matrix, position))
                .filter(|arc| !piece.contains(&arc.0));
            if piece.len() == 1 {
                leaving.for_each(add);
            } else {
                borders
                    .entry(piece.start)
                    .or_insert_with(|| leaving.collect())
                    .iter()
                    .for_each(|&arc| add(arc));
            }
        }
        Passage {
            indecisive,
            pieces,
            inner,
            border,
            root_ties: None,
            scanned: 0,
            answers: HashMap::default(),
        }
    }

    /// The indecisive positions that can join the cheapest side `side` at no cost.
    pub(super) fn joining(
        &mut self,
        matrix: &OppositeMatrix,
        side: &[Run],
        solver: &mut Solver<C>,
        job: &Job<'_>,
    ) -> Result<Vec<Run>, Cancelled> {
        let to_root = self.ties_to_root_piece(matrix, side);
        let inside =
            (0..self.border.len() as u32).filter(|&at| find(side, self.border[at as usize].1).is_some());
        let key = (Vec::from_iter(inside), to_root.units());
        if let Some(answer) = self.answers.get(&key)
            && job.take(Shortcut::SameAnswer)
        {
            return Ok(answer.clone());
        }
        let mut edges = Vec::from_iter(self.border.iter().map(|&(node, _, capacity)| (node, SINK, capacity)));
        key.0.iter().for_each(|&at| edges[at as usize].1 = SOURCE);
        edges.extend(&self.inner);
        if let Some((_, cut)) = self.indecisive.root_piece {
            let known = self.inner.iter().filter(|edge| edge.1 == ROOT_PIECE).map(|edge| edge.2).sum();
            let ties =
                [(ROOT_PIECE, SOURCE, to_root), (ROOT_PIECE, SINK, C::from_units(cut) - known - to_root)];
            edges.extend(ties.into_iter().filter(|tie| tie.2 > C::ZERO));
        }
        let network = Network::from_edges(self.pieces.len() + 3, &edges);
        let sinks = Sinks::such_that(&|node| node == SINK);
        solver.run(&network, &sinks, &[SOURCE], job.progress)?;
        solver.widen_source_side(&network, &sinks);

        let joined = solver.source_side().iter().filter_map(|node| node.checked_sub(ROOT_PIECE + 1));
        let pieces = rising(joined.map(|at| self.pieces[at as usize].clone()).collect());
        let mut joining = coalesce(pieces.into_iter());
        if solver.source_side().contains(&ROOT_PIECE) {
            joining.extend(self.indecisive.root_piece.iter().flat_map(|(runs, _)| runs.iter().cloned()));
        }
        self.answers.insert(key, joining.clone());
        Ok(joining)
    }

    fn ties_to_root_piece(&mut self, matrix: &OppositeMatrix, side: &[Run]) -> C {
        let Some((root_piece, _)) = &self.indecisive.root_piece else { return C::ZERO };
        let ties = |position| -> C {
            arcs::<C>(matrix, position)
                .filter(|&(head, _)| find(root_piece, head).is_some())
                .map(|arc| arc.1)
                .sum()
        };
        let rest = without(matrix.tree.shape().component(side[0].start), root_piece.clone());
        let size = |runs: &[Run]| runs.iter().map(|run| run.len()).sum::<usize>();
        self.scanned += size(side);
        if self.scanned < size(&rest) {
            return side.iter().cloned().flatten().map(ties).sum();
        }
        let sums = self.root_ties.get_or_insert_with(|| {
            let tied = rest
                .into_iter()
                .flatten()
                .map(|position| (position, ties(position)))
                .filter(|tie| tie.1 > C::ZERO);
            Vec::from_iter(tied.scan(C::ZERO, |sum, (position, ties)| {
                *sum += ties;
                Some((position, *sum))
            }))
        });
        let before =
            |end: u32| sums[..sums.partition_point(|sum| sum.0 < end)].last().map_or(C::ZERO, |sum| sum.1);
        side.iter().map(|run| before(run.end) - before(run.start)).sum()
    }
}
