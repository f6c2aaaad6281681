//! The second stage of an opposite community: how far a child's largest side reaches above its parent.
//!
//! If the side of a child s does not hold all that is above the parent t, it can still hold some of
//! the vertices that are indecisive between t and the parent of t. Here the flow that left the family
//! is carried on through those vertices, which are few or none.

use predom_flow::internal::{Capacity, Network, SinksWhere, Solver};
use predom_graph::Cancelled;
use predom_graph::internal::Progress;

use super::OppositeMatrix;
use super::row::{Run, find, without};

/// The nodes of the network. Each indecisive vertex has one after these.
const SOURCE: u32 = 0;
const SINK: u32 = 1;
const ROOT_PIECE: u32 = 2;

/// What is indecisive between a vertex and its parent.
#[derive(Debug)]
pub(super) struct Indecisive {
    /// The runs and the cut of the community around the component's top, if that is indecisive. It
    /// joins a side as a whole, and is usually most of the graph, so it is never searched.
    root_piece: Option<(Vec<Run>, u128)>,
    /// The other indecisive positions, and the node of the first one in each run.
    runs: Vec<Run>,
    first_nodes: Vec<u32>,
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
        let runs = without(component, decided);
        let mut first_nodes = vec![ROOT_PIECE + 1];
        runs.iter().enumerate().for_each(|(at, run)| first_nodes.push(first_nodes[at] + run.end - run.start));
        Indecisive { root_piece, runs, first_nodes }
    }

    /// The indecisive positions that can join the cheapest side `side` at no cost.
    pub(super) fn joining<C: Capacity>(
        &self,
        matrix: &OppositeMatrix,
        side: &[Run],
        solver: &mut Solver<C>,
        progress: &Progress<'_>,
    ) -> Result<Vec<Run>, Cancelled> {
        let (shape, rows) = (matrix.tree.shape(), matrix.tree.graph().rows());
        let arcs = |position: u32| {
            rows.arcs(shape.vertices[position as usize])
                .map(|(head, units)| (shape.positions[head as usize], C::from_units(units)))
        };
        let in_root_piece =
            |position| self.root_piece.as_ref().is_some_and(|(runs, _)| find(runs, position).is_some());
        let node_of = |position: u32| match find(&self.runs, position) {
            Some(run) => self.first_nodes[run] + position - self.runs[run].start,
            None if find(side, position).is_some() => SOURCE,
            None if in_root_piece(position) => ROOT_PIECE,
            None => SINK,
        };
        let positions: Vec<u32> = self.runs.iter().cloned().flatten().collect();
        let mut edges = Vec::new();
        let mut known = C::ZERO;
        for (&position, node) in positions.iter().zip(ROOT_PIECE + 1..) {
            for (other, capacity) in arcs(position).map(|(head, capacity)| (node_of(head), capacity)) {
                if other < node {
                    edges.push((node, other, capacity));
                }
                if other == ROOT_PIECE {
                    known += capacity;
                }
            }
        }
        if let Some((_, cut)) = self.root_piece {
            let from_side =
                side.iter().cloned().flatten().flat_map(arcs).filter(|&(head, _)| in_root_piece(head));
            let from_side: C = from_side.map(|(_, capacity)| capacity).sum();
            for (end, capacity) in [(SOURCE, from_side), (SINK, C::from_units(cut) - known - from_side)] {
                if capacity > C::ZERO {
                    edges.push((ROOT_PIECE, end, capacity));
                }
            }
        }
        let network = Network::from_edges(positions.len() + 3, &edges);
        solver.run(&network, &SinksWhere(|node| node == SINK), &[SOURCE], progress)?;
        solver.widen_source_side(&network, &SinksWhere(|node| node == SINK));

        let mut joining = Vec::new();
        for &node in &solver.source_side()[1..] {
            match node.checked_sub(ROOT_PIECE + 1) {
                Some(at) => joining.push(positions[at as usize]..positions[at as usize] + 1),
                None => joining.extend(self.root_piece.iter().flat_map(|(runs, _)| runs.iter().cloned())),
            }
        }
        Ok(joining)
    }
}
