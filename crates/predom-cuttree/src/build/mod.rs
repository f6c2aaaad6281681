//! The construction of the tree of the paper's Theorem 2.
//!
//! Each vertex but one has one flow, which cuts off one *side*: a smallest community cut. Sides never
//! cross, and each becomes a subtree. A side is named after the vertex whose flow made it.

mod task;

use bitvec::vec::BitVec;
use predom_flow::internal::{Capacity, Groups, Network};
use predom_graph::internal::NONE;
use predom_graph::{Cancelled, Graph};
use predom_sweep::internal::{Job, Nested, Workers, run_nested};

use self::task::Task;
use crate::shape::Shape;

/// What the tasks have found out about the sides.
#[derive(Debug, Default)]
struct Findings<C> {
    /// A side, the vertex that it hangs from, and its cut.
    edges: Vec<(u32, u32, C)>,
    /// A side and its top vertex, where that is not the vertex it is named after.
    tops: Vec<(u32, u32)>,
    /// The sides that hang from the top of a component, and have [`Side::is_largest`].
    ///
    /// [`Side::is_largest`]: predom_sweep::internal::Side::is_largest
    largest: Vec<u32>,
}

struct Construction<'a, C>(Workers<'a, C>);

impl<C: Capacity> Nested for Construction<'_, C> {
    type Task = Task<C>;
    type Findings = Findings<C>;

    fn arcs(task: &Task<C>) -> usize {
        task.network.arcs().len()
    }

    fn run(&self, task: Task<C>, findings: &mut Findings<C>) -> Result<Vec<Task<C>>, Cancelled> {
        task.run(&self.0, findings)
    }
}

/// The tree. `job` advances by one for each vertex.
pub(crate) fn build<C: Capacity>(graph: &Graph, job: &Job<'_>) -> Result<Shape, Cancelled> {
    let components = Groups::components(graph.rows());
    job.progress.advance(components.len());
    // A component is a side too, named after its first pivot.
    let large = Vec::from_iter((0..components.len() as u32).filter(|&at| components.members(at).len() > 1));
    let tasks = job.map(large.len(), |at| {
        let network = Network::<C>::of_component(graph.rows(), &components, large[at as usize]);
        Task::component(network, components.members(large[at as usize]))
    });
    let members = (0..components.len() as u32).map(|at| components.members(at));
    let mut roots = Vec::from_iter(members.map(|members| (members.len(), members[0])));
    large.iter().zip(&tasks).for_each(|(&at, task)| roots[at as usize].1 = task.name);
    drop(components);
    let findings = run_nested(&Construction(Workers::new(job)), tasks, job)?;

    let mut tops = Vec::from_iter(0..graph.vertex_count() as u32);
    findings.iter().flat_map(|found| &found.tops).for_each(|&(side, top)| tops[side as usize] = top);
    let (mut parents, mut weights) = (vec![NONE; tops.len()], vec![0; tops.len()]);
    for &(side, parent, weight) in findings.iter().flat_map(|found| &found.edges) {
        let top = tops[side as usize] as usize;
        (parents[top], weights[top]) = (parent, weight.units());
    }
    roots.sort_by_key(|&(size, _)| std::cmp::Reverse(size));
    let roots: Vec<u32> = roots.iter().map(|&(_, side)| tops[side as usize]).collect();
    let mut shape = Shape::from_parents(&parents, &weights, &roots);
    shape.is_largest = BitVec::repeat(false, tops.len());
    for &side in findings.iter().flat_map(|found| &found.largest) {
        shape.is_largest.set(shape.positions[tops[side as usize] as usize] as usize, true);
    }
    Ok(shape)
}
