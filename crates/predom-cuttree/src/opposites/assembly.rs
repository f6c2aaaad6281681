//! From the sides that the flows found to the rows of the matrix.

use std::cmp::Reverse;
use std::ops::Range;

use bitvec::vec::BitVec;
use hashbrown::HashTable;
use predom_flow::internal::{Capacity, Solver};
use predom_graph::Cancelled;
use predom_graph::internal::{NONE, parallel};
use predom_sweep::internal::{Job, Workers};

use super::OppositeMatrix;
use super::families::Families;
use super::indecisive::{Borders, Indecisive, Passage};
use super::row::{Row, Run, rising, without};
use super::widening::{WideSide, wide_sides};
use crate::build::Widened;
use crate::shape::Shape;
use crate::tuning::{Shortcut, Tuning};

struct Assembly<'a, C> {
    matrix: &'a mut OppositeMatrix,
    shape: &'a Shape,
    /// For each child, whether its subtree has an edge to anything above its parent.
    touches_above: BitVec,
    solver: Solver<C>,
    job: &'a Job<'a>,
    /// The index of each stored row.
    known: HashTable<u32>,
    /// What is indecisive above the last parent for which that mattered.
    passage: Option<(u32, Passage<C>)>,
    borders: Borders<C>,
}

/// Fills in the rows of `matrix`, and returns how many flows were carried on above a parent.
pub(super) fn fill<C: Capacity>(
    matrix: &mut OppositeMatrix,
    widened: &Widened,
    tuning: Tuning,
    job: &Job<'_>,
) -> Result<usize, Cancelled> {
    let tree = matrix.tree.clone();
    let shape = tree.shape();
    let (families, workers) = (Families::<C>::new(tree.graph().rows(), shape, job), Workers::new(job));
    let sweep = |parents: Range<u32>| {
        let children = families.children_of(parents.clone());
        if parents.start == 0
            && children.iter().all(|&child| widened.contains(child) || shape.weight(child) == 0)
        {
            job.take(Shortcut::Widened);
            job.progress.advance(children.len());
            return Ok((Vec::new(), Vec::new()));
        }
        let lot = families.lot(parents);
        let touches_above = |&(node, _): &(u32, &u32)| {
            lot.network.arcs_of(node).last().is_some_and(|arc| lot.is_above(arc.head))
        };
        let touching = Vec::from_iter((0..).zip(lot.children).filter(touches_above).map(|(_, &child)| child));
        wide_sides(&lot, widened, &workers).map(|sides| (sides, touching))
    };
    let side = |pairs: &[(u32, u32)]| {
        let children = [pairs[0].0].into_iter().chain(pairs.iter().map(|&(_, sibling)| sibling));
        WideSide { children: children.collect(), holds_above: false }
    };
    let mut sides = Vec::from_iter(widened.siblings.chunk_by(|a, b| a.0 == b.0).map(side));
    let mut touches_above = BitVec::repeat(false, shape.len() as usize);
    for found in parallel::map(families.lots(tuning.family_items), sweep) {
        let (wide, touching) = found?;
        sides.extend(wide);
        touching.iter().for_each(|&child| touches_above.set(child as usize, true));
    }
    matrix.flows = job.flows();
    let edges = { families }.children;
    drop(workers);

    let side_indices = side_of_each(&mut sides, shape);
    let (solver, progress) = (Solver::<C>::new(job.tuning.flow), job.progress);
    let mut assembly = Assembly {
        matrix,
        shape,
        touches_above,
        solver,
        job,
        known: HashTable::new(),
        passage: None,
        borders: Borders::default(),
    };
    let mut side_rows = vec![None; sides.len()];
    // Going by parent finishes each row before those below need it.
    for edges in edges.chunks(job.tuning.task_items) {
        progress.check()?;
        for &edge in edges {
            let index = side_indices[edge as usize] as usize;
            assembly.matrix.row_indices[edge as usize] = match (sides.get(index), side_rows.get_mut(index)) {
                _ if shape.weight(edge) == 0 => assembly.intern(vec![shape.component(0)]),
                (_, Some(Some(row))) => *row,
                (Some(side), Some(row)) => *row.insert(assembly.row(&side.children, side.holds_above)?),
                _ => assembly.row(&[edge], false)?,
            };
        }
        progress.advance(edges.len());
    }
    progress.advance(2 * (shape.len() as usize - edges.len()));
    Ok(assembly.solver.flows)
}

/// Sorts the `sides`, and gives the index of each child's, or `NONE`. Of the children that share a side, one has
/// found the whole of it, and the others parts.
fn side_of_each(sides: &mut [WideSide], shape: &Shape) -> Vec<u32> {
    sides.sort_by_key(|side| Reverse(side.children.len() + usize::from(side.holds_above)));
    let mut side_indices = vec![NONE; shape.len() as usize];
    for (WideSide { children, .. }, index) in sides.iter().zip(0..) {
        if side_indices[children[0] as usize] == NONE {
            let tied = children.iter().filter(|&&child| shape.weight(child) == shape.weight(children[0]));
            tied.for_each(|&child| side_indices[child as usize] = index);
        }
    }
    side_indices
}

impl<C: Capacity> Assembly<'_, C> {
    /// The index of the row for a side of these `children` of one parent.
    fn row(&mut self, children: &[u32], holds_above: bool) -> Result<u32, Cancelled> {
        let shape = self.shape;
        let parent = shape.parent(children[0]);
        // Only a stored row leaves any vertex indecisive.
        let may_reach_above = !holds_above
            && self.matrix.row(parent).is_some()
            && children.iter().any(|&child| self.touches_above[child as usize]);
        if children.len() == 1 && !holds_above && !may_reach_above {
            return Ok(NONE);
        }
        let mut side: Vec<Run> = children.iter().map(|&child| shape.subtree(child)).collect();
        if holds_above {
            return Ok(self.intern(without(shape.subtree(parent), side)));
        }
        if may_reach_above {
            side = rising(side);
            let passage = match self.passage.take() {
                Some((owner, passage)) if owner == parent => passage,
                last => {
                    let indecisive = Indecisive::new(self.matrix, parent);
                    let same =
                        last.map(|(_, passage)| passage).filter(|passage| passage.indecisive == indecisive);
                    same.unwrap_or_else(|| Passage::new(self.matrix, indecisive, &mut self.borders))
                }
            };
            let (_, passage) = self.passage.insert((parent, passage));
            side.extend(passage.joining(self.matrix, &side, &mut self.solver, self.job)?);
        }
        Ok(if side.len() == 1 { NONE } else { self.intern(without(shape.component(parent), side)) })
    }

    fn intern(&mut self, runs: Vec<Run>) -> u32 {
        let OppositeMatrix { rows, sizes, .. } = self.matrix;
        let row = Row::new(runs);
        let entry =
            self.known.entry(row.hash(), |&at| rows[at as usize] == row, |&at| rows[at as usize].hash());
        let add = || {
            sizes.push(row.size());
            rows.push(row);
            rows.len() as u32 - 1
        };
        *entry.or_insert_with(add).get()
    }
}
