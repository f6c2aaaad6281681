//! The networks for the first stage of each opposite community: the *families*.
//!
//! A community that holds neither s nor t lies wholly inside or wholly outside SC(t,s). So for a
//! parent t it is enough to look at t itself, one node for each child's subtree, and one node for all
//! that is above t. An edge of the graph lies within one family only, so together they have linear size.
//!
//! One family is a contraction of the graph, so its nodes and arcs fit a `u32` if the graph's do. All
//! families together may not, which is one reason why they come in lots.

use std::ops::Range;

use predom_flow::internal::{Capacity, Network};
use predom_graph::internal::{NONE, Rows, group_by_label, parallel};
use predom_sweep::internal::Job;

use crate::shape::Shape;

/// Some families, as one network. A node for each child comes first. Then each parent has a node for
/// itself, and one for all above it.
#[derive(Debug)]
pub(super) struct Lot<'a, C: Capacity> {
    pub(super) network: Network<C>,
    /// Each node's connectivity to its parent, which is its degree.
    pub(super) costs: Vec<C>,
    /// The position of each child.
    pub(super) children: &'a [u32],
}

impl<C: Capacity> Lot<'_, C> {
    pub(super) fn is_above(&self, node: u32) -> bool {
        (node as usize).checked_sub(self.children.len()).is_some_and(|at| at % 2 == 1)
    }
}

/// An edge of the graph within the family of `parent`. Each end is that parent or a child.
#[derive(Clone, Copy, Debug, Default)]
struct Tie<C> {
    parent: u32,
    ends: [u32; 2],
    capacity: C,
}

/// What the lots are made from.
#[derive(Debug)]
pub(super) struct Families<'a, C> {
    rows: &'a Rows,
    shape: &'a Shape,
    /// The positions by parent, and where the children of each position begin.
    pub(super) children: Vec<u32>,
    first_children: Vec<u32>,
    /// The place of each position in `children`.
    places: Vec<u32>,
    /// For each vertex, its node in the root's family.
    branches: Vec<u32>,
    /// The edges of the other families, by parent. Most edges are the root's, and need no list.
    ties: Vec<Tie<C>>,
}

