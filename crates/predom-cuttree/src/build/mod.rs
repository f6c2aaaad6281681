//! The construction of the tree of the paper's Theorem 2.
//!
//! Each vertex but one has one flow, which cuts off one *side*: a smallest community cut. Sides never
//! cross, and each becomes a subtree. A side is named after the vertex whose flow made it.

mod task;

use bitvec::vec::BitVec;
use predom_flow::internal::{Capacity, Groups, Network};
use predom_graph::internal::NONE;
use predom_graph::internal::parallel::PerThread;
use predom_graph::{Cancelled, Graph};
use predom_sweep::internal::{Job, Nested, Workers, run_nested};

use self::task::Task;
use crate::shape::Shape;
use crate::tuning::Tuning;

/// What the tasks have found out about the sides.
#[derive(Debug, Default)]
struct Findings {
    /// A side, the vertex that it hangs from, and its cut.
    edges: Vec<(u32, u32, u128)>,
    /// A side and its top vertex, where that is not the vertex it is named after.
    tops: Vec<(u32, u32)>,
    /// As in [`Widened`], by name.
    widened: Vec<u32>,
    widenings: Vec<(u32, u32)>,
}

/// What the tree's flows have shown of the opposite communities of the edges below each component's top.
#[derive(Debug, Default)]
pub(crate) struct Widened {
    /// Whether each position needs no flow of its own. It may be empty.
    pub(crate) children: BitVec,
    /// Such a child, and a sibling in its largest side. Sorted, without repeats.
    pub(crate) siblings: Vec<(u32, u32)>,
}

impl Widened {
    pub(crate) fn contains(&self, child: u32) -> bool {
        self.children.get(child as usize).is_some_and(|is_widened| *is_widened)
    }
}

struct Construction<'a, C> {
    workers: Workers<'a, C>,
    tuning: Tuning,
    widens: bool,
    /// Arrays of `NONE`, one for each thread, in which a task numbers the members of a side.
    numbers: PerThread<Vec<u32>>,
}

impl<C: Capacity> Nested for Construction<'_, C> {
    type Task = Task<C>;
    type Findings = Findings;

    fn arcs(task: &Task<C>) -> usize {
        task.network.arcs().len()
    }

    fn run(&self, task: Task<C>, findings: &mut Findings) -> Result<Vec<Task<C>>, Cancelled> {
        task.run(self, findings)
    }
}

/// The tree, which is the same whether or not it `widens` its sides. `job` advances by one for each vertex.
pub(crate) fn build<C: Capacity>(
    graph: &Graph,
    widens: bool,
    tuning: Tuning,
    job: &Job<'_>,
) -> Result<(Shape, Widened), Cancelled> {
    let components = Groups::components(graph.rows());
    job.progress.advance(components.len());
    // A component is a side too, named after its first pivot.
    let large = Vec::from_iter((0..components.len() as u32).filter(|&at| components.members(at).len() > 1));
    let tasks = job.build(large.len(), |at| {
        let network = Network::<C>::of_component(graph.rows(), &components, large[at as usize]);
        Task::component(network, components.members(large[at as usize]))
    });
    let members = (0..components.len() as u32).map(|at| components.members(at));
    let mut roots = Vec::from_iter(members.map(|members| (members.len(), members[0])));
    large.iter().zip(&tasks).for_each(|(&at, task)| roots[at as usize].1 = task.name);
    drop(components);
    let numbers = PerThread::new();
    let findings =
        run_nested(&Construction { workers: Workers::new(job), tuning, widens, numbers }, tasks, job)?;
    Ok(assemble(graph.vertex_count(), &findings, roots))
}

/// The tree of `count` vertices. `roots` has the size and the name of each component.
fn assemble(count: usize, findings: &[Findings], mut roots: Vec<(usize, u32)>) -> (Shape, Widened) {
    let mut tops = Vec::from_iter(0..count as u32);
    findings.iter().flat_map(|found| &found.tops).for_each(|&(side, top)| tops[side as usize] = top);
    let (mut parents, mut weights) = (vec![NONE; tops.len()], vec![0; tops.len()]);
    for &(side, parent, weight) in findings.iter().flat_map(|found| &found.edges) {
        let top = tops[side as usize] as usize;
        (parents[top], weights[top]) = (parent, weight);
    }
    roots.sort_by_key(|&(size, _)| std::cmp::Reverse(size));
    let roots: Vec<u32> = roots.iter().map(|&(_, side)| tops[side as usize]).collect();
    let shape = Shape::from_parents(&parents, &weights, &roots);
    let position = |side: u32| shape.positions[tops[side as usize] as usize];
    let mut children = BitVec::repeat(false, tops.len());
    findings
        .iter()
        .flat_map(|found| &found.widened)
        .for_each(|&side| children.set(position(side) as usize, true));
    let pairs = findings.iter().flat_map(|found| &found.widenings);
    let mut siblings = Vec::from_iter(pairs.map(|&(side, sibling)| (position(side), position(sibling))));
    siblings.sort_unstable();
    siblings.dedup();
    (shape, Widened { children, siblings })
}