impl<'a, C: Capacity> Families<'a, C> {
    pub(super) fn new(rows: &'a Rows, shape: &'a Shape, job: &Job<'_>) -> Families<'a, C> {
        let (first_children, children) = group_by_label(&shape.parents, shape.len() as usize);
        let mut places = vec![NONE; shape.len() as usize];
        children.iter().zip(0..).for_each(|(&child, place)| places[child as usize] = place);
        let mut branch = 0;
        let branches = Vec::from_iter((0..shape.len()).map(|position| match shape.parent(position) {
            NONE => first_children[1],
            0 => {
                branch = places[position as usize];
                branch
            }
            _ => branch,
        }));
        let branches = job.map(rows.len(), |vertex| branches[shape.positions[vertex as usize] as usize]);

        let (ancestors, branch) = (shape.ancestors(), |vertex: u32| branches[vertex as usize]);
        let ties_of = |tail: u32| {
            let vertex = shape.vertices[tail as usize];
            let heads = rows.arcs(vertex).filter(move |&(head, _)| branch(head) == branch(vertex));
            let heads = heads.map(|(head, units)| (shape.positions[head as usize], C::from_units(units)));
            heads.filter(move |&(head, _)| head > tail).map(move |(head, capacity)| {
                let to = ancestors.climb(shape, head, tail, |_| ());
                let parent = shape.parent(to);
                let from = if parent == tail { tail } else { ancestors.climb(shape, tail, head, |_| ()) };
                Tie { parent, ends: [from, to], capacity }
            })
        };
        let has_kin = |&tail: &u32| shape.parent(tail) != 0 || shape.subtree(tail).len() > 1;
        let lot = |tails: Range<usize>| {
            Vec::from_iter((tails.start.max(1) as u32..tails.end as u32).filter(has_kin).flat_map(ties_of))
        };
        let ties: Vec<Tie<C>> =
            parallel::map(parallel::lots(shape.len() as usize, job.tuning.task_items), lot).concat();
        let (_, order) = group_by_label(&job.map(ties.len(), |at| ties[at as usize].parent), rows.len());
        let ties = job.map(ties.len(), |at| ties[order[at as usize] as usize]);
        Families { rows, shape, children, first_children, places, branches, ties }
    }

    /// The parents of each lot. The root has a lot to itself, which comes first.
    pub(super) fn lots(&self, most_items: usize) -> Vec<Range<u32>> {
        let (mut lots, mut items, mut ties) = (Vec::<Range<u32>>::new(), 0, &self.ties[..]);
        for parent in (0..self.shape.len()).filter(|&parent| self.shape.subtree(parent).len() > 1) {
            let own = ties.iter().take_while(|tie| tie.parent == parent).count();
            let added = own + self.places_of(parent..parent + 1).len();
            ties = &ties[own..];
            match lots.last_mut() {
                Some(lot) if lot.start > 0 && items + added <= most_items => {
                    (lot.end, items) = (parent + 1, items + added);
                }
                _ => {
                    lots.push(parent..parent + 1);
                    items = added;
                }
            }
        }
        lots
    }

    /// The children of `parents`.
    pub(super) fn children_of(&self, parents: Range<u32>) -> &[u32] {
        &self.children[self.places_of(parents)]
    }

    fn places_of(&self, parents: Range<u32>) -> Range<usize> {
        self.first_children[parents.start as usize] as usize
            ..self.first_children[parents.end as usize] as usize
    }

    /// The families of these `parents`.
    pub(super) fn lot(&self, parents: Range<u32>) -> Lot<'_, C> {
        let (rows, shape, places) = (self.rows, self.shape, self.places_of(parents.clone()));
        let children = &self.children[places.clone()];
        let cost = |position: u32| C::from_units(shape.weight(position));
        let mut costs = Vec::from_iter(children.iter().map(|&child| cost(child)));
        if parents.start == 0 {
            costs.push(C::MAX);
            return Lot { network: self.root_family(children), costs, children };
        }
        let mut ties = &self.ties[self.ties.partition_point(|tie| tie.parent < parents.start)..];
        let (mut edges, mut inner) = (Vec::new(), vec![C::ZERO; children.len()]);
        for family in children.chunk_by(|&a, &b| shape.parent(a) == shape.parent(b)) {
            let (parent, own) = (shape.parent(family[0]), costs.len() as u32);
            let node =
                |end: u32| if end == parent { own } else { self.places[end as usize] - places.start as u32 };
            costs.extend([C::MAX, cost(parent)]);
            inner.resize(costs.len(), C::ZERO);
            while let [Tie { parent: owner, ends, capacity }, rest @ ..] = ties
                && *owner == parent
            {
                let [from, to] = ends.map(node);
                inner[from as usize] += *capacity;
                inner[to as usize] += *capacity;
                edges.push((from, to, *capacity));
                ties = rest;
            }
            let degree = C::from_units(rows.degree(shape.vertices[parent as usize]));
            for (node, degree) in
                family.iter().map(|&child| (node(child), cost(child))).chain([(own, degree)])
            {
                if degree > inner[node as usize] {
                    edges.push((own + 1, node, degree - inner[node as usize]));
                }
            }
        }
        Lot { network: Network::from_edges(costs.len(), &edges), costs, children }
    }

    fn root_family(&self, children: &[u32]) -> Network<C> {
        Network::new(children.len() + 1, |node, row| {
            let positions = children.get(node as usize).map_or(0..1, |&child| self.shape.subtree(child));
            for position in positions {
                for (head, units) in self.rows.arcs(self.shape.vertices[position as usize]) {
                    let head = self.branches[head as usize];
                    if head != node {
                        row.add(head, C::from_units(units));
                    }
                }
            }
        })
    }
}
